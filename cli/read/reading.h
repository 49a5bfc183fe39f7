/* A reading says how a file's rows make records: its format, and the role of each column. It comes
 * from the flags, and then from the first rows. The body is those rows below the top one. */
#ifndef CLI_READING_H
#define CLI_READING_H

#include "read/dialect.h"
#include "read/grid/count.h"
#include "read/grid/grid.h"
#include "read/grid/separator.h"
#include "read/lexicon.h"

#define NO_COLUMN SIZE_MAX

#define EACH_COLUMN(reading, column)                                                               \
    for (size_t column = (reading)->left; (column) < (reading)->width; (column)++)
#define EACH_ROW(reading, row)                                                                     \
    for (size_t row = (reading)->top + 1; (row) < (reading)->grid.row_count; (row)++)

enum { MAX_TITLE_ROWS = 10, LEAST_SERIES = 3, JUDGED_COLUMNS = 500, JUDGED_ITEMS = 5000 };

typedef struct {
    role_t role;
    bool is_stated;
    uint16_t numbers, marks, texts; /* among its cells in the body */
} column_t;

typedef struct {
    source_t source; /* borrowed, but for a text that has lost its outline */
    const dialect_t *dialect;
    separators_t separators;
    grid_t grid;
    size_t top, left; /* the corner of the table, past a title and empty columns */

    format_t format; /* no guess, and not FORMAT_TABLE */
    char separator;  /* a line feed if each line is one cell */
    syntax_t syntax;
    bool has_header, is_transposed;
    bool is_marked;   /* a matrix of marks, in which a row of numbers counts them */
    bool is_own;      /* a CSV file that mft wrote */
    bool has_actions; /* it is such a file of a result that fills tiles */
    bool is_exact;    /* it has the headings of such a file of tiles, so each cell is one side */
    bool has_blank_letters; /* they stand where the file has BLANK_MARK */
    bool has_side_columns;  /* of tiles to fill: an empty cell under side1 and so on is a blank */
    column_t *columns;
    size_t width;
    role_t rest;       /* of the columns beyond */
    const char *split; /* between the symbols in one cell, or NULL */
    char stated[2];    /* holds that mark, if it is the separator of a flag */
    unsigned styles;   /* of typed counts */
    char decimal;
    span_t yes, no;    /* the file's own words for 1 and 0 */
    bool has_headings; /* a row with only a name heads the rows below it */
    bool has_titles;   /* a row without a count names the block below it */
    bool has_leads;    /* the first row of a block names it */
} reading_t;

/* ---- reading.c: the start, the corner, and the roles that flags state ---- */

/* Takes off the outline, and finds the separator. The reading must then stay in its place. */
void begin_reading(reading_t *reading, source_t *source, const dialect_t *dialect);
void reading_free(reading_t *reading);

/* Loads the grid, places the stated roles and counts what each column holds. */
bool survey(reading_t *reading, syntax_t syntax, bool may_have_title);
void profile_columns(reading_t *reading, bool all);

/* Takes the top row as a header by a flag, or by a text above the weights. */
void find_plain_header(reading_t *reading);

/* Sets has_headings if only the rows without symbols have names. Returns how many do. */
size_t find_headings(reading_t *reading);

/* Each column lists the symbols of a record, under its name. */
bool read_by_columns(reading_t *reading);

/* Gives this role to each column that has none. */
void close_roles(reading_t *reading, role_t role);

/* They hold symbols, unless the user has named those that do. */
void close_symbol_roles(reading_t *reading);

/* Settles what concerns all formats, once the roles are known. */
bool end_reading(reading_t *reading);

/* Fails if a flag was given that the format has no use for. */
bool refuse_flag(const reading_t *reading, bool is_given, const char *flag, const char *reason);

/* ---- columns.c: questions about the grid ---- */

static inline role_t role_of(const reading_t *reading, size_t column)
{
    return column < reading->width ? reading->columns[column].role : reading->rest;
}

static inline span_t cell_at(const reading_t *reading, size_t row, size_t column)
{
    return grid_cell(&reading->grid, row, column);
}

/* The cell of the top row, whether or not that is a header. */
static inline span_t heading(const reading_t *reading, size_t column)
{
    return cell_at(reading, reading->top, column);
}

size_t next_with_role(const reading_t *reading, role_t role, size_t start);
size_t count_role(const reading_t *reading, role_t role);
place_t top_place(const reading_t *reading);
size_t body_size(const reading_t *reading);
size_t gaps_in_body(const reading_t *reading);
size_t filled_in(const reading_t *reading, size_t column);
bool heading_means(const reading_t *reading, size_t column, unsigned meaning);

/* Whether no row is wider than the top one. */
bool fits_header(const reading_t *reading);

/* How a flag names the column: by its heading, or else by its number. */
typedef struct {
    char text[64];
} handle_t;
handle_t handle_of(const reading_t *reading, size_t column);

/* Notes what the column is read as. The two flags, if any, would change and confirm that. */
void note_column(const reading_t *reading, size_t column, const char *what, const char *other,
                 const char *same);

/* The first three ask about open columns. A key has the texts that tell rows apart, and a series is
 * headed by a date or like `Week 2`. */
typedef bool column_test_t(const reading_t *reading, size_t column);
column_test_t holds_counts, holds_texts, is_key, holds_calendar, heads_a_series;
size_t count_columns(const reading_t *reading, column_test_t *test);
size_t next_column(const reading_t *reading, column_test_t *test, size_t start);

/* Whether two rows agree in this column, and in those before it that hold names or keys. */
bool rows_recur(const reading_t *reading, size_t last);

/* Whether a text of the first column is in another, and whether one of the top row is below it. */
bool first_column_crosses(const reading_t *reading);
bool top_recurs(const reading_t *reading);

/* The first of two or more headings such as `Token 1` and `Token 2`, or NO_COLUMN. */
size_t find_numbered_headings(const reading_t *reading);

/* ---- marks.c: how a table writes its counts ---- */

count_t count_in(const reading_t *reading, span_t cell);
bool find_marks(reading_t *reading);
void find_decimal(reading_t *reading);

/* ---- describe.c ---- */

/* Says on stderr how a file was read, so that a person sees a misreading at once. */
void describe_reading(const reading_t *reading, const char *outcome);

#endif
