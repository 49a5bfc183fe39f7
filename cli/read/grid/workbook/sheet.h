/* The cells of one sheet, collected in any order and then written as text. */
#ifndef CLI_SHEET_H
#define CLI_SHEET_H

#include "base/message.h"

enum { MAX_SHEET_ROWS = 1 << 24, MAX_SHEET_COLUMNS = 1 << 14, MAX_SHEET_CELLS = 10000000 };

/* Rows and columns count from 0. */
typedef struct {
    uint64_t row, column, height, width;
} area_t;

typedef struct {
    const char *file;
    struct sheet_cell *cells;
    size_t cell_count, cell_capacity;
    area_t *merges;
    size_t merge_count, merge_capacity;
    buffer_t texts;
    bool has_hidden_cells;
    area_t zero_formula; /* the first whose value is 0; without width if there is none */
} sheet_t;

/* Gives each cell of the area this text. */
bool sheet_put(sheet_t *sheet, area_t area, span_t text);
void sheet_merge(sheet_t *sheet, area_t area);

/* Reports a formula that no program has worked out. */
bool sheet_fail_formula(const sheet_t *sheet, area_t cell);

/* Writes rows of cells with a tab between them, and sets the separator. A sheet of one column
 * becomes plain lines, as if they had been typed. */
bool sheet_write(sheet_t *sheet, buffer_t *text, char *separator);

/* Frees the cells; the sheet can be used again. */
void sheet_clear(sheet_t *sheet);

#endif
