/* Tells a table of scenarios from a list. */
#include "read/grid/item.h"
#include "read/survey.h"

typedef struct {
    bool is_table;
    bool is_doubtful;
    bool is_long; /* the table, whether it is the reading or its rival */
    bool lacks_header;
} verdict_t;

/* The cells of the columns after the first, but for those of pure text. */
typedef struct {
    size_t numbers, marks, texts;
} body_t;

static body_t measure_body(const reading_t *reading, size_t first)
{
    body_t body = {0};
    for (size_t at = first; at < reading->width; at++) {
        const column_t *column = &reading->columns[at];
        if (column->role != ROLE_OPEN || (holds_texts(reading, at) && !column->numbers) ||
            (holds_texts(reading, at) && heading_means(reading, at, MEANS_NAME | MEANS_REMARK)))
            continue;
        body.numbers += column->numbers;
        body.marks += column->marks;
        body.texts += column->texts;
    }
    return body;
}

static bool is_solid(body_t body)
{
    return body.numbers > body.texts || body.numbers + body.marks > 4 * body.texts;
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
    return rows_recur(reading, reading->left) && !column_crosses(reading, reading->left);
}

static bool is_open(const reading_t *reading, size_t column)
{
    return role_of(reading, column) == ROLE_OPEN || role_of(reading, column) == ROLE_NAME;
}

/* The first row has numbers, so it is a header only if they are the symbols. */
static verdict_t judge_numbered(const reading_t *reading, body_t body, bool fits)
{
    size_t left = reading->left, texts = count_columns(reading, holds_texts);
    texts -= holds_texts(reading, left);
    if (count_columns(reading, is_open) == 3 && texts == 1 && is_solid(body))
        return (verdict_t){has_recurring_names(reading), true, true, true};
    if (texts || !is_solid(body) || !fits)
        return (verdict_t){0};
    if (reading->dialect->header != CHOICE_NO && has_numbered_header(reading))
        return (verdict_t){true, true, false, false};
    return (verdict_t){false, !body.texts, false, holds_texts(reading, left)};
}

/* Rows of symbols in which a few happen to be numbers or marks. */
static bool has_stray_counts(const reading_t *reading, body_t body)
{
    size_t texts = count_columns(reading, holds_texts), second = reading->left + 1;
    if (!body.numbers && top_recurs(reading) && column_crosses(reading, reading->left))
        return true;
    if (texts < 2 || count_columns(reading, holds_counts) >= texts)
        return false;
    return !body.numbers || (2 * body.numbers <= body_size(reading) &&
                             (column_crosses(reading, second) || texts > 2));
}

/* By a flag that only a table can obey. */
static bool is_told(const reading_t *reading)
{
    return has_role(reading, ROLE_SYMBOL) || has_role(reading, ROLE_COUNT) ||
           reading->dialect->transpose || reading->dialect->yes;
}

static bool has_stars(const reading_t *reading)
{
    size_t stars = 0;
    for (size_t row = reading->top; row < reading->grid.row_count; row++)
        for (size_t at = reading->left; at < reading->left + LEAST_SERIES; at++)
            stars += find_count(cell_at(reading, row, at), TYPED_STAR).style > 0;
    return 2 * stars > body_size(reading);
}

static verdict_t judge(const reading_t *reading)
{
    const dialect_t *dialect = reading->dialect;
    if (is_told(reading) || names_its_roles(reading))
        return (verdict_t){.is_table = true};
    span_t corner = heading(reading, reading->left);
    if (has_stars(reading) || (reading->separator == ' ' && span_find(corner, ":")))
        return (verdict_t){0};
    size_t left = reading->left;
    body_t body = measure_body(reading, left + 1);
    if (!body.numbers && !body.marks && !count_columns(reading, holds_texts))
        body = measure_body(reading, left);
    bool fits = grid_width(&reading->grid, reading->top) == reading->grid.rows[reading->top].width;
    if (next_column(reading, has_number_on_top, 0) != NO_COLUMN || dialect->header == CHOICE_NO) {
        verdict_t verdict = judge_numbered(reading, body, fits);
        if (verdict.is_table || verdict.is_doubtful || body.numbers)
            return verdict;
    } else if (is_solid(body) && !has_stray_counts(reading, body)) {
        return (verdict_t){true,
                           (!fits && !holds_texts(reading, left)) || reading->width == left + 1,
                           false, false};
    }
    if (count_columns(reading, is_open) == 2 && has_recurring_names(reading))
        return (verdict_t){role_of(reading, left) == ROLE_NAME && reading->has_header, true, true,
                           false};
    bool has_counts =
        body.numbers || (holds_counts(reading, left) && reading->columns[left].numbers &&
                         !is_number(parse_count(heading(reading, left))) &&
                         !heading_means(reading, left, MEANS_ANY_SCENARIO));
    return (verdict_t){false, fits && has_counts, false, false};
}

