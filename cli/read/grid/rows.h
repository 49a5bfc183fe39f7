/* Splits a text into rows of trimmed cells, with CSV quoting. Comments and empty rows are skipped.
 */
#ifndef CLI_ROWS_H
#define CLI_ROWS_H

#include "read/grid/source.h"

typedef enum {
    SYNTAX_LIST,    /* `name: ` may stand in front */
    SYNTAX_COUNTED, /* unless a number alone follows, as in `elf: 3` */
    SYNTAX_TABLE,   /* no names, and a row may start with # as in #1 */
    SYNTAX_CELLS,   /* no names */
    SYNTAX_FLAG,    /* nor comments */
    SYNTAX_PLAIN    /* nor any quotes */
} syntax_t;

typedef struct {
    /* The current row. Its last cell is not empty, and it has none only if it has a name. */
    span_t *cells;
    size_t count;
    span_t name;
    place_t place;

    bool failed;
    bool silent;      /* for a look ahead: no notes and no errors */
    bool keeps_texts; /* the texts of earlier rows stay valid until the rows are closed */

    const source_t *source;
    syntax_t syntax;
    char separator;
    const char *at;
    size_t line, capacity;
    char *unquoted; /* the row's quoted cells */
    size_t unquoted_size;
    bool noted_comment, noted_break, noted_name;
} rows_t;

/* A line feed as the separator leaves each line whole. */
rows_t rows_open(const source_t *source, char separator, syntax_t syntax);

/* False at the end of the text, or after an error, which sets `failed`. */
bool rows_next(rows_t *rows);

/* Empty past the row's end. */
span_t rows_cell(const rows_t *rows, size_t column);

bool rows_is_quoted(const rows_t *rows, span_t cell);

/* Returns whether there was no error. */
bool rows_close(rows_t *rows);

#endif
