/* Reads parts off a packing or off tiles. */
#include "parts/parts.h"

#include "base/union.h"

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
