/* Builds each part from the scarcest row up, with the types that waste the least of scarce rows. */
#include "search/search.h"

#include <string.h>

typedef struct {
    task_t *task;
    const cover_t *cover;
    uint32_t *left;   /* by type: its symbols in no part */
    word_t *stocked;  /* the types that have some left */
    uint64_t *supply; /* by row: the symbols left that cover it */
    double *price;    /* by row */
    word_t *open;
    uint32_t *listed;
    uint32_t *part;
    uint32_t sample; /* the most types to compare for one pick */
} greedy_t;

static void add_supply(greedy_t *g, uint32_t type, int64_t amount)
{
    const uint32_t count = list_bits(rows_of(g->cover, type), g->cover->row_words, g->listed);
    for (uint32_t i = 0; i < count; i++)
        g->supply[g->listed[i]] += (uint64_t)amount;
    g->left[type] += (uint32_t)amount;
    (g->left[type] ? set_bit : clear_bit)(g->stocked, type);
    mft_work(g->task, 2ULL * count + g->cover->row_words);
}

/* A row with barely more supply than the scarcest is nearly as dear. False if one has run out. */
static bool set_prices(greedy_t *g)
{
    uint64_t least = UINT64_MAX;
    for (uint32_t row = 0; row < g->cover->row_count; row++)
        least = MIN(least, g->supply[row]);
    for (uint32_t row = 0; row < g->cover->row_count; row++)
        g->price[row] = 1 / ((double)(g->supply[row] - least) + 1 + (double)least / 64);
    mft_work(g->task, 3ULL * g->cover->row_count);
    return least > 0;
}

static uint32_t dearest_open_row(greedy_t *g)
{
    const uint32_t count = list_bits(g->open, g->cover->row_words, g->listed);
    uint32_t best = NONE;
    for (uint32_t i = 0; i < count; i++)
        if (best == NONE || g->price[g->listed[i]] > g->price[best])
            best = g->listed[i];
    return best;
}

static double merit(greedy_t *g, uint32_t type)
{
    double sums[2] = {0, 0}; /* wasted, gained */
    uint32_t rows = 0;
    for (uint32_t w = 0; w < g->cover->row_words; w++)
        for (word_t rest = rows_of(g->cover, type)[w]; rest; rest &= rest - 1, rows++) {
            const uint32_t row = 64 * w + lowest_bit(rest);
            sums[has_bit(g->open, row)] += g->price[row];
        }
    mft_work(g->task, 10 + 2ULL * rows);
    return sums[1] / (sums[0] + sums[1] / 4) + sums[1] * 1e-9;
}

static uint32_t best_type(greedy_t *g, uint32_t row)
{
    const uint32_t words = g->cover->column_words;
    const uint32_t first = mft_random_below(g->task, words);
    uint32_t best = NONE;
    double best_merit = -1;
    for (uint32_t i = 0, seen = 0; i < words && seen < g->sample; i++) {
        const uint32_t w = (first + i) % words;
        mft_work(g->task, 2);
        for (word_t rest = columns_of(g->cover, row)[w] & g->stocked[w]; rest;
             rest &= rest - 1, seen++) {
            const double value = merit(g, 64 * w + lowest_bit(rest));
            if (value > best_merit) {
                best_merit = value;
                best = 64 * w + lowest_bit(rest);
            }
        }
    }
    return best;
}

static void add_parts(greedy_t *g, packing_t *packing)
{
    uint32_t size = 0;
    fill_bits(g->open, g->cover->row_count);
    for (uint32_t row = dearest_open_row(g); row != NONE; row = dearest_open_row(g)) {
        const uint32_t type = g->part[size++] = best_type(g, row);
        for (uint32_t w = 0; w < g->cover->row_words; w++)
            g->open[w] &= ~rows_of(g->cover, type)[w];
    }
    size = mft_cover_trim(g->task, g->cover, g->part, size);
    uint32_t copies = NONE;
    for (uint32_t i = 0; i < size; i++)
        copies = MIN(copies, (g->left[g->part[i]] + 3) / 4);
    for (uint32_t i = 0; i < size; i++)
        add_supply(g, g->part[i], -(int64_t)copies);
    mft_batches_add(g->task, packing, g->part, size, copies);
}

void mft_pack_greedily(task_t *task, board_t *board, const types_t *types, const cover_t *cover)
{
    const mark_t mark = mft_mark(task);
    greedy_t g = {.task = task, .cover = cover};
    g.left = ALLOCATE(task, uint32_t, cover->column_count);
    g.stocked = ALLOCATE(task, word_t, cover->column_words);
    g.supply = ALLOCATE(task, uint64_t, cover->row_count);
    g.price = ALLOCATE(task, double, cover->row_count);
    g.open = ALLOCATE(task, word_t, cover->row_words);
    g.listed = ALLOCATE(task, uint32_t, cover->row_count);
    g.part = ALLOCATE(task, uint32_t, cover->row_count);
    g.sample = (uint32_t)MAX(32, 10000000 / ((uint64_t)cover->column_count * cover->row_count));
    for (uint32_t type = 0; type < cover->column_count; type++)
        add_supply(&g, type, list_size(&types->members, type));
    packing_t packing = mft_batches_new(task);
    while (set_prices(&g))
        add_parts(&g, &packing);
    mft_offer_packing(task, board, types, &packing);
    mft_release(task, mark);
}
