/* Questions about the columns of the first rows. */
#include <stdio.h>
#include <stdlib.h>

#include "base/texts.h"
#include "read/reading.h"

size_t next_with_role(const reading_t *reading, role_t role, size_t start)
{
    for (size_t column = start; column < reading->width; column++)
        if (reading->columns[column].role == role)
            return column;
    return NO_COLUMN;
}

size_t count_role(const reading_t *reading, role_t role)
{
    size_t count = 0;
    for (size_t column = 0; column < reading->width; column++)
        count += reading->columns[column].role == role;
    return count;
}

place_t top_place(const reading_t *reading)
{
    return (place_t){reading->source.name, reading->grid.rows[reading->top].line};
}

size_t body_size(const reading_t *reading)
{
    return reading->grid.row_count - reading->top - (reading->grid.row_count > 0);
}

size_t gaps_in_body(const reading_t *reading)
{
    size_t gaps = 0;
    EACH_ROW (reading, row)
        gaps += grid_has_gap(&reading->grid, row);
    return gaps;
}

size_t filled_in(const reading_t *reading, size_t column)
{
    const column_t *counts = &reading->columns[column];
    return column < reading->width ? (size_t)counts->numbers + counts->marks + counts->texts : 0;
}

bool heading_means(const reading_t *reading, size_t column, unsigned meaning)
{
    return meaning_of(heading(reading, column)) & meaning;
}

bool fits_header(const reading_t *reading)
{
    return grid_width(&reading->grid, reading->top) == reading->grid.rows[reading->top].width;
}

handle_t handle_of(const reading_t *reading, size_t column)
{
    handle_t handle;
    span_t text = heading(reading, column);
    snprintf(handle.text, sizeof handle.text, "%.*s", EXCERPT(text));
    bool fits = reading->has_header && has_letter(text) && *text.start != '-' &&
                span_equals(text, span_of(handle.text)) && !has_control(handle.text) &&
                reading->width < JUDGED_COLUMNS;
    for (size_t other = 0; fits && other < reading->width; other++)
        fits = other == column || !is_same_text(text, heading(reading, other));
    if (!fits)
        snprintf(handle.text, sizeof handle.text, "%zu", column + 1);
    return handle;
}

void note_column(const reading_t *reading, size_t column, const char *what, const char *other,
                 const char *same)
{
    handle_t handle = handle_of(reading, column);
    note_at(top_place(reading), "column %s is read as %s", handle.text, what);
    if (other)
        offer("%s-column %s", other, handle.text);
    if (same)
        confirm("%s-column %s", same, handle.text);
}

bool holds_texts(const reading_t *reading, size_t column)
{
    if (column >= reading->width || role_of(reading, column) != ROLE_OPEN)
        return false;
    const column_t *cells = &reading->columns[column];
    if (column == reading->left)
        return cells->texts && cells->texts >= cells->numbers;
    return cells->texts > cells->numbers + cells->marks ||
           (cells->texts && heading_means(reading, column, MEANS_NAME | MEANS_REMARK));
}

bool holds_counts(const reading_t *reading, size_t column)
{
    return filled_in(reading, column) && role_of(reading, column) == ROLE_OPEN &&
           !holds_texts(reading, column);
}

/* Only the first column may leave most cells empty, to repeat the one above. */
bool is_key(const reading_t *reading, size_t column)
{
    return holds_texts(reading, column) && !heading_means(reading, column, MEANS_REMARK) &&
           (column == reading->left || 2 * filled_in(reading, column) > body_size(reading) ||
            heading_means(reading, column, MEANS_ANY_SCENARIO | MEANS_ANY_SYMBOL));
}

bool holds_calendar(const reading_t *reading, size_t column)
{
    size_t dates = 0;
    EACH_ROW (reading, row)
        dates += is_calendar(cell_at(reading, row, column));
    return 3 * dates > 2 * filled_in(reading, column);
}

bool heads_a_series(const reading_t *reading, size_t column)
{
    span_t text = heading(reading, column);
    return is_calendar(text) ||
           (text.size && is_digit(span_end(text)[-1]) &&
            meaning_within(text) & (MEANS_ANY_SCENARIO & ~(unsigned)MEANS_NAME));
}

size_t next_column(const reading_t *reading, column_test_t *test, size_t start)
{
    for (size_t column = start; column < reading->width; column++)
        if (test(reading, column))
            return column;
    return NO_COLUMN;
}

size_t count_columns(const reading_t *reading, column_test_t *test)
{
    size_t count = 0;
    EACH_COLUMN (reading, column)
        count += test(reading, column);
    return count;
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
        for (size_t at = reading->left; at <= last && at < JUDGED_COLUMNS; at++)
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

/* Whether a text of the top row, or of the first column, stands outside it too. */
static bool recurs_outside(const reading_t *reading, bool of_top)
{
    texts_t texts = {0};
    bool found = false;
    for (int pass = 0; pass < 2; pass++)
        for (size_t row = reading->top; row < reading->grid.row_count; row++)
            for (size_t at = 0; !found && at < reading->grid.rows[row].width && at < JUDGED_COLUMNS;
                 at++) {
                bool is_inside = of_top ? row == reading->top : at == reading->left;
                if (is_inside && !pass)
                    texts_add(&texts, cell_at(reading, row, at));
                found = pass && !is_inside && texts_count(&texts, cell_at(reading, row, at));
            }
    texts_free(&texts);
    return found;
}

bool first_column_crosses(const reading_t *reading)
{
    return recurs_outside(reading, false);
}

bool top_recurs(const reading_t *reading)
{
    return recurs_outside(reading, true);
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
    for (size_t at = reading->left; at + 1 < reading->width && at < JUDGED_COLUMNS; at++) {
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
