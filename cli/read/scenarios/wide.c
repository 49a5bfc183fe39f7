/* The roles in a wide table. A column of numbers holds counts, unless it is the first and names the
 * rows, or is a total. */
#include "read/scenarios/formats.h"
#include "read/totals.h"

enum { MOST_NOTES = 3, WORKING_DAYS = 5, LONG_SERIES = 6, LEAST_LABEL = 5, FAR_OUT = 20 };

typedef struct {
    size_t length, steps; /* the numbers, and those that differ from the one above */
    uint64_t least, most;
    bool rises;
    bool is_steady; /* each number repeats or counts on, or starts again as a calendar does */
} series_t;

static series_t series_in(const reading_t *reading, size_t column)
{
    series_t series = {.least = UINT64_MAX, .rises = true, .is_steady = true};
    uint64_t last = 0;
    EACH_ROW (reading, row) {
        count_t count = count_in(reading, cell_at(reading, row, column));
        if (count.kind == COUNT_TEXT ||
            meaning_within(cell_at(reading, row, reading->left)) & MEANS_TOTAL)
            continue;
        if (series.length++) {
            series.steps += count.value != last;
            series.rises &= count.value > last;
            series.is_steady &=
                count.value - last <= 1 ||
                (count.value <= 1 && (last >= 12 || last == series.most) && last > 2);
        }
        series.least = count.value < series.least ? count.value : series.least;
        series.most = count.value > series.most ? count.value : series.most;
        last = count.value;
    }
    return series;
}

/* Numbers in the first column are names if they count up, or differ and are headed like names. */
static void find_numbered_names(reading_t *reading)
{
    size_t first = reading->left;
    if (!holds_counts(reading, first) || reading->dialect->names ||
        count_columns(reading, holds_counts) + count_role(reading, ROLE_COUNT) < 2)
        return;
    series_t series = series_in(reading, first);
    bool counts_up = series.length >= LEAST_SERIES && series.rises && series.is_steady;
    bool counts_people = heading_means(reading, first, MEANS_PERSON);
    bool is_headed =
        reading->has_header && meaning_within(heading(reading, first)) & MEANS_ANY_SCENARIO;
    bool is_sure = !heading(reading, first).size ||
                   (heading_means(reading, first, MEANS_SCENARIO | MEANS_NAME) && !counts_people);
    bool names = is_sure || counts_up ||
                 (is_headed && !counts_people && (!rows_recur(reading, first) || series.is_steady));
    if (names)
        reading->columns[first].role = ROLE_NAME;
    if (!is_sure && (names || is_headed || (series.rises && series.length >= LEAST_SERIES))) {
        note_at(top_place(reading), "the column \"%.*s\" is read as %s",
                EXCERPT(heading(reading, first)),
                names ? "the scenarios' names" : "the counts of a symbol");
        offer("names %s", names ? "no" : "yes");
        confirm("names %s", names ? "yes" : "no");
    }
}

/* Weeks, years, numbers of shifts and weights show by their order or their size. They stay counts,
 * since a symbol may well be needed twelve times in every scenario. */
static void check_counts(const reading_t *reading)
{
    uint64_t usual = UINT64_MAX; /* the lowest of the columns' maxima */
    for (size_t pass = 0, notes = 0; pass < 2; pass++)
        for (size_t column = 0; column < reading->width && column < JUDGED_COLUMNS; column++) {
            if (role_of(reading, column) != ROLE_COUNT)
                continue;
            series_t series = series_in(reading, column);
            if (!pass) {
                usual = series.most && series.most < usual ? series.most : usual;
                continue;
            }
            unsigned meaning = meaning_within(heading(reading, column));
            bool is_large = series.least >= LEAST_LABEL && series.length > 1 &&
                            series.least / (series.is_steady ? 2 : FAR_OUT) > usual;
            bool is_label =
                meaning & MEANS_PERIOD
                    ? series.is_steady || series.most / 2 > usual
                    : series.is_steady && (series.steps >= LONG_SERIES ||
                                           (series.steps && series.most / WORKING_DAYS > usual));
            is_label |= (meaning & MEANS_MEASURE && series.least > usual) ||
                        (meaning & MEANS_SERIES && column == reading->left + 1 &&
                         body_size(reading) > 2 && holds_texts(reading, reading->left) &&
                         rows_recur(reading, reading->left) && !rows_recur(reading, column));
            bool weighs = meaning & MEANS_WEIGHT &&
                          (reading->dialect->has_budget || series.most / WORKING_DAYS > usual) &&
                          !count_role(reading, ROLE_WEIGHT);
            if (reading->columns[column].is_stated || !(is_large || is_label || weighs) ||
                notes++ >= MOST_NOTES)
                continue;
            handle_t handle = handle_of(reading, column);
            note_at(top_place(reading),
                    "the numbers under \"%.*s\" are read as counts, but may be %s",
                    EXCERPT(heading(reading, column)), weighs ? "weights" : "labels");
            if (column == reading->left && !weighs)
                offer("names yes");
            offer("%s-column %s", weighs ? "weight" : "skip", handle.text);
            confirm("format wide\tcount-column %s", handle.text);
        }
}

