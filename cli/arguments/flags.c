#include "arguments/flags.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/unicode.h"

enum { MAX_THREADS = 1024, MAX_BUDGETS = 1000 };

/* ---- Values ---- */

static bool parse_whole(const char *text, uint64_t least, uint64_t most, uint64_t *value)
{
    char *end = NULL;
    errno = 0;
    *value = strtoull(text, &end, 10);
    return is_digit(*text) && !*end && !errno && *value >= least && *value <= most;
}

/* A decimal number of at least 0. Sets `unit` to what follows it. */
static bool parse_real(const char *text, double *value, span_t *unit)
{
    char *end = NULL;
    *value = strtod(text, &end);
    *unit = span_of(end);
    return (is_digit(*text) || *text == '.') && end > text && !strpbrk(text, "xX");
}

static bool is_unlimited(const char *text)
{
    return span_is_one_of(span_of(text), "none|inf|infinity");
}

static const char *append(repeated_t *list, const char *value)
{
    list->values = grow(list->values, &list->capacity, list->count + 1, sizeof *list->values);
    list->values[list->count++] = value;
    return NULL;
}

/* ---- Setters ---- */

static const char *set_sides(arguments_t *arguments, const char *value)
{
    _Static_assert(MFT_MAX_SIDES == 64, "the message and the help state the limit");
    uint64_t sides = 0;
    bool ok = parse_whole(value, 1, MFT_MAX_SIDES, &sides);
    arguments->sides = (uint32_t)sides;
    return ok ? NULL : "a whole number from 1 to 64";
}

static const char *set_algorithm(arguments_t *arguments, const char *value)
{
    for (arguments->algorithm = 0; mft_algorithm_name(arguments->algorithm); arguments->algorithm++)
        if (span_is_one_of(span_of(value), mft_algorithm_name(arguments->algorithm)))
            return NULL;
    return "auto, approx, dp, scenario-ilp or multiset-ilp";
}

static const char *set_model(arguments_t *arguments, const char *value)
{
    bool known = span_is_one_of(span_of(value), "scenario-ilp|multiset-ilp");
    return known ? set_algorithm(arguments, value) : "scenario-ilp or multiset-ilp";
}

static const char *set_time_limit(arguments_t *arguments, const char *value)
{
    static const double seconds[] = {1, 60, 3600};
    arguments->time_limit = INFINITY;
    if (is_unlimited(value))
        return NULL;
    span_t unit;
    bool ok = parse_real(value, &arguments->time_limit, &unit);
    int at = unit.size ? find_word(unit.start, (const char *[]){"s", "m|min", "h", NULL}) : 0;
    if (!ok || at < 0)
        return "seconds, such as 10 or 0.5, or none";
    arguments->time_limit *= seconds[at];
    return NULL;
}

static uint64_t saturate(double value)
{
    return value < 0x1p64 ? (uint64_t)value : MFT_NO_LIMIT;
}

static const char *set_work_limit(arguments_t *arguments, const char *value)
{
    if (parse_whole(value, 0, UINT64_MAX, &arguments->work_limit))
        return NULL;
    double work = INFINITY;
    span_t unit;
    if (!is_unlimited(value) && (!parse_real(value, &work, &unit) || unit.size))
        return "a number of steps, such as 5000000 or 1e9, or none";
    arguments->work_limit = saturate(work);
    return NULL;
}

static const char *set_memory_limit(arguments_t *arguments, const char *value)
{
    static const char *const units[] = {"b", "k|kb|kib", "m|mb|mib", "g|gb|gib", "t|tb|tib", NULL};
    arguments->memory_limit = MFT_NO_LIMIT;
    if (is_unlimited(value))
        return NULL;
    double size = 0;
    span_t unit;
    bool ok = parse_real(value, &size, &unit);
    int power = unit.size ? find_word(unit.start, units) : 0;
    if (!ok || power < 0)
        return "a size, such as 500M or 2G, or none";
    arguments->memory_limit = saturate(ldexp(size, 10 * power));
    return NULL;
}

static const char *set_threads(arguments_t *arguments, const char *value)
{
    uint64_t threads = 0;
    bool ok = parse_whole(value, 1, MAX_THREADS, &threads);
    arguments->threads = (uint32_t)threads;
    return ok ? NULL : "a whole number from 1 to 1024";
}

static const char *set_seed(arguments_t *arguments, const char *value)
{
    return parse_whole(value, 0, UINT64_MAX, &arguments->seed) ? NULL : "a whole number below 2^64";
}

