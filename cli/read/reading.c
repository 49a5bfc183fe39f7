#include "read/reading.h"

#include <stdlib.h>
#include <string.h>

#include "read/grid/outline.h"

static bool is_stated_table(const dialect_t *dialect)
{
    return dialect->format >= FORMAT_TABLE && dialect->format <= FORMAT_LONG;
}

/* Words have no columns, so `--names yes` means those in front of a colon. */
static const char *name_mark_of(const source_t *source, const dialect_t *dialect)
{
    span_t text = trim(buffer_span(&source->text));
    bool is_named = dialect->format == FORMAT_WORDS && dialect->names == CHOICE_YES &&
                    !dialect->statement_count && !source->is_spreadsheet;
    if (is_named && dialect->header == CHOICE_YES)
        span_take(&text, '\n');
    text = trim(text);
    return is_named && span_find(span_take(&text, '\n'), ": ") ? ":" : dialect->name_mark;
}

void begin_reading(reading_t *reading, source_t *source, const dialect_t *dialect)
{
    bool has_words = dialect->format == FORMAT_WORDS;
    if (!dialect->literal && !has_words)
        source_drop_marks(source);
    *reading = (reading_t){.source = *source, .dialect = dialect, .decimal = dialect->decimal};
    bool is_typed = !dialect->literal && !source->separator && !is_stated_table(dialect);
    outline_t outline = {has_words,
                         is_typed && (has_words || !source->is_spreadsheet),
                         is_typed && !has_words,
                         dialect->header == CHOICE_YES,
                         dialect->format == FORMAT_BLOCKS && is_typed,
                         name_mark_of(source, dialect)};
    buffer_t text = {0};
    if ((reading->source.has_outline = remove_outline(source, outline, &text)))
        reading->source.text = text;
    /* A mark parts the cells if it is one byte and alone, and else the symbols within them. */
    char separator = dialect->separator;
    if (dialect->mark && !separator && !source->separator)
        separator = (char)(dialect->mark[1] ? '\n' : *dialect->mark);
    /* A long list of words is not searched for separators that it will not be split at. */
    if (!has_words || source->is_spreadsheet || dialect->statement_count || separator ||
        (dialect->names == CHOICE_YES && !outline.name_mark))
        reading->separators = find_separator(&reading->source, separator);
    reading->separator = reading->separators.chosen;
}

void reading_free(reading_t *reading)
{
    if (reading->source.has_outline)
        free(reading->source.text.bytes);
    grid_free(&reading->grid);
    free(reading->columns);
}

