/* Tells a wide table from a long one, and gives a wide one's columns their roles. */
#include <stdlib.h>

#include "base/unicode.h"
#include "read/survey.h"

enum { MOST_NOTES = 5, WORKING_DAYS = 5 };

static bool heads_counts(const reading_t *reading, size_t column)
{
    return holds_counts(reading, column) && heading_means(reading, column, MEANS_COUNT);
}

static bool heads_symbols(const reading_t *reading, size_t column)
{
    return role_of(reading, column) == ROLE_OPEN &&
           heading_means(reading, column,
                         holds_texts(reading, column) ? MEANS_ANY_SYMBOL : MEANS_SYMBOL);
}

static bool heads_scenarios(const reading_t *reading, size_t column)
{
    role_t role = role_of(reading, column);
    return (role == ROLE_OPEN || role == ROLE_NAME) &&
           heading_means(reading, column, MEANS_ANY_SCENARIO);
}

bool names_its_roles(const reading_t *reading)
{
    size_t symbols = next_column(reading, heads_symbols, 0);
    if (reading->dialect->header == CHOICE_NO)
        return false;
    if (next_column(reading, heads_counts, 0) != NO_COLUMN)
        return symbols != NO_COLUMN || count_columns(reading, is_key) >= 2 ||
               heads_counts(reading, reading->left + 2) || reading->width == reading->left + 2;
    if (symbols == NO_COLUMN || next_column(reading, heads_scenarios, 0) == NO_COLUMN)
        return false;
    return heading_means(reading, symbols, MEANS_SYMBOL) ||
           (count_columns(reading, holds_counts) < 2 && !top_recurs(reading) &&
            grid_width(&reading->grid, reading->top) == reading->grid.rows[reading->top].width &&
            find_numbered_headings(reading) == NO_COLUMN);
}

/* A column of texts with another that can name the scenarios. */
static bool may_hold_symbols(const reading_t *reading, size_t column)
{
    if (!is_key(reading, column))
        return false;
    size_t names = next_with_role(reading, ROLE_NAME, 0);
    return next_column(reading, is_key, 0) < column || names < column ||
           (names != NO_COLUMN && reading->columns[names].is_stated);
}

static bool is_long(const reading_t *reading)
{
    size_t stated = count_role(reading, ROLE_COUNT), first = next_column(reading, is_key, 0);
    bool has_symbols = next_column(reading, may_hold_symbols, 0) != NO_COLUMN;
    if (has_role(reading, ROLE_SYMBOL) || stated > 1)
        return has_role(reading, ROLE_SYMBOL);
    if (stated)
        return has_symbols || (first != NO_COLUMN && !heads_scenarios(reading, first) &&
                               !holds_calendar(reading, first));
    size_t counts = next_column(reading, holds_counts, 0);
    return names_its_roles(reading) || (has_symbols && count_columns(reading, holds_counts) == 1 &&
                                        reading->columns[counts].numbers);
}

/* ---- Wide tables ---- */

bool heads_a_series(const reading_t *reading, size_t column)
{
    span_t text = heading(reading, column);
    return is_calendar(text) ||
           (text.size && is_digit(span_end(text)[-1]) &&
            meaning_within(text) & (MEANS_ANY_SCENARIO & ~(unsigned)MEANS_NAME));
}

/* Months and weekdays can be symbols, so a few of them need a corner that speaks of symbols. */
static void find_direction(reading_t *reading, size_t names)
{
    size_t columns = 0, series = 0, dates = 0;
    EACH_COLUMN (reading, column)
        if (role_of(reading, column) == ROLE_COUNT && heading(reading, column).size) {
            columns++;
            series += heads_a_series(reading, column);
            dates += is_digit(*heading(reading, column).start);
        }
    if (names == NO_COLUMN || columns < 2 || heading_means(reading, names, MEANS_SCENARIO) ||
        holds_calendar(reading, names))
        return;
    bool has_symbols = heading_means(reading, names, MEANS_ANY_SYMBOL);
    reading->is_transposed = series == columns && !heads_scenarios(reading, names) &&
                             (has_symbols || dates == columns || columns >= WORKING_DAYS) &&
                             !has_role(reading, ROLE_WEIGHT) && !reading->columns[names].is_stated;
    if (reading->is_transposed)
        note_at(top_place(reading), "each column is read as a scenario, as with --transpose; "
                                    "--format wide reads each row as one");
    else if (2 * series > columns || has_symbols)
        note_at(top_place(reading),
                "each row is read as a scenario; if each column is one, add --transpose, and if "
                "not, --format wide");
}

static void note_text_column(const reading_t *reading, size_t column, size_t names)
{
    size_t counts = next_with_role(reading, ROLE_COUNT, 0);
    handle_t handle = handle_of(reading, column);
    span_t text = heading(reading, column);
    buffer_t note = {0};
    buffer_format(&note, text.size ? "the column \"%.*s\"" : "a column without a heading%.*s",
                  EXCERPT(text));
    buffer_format(&note,
                  column == names ? " holds text, and is read as the scenarios' names; "
                                    "--scenario-column or --skip-column %s decides"
                                  : " holds text, and is skipped, as with --skip-column %s",
                  handle.text);
    if (column != names && counts != NO_COLUMN && may_hold_symbols(reading, column) &&
        !reading->dialect->transpose && !holds_calendar(reading, column))
        buffer_format(&note, "; if it has the symbols, add --symbol-column %s --count-column %s",
                      handle.text, handle_of(reading, counts).text);
    note_at(top_place(reading), "%s", note.bytes);
    free(note.bytes);
}