static const char *set_max_tiles(arguments_t *arguments, const char *value)
{
    bool ok = parse_whole(value, 0, MFT_MAX_TILES, &arguments->max_tiles);
    return ok ? NULL : "a whole number from 0 to 10^18";
}

/* Reads up to `most` whole numbers with .. between them. Returns how many, or 0 for other text. */
static size_t parse_range(const char *text, uint64_t *numbers, size_t most)
{
    for (size_t count = 0; count < most && is_digit(*text);) {
        char *end = NULL;
        numbers[count] = strtoull(text, &end, 10);
        if (numbers[count++] > MFT_MAX_TILES)
            break;
        if (strncmp(end, "..", 2) != 0)
            return *end ? 0 : count;
        text = end + 2;
    }
    return 0;
}

static const char *set_budget(arguments_t *arguments, const char *value)
{
    uint64_t range[] = {0, 0, 1};
    size_t count = parse_range(value, range, COUNT_OF(range));
    uint64_t first = range[0], last = range[count > 1], step = range[2];
    if (!count || last < first || !step)
        return "a number of tiles up to 10^18, or a rising range such as 10..20 or 100..200..10";
    if ((last - first) / step >= MAX_BUDGETS)
        return "at most 1000 budgets, so add a step as in 0..5000..100";
    arguments->budgets = (budgets_t){first, step, (uint32_t)((last - first) / step + 1), count > 1};
    return NULL;
}

static const char *set_style(arguments_t *arguments, style_t style)
{
    style_t before = arguments->style;
    arguments->style = style;
    return before == STYLE_GUESS || before == style ? NULL : "no other of --text, --json and --csv";
}

static const char *set_paper(arguments_t *arguments, const char *value)
{
    int at = find_word(value, (const char *[]){"a4", "letter", NULL});
    arguments->sheets.paper = at == 1 ? PAPER_LETTER : PAPER_A4;
    return at < 0 ? "a4 or letter" : NULL;
}

/* In mm, or 0 for another text. Without a unit, it takes the last one that was given. */
static double parse_length(span_t text, double *unit_size)
{
    static const double millimetres[] = {1, 10, 25.4};
    char copy[32];
    snprintf(copy, sizeof copy, "%.*s", (int)text.size, text.start);
    double length = 0;
    span_t unit;
    bool ok = text.size < sizeof copy && parse_real(copy, &length, &unit);
    if (ok && unit.size) {
        int at =
            find_word(trim(unit).start, (const char *[]){"mm", "cm", "in|inch|inches|\"", NULL});
        *unit_size = at < 0 ? 0 : millimetres[at];
    }
    return ok ? length * *unit_size : 0;
}

static const char *set_tile_size(arguments_t *arguments, const char *value)
{
    span_t whole = span_of(value), width = whole, height = whole;
    const char *const marks[] = {"x", "X", "×"};
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        const char *mark = strstr(value, marks[i]);
        if (mark) {
            width = span_between(value, mark);
            height = span_of(mark + strlen(marks[i]));
        }
    }
    xy_t *size = &arguments->sheets.tile_size;
    double unit = 1;
    size->y = parse_length(trim(height), &unit);
    size->x = parse_length(trim(width), &unit);
    return size->x >= 5 && size->y >= 5
               ? NULL
               : "at least 5 millimetres, such as 40, 4cm or 1.5in, or for cards 63x88mm";
}

static const char *set_print_case(arguments_t *arguments, const char *value)
{
    int at = find_word(value, (const char *[]){"upper", "lower", NULL});
    arguments->sheets.letter_case = at == 0 ? CASE_UPPER : CASE_LOWER;
    return at < 0 ? "upper or lower" : NULL;
}

static const char *set_excel(arguments_t *arguments, const char *value)
{
    int at = find_word(value, (const char *[]){"comma|,", "semicolon|;", NULL});
    arguments->lists.excel = at == 0 ? ',' : ';';
    return at < 0 ? "comma or semicolon" : NULL;
}

/* For the flags that only store or forward. */
#define SETTER(name, statement)                                                                    \
    static const char *name(arguments_t *arguments, const char *value)                             \
    {                                                                                              \
        (void)value;                                                                               \
        statement;                                                                                 \
    }
#define STORE(name, field, what) SETTER(name, arguments->field = (what); return NULL)

