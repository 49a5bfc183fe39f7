/* A bound from the scenarios that lack the fewest symbols. */
#include "bounds/bounds.h"
#include "parts/finder.h"

void mft_bound_by_tight_rows(task_t *task, board_t *board, const cover_t *cover, uint64_t effort)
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
    if (mft_rule_out_parts(finder, (uint32_t)size, effort))
        mft_bound_parts_or_unwind(task, board, wanted - 1, MFT_REASON_EXHAUSTIVE, 0);
    mft_release(task, mark);
}
