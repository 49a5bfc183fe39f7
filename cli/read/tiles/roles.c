/* The roles in a table of tiles. The best evidence is where the scenarios' symbols stand. */
#include <string.h>
#include <strings.h>

#include "read/tiles/sides.h"
#include "read/totals.h"

/* What a column shows, if the top row is a header. */
enum {
    TEXTS = 1 << 0,
    SYMBOLS = 1 << 1, /* of the scenarios, in its body */
    SIDES = 1 << 2,   /* both of these */
    TALLIES = 1 << 3, /* counts, rather than sides that are digits or the letter x */
    MARKS = 1 << 4,   /* among those */
    KNOWN_HEADING = 1 << 5,
    NAME_HEADING = 1 << 6,
    SIDE_HEADING = 1 << 7,
    COUNT_HEADING = 1 << 8,
    TILE_HEADING = 1 << 9, /* such as Cube 1 */
    TELLING_HEADING = 1 << 10
};

typedef struct {
    reading_t *reading;
    sides_t *sides;
    unsigned shows[JUDGED_COLUMNS];
} table_t;

static unsigned shown_by(const table_t *table, size_t column)
{
    return column < JUDGED_COLUMNS && !table->reading->columns[column].is_stated
               ? table->shows[column]
               : 0;
}

static size_t count_showing(const table_t *table, unsigned what)
{
    size_t count = 0;
    EACH_COLUMN (table->reading, column)
        count += (shown_by(table, column) & what) != 0;
    return count;
}

static size_t first_showing(const table_t *table, unsigned what)
{
    EACH_COLUMN (table->reading, column)
        if (shown_by(table, column) & what)
            return column;
    return NO_COLUMN;
}

static unsigned study_column(const table_t *table, size_t column)
{
    const reading_t *reading = table->reading;
    span_t text = heading(reading, column);
    unsigned own = meaning_of(text), within = meaning_within(text),
             shows = holds_texts(reading, column) ? TEXTS : 0;
    EACH_ROW (reading, row)
        shows |= !(shows & SYMBOLS) && lists_side(table->sides, cell_at(reading, row, column))
                     ? SYMBOLS
                     : 0;
    if (meaning_within(cell_at(reading, reading->top + 1, column)) & within &
        (table->sides->reader->known->letters ? MEANS_TILE | MEANS_SIDE : MEANS_TILE))
        own = within = 0; /* Cube 1 above Cube 2 */
    shows |= shows == (TEXTS | SYMBOLS) ? SIDES : 0;
    shows |= lists_side(table->sides, text) ? KNOWN_HEADING : 0;
    shows |=
        within & MEANS_NAME && !(within & MEANS_SIDE) && (shows & TEXTS || column == reading->left)
            ? NAME_HEADING
            : 0;
    shows |=
        within & (MEANS_SIDE | MEANS_ANY_SYMBOL) && !(own & MEANS_NAME) && !(within & MEANS_COUNT)
            ? SIDE_HEADING
            : 0;
    shows |= within & MEANS_TILE && !(own & MEANS_TILE) ? TILE_HEADING : 0;
    shows |= within & (MEANS_NAME | MEANS_SIDE | MEANS_TILE | MEANS_ANY_SYMBOL | MEANS_COUNT)
                 ? TELLING_HEADING
                 : 0;
    /* A number may be that of a row, a card or a worker. */
    if ((own & (MEANS_COUNT | MEANS_DEMAND)) == MEANS_COUNT && !(shows & (TEXTS | KNOWN_HEADING)) &&
        !span_is_one_of(text, "number"))
        shows |= COUNT_HEADING;
    bool is_named = column > reading->left && (!heading(reading, reading->left).size ||
                                               heading_means(reading, reading->left, MEANS_NAME));
    if (holds_counts(reading, column) && !reading->columns[column].texts &&
        (own & MEANS_COUNT || (is_named && shows & KNOWN_HEADING) ||
         (text.size && !(shows & SYMBOLS) && count_in(reading, text).kind == COUNT_TEXT)))
        shows |= reading->columns[column].marks ? TALLIES | MARKS : TALLIES;
    return shows;
}

