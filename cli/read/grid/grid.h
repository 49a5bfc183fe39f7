/* The first rows of a file, kept as evidence of how to read it. */
#ifndef CLI_GRID_H
#define CLI_GRID_H

#include "read/grid/rows.h"

enum { GRID_ROWS = 500 };

typedef struct {
    span_t name;
    size_t line;
    size_t first_cell, width;
    size_t margin, filled; /* the empty cells in front, and the cells that are not empty */
} grid_row_t;

/* Starts as {0}. */
typedef struct {
    grid_row_t rows[GRID_ROWS];
    size_t row_count;
    span_t *cells;
    size_t cell_count, cell_capacity;
    rows_t reader; /* owns the quoted cells */
} grid_t;

/* Replaces what the grid held, unless that was loaded in the same way: the source must not change
 * meanwhile. A fault in the text ends the grid in silence. */
void grid_load(grid_t *grid, const source_t *source, char separator, syntax_t syntax);
void grid_free(grid_t *grid);

/* Empty outside the grid. */
span_t grid_cell(const grid_t *grid, size_t row, size_t column);

/* The width of the widest row from this one on. */
size_t grid_width(const grid_t *grid, size_t row);

/* Whether an empty line or a comment stands above the row. */
bool grid_has_gap(const grid_t *grid, size_t row);

#endif