SETTER(set_same, return append(&arguments->same, value))
SETTER(set_apart, return append(&arguments->apart, value))
SETTER(set_group, return append(&arguments->group, value))
SETTER(set_have, return append(&arguments->have, value))
SETTER(set_fill, return append(&arguments->fill, value))
SETTER(set_text, return set_style(arguments, STYLE_TEXT))
SETTER(set_json, return set_style(arguments, STYLE_JSON))
SETTER(set_csv, return set_style(arguments, STYLE_CSV))
STORE(set_encoding, encoding, value)
STORE(set_warm_start, warm_start, value)
STORE(set_proof, proof, value)
STORE(set_scenario, scenario, value)
STORE(set_lp, model_format, MFT_FORMAT_LP)
STORE(set_mps, model_format, MFT_FORMAT_MPS)
STORE(set_output, output, value)
STORE(set_extra_output, extra_output, value)
STORE(set_crib, sheets.svg_has_crib, true)
STORE(set_progress, progress, true)
STORE(set_formed, lists.formed, value)
STORE(set_unformed, lists.unformed, value)
STORE(set_svg, sheets.svg, value)
STORE(set_pdf, sheets.pdf, value)
STORE(set_fewest_sides, fewest_sides, true)
STORE(set_quiet, quiet, true)
STORE(set_verbose, verbose, true)
STORE(set_help, help, true)
STORE(set_version, version, true)

enum {
    SOLVE = COMMAND_SOLVE,
    EXPORT = COMMAND_EXPORT,
    TILED = COMMAND_SOLVE | COMMAND_CHECK | COMMAND_LAYOUT,
    PRINTS = COMMAND_SOLVE | COMMAND_LAYOUT | COMMAND_PRINT,
    LISTS = COMMAND_SOLVE | COMMAND_CHECK,
    POSED = TILED | EXPORT | COMMAND_PRINT,
    STYLED = TILED | COMMAND_READ,
    ALL = POSED | COMMAND_READ,
    BOTH = ALL | FOR_TILES
};

