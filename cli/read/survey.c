#include "read/survey.h"

#include <stdlib.h>
#include <string.h>

#include "base/unicode.h"
#include "read/grid/outline.h"

/* A file's format is judged by so many columns. */
enum { JUDGED_COLUMNS = 500 };

static bool is_stated_table(const dialect_t *dialect)
{
    return dialect->format >= FORMAT_TABLE && dialect->format <= FORMAT_LONG;
}

separators_t begin_reading(reading_t *reading, source_t *source, const dialect_t *dialect)
{
    *reading = (reading_t){.source = source, .dialect = dialect, .decimal = dialect->decimal};
    bool has_words = dialect->format == FORMAT_WORDS;
    if (!dialect->literal && !has_words)
        source_drop_marks(source);
    if (!dialect->literal && !source->separator && !is_stated_table(dialect) &&
        (has_words || !source->is_spreadsheet))
        reading->had_outline = remove_outline(source, has_words, dialect->prefix);
    /* A long list of words is not searched for separators that it will not be split at. */
    if (has_words && !source->is_spreadsheet && !dialect->statement_count &&
        dialect->names != CHOICE_YES && !dialect->separator)
        return (separators_t){0};
    separators_t separators = find_separator(source, dialect->separator);
    reading->separator = separators.chosen;
    return separators;
}

void note_separator(const reading_t *reading, separators_t separators)
{
    bool is_confirmed = reading->has_header && has_role(reading, ROLE_COUNT);
    if (separators.rival && !is_confirmed &&
        !(reading->split && *reading->split == separators.rival) &&
        reading->separator == separators.chosen)
        note_at(separators.rival_place,
                "the file is split at %s, so the %s here are part of a cell; %sseparator decides",
                separator_name(separators.chosen), separator_name(separators.rival),
                reading->dialect->prefix);
}

bool split_sheet_cells(reading_t *reading)
{
    static const char *const marks[] = {",", ";", " "};
    char separator = reading->dialect->separator;
    if (!separator || !reading->source->separator)
        return true;
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (*marks[i] == separator)
            reading->split = marks[i];
    return refuse_flag(reading, separator == '\t' || reading->format == FORMAT_WIDE, "separator",
                       "the cells of a workbook are apart already");
}

bool refuse_flag(const reading_t *reading, bool is_given, const char *flag, const char *reason)
{
    return !is_given || fail_at((place_t){reading->source->name, 0}, "%s%s does not apply: %s",
                                reading->dialect->prefix, flag, reason);
}

/* ---- The corner ---- */

/* Whether these rows have a count to the right of a column. */
static bool has_counts(const grid_t *grid, size_t row, size_t row_end, size_t column)
{
    for (; row < row_end; row++)
        for (size_t at = column + 1; at < grid->rows[row].width && at < JUDGED_COLUMNS; at++) {
            span_t cell = grid_cell(grid, row, at);
            if (parse_count(cell).kind != COUNT_TEXT || meaning_of(cell) & (MEANS_YES | MEANS_NO))
                return true;
        }
    return false;
}

/* A title is a lone cell, a label with its value, or a row that is narrower than the header below.
 */
static bool is_title(const grid_t *grid, size_t row)
{
    const grid_row_t *title = &grid->rows[row];
    if (row + 2 >= grid->row_count)
        return false;
    size_t next = row + 1;
    while (next + 1 < grid->row_count && grid->rows[next].filled == 1)
        next++;
    const grid_row_t *below = &grid->rows[next];
    span_t first = grid_cell(grid, row, title->margin);
    if (title->filled == 2 && first.size && span_end(first)[-1] == ':' &&
        grid_width(grid, next) > title->width)
        return true;
    if (title->filled == 1)
        return below->filled > 1 && title->margin <= below->margin + 1 &&
               (title->margin <= below->margin || below->width > title->width);
    return title->filled < below->filled && below->width >= grid_width(grid, next) &&
           !has_counts(grid, next, next + 1, below->margin) &&
           has_counts(grid, next + 1, grid->row_count, below->margin);
}

/* ---- Stated roles ---- */

static size_t count_headings(const grid_t *grid, size_t row, span_t wanted, size_t *column)
{
    size_t matches = 0;
    for (size_t at = 0; row < grid->row_count && at < grid->rows[row].width; at++)
        if (is_same_text(grid_cell(grid, row, at), wanted)) {
            *column = at;
            matches++;
        }
    return matches;
}

/* The first heading that a flag names shows which row is the header. */
static bool find_heading(reading_t *reading, statement_t statement, size_t *column)
{
    const char *prefix = reading->dialect->prefix;
    span_t wanted = span_of(statement.column);
    if (reading->dialect->header == CHOICE_NO)
        return fail("%s%s takes a number with %sheader no", prefix, statement.flag, prefix);
    size_t matches = count_headings(&reading->grid, reading->top, wanted, column);
    for (size_t row = 0; !matches && !reading->has_header && row <= MAX_TITLE_ROWS; row++)
        if ((matches = count_headings(&reading->grid, row, wanted, column)))
            reading->top = row;
    reading->has_header = true;
    return matches == 1 ||
           fail_at(top_place(reading), "%s has the heading \"%.*s\"; %s%s also takes a number",
                   matches ? "more than one column" : "no column", EXCERPT(wanted), prefix,
                   statement.flag);
}

