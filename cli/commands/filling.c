#include "commands/filling.h"

#include <inttypes.h>
#include <stdlib.h>

bool own_filled(problem_t *problem, const char *path)
{
    const filling_t *filling = &problem->filling;
    if (!filling_count(filling))
        return true;
    if (!problem->owned)
        require(mft_tileset_new(&problem->owned));
    while (problem->owned_names.count < mft_tileset_kind_count(problem->owned))
        strings_add(&problem->owned_names, span_of(""));
    mft_error_t error = mft_instance_clear_owned(problem->instance);
    for (uint32_t entry = 0; !error && entry < filling_count(filling); entry++) {
        error = add_filled(problem->owned, filling, entry);
        strings_add(&problem->owned_names, span_of(strings_at(&filling->names, entry)));
    }
    error = error ? error : mft_instance_add_owned(problem->instance, problem->owned);
    return !error || fail_at((place_t){path, 0}, "%s", mft_error_message(error));
}

/* The stock of tiles to fill, by their symbols and, unless it is open, their number of sides. */
typedef struct {
    map_t places;
    uint64_t *left;
    buffer_t key;
} stock_t;

static span_t key_of(stock_t *stock, const mft_tileset_t *tiles, uint32_t kind, bool is_open)
{
    buffer_clear(&stock->key);
    buffer_format(&stock->key, "%u", is_open ? 0 : mft_tileset_side_count(tiles, kind));
    for (uint32_t side = 0; side < mft_tileset_side_count(tiles, kind); side++) {
        const char *symbol = mft_tileset_side(tiles, kind, side);
        if (symbol)
            buffer_format(&stock->key, " %zu:%s", span_of(symbol).size, symbol);
    }
    return buffer_span(&stock->key);
}

/* Returns how many of the copies are not there. */
static uint64_t take_from(stock_t *stock, span_t key, uint64_t copies)
{
    uint32_t place = map_get(&stock->places, key);
    if (place == MAP_ABSENT)
        return copies;
    uint64_t taken = copies < stock->left[place] ? copies : stock->left[place];
    stock->left[place] -= taken;
    return copies - taken;
}

/* Without --sides, a tile that states no blank may have any number. */
static void compare_with_fillable(problem_t *problem, bool has_sides)
{
    const mft_tileset_t *fillable = problem->fillable, *given = problem->filling.given;
    stock_t stock = {.left = allocate(mft_tileset_kind_count(fillable), sizeof *stock.left)};
    for (uint32_t kind = 0; kind < mft_tileset_kind_count(fillable); kind++) {
        span_t key = key_of(&stock, fillable, kind, !has_sides && !count_blanks(fillable, kind));
        if (map_get(&stock.places, key) == MAP_ABSENT)
            map_put(&stock.places, key, kind);
        stock.left[map_get(&stock.places, key)] += mft_tileset_copies(fillable, kind);
    }
    uint64_t others = 0;
    for (uint32_t kind = 0; kind < mft_tileset_kind_count(given); kind++) {
        uint64_t rest =
            take_from(&stock, key_of(&stock, given, kind, false), mft_tileset_copies(given, kind));
        others += take_from(&stock, key_of(&stock, given, kind, true), rest);
    }
    uint64_t missing = mft_tileset_tile_count(fillable) - (mft_tileset_tile_count(given) - others);
    if (others || missing)
        buffer_format(&problem->fault,
                      "the result fills or keeps %" PRIu64
                      " tile%s that --fill lacks, and leaves out %" PRIu64 " that it has",
                      others, plural(others), missing);
    map_free(&stock.places);
    free(stock.left);
    free(stock.key.bytes);
}

/* Owned tiles are exempt from the rules, so each added symbol is tried with each other side. */
static void find_clash(problem_t *problem)
{
    const filling_t *filling = &problem->filling;
    mft_tileset_t *pairs = NULL;
    require(mft_tileset_new(&pairs));
    for (uint32_t entry = 0; entry < filling_count(filling); entry++) {
        uint32_t given = mft_tileset_side_count(filling->given, entry);
        for (uint32_t added = 0; added < added_count(filling, entry); added++)
            for (uint32_t other = 0; other < given + added; other++) {
                const char *pair[] = {mft_tileset_side(filling->added, entry, added),
                                      other < given
                                          ? mft_tileset_side(filling->given, entry, other)
                                          : mft_tileset_side(filling->added, entry, other - given)};
                require(mft_tileset_add_kind(pairs, pair, 2, 1));
            }
    }
    mft_report_t *report = NULL;
    require(mft_verify(problem->instance, pairs, &report));
    uint32_t kind = mft_report_clash_kind(report, 0);
    if (mft_report_clash_count(report))
        buffer_format(&problem->fault,
                      "\"%.*s\" is added to a tile with \"%.*s\", and they must be apart",
                      EXCERPT(span_of(mft_tileset_side(pairs, kind, 0))),
                      EXCERPT(span_of(mft_tileset_side(pairs, kind, 1))));
    mft_report_free(report);
    mft_tileset_free(pairs);
}

/* Tiles that say nothing of those to fill leave them as they are. */
static void keep_fillable(problem_t *problem)
{
    const mft_tileset_t *fillable = problem->fillable;
    for (uint32_t kind = 0; kind < mft_tileset_kind_count(fillable); kind++) {
        const char *sides[MFT_MAX_SIDES];
        for (uint32_t side = 0; side < mft_tileset_side_count(fillable, kind); side++)
            sides[side] = mft_tileset_side(fillable, kind, side);
        require(filling_add(&problem->filling, sides, mft_tileset_side_count(fillable, kind), 0,
                            mft_tileset_copies(fillable, kind),
                            span_of(strings_at(&problem->fillable_names, kind))));
    }
}

static bool join_warm_start(problem_t *problem, const char *path)
{
    if (filling_count(&problem->filling) && !problem->fillable)
        return fail_at((place_t){path, 0},
                       "this result fills tiles, so give their file to --fill again");
    problem->new_count = mft_tileset_tile_count(problem->tiles);
    mft_error_t error = add_to_warm_start(problem->tiles, &problem->filling, problem->fillable);
    filling_free(&problem->filling);
    return !error || fail_at((place_t){path, 0}, "%s", mft_error_message(error));
}

bool take_filling(problem_t *problem, const arguments_t *arguments, const char *path)
{
    if (arguments->command == COMMAND_SOLVE)
        return join_warm_start(problem, path);
    if (!filling_count(&problem->filling))
        keep_fillable(problem);
    else if (problem->fillable)
        compare_with_fillable(problem, arguments->sides);
    if (!own_filled(problem, path))
        return false;
    if (!problem->fault.size && filling_count(&problem->filling) &&
        (arguments->apart.count || arguments->group.count))
        find_clash(problem);
    return true;
}
