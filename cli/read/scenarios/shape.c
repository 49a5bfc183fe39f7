/* Tells a table of scenarios from a list, and a wide table from a long one. */
#include "read/grid/item.h"
#include "read/scenarios/formats.h"

/* The cells of the columns that may hold counts. */
typedef struct {
    size_t numbers, marks, texts;
} body_t;

static body_t measure_body(const reading_t *reading, size_t first)
{
    body_t body = {0};
    for (size_t at = first; at < reading->width; at++) {
        const column_t *column = &reading->columns[at];
        if (column->role != ROLE_OPEN ||
            (holds_texts(reading, at) &&
             (!column->numbers || heading_means(reading, at, MEANS_NAME | MEANS_REMARK))))
            continue;
        body.numbers += column->numbers;
        body.marks += column->marks;
        body.texts += column->texts;
    }
    return body;
}

static bool is_open(const reading_t *reading, size_t column)
{
    return role_of(reading, column) == ROLE_OPEN || role_of(reading, column) == ROLE_NAME;
}

static bool has_number_on_top(const reading_t *reading, size_t column)
{
    span_t text = heading(reading, column);
    return column > reading->left && role_of(reading, column) == ROLE_OPEN &&
           is_number(parse_count(text)) && !is_calendar(text);
}

/* Whether numbers in the first row head a table, as the digits do for number plates. */
static bool has_numbered_header(const reading_t *reading)
{
    size_t left = reading->left;
    span_t corner = heading(reading, left);
    if (!corner.size || heading_means(reading, left, MEANS_ANY_SCENARIO | MEANS_ANY_SYMBOL))
        return true;
    for (size_t column = left + 1; column < reading->width; column++)
        if (!has_number_on_top(reading, column) ||
            (column > left + 1 && parse_count(heading(reading, column)).value !=
                                      parse_count(heading(reading, column - 1)).value + 1))
            return false;
    return !is_number(parse_count(corner)) && reading->width > left + LEAST_SERIES;
}

static bool has_recurring_names(const reading_t *reading)
{
    return rows_recur(reading, reading->left) && !first_column_crosses(reading);
}

/* Rows of symbols in which a few happen to be numbers or marks, or that have copies as in a list.
 */
static bool has_stray_counts(const reading_t *reading, body_t body)
{
    size_t texts = count_columns(reading, holds_texts), stars = 0;
    for (size_t row = reading->top; row < reading->grid.row_count; row++)
        for (size_t at = reading->left; at < reading->left + LEAST_SERIES; at++)
            stars += find_count(cell_at(reading, row, at), TYPED_STAR).style > 0;
    if (2 * stars > body_size(reading) ||
        (!body.numbers && top_recurs(reading) && first_column_crosses(reading)))
        return true;
    return texts >= 2 && count_columns(reading, holds_counts) < texts &&
           (!body.numbers || (2 * body.numbers <= body_size(reading) &&
                              (first_column_crosses(reading) || texts > 2)));
}

static bool heads_symbols(const reading_t *reading, size_t column)
{
    return holds_texts(reading, column) && heading_means(reading, column, MEANS_ANY_SYMBOL);
}

/* What is at hand counts tiles, and not what a scenario needs. */
static bool heads_counts(const reading_t *reading, size_t column)
{
    return holds_counts(reading, column) && heading_means(reading, column, MEANS_COUNT) &&
           !heading_means(reading, column, MEANS_SUPPLY);
}

/* Whole numbers under a heading that may be a symbol. */
static bool may_count_a_symbol(const reading_t *reading, size_t column)
{
    bool fits =
        column > reading->left && holds_counts(reading, column) &&
        !(meaning_within(heading(reading, column)) &
          (MEANS_COUNT | MEANS_DEMAND | MEANS_MEASURE | MEANS_WEIGHT | MEANS_TOTAL | MEANS_PERIOD));
    EACH_ROW (reading, row)
        fits = fits && parse_count(cell_at(reading, row, column)).kind != COUNT_FRACTIONAL;
    return fits;
}

/* A heading such as Count may be one symbol among others, which a long table would lose. So beside
 * such columns the rows must look like those of a long table. */
