/* Tiles under a header: rows of sides, or a matrix. */
#include "read/tiles/roles.h"

static void skip_with_note(reading_t *reading, size_t column, const char *flag)
{
    const char *prefix = reading->dialect->prefix;
    handle_t handle = handle_of(reading, column);
    reading->columns[column].role = ROLE_SKIP;
    note_at(top_place(reading),
            "the column %s is skipped, as with %sskip-column %s; %s%s-column %s would use it",
            handle.text, prefix, handle.text, prefix, flag, handle.text);
}

/* A number in front is that of its row. */
static bool heads_tile_counts(const reading_t *reading, size_t column)
{
    return role_of(reading, column) == ROLE_OPEN && !holds_texts(reading, column) &&
           (meaning_of(heading(reading, column)) & (MEANS_COUNT | MEANS_DEMAND)) == MEANS_COUNT &&
           !has_known_heading(reading, column) &&
           !(column == reading->left && span_is_one_of(heading(reading, column), "number"));
}

static bool has_marks(const reading_t *reading, size_t column)
{
    return has_tallies(reading, column) && reading->columns[column].marks;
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
    reading->is_marked =
        2 * count_columns(reading, has_marks) >= count_columns(reading, has_tallies) &&
        count_columns(reading, has_marks);
    if (is_transposed && symbols == NO_COLUMN) {
        symbols = next_column(reading, has_sides, 0);
        reading->columns[symbols == NO_COLUMN ? reading->left : symbols].role = ROLE_SYMBOL;
    }
    /* Numbers in front would spoil the sum of a row. */
    if (holds_counts(reading, reading->left) && !heads_tile_counts(reading, reading->left) &&
        heading_means(reading, reading->left, MEANS_COUNT | MEANS_ANY_SCENARIO))
        reading->columns[reading->left].role = ROLE_SKIP;
    find_total_columns(reading);
    if (!is_transposed)
        take_tile_counts(reading);
    EACH_COLUMN (reading, column) {
        if (is_transposed && holds_counts(reading, column) &&
            (heading_means(reading, column, MEANS_COUNT) ||
             (reading->is_marked && !has_marks(reading, column))))
            reading->columns[column].role = ROLE_SKIP;
        if (column == reading->left && reading->dialect->names == CHOICE_NO)
            continue;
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
    bool is_first = column == reading->left, is_alone = count_columns(reading, holds_texts) < 2;
    if (role_of(reading, column) != ROLE_OPEN || reading->width < reading->left + 2 ||
        (is_first && reading->dialect->names == CHOICE_NO))
        return false;
    if (meaning_within(heading(reading, column)) & MEANS_NAME)
        return (is_first || holds_texts(reading, column)) &&
               (!has_sides(reading, column) || count_columns(reading, has_sides) > 1);
    if (!is_first)
        return false;
    if (heading_means(reading, column, MEANS_TILE) && reading->width > column + 2)
        return true;
    if (has_symbols(reading, column) || holds_counts(reading, column))
        return !has_symbols(reading, column);
    if (reading->known->letters)
        return !is_alone && !is_one_letter(cell_at(reading, reading->top + 1, column));
    return !is_alone && !heads_sides(reading, column);
}

static bool heads_names(const reading_t *reading, size_t column)
{
    return holds_names(reading, column) && meaning_within(heading(reading, column)) & MEANS_NAME;
}

/* Without a heading that says so, the names are the texts before the first sides. */
static void find_tile_names(reading_t *reading)
{
    size_t sides = next_column(reading, has_sides, 0), names = next_column(reading, heads_names, 0);
    bool is_headed = names != NO_COLUMN;
    if (!is_headed && !has_role(reading, ROLE_NAME) && !holds_names(reading, reading->left))
        return;
    EACH_COLUMN (reading, column) {
        bool is_name = is_headed
                           ? heads_names(reading, column)
                           : holds_names(reading, column) ||
                                 (column < sides && sides != NO_COLUMN &&
                                  holds_texts(reading, column) && !heads_sides(reading, column));
        if (is_name)
            reading->columns[column].role = ROLE_NAME;
    }
    size_t second = sides == NO_COLUMN ? sides : next_column(reading, has_sides, sides + 1);
    if (second != NO_COLUMN && heads_sides(reading, sides) && !heads_sides(reading, second) &&
        heading(reading, second).size)
        note_at(top_place(reading),
                "the column %s is read as sides too; %sskip-column %s leaves it out",
                handle_of(reading, second).text, reading->dialect->prefix,
                handle_of(reading, second).text);
    /* Other texts, such as a team or a level, are no sides. */
    EACH_COLUMN (reading, column)
        if (sides != NO_COLUMN && holds_texts(reading, column) && heading(reading, column).size &&
            !has_sides(reading, column) && !heads_sides(reading, column) &&
            find_numbered_headings(reading) == NO_COLUMN)
            reading->columns[column].role = ROLE_SKIP;
}

/* Numbers beside names may be an age or a level, and to take them for tiles could pass a bad check.
 */
static void find_tile_counts(reading_t *reading)
{
    EACH_COLUMN (reading, column) {
        if (!has_tallies(reading, column) || heads_sides(reading, column))
            continue;
        if (has_marks(reading, column) && has_role(reading, ROLE_NAME) &&
            !has_role(reading, ROLE_COUNT) && count_columns(reading, has_sides) == 1) {
            reading->columns[column].role = ROLE_COUNT; /* whether the person has the row's skill */
            continue;
        }
        if (has_role(reading, ROLE_WEIGHT) || has_role(reading, ROLE_NAME) ||
            heading_means(reading, column, MEANS_PERIOD | MEANS_COUNT) ||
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
    find_tile_names(reading);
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
    size_t sides = next_with_role(reading, ROLE_SYMBOL, reading->left);
    bool has_blocks =
        reading->known->letters && !is_one_letter(cell_at(reading, reading->top + 1, sides));
    if (names == NO_COLUMN || next_with_role(reading, ROLE_SYMBOL, sides + 1) != NO_COLUMN ||
        has_blocks || sides == NO_COLUMN)
        return;
    if (!reading->split)
        reading->format = FORMAT_LONG;
    if (!reading->split && rows_recur(reading, names) && !reading->columns[names].is_stated &&
        !heading_means(reading, names, MEANS_NAME))
        note_at(top_place(reading),
                "rows that agree in the column %s are read as one tile; %snames yes or no decides",
                handle_of(reading, names).text, reading->dialect->prefix);
}

bool is_matrix(const reading_t *reading)
{
    size_t tallies = count_columns(reading, has_tallies);
    bool is_unmarked = !count_columns(reading, holds_counts) &&
                       heading_means(reading, reading->left, MEANS_NAME) &&
                       count_columns(reading, holds_texts) <= 1;
    return !count_columns(reading, has_sides) && !has_role(reading, ROLE_SYMBOL) &&
           (count_columns(reading, has_known_heading) ? tallies || is_unmarked
                                                      : count_columns(reading, has_marks));
}

bool is_transposed_matrix(const reading_t *reading)
{
    size_t tallies = next_column(reading, has_tallies, 0);
    return tallies != NO_COLUMN && count_columns(reading, has_sides) == 1 && !reading->split &&
           next_column(reading, has_sides, 0) == reading->left &&
           count_columns(reading, holds_texts) == 1 && !count_columns(reading, has_known_heading) &&
           !has_role(reading, ROLE_WEIGHT) &&
           (count_columns(reading, has_marks) || (count_columns(reading, has_tallies) > 1 &&
                                                  !count_columns(reading, heads_tile_counts)));
}

bool has_tile_header(const reading_t *reading)
{
    size_t left = reading->left, headings = reading->grid.rows[reading->top].filled;
    if (count_columns(reading, has_known_heading))
        return heading_means(reading, left, MEANS_TILE) && headings > 2;
    /* A block may spell any word. */
    if (reading->known->letters && headings == 1 &&
        heading(reading, left).size == cell_at(reading, reading->top + 1, left).size &&
        !reading->source->is_spreadsheet)
        return false;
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
