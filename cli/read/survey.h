/* The evidence in a file's first rows, and the steps that turn it into a reading. The body is the
 * rows of the grid below the top one. */
#ifndef CLI_SURVEY_H
#define CLI_SURVEY_H

#include "base/texts.h"
#include "read/grid/separator.h"
#include "read/lexicon.h"
#include "read/reading.h"

enum { MAX_TITLE_ROWS = 10, LEAST_SERIES = 3, FIRST_YEAR = 1800, LAST_YEAR = 2100 };

/* Loops over the columns of the table, and over the rows of its body. */
#define EACH_COLUMN(reading, column)                                                               \
    for (size_t column = (reading)->left; (column) < (reading)->width; (column)++)
#define EACH_ROW(reading, row)                                                                     \
    for (size_t row = (reading)->top + 1; (row) < (reading)->grid.row_count; (row)++)

/* ---- survey.c: the grid, its corner and its columns ---- */

/* Starts a reading, and finds the separator. */
separators_t begin_reading(reading_t *reading, source_t *source, const dialect_t *dialect);

/* Loads the grid, places the stated roles and counts what each column holds. */
bool survey(reading_t *reading, syntax_t syntax, bool may_have_title);

/* Counts the cells again, or those of all columns if there are very many. */
void profile_columns(reading_t *reading, bool all);

/* Notes a second separator, unless the reading has a use for it or columns of counts. */
void note_separator(const reading_t *reading, separators_t separators);

/* In a workbook, a stated separator is the one between the symbols of a cell. */
bool split_sheet_cells(reading_t *reading);

/* Fails if a flag was given that the reading's format has no use for. */
bool refuse_flag(const reading_t *reading, bool is_given, const char *flag, const char *reason);

place_t top_place(const reading_t *reading);
span_t cell_at(const reading_t *reading, size_t row, size_t column);
size_t body_size(const reading_t *reading);
size_t filled_in(const reading_t *reading, size_t column);
bool heading_means(const reading_t *reading, size_t column, unsigned meaning);

/* These ask about columns whose role is open. A key has the texts that tell rows apart. */
bool holds_counts(const reading_t *reading, size_t column);
bool holds_texts(const reading_t *reading, size_t column);
bool is_key(const reading_t *reading, size_t column);

typedef bool column_test_t(const reading_t *reading, size_t column);
size_t count_columns(const reading_t *reading, column_test_t *test);
size_t next_column(const reading_t *reading, column_test_t *test, size_t start);
size_t count_role(const reading_t *reading, role_t role);

/* Gives the role to each column that has none. */
void close_roles(reading_t *reading, role_t role);

/* ---- evidence.c: how texts recur ---- */

/* Whether two rows of the body agree in all columns up to `last` that hold names or texts. */
bool rows_recur(const reading_t *reading, size_t last);

/* Whether a text is in this column and in another. */
bool column_crosses(const reading_t *reading, size_t column);

/* Whether a text of the top row is in the body. */
bool top_recurs(const reading_t *reading);

/* Whether a text occurs twice in the body from this column on. */
bool texts_recur(const reading_t *reading, size_t first);

/* How often the column's text changes from one row to the next. */
size_t count_changes(const reading_t *reading, size_t column);
bool holds_calendar(const reading_t *reading, size_t column);

/* The first of two or more headings such as `Token 1` and `Token 2`, or NO_COLUMN. */
size_t find_numbered_headings(const reading_t *reading);

/* ---- The steps ---- */

/* marks.c: a table's own words for yes and no, and its decimal mark. */
bool find_marks(reading_t *reading);
void find_decimal(reading_t *reading);

/* labels.c: numbers that name rather than count. */
void find_labels(reading_t *reading);

/* totals.c: among the open columns, and among the rows once all roles are known. */
void find_total_columns(reading_t *reading);
void find_total_rows(reading_t *reading);

/* typed.c: a cell of several symbols, and the styles of counts. */
typedef struct {
    const char *mark; /* NULL if no cell has any */
    bool is_common;   /* in half the cells */
    bool is_telling;  /* the items recur, or their number varies */
} split_t;
split_t find_split(const reading_t *reading, size_t column);
bool find_typed_counts(reading_t *reading);

/* table.c: whether a heading is a date, or like `Week 2`. */
column_test_t heads_a_series;

/* The roles of each format: table.c, long.c, list.c and words.c. A table's format may be set
 * beforehand. */
bool names_its_roles(const reading_t *reading);
bool read_as_table(reading_t *reading);
void find_long_header(reading_t *reading);
bool read_as_long(reading_t *reading);
bool read_as_list(reading_t *reading);
bool read_as_words(reading_t *reading, separators_t found);

/* list.c: each column lists the symbols of a record, under its name. */
bool read_by_columns(reading_t *reading);

/* list.c: takes a first row as the header by a flag, or by text above the weights. */
void find_plain_header(reading_t *reading);

/* blocks.c: sets has_headings if only the rows without symbols have names. Returns how many do. */
size_t find_headings(reading_t *reading);
void find_blocks(reading_t *reading);

/* prose.c: suggests --words, or a separator, where the symbols look like running text. */
void note_prose(const reading_t *reading);

#endif
