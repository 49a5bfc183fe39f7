/* Spells kinds out as single tiles, for the layouts. */
#include "model/layouts.h"

static void add_single_tiles(task_t *task, lists_t *singles, const tiles_t *tiles,
                             uint32_t least_sides, uint64_t most_copies)
{
    for (uint32_t kind = 0; kind < tiles->lists.count; kind++) {
        const uint32_t size = list_size(&tiles->lists, kind);
        for (uint64_t copy = 0; copy < MIN(tiles->copies[kind], most_copies); copy++) {
            mft_lists_reserve(task, singles, 1, MAX(size, least_sides));
            mft_lists_add(task, singles, list_items(&tiles->lists, kind), size);
            for (uint32_t side = size; side < least_sides; side++)
                singles->items[singles->starts[singles->count]++] = NONE;
            mft_work(task, 20);
        }
    }
}

lists_t mft_single_tiles(task_t *task, const problem_t *problem, const tiles_t *tiles)
{
    lists_t singles = mft_lists_new(task);
    add_single_tiles(task, &singles, tiles, problem->sides, UINT64_MAX);
    add_single_tiles(task, &singles, &problem->owned, 0, problem->largest);
    return singles;
}

double mft_single_sides(const problem_t *problem, uint64_t tile_count)
{
    const lists_t *kinds = &problem->owned.lists;
    double sides = (double)tile_count * problem->sides;
    for (uint32_t kind = 0; kind < kinds->count; kind++)
        sides +=
            (double)MIN(problem->owned.copies[kind], problem->largest) * list_size(kinds, kind);
    return sides;
}

lists_t mft_single_tiles_up_to(task_t *task, const problem_t *problem, const tiles_t *tiles,
                               uint64_t count)
{
    tiles_t all = mft_batches_new(task);
    mft_batches_append(task, &all, tiles);
    mft_batches_add(task, &all, NULL, 0, count - tiles->total);
    return mft_single_tiles(task, problem, &all);
}

tiles_t mft_tiles_from_sides(task_t *task, const uint32_t *symbols, uint64_t count, uint32_t sides)
{
    tiles_t tiles = mft_batches_new(task);
    for (uint64_t tile = 0; tile < count; tile++) {
        mft_batches_add(task, &tiles, symbols + tile * sides, sides, 1);
        mft_work(task, 20);
    }
    return tiles;
}
