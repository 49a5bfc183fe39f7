/* Reads parts off a packing or off tiles. */
#include "parts/parts.h"

#include "model/tiles.h"

parts_t mft_parts_of_packing(task_t *task, const problem_t *problem, const types_t *types,
                             const packing_t *packing)
{
    parts_t parts = {.part_of = mft_allocate_none(task, problem->symbol_count)};
    uint32_t *taken = ALLOCATE(task, uint32_t, types->members.count);
    for (uint32_t batch = 0; batch < packing->lists.count; batch++)
        for (uint64_t copy = 0; copy < packing->copies[batch]; copy++, parts.count++)
            for (uint32_t i = 0; i < list_size(&packing->lists, batch); i++) {
                const uint32_t type = list_items(&packing->lists, batch)[i];
                assert(taken[type] < list_size(&types->members, type));
                parts.part_of[list_items(&types->members, type)[taken[type]++]] = parts.count;
                mft_work(task, 4);
            }
    return parts;
}

parts_t mft_parts_of_board(task_t *task, board_t *board)
{
    parts_t parts = {.part_of = mft_allocate_none(task, board->problem->symbol_count)};
    const mark_t mark = mft_mark(task);
    const tiles_t tiles = mft_board_best(task, board);
    parts.count = mft_tiles_trees(task, board->problem, &tiles, parts.part_of);
    mft_release(task, mark);
    return parts;
}
