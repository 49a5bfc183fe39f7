/* Tiles that end in the fillable ones, side for side and in their order, say which tile each
 * painting was on. For any others that is a guess. */
#include "fill/resume.h"

#include "fill/host.h"
#include "model/tiles.h"

typedef struct {
    task_t *task;
    const mft_instance_t *instance;
    const problem_t *problem;
    tiles_t tiles; /* the start, which loses copies from its end and gains them back with a base */
    uint32_t end;  /* of the kinds that may have copies left */
} resumer_t;

static bool has_side(const uint32_t *sides, uint32_t count, uint32_t symbol)
{
    while (count && sides[count - 1] != symbol)
        count--;
    return count;
}

/* Leaves only the symbols that were added to a given kind. False if the sides are not of it. */
static bool keep_added(const resumer_t *r, uint32_t given, uint32_t kind, uint32_t *added)
{
    const lists_t *owned = &r->instance->owned.lists;
    const uint32_t size = list_size(owned, given);
    if (list_size(&r->tiles.lists, kind) != size)
        return false;
    const uint32_t *sides = list_items(&r->tiles.lists, kind);
    uint32_t fixed[MFT_MAX_SIDES];
    for (uint32_t side = 0; side < size; side++) {
        const uint32_t symbol = list_items(owned, given)[side];
        fixed[side] = symbol == NONE ? NONE : representative(r->instance, symbol);
        if (symbol != NONE && fixed[side] != sides[side])
            return false;
    }
    for (uint32_t side = 0; side < size; side++)
        added[side] = has_side(fixed, size, sides[side]) ? NONE : sides[side];
    mft_work(r->task, 20 + (uint64_t)size * size);
    return true;
}

/* Puts the last tiles on all copies of a given kind, if it has a blank. */
static bool put_back(resumer_t *r, uint32_t given, uint32_t base)
{
    const tiles_t *owned = &r->instance->owned;
    const uint32_t size = list_size(&owned->lists, given);
    uint64_t left =
        has_side(list_items(&owned->lists, given), size, NONE) ? owned->copies[given] : 0;
    while (left) {
        uint32_t added[MFT_MAX_SIDES];
        while (r->end && !r->tiles.copies[r->end - 1])
            r->end--;
        if (!r->end || !keep_added(r, given, r->end - 1, added))
            return false;
        const uint64_t copies = MIN(left, r->tiles.copies[r->end - 1]);
        left -= copies;
        r->tiles.copies[r->end - 1] -= copies;
        r->tiles.total -= copies;
        mft_add_painted(r->task, r->problem, &r->tiles, base, added, size, copies);
    }
    return true;
}

static bool resume(resumer_t *r, const uint32_t *bases)
{
    for (uint32_t i = r->instance->fillable_count; i-- > 0; mft_work(r->task, 20))
        if (!put_back(r, r->instance->fillable[i], bases[i]))
            return false;
    r->tiles = mft_tiles_tidy(r->task, r->problem, &r->tiles);
    mft_add_unpainted(r->task, r->problem, &r->tiles); /* a base has only the copies of use */
    r->tiles = mft_tiles_tidy(r->task, r->problem, &r->tiles);
    return mft_tiles_obey_rules(r->problem, &r->tiles);
}

warm_start_t mft_warm_start_of(task_t *task, const mft_instance_t *instance,
                               const problem_t *problem, const uint32_t *bases, tiles_t tiles)
{
    if (!problem->fillable_count)
        return (warm_start_t){.tiles = tiles};
    resumer_t r = {task, instance, problem, mft_batches_new(task), tiles.lists.count};
    mft_batches_append(task, &r.tiles, &tiles);
    if (resume(&r, bases))
        return (warm_start_t){tiles, r.tiles};
    const tiles_t tidy = mft_tiles_tidy(task, problem, &tiles);
    return (warm_start_t){tiles, mft_host_tiles(task, problem, &tidy)};
}
