/* The roles in a long table, which has a row for each symbol of a scenario. */
#include "read/grid/item.h"
#include "read/scenarios/formats.h"

static void find_header(reading_t *reading)
{
    bool has_text = false, has_number = false;
    EACH_COLUMN (reading, column) {
        role_t role = role_of(reading, column);
        if ((role == ROLE_COUNT || role == ROLE_WEIGHT || holds_counts(reading, column)) &&
            heading(reading, column).size)
            *(count_in(reading, heading(reading, column)).kind == COUNT_TEXT ? &has_text
                                                                             : &has_number) = true;
    }
    choice_t header = reading->dialect->header;
    reading->has_header =
        header ? header == CHOICE_YES
               : reading->has_header || has_text || names_its_roles(reading) ||
                     heading_means(reading, reading->left, MEANS_SCENARIO | MEANS_NAME);
    if (!header && !reading->has_header && !has_number && !top_recurs(reading)) {
        note_at(top_place(reading), "this row is read as a scenario");
        offer("header yes");
        confirm("header no");
    }
}

static bool is_open(const reading_t *reading, size_t column)
{
    return role_of(reading, column) == ROLE_OPEN &&
           (filled_in(reading, column) || heading(reading, column).size);
}

static bool means(const reading_t *reading, size_t column, unsigned meaning)
{
    return reading->has_header && heading_means(reading, column, meaning);
}

static size_t find_headed(const reading_t *reading, column_test_t *test, unsigned meaning)
{
    EACH_COLUMN (reading, column)
        if (test(reading, column) && means(reading, column, meaning))
            return column;
    return NO_COLUMN;
}

/* A third column is the counts if it has any number, and what else it holds is a fault. */
static bool may_hold_counts(const reading_t *reading, size_t column)
{
    return is_open(reading, column) && !means(reading, column, MEANS_SYMBOL) &&
           (!holds_texts(reading, column) ||
            (reading->columns[column].numbers && column == reading->left + 2 &&
             column + 1 == reading->width));
}

/* Without a telling heading, the first numbers that follow two other columns, or else the last. */
static size_t find_counts(const reading_t *reading)
{
    size_t found = find_headed(reading, may_hold_counts, MEANS_COUNT), others = 0;
    size_t stated = count_role(reading, ROLE_NAME) + count_role(reading, ROLE_SYMBOL);
    if (found != NO_COLUMN ||
        (count_columns(reading, is_open) + stated < 3 && !count_role(reading, ROLE_SYMBOL) &&
         reading->dialect->names != CHOICE_NO))
        return found;
    EACH_COLUMN (reading, column) {
        bool is_third = column == reading->left + 2 && column + 1 == reading->width;
        if (may_hold_counts(reading, column) && (is_third || filled_in(reading, column)) &&
            !(column == reading->left && means(reading, column, MEANS_ANY_SCENARIO)))
            found = column;
        if (found == column && others >= 2)
            break;
        others += role_of(reading, column) <= ROLE_SYMBOL;
    }
    return found;
}

/* How often the column's text changes from one row to the next. */
static size_t count_changes(const reading_t *reading, size_t column)
{
    size_t changes = 0;
    EACH_ROW (reading, row) {
        span_t cell = cell_at(reading, row, column);
        changes += cell.size && !span_equals(cell, cell_at(reading, row - 1, column));
    }
    return changes;
}

static bool is_scenario_like(const reading_t *reading, size_t column)
{
    return role_of(reading, column) == ROLE_NAME || holds_calendar(reading, column) ||
           means(reading, column, MEANS_ANY_SCENARIO);
}

static bool may_hold_symbols(const reading_t *reading, size_t column)
{
    return is_open(reading, column) && !means(reading, column, MEANS_REMARK);
}

/* The symbols come after the names, in the column that first tells all rows apart. A heading moves
 * them only if the column that would have them looks like names. Sets the column that could have
 * them instead, if that is worth a note. */
static size_t find_symbols(const reading_t *reading, size_t *rival)
{
    size_t found = find_headed(reading, is_open, MEANS_SYMBOL),
           names = count_role(reading, ROLE_NAME), before = 0;
    if (found != NO_COLUMN)
        return found;
    bool has_keys =
        count_columns(reading, is_key) + names > 1 || holds_counts(reading, reading->left);
    column_test_t *test = has_keys && count_columns(reading, is_key) ? is_key : may_hold_symbols;
    EACH_COLUMN (reading, column) {
        bool is_like = is_scenario_like(reading, column);
        if (test(reading, column) &&
            (found == NO_COLUMN || !is_like || is_scenario_like(reading, found)))
            found = column;
        if (found == column && before && !is_like && !rows_recur(reading, column))
            break;
        before += test(reading, column) || role_of(reading, column) == ROLE_NAME;
    }
    size_t headed = find_headed(reading, test, MEANS_ITEM), first = next_column(reading, test, 0);
    if (count_columns(reading, test) < 2)
        return found;
    /* Beside a deck or a day, a name is that of a symbol. */
    if (headed == NO_COLUMN && means(reading, found, MEANS_SERIES | MEANS_PERIOD))
        headed = find_headed(reading, test, MEANS_NAME);
    bool is_grouped = count_changes(reading, found) < count_changes(reading, first);
    if (headed != NO_COLUMN && !means(reading, found, MEANS_ITEM) &&
        (headed != first || names || is_grouped || is_scenario_like(reading, found)))
        found = headed;
    size_t other = found == first ? next_column(reading, test, first + 1) : first;
    bool is_sure = count_columns(reading, test) + names == 2 &&
                   (is_scenario_like(reading, other)
                        ? found != first || found == headed
                        : found != first && (!is_grouped || means(reading, found, MEANS_ITEM)));
    *rival = is_sure ? NO_COLUMN : other;
    return found;
}

