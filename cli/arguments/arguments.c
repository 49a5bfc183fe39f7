#include "arguments/arguments.h"

#include <stdlib.h>
#include <string.h>

#include "arguments/flags.h"
#include "arguments/help.h"
#include "arguments/paths.h"

#define TILE_PREFIX "--tile-"
#define SEE_HELP "; see mft --help"

typedef struct {
    char *const *next, *const *end;
} words_t;

static span_t long_name(span_t name)
{
    static const char *const short_names[][2] = {
        {"-o", "--output"}, {"-q", "--quiet"}, {"-h", "--help"}};
    for (size_t i = 0; i < COUNT_OF(short_names); i++)
        if (span_equals(name, span_of(short_names[i][0])))
            return span_of(short_names[i][1]);
    return name;
}

/* Prefers the flag of that name that the command takes. */
static const flag_t *find_flag(span_t name, command_t command)
{
    const flag_t *found = NULL;
    for (const flag_t *flag = flags; flag->name; flag++)
        if (span_equals(name, span_of(flag->name)) && (!found || (flag->commands & command)))
            found = flag;
    return found;
}

/* A flag about the reading of FILE is about TILES if it has the prefix. */
static const flag_t *find_tile_flag(span_t name)
{
    size_t size = strlen(TILE_PREFIX);
    if (name.size <= size || strncmp(name.start, TILE_PREFIX, size) != 0)
        return NULL;
    for (const flag_t *flag = flags; flag->name; flag++)
        if (flag->commands & FOR_TILES &&
            span_equals(span_of(flag->name + 2), (span_t){name.start + size, name.size - size}))
            return flag;
    return NULL;
}

static bool parse_flag(arguments_t *arguments, const char *word, words_t *words)
{
    span_t name = {word, strcspn(word, "=")};
    const char *value = word[name.size] ? word + name.size + 1 : NULL;
    const flag_t *flag = find_flag(long_name(name), arguments->command);
    bool is_prefixed = !flag && (flag = find_tile_flag(name));
    if (!flag)
        return fail("unknown flag %.*s" SEE_HELP, EXCERPT(name));
    bool is_for_tiles =
        is_prefixed || (!flag->set && strncmp(word, TILE_PREFIX, strlen(TILE_PREFIX)) == 0);
    dialect_t *dialect = is_for_tiles ? &arguments->tile_dialect : &arguments->dialect;
    const char *prefix = is_prefixed ? TILE_PREFIX : "--";
    if (arguments->command && !(flag->commands & arguments->command))
        return fail("mft %s takes no %s" SEE_HELP, command_name(arguments->command), flag->name);
    dialect->is_given |= is_for_tiles || flag->commands & FOR_TILES;
    if (value && !flag->value)
        return fail("%s%s takes no value", prefix, flag->name + 2);
    /* What looks like another flag is more likely a forgotten value than a file name. */
    if (!value && flag->value && words->next < words->end && !find_flag(span_of(*words->next), 0) &&
        !find_tile_flag(span_of(*words->next)))
        value = *words->next++;
    if (flag->value && (!value || !*value))
        return fail("%s%s needs a value: %s%s %s", prefix, flag->name + 2, prefix, flag->name + 2,
                    flag->value);
    const char *wanted =
        flag->set
            ? flag->set(arguments, value)
            : dialect_set(dialect, span_between(word + strlen(prefix_of(dialect)), span_end(name)),
                          value);
    if (wanted && value)
        return fail("%s%s takes %s, not \"%s\"", prefix, flag->name + 2, wanted, value);
    return !wanted || fail("%s goes with %s", flag->name, wanted);
}

static bool takes_tiles(const arguments_t *arguments)
{
    return arguments->command & (COMMAND_CHECK | COMMAND_LAYOUT | COMMAND_PRINT);
}

static bool parse_operand(arguments_t *arguments, const char *word)
{
    if (!arguments->file)
        arguments->file = word;
    else if (takes_tiles(arguments) && !arguments->tiles)
        arguments->tiles = word;
    else
        return fail("\"%s\" is one file too many" SEE_HELP, word);
    return true;
}

static bool check_budget(const arguments_t *arguments)
{
    if (!arguments->budgets.count)
        return arguments->command == COMMAND_CHECK ||
               (!arguments->lists.formed && !arguments->lists.unformed) ||
               fail("--formed and --unformed go with --budget; without it, all is formed");
    if (arguments->max_tiles != MFT_NO_LIMIT)
        return fail("--budget and --max-tiles ask different questions; give one of them");
    return arguments->algorithm == MFT_ALGORITHM_AUTO ||
           fail("--budget has methods of its own, and takes no --algorithm but auto");
}

