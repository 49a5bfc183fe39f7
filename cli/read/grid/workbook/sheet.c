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

static void sort_cells(sheet_t *sheet)
{
    size_t sorted = 1;
    while (sorted < sheet->cell_count &&
           compare_places(sheet->cells + sorted - 1, sheet->cells + sorted) < 0)
        sorted++;
    if (sorted < sheet->cell_count)
        qsort(sheet->cells, sheet->cell_count, sizeof(cell_t), compare_places);
}

/* The first of the sorted cells that is at this place or after it. */
static size_t find_cell(const sheet_t *sheet, size_t sorted, uint64_t row, uint64_t column)
{
    cell_t place = {.row = (uint32_t)row, .column = (uint32_t)column};
    size_t low = 0;
    while (low < sorted) {
        size_t middle = (low + sorted) / 2;
        if (compare_places(sheet->cells + middle, &place) < 0)
            low = middle + 1;
        else
            sorted = middle;
    }
    return low;
}

/* A merged cell hides the others of its area, and holds for each of its rows. Across columns only
 * a count does, since a text there is a title or a heading over several others. */
static bool apply_merge(sheet_t *sheet, area_t area, size_t sorted, size_t *steps)
{
    cell_t corner = {0};
    bool spreads = false;
    for (size_t at = find_cell(sheet, sorted, area.row, area.column);
         at < sorted && sheet->cells[at].row < area.row + area.height;) {
        cell_t *cell = sheet->cells + at++;
        if (++*steps > 4 * (size_t)MAX_SHEET_CELLS)
            return fail_size(sheet);
        if (cell->column - area.column >= area.width) {
            at = find_cell(sheet, sorted, cell->row + (cell->column > area.column), area.column);
            continue;
        }
        if (cell->row == area.row && cell->column == area.column) {
            corner = *cell;
            spreads = area.width == 1 || (cell > sheet->cells && cell[-1].row == cell->row &&
                                          parse_count(text_of(sheet, cell)).kind != COUNT_TEXT);
        }
        cell->size = 0;
    }
    return !corner.size ||
           fill(sheet, spreads ? area : (area_t){area.row, area.column, 1, 1}, corner);
}

static bool apply_merges(sheet_t *sheet)
{
    sort_cells(sheet);
    size_t kept = 0;
    for (size_t i = 0, sorted = sheet->cell_count, steps = 0; i < sheet->merge_count; i++)
        if (!apply_merge(sheet, sheet->merges[i], sorted, &steps))
            return false;
    for (size_t i = 0; i < sheet->cell_count; i++)
        if (sheet->cells[i].size)
            sheet->cells[kept++] = sheet->cells[i];
    sheet->cell_count = kept;
    sort_cells(sheet);
    return true;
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
    if (!apply_merges(sheet))
        return false;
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
