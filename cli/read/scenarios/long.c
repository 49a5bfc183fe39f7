/* The roles in a long table, which has a row for each symbol of a scenario. */
#include <stdlib.h>

#include "read/grid/item.h"
#include "read/survey.h"

enum { MOST_NOTES = 5 };

static bool has_text_above_counts(const reading_t *reading, size_t column)
{
    return (role_of(reading, column) == ROLE_COUNT || role_of(reading, column) == ROLE_WEIGHT ||
            holds_counts(reading, column)) &&
           heading(reading, column).size &&
           count_in(reading, heading(reading, column)).kind == COUNT_TEXT;
}

static bool has_number_above_counts(const reading_t *reading, size_t column)
{
    return (role_of(reading, column) == ROLE_COUNT || holds_counts(reading, column)) &&
           count_in(reading, heading(reading, column)).kind != COUNT_TEXT;
}

void find_long_header(reading_t *reading)
{
    choice_t header = reading->dialect->header;
    if (header != CHOICE_GUESS || reading->has_header) {
        reading->has_header = header != CHOICE_NO;
        return;
    }
    reading->has_header =
        names_its_roles(reading) ||
        heading_means(reading, reading->left, MEANS_SCENARIO | MEANS_NAME) ||
        next_column(reading, has_text_above_counts, reading->left + 1) != NO_COLUMN;
    if (!reading->has_header && next_column(reading, has_number_above_counts, 0) == NO_COLUMN &&
        !top_recurs(reading))
        note_at(top_place(reading), "this row is read as a scenario; --header yes or no decides");
}

static bool is_open(const reading_t *reading, size_t column)
{
    return role_of(reading, column) == ROLE_OPEN &&
           (filled_in(reading, column) || heading(reading, column).size);
}

static size_t find_headed(const reading_t *reading, column_test_t *test, unsigned meaning)
{
    EACH_COLUMN (reading, column)
        if (reading->has_header && test(reading, column) && heading_means(reading, column, meaning))
            return column;
    return NO_COLUMN;
}

/* Spanish names are under the word for French counts. */
static bool may_hold_counts(const reading_t *reading, size_t column)
{
    return is_open(reading, column) &&
           !(holds_texts(reading, column) && heading_means(reading, column, MEANS_NAME));
}

/* Without a telling heading, the first numbers that follow two other columns, or else the last. */
static size_t find_counts(const reading_t *reading)
{
    size_t found = find_headed(reading, may_hold_counts, MEANS_COUNT), others = 0;
    if (found != NO_COLUMN)
        return found;
    size_t unweighted = count_columns(reading, is_open) + count_role(reading, ROLE_NAME) +
                        count_role(reading, ROLE_SYMBOL);
    EACH_COLUMN (reading, column) {
        if (holds_counts(reading, column) && !heading_means(reading, column, MEANS_SYMBOL) &&
            (unweighted > 2 || has_role(reading, ROLE_SYMBOL) ||
             reading->dialect->names == CHOICE_NO))
            found = column;
        if (found == column && others >= 2)
            break;
        others += is_open(reading, column) || role_of(reading, column) == ROLE_NAME ||
                  role_of(reading, column) == ROLE_SYMBOL;
    }
    /* In the usual order, a third column is the counts, and what else it holds is a fault. */
    size_t third = reading->left + 2;
    bool is_usual = reading->dialect->format != FORMAT_GUESS && unweighted == 3 &&
                    !has_role(reading, ROLE_SYMBOL) && is_open(reading, third) &&
                    (!filled_in(reading, third) || reading->columns[third].numbers);
    return found == NO_COLUMN && is_usual ? third : found;
}

static bool is_scenario_like(const reading_t *reading, size_t column)
{
    return role_of(reading, column) == ROLE_NAME || holds_calendar(reading, column) ||
           (reading->has_header && heading_means(reading, column, MEANS_ANY_SCENARIO));
}

/* The symbols come after the names, in the column that first tells all rows apart. */
static size_t find_symbols_by_order(const reading_t *reading, column_test_t *test)
{
    size_t found = NO_COLUMN, before = 0;
    EACH_COLUMN (reading, column) {
        before += role_of(reading, column) == ROLE_NAME;
        if (!test(reading, column))
            continue;
        bool is_better = found == NO_COLUMN || !is_scenario_like(reading, column) ||
                         is_scenario_like(reading, found);
        if (is_better)
            found = column;
        if (before++ && is_better && !is_scenario_like(reading, column) &&
            !rows_recur(reading, column))
            break;
    }
    return found;
}

