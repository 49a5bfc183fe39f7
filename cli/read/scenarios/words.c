/* The words format: each line or cell is a scenario, and each grapheme but white space a symbol. */
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "base/unicode.h"
#include "read/grid/item.h"
#include "read/scenarios/formats.h"

enum { CHARACTER_COUNT = 0x110000 };

typedef struct {
    scenarios_t *scenarios;
    place_t place;
    /* By character: 1 + the id of a symbol that it is by itself, or 0. Only characters that cannot
     * join a neighbour have one, so a line made of them needs no Unicode rules. */
    uint32_t *lone;
    bool *dropped; /* by character: the same for those that are ignored */
    map_t ignored; /* by compared form */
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
        else if (!is_space(character) && !words->dropped[character])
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
    if (!symbols_can_see(&scenarios->symbols, grapheme) ||
        (words->ignored.count &&
         map_find(&words->ignored, symbols_key(&scenarios->symbols, grapheme)))) {
        words->dropped[first] |= single && stands_alone(first);
        return true;
    }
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

/* A line that is kept for its crib goes word by word, to mark the gaps. */
static bool add_phrase(words_t *words, span_t line)
{
    scenarios_t *scenarios = words->scenarios;
    size_t first = scenarios->entry_count;
    for (span_t rest = trim(line); rest.size;) {
        span_t word = next_item(&rest, " ", 0);
        size_t start = scenarios->entry_count;
        if (!add_plain_line(words, word) && !add_any_line(words, word))
            return false;
        for (size_t at = start; at < scenarios->entry_count; at++)
            scenarios_spell(scenarios,
                            scenarios->ids[at] | (at == start && at > first ? FOLLOWS_GAP : 0));
    }
    return true;
}

static bool add_letters(words_t *words, span_t line)
{
    scenarios_reserve(words->scenarios, line.size);
    return words->scenarios->keep_labels ? add_phrase(words, line)
                                         : add_plain_line(words, line) || add_any_line(words, line);
}

static bool add_line(words_t *words, span_t line, span_t name)
{
    size_t before = words->scenarios->entry_count;
    return add_letters(words, line) && (words->scenarios->entry_count == before ||
                                        scenarios_end(words->scenarios, name, words->place));
}

static bool read_lines(words_t *words, const source_t *source)
{
    bool ok = true;
    for (const char *at = source->text.bytes; ok && *at; words->place.line++) {
        span_t line = span_between(at, strchr(at, '\n'));
        ok = add_line(words, line, line);
        at = span_end(line) + 1;
    }
    return ok;
}

static bool take_words(void *taker, const record_t *record)
{
    words_t *words = taker;
    scenarios_t *scenarios = words->scenarios;
    words->place = record->place;
    if (record->weight != NO_WEIGHT && !record->count)
        return fail_at(record->place, "the row needs both a word and a weight");
    if (record->weight != NO_WEIGHT && record->count > 1)
        return fail_at(record->place,
                       "with --words, a row is one word and its weight, but this has both \"%.*s\" "
                       "and \"%.*s\"",
                       EXCERPT(record->items[0].symbol), EXCERPT(record->items[1].symbol)) ||
               offer("symbol-column %u\nsymbol-column %u", record->items[0].column + 1,
                     record->items[1].column + 1);
    size_t before = scenarios->count;
    bool ok =
        record->weight == NO_WEIGHT || scenarios_weigh(scenarios, record->weight, record->place);
    for (size_t i = 0; ok && i < record->count; i++) {
        span_t word = record->items[i].symbol;
        ok = add_line(words, word, record->name.size ? record->name : word);
    }
    /* A word of ignored characters keeps its weight, as a scenario that needs nothing. */
    return ok && (record->weight == NO_WEIGHT || scenarios->count > before ||
                  scenarios_end(scenarios, record->items->symbol, record->place));
}

/* In JSON a scenario may be a list of texts, which are then spelled together. */
static bool take_phrase(void *taker, const record_t *record)
{
    words_t *words = taker;
    words->place = record->place;
    bool ok = (!record->has_counts && record->weight == NO_WEIGHT) ||
              fail_at(record->place, "with --words, JSON has words, and no counts or weights");
    for (size_t i = 0; ok && i < record->count; i++)
        ok = add_letters(words, record->items[i].symbol);
    span_t name = record->name.size || record->count != 1 ? record->name : record->items->symbol;
    return ok && scenarios_end(words->scenarios, name, record->place);
}

static bool read_ignored(words_t *words, const char *characters)
{
    span_t rest = span_of(characters ? characters : "");
    if (valid_utf8_size(rest) < rest.size)
        return fail("--ignore: the characters are not valid UTF-8");
    while ((rest = trim(rest)).size) {
        span_t grapheme = first_grapheme(rest);
        span_t key = symbols_key(&words->scenarios->symbols, grapheme);
        if (!map_find(&words->ignored, key))
            map_put(&words->ignored, key, 0);
        rest = span_between(span_end(grapheme), span_end(rest));
    }
    return true;
}

bool read_words(scenarios_t *scenarios, const reading_t *reading, shown_t *shown)
{
    const source_t *source = &reading->source;
    words_t words = {scenarios,
                     {source->name, 1},
                     allocate(CHARACTER_COUNT, sizeof(uint32_t)),
                     allocate(CHARACTER_COUNT, sizeof(bool)),
                     {0}};
    bool is_plain = reading->syntax == SYNTAX_PLAIN && !reading->has_header &&
                    !source->has_outline && reading->dialect->totals != CHOICE_YES &&
                    !reading->split && !shown;
    bool ok = read_ignored(&words, reading->dialect->ignore) &&
              (reading->format == FORMAT_JSON
                   ? read_json_records(source, reading->dialect, take_phrase, &words)
               : is_plain ? read_lines(&words, source)
                          : read_records(reading, &scenarios->symbols, shown, take_words, &words));
    free(words.lone);
    free(words.dropped);
    map_free(&words.ignored);
    return ok;
}
