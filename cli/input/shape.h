/* Finds the format of a file, and the parts of a table. */
#ifndef CLI_SHAPE_H
#define CLI_SHAPE_H

#include "input/input.h"

#define NO_COLUMN SIZE_MAX

enum { MAX_TEXT_COLUMNS = 16, MAX_TITLE_ROWS = 10 };

typedef struct {
    dialect_t dialect; /* with a format that is no longer a guess */
    size_t title_rows;
    bool has_header;
    size_t name_column;
    size_t symbol_column;                              /* of a wide table: the first */
    size_t count_column;                               /* of a long table */
    size_t text_columns[MAX_TEXT_COLUMNS], text_count; /* of a wide table: no symbols */
} shape_t;

/* The dialect must have its separator. Notes what could be read in another way. */
shape_t find_shape(const source_t *source, dialect_t dialect);

#endif