static bool may_hold_symbols(const reading_t *reading, size_t column)
{
    return is_open(reading, column) && !heading_means(reading, column, MEANS_REMARK);
}

/* Sets `is_sure` if a second reading is not worth a note. */
static size_t find_symbols(const reading_t *reading, bool *is_sure)
{
    size_t found = find_headed(reading, is_open, MEANS_SYMBOL);
    *is_sure = true;
    if (found != NO_COLUMN)
        return found;
    size_t names = count_role(reading, ROLE_NAME);
    bool has_keys = count_columns(reading, is_key) > (names ? 0 : 1);
    column_test_t *test = has_keys || find_headed(reading, is_key, MEANS_ITEM) != NO_COLUMN
                              ? is_key
                              : may_hold_symbols;
    found = find_symbols_by_order(reading, test);
    size_t headed = find_headed(reading, test, MEANS_ITEM), first = next_column(reading, test, 0);
    size_t keys = count_columns(reading, test) + names;
    if (found == NO_COLUMN || keys < 2)
        return found;
    /* Beside a deck or a day, a name is that of a symbol. */
    if (headed == NO_COLUMN && heading_means(reading, found, MEANS_SERIES | MEANS_PERIOD))
        headed = find_headed(reading, test, MEANS_NAME);
    bool is_grouped = count_changes(reading, found) < count_changes(reading, first);
    /* An item may have parts, so the first column is the symbols only if the other looks like
     * names. */
    if (headed != NO_COLUMN && !heading_means(reading, found, MEANS_ITEM) &&
        (headed != first || names || is_grouped || is_scenario_like(reading, found)))
        found = headed;
    size_t other = found == first ? next_column(reading, test, first + 1) : first;
    *is_sure = count_columns(reading, test) == 1 ||
               (keys == 2 &&
                (is_scenario_like(reading, other)
                     ? found != first || found == headed
                     : found != first && (heading_means(reading, found, MEANS_ITEM) ||
                                          count_changes(reading, first) <
                                              count_changes(reading, found) +
                                                  (reading->dialect->format != FORMAT_GUESS))));
    return found;
}

static void note_roles(const reading_t *reading)
{
    static const char *const flags[] = {
        [ROLE_NAME] = "scenario", [ROLE_SYMBOL] = "symbol", [ROLE_COUNT] = "count"};
    buffer_t text = {0};
    for (role_t role = ROLE_NAME; role <= ROLE_COUNT; role++)
        for (size_t at = 0, shown = 0;
             (at = next_with_role(reading, role, at)) != NO_COLUMN && shown++ < MOST_NOTES; at++)
            buffer_format(&text, " --%s-column %s", flags[role], handle_of(reading, at).text);
    note_at(top_place(reading), "the columns are read as with%s; give other roles if that is wrong",
            text.bytes);
    free(text.bytes);
}

/* Names stand before the symbols. One that follows them counts only if there is no other. */
static void find_names(reading_t *reading, size_t symbols)
{
    bool is_stated = false;
    EACH_COLUMN (reading, column)
        is_stated |= reading->columns[column].is_stated && role_of(reading, column) == ROLE_NAME &&
                     !(column == reading->left && reading->dialect->names == CHOICE_YES);
    size_t headed = find_headed(reading, is_open, MEANS_SCENARIO);
    if (headed != NO_COLUMN && !is_stated)
        reading->columns[headed].role = ROLE_NAME;
    for (size_t column = reading->left; headed == NO_COLUMN && column < reading->width; column++) {
        bool is_first = !has_role(reading, ROLE_NAME);
        bool fits = is_key(reading, column)
                        ? column < symbols || is_first || is_scenario_like(reading, column)
                        : is_first && column < symbols && may_hold_symbols(reading, column);
        if (fits && !is_stated &&
            !(column == reading->left && reading->dialect->names == CHOICE_NO))
            reading->columns[column].role = ROLE_NAME;
        else if (is_stated && role_of(reading, column) == ROLE_NAME &&
                 !reading->columns[column].is_stated)
            reading->columns[column].role = ROLE_OPEN;
    }
}