static bool has_sole_counts(const reading_t *reading, size_t counts)
{
    size_t left = reading->left, columns = count_columns(reading, is_open),
           keys = count_columns(reading, is_key), last = counts;
    if (columns == 2)
        return keys && !heading_means(reading, left, MEANS_SCENARIO | MEANS_SERIES) &&
               !holds_calendar(reading, left);
    if (keys > 1 && !count_columns(reading, may_count_a_symbol))
        return true;
    if (counts < left + 2 || !rows_recur(reading, left))
        return false;
    if (columns == 3)
        return holds_counts(reading, left) || !rows_recur(reading, left + 1);
    while (last > left && !is_key(reading, last))
        last--;
    return last > left && !holds_calendar(reading, last) &&
           !heading_means(reading, last, MEANS_SCENARIO | MEANS_SERIES | MEANS_PERIOD);
}

/* The format's own headings always do. Other words need cells that agree with them: texts for
 * symbols, or else names that come again. */
bool names_its_roles(const reading_t *reading)
{
    unsigned meanings = 0;
    size_t others = 0, columns = count_columns(reading, is_open);
    EACH_COLUMN (reading, column) {
        meanings |= is_open(reading, column) ? meaning_of(heading(reading, column)) : 0;
        others += is_open(reading, column) &&
                  !heading_means(reading, column, MEANS_SCENARIO | MEANS_SYMBOL | MEANS_COUNT);
    }
    bool has_symbols = next_column(reading, heads_symbols, 0) != NO_COLUMN;
    if (reading->dialect->header == CHOICE_NO || columns < 2)
        return false;
    if (meanings & MEANS_SYMBOL && meanings & (MEANS_ANY_SCENARIO | MEANS_COUNT) &&
        (meanings & MEANS_SCENARIO || !top_recurs(reading) || !first_column_crosses(reading)) &&
        (has_symbols || (!others && columns <= 3) ||
         (has_recurring_names(reading) && count_columns(reading, may_count_a_symbol) < 3)))
        return true;
    size_t counts = next_column(reading, heads_counts, 0);
    if (counts != NO_COLUMN)
        return has_symbols || has_sole_counts(reading, counts);
    return has_symbols && meanings & MEANS_ANY_SCENARIO &&
           count_columns(reading, holds_counts) < 2 && reading->source.is_spreadsheet &&
           !top_recurs(reading) && fits_header(reading) && !first_column_crosses(reading) &&
           find_numbered_headings(reading) == NO_COLUMN;
}

/* By a flag that only a table can obey. */
static bool is_told(const reading_t *reading)
{
    return count_role(reading, ROLE_SYMBOL) || count_role(reading, ROLE_COUNT) ||
           reading->dialect->transpose || reading->dialect->yes || reading->dialect->format;
}

static bool is_long(const reading_t *reading)
{
    size_t stated = count_role(reading, ROLE_COUNT), first = next_column(reading, is_key, 0);
    size_t labels = count_columns(reading, is_key) + count_role(reading, ROLE_NAME);
    bool has_symbols = first != NO_COLUMN && labels > 1;
    if (count_role(reading, ROLE_SYMBOL) || stated > 1)
        return count_role(reading, ROLE_SYMBOL);
    if (stated)
        return has_symbols ||
               (first != NO_COLUMN && !heading_means(reading, first, MEANS_ANY_SCENARIO) &&
                !holds_calendar(reading, first));
    size_t counts = next_column(reading, holds_counts, first == NO_COLUMN ? 0 : first),
           all = count_columns(reading, holds_counts);
    if (names_its_roles(reading) ||
        (!all && count_columns(reading, is_open) == 2 && count_columns(reading, holds_texts)))
        return true;
    /* Numbers in front of the symbols name the scenarios. */
    bool is_numbered = first != NO_COLUMN && holds_counts(reading, reading->left) &&
                       counts != NO_COLUMN && all == 2 &&
                       (has_symbols || counts == reading->left + 2);
    return is_numbered || (has_symbols && all == 1 &&
                           reading->columns[next_column(reading, holds_counts, 0)].numbers);
}