static void study(table_t *table)
{
    for (size_t column = 0; column < table->reading->width && column < JUDGED_COLUMNS; column++)
        table->shows[column] = study_column(table, column);
}

bool is_numbered_heading(span_t cell, const char *word)
{
    size_t size = strlen(word);
    return cell.size > size && strncasecmp(cell.start, word, size) == 0 &&
           parse_count(trim((span_t){cell.start + size, cell.size - size})).kind == COUNT_WHOLE;
}

static bool find_own_header(reading_t *reading)
{
    const grid_t *grid = &reading->grid;
    for (size_t row = 0; row <= MAX_TITLE_ROWS && row < grid->row_count; row++) {
        size_t counts = NO_COLUMN, sides = 0;
        bool has_action = false, has_added = false;
        for (size_t at = 0; at < grid->rows[row].width; at++) {
            counts = span_is_one_of(cell_at(reading, row, at), "count") ? at : counts;
            sides += is_numbered_heading(cell_at(reading, row, at), "side");
            has_action |= span_is_one_of(cell_at(reading, row, at), "action");
            has_added |= is_numbered_heading(cell_at(reading, row, at), "add");
        }
        if (counts == NO_COLUMN || !sides)
            continue;
        reading->top = row;
        reading->width = grid->rows[row].width;
        reading->has_actions = has_action && has_added;
        for (size_t at = 0; at < reading->width; at++) {
            span_t text = heading(reading, at);
            bool is_taken = is_numbered_heading(text, "side") ||
                            (reading->has_actions &&
                             (span_is_one_of(text, "action") || is_numbered_heading(text, "add")));
            reading->columns[at].role = at == counts                    ? ROLE_WEIGHT
                                        : is_taken                      ? ROLE_SYMBOL
                                        : meaning_of(text) & MEANS_NAME ? ROLE_NAME
                                                                        : ROLE_SKIP;
            reading->columns[at].is_stated = strncasecmp(text.start, "also", 4) == 0;
        }
        reading->is_own = span_equals(heading(reading, 0), span_of("count"));
        return reading->has_header = reading->is_exact = true;
    }
    return false;
}

static bool note_header(const reading_t *reading, const char *what)
{
    note_at(top_place(reading), "this row has %s of the scenarios, and is read as a header", what);
    offer("header no");
    confirm("header yes");
    return true;
}

/* A row with a side is a tile, whatever its other words. */
static bool has_header(const table_t *table)
{
    const reading_t *reading = table->reading;
    size_t left = reading->left, headings = reading->grid.rows[reading->top].filled;
    size_t telling = count_showing(table, TELLING_HEADING);
    span_t corner = heading(reading, left);
    bool is_sheet = reading->source.is_spreadsheet, is_spaced = reading->separator == ' ';
    if (!body_size(reading))
        return false;
    if (count_showing(table, KNOWN_HEADING))
        return (shown_by(table, left) & (TELLING_HEADING | TILE_HEADING)) == TELLING_HEADING &&
               heading_means(reading, left, MEANS_TILE) && headings > 2 && !is_spaced &&
               note_header(reading, "a symbol");
    /* A block may spell any word. */
    bool is_block =
        table->sides->reader->known->letters && headings == 1 &&
        !(is_sheet && heading_means(reading, left, MEANS_TILE | MEANS_ANY_SYMBOL | MEANS_NAME)) &&
        corner.size == cell_at(reading, reading->top + 1, left).size;
    bool is_title = !is_sheet && grid_has_gap(&reading->grid, reading->top + 1) && telling == 1 &&
                    headings > 1 && heading_means(reading, left, MEANS_TILE) &&
                    !count_showing(table, TALLIES);
    if (span_find(corner, ": ") || is_block || is_title)
        return false;
    if (telling || count_showing(table, TALLIES) || find_numbered_headings(reading) != NO_COLUMN)
        return is_spaced ? telling == reading->width : headings > 1 || reading->width == left + 1;
    return is_sheet && (shown_by(table, left) & (TEXTS | SYMBOLS)) == TEXTS &&
           count_showing(table, SIDES) && note_header(reading, "no symbol");
}

