/* Reads the cells of one row by their roles. */
#ifndef CLI_ROW_H
#define CLI_ROW_H

#include "read/records.h"

typedef struct {
    const reading_t *reading;
    symbols_t *symbols;
    rows_t rows;

    /* Of the current row. In a transposed table, each item has its scenario's column. */
    record_t record;
    bool has_count; /* typed beside a symbol */

    item_t *items;
    size_t capacity;
    span_t *name_parts; /* by column */
    buffer_t name;
    bool noted_extra;
} row_t;

/* Fills the record from the current row of `rows`. */
bool read_row(row_t *row);
void row_free(row_t *row);

#endif
