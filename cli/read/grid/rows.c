#include "read/grid/rows.h"

#include <stdlib.h>
#include <string.h>

#include "base/unicode.h"
#include "read/grid/count.h"
#include "read/grid/outline.h"
#include "read/grid/separator.h"

rows_t rows_open(const source_t *source, char separator, syntax_t syntax)
{
    rows_t rows = {.source = source,
                   .syntax = syntax,
                   .separator = separator,
                   .at = source->text.bytes,
                   .line = 1};
    if (syntax < SYNTAX_FLAG && !source->separator && declared_separator(source)) {
        rows.at = strchr(rows.at, '\n') + 1;
        rows.line++;
    }
    return rows;
}

bool rows_close(rows_t *rows)
{
    free(rows->cells);
    free(rows->unquoted);
    return !rows->failed;
}

span_t rows_cell(const rows_t *rows, size_t column)
{
    return column < rows->count ? rows->cells[column] : span_of("");
}

bool rows_is_quoted(const rows_t *rows, span_t cell)
{
    return (uintptr_t)cell.start - (uintptr_t)rows->unquoted < rows->unquoted_size;
}

static place_t here(const rows_t *rows)
{
    return (place_t){rows->source->name, rows->syntax == SYNTAX_FLAG ? 0 : rows->line};
}

static void stop(rows_t *rows, place_t place, const char *cause)
{
    rows->failed = true;
    if (!rows->silent)
        fail_at(place, "%s", cause);
}

static void note_once(const rows_t *rows, bool *noted, place_t place, const char *doubt)
{
    if (!*noted && !rows->silent)
        note_at(place, "%s", doubt);
    *noted = true;
}

static inline const char *skip_padding(const rows_t *rows, const char *at)
{
    if (is_ascii(*at) && *at > ' ')
        return at;
    while (*at != '\n' && (*at != rows->separator || *at == ' ') && space_size(at))
        at += space_size(at);
    return at;
}

static const char *cell_end(const rows_t *rows, const char *at)
{
    char separator = rows->separator;
    if (separator == ' ')
        while ((is_ascii(*at) && *at > ' ') || !space_size(at))
            at++;
    else
        while (*at != separator && *at != '\n')
            at++;
    return at;
}

static void keep(rows_t *rows, span_t text)
{
    memcpy(rows->unquoted + rows->unquoted_size, text.start, text.size);
    rows->unquoted_size += text.size;
    rows->unquoted[rows->unquoted_size] = '\0';
}

/* Reads from an opening quote to just past the closing one. */
static span_t read_quoted(rows_t *rows)
{
    if (!rows->unquoted) /* never moved, since the cells point into it */
        rows->unquoted = allocate(rows->source->text.size + 1, 1);
    place_t opened = here(rows);
    const char *text = rows->unquoted + rows->unquoted_size, *at = rows->at + 1;
    for (bool closed = false; !closed;) {
        const char *quote = strchr(at, '"');
        if (!quote) {
            stop(rows, opened, "an open quote is never closed; write a lone quote as \"\"\"\"");
            return span_of("");
        }
        closed = quote[1] != '"';
        keep(rows, span_between(at, quote + !closed));
        at = quote + 1 + !closed;
    }
    for (; rows->at < at; rows->at++)
        rows->line += *rows->at == '\n';
    if (rows->line > opened.line && rows->syntax < SYNTAX_TABLE)
        note_once(rows, &rows->noted_break, opened,
                  "a quoted cell runs over several lines; is a closing quote missing?");
    return span_between(text, rows->unquoted + rows->unquoted_size);
}

static span_t read_cell(rows_t *rows)
{
    const char *start = rows->at;
    if (*start != '"' || rows->syntax == SYNTAX_PLAIN) {
        rows->at = cell_end(rows, start);
        return trim(span_between(start, rows->at));
    }
    place_t opened = here(rows);
    span_t cell = read_quoted(rows);
    if (rows->failed)
        return cell;
    const char *end = cell_end(rows, rows->at);
    span_t rest = trim(span_between(rows->at, end));
    rows->at = end;
    if (rest.size && *rest.start != '*')
        stop(rows, opened,
             "an open quote is closed in the middle of a cell; close it at the cell's end, and "
             "double any quote inside");
    keep(rows, rest);
    cell.size += rest.size;
    return trim(cell);
}

static bool ends_name(const rows_t *rows, const char *at)
{
    if (*at != ':' || (at[1] != rows->separator && !space_size(at + 1)))
        return false;
    const char *next = at + 1 + strspn(at + 1, " "), *end = next + strspn(next, "0123456789");
    return rows->syntax == SYNTAX_LIST || end == next ||
           (*end != '\n' && (*end != rows->separator || *end == ' '));
}