const flag_t flags[] = {
    {"--words", NULL, ALL, NULL, "each line is a word, and each character a symbol",
     "Reading FILE"},
    {"--ignore", "CHARACTERS", ALL, NULL, "with --words, these are no symbols", NULL},
    {"--format", "NAME", ALL, NULL, "list, blocks, words or table; wide or long for a shape", NULL},
    {"--encoding", "NAME", ALL, set_encoding, "such as utf-8, utf-16le or windows-1250", NULL},
    {"--keep-case", NULL, ALL, NULL, "upper and lower case are different symbols", NULL},
    {"--scenario-column", "C", ALL, NULL, "heading or number of the names; may be repeated", NULL},
    {"--weight-column", "C", ALL, NULL, "that of the weights for --budget", NULL},

    {"--symbol-column", "C", BOTH, NULL, "heading or number of a column of symbols",
     "Reading FILE, or TILES with --tile- in front, as in --tile-sheet"},
    {"--count-column", "C", BOTH, NULL, "of a column of counts", NULL},
    {"--skip-column", "C", BOTH, NULL, "of a column to leave out", NULL},
    {"--transpose", NULL, BOTH, NULL, "a wide table has a row for each symbol", NULL},
    {"--sheet", "NAME", BOTH, NULL, "of an .xlsx or .ods workbook", NULL},
    {"--separator", "NAME", BOTH, NULL, "comma, semicolon, tab, space, or a mark such as /", NULL},
    {"--header", "yes|no", BOTH, NULL, "whether the first row is a header", NULL},
    {"--names", "yes|no|MARK", BOTH, NULL,
     "whether the first column holds names; or what ends them", NULL},
    {"--totals", "keep|skip", BOTH, NULL, "what to do with a row or column of totals", NULL},
    {"--counts", "yes|no", BOTH, NULL, "whether the number in \"12x elf\" is a count", NULL},
    {"--decimal", "MARK", BOTH, NULL, "point or comma, to settle 1.200", NULL},
    {"--yes", "WORD", BOTH, NULL, "of two words that fill a table, the one that means 1", NULL},
    {"--literal", NULL, BOTH, NULL, "take titles, bullets and cells as they stand", NULL},
    {"--tile-format", "letters|blocks", POSED, NULL, "each character, or each paragraph, is a tile",
     NULL},

    {"--same", "A,B,...", POSED, set_same, "a side with one of these serves for any of them",
     "Tiles (repeat a flag for more lists; quote a symbol with a comma: '\"1,5\",2')"},
    {"--apart", "A,B,...", POSED, set_apart, "no two of these share a tile", NULL},
    {"--group", "A,B,...", POSED, set_group, "these share tiles only with each other", NULL},
    {"--have", "TILES", POSED, set_have, "tiles already owned", NULL},
    {"--fill", "TILES", TILED | COMMAND_PRINT, set_fill,
     "owned tiles whose blank sides may be painted", NULL},
    {"--sides", "K", POSED, set_sides, "sides of a tile, from 1 to 64 (default 2)", NULL},

    {"--algorithm", "NAME", SOLVE, set_algorithm,
     "auto (default), approx, dp, scenario-ilp or multiset-ilp", "Solving"},
    {"--time-limit", "S", SOLVE, set_time_limit,
     "seconds (default 10), none, or 0 for the first answer", NULL},
    {"--work-limit", "N", LISTS, set_work_limit, "steps; repeatable with --threads 1", NULL},
    {"--memory-limit", "SIZE", SOLVE, set_memory_limit, "working memory, such as 500M", NULL},
    {"--threads", "N", SOLVE, set_threads, "default: all cores, within a container's quota", NULL},
    {"--seed", "N", SOLVE, set_seed, "for the search (default 0)", NULL},
    {"--max-tiles", "N", SOLVE, set_max_tiles, "only decide whether N tiles suffice", NULL},
    {"--budget", "N|A..B", SOLVE, set_budget,
     "form the most scenarios with N tiles, or draw the curve", NULL},
    {"--fewest-sides", NULL, SOLVE, set_fewest_sides, "then paint as few sides as possible", NULL},
    {"--warm-start", "TILES", SOLVE, set_warm_start, "start from these tiles", NULL},

    {"--output", "FILE", ALL, set_output, "(-o) write here; the extension picks the form",
     "Output"},
    {"--extra-output", "FILE", SOLVE, set_extra_output,
     "write the answer here too, in the form of its extension", NULL},
    {"--text", NULL, STYLED, set_text, "readable text (default)", NULL},
    {"--json", NULL, STYLED, set_json, "one JSON object", NULL},
    {"--csv", NULL, STYLED, set_csv, "a table for a spreadsheet", NULL},
    {"--excel", "SEPARATOR", STYLED, set_excel, "CSV for Excel, with a comma or a semicolon", NULL},
    {"--formed", "FILE", LISTS, set_formed,
     "list the scenarios that given tiles, or a budget, form", NULL},
    {"--unformed", "FILE", LISTS, set_unformed, "and those that they do not", NULL},
    {"--proof", "FILE", LISTS, set_proof,
     "a proof of the bound: solve writes it, and check tests it", NULL},
    {"--scenario", "NAME|N", COMMAND_LAYOUT, set_scenario, "lay out only this scenario", NULL},
    {"--algorithm", "NAME", EXPORT, set_model, "export multiset-ilp (default) or scenario-ilp",
     NULL},
    {"--lp", NULL, EXPORT, set_lp, "export as CPLEX LP (default)", NULL},
    {"--mps", NULL, EXPORT, set_mps, "export as free MPS", NULL},
    {"--pdf", "OUT", PRINTS, set_pdf, "sheets to print and cut, and for words a crib", NULL},
    {"--svg", "OUT", PRINTS, set_svg, "the sheets to edit; %d in OUT gives a file for each page",
     NULL},
    {"--svg-crib", NULL, PRINTS, set_crib, "put the crib into the SVG too", NULL},
    {"--paper", "a4|letter", PRINTS, set_paper, "of the sheets (default a4)", NULL},
    {"--tile-size", "SIZE", PRINTS, set_tile_size,
     "edge, such as 40mm (default) or 2in; for cards, 63x88mm", NULL},
    {"--print-case", "CASE", PRINTS, set_print_case,
     "upper or lower, for the symbols on the sheets", NULL},
    {"--quiet", NULL, ALL, set_quiet, "(-q) only errors and doubts on stderr", NULL},
    {"--verbose", NULL, SOLVE, set_verbose, "each improvement, and what each method did, on stderr",
     NULL},
    {"--progress", NULL, SOLVE, set_progress,
     "the answer's figure and its bound so far, as JSON on stderr", NULL},
    {"--help", NULL, ALL, set_help, "(-h) show this help", NULL},
    {"--version", NULL, ALL, set_version, "show the version", NULL},
    {0},
};
