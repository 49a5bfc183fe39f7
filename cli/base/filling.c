#include "base/filling.h"

#include <stdlib.h>

#include "base/map.h"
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
        uint32_t kind = (uint32_t)(turn < kind_count ? turn : turn - kind_count),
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
                            const mft_tileset_t *added, uint32_t kind, uint64_t copies)
{
    uint32_t count = mft_tileset_side_count(from, kind), next = 0;
    const char **sides = allocate(count, sizeof *sides);
    for (uint32_t side = 0; side < count; side++)
        if (!(sides[side] = mft_tileset_side(from, kind, side)))
            sides[side] = mft_tileset_side(added, kind, next++);
    mft_error_t error = mft_tileset_add_kind(to, sides, count, copies);
    free(sides);
    return error;
}

mft_error_t add_filled(mft_tileset_t *tiles, const filling_t *filling, uint32_t entry)
{
    return add_with(tiles, filling->given, filling->added, entry,
                    mft_tileset_copies(filling->given, entry));
}

mft_error_t copy_kind(mft_tileset_t *to, const mft_tileset_t *from, uint32_t kind)
{
    return add_with(to, from, NULL, kind, mft_tileset_copies(from, kind));
}

/* The entries that had a blank, queued by their given sides. */
typedef struct {
    map_t firsts;
    uint32_t *next;
    uint64_t *left;
    buffer_t key;
} queues_t;

/* The first entry with the sides of this kind, or MAP_ABSENT. */
static uint32_t *queue_of(queues_t *queues, const mft_tileset_t *tiles, uint32_t kind)
{
    buffer_clear(&queues->key);
    for (uint32_t side = 0; side < mft_tileset_side_count(tiles, kind); side++) {
        const char *symbol = mft_tileset_side(tiles, kind, side);
        buffer_format(&queues->key, "%zu:%s", symbol ? span_of(symbol).size : 0,
                      symbol ? symbol : "");
    }
    span_t key = buffer_span(&queues->key);
    if (!map_find(&queues->firsts, key))
        map_put(&queues->firsts, key, MAP_ABSENT);
    return map_find(&queues->firsts, key);
}

static queues_t queue_entries(const filling_t *filling)
{
    const uint32_t count = filling_count(filling);
    queues_t queues = {.next = allocate(count, sizeof *queues.next),
                       .left = allocate(count, sizeof *queues.left)};
    for (uint32_t entry = count; entry-- > 0;)
        if (count_blanks(filling->given, entry)) {
            uint32_t *first = queue_of(&queues, filling->given, entry);
            queues.next[entry] = *first;
            queues.left[ *first = entry] = mft_tileset_copies(filling->given, entry);
        }
    return queues;
}

mft_error_t add_to_warm_start(mft_tileset_t *tiles, const filling_t *filling,
                              const mft_tileset_t *fillable)
{
    queues_t queues = queue_entries(filling);
    mft_error_t error = MFT_OK;
    for (uint32_t kind = 0; kind < mft_tileset_kind_count(fillable); kind++) {
        uint64_t rest = count_blanks(fillable, kind) ? mft_tileset_copies(fillable, kind) : 0;
        uint32_t *first = rest ? queue_of(&queues, fillable, kind) : NULL;
        while (!error && rest && *first != MAP_ABSENT) {
            uint64_t copies = rest < queues.left[*first] ? rest : queues.left[*first];
            error = add_with(tiles, filling->given, filling->added, *first, copies);
            rest -= copies;
            if (!(queues.left[*first] -= copies))
                *first = queues.next[*first];
        }
    }
    for (uint32_t entry = 0; !error && entry < filling_count(filling); entry++)
        if (queues.left[entry]) /* the tiles to fill have changed */
            error = add_with(tiles, filling->given, filling->added, entry, queues.left[entry]);
    map_free(&queues.firsts);
    free(queues.next);
    free(queues.left);
    free(queues.key.bytes);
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