/* Any other file is typed by hand, and a table only if it has names and could be nothing else. */
static bool may_be_table(const reading_t *reading, verdict_t verdict)
{
    if (is_told(reading))
        return true;
    if (reading->separator == ' ')
        return false;
    if (reading->source->is_spreadsheet || reading->has_header)
        return true;
    return !verdict.is_doubtful && body_size(reading) > 1 && holds_texts(reading, reading->left) &&
           !span_find(cell_at(reading, reading->top + 1, reading->left), ": ");
}

static void note_rival(const reading_t *reading, verdict_t verdict, bool as_table)
{
    const char *list = "a list (rows of symbols)";
    const char *table = verdict.is_long ? "a table (rows of scenario,symbol[,count])"
                                        : "a table (counts under a header of symbols)";
    note_at(top_place(reading),
            "this is read as %s, but could be %s; --format list or --format table decides%s",
            as_table ? table : list, as_table ? list : table,
            verdict.lacks_header && !verdict.is_long
                ? ", and --format wide --header no reads the first row as counts too"
                : "");
}

/* Columns of symbols, with no counts to make a table of them. */
static bool has_lists_in_columns(const reading_t *reading)
{
    const dialect_t *dialect = reading->dialect;
    size_t columns = reading->width - reading->left;
    if (count_columns(reading, holds_counts) || has_role(reading, ROLE_COUNT) ||
        has_role(reading, ROLE_SYMBOL) || dialect->format != FORMAT_GUESS || !body_size(reading))
        return false;
    bool is_dated = reading->source->is_spreadsheet && !dialect->statement_count &&
                    dialect->header != CHOICE_NO && dialect->names == CHOICE_GUESS && columns > 1 &&
                    count_columns(reading, heads_a_series) == columns && !top_recurs(reading) &&
                    !is_calendar(cell_at(reading, reading->top + 1, reading->left));
    if (is_dated && !dialect->transpose)
        note_at(top_place(reading), "each column is read as a scenario, as with --transpose; "
                                    "--format list reads each row as one");
    return is_dated || dialect->transpose;
}

static bool read_as_list_or_table(reading_t *reading)
{
    format_t format = reading->dialect->format;
    if (!survey(reading, SYNTAX_TABLE, true) || !find_marks(reading))
        return false;
    if (has_lists_in_columns(reading))
        return read_by_columns(reading);
    verdict_t verdict = judge(reading);
    if (format != FORMAT_GUESS) {
        bool has_pairs =
            count_columns(reading, is_open) == 2 && !count_columns(reading, holds_counts);
        reading->format = format != FORMAT_TABLE         ? format
                          : verdict.is_long || has_pairs ? FORMAT_LONG
                                                         : FORMAT_GUESS;
        return read_as_table(reading);
    }
    bool as_table = verdict.is_table && may_be_table(reading, verdict);
    bool is_typed = !reading->source->is_spreadsheet && !is_told(reading) && !reading->has_header;
    bool is_telling = !verdict.is_doubtful || holds_texts(reading, reading->left);
    if (is_typed ? verdict.is_table && is_telling
                 : verdict.is_doubtful || verdict.is_table != as_table)
        note_rival(reading, verdict, as_table);
    reading->format = as_table && verdict.is_long ? FORMAT_LONG : FORMAT_GUESS;
    return as_table ? read_as_table(reading) : read_as_list(reading);
}

static bool check_flags(const reading_t *reading)
{
    const dialect_t *dialect = reading->dialect;
    format_t format = dialect->format;
    bool is_list = format == FORMAT_LIST || format == FORMAT_WORDS || format == FORMAT_BLOCKS;
    return refuse_flag(reading, dialect->ignore && format != FORMAT_WORDS, "ignore",
                       "it goes with --words") &&
           refuse_flag(reading, dialect->transpose && (is_list || format == FORMAT_LONG),
                       "transpose", "it goes with a wide table, or without --format") &&
           refuse_flag(reading, dialect->yes && is_list, "yes", "only a table has such cells");
}

bool find_scenario_reading(reading_t *reading, source_t *source, const dialect_t *dialect)
{
    separators_t separators = begin_reading(reading, source, dialect);
    if (!check_flags(reading))
        return false;
    if (dialect->format == FORMAT_WORDS)
        return read_as_words(reading, separators);
    bool is_list = dialect->format == FORMAT_LIST || dialect->format == FORMAT_BLOCKS;
    if (!(is_list ? read_as_list : read_as_list_or_table)(reading))
        return false;
    note_separator(reading, separators);
    find_total_rows(reading);
    return split_sheet_cells(reading);
}