/* A column with numbers among its texts is counts with a fault, which must not pass in silence. */
static bool is_label(const reading_t *reading, size_t column)
{
    return holds_texts(reading, column) &&
           (column == reading->left
                ? reading->dialect->names != CHOICE_NO
                : !reading->columns[column].numbers ||
                      heading_means(reading, column, MEANS_NAME | MEANS_REMARK));
}

static bool may_hold_names(const reading_t *reading, size_t column)
{
    return role_of(reading, column) == ROLE_NAME ||
           (is_label(reading, column) && !heading_means(reading, column, MEANS_REMARK));
}

/* The column that says what a row is about, or NO_COLUMN. */
static size_t find_names(const reading_t *reading)
{
    size_t symbols = next_with_role(reading, ROLE_SYMBOL, 0);
    if (reading->dialect->transpose && symbols == NO_COLUMN)
        symbols = next_column(reading, heads_symbols, 0);
    if (reading->dialect->transpose && symbols == NO_COLUMN && has_role(reading, ROLE_NAME))
        symbols = next_column(reading, is_key, 0);
    if (symbols != NO_COLUMN)
        return symbols;
    EACH_COLUMN (reading, column)
        if (reading->columns[column].is_stated && role_of(reading, column) == ROLE_NAME)
            return column;
    return next_column(reading, may_hold_names, 0);
}

static void make_headings(reading_t *reading)
{
    for (size_t column = 0; column < reading->width; column++) {
        reading->columns[column].made_heading = (uint32_t)reading->made_headings.size;
        buffer_format(&reading->made_headings, "column %zu%c", column + 1, '\0');
    }
}

static void close_wide_roles(reading_t *reading, size_t names)
{
    size_t notes = 0;
    /* Rows that share a symbol belong to different scenarios. */
    bool keeps_labels = reading->is_transposed &&
                        rows_recur(reading, names) != (next_column(reading, is_key, 0) < names);
    EACH_COLUMN (reading, column)
        if (is_label(reading, column) && column != reading->left && notes++ < MOST_NOTES &&
            !(reading->is_transposed && (column == names || (keeps_labels && column < names))))
            note_text_column(reading, column, names);
    EACH_COLUMN (reading, column) {
        column_t *cells = &reading->columns[column];
        if (column == names)
            cells->role = reading->is_transposed ? ROLE_SYMBOL : ROLE_NAME;
        else if (!cells->is_stated && (cells->role == ROLE_OPEN || cells->role == ROLE_NAME))
            cells->role = keeps_labels && column < names ? ROLE_NAME : ROLE_SKIP;
    }
    close_roles(reading, ROLE_COUNT);
}

static bool read_as_wide(reading_t *reading)
{
    const dialect_t *dialect = reading->dialect;
    reading->format = FORMAT_WIDE;
    reading->is_transposed = dialect->transpose;
    EACH_COLUMN (reading, column)
        if (role_of(reading, column) == ROLE_OPEN && !is_label(reading, column))
            reading->columns[column].role = ROLE_COUNT;
    size_t names = find_names(reading);
    if (!dialect->transpose && dialect->format != FORMAT_WIDE && reading->has_header)
        find_direction(reading, names);
    if (!refuse_flag(
            reading, count_role(reading, ROLE_SYMBOL) > dialect->transpose, "symbol-column",
            "a wide table has its symbols in the header, or with --transpose in one column") ||
        !refuse_flag(reading, dialect->transpose && has_role(reading, ROLE_WEIGHT), "weight-column",
                     "a transposed table has no row for a scenario") ||
        !refuse_flag(reading, dialect->transpose && names == NO_COLUMN, "transpose",
                     "no column holds the symbols; name one with --symbol-column") ||
        !refuse_flag(reading, dialect->counts == CHOICE_YES, "counts yes",
                     "a wide table has its counts in cells of their own"))
        return false;
    close_wide_roles(reading, names);
    if (!reading->has_header)
        make_headings(reading);
    EACH_COLUMN (reading, column)
        if (role_of(reading, column) == ROLE_COUNT && !reading->columns[column].is_stated &&
            heading_means(reading, column, MEANS_WEIGHT))
            note_at(
                top_place(reading),
                "\"%.*s\" is read as a symbol; if it weighs the scenarios, add --weight-column %s",
                EXCERPT(heading(reading, column)), handle_of(reading, column).text);
    return true;
}

bool read_as_table(reading_t *reading)
{
    const dialect_t *dialect = reading->dialect;
    bool may_be_long = reading->format != FORMAT_WIDE && !dialect->transpose;
    profile_columns(reading, true);
    if (reading->format == FORMAT_LONG || (may_be_long && has_role(reading, ROLE_SYMBOL)))
        find_long_header(reading);
    else
        reading->has_header = dialect->header != CHOICE_NO;
    find_decimal(reading);
    /* Where symbols are numbers, only the heading of the counts shows a long table. */
    bool is_plain_long =
        may_be_long && reading->width == reading->left + 3 &&
        (reading->format == FORMAT_LONG || heads_counts(reading, reading->left + 2));
    if (!is_plain_long) {
        find_labels(reading);
        find_total_columns(reading);
    }
    return reading->format == FORMAT_LONG || (may_be_long && is_long(reading))
               ? read_as_long(reading)
               : read_as_wide(reading);
}
