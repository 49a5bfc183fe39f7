/* Makes tiles from parts. */
#include "parts/parts.h"

void mft_offer_parts_or_unwind(task_t *task, board_t *board, const parts_t *parts)
{
    const problem_t *problem = board->problem;
    assert(is_plain(problem));
    /* All the symbols make one part, unless a scenario holds them all. */
    const uint32_t count = MAX(parts->count, problem->largest < problem->used_count);
    if (count <= mft_parts_reached(board))
        return;
    const mark_t mark = mft_mark(task);
    uint32_t *centres = mft_allocate_none(task, count);
    tiles_t tiles = mft_batches_new(task);
    mft_batches_expect(task, &tiles, problem->used_count - count,
                       2ULL * (problem->used_count - count));
    for (uint32_t symbol = 0, strays = 0; symbol < problem->symbol_count; symbol++) {
        mft_work(task, 24);
        if (!problem->peak[symbol])
            continue;
        const uint32_t part = parts->part_of[symbol];
        uint32_t *centre = &centres[part == NONE ? strays++ % count : part];
        if (*centre == NONE)
            *centre = symbol;
        else
            mft_batches_add(task, &tiles, (uint32_t[]){*centre, symbol}, 2, 1);
    }
    mft_offer_or_unwind(task, board, &tiles);
    mft_release(task, mark);
}

void mft_offer_packing_or_unwind(task_t *task, board_t *board, const types_t *types,
                                 const packing_t *packing)
{
    if (packing->total < mft_parts_reached(board))
        return;
    const mark_t mark = mft_mark(task);
    const parts_t parts = mft_parts_of_packing(task, board->problem, types, packing);
    mft_offer_parts_or_unwind(task, board, &parts);
    mft_release(task, mark);
}
