/* A bound from the size of the smallest part. */
#include "bounds/bounds.h"
#include "parts/finder.h"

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
                                uint32_t *smallest, uint64_t effort)
{
    const uint64_t start = task->work;
    const uint32_t symbols = board->problem->used_count;
    const uint32_t counted = size_by_counting(task, cover);
    *smallest = MAX(*smallest, counted);
    for (bool none = true; none; *smallest += none) {
        mft_witness_smallest(task, board, *smallest);
        mft_bound_parts_or_unwind(task, board, symbols / *smallest, MFT_REASON_SMALLEST_PART,
                                  *smallest);
        if (*smallest > MAX_PART_SIZE)
            return;
        const mark_t mark = mft_mark(task);
        const uint64_t left = effort - MIN(effort, task->work - start);
        none = mft_rule_out_parts(mft_finder_new(task, cover, NULL, *smallest), *smallest, left);
        mft_release(task, mark);
    }
}
