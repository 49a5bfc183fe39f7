/* Makes tiles from parts. */
#include "model/tiles.h"
#include "parts/parts.h"

#include <string.h>

/* By part: a symbol of it, if possible one that is apart from none. Strays join the parts in turn.
 */
static uint32_t *choose_centres(task_t *task, const problem_t *problem, uint32_t *part_of,
                                uint32_t count)
{
    uint32_t *centre = mft_allocate_none(task, count);
    for (uint32_t symbol = 0, strays = 0; symbol < problem->symbol_count; symbol++) {
        mft_work(task, 4);
        if (!problem->peak[symbol])
            continue;
        if (part_of[symbol] == NONE)
            part_of[symbol] = strays++ % count;
        uint32_t *own = &centre[part_of[symbol]];
        if (*own == NONE || (problem->apart_count && list_size(&problem->apart_lists, *own)))
            *own = symbol;
    }
    return centre;
}

void mft_offer_parts_or_unwind(task_t *task, board_t *board, const parts_t *parts)
{
    const problem_t *problem = board->problem;
    assert(parts_make_tiles(problem));
    /* All the symbols make one part, unless a scenario holds them all. */
    const uint32_t count = MAX(parts->count, problem->largest < problem->used_count);
    if (count <= mft_parts_reached(board))
        return;
    const mark_t mark = mft_mark(task);
    uint32_t *part_of = ALLOCATE(task, uint32_t, problem->symbol_count);
    memcpy(part_of, parts->part_of, problem->symbol_count * sizeof *part_of);
    const uint32_t *centres = choose_centres(task, problem, part_of, count);
    tiles_t tiles = mft_batches_new(task);
    bool is_whole = true;
    for (uint32_t symbol = 0; symbol < problem->symbol_count; symbol++) {
        mft_work(task, 20);
        if (!problem->peak[symbol] || centres[part_of[symbol]] == symbol)
            continue;
        const uint32_t sides[] = {symbol, centres[part_of[symbol]]};
        const bool are_apart = mft_are_apart(problem, sides[0], sides[1]);
        mft_batches_add(task, &tiles, sides, are_apart ? 1 : 2, 1);
        is_whole &= !are_apart;
    }
    if (!is_whole)
        mft_tiles_complete(task, problem, &problem->scenarios, &tiles);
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