/* Names stand before the symbols. One that follows them counts only if there is no other, and a
 * number for each row would make each a scenario of its own. */
static void find_names(reading_t *reading, size_t symbols)
{
    size_t first = reading->left, headed = find_headed(reading, is_open, MEANS_SCENARIO);
    if (count_role(reading, ROLE_NAME) > (reading->dialect->names == CHOICE_YES))
        return;
    EACH_COLUMN (reading, column) {
        bool is_first = !count_role(reading, ROLE_NAME);
        bool fits = is_key(reading, column)
                        ? column < symbols || is_first || is_scenario_like(reading, column)
                        : column < symbols && may_hold_symbols(reading, column) &&
                              (is_first || is_scenario_like(reading, column));
        if (headed != NO_COLUMN
                ? column == headed
                : fits && !(column == first && reading->dialect->names == CHOICE_NO))
            reading->columns[column].role = ROLE_NAME;
    }
    if (role_of(reading, first) == ROLE_NAME && !reading->columns[first].is_stated &&
        count_role(reading, ROLE_NAME) > 1 && body_size(reading) > 2 &&
        !rows_recur(reading, first) && !holds_calendar(reading, first))
        reading->columns[first].role = ROLE_OPEN;
}

/* Rows that each list a scenario's symbols are not gathered by name. */
static bool find_lists(reading_t *reading, size_t symbols)
{
    if (count_role(reading, ROLE_COUNT))
        return refuse_flag(reading, reading->dialect->counts == CHOICE_YES, "counts yes",
                           "the counts have a column of their own");
    split_t split = find_split(reading, symbols);
    size_t names = next_with_role(reading, ROLE_NAME, 0);
    if (split.mark && (names == NO_COLUMN || !rows_recur(reading, names) ||
                       (split.is_common && split.is_telling))) {
        reading->split = split.mark;
        if (!split.is_telling && !(split.is_common && means(reading, symbols, MEANS_ANY_SYMBOL))) {
            note_at(top_place(reading), "the cells of column %s are split into several symbols",
                    handle_of(reading, symbols).text);
            offer("literal");
        }
    }
    if (reading->dialect->format != FORMAT_LONG &&
        (reading->split || count_role(reading, ROLE_SYMBOL) > 1 || names == NO_COLUMN))
        reading->format = FORMAT_LIST;
    if (reading->split || reading->format == FORMAT_LIST)
        reading->styles = TYPED_STAR;
    return find_typed_counts(reading);
}

/* Larger numbers are those of parts or products. */
static bool has_counts_as_symbols(const reading_t *reading, size_t symbols)
{
    const column_t *column = &reading->columns[symbols];
    return !column->texts && !column->is_stated && reading->has_header &&
           !reading->dialect->format && !means(reading, symbols, MEANS_SYMBOL) &&
           cell_at(reading, reading->top + 1, symbols).size < 3;
}

static void note_doubts(const reading_t *reading, size_t symbols, size_t counts, size_t rival)
{
    bool is_single = !count_role(reading, ROLE_NAME) && count_role(reading, ROLE_COUNT) &&
                     !reading->columns[symbols].is_stated && !means(reading, symbols, MEANS_SYMBOL);
    bool may_be_wide =
        is_single || (counts != NO_COLUMN && has_counts_as_symbols(reading, symbols));
    if (rival != NO_COLUMN || may_be_wide) {
        note_column(reading, symbols, is_single ? "the symbols of one scenario" : "the symbols",
                    NULL, "symbol");
        EACH_COLUMN (reading, column)
            if (column != symbols && reading->columns[column].texts)
                offer("symbol-column %s", handle_of(reading, column).text);
        if (may_be_wide)
            offer("format wide");
    }
    if (counts < symbols && counts > reading->left && reading->has_header &&
        !reading->dialect->format && !(meaning_within(heading(reading, counts)) & MEANS_COUNT) &&
        !means(reading, symbols, MEANS_ANY_SYMBOL) && !reading->columns[symbols].is_stated) {
        note_at(top_place(reading), "column %s is read as the counts of the texts in column %s",
                handle_of(reading, counts).text, handle_of(reading, symbols).text);
        offer("skip-column %s", handle_of(reading, symbols).text);
        confirm("format long");
    }
    if (counts != NO_COLUMN && means(reading, counts, MEANS_MEASURE | MEANS_PERIOD))
        note_column(reading, counts, "the counts", "skip", "count");
}

bool read_as_long(reading_t *reading)
{
    reading->format = FORMAT_LONG;
    find_header(reading);
    if (!refuse_flag(reading, count_role(reading, ROLE_COUNT) > 1, "count-column",
                     "a long table has one column of counts, and more are given"))
        return false;
    size_t counts = count_role(reading, ROLE_COUNT) ? NO_COLUMN : find_counts(reading),
           rival = NO_COLUMN;
    if (counts != NO_COLUMN)
        reading->columns[counts].role = ROLE_COUNT;
    size_t symbols = next_with_role(reading, ROLE_SYMBOL, 0);
    if (symbols == NO_COLUMN && (symbols = find_symbols(reading, &rival)) == NO_COLUMN)
        return fail_at(top_place(reading), reading->grid.row_count
                                               ? "no column holds symbols"
                                               : "the file is empty but for comments");
    reading->columns[symbols].role = ROLE_SYMBOL;
    find_names(reading, symbols);
    note_doubts(reading, symbols, counts, rival);
    close_roles(reading, ROLE_SKIP);
    return find_lists(reading, symbols);
}
