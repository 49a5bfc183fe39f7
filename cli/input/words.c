#include "input/words.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "base/unicode.h"
#include "input/table.h"
#include "input/weights.h"

enum { CHARACTER_COUNT = 0x110000 };

typedef struct {
    scenarios_t *scenarios;
    place_t place;
    /* By character: 1 + the id of a symbol that it is by itself, or 0. Only characters that cannot
     * join a neighbour have one, so a line made of them needs no Unicode rules. */
    uint32_t *lone;
} words_t;

static bool stands_alone(int32_t character)
{
    unsigned class = utf8proc_get_property(character)->boundclass;
    return character != CAPITAL_SIGMA &&
           (class == UTF8PROC_BOUNDCLASS_OTHER || class == UTF8PROC_BOUNDCLASS_LV ||
            class == UTF8PROC_BOUNDCLASS_LVT);
}

/* Adds nothing unless every character is a space or known to stand alone. */
static bool add_plain_line(const words_t *words, span_t line)
{
    scenarios_t *scenarios = words->scenarios;
    const uint32_t *lone = words->lone;
    uint32_t *next = scenarios->ids + scenarios->entry_count;
    for (const char *at = line.start, *end = at + line.size; at < end;) {
        int32_t character = (unsigned char)*at++;
        if (character >= 0x80) {
            const char *rest = at - 1;
            character = next_character(&rest);
            at = rest;
        }
        if (lone[character])
            *next++ = lone[character] - 1;
        else if (!is_space(character))
            return false;
    }
    scenarios->entry_count = (size_t)(next - scenarios->ids);
    return true;
}

static bool add_grapheme(words_t *words, span_t line, span_t grapheme)
{
    scenarios_t *scenarios = words->scenarios;
    const char *after = grapheme.start;
    int32_t first = next_character(&after);
    bool single = after == grapheme.start + grapheme.size;
    if (first == CAPITAL_SIGMA && single && !scenarios->symbols.keep_case &&
        ends_word(line, grapheme.start))
        grapheme = span_of("\u03c2");
    uint32_t id = symbols_id(&scenarios->symbols, grapheme, words->place);
    if (id == MFT_NO_SYMBOL)
        return false;
    if (single && stands_alone(first))
        words->lone[first] = id + 1;
    scenarios->ids[scenarios->entry_count++] = id;
    return true;
}

static bool add_any_line(words_t *words, span_t line)
{
    for (span_t rest = trim(line); rest.size;) {
        span_t grapheme = first_grapheme(rest);
        if (!add_grapheme(words, line, grapheme))
            return false;
        rest = trim((span_t){rest.start + grapheme.size, rest.size - grapheme.size});
    }
    return true;
}

static bool add_line(words_t *words, span_t line)
{
    scenarios_t *scenarios = words->scenarios;
    size_t before = scenarios->entry_count;
    scenarios_reserve(scenarios, line.size);
    if (!add_plain_line(words, line) && !add_any_line(words, line))
        return false;
    return scenarios->entry_count == before || scenarios_end(scenarios, line, words->place);
}

static bool read_lines(words_t *words, const source_t *source)
{
    bool ok = true;
    for (const char *at = source->text.bytes; ok && *at; words->place.line++) {
        const char *end = strchr(at, '\n');
        ok = add_line(words, span_between(at, end));
        at = end + 1;
    }
    if (ok && has_extension(source->name, "csv") && (words->lone[','] || words->lone[';']))
        note_at((place_t){source->name, 0}, "with --words, commas and semicolons are symbols; if "
                                            "they separate cells, leave out --words");
    if (ok && !strncmp(source->text.bytes, "# ", 2))
        note_at((place_t){source->name, 1}, "with --words, a line that starts with # is a word, "
                                            "not a comment; if this is a list, leave out --words");
    return ok;
}

/* The word is the one cell beside the weight. */
static bool add_weighed_word(words_t *words, const rows_t *rows)
{
    if (!rows->count)
        return fail_at(rows->place,
                       "the row has only \"%.*s\", and needs both a word and a weight; is the "
                       "--separator right?",
                       EXCERPT(rows->weight));
    span_t word = rows->cells[rows->count - 1];
    words->place = rows->place;
    for (size_t at = 0; at + 1 < rows->count; at++)
        if (rows->cells[at].size)
            return fail_at(rows->place,
                           "with --words, a row is one word and its weight, but this has both "
                           "\"%.*s\" and \"%.*s\"",
                           EXCERPT(rows->cells[at]), EXCERPT(word));
    return weigh_row(words->scenarios, rows) && add_line(words, word);
}

static bool read_weighed_words(words_t *words, const source_t *source, dialect_t dialect)
{
    rows_t rows = rows_open(source, dialect.separator, SYNTAX_TABLE);
    bool ok = true;
    skip_header(&rows, dialect);
    while (ok && rows_next(&rows))
        ok = skips_as_total_weight(words->scenarios, &rows, rows_cell(&rows, rows.count - 1),
                                   dialect) ||
             add_weighed_word(words, &rows);
    return rows_close(&rows) && ok;
}

bool read_words(scenarios_t *scenarios, const source_t *source, dialect_t dialect)
{
    scenarios->symbols.letters = true;
    words_t words = {scenarios, {source->name, 1}, allocate(CHARACTER_COUNT, sizeof(uint32_t))};
    bool ok = source->weight_column ? read_weighed_words(&words, source, dialect)
                                    : read_lines(&words, source);
    free(words.lone);
    return ok;
}
