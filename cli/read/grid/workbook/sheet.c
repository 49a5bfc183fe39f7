#include "read/grid/workbook/sheet.h"

#include <stdlib.h>
#include <string.h>

#include "base/unicode.h"
#include "read/grid/count.h"
#include "read/grid/workbook/archive.h"

typedef struct sheet_cell {
    uint32_t row, column;
    uint32_t start, size; /* in the texts */
} cell_t;

static bool fail_size(const sheet_t *sheet)
{
    return fail_at((place_t){sheet->file, 0},
                   "the sheet is larger than the limit of %d rows, %d columns, %d filled cells or "
                   "%d MiB of text",
                   MAX_SHEET_ROWS, MAX_SHEET_COLUMNS, MAX_SHEET_CELLS, MAX_UNPACKED_BYTES >> 20);
}

static bool fill(sheet_t *sheet, area_t area, cell_t cell)
{
    if (area.row + area.height > MAX_SHEET_ROWS || area.column + area.width > MAX_SHEET_COLUMNS ||
        area.height * area.width > MAX_SHEET_CELLS - sheet->cell_count)
        return fail_size(sheet);
    sheet->cells = grow(sheet->cells, &sheet->cell_capacity,
                        sheet->cell_count + (size_t)(area.height * area.width), sizeof cell);
    for (cell.row = (uint32_t)area.row; area.width && cell.row < area.row + area.height; cell.row++)
        for (cell.column = (uint32_t)area.column; cell.column < area.column + area.width;
             cell.column++)
            sheet->cells[sheet->cell_count++] = cell;
    return true;
}

bool sheet_put(sheet_t *sheet, area_t area, span_t text)
{
    if (text.size > MAX_UNPACKED_BYTES - sheet->texts.size)
        return fail_size(sheet);
    text = trim(text);
    if (!text.size)
        return true;
    cell_t cell = {.start = (uint32_t)sheet->texts.size, .size = (uint32_t)text.size};
    buffer_append(&sheet->texts, text);
    /* A row stays on one line, so that a message's line is the sheet's row. */
    for (char *at = sheet->texts.bytes + cell.start; (at = strpbrk(at, "\t\r\n"));)
        *at = *at == '\t' ? ' ' : '\v';
    return fill(sheet, area, cell);
}

void sheet_merge(sheet_t *sheet, area_t area)
{
    sheet->merges =
        grow(sheet->merges, &sheet->merge_capacity, sheet->merge_count + 1, sizeof area);
    sheet->merges[sheet->merge_count++] = area;
}

bool sheet_fail_formula(const sheet_t *sheet, area_t cell)
{
    return fail_at((place_t){sheet->file, (size_t)cell.row + 1},
                   "the formula in column %zu has no stored value; open the workbook in a "
                   "spreadsheet program and save it",
                   (size_t)cell.column + 1);
}

static span_t text_of(const sheet_t *sheet, const cell_t *cell)
{
    return (span_t){sheet->texts.bytes + cell->start, cell->size};
}

static int compare_places(const void *first, const void *second)
{
    const cell_t *a = first, *b = second;
    return a->row != b->row ? (a->row > b->row) - (a->row < b->row)
                            : (a->column > b->column) - (a->column < b->column);
}

/* Of the cells in one place the oldest text comes first: a merge hides what it covers. */
static int compare_cells(const void *first, const void *second)
{
    const cell_t *a = first, *b = second;
    int order = compare_places(a, b);
    return order ? order : (a->start > b->start) - (a->start < b->start);
}

static void sort_cells(sheet_t *sheet)
{
    size_t sorted = 1;
    while (sorted < sheet->cell_count &&
           compare_cells(sheet->cells + sorted - 1, sheet->cells + sorted) < 0)
        sorted++;
    if (sorted < sheet->cell_count)
        qsort(sheet->cells, sheet->cell_count, sizeof(cell_t), compare_cells);
}

/* A merged cell holds for each of its rows. Across columns only a count does, since a text there is
 * a title or a heading over several others. */
static bool fill_merge(sheet_t *sheet, area_t area, size_t sorted)
{
    cell_t corner = {.row = (uint32_t)area.row, .column = (uint32_t)area.column};
    const cell_t *found = bsearch(&corner, sheet->cells, sorted, sizeof corner, compare_places);
    if (!found)
        return true;
    bool starts_row = found == sheet->cells || found[-1].row != found->row;
    if (area.width > 1 && (starts_row || parse_count(text_of(sheet, found)).kind == COUNT_TEXT))
        return true;
    return fill(sheet, area, *found);
}

static void write_cell(buffer_t *text, span_t cell)
{
    bool quoted =
        *cell.start == '"' || (*cell.start == '#' && cell.size > 1 && cell.start[1] != ' ');
    if (!quoted) {
        buffer_append(text, cell);
        return;
    }
    buffer_append_byte(text, '"');
    for (const char *at = cell.start; at < cell.start + cell.size; at++)
        buffer_append(text, *at == '"' ? span_of("\"\"") : (span_t){at, 1});
    buffer_append_byte(text, '"');
}

bool sheet_write(sheet_t *sheet, buffer_t *text, char *separator)
{
    sort_cells(sheet);
    for (size_t i = 0, sorted = sheet->cell_count; i < sheet->merge_count; i++)
        if (!fill_merge(sheet, sheet->merges[i], sorted))
            return false;
    sort_cells(sheet);
    const cell_t *end = sheet->cells + sheet->cell_count;
    for (const cell_t *cell = sheet->cells; cell < end; cell++)
        if (cell->column != sheet->cells->column)
            *separator = '\t';
    uint32_t row = 0, column = 0;
    for (const cell_t *cell = sheet->cells; cell < end; cell++) {
        if (cell > sheet->cells && compare_places(cell - 1, cell) == 0)
            continue;
        for (; row < cell->row; row++, column = 0)
            buffer_append_byte(text, '\n');
        for (; *separator && column < cell->column; column++)
            buffer_append_byte(text, '\t');
        (*separator ? write_cell : buffer_append)(text, text_of(sheet, cell));
        if (text->size > MAX_UNPACKED_BYTES)
            return fail_size(sheet);
    }
    return true;
}

void sheet_clear(sheet_t *sheet)
{
    free(sheet->cells);
    free(sheet->merges);
    free(sheet->texts.bytes);
    *sheet = (sheet_t){.file = sheet->file};
}

void append_number(buffer_t *text, const char *stored, int digits)
{
    size_t size = strlen(stored), start = text->size;
    if (strspn(stored, "0123456789") == size) {
        for (; size && size < (size_t)digits; size++)
            buffer_append_byte(text, '0');
        buffer_append(text, span_of(stored));
        return;
    }
    char *end = NULL;
    double value = strtod(stored, &end);
    if (*end)
        buffer_append(text, span_of(stored));
    else /* 15 digits hide the error of a formula such as 0.1 * 30 */
        buffer_format(text, "%.15g", value);
    if (parse_count((span_t){text->bytes + start, text->size - start}).kind == COUNT_AMBIGUOUS)
        buffer_append_byte(text, '0'); /* a fraction, not thousands */
}
