/* Tiles as the tool writes them, or as people keep them. */
#include <strings.h>

#include "base/unicode.h"
#include "read/grid/item.h"
#include "read/tiles/roles.h"

static bool is_side_heading(span_t cell)
{
    if (cell.size <= 4 || strncasecmp(cell.start, "side", 4) != 0)
        return false;
    return parse_count(trim((span_t){cell.start + 4, cell.size - 4})).kind == COUNT_WHOLE;
}

static bool find_own_header(reading_t *reading)
{
    const grid_t *grid = &reading->grid;
    for (size_t row = 0; row <= MAX_TITLE_ROWS && row < grid->row_count; row++) {
        size_t counts = NO_COLUMN, sides = 0;
        for (size_t at = 0; at < grid->rows[row].width; at++) {
            counts = span_is_one_of(cell_at(reading, row, at), "count") ? at : counts;
            sides += is_side_heading(cell_at(reading, row, at));
        }
        if (counts == NO_COLUMN || !sides)
            continue;
        reading->top = row;
        reading->width = grid->rows[row].width;
        for (size_t at = 0; at < reading->width; at++)
            reading->columns[at].role = at == counts                            ? ROLE_WEIGHT
                                        : is_side_heading(heading(reading, at)) ? ROLE_SYMBOL
                                                                                : ROLE_SKIP;
        return reading->is_own = reading->has_header = true;
    }
    return false;
}

/* Tries each line as one cell, which a mark may split, against the file's separator. */
static bool find_line_mark(reading_t *reading, size_t most)
{
    static const char *const spaced[] = {" // ", " / ", " | "};
    char separator = reading->separator;
    reading_t lines = {.source = reading->source,
                       .known = reading->known,
                       .width = 1,
                       .columns = &(column_t){0},
                       .has_header = reading->has_header};
    grid_load(&lines.grid, reading->source, '\n', reading->syntax);
    size_t whole = known_in_columns(&lines, NULL), best = whole > most ? whole : most;
    const char *mark = find_mark(&lines, &best);
    for (size_t i = 0; i < COUNT_OF(spaced) && separator == ' ' && (!mark || *mark == ' '); i++)
        if (has_mark(&lines, spaced[i]) && known_in_columns(&lines, spaced[i]) >= best) {
            mark = spaced[i];
            break;
        }
    grid_free(&lines.grid);
    if (!mark && whole <= most)
        return true;
    reading->separator = '\n';
    reading->split = mark;
    return survey(reading, reading->syntax, false);
}

static void note_possible_columns(const reading_t *reading)
{
    const char *prefix = reading->dialect->prefix;
    size_t last = reading->width - 1;
    if (reading->width < 2 || !body_size(reading) || !count_columns(reading, has_sides))
        return;
    if (holds_counts(reading, last) && !has_symbols(reading, last) &&
        reading->columns[last].numbers == body_size(reading))
        note_at(top_place(reading),
                "the last column is read as sides; if it counts the tiles, add %scount-column %zu",
                prefix, last + 1);
    if (holds_texts(reading, 0) && !has_symbols(reading, 0) && rows_recur(reading, 0) &&
        reading->dialect->names == CHOICE_GUESS)
        note_at(top_place(reading),
                "each row is read as a tile; if the first column names the tiles, add %snames yes",
                prefix);
}

/* Under headings such as `Al:`, lines of one symbol each are the sides of one tile. */
static void find_tile_blocks(reading_t *reading)
{
    if (find_headings(reading) < 2 || (reading->split && *reading->split != ' ') ||
        reading->width > 1 || reading->known->letters)
        return;
    reading->format = FORMAT_BLOCKS;
    note_at(top_place(reading),
            "the lines under each heading are read as one tile; %sliteral reads each as a tile",
            reading->dialect->prefix);
}

static bool read_as_tile_list(reading_t *reading, bool is_given)
{
    const dialect_t *dialect = reading->dialect;
    bool has_columns = dialect->statement_count || dialect->names != CHOICE_GUESS;
    if (!survey(reading, has_columns ? SYNTAX_TABLE : SYNTAX_LIST, false))
        return false;
    reading->split = NULL;
    if (!dialect->literal) {
        size_t most = known_in_columns(reading, NULL);
        reading->split = find_mark(reading, &most);
        if (!is_given && !has_columns && !find_line_mark(reading, most))
            return false;
        note_possible_columns(reading);
    }
    find_plain_header(reading);
    find_tile_blocks(reading);
    close_roles(reading, has_role(reading, ROLE_SYMBOL) ? ROLE_SKIP : ROLE_SYMBOL);
    return true;
}

static bool heads_a_tile(const reading_t *reading, size_t column)
{
    return meaning_within(heading(reading, column)) & MEANS_TILE &&
           !heading_means(reading, column, MEANS_TILE);
}

/* Such as `Cube 1,Cube 2`, with the sides of each below it. */
static bool has_tiles_in_columns(const reading_t *reading, bool is_free)
{
    size_t columns = reading->width - reading->left;
    if (reading->dialect->transpose)
        return !count_columns(reading, has_tallies) && !has_role(reading, ROLE_SYMBOL);
    return is_free && columns > 1 && count_columns(reading, heads_a_tile) == columns &&
           body_size(reading) > 1;
}

static bool find_roles(reading_t *reading, bool is_given)
{
    const dialect_t *dialect = reading->dialect;
    bool is_named = reading->has_header || dialect->header == CHOICE_YES;
    reading->has_header = true;
    if (!dialect->literal && !find_marks(reading))
        return false;
    size_t most = known_in_columns(reading, NULL);
    reading->split = dialect->literal ? NULL : find_mark(reading, &most);
    bool is_free = !dialect->literal && dialect->header != CHOICE_NO && reading->grid.row_count;
    if (has_tiles_in_columns(reading, is_free))
        return read_by_columns(reading);
    if (dialect->transpose || dialect->yes ||
        (is_free && (is_matrix(reading) || is_transposed_matrix(reading)))) {
        profile_columns(reading, true);
        read_as_matrix(reading, dialect->transpose || is_transposed_matrix(reading));
        return refuse_flag(reading, dialect->header == CHOICE_NO, "header no",
                           "a matrix needs its header") &&
               refuse_flag(reading, dialect->counts == CHOICE_YES, "counts yes",
                           "a matrix has no typed counts") &&
               refuse_flag(reading, reading->is_transposed && has_role(reading, ROLE_WEIGHT),
                           "count-column", "the tiles are the columns");
    }
    reading->styles = TYPED_STAR;
    if (is_named || (is_free && has_tile_header(reading)))
        read_as_tile_table(reading);
    else if (!read_as_tile_list(reading, is_given))
        return false;
    gather_by_name(reading);
    return find_typed_counts(reading);
}

bool find_tile_reading(reading_t *reading, source_t *source, const dialect_t *dialect,
                       symbols_t *known)
{
    separators_t separators = begin_reading(reading, source, dialect);
    reading->known = known;
    reading->format = FORMAT_LIST;
    if (!survey(reading, SYNTAX_TABLE, true))
        return false;
    bool is_plain = !dialect->statement_count && dialect->header != CHOICE_NO &&
                    dialect->names != CHOICE_YES && !dialect->transpose && !dialect->yes;
    if (!(is_plain && find_own_header(reading)) && !find_roles(reading, separators.is_given))
        return false;
    note_separator(reading, separators);
    find_decimal(reading);
    if (!reading->is_own || dialect->totals == CHOICE_YES)
        find_total_rows(reading);
    return split_sheet_cells(reading);
}
