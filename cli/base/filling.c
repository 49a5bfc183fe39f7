#include "base/filling.h"

#include <stdlib.h>

#include "base/message.h"

uint32_t count_blanks(const mft_tileset_t *tiles, uint32_t kind)
{
    uint32_t count = 0;
    for (uint32_t side = 0; side < mft_tileset_side_count(tiles, kind); side++)
        count += !mft_tileset_side(tiles, kind, side);
    return count;
}

mft_error_t filling_add(filling_t *filling, const char *const *sides, uint32_t given_count,
                        uint32_t added, uint64_t copies, span_t name)
{
    if (!filling->given) {
        require(mft_tileset_new(&filling->given));
        require(mft_tileset_new(&filling->added));
    }
    strings_add(&filling->names, name);
    mft_error_t error = mft_tileset_add_kind(filling->given, sides, given_count, copies);
    return error ? error : mft_tileset_add_kind(filling->added, sides + given_count, added, copies);
}

filling_t filling_of(const mft_solution_t *solution, const mft_tileset_t *fillable,
                     const strings_t *names)
{
    const mft_tileset_t *filled = mft_solution_filled(solution);
    const uint32_t kind_count = mft_tileset_kind_count(filled);
    filling_t filling = {.origins = allocate(kind_count, sizeof *filling.origins)};
    for (uint64_t turn = 0; turn < 2ULL * kind_count; turn++) {
        const char *sides[2 * MFT_MAX_SIDES];
        uint32_t kind = (uint32_t)(turn % kind_count),
                 origin = mft_solution_filled_origin(solution, kind);
        uint32_t count = mft_tileset_side_count(filled, kind), added = 0;
        for (uint32_t side = 0; side < count; side++)
            if (!(sides[side] = mft_tileset_side(fillable, origin, side)) &&
                mft_tileset_side(filled, kind, side))
                sides[count + added++] = mft_tileset_side(filled, kind, side);
        if ((added > 0) != (turn < kind_count))
            continue;
        filling.origins[filling_count(&filling)] = origin;
        require(filling_add(&filling, sides, count, added, mft_tileset_copies(filled, kind),
                            span_of(strings_at(names, origin))));
    }
    return filling;
}

static mft_error_t add_with(mft_tileset_t *to, const mft_tileset_t *from,
                            const mft_tileset_t *added, uint32_t kind)
{
    uint32_t count = mft_tileset_side_count(from, kind), next = 0;
    const char **sides = allocate(count, sizeof *sides);
    for (uint32_t side = 0; side < count; side++)
        if (!(sides[side] = mft_tileset_side(from, kind, side)))
            sides[side] = mft_tileset_side(added, kind, next++);
    mft_error_t error = mft_tileset_add_kind(to, sides, count, mft_tileset_copies(from, kind));
    free(sides);
    return error;
}

mft_error_t add_filled(mft_tileset_t *tiles, const filling_t *filling, uint32_t entry)
{
    return add_with(tiles, filling->given, filling->added, entry);
}

mft_error_t copy_kind(mft_tileset_t *to, const mft_tileset_t *from, uint32_t kind)
{
    return add_with(to, from, NULL, kind);
}

mft_error_t add_to_warm_start(mft_tileset_t *tiles, const filling_t *filling)
{
    mft_error_t error = MFT_OK;
    for (uint32_t entry = 0; !error && entry < filling_count(filling); entry++)
        if (count_blanks(filling->given, entry))
            error = add_filled(tiles, filling, entry);
    return error;
}

void filling_free(filling_t *filling)
{
    mft_tileset_free(filling->given);
    mft_tileset_free(filling->added);
    strings_free(&filling->names);
    free(filling->origins);
    *filling = (filling_t){0};
}
