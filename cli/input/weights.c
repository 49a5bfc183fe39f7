#include "input/weights.h"

#include <stdlib.h>

#include "base/unicode.h"
#include "input/table.h"
#include "text/count.h"

/* Counts the cells of the row that are spelled so, in any case. */
static size_t find_cell(const rows_t *rows, span_t heading, size_t *column)
{
    buffer_t wanted = {0}, cell = {0};
    size_t matches = 0;
    tidy(&wanted, heading, true);
    for (size_t at = 0; at < rows->count; at++) {
        tidy(&cell, rows->cells[at], true);
        if (span_equals(buffer_span(&wanted), buffer_span(&cell))) {
            *column = at + 1;
            matches++;
        }
    }
    free(wanted.bytes);
    free(cell.bytes);
    return matches;
}

static bool find_by_heading(source_t *source, dialect_t *dialect, span_t heading)
{
    if (dialect->header == CHOICE_NO)
        return fail("--weight-column takes a number with --header no");
    rows_t rows = rows_open(source, dialect->separator, SYNTAX_TABLE);
    size_t matches = 0, column = 0;
    for (int row = 0; row <= MAX_TITLE_ROWS && !matches && rows_next(&rows); row++)
        matches = valid_utf8_size(heading) == heading.size ? find_cell(&rows, heading, &column) : 0;
    if (!rows_close(&rows))
        return false;
    if (matches != 1)
        return fail_at((place_t){source->name, matches ? rows.place.line : 0},
                       "%s has the heading \"%.*s\"; --weight-column also takes a number",
                       matches ? "more than one column" : "no column", EXCERPT(heading));
    source->weight_column = column;
    dialect->header = CHOICE_YES;
    dialect->header_line = rows.place.line;
    return true;
}

/* A first row with text in place of a weight is a header. In a list, a name may stand before it. */
static void find_by_number(source_t *source, dialect_t *dialect, size_t column)
{
    source->weight_column = column;
    bool may_have_name = dialect->format != FORMAT_WORDS && dialect->names == CHOICE_GUESS;
    rows_t rows = rows_open(source, dialect->separator, may_have_name ? SYNTAX_LIST : SYNTAX_TABLE);
    rows.silent = true;
    if (dialect->header == CHOICE_GUESS && rows_next(&rows) && rows.weight.size &&
        parse_count(rows.weight).kind == COUNT_TEXT) {
        dialect->header = CHOICE_YES;
        note_at(
            rows.place,
            "\"%.*s\" is no weight, so this row is read as a header; --header yes or no decides",
            EXCERPT(rows.weight));
    }
    rows_close(&rows);
}

bool find_weight_column(source_t *source, dialect_t *dialect)
{
    span_t wanted = span_of(dialect->weight_column);
    count_t number = is_digit(*wanted.start) ? parse_count(wanted) : (count_t){COUNT_TEXT, 0};
    if (number.kind != COUNT_WHOLE)
        return find_by_heading(source, dialect, wanted);
    if (number.value < 1 || number.value > MAX_LINE_BYTES)
        return fail("--weight-column: there is no column %s; the first is 1", wanted.start);
    find_by_number(source, dialect, (size_t)number.value);
    return true;
}

bool parse_weight(const rows_t *rows, uint64_t *weight)
{
    size_t column = rows->source->weight_column;
    count_t count = parse_count(rows->weight);
    *weight = count.value;
    if (!rows->weight.size)
        return fail_at(rows->place, "the row has no weight in column %zu", column);
    if (!is_number(count))
        return fail_at(rows->place, "\"%.*s\" in column %zu is not a weight", EXCERPT(rows->weight),
                       column);
    return check_count(count, MFT_MAX_WEIGHT, rows->weight, rows->place);
}

bool weigh_row(scenarios_t *scenarios, const rows_t *rows)
{
    uint64_t weight = 0;
    return !rows->source->weight_column ||
           (parse_weight(rows, &weight) && scenarios_weigh(scenarios, weight, rows->place));
}

/* "Total" may well be a word of the list, so the weight must agree. */
bool skips_as_total_weight(const scenarios_t *scenarios, const rows_t *rows, span_t label,
                           dialect_t dialect)
{
    count_t weight = parse_count(rows->weight);
    return scenarios->count >= 2 && weight.kind == COUNT_WHOLE &&
           weight.value == scenarios->total_weight &&
           skips_as_totals(&(shape_t){.dialect = dialect}, label, rows->place, &(bool){false});
}
