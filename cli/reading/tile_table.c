/* Tiles under a header: rows of sides, or a matrix. */
#include "reading/tiles.h"

static void skip_with_note(reading_t *reading, size_t column, const char *flag)
{
    const char *prefix = reading->dialect->prefix;
    handle_t handle = handle_of(reading, column);
    reading->columns[column].role = ROLE_SKIP;
    note_at(top_place(reading),
            "the column %s is skipped, as with %sskip-column %s; %s%s-column %s would use it",
            handle.text, prefix, handle.text, prefix, flag, handle.text);
}

static bool heads_tile_counts(const reading_t *reading, size_t column)
{
    return role_of(reading, column) == ROLE_OPEN && heading_means(reading, column, MEANS_COUNT) &&
           !has_known_heading(reading, column);
}

static void take_tile_counts(reading_t *reading)
{
    size_t counts = next_column(reading, heads_tile_counts, 0);
    if (counts != NO_COLUMN && !has_role(reading, ROLE_WEIGHT))
        reading->columns[counts].role = ROLE_WEIGHT;
}

/* People by skills, or skills by people: any count but 0 is a side. */
void read_as_matrix(reading_t *reading, bool is_transposed)
{
    size_t symbols = next_with_role(reading, ROLE_SYMBOL, 0);
    reading->format = FORMAT_WIDE;
    reading->is_transposed = is_transposed;
    reading->split = NULL;
    if (!is_transposed)
        take_tile_counts(reading);
    if (is_transposed && symbols == NO_COLUMN) {
        symbols = next_column(reading, has_sides, 0);
        reading->columns[symbols == NO_COLUMN ? reading->left : symbols].role = ROLE_SYMBOL;
    }
    find_total_columns(reading);
    EACH_COLUMN (reading, column) {
        bool is_label = holds_texts(reading, column) ||
                        heading_means(reading, column, MEANS_NAME | MEANS_PERIOD | MEANS_REMARK) ||
                        (column == reading->left && !heading(reading, column).size);
        if (is_label && role_of(reading, column) == ROLE_OPEN &&
            !has_known_heading(reading, column))
            reading->columns[column].role =
                is_transposed || has_role(reading, ROLE_NAME) ? ROLE_SKIP : ROLE_NAME;
    }
    close_roles(reading, ROLE_COUNT);
}

static bool heads_sides(const reading_t *reading, size_t column)
{
    unsigned meaning = meaning_within(heading(reading, column));
    return !heading_means(reading, column, MEANS_NAME) && meaning & (MEANS_SIDE | MEANS_ANY_SYMBOL);
}

static bool holds_names(const reading_t *reading, size_t column)
{
    if (role_of(reading, column) != ROLE_OPEN ||
        (column == reading->left && reading->dialect->names == CHOICE_NO))
        return false;
    if (heading_means(reading, column, MEANS_NAME))
        return reading->width > reading->left + 1;
    if (column != reading->left || has_symbols(reading, column))
        return false;
    if (reading->known->letters)
        return !is_one_letter(cell_at(reading, reading->top + 1, column)) ==
                   (count_columns(reading, holds_texts) > 1) ||
               holds_counts(reading, column);
    return !heads_sides(reading, column) || holds_counts(reading, column);
}

/* Numbers beside names may be an age or a level, and to take them for tiles could pass a bad check.
 */
static void find_tile_counts(reading_t *reading)
{
    EACH_COLUMN (reading, column) {
        if (!has_tallies(reading, column) || heads_sides(reading, column))
            continue;
        if (has_role(reading, ROLE_WEIGHT) || has_role(reading, ROLE_NAME) ||
            count_columns(reading, has_tallies) > 1 || !reading->columns[column].numbers) {
            skip_with_note(reading, column, "count");
            continue;
        }
        reading->columns[column].role = ROLE_WEIGHT;
        note_at(
            top_place(reading),
            "the column %s is read as the number of tiles; %scount-column or %sskip-column decides",
            handle_of(reading, column).text, reading->dialect->prefix, reading->dialect->prefix);
    }
}

