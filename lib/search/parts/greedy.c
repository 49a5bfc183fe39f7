/* Builds each part from the scarcest row up, with the types that waste the least of scarce rows. */
#include "base/tuning.h"
#include "search/parts/parts.h"

#include "base/sort.h"
#include "base/union.h"

#include <string.h>

/* Which types a pick compares: those that waste least, those that finish the part and then waste
 * least, or a sample of all that cover the row. */
typedef enum { WASTE_LEAST, FINISH_FIRST, COMPARE_ALL } greedy_style_t;

enum { BLOCK_WORDS = 128 }; /* a pick looks at one block of types, so that its cost has a limit */

typedef struct {
    task_t *task;
    const cover_t *cover;
    uint32_t *left;   /* by type: its symbols in no part */
    word_t *stocked;  /* the types that have some left */
    uint64_t *supply; /* by row: the symbols left that cover it */
    double *price;    /* by row */
    uint32_t *by_price;
    uint32_t first_word; /* of the block */
    uint32_t words;
    word_t *candidates;
    word_t *narrowed;
    word_t *open;
    uint32_t *listed;
    uint32_t *part;
    greedy_style_t style;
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
    if (g->style != COMPARE_ALL)
        mft_sort_falling(g->task, g->by_price, g->cover->row_count, g->price);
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
    return sums[1] / (sums[0] + sums[1] / 4) + sums[1] * NOISE;
}

/* Keeps the candidates that cover the row if it is open and that do not if it is closed, unless
 * none would be left. */
static bool narrow(greedy_t *g, uint32_t row)
{
    const word_t flip = has_bit(g->open, row) ? 0 : ~(word_t)0;
    const word_t *columns = columns_of(g->cover, row) + g->first_word;
    word_t any = 0;
    for (uint32_t w = 0; w < g->words; w++)
        any |= g->narrowed[w] = g->candidates[w] & (columns[w] ^ flip);
    mft_work(g->task, 4ULL + g->words);
    if (any) {
        word_t *old = g->candidates;
        g->candidates = g->narrowed;
        g->narrowed = old;
    }
    return any != 0;
}

static bool start_candidates(greedy_t *g, uint32_t row)
{
    memcpy(g->candidates, g->stocked + g->first_word, g->words * sizeof(word_t));
    return narrow(g, row);
}

/* A random one with a type that covers the row. */
static void choose_block(greedy_t *g, uint32_t row)
{
    const uint32_t count = (g->cover->column_words + BLOCK_WORDS - 1) / BLOCK_WORDS;
    uint32_t block = mft_random_below(g->task, count);
    do {
        g->first_word = block++ % count * BLOCK_WORDS;
        g->words = MIN(g->cover->column_words - g->first_word, BLOCK_WORDS);
    } while (!start_candidates(g, row));
}

static void choose_candidates(greedy_t *g, uint32_t row)
{
    choose_block(g, row);
    if (g->style == COMPARE_ALL)
        return;
    bool finishes = g->style == FINISH_FIRST;
    for (uint32_t i = 0; i < g->cover->row_count && finishes; i++)
        finishes = !has_bit(g->open, g->by_price[i]) || narrow(g, g->by_price[i]);
    if (!finishes)
        start_candidates(g, row);
    for (uint32_t i = 0; i < g->cover->row_count; i++)
        if (!has_bit(g->open, g->by_price[i]))
            narrow(g, g->by_price[i]);
}

static uint32_t best_type(greedy_t *g, uint32_t row)
{
    choose_candidates(g, row);
    const uint32_t words = g->words;
    const uint32_t first = mft_random_below(g->task, words);
    uint32_t best = NONE;
    double best_merit = -1;
    for (uint32_t i = 0, seen = 0; i < words && seen < g->sample; i++) {
        const uint32_t w = (first + i) % words;
        mft_work(g->task, 2);
        for (word_t rest = g->candidates[w]; rest && seen < g->sample; rest &= rest - 1, seen++) {
            const uint32_t type = 64 * (g->first_word + w) + lowest_bit(rest);
            const double value = merit(g, type);
            if (value > best_merit) {
                best_merit = value;
                best = type;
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

/* Replaces `best` if it finds more parts. */
static void pack(task_t *task, board_t *board, const types_t *types, const cover_t *cover,
                 greedy_style_t style, packing_t *best)
{
    const mark_t mark = mft_mark(task);
    greedy_t g = {.task = task, .cover = cover, .style = style};
    g.left = ALLOCATE(task, uint32_t, cover->column_count);
    g.stocked = ALLOCATE(task, word_t, cover->column_words);
    g.supply = ALLOCATE(task, uint64_t, cover->row_count);
    g.price = ALLOCATE(task, double, cover->row_count);
    g.candidates = ALLOCATE(task, word_t, BLOCK_WORDS);
    g.narrowed = ALLOCATE(task, word_t, BLOCK_WORDS);
    g.by_price = new_singletons(task, cover->row_count);
    g.open = ALLOCATE(task, word_t, cover->row_words);
    g.listed = ALLOCATE(task, uint32_t, cover->row_count);
    g.part = ALLOCATE(task, uint32_t, cover->row_count);
    /* A sample costs about a step for each bit of the matrix. */
    const uint64_t bits = (uint64_t)cover->column_count * cover->row_count;
    assert(bits);
    g.sample = (uint32_t)MAX(GREEDY_WIDE_SAMPLE / bits, MIN(128, 4 + GREEDY_NARROW_SAMPLE / bits));
    for (uint32_t type = 0; type < cover->column_count; type++)
        add_supply(&g, type, list_size(&types->members, type));
    packing_t packing = mft_batches_new(task);
    for (uint64_t next_offer = task->work + GREEDY_FIRST_OFFER; set_prices(&g);) {
        add_parts(&g, &packing);
        if (task->work > next_offer) {
            mft_offer_packing_or_unwind(task, board, types,
                                        packing.total > best->total ? &packing : best);
            next_offer = 2 * task->work;
        }
    }
    if (packing.total > best->total)
        mft_batches_assign(task, best, &packing);
    mft_release(task, mark);
}

void mft_pack_greedily(task_t *task, board_t *board, const types_t *types, const cover_t *cover)
{
    const mark_t mark = mft_mark(task);
    packing_t best = mft_batches_new(task);
    /* Narrowing pays where there are many types to each row. */
    const bool narrows = cover->row_count <= 64 && cover->column_count > 24 * cover->row_count;
    for (greedy_style_t style = narrows ? WASTE_LEAST : COMPARE_ALL;
         style <= COMPARE_ALL && best.total < mft_parts_allowed(board); style++)
        pack(task, board, types, cover, style, &best);
    mft_offer_packing_or_unwind(task, board, types, &best);
    mft_release(task, mark);
}
