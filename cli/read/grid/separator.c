#include "read/grid/separator.h"

#include <string.h>
#include <strings.h>

#include "base/unicode.h"

/* In the order that breaks a tie: commas are the likeliest to be part of a cell. */
static const char candidates[] = "\t;,";
enum { TAB, CANDIDATE_COUNT = sizeof candidates - 1 };

typedef struct {
    size_t lines[CANDIDATE_COUNT];      /* on which it stands outside quotes and comments */
    const char *first[CANDIDATE_COUNT]; /* the first of those */
    bool has_padding_tab;
} census_t;

char declared_separator(const source_t *source)
{
    const char *at = source->text.bytes;
    at += strspn(at, " ");
    at += *at == '"';
    if (strncasecmp(at, "sep=", 4) != 0 || !is_ascii(at[4]) || strchr("\n\"", at[4]))
        return 0;
    const char *rest = at + 5;
    if (rest[strspn(rest, "\",; \t")] != '\n')
        return 0;
    return at[4];
}

const char *separator_flag(char separator)
{
    return separator == '\t' ? "tab" : separator == ';' ? "semicolon" : "comma";
}

const char *separator_name(char separator)
{
    switch (separator) {
    case ',':
        return "commas";
    case ';':
        return "semicolons";
    case '\t':
        return "tabs";
    case ' ':
        return "white space";
    case '\n':
        return "line ends";
    default:
        return "the given character";
    }
}

/* Whether the tabs from `at` to `end` only pad a line, a name or another separator. */
static bool is_padding(const char *line, const char *at, const char *end)
{
    while (at > line && at[-1] == ' ')
        at--;
    return at == line || strchr(",;:", at[-1]) || strchr(",;\n", *end);
}

/* From an opening quote to its closing one, or to the last LF. */
static const char *skip_quoted(const char *at)
{
    for (const char *quote = strchr(at + 1, '"'); quote; quote = strchr(quote + 2, '"'))
        if (quote[1] != '"')
            return quote + 1;
    return at + strlen(at) - 1;
}

/* Returns the start of the next line. */
static const char *survey_line(census_t *census, const char *line)
{
    const char *at = line + strspn(line, " ");
    if (*at == '#')
        return strchr(at, '\n') + 1;
    bool seen[CANDIDATE_COUNT] = {false};
    for (at += strcspn(at, "\t;,\"\n"); *at != '\n'; at += strcspn(at, "\t;,\"\n")) {
        const char *next = at + 1;
        if (*at == '\t') {
            next = at + strspn(at, " \t");
            *(is_padding(line, at, next) ? &census->has_padding_tab : &seen[TAB]) = true;
        } else if (*at != '"') {
            seen[strchr(candidates, *at) - candidates] = true;
        } else if (at == line || strchr("\t;, ", at[-1])) {
            next = skip_quoted(at);
        }
        at = next;
    }
    for (size_t i = 0; i < CANDIDATE_COUNT; i++)
        if (seen[i] && census->lines[i]++ == 0)
            census->first[i] = line;
    return at + 1;
}

/* Whether a comma on or after this line is more than the decimal mark of a number. */
static bool has_plain_comma(const char *line)
{
    for (const char *comma = strchr(line, ','); comma; comma = strchr(comma + 1, ','))
        if (comma == line || !is_digit(comma[-1]) || comma[1] != '0')
            return true;
    return false;
}

static separators_t likeliest(const source_t *source)
{
    census_t census = {0};
    for (const char *line = source->text.bytes; *line;)
        line = survey_line(&census, line);
    size_t best = 0;
    for (size_t i = 1; i < CANDIDATE_COUNT; i++)
        if (census.lines[i] > census.lines[best])
            best = i;
    if (!census.lines[best])
        return (separators_t){.chosen = census.has_padding_tab ? '\t' : ' '};
    separators_t found = {.chosen = candidates[best]};
    for (size_t i = 0; i < CANDIDATE_COUNT; i++)
        if (i != best && census.lines[i] &&
            (candidates[i] != ',' || has_plain_comma(census.first[i]))) {
            found.rival = candidates[i];
            found.rival_place = source_place(source, census.first[i]);
        }
    return found;
}

separators_t find_separator(const source_t *source, char wanted)
{
    const char *text = source->text.bytes;
    const char given[] = {source->separator, wanted, declared_separator(source)};
    for (size_t i = 0; i < sizeof given; i++)
        if (given[i])
            return (separators_t){.chosen = given[i], .is_given = true};
    if (strpbrk(text, "\t;\"#"))
        return likeliest(source);
    return (separators_t){.chosen = strchr(text, ',') ? ',' : ' '};
}