/* A number is a position, or else a heading such as 2026. */
static bool find_column(reading_t *reading, statement_t statement, size_t *column)
{
    const char *text = statement.column;
    if (text[strspn(text, "0123456789")])
        return find_heading(reading, statement, column);
    unsigned long long number = strtoull(text, NULL, 10);
    *column = (size_t)number - 1;
    if (number >= 1 && number <= reading->width)
        return true;
    if (count_headings(&reading->grid, reading->top, span_of(text), column))
        return find_heading(reading, statement, column);
    return fail_at((place_t){reading->source->name, 0},
                   "%s%s: there is no column %s; split at %s, the columns run from 1 to %zu",
                   reading->dialect->prefix, statement.flag, text,
                   separator_name(reading->separator), reading->width);
}

static bool state_role(reading_t *reading, size_t at, role_t role, const char *flag)
{
    column_t *column = &reading->columns[at];
    if (column->is_stated && column->role != role)
        return fail("%s%s: another flag has given column %zu another role",
                    reading->dialect->prefix, flag, at + 1);
    *column = (column_t){.role = role, .is_stated = true};
    return true;
}

static bool place_statements(reading_t *reading)
{
    const dialect_t *dialect = reading->dialect;
    for (size_t i = 0, column = 0; i < dialect->statement_count; i++) {
        statement_t statement = dialect->statements[i];
        if (!find_column(reading, statement, &column) ||
            !state_role(reading, column, statement.role, statement.flag))
            return false;
    }
    return count_role(reading, ROLE_WEIGHT) <= 1 ||
           fail("only one column can hold the %s", reading->known ? "tiles' counts" : "weights");
}

/* The first column is the first that no flag has set aside. */
static bool place_names(reading_t *reading)
{
    size_t first = reading->left;
    while (role_of(reading, first) == ROLE_WEIGHT || role_of(reading, first) == ROLE_SKIP)
        first++;
    reading->left = first;
    if (reading->dialect->names == CHOICE_NO && role_of(reading, first) == ROLE_NAME)
        return state_role(reading, first, ROLE_OPEN, "names no");
    return reading->dialect->names != CHOICE_YES || first >= reading->width ||
           state_role(reading, first, ROLE_NAME, "names yes");
}

/* ---- Columns ---- */

void profile_columns(reading_t *reading, bool all)
{
    for (size_t at = 0; at < reading->width && (all || at < JUDGED_COLUMNS); at++) {
        column_t *column = &reading->columns[at];
        column->numbers = column->marks = column->texts = 0;
        EACH_ROW (reading, row) {
            span_t cell = cell_at(reading, row, at);
            if (!cell.size)
                continue;
            /* Among many texts, a yes or no is a text too. */
            count_t count = column->texts > 2 ? parse_count(cell) : count_in(reading, cell);
            if (is_number(count) || is_spreadsheet_error(cell))
                column->numbers++;
            else if (count.kind == COUNT_MARK)
                column->marks++;
            else if (!span_equals(cell, heading(reading, at)) || !(column->numbers + column->marks))
                column->texts++;
        }
    }
}

bool survey(reading_t *reading, syntax_t syntax, bool may_have_title)
{
    grid_t *grid = &reading->grid;
    /* Between spaces, a # is far more often a comment than the heading of row numbers. */
    if (syntax == SYNTAX_TABLE && reading->separator == ' ' && !is_stated_table(reading->dialect))
        syntax = SYNTAX_CELLS;
    grid_load(grid, reading->source, reading->separator, reading->syntax = syntax);
    reading->top = 0;
    reading->has_header = false;
    reading->yes = reading->no = span_of("");
    while (may_have_title && !reading->dialect->literal && reading->top < MAX_TITLE_ROWS &&
           is_title(grid, reading->top))
        reading->top++;
    reading->width = grid_width(grid, 0);
    free(reading->columns);
    /* One more, for `left` if the flags have set every column aside. */
    reading->columns = allocate(reading->width + 1, sizeof *reading->columns);
    if (!grid->row_count) /* reading the rows will say why */
        return true;
    if (!place_statements(reading))
        return false;
    reading->left = reading->width;
    for (size_t row = reading->top; row < grid->row_count; row++)
        if (grid->rows[row].filled && grid->rows[row].margin < reading->left)
            reading->left = grid->rows[row].margin;
    if (!place_names(reading))
        return false;
    profile_columns(reading, false);
    return true;
}

place_t top_place(const reading_t *reading)
{
    return (place_t){reading->source->name, reading->grid.rows[reading->top].line};
}

span_t cell_at(const reading_t *reading, size_t row, size_t column)
{
    return grid_cell(&reading->grid, row, column);
}

size_t body_size(const reading_t *reading)
{
    return reading->grid.row_count - reading->top - (reading->grid.row_count > 0);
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

size_t count_role(const reading_t *reading, role_t role)
{
    size_t count = 0;
    for (size_t column = 0; column < reading->width; column++)
        count += reading->columns[column].role == role;
    return count;
}

void close_roles(reading_t *reading, role_t role)
{
    for (size_t column = 0; column < reading->width; column++)
        if (reading->columns[column].role == ROLE_OPEN)
            reading->columns[column].role = role;
    reading->rest = role;
}
