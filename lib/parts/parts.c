#include "parts/parts.h"

#include "base/union.h"
#include "model/tiles.h"

#include <string.h>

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
    const uint32_t symbol_count = board->problem->symbol_count;
    parts_t parts = {.part_of = mft_allocate_none(task, symbol_count)};
    const mark_t mark = mft_mark(task);
    const tiles_t tiles = mft_board_best(task, board);
    uint32_t *parent = new_singletons(task, symbol_count);
    for (uint32_t kind = 0; kind < tiles.lists.count; kind++) {
        const uint32_t *sides = list_items(&tiles.lists, kind);
        const uint32_t root = find_root(parent, sides[0]);
        parent[find_root(parent, sides[list_size(&tiles.lists, kind) - 1])] = root;
        mft_work(task, 10);
    }
    int64_t *spare_symbols = ALLOCATE(task, int64_t, symbol_count);
    for (uint32_t symbol = 0; symbol < symbol_count; symbol++)
        spare_symbols[find_root(parent, symbol)] += board->problem->peak[symbol] > 0;
    for (uint32_t kind = 0; kind < tiles.lists.count; kind++)
        spare_symbols[find_root(parent, *list_items(&tiles.lists, kind))] -=
            (int64_t)tiles.copies[kind];
    for (uint32_t symbol = 0; symbol < symbol_count; symbol++) {
        const uint32_t root = find_root(parent, symbol);
        if (spare_symbols[root] == 1 && parts.part_of[root] == NONE)
            parts.part_of[root] = parts.count++;
        parts.part_of[symbol] = parts.part_of[root];
        mft_work(task, 10);
    }
    mft_release(task, mark);
    return parts;
}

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

void mft_offer_parts(task_t *task, board_t *board, const parts_t *parts)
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
    mft_board_offer(task, board, &tiles);
    mft_release(task, mark);
}

void mft_offer_packing(task_t *task, board_t *board, const types_t *types, const packing_t *packing)
{
    if (packing->total < mft_parts_reached(board))
        return;
    const mark_t mark = mft_mark(task);
    const parts_t parts = mft_parts_of_packing(task, board->problem, types, packing);
    mft_offer_parts(task, board, &parts);
    mft_release(task, mark);
}

bool mft_parts_can_bound(const problem_t *problem)
{
    for (uint32_t kind = 0; kind < problem->owned.lists.count; kind++)
        if (list_size(&problem->owned.lists, kind) > 2)
            return false;
    return problem->sides <= 2;
}

/* Both ways: tiles + owned tiles + parts = symbols. */
static uint64_t complement(const problem_t *problem, uint64_t count)
{
    return problem->used_count - MIN(problem->used_count, problem->owned.total + count);
}

uint64_t mft_parts_reached(const board_t *board)
{
    return complement(board->problem, board->tile_count);
}

uint64_t mft_parts_allowed(const board_t *board)
{
    return complement(board->problem, board->lower_bound);
}

void mft_prove_parts(task_t *task, board_t *board, uint64_t most, mft_reason_t reason,
                     uint64_t figure)
{
    assert(mft_parts_can_bound(board->problem));
    mft_board_prove(task, board, (bound_t){complement(board->problem, most), reason, figure});
}
