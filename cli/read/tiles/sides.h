/* Finds the sides in a line or cell by the symbols of the scenarios. A line is split at what stands
 * between such symbols, and what other marks set off at an end is a name or a count. */
#ifndef CLI_SIDES_H
#define CLI_SIDES_H

#include "base/texts.h"
#include "read/grid/item.h"
#include "read/tiles/reader.h"

typedef struct {
    reader_t *reader;
    const reading_t *reading;
    bool needs_digits; /* some symbol of the scenarios starts with one */
    char outer[2];     /* between the cells of a line that has stayed whole; else empty */
    char joins[16]; /* the first bytes of the marks between sides, and 1 for words such as `and` */
    char inner;     /* such a mark without any space around it, as in a-b; or 0 */
    bool splits, at_marks, at_spaces;
    bool has_bare_counts;
    bool has_numbering; /* as in `Cube 1 a b` above `Cube 2 c d` */
    bool has_words;     /* letters stand in words */
    size_t most_tokens; /* in a symbol, or 0 until that is learned */
    size_t block_line;  /* of the first word that is read as a tile, or 0 */
    texts_t names;      /* of the first tiles */
    size_t named_line;  /* of the last tile with a name in front */
    bool has_noted_name, has_noted_count, has_noted_blanks, has_skipped_heading;
    bool counts_blanks; /* a matrix has a column or row for them */
} sides_t;

/* A capital and then a small letter. */
bool is_capitalized(span_t word);

/* Whether a number is rather the digits on a tile, as 012345 is. */
bool is_spelled(const sides_t *sides, span_t number, bool follows_letter);

size_t count_sides(const sides_t *sides, span_t text);

/* Whether nothing but marks stands beside some symbol of the scenarios. */
bool lists_side(const sides_t *sides, span_t text);

/* Studies the cells that have the role of symbols. */
void learn_sides(sides_t *sides);

/* Each takes its part off the text. Without a count the style is 0. */
typed_t take_count(const sides_t *sides, span_t *text);
span_t take_name(const sides_t *sides, span_t *text);
span_t take_side(const sides_t *sides, span_t *text);

/* For a number in the text that is read as a count, but could be something else. */
void note_count(place_t place, span_t text);

/* stock.c */
bool is_stock(const sides_t *sides, const source_t *source);
bool read_stock(reader_t *reader, const source_t *source);
bool read_letters(reader_t *reader, const source_t *source);

/* roles.c, which hands what is no table to list.c. */
bool find_tile_roles(reading_t *reading, sides_t *sides);
bool is_numbered_heading(span_t cell, const char *word);
bool is_plain_list(const sides_t *sides);
bool read_as_tile_list(reading_t *reading, sides_t *sides);

/* blanks.c, for tiles to fill. The study comes once the roles are known. */
void study_blanks(reading_t *reading, sides_t *sides);
bool is_side_column(const reading_t *reading, size_t column);

/* kinds.c: a take_t for a sides_t. */
bool take_tiles(void *sides, const record_t *record);

/* exact.c, for records in which each item is one side. */
bool add_exact_side(const sides_t *sides, const item_t *item);
bool add_exact_tile(const sides_t *sides, const record_t *record, uint64_t count);

/* traces.c: notes a name that does not look like that of one tile. */
void check_name(sides_t *sides, span_t name);

/* Notes what a misread leaves in the kinds and symbols from these on. */
void check_tiles(const sides_t *sides, const source_t *source, uint32_t first,
                 uint32_t first_symbol);

#endif