static void read_quoted_name(rows_t *rows)
{
    const char *start = rows->at;
    size_t line = rows->line, unquoted_size = rows->unquoted_size;
    span_t name = read_quoted(rows);
    if (rows->failed)
        return;
    if (ends_name(rows, rows->at)) {
        rows->name = trim(name);
        rows->at++;
        return;
    }
    if (strstr(name.start, ": ") && *rows->at != '*')
        note_once(rows, &rows->noted_name, rows->place,
                  "the first cell is quoted, so what stands before its colon is part of a symbol; "
                  "a name goes outside the quotes");
    rows->at = start;
    rows->line = line;
    rows->unquoted_size = unquoted_size;
}

static void read_name(rows_t *rows)
{
    const char *start = rows->at;
    if (*start == '"') {
        read_quoted_name(rows);
        return;
    }
    bool spaced = rows->separator == ' ';
    for (const char *at = start; *at != '\n' && *at != (spaced ? '"' : rows->separator); at++)
        if (at > start && ends_name(rows, at) && !(spaced && at[-1] == ' ')) {
            rows->name = trim(span_between(start, at));
            rows->at = at + 1;
            return;
        }
}

static bool read_outline_name(rows_t *rows)
{
    const char *end = rows->source->has_outline ? strpbrk(rows->at, "\r\n") : NULL;
    if (!end || *end != '\r')
        return false;
    rows->name = trim(span_between(rows->at, end));
    rows->at = end + 1;
    return true;
}

/* Of a table drawn with bars. */
static bool skip_rule(rows_t *rows)
{
    span_t line = span_between(rows->at, strchr(rows->at, '\n'));
    bool found = span_find(line, "--") && is_rule(line);
    rows->at = found ? span_end(line) : rows->at;
    return found;
}

/* A spreadsheet's error value is no comment, nor in a table a heading # or a number #1. */
static bool skip_comment(rows_t *rows)
{
    const char *at = rows->at;
    if (*at != '#' || rows->syntax >= SYNTAX_FLAG)
        return rows->separator == '|' && skip_rule(rows);
    const char *end = cell_end(rows, at);
    if ((rows->syntax == SYNTAX_TABLE && (is_digit(at[1]) || at[1] == rows->separator)) ||
        is_spreadsheet_error(trim(span_between(at, end))))
        return false;
    rows->at = strchr(at, '\n');
    bool may_be_cell =
        at[1] == ' ' ? rows->source->is_spreadsheet && is_digit(at[2]) : at[1] != '#';
    if (is_digit(at[1]) || (may_be_cell && end < rows->at))
        note_once(rows, &rows->noted_comment, rows->place,
                  "lines that start with # are comments; quote a first cell that starts with #");
    return true;
}

static void read_cells(rows_t *rows)
{
    const char separator = rows->separator;
    for (size_t count = 0;;) {
        const char *start = rows->at = skip_padding(rows, rows->at), *end = start;
        if (*start == '\n')
            return;
        if (count == rows->capacity)
            rows->cells = grow(rows->cells, &rows->capacity, count + 1, sizeof *rows->cells);
        /* Most cells are visible ASCII alone, and need no trimming. */
        while (*end != separator && (signed char)*end > '"')
            end++;
        bool is_plain = *end == '\n' || *end == separator;
        rows->at = is_plain ? end : start;
        rows->cells[count] = is_plain ? (span_t){start, (size_t)(end - start)} : read_cell(rows);
        if (rows->failed)
            return;
        if (rows->cells[count++].size)
            rows->count = count;
        rows->at += *rows->at != '\n' && *rows->at == separator;
    }
}

bool rows_next(rows_t *rows)
{
    while (*rows->at && !rows->failed) {
        rows->place = here(rows);
        rows->name = (span_t){"", 0};
        rows->count = 0;
        if (!rows->keeps_texts)
            rows->unquoted_size = 0;
        bool is_named = read_outline_name(rows);
        rows->at = skip_padding(rows, rows->at);
        if (is_named || !skip_comment(rows)) {
            if (rows->syntax < SYNTAX_TABLE && !is_named)
                read_name(rows);
            if (!rows->failed)
                read_cells(rows);
        }
        if (rows->failed)
            break;
        rows->at++;
        rows->line++;
        if (rows->count || rows->name.size)
            return true;
    }
    return false;
}
