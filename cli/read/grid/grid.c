#include "read/grid/grid.h"

#include <stdlib.h>

/* Wide files are judged by fewer rows, but by enough to pass a title. */
enum { GRID_CELLS = 20000, LEAST_ROWS = 6 };

static void add_row(grid_t *grid, const rows_t *rows)
{
    grid_row_t *row = &grid->rows[grid->row_count++];
    *row = (grid_row_t){rows->name, rows->place.line, grid->cell_count, rows->count, 0, 0};
    grid->cells = grow(grid->cells, &grid->cell_capacity, grid->cell_count + rows->count,
                       sizeof *grid->cells);
    for (size_t column = 0; column < rows->count; column++) {
        row->filled += rows->cells[column].size > 0;
        row->margin += row->filled == 0;
        grid->cells[grid->cell_count++] = rows->cells[column];
    }
}

void grid_load(grid_t *grid, const source_t *source, char separator, syntax_t syntax)
{
    const rows_t *last = &grid->reader;
    if (last->source == source && last->separator == separator && last->syntax == syntax)
        return;
    rows_close(&grid->reader);
    grid->reader = rows_open(source, separator, syntax);
    grid->row_count = grid->cell_count = 0;
    grid->reader.silent = grid->reader.keeps_texts = true;
    while (grid->row_count < (grid->cell_count < GRID_CELLS ? GRID_ROWS : LEAST_ROWS) &&
           rows_next(&grid->reader))
        add_row(grid, &grid->reader);
}

void grid_free(grid_t *grid)
{
    free(grid->cells);
    rows_close(&grid->reader);
}

span_t grid_cell(const grid_t *grid, size_t row, size_t column)
{
    if (row >= grid->row_count || column >= grid->rows[row].width)
        return (span_t){"", 0};
    return grid->cells[grid->rows[row].first_cell + column];
}

size_t grid_width(const grid_t *grid, size_t row)
{
    size_t width = 0;
    for (; row < grid->row_count; row++)
        if (grid->rows[row].width > width)
            width = grid->rows[row].width;
    return width;
}

bool grid_has_gap(const grid_t *grid, size_t row)
{
    return row > 0 && row < grid->row_count && grid->rows[row].line > grid->rows[row - 1].line + 1;
}
