#include "commands/problem.h"

#include <stdlib.h>
#include <string.h>

#include "arguments/paths.h"
#include "commands/filling.h"
#include "read/advice.h"
#include "read/tiles/tiles.h"

typedef struct {
    const char *flag;
    uint32_t least; /* symbols */
    mft_error_t (*add)(mft_instance_t *instance, const char *const *symbols, uint32_t count);
    growing_lists_t *copy; /* in the subject */
} rule_t;

/* The notes on a file wait until their advice has been tried. */
static bool read_file(const char *path, const decoding_t *decoding, const dialect_t *dialect,
                      read_t *read, void *reader, bool *is_workbook)
{
    notes_t notes = {0};
    hold_notes(&notes);
    source_t source;
    bool ok = source_load(&source, path, decoding) && read(reader, &source, dialect, false);
    try_offers(&notes, &source, dialect, read, reader);
    hold_notes(NULL);
    publish_notes(&notes);
    *is_workbook = source.sheet;
    source_free(&source);
    return ok;
}

static bool load_scenarios(problem_t *problem, const arguments_t *arguments)
{
    bool shows = arguments->command == COMMAND_READ && arguments->style == STYLE_JSON;
    input_t input = {&problem->scenarios, &arguments->dialect, shows ? &problem->shown : NULL};
    decoding_t decoding = {arguments->encoding, false, arguments->dialect.sheet};
    return read_file(arguments->file, &decoding, input.dialect, read_scenarios, &input,
                     &problem->has_used_sheet) &&
           (!problem->has_used_sheet || !arguments->encoding || has_tile_file(arguments) ||
            fail_at((place_t){problem->file, 0}, "--encoding does not apply: this is a workbook"));
}

/* --sheet is for the tiles if only they are in a workbook. */
static bool load_tiles(problem_t *problem, mft_tileset_t *tileset, const char *path,
                       const arguments_t *arguments)
{
    bool is_to_fill = tileset == problem->fillable;
    tile_input_t input = {tileset,
                          tileset == problem->owned ? &problem->owned_names
                          : is_to_fill              ? &problem->fillable_names
                                                    : &problem->tile_names,
                          &problem->scenarios.symbols,
                          &arguments->tile_dialect,
                          .filling = tileset == problem->tiles ? &problem->filling : NULL,
                          .is_to_fill = is_to_fill,
                          .sides = arguments->sides};
    bool borrows = !input.dialect->sheet && !problem->has_used_sheet, is_workbook = false;
    decoding_t decoding = {arguments->encoding, true,
                           borrows ? arguments->dialect.sheet : input.dialect->sheet};
    bool ok = read_file(path, &decoding, input.dialect, read_tiles, &input, &is_workbook);
    problem->has_used_sheet |= borrows && is_workbook;
    problem->has_used_tile_sheet |= is_workbook;
    problem->has_used_tile_flags |= input.has_used_flags || is_workbook;
    return ok;
}

/* A flag for tiles goes to the files that have a use for it, and at least one must. */
static bool check_flags(const problem_t *problem, const arguments_t *arguments)
{
    const dialect_t *dialect = &arguments->tile_dialect;
    if (arguments->dialect.sheet && !problem->has_used_sheet)
        return fail_at((place_t){arguments->file ? problem->file : arguments->tiles, 0},
                       "--sheet does not apply: this is no workbook");
    if (dialect->sheet && !problem->has_used_tile_sheet)
        return fail("--tile-sheet does not apply: the tiles are in no workbook");
    if (dialect->is_given && !problem->has_used_tile_flags)
        return fail("the --tile- flags do not apply: the tiles are JSON or mft's own text or CSV");
    for (size_t i = 0; i < dialect->statement_count; i++)
        if (!dialect->statements[i].is_used)
            return fail("--tile-%s does not apply: no file of tiles has the column \"%s\"",
                        dialect->statements[i].flag, dialect->statements[i].column);
    return true;
}