/* Sets `is_doubtful` if the same cells could well be a list. */
static bool is_table(const reading_t *reading, bool *is_doubtful)
{
    size_t left = reading->left,
           texts = count_columns(reading, holds_texts) - holds_texts(reading, left);
    body_t body = measure_body(reading, left + 1);
    if (!body.numbers && !body.marks && !count_columns(reading, holds_texts))
        body = measure_body(reading, left);
    if (names_its_roles(reading) ||
        (role_of(reading, left) == ROLE_NAME && reading->has_header &&
         count_columns(reading, is_open) == 2 && texts && has_recurring_names(reading)))
        return true;
    if (!(body.numbers > body.texts || body.numbers + body.marks > 4 * body.texts))
        return false;
    *is_doubtful = true;
    if (next_column(reading, has_number_on_top, 0) == NO_COLUMN &&
        reading->dialect->header != CHOICE_NO) {
        *is_doubtful =
            (!fits_header(reading) && !holds_texts(reading, left)) || reading->width == left + 1;
        return !has_stray_counts(reading, body);
    }
    if (count_columns(reading, is_open) == 3 && texts == 1)
        return has_recurring_names(reading);
    return !texts && fits_header(reading) && reading->dialect->header != CHOICE_NO &&
           has_numbered_header(reading);
}

/* Columns of symbols, with no counts to make a table of them. */
static bool has_lists_in_columns(const reading_t *reading)
{
    const dialect_t *dialect = reading->dialect;
    size_t columns = reading->width - reading->left;
    if (count_columns(reading, holds_counts) || count_role(reading, ROLE_COUNT) ||
        count_role(reading, ROLE_SYMBOL) || dialect->format || !body_size(reading))
        return false;
    bool is_dated = reading->source.is_spreadsheet && !dialect->statement_count &&
                    !dialect->literal && dialect->header != CHOICE_NO && !dialect->names &&
                    columns > 1 && count_columns(reading, heads_a_series) == columns &&
                    !top_recurs(reading) &&
                    !is_calendar(cell_at(reading, reading->top + 1, reading->left));
    if (is_dated && !dialect->transpose) {
        note_at(top_place(reading), "each column is read as a scenario");
        offer("format list");
        confirm("transpose");
    }
    return is_dated || dialect->transpose;
}

bool find_shape(reading_t *reading)
{
    const dialect_t *dialect = reading->dialect;
    if (!survey(reading, SYNTAX_TABLE, true))
        return false;
    if (!is_told(reading) && !reading->has_header &&
        span_find(heading(reading, reading->left), ": ") &&
        span_find(cell_at(reading, reading->top + 1, reading->left), ": ") &&
        !count_columns(reading, holds_counts))
        return read_as_list(reading);
    reading->is_own = span_equals(heading(reading, 0), span_of("scenario")) &&
                      span_equals(heading(reading, 1), span_of("symbol")) &&
                      span_equals(heading(reading, 2), span_of("count"));
    if ((!reading->is_own || dialect->yes) && !find_marks(reading))
        return false;
    reading->styles = TYPED_STAR;
    if (has_lists_in_columns(reading))
        return read_by_columns(reading) && find_typed_counts(reading);
    if (!is_told(reading)) {
        /* Any other file is typed by hand, and a table only if it has names and could be nothing
         * else. */
        bool is_doubtful = false,
             is_typed = !reading->source.is_spreadsheet && !reading->has_header;
        if (reading->separator == ' ' || reading->source.has_outline ||
            !is_table(reading, &is_doubtful) ||
            (is_typed && (is_doubtful || (body_size(reading) < 2 && !names_its_roles(reading)) ||
                          !(holds_texts(reading, reading->left) ||
                            heading_means(reading, reading->left, MEANS_SCENARIO)) ||
                          span_find(cell_at(reading, reading->top + 1, reading->left), ": "))))
            return read_as_list(reading);
        if ((is_typed && !reading->is_own) || is_doubtful) {
            note_at(top_place(reading), "this is read as a table, but could be a list");
            offer("format list");
            confirm("format table");
        }
    }
    profile_columns(reading, true);
    reading->styles = 0;
    bool may_be_long = dialect->format != FORMAT_WIDE && !dialect->transpose;
    return dialect->format == FORMAT_LONG || (may_be_long && is_long(reading))
               ? read_as_long(reading)
               : read_as_wide(reading);
}
