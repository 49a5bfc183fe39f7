#include "search/tiles/choice.h"

static bool can_take(const tile_search_t *s, uint32_t slot, uint32_t symbol)
{
    const uint32_t *sides = sides_of(s, slot / s->sides);
    uint32_t others[MFT_MAX_SIDES];
    uint32_t count = 0;
    for (uint32_t side = 0; side < s->sides; side++)
        if (side != slot % s->sides && sides[side] != s->blank)
            others[count++] = sides[side];
    return symbol == s->blank || mft_fits_tile(s->problem, others, count, symbol);
}

void mft_consider(choice_t *c, repaint_t move, double score)
{
    const tile_search_t *s = c->search;
    assert(score >= c->best_score);
    const uint32_t old = s->symbols[move.slot];
    const uint64_t hash =
        s->kinds[move.slot / s->sides].hash - symbol_hash(old) + symbol_hash(move.symbol);
    if (s->tabu[hash % TABU_SLOTS] > s->rows.step || !can_take(s, move.slot, move.symbol) ||
        (move.giver != NONE && !can_take(s, move.giver, old)))
        return;
    c->ties = score > c->best_score ? 1 : c->ties + 1;
    if (c->ties == 1 || !mft_random_below(s->task, c->ties)) {
        c->best_score = score;
        c->best = move;
    }
}