bool refuse_flag(const reading_t *reading, bool is_given, const char *flag, const char *reason)
{
    return !is_given || fail_at((place_t){reading->source.name, 0}, "%s%s does not apply: %s",
                                prefix_of(reading->dialect), flag, reason);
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

/* The first heading that a flag names shows which row is the header. A number is a position, or
 * else a heading such as 2026. Returns how many columns match. */
static size_t find_column(reading_t *reading, const char *text, size_t *column)
{
    unsigned long long number = text[strspn(text, "0123456789")] ? 0 : strtoull(text, NULL, 10);
    *column = (size_t)number - 1;
    if (number >= 1 && number <= reading->width)
        return 1;
    if (reading->dialect->header == CHOICE_NO)
        return 0;
    size_t matches = count_headings(&reading->grid, reading->top, span_of(text), column);
    for (size_t row = 0; !matches && !number && !reading->has_header && row <= MAX_TITLE_ROWS;
         row++)
        if ((matches = count_headings(&reading->grid, row, span_of(text), column)))
            reading->top = row;
    reading->has_header |= matches > 0;
    return matches;
}

static bool fail_column(const reading_t *reading, statement_t statement, size_t matches)
{
    const char *prefix = prefix_of(reading->dialect), *text = statement.column;
    if (!matches && !text[strspn(text, "0123456789")])
        return fail_at((place_t){reading->source.name, 0},
                       "%s%s: there is no column %s; split at %s, the columns run from 1 to %zu",
                       prefix, statement.flag, text, separator_name(reading->separator),
                       reading->width);
    if (reading->dialect->header == CHOICE_NO)
        return fail("%s%s takes a number with %sheader no", prefix, statement.flag, prefix);
    return fail_at(top_place(reading), "%s has the heading \"%.*s\"; %s%s also takes a number",
                   matches ? "more than one column" : "no column", EXCERPT(span_of(text)), prefix,
                   statement.flag);
}

static bool state_role(reading_t *reading, size_t at, role_t role, const char *flag)
{
    column_t *column = &reading->columns[at];
    if (column->is_stated && column->role != role)
        return fail("%s%s: another flag has given column %zu another role",
                    prefix_of(reading->dialect), flag, at + 1);
    *column = (column_t){.role = role, .is_stated = true};
    return true;
}

static bool place_statements(reading_t *reading)
{
    const dialect_t *dialect = reading->dialect;
    for (size_t i = 0, column = 0; i < dialect->statement_count; i++) {
        statement_t *statement = &dialect->statements[i];
        size_t matches = find_column(reading, statement->column, &column);
        if (!matches && dialect->is_shared)
            continue;
        if (matches != 1)
            return fail_column(reading, *statement, matches);
        statement->is_used = true;
        if (!state_role(reading, column, statement->role, statement->flag))
            return false;
    }
    return count_role(reading, ROLE_WEIGHT) <= 1 ||
           fail("only one column can hold the %s",
                dialect->is_for_tiles ? "tiles' counts" : "weights");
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
    return reading->dialect->names != CHOICE_YES ||
           reading->grid.rows[reading->grid.row_count - 1].name.size || first >= reading->width ||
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
    grid_load(grid, &reading->source, reading->separator, reading->syntax = syntax);
    reading->top = reading->left = 0;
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

void find_plain_header(reading_t *reading)
{
    span_t text = heading(reading, next_with_role(reading, ROLE_WEIGHT, 0));
    reading->has_header |= reading->dialect->header == CHOICE_YES;
    if (reading->has_header || reading->dialect->header == CHOICE_NO || !text.size ||
        parse_count(text).kind != COUNT_TEXT)
        return;
    reading->has_header = true;
    note_at(top_place(reading), "\"%.*s\" is no number, so this row is read as a header",
            EXCERPT(text));
    confirm("header yes");
}

size_t find_headings(reading_t *reading)
{
    const grid_t *grid = &reading->grid;
    size_t count = 0;
    for (size_t row = reading->top + reading->has_header; row < grid->row_count; row++) {
        if (grid->rows[row].name.size && grid->rows[row].width)
            return 0;
        count += !grid->rows[row].width && row + 1 < grid->row_count && grid->rows[row + 1].width;
    }
    reading->has_headings = count && !grid->rows[reading->top + reading->has_header].width &&
                            !reading->dialect->literal;
    return reading->has_headings ? count : 0;
}

bool read_by_columns(reading_t *reading)
{
    reading->format = FORMAT_LIST;
    reading->has_header = reading->is_transposed = true;
    close_roles(reading, ROLE_SYMBOL);
    return refuse_flag(reading,
                       reading->dialect->header == CHOICE_NO || count_role(reading, ROLE_WEIGHT) ||
                           count_role(reading, ROLE_NAME),
                       "transpose",
                       "columns of symbols need their names above them, and nothing beside them");
}

void close_symbol_roles(reading_t *reading)
{
    bool is_stated = count_role(reading, ROLE_SYMBOL);
    for (size_t column = 0; column <= reading->width; column++)
        reading->columns[column].is_stated |= is_stated;
    close_roles(reading, is_stated ? ROLE_SKIP : ROLE_SYMBOL);
}

void close_roles(reading_t *reading, role_t role)
{
    for (size_t column = 0; column < reading->width; column++)
        if (reading->columns[column].role == ROLE_OPEN)
            reading->columns[column].role = role;
    reading->rest = role;
}

/* It takes two of the three signs. */
static bool may_continue(span_t above, span_t line)
{
    span_t upper = trim(above), lower = trim(line);
    if (!upper.size || *upper.start == '#' || !lower.size || *lower.start == '#')
        return false;
    bool is_indented = lower.start - line.start > upper.start - above.start;
    bool follows_separator = strchr(",;", span_end(upper)[-1]);
    bool lacks_name = span_find(upper, ": ") && !span_find(line, ": ");
    return is_indented + follows_separator + lacks_name > 1;
}

static void check_continuation(const reading_t *reading)
{
    span_t rest = buffer_span(&reading->source.text), above = span_take(&rest, '\n');
    for (size_t at = 2; rest.size && at < GRID_ROWS; at++) {
        span_t line = span_take(&rest, '\n');
        if (may_continue(above, line)) {
            trace_at((place_t){reading->source.name, at},
                     "the line is read by itself, though it may continue the one above");
            return;
        }
        above = line;
    }
}

/* In a workbook, a stated separator is the one between the symbols of a cell. */
bool end_reading(reading_t *reading)
{
    const dialect_t *dialect = reading->dialect;
    separators_t found = reading->separators;
    if (found.rival && !(reading->has_header && count_role(reading, ROLE_COUNT)) &&
        !(reading->split && *reading->split == found.rival) && reading->separator == found.chosen &&
        !dialect->is_for_tiles) {
        note_at(found.rival_place, "the file is split at %s, so the %s here are part of a cell",
                separator_name(found.chosen), separator_name(found.rival));
        offer("separator %s", separator_flag(found.rival));
        confirm("separator %s", separator_flag(found.chosen));
    }
    if (reading->format == FORMAT_LIST && !dialect->format && !dialect->literal)
        check_continuation(reading);
    find_decimal(reading);
    bool is_sheet = dialect->separator && reading->source.separator;
    reading->stated[0] = dialect->separator;
    if (is_sheet || (dialect->mark && *dialect->mark != reading->separator))
        reading->split = dialect->mark ? dialect->mark : reading->stated;
    return refuse_flag(reading,
                       is_sheet && (dialect->separator == '\t' || reading->format == FORMAT_WIDE),
                       "separator", "the cells of a workbook are apart already");
}
