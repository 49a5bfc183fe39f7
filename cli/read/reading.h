/* A reading says how a file's rows make records: its format, and the role of each column. It comes
 * from the flags, then from the evidence in the first rows, and last from the words in them. */
#ifndef CLI_READING_H
#define CLI_READING_H

#include "base/symbols.h"
#include "read/dialect.h"
#include "read/grid/count.h"
#include "read/grid/grid.h"

#define NO_COLUMN SIZE_MAX

/* What is typed in cells is judged by so many of them. */
enum { JUDGED_ITEMS = 5000 };

typedef struct {
    role_t role;
    bool is_stated;
    uint16_t numbers, marks, texts; /* among its cells in the grid, below the top row */
    uint32_t made_heading;          /* of a wide table without a header: offset in made_headings */
} column_t;

typedef struct {
    source_t *source;
    const dialect_t *dialect;
    symbols_t *known; /* for a file of tiles: the symbols of the scenarios */

    grid_t grid;
    size_t top, left; /* the corner of the table, past a title and empty columns */

    format_t format; /* no guess, and not FORMAT_TABLE */
    char separator;  /* a line feed if each line is one cell */
    syntax_t syntax;
    bool had_outline, has_header, is_transposed;
    bool is_marked; /* a matrix of tiles that has marks, not numbers */
    bool is_own;    /* the CSV that mft writes for tiles */
    column_t *columns;
    size_t width;
    role_t rest;       /* of the columns beyond */
    const char *split; /* between the symbols in one cell, or NULL */
    unsigned styles;   /* of typed counts */
    char decimal;
    span_t yes, no;      /* the file's own words for 1 and 0 */
    bool has_headings;   /* a row with only a name heads the rows below it */
    bool has_titles;     /* a row without a count names the block below it */
    size_t *total_lines; /* to skip, in rising order */
    size_t total_count;
    buffer_t made_headings;
} reading_t;

/* Both note each doubt, and may rewrite the source. The reading must be freed even on failure. */
bool find_scenario_reading(reading_t *reading, source_t *source, const dialect_t *dialect);
bool find_tile_reading(reading_t *reading, source_t *source, const dialect_t *dialect,
                       symbols_t *known);
void reading_free(reading_t *reading);

static inline role_t role_of(const reading_t *reading, size_t column)
{
    return column < reading->width ? reading->columns[column].role : reading->rest;
}

/* The first column from `start` on with this role, or NO_COLUMN. */
size_t next_with_role(const reading_t *reading, role_t role, size_t start);
bool has_role(const reading_t *reading, role_t role);

/* The cell of the top row, whether or not that is a header. */
span_t heading(const reading_t *reading, size_t column);

/* The symbol or scenario for which a column of a wide table stands. */
span_t column_title(const reading_t *reading, size_t column);

/* How a flag would name the column: by its heading, quoted for a shell, or else by its number. */
typedef struct {
    char text[64];
} handle_t;
handle_t handle_of(const reading_t *reading, size_t column);

/* A cell of a table as a count, by the file's decimal mark and its words for yes and no. */
count_t count_in(const reading_t *reading, span_t cell);

/* The rows of the file, from the first below the header. */
rows_t open_body(const reading_t *reading, bool silent);

#endif
