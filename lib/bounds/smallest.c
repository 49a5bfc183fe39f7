/* Bounds from searching for a single small part. */
#include "bounds/bounds.h"
#include "parts/finder.h"

static bool stop_at_first(query_t *query, const uint32_t *columns, uint32_t size, double weight)
{
    (void)query, (void)columns, (void)size, (void)weight;
    return false;
}

/* A part needs enough columns for their rows to add up to all rows. */
static uint32_t size_by_counting(task_t *task, const cover_t *cover)
{
    uint32_t most = 1;
    for (uint32_t column = 0; column < cover->column_count; column++) {
        uint32_t rows = 0;
        for (uint32_t w = 0; w < cover->row_words; w++)
            rows += count_bits(rows_of(cover, column)[w]);
        most = MAX(most, rows);
        mft_work(task, 3ULL * cover->row_words);
    }
    return (cover->row_count + most - 1) / most;
}

void mft_bound_by_smallest_part(task_t *task, board_t *board, const cover_t *cover,
                                uint32_t *smallest, uint64_t budget)
{
    const uint32_t symbols = board->problem->used_count;
    const uint32_t counted = size_by_counting(task, cover);
    *smallest = MAX(*smallest, counted);
    for (bool none = true; none; *smallest += none) {
        mft_prove_parts(task, board, symbols / *smallest, MFT_REASON_SMALLEST_PART, *smallest);
        if (*smallest > MAX_PART_SIZE)
            return;
        const mark_t mark = mft_mark(task);
        query_t query = {1, *smallest, budget, stop_at_first, NULL};
        none = mft_find_parts(mft_finder_new(task, cover, NULL, *smallest), &query, NULL, 0);
        mft_release(task, mark);
    }
}

void mft_bound_by_tight_rows(task_t *task, board_t *board, const cover_t *cover, uint64_t budget)
{
    assert(cover->column_count == board->problem->used_count);
    const uint64_t wanted = mft_parts_allowed(board);
    uint32_t tight = 0;
    for (; tight < cover->row_count; tight++) {
        uint32_t columns = 0;
        for (uint32_t w = 0; w < cover->column_words; w++)
            columns += count_bits(columns_of(cover, tight)[w]);
        mft_work(task, 3ULL * cover->column_words);
        if (columns != wanted)
            break;
    }
    /* The smallest of so many parts has at most its share of the symbols. */
    const uint64_t size = cover->column_count / MAX(wanted, 1);
    if (!wanted || tight < 2 || size > MAX_PART_SIZE)
        return;
    const mark_t mark = mft_mark(task);
    finder_t *finder = mft_finder_new(task, cover, NULL, (uint32_t)size);
    mft_finder_want_once(finder, tight);
    query_t query = {1, (uint32_t)size, budget, stop_at_first, NULL};
    if (mft_find_parts(finder, &query, NULL, 0))
        mft_prove_parts(task, board, wanted - 1, MFT_REASON_EXHAUSTIVE, 0);
    mft_release(task, mark);
}
