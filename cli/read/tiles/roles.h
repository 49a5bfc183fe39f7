/* The steps to the reading of a file of tiles. A text is known if it is a symbol of the scenarios.
 */
#ifndef CLI_READING_TILES_H
#define CLI_READING_TILES_H

#include "read/survey.h"

/* ---- known.c ---- */

bool is_one_letter(span_t text);

/* The known items of the body, if its cells are split at the mark, which may be NULL. */
size_t known_in_columns(const reading_t *reading, const char *mark);

/* Whether some cell has the mark, and it is no symbol. */
bool has_mark(const reading_t *reading, const char *mark);

/* The mark that shows more known items than `*most`, which it raises; or NULL. */
const char *find_mark(const reading_t *reading, size_t *most);

column_test_t has_symbols, has_known_heading, has_telling_heading, has_sides, has_tallies;

/* ---- tile_table.c ---- */

bool is_matrix(const reading_t *reading);
bool is_transposed_matrix(const reading_t *reading);
void read_as_matrix(reading_t *reading, bool is_transposed);

/* Notes a doubt. */
bool has_tile_header(const reading_t *reading);
void read_as_tile_table(reading_t *reading);
void gather_by_name(reading_t *reading);

#endif
