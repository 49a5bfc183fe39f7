/* Where the symbols of the scenarios stand in a file of tiles. */
#include "base/unicode.h"
#include "read/grid/item.h"
#include "read/tiles/roles.h"

enum { JUDGED_COLUMNS = 100 };

static const char *const marks[] = {"\n",     "\v", "//",  "|",   " / ",   ";", ",",
                                    "\u3001", "/",  " & ", " + ", " and ", " "};

static bool is_known(const reading_t *reading, span_t text)
{
    return text.size &&
           (symbols_has(reading->known, text) ||
            symbols_has(
                reading->known,
                find_count(text, TYPED_STAR | TYPED_TIMES | TYPED_BRACKET | TYPED_BARE).symbol));
}

bool is_one_letter(span_t text)
{
    return text.size && first_grapheme(text).size == text.size;
}

/* The items of a cell that are symbols, if it is split at the mark. Letters split at a bare mark
 * must all stand alone, or the mark is one more side of a block. */
static size_t known_in_cell(const reading_t *reading, span_t cell, const char *mark)
{
    if (cell.size && symbols_has(reading->known, cell))
        return 1;
    if (!mark || !span_find(cell, mark))
        return is_known(reading, cell);
    size_t known = 0;
    for (size_t items = 0; mark && cell.size && items < JUDGED_COLUMNS; items++) {
        span_t item = next_item(&cell, mark, 0);
        if (reading->known->letters && *mark != ' ' && !is_one_letter(item) &&
            !is_known(reading, item))
            return 0;
        known += is_known(reading, item);
    }
    return known;
}

static size_t known_in_column(const reading_t *reading, size_t column, const char *mark)
{
    size_t known = 0;
    for (size_t row = reading->top + reading->has_header; row < reading->grid.row_count; row++)
        known += known_in_cell(reading, cell_at(reading, row, column), mark);
    return known;
}

size_t known_in_columns(const reading_t *reading, const char *mark)
{
    size_t known = 0;
    for (size_t column = 0; column < reading->width && column < JUDGED_COLUMNS; column++)
        if (role_of(reading, column) == ROLE_OPEN || role_of(reading, column) == ROLE_SYMBOL)
            known += known_in_column(reading, column, mark);
    return known;
}

bool has_mark(const reading_t *reading, const char *mark)
{
    for (size_t at = 0; at < reading->grid.cell_count && at < JUDGED_ITEMS; at++)
        if (span_find(reading->grid.cells[at], mark))
            return !symbols_has(reading->known, trim(span_of(mark)));
    return false;
}

const char *find_mark(const reading_t *reading, size_t *most)
{
    const char *best = NULL;
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        size_t known = has_mark(reading, marks[i]) ? known_in_columns(reading, marks[i]) : 0;
        if (known > *most) {
            *most = known;
            best = marks[i];
        }
    }
    return best;
}

bool has_symbols(const reading_t *reading, size_t column)
{
    return column < JUDGED_COLUMNS && known_in_column(reading, column, reading->split);
}

bool has_known_heading(const reading_t *reading, size_t column)
{
    return role_of(reading, column) == ROLE_OPEN &&
           known_in_cell(reading, heading(reading, column), reading->split);
}

bool has_telling_heading(const reading_t *reading, size_t column)
{
    return meaning_within(heading(reading, column)) &
           (MEANS_NAME | MEANS_SIDE | MEANS_TILE | MEANS_ANY_SYMBOL | MEANS_COUNT);
}

bool has_sides(const reading_t *reading, size_t column)
{
    return holds_texts(reading, column) && has_symbols(reading, column);
}

/* Counts, rather than sides that are digits or the letter x. */
bool has_tallies(const reading_t *reading, size_t column)
{
    if (!holds_counts(reading, column) || reading->columns[column].texts)
        return false;
    size_t first = reading->left;
    bool is_named = column > first &&
                    (!heading(reading, first).size || heading_means(reading, first, MEANS_NAME));
    if (is_named &&
        (has_known_heading(reading, column) || heading_means(reading, column, MEANS_COUNT)))
        return true;
    return heading(reading, column).size &&
           count_in(reading, heading(reading, column)).kind == COUNT_TEXT &&
           (!has_symbols(reading, column) || heading_means(reading, column, MEANS_COUNT));
}
