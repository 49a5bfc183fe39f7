#include "read/reading.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/unicode.h"
#include "read/lexicon.h"

enum { MOST_COMPARED_HEADINGS = 200 };

void reading_free(reading_t *reading)
{
    grid_free(&reading->grid);
    free(reading->columns);
    free(reading->total_lines);
    free(reading->made_headings.bytes);
}

size_t next_with_role(const reading_t *reading, role_t role, size_t start)
{
    for (size_t column = start; column < reading->width; column++)
        if (reading->columns[column].role == role)
            return column;
    return NO_COLUMN;
}

bool has_role(const reading_t *reading, role_t role)
{
    return next_with_role(reading, role, 0) != NO_COLUMN;
}

span_t heading(const reading_t *reading, size_t column)
{
    return grid_cell(&reading->grid, reading->top, column);
}

span_t column_title(const reading_t *reading, size_t column)
{
    if (reading->made_headings.size && column < reading->width)
        return span_of(reading->made_headings.bytes + reading->columns[column].made_heading);
    return heading(reading, column);
}

static bool can_name_column(const reading_t *reading, size_t column)
{
    span_t text = heading(reading, column);
    if (!reading->has_header || !has_letter(text) || *text.start == '-' ||
        text.size > sizeof(handle_t) - 3 || reading->width > MOST_COMPARED_HEADINGS)
        return false;
    for (const char *at = text.start; at < span_end(text);)
        if (*at == '\'' || is_control(next_character(&at)))
            return false;
    for (size_t other = 0; other < reading->width; other++)
        if (other != column && is_same_text(text, heading(reading, other)))
            return false;
    return true;
}

handle_t handle_of(const reading_t *reading, size_t column)
{
    handle_t handle;
    span_t text = heading(reading, column);
    bool is_plain = true;
    for (const char *at = text.start; at < span_end(text);) {
        int32_t character = next_character(&at);
        is_plain &= is_letter(character) || (character >= '0' && character <= '9');
    }
    if (can_name_column(reading, column))
        snprintf(handle.text, sizeof handle.text, is_plain ? "%.*s" : "'%.*s'", (int)text.size,
                 text.start);
    else
        snprintf(handle.text, sizeof handle.text, "%zu", column + 1);
    return handle;
}

static count_t mark_in(const reading_t *reading, span_t cell, count_t otherwise)
{
    span_t yes = reading->yes, no = reading->no;
    bool is_no = no.size && span_equals(cell, no);
    if (yes.size && !is_no && (span_equals(cell, yes) || is_same_text(cell, yes)))
        return (count_t){COUNT_MARK, 0, 1};
    if (is_no || (no.size && is_same_text(cell, no)))
        return (count_t){COUNT_MARK, 0, 0};
    if (otherwise.kind != COUNT_TEXT)
        return otherwise;
    unsigned meaning = meaning_of(cell) & (MEANS_YES | MEANS_NO);
    /* A matrix of skills may hold the date of each training. */
    if (reading->known && is_digit(*cell.start) && is_calendar(cell))
        meaning = MEANS_YES;
    return meaning ? (count_t){COUNT_MARK, 0, meaning == MEANS_YES} : parse_written_count(cell);
}

count_t count_in(const reading_t *reading, span_t cell)
{
    count_t count = parse_count(cell);
    if (count.kind == COUNT_WHOLE)
        return count;
    return is_number(count) ? settle_count(count, reading->decimal) : mark_in(reading, cell, count);
}

rows_t open_body(const reading_t *reading, bool silent)
{
    rows_t rows = rows_open(reading->source, reading->separator, reading->syntax);
    rows.silent = silent;
    for (size_t row = 0; row < reading->top + reading->has_header && rows_next(&rows); row++)
        if (row < reading->top && !silent && !reading->is_own)
            note_at(rows.place, "this row is skipped as a title; %sliteral reads it",
                    reading->dialect->prefix);
    return rows;
}
