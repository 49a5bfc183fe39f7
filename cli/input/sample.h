/* The first rows of a file, kept in order to judge its shape. */
#ifndef CLI_SAMPLE_H
#define CLI_SAMPLE_H

#include "text/count.h"
#include "text/source.h"

enum { SAMPLE_ROWS = 500 };

typedef struct {
    size_t line;
    size_t first_cell, width;
    size_t margin, filled; /* the empty cells in front, and the cells that are not empty */
} sample_row_t;

typedef struct {
    sample_row_t rows[SAMPLE_ROWS];
    size_t row_count;
    size_t *cells; /* offsets in the text */
    size_t cell_count, cell_capacity;
    buffer_t text;
} sample_t;

/* How many cells of each sort lie in a rectangle. */
typedef struct {
    size_t numbers, marks, texts;
} tally_t;

void sample_take(sample_t *sample, const source_t *source, char separator);
void sample_free(sample_t *sample);

/* Empty outside the sample. */
span_t sample_cell(const sample_t *sample, size_t row, size_t column);

/* The ends are excluded, and may be SIZE_MAX. */
tally_t sample_tally(const sample_t *sample, size_t row, size_t row_end, size_t column,
                     size_t column_end);

/* The width of the widest row from this one on. */
size_t sample_width(const sample_t *sample, size_t row);

#endif
