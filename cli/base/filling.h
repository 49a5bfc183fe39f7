/* What becomes of the tiles to fill. Starts as {0}. */
#ifndef CLI_FILLING_H
#define CLI_FILLING_H

#include <mft.h>

#include "base/memory.h"

#define BLANK_MARK "(blank)"

/* An entry is a kind of each tileset, and a name. */
typedef struct {
    mft_tileset_t *given; /* NULL until there is an entry, like the next */
    mft_tileset_t *added; /* no sides if the tiles are kept as they are */
    strings_t names;
    uint32_t *origins; /* only of a solution's: the kinds of tile to fill */
} filling_t;

static inline uint32_t filling_count(const filling_t *filling)
{
    return mft_tileset_kind_count(filling->given);
}

static inline uint32_t added_count(const filling_t *filling, uint32_t entry)
{
    return mft_tileset_side_count(filling->added, entry);
}

uint32_t count_blanks(const mft_tileset_t *tiles, uint32_t kind);

/* `sides` has the given ones and then those added. */
mft_error_t filling_add(filling_t *filling, const char *const *sides, uint32_t given_count,
                        uint32_t added, uint64_t copies, span_t name);

/* With an entry for each of the solution's filled kinds. Those that are kept come last, as in a
 * stored answer, so that both number the tiles alike. */
filling_t filling_of(const mft_solution_t *solution, const mft_tileset_t *fillable,
                     const strings_t *names);

/* Appends an entry's tiles, with the added symbols on their first blanks. */
mft_error_t add_filled(mft_tileset_t *tiles, const filling_t *filling, uint32_t entry);
mft_error_t copy_kind(mft_tileset_t *to, const mft_tileset_t *from, uint32_t kind);

/* Appends the filled tiles as the library takes them in a warm start: those that had a blank, in
 * the order of the tiles to fill. */
mft_error_t add_to_warm_start(mft_tileset_t *tiles, const filling_t *filling,
                              const mft_tileset_t *fillable);

void filling_free(filling_t *filling);

#endif
