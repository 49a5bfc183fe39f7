/* Scores the moves that repaint one side. */
#include "search/tiles/moves.h"

enum { MOST_SYMBOLS = 8, MOST_SLOTS = 256 };

/* The symbols of the row that are tried, and what each gains on the kind at hand. */
typedef struct {
    uint32_t count;
    uint32_t symbols[MOST_SYMBOLS];
    double gains[MOST_SYMBOLS];
    double most_gain;
} symbol_choice_t;

static symbol_choice_t choose_symbols(const choice_t *c)
{
    const rows_t *rows = &c->search->rows;
    if (c->row >= rows->capacity)
        return (symbol_choice_t){.count = 1, .symbols = {c->row - rows->capacity}};
    const uint32_t size = list_size(&rows->sets.lists, c->row);
    const uint32_t first = mft_random_below(rows->task, size);
    symbol_choice_t tried = {.count = MIN(size, MOST_SYMBOLS)};
    for (uint32_t i = 0; i < tried.count; i++)
        tried.symbols[i] = list_items(&rows->sets.lists, c->row)[(first + i) % size];
    return tried;
}

/* A row that only the old symbol touched loses, unless it also holds the new one. */
static void weigh_slot(choice_t *c, const symbol_choice_t *tried, uint32_t slot)
{
    const tile_search_t *s = c->search;
    const rows_t *rows = &s->rows;
    const uint32_t old = s->symbols[slot];
    const bool pays = c->pays && old == s->blank;
    if (pays && (c->erased == NONE || c->erased / s->sides == slot / s->sides))
        return;
    const double own =
        pays ? c->erasure_loss : loss_of(c, row_of_symbol(rows, old)) + risk_of(c, old);
    uint64_t work = 4;
    for (uint32_t i = 0; i < tried->count && tried->most_gain - own >= c->best_score;
         i++, work += 4) {
        const word_t *before = rows_with(rows, old);
        const word_t *after = rows_with(rows, tried->symbols[i]);
        double score = tried->gains[i] - own;
        for (uint32_t w = 0; w < rows->words && score >= c->best_score; w++, work += 2)
            for (word_t rest = s->alone[w] & before[w] & ~after[w]; rest;
                 rest &= rest - 1, work += 4)
                score -= loss_of(c, &rows->rows[64 * w + lowest_bit(rest)]);
        if (score >= c->best_score)
            mft_consider(c, (repaint_t){slot, tried->symbols[i], pays ? c->erased : NONE}, score);
    }
    s->task->work += work;
}

static void weigh_kind(choice_t *c, symbol_choice_t *tried, uint32_t kind)
{
    tile_search_t *s = c->search;
    const rows_t *rows = &s->rows;
    const uint32_t *sides = sides_of(s, kind);
    mft_work(s->task, 2ULL + s->sides);
    if (touches_row(c, sides))
        return;
    for (uint32_t i = 0; i < tried->count; i++)
        tried->gains[i] = gain_of(c, row_of_symbol(rows, tried->symbols[i]));
    for (uint32_t w = 0; w < rows->words; w++) {
        word_t once = 0;
        word_t twice = 0;
        for (uint32_t side = 0; side < s->sides; side++) {
            twice |= once & rows_with(rows, sides[side])[w];
            once |= rows_with(rows, sides[side])[w];
        }
        s->alone[w] = once & ~twice & c->near[w];
        const word_t untouched = rows->short_rows[w] & ~once;
        for (uint32_t i = 0; i < tried->count && untouched; i++)
            for (word_t rest = untouched & rows_with(rows, tried->symbols[i])[w]; rest;
                 rest &= rest - 1, s->task->work += 4)
                tried->gains[i] += gain_of(c, &rows->rows[64 * w + lowest_bit(rest)]);
    }
    s->task->work += (2ULL + s->sides) * (rows->words + 2) + 4ULL * tried->count;
    tried->most_gain = 0;
    for (uint32_t i = 0; i < tried->count; i++)
        tried->most_gain = MAX(tried->most_gain, tried->gains[i]);
    for (uint32_t side = s->kinds[kind].fixed; side < s->kinds[kind].width; side++)
        weigh_slot(c, tried, kind * s->sides + side);
}

/* Among too many kinds, a sample that favours those with a side to spare. */
void mft_weigh_repaints(choice_t *c)
{
    tile_search_t *s = c->search;
    symbol_choice_t tried = choose_symbols(c);
    const uint32_t most = MAX(MOST_SLOTS / s->sides, 16);
    if (s->kind_count <= most) {
        for (uint32_t kind = 0; kind < s->kind_count; kind++)
            weigh_kind(c, &tried, kind);
        return;
    }
    for (uint32_t look = 0; look < most / 4; look++) {
        weigh_kind(c, &tried, mft_random_below(s->task, s->kind_count));
        if (!s->rows.spares.count)
            continue;
        uint32_t *slot = &s->slot_of[pick_set_any(s->task, &s->rows.spares)];
        *slot = s->links[*slot].next;
        weigh_kind(c, &tried, *slot / s->sides);
    }
}