static void check_single_symbol(const reading_t *reading, size_t names)
{
    if (reading->columns[names].is_stated || body_size(reading) < 2 ||
        heading_means(reading, names, MEANS_SERIES | MEANS_PERIOD))
        return;
    note_at(top_place(reading), "each row is read as a scenario, though there is only one symbol");
    offer("symbol-column %s", handle_of(reading, names).text);
    confirm("format wide");
}

/* Months and weekdays can be symbols, so a few of them need a corner that speaks of symbols. */
static void find_direction(reading_t *reading, size_t names)
{
    size_t columns = count_role(reading, ROLE_COUNT), series = 0, dates = 0;
    EACH_COLUMN (reading, column)
        if (role_of(reading, column) == ROLE_COUNT) {
            columns -= !heading(reading, column).size;
            series += heads_a_series(reading, column);
            dates += is_digit(*heading(reading, column).start);
        }
    if (names == NO_COLUMN || heading_means(reading, names, MEANS_SCENARIO) ||
        holds_calendar(reading, names))
        return;
    if (columns < 2) {
        check_single_symbol(reading, names);
        return;
    }
    bool has_symbols = heading_means(reading, names, MEANS_ANY_SYMBOL);
    reading->is_transposed =
        series == columns && !heading_means(reading, names, MEANS_ANY_SCENARIO) &&
        (has_symbols || dates == columns || columns >= WORKING_DAYS) &&
        !count_role(reading, ROLE_WEIGHT) && !reading->columns[names].is_stated;
    if (reading->is_transposed || 2 * series > columns ||
        heading_means(reading, names, MEANS_ANY_SYMBOL | MEANS_CONTENT)) {
        note_at(top_place(reading), "each %s is read as a scenario",
                reading->is_transposed ? "column" : "row");
        offer("%s", reading->is_transposed ? "format wide" : "transpose");
        confirm("%s", reading->is_transposed ? "transpose" : "format wide");
    }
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

/* The column that says what a row is about, or NO_COLUMN. */
static size_t find_names(const reading_t *reading)
{
    size_t best = NO_COLUMN, most = 0;
    bool transposes = reading->dialect->transpose;
    EACH_COLUMN (reading, column) {
        role_t role = role_of(reading, column);
        size_t rank =
            role == ROLE_SYMBOL ? 5
            : transposes && is_label(reading, column) &&
                    heading_means(reading, column, MEANS_ANY_SYMBOL)
                ? 4
            : role == ROLE_NAME && reading->columns[column].is_stated ? (transposes ? 1 : 3)
            : role == ROLE_NAME ||
                    (is_label(reading, column) && !heading_means(reading, column, MEANS_REMARK))
                ? 2
                : 0;
        best = rank > most ? column : best;
        most = rank > most ? rank : most;
    }
    return best;
}

bool read_as_wide(reading_t *reading)
{
    const dialect_t *dialect = reading->dialect;
    reading->format = FORMAT_WIDE;
    reading->has_header = dialect->header != CHOICE_NO;
    reading->is_transposed = dialect->transpose;
    find_numbered_names(reading);
    EACH_COLUMN (reading, column)
        if (role_of(reading, column) == ROLE_OPEN && !is_label(reading, column))
            reading->columns[column].role = ROLE_COUNT;
    find_decimal(reading);
    find_total_columns(reading);
    size_t names = find_names(reading);
    if (!dialect->transpose && dialect->format != FORMAT_WIDE && reading->has_header)
        find_direction(reading, names);
    if (!reading->is_transposed)
        check_counts(reading);
    if (names != NO_COLUMN && names != reading->left && !reading->columns[names].is_stated &&
        !reading->is_transposed)
        note_column(reading, names, "the scenarios' names", "symbol", "scenario");
    size_t symbols = count_role(reading, ROLE_SYMBOL);
    /* In a transposed table, rows that share a symbol belong to different scenarios. */
    bool keeps_labels = reading->is_transposed && names != NO_COLUMN &&
                        rows_recur(reading, names) != (next_column(reading, is_key, 0) < names);
    EACH_COLUMN (reading, column) {
        column_t *cells = &reading->columns[column];
        if (column == names)
            cells->role = reading->is_transposed ? ROLE_SYMBOL : ROLE_NAME;
        else if (cells->role == ROLE_OPEN)
            cells->role = keeps_labels && column < names ? ROLE_NAME : ROLE_SKIP;
    }
    close_roles(reading, ROLE_COUNT);
    return refuse_flag(
               reading, symbols > dialect->transpose, "symbol-column",
               "a wide table has its symbols in the header, or with --transpose in one column") &&
           refuse_flag(reading, dialect->transpose && count_role(reading, ROLE_WEIGHT),
                       "weight-column", "a transposed table has no row for a scenario") &&
           refuse_flag(reading, dialect->transpose && names == NO_COLUMN, "transpose",
                       "no column holds the symbols") &&
           refuse_flag(reading, dialect->counts == CHOICE_YES, "counts yes",
                       "a wide table has its counts in cells of their own");
}
