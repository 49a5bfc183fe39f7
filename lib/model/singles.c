/* Spells kinds out as single tiles, for the layouts. */
#include "model/fill.h"
#include "model/layouts.h"

static void add_copies(task_t *task, singles_t *singles, const uint32_t *sides, uint32_t size,
                       uint64_t copies)
{
    for (uint64_t copy = 0; copy < copies; copy++) {
        mft_lists_add(task, &singles->tiles, sides, size);
        mft_work(task, 20);
    }
}

/* Appends the new kinds or else the others. */
static void add_open(task_t *task, const problem_t *problem, singles_t *singles, const tiles_t *all,
                     bool are_new)
{
    for (uint32_t kind = 0; kind < all->lists.count; kind++) {
        const uint32_t base = base_of(&all->lists, kind);
        if ((base == NONE) != are_new)
            continue;
        uint32_t sides[MFT_MAX_SIDES];
        const uint32_t width = mft_spell_kind(problem, &all->lists, kind, sides);
        const uint32_t fixed = fixed_sides(problem, base);
        add_copies(task, singles, sides, width, all->copies[kind]);
        RESERVE(task, singles->bases, singles->tiles.count);
        RESERVE(task, singles->is_fixed, total_items(&singles->tiles));
        while (singles->open_tiles < singles->tiles.count) {
            singles->bases[singles->open_tiles++] = base;
            for (uint32_t side = 0; side < width; side++)
                singles->is_fixed[singles->open_sides++] = side < fixed;
        }
    }
}

singles_t mft_single_tiles(task_t *task, const problem_t *problem, const tiles_t *tiles,
                           uint64_t count)
{
    singles_t singles = {mft_lists_new(task), .bases = ALLOCATE(task, uint32_t, 0)};
    singles.is_fixed = ALLOCATE(task, bool, 0);
    const mark_t mark = mft_mark(task);
    tiles_t all = mft_batches_new(task);
    mft_batches_append(task, &all, tiles);
    mft_batches_add(task, &all, NULL, 0, count - mft_new_count(tiles));
    mft_add_unpainted(task, problem, &all);
    add_open(task, problem, &singles, &all, true);
    add_open(task, problem, &singles, &all, false);
    const tiles_t *owned = &problem->owned;
    for (uint32_t kind = 0; kind < first_fillable(problem); kind++)
        add_copies(task, &singles, list_items(&owned->lists, kind), list_size(&owned->lists, kind),
                   MIN(owned->copies[kind], problem->largest));
    mft_release(task, mark);
    return singles;
}

double mft_single_sides(const problem_t *problem, uint64_t tile_count)
{
    const lists_t *kinds = &problem->owned.lists;
    double sides = (double)tile_count * problem->sides;
    for (uint32_t kind = 0; kind < kinds->count; kind++) {
        const uint64_t most = kind < first_fillable(problem) ? problem->largest : UINT64_MAX;
        sides += (double)MIN(problem->owned.copies[kind], most) * list_size(kinds, kind);
    }
    return sides;
}

tiles_t mft_tiles_from_sides(task_t *task, const problem_t *problem, const singles_t *singles,
                             const uint32_t *symbols)
{
    tiles_t tiles = mft_batches_new(task);
    for (uint32_t tile = 0; tile < singles->open_tiles; tile++) {
        const uint32_t base = singles->bases[tile];
        const uint32_t *sides = symbols + singles->tiles.starts[tile] + fixed_sides(problem, base);
        mft_add_painted(task, problem, &tiles, base, sides, room_of(problem, base), 1);
    }
    return tiles;
}