/* A number for each row would make each a scenario of its own. */
static void drop_row_numbers(reading_t *reading)
{
    size_t first = reading->left;
    if (role_of(reading, first) == ROLE_NAME && !reading->columns[first].is_stated &&
        count_role(reading, ROLE_NAME) > 1 && body_size(reading) > 2 && !rows_recur(reading, first))
        reading->columns[first].role = ROLE_OPEN;
}

static void note_unused(const reading_t *reading)
{
    size_t notes = 0;
    EACH_COLUMN (reading, column) {
        if (role_of(reading, column) != ROLE_OPEN || !filled_in(reading, column) ||
            notes++ >= MOST_NOTES)
            continue;
        handle_t handle = handle_of(reading, column);
        const char *flag = !holds_counts(reading, column)                 ? "scenario"
                           : heading_means(reading, column, MEANS_WEIGHT) ? "weight"
                                                                          : "count";
        note_at(top_place(reading),
                "the column %s is ignored, as with --skip-column %s; --%s-column %s would use it",
                handle.text, handle.text, flag, handle.text);
    }
}

/* Rows that each list a scenario's symbols are not gathered by name. */
static bool find_lists(reading_t *reading, size_t symbols)
{
    split_t split = find_split(reading, symbols);
    size_t names = next_with_role(reading, ROLE_NAME, 0);
    bool has_distinct_names = names == NO_COLUMN || !rows_recur(reading, names);
    if (has_role(reading, ROLE_COUNT)) {
        size_t counts = next_with_role(reading, ROLE_COUNT, 0);
        if (split.is_common && split.is_telling && has_distinct_names &&
            !reading->columns[counts].is_stated)
            note_at(top_place(reading),
                    "each cell of the column %s is read as one symbol; if it lists several, add "
                    "--skip-column %s",
                    handle_of(reading, symbols).text, handle_of(reading, counts).text);
        return refuse_flag(reading, reading->dialect->counts == CHOICE_YES, "counts yes",
                           "the counts have a column of their own");
    }
    if (split.mark && (has_distinct_names || (split.is_common && split.is_telling))) {
        reading->split = split.mark;
        if (!split.is_telling &&
            !(split.is_common && heading_means(reading, symbols, MEANS_ANY_SYMBOL)))
            note_at(top_place(reading),
                    "the cells of the column %s are split into several symbols; --literal keeps "
                    "each whole",
                    handle_of(reading, symbols).text);
    }
    if (reading->dialect->format != FORMAT_LONG &&
        (reading->split || count_role(reading, ROLE_SYMBOL) > 1 || names == NO_COLUMN))
        reading->format = FORMAT_LIST;
    if (reading->split || reading->format == FORMAT_LIST)
        reading->styles = TYPED_STAR;
    return find_typed_counts(reading);
}

bool read_as_long(reading_t *reading)
{
    reading->format = FORMAT_LONG;
    if (!refuse_flag(reading, count_role(reading, ROLE_COUNT) > 1, "count-column",
                     "a long table has one column of counts, and more are given"))
        return false;
    size_t counts = has_role(reading, ROLE_COUNT) ? NO_COLUMN : find_counts(reading);
    if (counts != NO_COLUMN)
        reading->columns[counts].role = ROLE_COUNT;
    bool is_sure = true;
    size_t symbols = next_with_role(reading, ROLE_SYMBOL, 0);
    if (symbols == NO_COLUMN)
        symbols = find_symbols(reading, &is_sure);
    if (symbols == NO_COLUMN)
        return fail_at(top_place(reading),
                       reading->grid.row_count
                           ? "no column holds symbols; name one with --symbol-column"
                           : "the file is empty but for comments");
    reading->columns[symbols].role = ROLE_SYMBOL;
    find_names(reading, symbols);
    drop_row_numbers(reading);
    if (!is_sure)
        note_roles(reading);
    if (!has_role(reading, ROLE_NAME) && has_role(reading, ROLE_COUNT) &&
        !reading->columns[symbols].is_stated && !heading_means(reading, symbols, MEANS_SYMBOL))
        note_at(top_place(reading), "the rows are read as the symbols of one scenario; --format "
                                    "wide reads each as a scenario");
    note_unused(reading);
    close_roles(reading, ROLE_SKIP);
    reading->rest = ROLE_OPEN;
    return find_lists(reading, symbols);
}
