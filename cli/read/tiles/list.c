/* Tiles without a header: one on each line, or one in each block of lines. */
#include <string.h>

#include "read/grid/outline.h"
#include "read/tiles/sides.h"

/* What no scenario needs is still a side if it holds no symbol, and is no count or markup. */
static bool may_be_side(const sides_t *sides, span_t cell)
{
    const symbols_t *known = sides->reader->known;
    if (sides->reading->separator == ' ')
        return known->letters && is_one_grapheme(cell) && !is_sign(cell) &&
               !span_is_one_of(cell, "x");
    if (known->letters)
        return is_one_grapheme(cell);
    return !count_sides(sides, cell) && !find_count(cell, TYPED_TIMES | TYPED_BRACKET).style &&
           (!is_number(parse_count(cell)) || sides->needs_digits);
}

/* The list format as it stands. Its first row has a symbol, as most do, and neither end has only
 * what could be names or counts. */
bool is_plain_list(const sides_t *sides)
{
    const grid_t *grid = &sides->reading->grid;
    symbols_t *known = sides->reader->known;
    size_t useful = 0, starts = 0, ends = 0;
    for (size_t row = 0; row < grid->row_count; row++) {
        size_t width = grid->rows[row].width, needed = 0;
        if (!width ||
            (symbols_are_needed(known, grid->rows[row].name) && (width == 1 || !known->letters)))
            return false;
        for (size_t at = 0; at < width; at++) {
            span_t cell = find_count(grid_cell(grid, row, at), TYPED_STAR).symbol;
            bool is_needed = symbols_are_needed(known, cell);
            if (cell.size && !is_needed &&
                !((width > 1 || known->letters || grid->rows[row].name.size) &&
                  may_be_side(sides, cell)))
                return false;
            is_needed |= known->letters && cell.size && !is_digit(*cell.start);
            needed += is_needed;
            starts += (is_needed || grid->rows[row].name.size) && !at;
            ends +=
                at + 1 == width && (is_needed || strcspn(cell.start, "0123456789\n") >= cell.size);
        }
        if (!(useful += needed > 0))
            return false;
    }
    return 2 * useful > grid->row_count && 2 * starts >= grid->row_count &&
           2 * ends >= grid->row_count;
}

/* A first line is a title if a rule follows it, or if it is unlike a tile and set off from the
 * rest. */
static size_t count_title_rows(const reading_t *reading, const sides_t *sides)
{
    span_t first = cell_at(reading, 0, 0), second = cell_at(reading, 1, 0);
    size_t gaps = gaps_in_body(reading), own = count_sides(sides, first),
           below = count_sides(sides, second);
    if (reading->dialect->header || is_rule(second))
        return reading->dialect->header ? 0 : 2;
    if (!own && meaning_within(first) & MEANS_TILE && !(meaning_within(second) & MEANS_TILE) &&
        body_size(reading) && !is_digit(span_end(first)[-1]) &&
        (below > 1 || gaps == 1 || is_capitalized(first) != is_capitalized(second)))
        return 1;
    if (span_find(first, ",") || own > (sides->reader->known->letters && below > 1))
        return 0;
    return gaps == 1 && grid_has_gap(&reading->grid, 1)
               ? first.size != second.size
               : !own && below > 1 && span_find(first, " ") && !span_find(first, ": ") &&
                     !span_find(first, " / ") && *sides->outer != ' ';
}

/* Under headings such as `Al:`, or in paragraphs that each start with what is no side, lines of one
 * symbol each are the sides of one tile. */
static bool has_tile_blocks(reading_t *reading, const sides_t *sides)
{
    bool are_single = true, is_stated = reading->dialect->format == FORMAT_BLOCKS;
    size_t headings = find_headings(reading), starts = 0, leads = 0, singles = 0;
    for (size_t row = 0; row < reading->grid.row_count; row++) {
        span_t line = cell_at(reading, row, 0);
        bool begins = !row || grid_has_gap(&reading->grid, row);
        bool is_side = is_one_grapheme(line) || symbols_are_needed(sides->reader->known, line);
        starts += begins;
        leads += begins && !is_side;
        singles += is_side;
        are_single &=
            (begins && !headings) || (sides->reader->known->letters ? line.size < 3 || is_side
                                                                    : count_sides(sides, line) < 2);
    }
    reading->has_leads =
        !headings && (is_stated ? reading->dialect->names == CHOICE_YES
                                : leads == starts && starts > 1 && singles > starts);
    if (!is_stated && are_single && (headings > 1 || reading->has_leads)) {
        note_at(top_place(reading), "the lines under each heading are read as one tile");
        offer("literal");
        confirm("format blocks");
        return true;
    }
    return is_stated;
}

/* Unless the list is plain, each line stays whole, to be split by the symbols in it. */
bool read_as_tile_list(reading_t *reading, sides_t *sides)
{
    const dialect_t *dialect = reading->dialect;
    bool has_columns = dialect->statement_count ||
                       (dialect->names && !dialect->name_mark && dialect->format != FORMAT_BLOCKS);
    if (!survey(reading, has_columns ? SYNTAX_TABLE : SYNTAX_LIST, false))
        return false;
    find_plain_header(reading);
    bool is_parted = dialect->mark || strchr(reading->source.text.bytes, '"');
    if (has_columns ||
        (!dialect->format &&
         (dialect->literal || (find_headings(reading) < 2 && (is_parted || is_plain_list(sides))))))
        return true;
    char separator = reading->separator;
    reading->separator = '\n';
    if (survey(reading, SYNTAX_LIST, false) && has_tile_blocks(reading, sides)) {
        reading->format = FORMAT_BLOCKS;
        reading->columns[0] = (column_t){.role = ROLE_OPEN}; /* its names head the blocks */
        return true;
    }
    sides->outer[0] = separator;
    /* Lines such as `#1: a, b` are no comments if there are no other tiles. */
    bool ok = survey(reading,
                     reading->grid.row_count > 1 || count_sides(sides, cell_at(reading, 0, 0))
                         ? SYNTAX_CELLS
                         : SYNTAX_TABLE,
                     false);
    reading->top = count_title_rows(reading, sides);
    find_headings(reading);
    return ok;
}