/* People by skills, or skills by people: any count but 0 is a side. Sets which of the two it is. */
static bool is_matrix(const table_t *table)
{
    reading_t *reading = table->reading;
    unsigned first = shown_by(table, reading->left);
    size_t tallies = count_showing(table, TALLIES), marks = count_showing(table, MARKS);
    size_t texts = count_showing(table, TEXTS), sides = count_showing(table, SIDES);
    reading->is_marked = marks && 2 * marks >= tallies;
    if (count_showing(table, KNOWN_HEADING))
        return sides <= (first & SIDES && first & NAME_HEADING) &&
               !count_role(reading, ROLE_SYMBOL) &&
               (tallies ||
                (first & NAME_HEADING && texts <= 1 && !count_columns(reading, holds_counts)));
    reading->is_transposed |= first & SIDES && texts == 1 && !count_role(reading, ROLE_WEIGHT) &&
                              (marks || (tallies > 1 && !count_showing(table, COUNT_HEADING) &&
                                         !table->sides->reader->known->letters));
    return reading->is_transposed || (marks && !sides && !count_role(reading, ROLE_SYMBOL));
}

static role_t role_in_matrix(const table_t *table, size_t column)
{
    const reading_t *reading = table->reading;
    unsigned shows = shown_by(table, column), meaning = meaning_of(heading(reading, column));
    bool is_first = column == reading->left;
    bool is_label =
        shows & TEXTS || meaning & (MEANS_NAME | MEANS_PERIOD | MEANS_REMARK) ||
        (is_first && (!heading(reading, column).size || meaning & (MEANS_COUNT | MEANS_SERIES)));
    if (reading->is_transposed && next_with_role(reading, ROLE_SYMBOL, 0) == NO_COLUMN &&
        (shows & SIDES || !count_showing(table, SIDES)))
        return ROLE_SYMBOL;
    if (reading->is_transposed)
        return is_label || meaning & MEANS_COUNT ||
                       (reading->is_marked && shows & TALLIES && !(shows & MARKS))
                   ? ROLE_SKIP
                   : ROLE_OPEN;
    if (!is_label || shows & (KNOWN_HEADING | COUNT_HEADING) ||
        (is_first && reading->dialect->names == CHOICE_NO))
        return ROLE_OPEN;
    return next_with_role(reading, ROLE_NAME, 0) != NO_COLUMN ||
                   (!(shows & TEXTS) && holds_texts(reading, column + 1))
               ? ROLE_SKIP
               : ROLE_NAME;
}

static bool read_as_matrix(const table_t *table)
{
    reading_t *reading = table->reading;
    const dialect_t *dialect = reading->dialect;
    reading->format = FORMAT_WIDE;
    profile_columns(reading, true);
    EACH_COLUMN (reading, column)
        if (!role_of(reading, column))
            reading->columns[column].role = role_in_matrix(table, column);
    find_total_columns(reading);
    size_t counts = first_showing(table, COUNT_HEADING);
    if (counts != NO_COLUMN && !role_of(reading, counts) && !count_role(reading, ROLE_WEIGHT))
        reading->columns[counts].role = ROLE_WEIGHT;
    close_roles(reading, ROLE_COUNT);
    return refuse_flag(reading, dialect->header == CHOICE_NO, "header no",
                       "a matrix needs its header") &&
           refuse_flag(reading, dialect->counts == CHOICE_YES, "counts yes",
                       "a matrix has no typed counts") &&
           refuse_flag(reading, reading->is_transposed && count_role(reading, ROLE_WEIGHT),
                       "count-column", "the tiles are the columns");
}

/* Without a heading that says so, the names are what stands before the sides. Cards may have names
 * that are their sides, such as `Goblin // Treasure`. */
