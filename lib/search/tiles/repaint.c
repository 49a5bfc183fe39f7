/* Scores the moves that repaint one side. */
#include "search/tiles/choice.h"

enum { MOST_SYMBOLS = 8, MOST_SLOTS = 256 };

/* The symbols of the row that are tried, and what each gains on the kind at hand. */
typedef struct {
    uint32_t count;
    uint32_t symbols[MOST_SYMBOLS];
    double gains[MOST_SYMBOLS];
    double most_gain;
} palette_t;

static palette_t choose_symbols(const choice_t *c)
{
    const rows_t *rows = &c->painter->rows;
    if (c->row >= rows->capacity)
        return (palette_t){.count = 1, .symbols = {c->row - rows->capacity}};
    const uint32_t size = list_size(&rows->sets.lists, c->row);
    const uint32_t first = mft_random_below(rows->task, size);
    palette_t palette = {.count = MIN(size, MOST_SYMBOLS)};
    for (uint32_t i = 0; i < palette.count; i++)
        palette.symbols[i] = list_items(&rows->sets.lists, c->row)[(first + i) % size];
    return palette;
}

/* A row that only the old symbol touched loses, unless it also holds the new one. */
static void weigh_slot(choice_t *c, const palette_t *palette, uint32_t slot)
{
    const painter_t *p = c->painter;
    const rows_t *rows = &p->rows;
    const uint32_t old = p->symbols[slot];
    const double own = loss_of(c, row_of_symbol(rows, old)) + risk_of(c, old);
    uint64_t work = 4;
    for (uint32_t i = 0; i < palette->count && palette->most_gain - own >= c->best_score;
         i++, work += 4) {
        const word_t *before = rows_with(rows, old);
        const word_t *after = rows_with(rows, palette->symbols[i]);
        double score = palette->gains[i] - own;
        for (uint32_t w = 0; w < rows->words && score >= c->best_score; w++, work += 2)
            for (word_t rest = p->alone[w] & before[w] & ~after[w]; rest;
                 rest &= rest - 1, work += 4)
                score -= loss_of(c, &rows->rows[64 * w + lowest_bit(rest)]);
        if (score >= c->best_score)
            mft_consider(c, (repaint_t){slot, palette->symbols[i], NONE}, score);
    }
    p->task->work += work;
}

static void weigh_kind(choice_t *c, palette_t *palette, uint32_t kind)
{
    painter_t *p = c->painter;
    const rows_t *rows = &p->rows;
    const uint32_t *sides = sides_of(p, kind);
    mft_work(p->task, 2ULL + p->sides);
    if (touches_row(c, sides))
        return;
    for (uint32_t i = 0; i < palette->count; i++)
        palette->gains[i] = gain_of(c, row_of_symbol(rows, palette->symbols[i]));
    for (uint32_t w = 0; w < rows->words; w++) {
        word_t once = 0;
        word_t twice = 0;
        for (uint32_t side = 0; side < p->sides; side++) {
            twice |= once & rows_with(rows, sides[side])[w];
            once |= rows_with(rows, sides[side])[w];
        }
        p->alone[w] = once & ~twice & c->near[w];
        const word_t untouched = rows->short_rows[w] & ~once;
        for (uint32_t i = 0; i < palette->count && untouched; i++)
            for (word_t rest = untouched & rows_with(rows, palette->symbols[i])[w]; rest;
                 rest &= rest - 1, p->task->work += 4)
                palette->gains[i] += gain_of(c, &rows->rows[64 * w + lowest_bit(rest)]);
    }
    p->task->work += (2ULL + p->sides) * (rows->words + 2) + 4ULL * palette->count;
    palette->most_gain = 0;
    for (uint32_t i = 0; i < palette->count; i++)
        palette->most_gain = MAX(palette->most_gain, palette->gains[i]);
    for (uint32_t side = 0; side < p->sides; side++)
        weigh_slot(c, palette, kind * p->sides + side);
}

/* Among too many kinds, a sample that favours those with a side to spare. */
void mft_weigh_repaints(choice_t *c)
{
    painter_t *p = c->painter;
    palette_t palette = choose_symbols(c);
    const uint32_t most = MAX(MOST_SLOTS / p->sides, 16);
    if (p->kind_count <= most) {
        for (uint32_t kind = 0; kind < p->kind_count; kind++)
            weigh_kind(c, &palette, kind);
        return;
    }
    for (uint32_t look = 0; look < most / 4; look++) {
        weigh_kind(c, &palette, mft_random_below(p->task, p->kind_count));
        if (!p->rows.spares.count)
            continue;
        uint32_t *slot = &p->slot_of[pick_set_any(p->task, &p->rows.spares)];
        *slot = p->links[*slot].next;
        weigh_kind(c, &palette, *slot / p->sides);
    }
}