void read_as_tile_table(reading_t *reading)
{
    take_tile_counts(reading);
    size_t names = has_role(reading, ROLE_NAME) ? NO_COLUMN : next_column(reading, holds_names, 0);
    /* A side that no scenario needs looks like a name, but names with counts do not recur. */
    if (names != NO_COLUMN &&
        count_role(reading, ROLE_OPEN) + count_role(reading, ROLE_SYMBOL) > 1 + reading->left &&
        (heading_means(reading, names, MEANS_NAME) || holds_counts(reading, names) ||
         count_columns(reading, holds_texts) > 1))
        reading->columns[names].role = ROLE_NAME;
    find_tile_counts(reading);
    EACH_COLUMN (reading, column)
        if (role_of(reading, column) == ROLE_OPEN && heading_means(reading, column, MEANS_REMARK))
            reading->columns[column].role = ROLE_SKIP;
    close_roles(reading, has_role(reading, ROLE_SYMBOL) ? ROLE_SKIP : ROLE_SYMBOL);
}

/* Rows with one name are one tile, or a worker with two rows would count as two. */
void gather_by_name(reading_t *reading)
{
    size_t names = next_with_role(reading, ROLE_NAME, 0);
    if (names == NO_COLUMN || count_role(reading, ROLE_SYMBOL) > 1 ||
        has_role(reading, ROLE_WEIGHT) ||
        (reading->known->letters && !is_one_letter(cell_at(reading, reading->top + 1, names + 1))))
        return;
    reading->format = reading->split ? FORMAT_LIST : FORMAT_LONG;
    if (!reading->split && rows_recur(reading, names) && !reading->columns[names].is_stated &&
        !heading_means(reading, names, MEANS_NAME))
        note_at(top_place(reading),
                "rows that agree in the column %s are read as one tile; %snames yes or no decides",
                handle_of(reading, names).text, reading->dialect->prefix);
}

bool is_matrix(const reading_t *reading)
{
    size_t tallies = count_columns(reading, has_tallies);
    bool has_marks = false;
    EACH_COLUMN (reading, column)
        has_marks |= has_tallies(reading, column) && reading->columns[column].marks;
    bool is_unmarked = !count_columns(reading, holds_counts) &&
                       heading_means(reading, reading->left, MEANS_NAME) &&
                       count_columns(reading, holds_texts) <= 1;
    return !count_columns(reading, has_sides) && !has_role(reading, ROLE_SYMBOL) &&
           (count_columns(reading, has_known_heading) ? tallies || is_unmarked : has_marks);
}

bool is_transposed_matrix(const reading_t *reading)
{
    size_t tallies = next_column(reading, has_tallies, 0);
    return tallies != NO_COLUMN && count_columns(reading, has_sides) == 1 && !reading->split &&
           next_column(reading, has_sides, 0) == reading->left &&
           count_columns(reading, holds_texts) == 1 && !count_columns(reading, has_known_heading) &&
           !count_columns(reading, heads_tile_counts) && !has_role(reading, ROLE_WEIGHT) &&
           (count_columns(reading, has_tallies) > 1 || reading->columns[tallies].marks);
}

bool has_tile_header(const reading_t *reading)
{
    size_t left = reading->left, headings = reading->grid.rows[reading->top].filled;
    if (count_columns(reading, has_known_heading))
        return count_columns(reading, has_telling_heading) == headings && headings > 1 &&
               !top_recurs(reading) && reading->source->is_spreadsheet;
    if (count_columns(reading, has_telling_heading) || count_columns(reading, has_tallies) ||
        find_numbered_headings(reading) != NO_COLUMN)
        return reading->separator != ' ' || headings == 1 ||
               count_columns(reading, has_telling_heading) == headings;
    bool has_names = holds_texts(reading, left) && !has_symbols(reading, left) &&
                     count_columns(reading, has_sides);
    if (reading->source->is_spreadsheet && count_columns(reading, has_sides))
        note_at(top_place(reading),
                "this row has no symbol of the scenarios, and is read as %s; %sheader yes or no "
                "decides",
                has_names ? "a header" : "a tile", reading->dialect->prefix);
    return has_names && reading->source->is_spreadsheet;
}