static bool holds_names(const table_t *table, size_t column)
{
    const reading_t *reading = table->reading;
    unsigned shows = shown_by(table, column);
    size_t sides = first_showing(table, SIDES), left = reading->left;
    if (reading->width < left + 2 || (column == left && reading->dialect->names == CHOICE_NO))
        return false;
    bool is_front = heading_means(reading, column + 1, MEANS_SIDE) ||
                    (!heading_means(reading, column + 1, MEANS_ITEM) &&
                     symbols_are_needed(table->sides->reader->known,
                                        cell_at(reading, reading->top + 1, column)));
    if (shows & NAME_HEADING || count_showing(table, NAME_HEADING))
        return shows & NAME_HEADING &&
               (column != sides || count_showing(table, SIDES | SIDE_HEADING) > 1u + is_front);
    if (column == left && heading_means(reading, left, MEANS_TILE) && reading->width > left + 2)
        return true;
    if (shows & (SYMBOLS | SIDE_HEADING | COUNT_HEADING) ||
        (column > left &&
         (column > sides || !count_role(reading, ROLE_NAME) || sides == NO_COLUMN)))
        return false;
    return !(shows & TEXTS) ? column == left && holds_counts(reading, left)
                            : count_showing(table, TEXTS) > 1 &&
                                  !is_one_grapheme(cell_at(reading, reading->top + 1, column));
}

/* Numbers beside names may be an age or a level, and to take them for tiles could pass a bad check.
 */
static role_t role_in_table(const table_t *table, size_t column)
{
    const reading_t *reading = table->reading;
    unsigned shows = shown_by(table, column);
    bool is_named = count_role(reading, ROLE_NAME), is_counted = count_role(reading, ROLE_WEIGHT);
    if (shows & COUNT_HEADING && !is_counted)
        return ROLE_WEIGHT;
    if (heading_means(reading, column, MEANS_REMARK))
        return ROLE_SKIP;
    if (!(shows & TALLIES) || meaning_within(heading(reading, column)) & MEANS_SIDE) {
        /* other texts beside names are a team or a level */
        bool is_other =
            (shows & (TEXTS | SIDES | SIDE_HEADING)) == TEXTS && heading(reading, column).size;
        return is_other && (is_named || count_showing(table, NAME_HEADING)) &&
                       count_showing(table, SIDES) && find_numbered_headings(reading) == NO_COLUMN
                   ? ROLE_SKIP
                   : ROLE_OPEN;
    }
    if (shows & MARKS && is_named && !count_role(reading, ROLE_COUNT) &&
        count_showing(table, SIDES) == 1)
        return ROLE_COUNT; /* whether the person has the row's skill */
    if (is_named || is_counted || shows & MARKS || count_showing(table, TALLIES) > 1 ||
        column == reading->left || heading_means(reading, column, MEANS_PERIOD | MEANS_DEMAND))
        return ROLE_SKIP;
    note_column(reading, column, "the number of tiles", "skip", "count");
    return ROLE_WEIGHT;
}

static void read_as_table(const table_t *table)
{
    reading_t *reading = table->reading;
    for (int pass = 0; pass < 2; pass++)
        for (size_t column = reading->left; column < reading->width && column < JUDGED_COLUMNS;
             column++)
            if (!role_of(reading, column))
                reading->columns[column].role = pass ? role_in_table(table, column)
                                                : holds_names(table, column) ? ROLE_NAME
                                                                             : ROLE_OPEN;
    size_t other = NO_COLUMN;
    bool has_headed = false;
    for (size_t column = reading->left; column < reading->width && column < JUDGED_COLUMNS;
         column++)
        if (!role_of(reading, column) && filled_in(reading, column)) {
            has_headed |= shown_by(table, column) & SIDE_HEADING;
            other = shown_by(table, column) & SIDE_HEADING || !heading(reading, column).size
                        ? other
                        : column;
        }
    if (has_headed && other != NO_COLUMN && !count_role(reading, ROLE_SYMBOL))
        note_column(reading, other, "sides too", "skip", NULL);
}

/* Rows with one name are one tile, or a worker with two rows would count as two. */
static void gather_by_name(reading_t *reading, const sides_t *sides)
{
    size_t names = next_with_role(reading, ROLE_NAME, 0),
           column = next_with_role(reading, ROLE_SYMBOL, reading->left);
    if (names == NO_COLUMN || column == NO_COLUMN ||
        next_with_role(reading, ROLE_SYMBOL, column + 1) != NO_COLUMN || sides->has_words ||
        sides->splits)
        return;
    reading->format = FORMAT_LONG;
    if (rows_recur(reading, names) && !reading->columns[names].is_stated &&
        !heading_means(reading, names, MEANS_NAME)) {
        note_at(top_place(reading), "rows that agree in column %s are read as one tile",
                handle_of(reading, names).text);
        offer("names no");
        confirm("names yes");
    }
}