/* A symbol that only stands in for another, as a 9 does for a 6, need be in no scenario. */
static void note_unneeded(symbols_t *symbols, const char *flag, const char **names, uint32_t count)
{
    bool stands_in = false;
    for (uint32_t i = 0; i < count; i++)
        stands_in |= strcmp(flag, "--same") == 0 && symbols_are_needed(symbols, span_of(names[i]));
    buffer_t list = {0};
    for (uint32_t i = 0; i < count && symbols->needed_count; i++)
        if (!symbols_are_needed(symbols, span_of(names[i])) &&
            !(stands_in && is_one_grapheme(span_of(names[i]))))
            buffer_format(&list, "%s\"%.*s\"", list.size ? ", " : "", EXCERPT(span_of(names[i])));
    if (list.size)
        note_at((place_t){flag, 0}, "no scenario has %s; check the spelling", list.bytes);
    free(list.bytes);
}

static bool apply_rule(problem_t *problem, rule_t rule, const mft_tileset_t *list)
{
    uint32_t side_count = mft_tileset_side_count(list, 0), count = 0;
    const char **symbols = allocate(side_count, sizeof *symbols);
    for (uint32_t side = 0; side < side_count; side++)
        if (mft_tileset_side(list, 0, side))
            symbols[count++] = mft_tileset_side(list, 0, side);
    note_unneeded(&problem->scenarios.symbols, rule.flag, symbols, count);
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

static bool load_files(problem_t *problem, mft_tileset_t **tiles, const repeated_t *paths,
                       const arguments_t *arguments)
{
    if (paths->count)
        require(mft_tileset_new(tiles));
    for (size_t i = 0; i < paths->count; i++)
        if (!load_tiles(problem, *tiles, paths->values[i], arguments))
            return false;
    return true;
}

static bool load_owned(problem_t *problem, const arguments_t *arguments)
{
    mft_instance_t *instance = problem->instance;
    return load_files(problem, &problem->owned, &arguments->have, arguments) &&
           load_files(problem, &problem->fillable, &arguments->fill, arguments) &&
           (!problem->owned ||
            instance_changed(instance, mft_instance_add_owned(instance, problem->owned),
                             (place_t){"--have", 0})) &&
           (!problem->fillable ||
            instance_changed(instance, mft_instance_add_fillable(instance, problem->fillable),
                             (place_t){"--fill", 0}));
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
    *problem = (problem_t){.file = is_stdio(arguments->file) ? "standard input" : arguments->file};
    scenarios_init(&problem->scenarios, symbols_for(&arguments->dialect),
                   arguments->tiles || arguments->budgets.count == 1 || arguments->sheets.pdf ||
                       arguments->sheets.svg_has_crib || arguments->command == COMMAND_READ);
    problem->instance = problem->scenarios.symbols.instance;
    subject_t *subject = &problem->subject;
    if (arguments->command == COMMAND_READ ||
        (arguments->command == COMMAND_CHECK && arguments->proof))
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
           (!arguments->sides || check_sides(problem->tiles, arguments->sides, path)) &&
           take_filling(problem, arguments, path);
}

bool problem_load(problem_t *problem, const arguments_t *arguments)
{
    return problem->is_loaded = load(problem, arguments) && check_flags(problem, arguments);
}

void problem_free(problem_t *problem)
{
    aliases_free(&problem->aliases);
    subject_free(&problem->subject);
    mft_tileset_free(problem->tiles);
    mft_tileset_free(problem->owned);
    mft_tileset_free(problem->fillable);
    filling_free(&problem->filling);
    free(problem->fault.bytes);
    strings_free(&problem->fillable_names);
    strings_free(&problem->owned_names);
    strings_free(&problem->tile_names);
    free(problem->shown.cells);
    strings_free(&problem->shown.texts);
    scenarios_free(&problem->scenarios);
}

trial_t trial_of(const problem_t *problem, const mft_tileset_t *tiles)
{
    return (trial_t){.scenarios = &problem->scenarios,
                     .aliases = &problem->aliases,
                     .tiles = tiles,
                     .owned = problem->owned,
                     .filling = &problem->filling,
                     .fault = problem->fault.bytes,
                     .count = (uint32_t)problem->scenarios.count};
}
