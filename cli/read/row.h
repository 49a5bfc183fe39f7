/* Reads the cells of one row by their roles. */
#ifndef CLI_ROW_H
#define CLI_ROW_H

#include "read/records.h"

typedef struct {
    const reading_t *reading;
    symbols_t *symbols;
    rows_t rows;
    record_t record; /* of the current row */
    bool has_count;  /* typed beside a symbol */

    size_t capacity;
    struct place_in_row {
        uint32_t id; /* of the symbol that heads the column in a wide table */
        span_t name; /* its part of the name, which may stem from a row above */
        bool is_noted;
    } * columns;
    size_t names_end, notes; /* past the last column of names */
    buffer_t name, text;
} row_t;

/* The rows must be open. The row must be freed even after a failure. */
bool row_begin(row_t *row);
void row_free(row_t *row);

/* Fills the record from the current row of `rows`. */
bool read_row(row_t *row);

/* The symbol or scenario for which a column of a wide table stands; valid until the next call. */
span_t column_title(row_t *row, size_t column);

#endif