bool has_tile_file(const arguments_t *arguments)
{
    return arguments->tiles || arguments->warm_start || arguments->have.count ||
           arguments->fill.count;
}

static bool check_files(const arguments_t *arguments)
{
    const char *name = command_name(arguments->command);
    if (arguments->command == COMMAND_PRINT &&
        !(arguments->tiles && (arguments->sheets.pdf || arguments->sheets.svg)))
        return fail("mft print needs a file of TILES, and --pdf OUT or --svg OUT" SEE_HELP);
    if (arguments->command == COMMAND_PRINT && !arguments->file && arguments->dialect.is_given)
        return fail("a flag is about the reading of FILE, but there are only TILES; put tile- "
                    "before its name");
    if (!arguments->file && arguments->command != COMMAND_PRINT)
        return fail("mft %s needs a FILE of scenarios, or - for standard input" SEE_HELP, name);
    if (takes_tiles(arguments) && !arguments->tiles)
        return fail("mft %s needs a file of TILES after the FILE of scenarios" SEE_HELP, name);
    if (arguments->tile_dialect.is_given && !has_tile_file(arguments))
        return fail("the " TILE_PREFIX " flags for reading need a file of tiles" SEE_HELP);
    if (arguments->sheets.letter_case && arguments->dialect.keep_case)
        return fail("--print-case would make symbols look alike that --keep-case tells apart");
    int readers =
        is_stdio(arguments->file) + is_stdio(arguments->tiles) + is_stdio(arguments->warm_start);
    readers += arguments->command == COMMAND_CHECK && is_stdio(arguments->proof);
    for (size_t i = 0; i < arguments->have.count; i++)
        readers += is_stdio(arguments->have.values[i]);
    for (size_t i = 0; i < arguments->fill.count; i++)
        readers += is_stdio(arguments->fill.values[i]);
    if (readers > 1)
        return fail("only one file can be standard input");
    return check_outputs(arguments);
}

static bool parse_command(arguments_t *arguments, words_t *words)
{
    arguments->help = words->next < words->end && strcmp(*words->next, "help") == 0;
    words->next += arguments->help;
    if (words->next == words->end || **words->next == '-')
        return true;
    const char *word = *words->next++;
    arguments->command = find_command(word);
    return arguments->command ||
           fail("unknown command \"%s\": use solve, check, layout, print, read or export" SEE_HELP,
                word);
}

bool parse_arguments(arguments_t *arguments, int count, char *const *words)
{
    *arguments = (arguments_t){.tile_dialect.is_for_tiles = true,
                               .time_limit = MFT_DEFAULT_TIME_LIMIT,
                               .work_limit = MFT_NO_LIMIT,
                               .memory_limit = MFT_NO_LIMIT,
                               .max_tiles = MFT_NO_LIMIT,
                               .output = "-",
                               .model_format = MODEL_FORMAT_UNSET};
    words_t rest = {words + (count > 0), words + count};
    bool ok = parse_command(arguments, &rest);
    for (bool more_flags = true; ok && rest.next < rest.end;) {
        const char *word = *rest.next++;
        if (!more_flags || word[0] != '-' || !word[1])
            ok = !arguments->command || parse_operand(arguments, word);
        else if (strcmp(word, "--") == 0)
            more_flags = false;
        else
            ok = parse_flag(arguments, word, &rest);
    }
    if (!ok || arguments->help || arguments->version)
        return ok;
    if (!arguments->command)
        return fail("a command must come first, as in mft solve FILE" SEE_HELP);
    if (arguments->command == COMMAND_PRINT && !arguments->tiles) { /* its FILE is optional */
        arguments->tiles = arguments->file;
        arguments->file = NULL;
    }
    if (arguments->command == COMMAND_CHECK && arguments->work_limit != MFT_NO_LIMIT &&
        !arguments->proof)
        return fail("mft check takes --work-limit only with --proof");
    if (!arguments->sides && !takes_tiles(arguments))
        arguments->sides = 2;
    arguments->fewest_sides |= arguments->fill.count > 0;
    arguments->dialect.has_budget = arguments->budgets.count;
    arguments->tile_dialect.has_one_side = arguments->sides == 1;
    arguments->tile_dialect.is_shared = arguments->have.count + arguments->fill.count +
                                            (arguments->tiles || arguments->warm_start) >
                                        1;
    return settle_outputs(arguments) && check_budget(arguments) && check_files(arguments);
}

void free_arguments(arguments_t *arguments)
{
    free(arguments->dialect.statements);
    free(arguments->tile_dialect.statements);
    free(arguments->same.values);
    free(arguments->apart.values);
    free(arguments->group.values);
    free(arguments->have.values);
    free(arguments->fill.values);
}
