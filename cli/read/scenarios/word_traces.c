/* Notes what a misread leaves in words to spell. */
#include <stdlib.h>
#include <string.h>

#include "read/grid/item.h"
#include "read/grid/outline.h"
#include "read/scenarios/formats.h"

enum { MOST_MARK_BYTES = 60 };

/* Apostrophes and hyphens are part of words, and among digits any mark may be wanted. */
static void check_punctuation(const scenarios_t *scenarios, const reading_t *reading)
{
    const symbols_t *symbols = &scenarios->symbols;
    buffer_t marks = {0};
    place_t place = {reading->source.name, 0};
    bool has_letters = false;
    for (uint32_t id = 0; id < symbols->needed_count; id++) {
        span_t symbol = symbols_text(symbols, id), rest = symbol;
        has_letters |= has_letter(symbol);
        if (next_token(&rest).kind == TOKEN_MARK && marks.size < MOST_MARK_BYTES &&
            !span_is_one_of(symbol, "'|\u2018|\u2019|&|#|@|%|-|+|$|\u2010|\u2011")) {
            place.line = marks.size ? place.line : symbols->origins[id].line;
            buffer_append(&marks, symbol);
        }
    }
    if (marks.size && has_letters && !reading->dialect->ignore) {
        trace_at(place, "punctuation gets tiles too: %s", marks.bytes);
        offer("ignore %s", marks.bytes);
    }
    free(marks.bytes);
}

/* What the words have that words should not. */
enum { TAB, SEMICOLON, COMMA, COLON, DASH, NUMBER_FIRST, NUMBER_LAST, FEATURES };

static void check_features(const reading_t *reading, const size_t counts[FEATURES], size_t words,
                           span_t first)
{
    const dialect_t *dialect = reading->dialect;
    place_t place = top_place(reading);
    for (size_t at = TAB; at <= COMMA && !dialect->separator; at++)
        if (counts[at] && 2 * counts[at] >= words &&
            !(dialect->ignore && strchr(dialect->ignore, "\t;,"[at]))) {
            trace_at(place, "each line is one scenario, though %s may part its words",
                     separator_name("\t;,"[at]));
            offer("separator %s", separator_flag("\t;,"[at]));
        }
    for (size_t at = COLON; at <= DASH && dialect->names != CHOICE_NO; at++)
        if (2 * counts[at] > words) {
            trace_at(place, "what stands before the %s is spelled too, though it may be a name",
                     at == COLON ? "colon" : "dash");
            offer("names %s", at == COLON ? "yes" : "-");
            confirm("names no");
        }
    for (size_t at = NUMBER_FIRST; at <= NUMBER_LAST; at++)
        if (counts[at] > 1 && counts[at] + 1 >= words) {
            trace_at(place, "the number on each line is spelled too");
            offer("weight-column %zu\nskip-column %zu", at + 1 - NUMBER_FIRST,
                  at + 1 - NUMBER_FIRST);
        }
    if (words == 1 && !dialect->separator && next_item(&first, " ", 0).size &&
        span_find(first, " ") && !counts[COMMA] && !counts[SEMICOLON]) {
        trace_at(place, "the line is one scenario, though it has several words");
        offer("separator space");
    }
}

static bool is_header(span_t text)
{
    span_t word = text;
    next_item(&word, " ", 0);
    return (meaning_of(text) | meaning_of(word)) & (MEANS_NAME | MEANS_WORD) ||
           !strncmp(text.start, "# ", 2);
}

/* Counts the features of one word, and notes what no word has. */
static void check_word(const reading_t *reading, size_t row, span_t text, size_t counts[FEATURES],
                       size_t *notes)
{
    static const char *const marks[] = {"\t", ";", ",", ": ", " - "};
    bool is_sentence = span_find(text, "!") || span_find(text, "?");
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        counts[i] += span_find(text, marks[i]) && !(is_sentence && i == COMMA);
    span_t rest = text;
    token_t first = next_token(&rest), last = last_token(text);
    counts[NUMBER_FIRST] +=
        first.kind == TOKEN_NUMBER && strchr("\t;, ", *span_end(first.text)) && has_letter(text);
    counts[NUMBER_LAST] +=
        last.kind == TOKEN_NUMBER && has_letter(text) && strchr("\t;, ", last.text.start[-1]);
    bool has_bullet = first.kind == TOKEN_MARK && first.precedes_space && has_letter(text);
    if ((is_rule(text) || has_bullet || is_spreadsheet_error(text)) && !(*notes)++) {
        trace_at((place_t){reading->source.name, reading->grid.rows[row].line},
                 "\"%.*s\" is spelled too, though it looks like markup", EXCERPT(text));
        offer("header yes");
    }
}

void check_words(const scenarios_t *scenarios, const reading_t *reading)
{
    const grid_t *grid = &reading->grid;
    size_t counts[FEATURES] = {0}, words = 0, notes = 0, gaps = gaps_in_body(reading),
           top = reading->top;
    span_t first = span_of("");
    bool is_headed = find_numbered_headings(reading) != NO_COLUMN;
    for (size_t row = top + reading->has_header; row < grid->row_count; row++)
        for (size_t at = 0; at < grid->rows[row].width && words < JUDGED_ITEMS; at++)
            for (span_t rest = cell_at(reading, row, at);
                 rest.size && role_of(reading, at) == ROLE_SYMBOL;) {
                span_t text = next_item(&rest, reading->split, 0);
                first = words++ ? first : text;
                is_headed |= row == top &&
                             ((is_header(text) &&
                               (reading->source.is_spreadsheet || meaning_of(text) & MEANS_WORD ||
                                *text.start < 'a' || *cell_at(reading, row + 1, at).start < 'a' ||
                                !is_ascii(*text.start))) ||
                              (reading->width > 1 && meaning_of(text) & MEANS_ANY_SCENARIO));
                check_word(reading, row, text, counts, &notes);
            }
    if (!reading->has_header && !reading->dialect->header && grid->row_count > 1 &&
        grid->rows[top].width && (is_headed || (gaps == 1 && grid_has_gap(grid, top + 1)))) {
        trace_at(top_place(reading),
                 "\"%.*s\" is spelled too, though it may be a title, header or comment",
                 EXCERPT(first));
        offer("header yes");
        confirm("header no");
    }
    if (reading->format == FORMAT_JSON && scenarios->count == 1 &&
        strchr(reading->source.text.bytes, ',') && strchr(reading->source.text.bytes, '{'))
        trace_at((place_t){reading->source.name, 0},
                 "all is read as one word; for several, give a plain list of them");
    if (words)
        check_features(reading, counts, words, first);
    check_punctuation(scenarios, reading);
}
