/* How the texts of the grid recur. */
#include <stdlib.h>

#include "base/unicode.h"
#include "read/survey.h"

/* Very long rows are judged by their beginning. */
enum { COMPARED_COLUMNS = 500 };

static size_t compared_width(const reading_t *reading, size_t row)
{
    size_t width = reading->grid.rows[row].width;
    return width < COMPARED_COLUMNS ? width : COMPARED_COLUMNS;
}

bool rows_recur(const reading_t *reading, size_t last)
{
    texts_t seen = {0};
    buffer_t key = {0};
    bool recurs = false;
    span_t above = span_of("");
    for (size_t row = reading->top + reading->has_header; row < reading->grid.row_count; row++) {
        buffer_clear(&key);
        if (cell_at(reading, row, reading->left).size)
            above = cell_at(reading, row, reading->left);
        for (size_t at = reading->left; at <= last && at < COMPARED_COLUMNS; at++)
            if (at == last || is_key(reading, at) || role_of(reading, at) == ROLE_NAME) {
                buffer_append(&key, at == reading->left ? above : cell_at(reading, row, at));
                buffer_append_byte(&key, '|');
            }
        recurs |= texts_add(&seen, buffer_span(&key)) > 1;
    }
    free(key.bytes);
    texts_free(&seen);
    return recurs;
}

/* Whether the rows from `first` on have one of the texts outside a column. Frees them. */
static bool rows_have(const reading_t *reading, texts_t *texts, size_t first, size_t outside)
{
    bool found = false;
    for (size_t row = first; row < reading->grid.row_count; row++)
        for (size_t at = 0; !found && at < compared_width(reading, row); at++)
            found = at != outside && texts_count(texts, cell_at(reading, row, at));
    texts_free(texts);
    return found;
}

bool column_crosses(const reading_t *reading, size_t column)
{
    texts_t texts = {0};
    for (size_t row = reading->top; row < reading->grid.row_count; row++)
        texts_add(&texts, cell_at(reading, row, column));
    return rows_have(reading, &texts, reading->top, column);
}

bool top_recurs(const reading_t *reading)
{
    texts_t texts = {0};
    for (size_t at = 0; at < compared_width(reading, reading->top); at++)
        texts_add(&texts, heading(reading, at));
    return rows_have(reading, &texts, reading->top + 1, NO_COLUMN);
}

bool texts_recur(const reading_t *reading, size_t first)
{
    texts_t texts = {0};
    bool recurs = false;
    EACH_ROW (reading, row)
        for (size_t at = first; !recurs && at < compared_width(reading, row); at++)
            recurs = texts_add(&texts, cell_at(reading, row, at)) > 1;
    texts_free(&texts);
    return recurs;
}

size_t count_changes(const reading_t *reading, size_t column)
{
    size_t changes = 0;
    EACH_ROW (reading, row) {
        span_t cell = cell_at(reading, row, column);
        changes += cell.size && !span_equals(cell, cell_at(reading, row - 1, column));
    }
    return changes;
}

bool holds_calendar(const reading_t *reading, size_t column)
{
    size_t dates = 0;
    EACH_ROW (reading, row)
        dates += is_calendar(cell_at(reading, row, column));
    return 3 * dates > 2 * filled_in(reading, column);
}

/* The text before a final number, which it sets; empty if there is none. */
static span_t stem_of(span_t text, uint64_t *number)
{
    span_t stem = text;
    while (stem.size && is_digit(span_end(stem)[-1]))
        stem.size--;
    *number = parse_count(span_between(span_end(stem), span_end(text))).value;
    return stem.size < text.size && has_letter(stem) ? stem : span_of("");
}

size_t find_numbered_headings(const reading_t *reading)
{
    for (size_t at = reading->left; at + 1 < compared_width(reading, reading->top); at++) {
        uint64_t number = 0, next = 0;
        span_t stem = stem_of(heading(reading, at), &number);
        if (!stem.size || !span_equals(stem, stem_of(heading(reading, at + 1), &next)) ||
            next != number + 1)
            continue;
        /* Symbols such as a1 and a2 have more of their sort below them. */
        size_t numbered = 0;
        EACH_ROW (reading, row)
            numbered += stem_of(cell_at(reading, row, at), &number).size > 0;
        return 2 * numbered < body_size(reading) ? at : NO_COLUMN;
    }
    return NO_COLUMN;
}
