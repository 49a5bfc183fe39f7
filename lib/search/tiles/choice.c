#include "search/tiles/choice.h"

#include <string.h>

enum { LOOKS_FOR_ERASURE = 24 };

void mft_find_near_rows(choice_t *c)
{
    const rows_t *rows = &c->search->rows;
    word_t *near = c->search->near_rows;
    c->near = c->amount == 1 ? rows->tight_rows : near;
    if (c->amount == 1)
        return;
    memset(near, 0, rows->words * sizeof *near);
    for (uint32_t r = 0; r < rows->sets.lists.count; r++)
        near[r / 64] |= (word_t)(rows->rows[r].slack < c->amount) << (r % 64);
    mft_work(rows->task, rows->sets.lists.count);
}

void mft_find_kept_rows(const tile_search_t *s, uint32_t slot, word_t *kept)
{
    const uint32_t first = slot - slot % s->sides;
    memset(kept, 0, s->rows.words * sizeof *kept);
    for (uint32_t other = first; other < first + s->sides; other++)
        for (uint32_t w = 0; w < s->rows.words && other != slot; w++)
            kept[w] |= rows_with(&s->rows, s->symbols[other])[w];
    mft_work(s->task, (uint64_t)s->sides * s->rows.words);
}

static bool is_tabu(const tile_search_t *s, uint32_t slot, uint32_t symbol)
{
    const uint64_t hash =
        s->kinds[slot / s->sides].hash - symbol_hash(s->symbols[slot]) + symbol_hash(symbol);
    return s->tabu[hash % TABU_SLOTS] > s->rows.step;
}

static double erasure_loss(const choice_t *c, uint32_t slot)
{
    const tile_search_t *s = c->search;
    const rows_t *rows = &s->rows;
    const uint32_t symbol = s->symbols[slot];
    double loss = loss_of(c, row_of_symbol(rows, symbol)) + risk_of(c, symbol);
    mft_find_kept_rows(s, slot, s->alone);
    for (uint32_t w = 0; w < rows->words; w++)
        for (word_t rest = rows_with(rows, symbol)[w] & ~s->alone[w] & c->near[w]; rest;
             rest &= rest - 1, s->task->work += 4)
            loss += loss_of(c, &rows->rows[64 * w + lowest_bit(rest)]);
    return loss;
}

/* Most looks go to the symbols with a side to spare. */
void mft_find_erasure(choice_t *c)
{
    tile_search_t *s = c->search;
    c->erased = NONE;
    for (uint32_t look = 0; look < LOOKS_FOR_ERASURE; look++) {
        const uint32_t symbol = look % 4 && s->rows.spares.count
                                    ? pick_set_any(s->task, &s->rows.spares)
                                    : mft_random_below(s->task, s->blank);
        uint32_t *slot = &s->slot_of[symbol];
        mft_work(s->task, 15);
        if (symbol == s->blank || *slot == NONE || !is_open(s, *slot = s->links[*slot].next) ||
            (c->pays && is_tabu(s, *slot, s->blank)))
            continue;
        const double loss = erasure_loss(c, *slot);
        if (c->erased == NONE || loss < c->erasure_loss) {
            c->erased = *slot;
            c->erasure_loss = loss;
        }
    }
}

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
    if (is_tabu(s, move.slot, move.symbol) || !can_take(s, move.slot, move.symbol) ||
        (move.giver != NONE && !can_take(s, move.giver, old)))
        return;
    c->ties = score > c->best_score ? 1 : c->ties + 1;
    if (c->ties == 1 || !mft_random_below(s->task, c->ties)) {
        c->best_score = score;
        c->best = move;
    }
}