/* A header has a corner that is no symbol, such as #, or cells that do not come again, or counts
 * below. */
static bool may_have_header(const sides_t *sides)
{
    const reading_t *reading = sides->reading;
    span_t corner = heading(reading, 0);
    bool has_corner = !corner.size || span_is_one_of(corner, "count") ||
                      (meaning_of(corner) & (MEANS_TILE | MEANS_NAME) &&
                       !symbols_are_needed(sides->reader->known, corner));
    return has_corner || reading->grid.reader.noted_comment ||
           (body_size(reading) &&
            (!top_recurs(reading) || count_columns(reading, holds_counts) == reading->width));
}

bool find_tile_roles(reading_t *reading, sides_t *sides)
{
    const dialect_t *dialect = reading->dialect;
    reading->format = FORMAT_LIST;
    if (leaves_form_open(dialect) && !dialect->format && !dialect->counts &&
        survey(reading, SYNTAX_LIST, false) && !may_have_header(sides) && is_plain_list(sides)) {
        reading->styles = TYPED_STAR;
        close_symbol_roles(reading);
        return true;
    }
    if (!survey(reading, SYNTAX_TABLE, true))
        return false;
    bool is_told = dialect->transpose || dialect->yes,
         is_stated = reading->has_header || dialect->header == CHOICE_YES;
    if ((!dialect->statement_count || dialect->is_shared) && dialect->header != CHOICE_NO &&
        dialect->names != CHOICE_YES && !is_told && find_own_header(reading))
        return true;
    bool is_free = !dialect->literal && !dialect->format && dialect->header != CHOICE_NO &&
                   reading->grid.row_count && !reading->source.has_outline;
    table_t table = {reading, sides, {0}};
    reading->has_header = true;
    study(&table);
    /* Two words are no yes and no if they are sides. */
    unsigned first = shown_by(&table, reading->left);
    bool has_sides = count_showing(&table, SIDES) > !!(first & SIDES) &&
                     (!count_showing(&table, KNOWN_HEADING) || first & (SIDES | KNOWN_HEADING) ||
                      !reading->source.is_spreadsheet);
    if ((dialect->yes || (is_free && !has_sides && reading->separator != ' ')) &&
        !find_marks(reading))
        return false;
    if (reading->yes.size)
        study(&table);
    reading->styles = TYPED_STAR;
    /* Columns of tiles may have one in front that numbers their sides. */
    size_t tiles = count_showing(&table, TILE_HEADING);
    if (is_free && tiles > 1 && tiles + 1 == reading->width - reading->left &&
        !(shown_by(&table, reading->left) & (TILE_HEADING | SIDES)) &&
        !role_of(reading, reading->left))
        reading->columns[reading->left++].role = ROLE_SKIP;
    if (dialect->transpose
            ? !count_showing(&table, TALLIES) && !count_role(reading, ROLE_SYMBOL)
            : is_free && body_size(reading) > 1 && reading->width > reading->left + 1 &&
                  !count_showing(&table, KNOWN_HEADING) && tiles == reading->width - reading->left)
        return read_by_columns(reading);
    reading->is_transposed = dialect->transpose;
    if ((is_free && body_size(reading) && is_matrix(&table)) || is_told)
        return read_as_matrix(&table);
    reading->is_marked = false;
    if (is_stated || (is_free && has_header(&table)))
        read_as_table(&table);
    else if (!read_as_tile_list(reading, sides))
        return false;
    close_symbol_roles(reading);
    if (!dialect->literal && reading->format != FORMAT_BLOCKS)
        learn_sides(sides);
    gather_by_name(reading, sides);
    reading->styles = sides->splits ? 0 : TYPED_STAR;
    return true;
}
