#include "commands/problem.h"

#include <stdlib.h>

#include "read/scenarios/input.h"
#include "read/tiles/tiles.h"

typedef struct {
    const char *flag;
    uint32_t least; /* symbols */
    mft_error_t (*add)(mft_instance_t *instance, const char *const *symbols, uint32_t count);
    growing_lists_t *copy; /* in the subject */
} rule_t;

static bool load_scenarios(problem_t *problem, const arguments_t *arguments)
{
    const dialect_t *dialect = &arguments->dialect;
    decoding_t decoding = {arguments->encoding, false, dialect->sheet, "--sheet"};
    source_t source;
    bool ok = source_load(&source, arguments->file, &decoding);
    problem->file = source.name;
    problem->has_used_sheet = source.sheet;
    if (ok && source.sheet && arguments->encoding && !has_tile_file(arguments))
        ok = fail_at((place_t){source.name, 0}, "--encoding does not apply: this is a workbook");
    ok = ok && read_scenarios(&problem->scenarios, &source, dialect);
    source_free(&source);
    return ok;
}

/* --sheet is for the tiles if only they are in a workbook. */
static bool load_tiles(problem_t *problem, mft_tileset_t *tileset, const char *path,
                       const arguments_t *arguments)
{
    const dialect_t *dialect = &arguments->tile_dialect;
    bool borrows = !dialect->sheet && !problem->has_used_sheet;
    decoding_t decoding = {arguments->encoding, true,
                           borrows ? arguments->dialect.sheet : dialect->sheet, "--tile-sheet"};
    source_t source;
    bool ok = source_load(&source, path, &decoding);
    problem->has_used_sheet |= borrows && source.sheet;
    if (ok && dialect->sheet && !source.sheet)
        ok = fail_at((place_t){source.name, 0}, "--tile-sheet does not apply: this is no workbook");
    ok = ok && read_tiles(tileset, &problem->scenarios.symbols, &source, dialect);
    source_free(&source);
    return ok;
}

static bool apply_rule(problem_t *problem, rule_t rule, const mft_tileset_t *list)
{
    uint32_t side_count = mft_tileset_side_count(list, 0), count = 0;
    const char **symbols = allocate(side_count, sizeof *symbols);
    for (uint32_t side = 0; side < side_count; side++)
        if (mft_tileset_side(list, 0, side))
            symbols[count++] = mft_tileset_side(list, 0, side);
    place_t place = {rule.flag, 0};
    bool ok = count >= rule.least
                  ? instance_changed(problem->instance, rule.add(problem->instance, symbols, count),
                                     place)
                  : fail_at(place, "name at least %u symbol%s, with commas between them",
                            rule.least, plural(rule.least));
    free(symbols);
    return ok;
}

static bool load_rules(problem_t *problem, rule_t rule, const repeated_t *lists)
{
    bool ok = true;
    for (size_t i = 0; ok && i < lists->count; i++) {
        mft_tileset_t *list = NULL;
        require(mft_tileset_new(&list));
        ok = read_symbol_list(list, &problem->scenarios.symbols, rule.flag, lists->values[i]) &&
             apply_rule(problem, rule, list);
        if (ok && problem->scenarios.subject)
            subject_add_kinds(rule.copy, problem->instance, list);
        mft_tileset_free(list);
    }
    return ok;
}

static bool load_owned(problem_t *problem, const arguments_t *arguments)
{
    if (!arguments->have.count)
        return true;
    require(mft_tileset_new(&problem->owned));
    for (size_t i = 0; i < arguments->have.count; i++)
        if (!load_tiles(problem, problem->owned, arguments->have.values[i], arguments))
            return false;
    return instance_changed(problem->instance,
                            mft_instance_add_owned(problem->instance, problem->owned),
                            (place_t){"--have", 0});
}

static bool check_sides(const mft_tileset_t *tiles, uint32_t most, const char *path)
{
    for (uint32_t kind = 0; kind < mft_tileset_kind_count(tiles); kind++)
        if (mft_tileset_side_count(tiles, kind) > most)
            return fail_at((place_t){path, 0}, "tile %u has %u sides, but --sides is %u", kind + 1,
                           mft_tileset_side_count(tiles, kind), most);
    return true;
}

static bool load(problem_t *problem, const arguments_t *arguments)
{
    *problem = (problem_t){0};
    scenarios_init(&problem->scenarios,
                   (symbols_t){.keep_case = arguments->keep_case,
                               .literal = arguments->dialect.literal,
                               .letters = arguments->dialect.format == FORMAT_WORDS},
                   arguments->tiles || arguments->budgets.count == 1 || arguments->sheets.pdf);
    problem->instance = problem->scenarios.symbols.instance;
    subject_t *subject = &problem->subject;
    if (arguments->command == COMMAND_CHECK && arguments->proof)
        problem->scenarios.subject = subject;
    if (arguments->sides)
        require(mft_instance_set_sides(problem->instance, arguments->sides));
    if ((arguments->file && !load_scenarios(problem, arguments)) ||
        !load_rules(problem, (rule_t){"--same", 2, mft_instance_add_same, &subject->same},
                    &arguments->same) ||
        !load_rules(problem, (rule_t){"--apart", 2, mft_instance_add_apart, &subject->apart},
                    &arguments->apart) ||
        !load_rules(problem, (rule_t){"--group", 1, mft_instance_add_group, &subject->groups},
                    &arguments->group) ||
        !load_owned(problem, arguments))
        return false;
    if (arguments->same.count && !scenarios_check_same(&problem->scenarios, problem->file))
        return false;
    if (arguments->same.count)
        aliases_init(&problem->aliases, problem->instance);
    const char *path = arguments->tiles ? arguments->tiles : arguments->warm_start;
    if (!path)
        return true;
    require(mft_tileset_new(&problem->tiles));
    return load_tiles(problem, problem->tiles, path, arguments) &&
           (!arguments->sides || check_sides(problem->tiles, arguments->sides, path));
}

bool problem_load(problem_t *problem, const arguments_t *arguments)
{
    return load(problem, arguments) &&
           (!arguments->dialect.sheet || problem->has_used_sheet ||
            fail_at((place_t){arguments->file ? problem->file : arguments->tiles, 0},
                    "--sheet does not apply: this is no workbook"));
}

void problem_free(problem_t *problem)
{
    aliases_free(&problem->aliases);
    subject_free(&problem->subject);
    mft_tileset_free(problem->tiles);
    mft_tileset_free(problem->owned);
    scenarios_free(&problem->scenarios);
}

trial_t trial_of(const problem_t *problem, const mft_tileset_t *tiles)
{
    return (trial_t){.scenarios = &problem->scenarios,
                     .aliases = &problem->aliases,
                     .tiles = tiles,
                     .owned = problem->owned,
                     .count = (uint32_t)problem->scenarios.count};
}
