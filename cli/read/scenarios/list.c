/* Lists, which may have a header and a column of names, and scenarios that take several lines. */
#include "read/grid/item.h"
#include "read/scenarios/formats.h"

typedef struct {
    bool header, names;
    const char *split;
} frame_t;

/* A frame takes more than a word: numbered headings, or a column whose cells list symbols. A
 * header's words do not come again, and neither do names among the symbols. */
static frame_t find_frame(const reading_t *reading)
{
    const dialect_t *dialect = reading->dialect;
    size_t left = reading->left, series = find_numbered_headings(reading);
    bool is_worded = heading_means(reading, left, MEANS_ANY_SCENARIO);
    if (dialect->format || dialect->literal || reading->separator == ' ' || !body_size(reading) ||
        reading->grid.rows[reading->top].filled < 2 || reading->source.has_outline ||
        (!is_worded && !reading->source.is_spreadsheet))
        return (frame_t){0};
    for (size_t row = 0; row < reading->grid.row_count; row++)
        if (span_find(cell_at(reading, row, left), ": "))
            return (frame_t){0};
    split_t split = reading->width == left + 2 ? find_split(reading, left + 1) : (split_t){0};
    bool lists = split.is_common && (split.is_telling || is_worded),
         is_apart = !first_column_crosses(reading);
    bool is_table = is_worded && reading->source.is_spreadsheet && !rows_recur(reading, left) &&
                    (holds_counts(reading, left) || holds_calendar(reading, left) ||
                     meaning_within(heading(reading, left + 1)) & MEANS_ANY_SYMBOL);
    frame_t frame = {.split = lists ? split.mark : NULL};
    frame.header =
        dialect->header != CHOICE_NO && !top_recurs(reading) &&
        ((series != NO_COLUMN && fits_header(reading)) ||
         (is_apart && (is_table || (lists && !span_find(heading(reading, left + 1), split.mark)))));
    frame.names = is_apart && ((frame.header && series != left) || (lists && !is_worded)) &&
                  !dialect->names && !count_role(reading, ROLE_NAME) &&
                  role_of(reading, left) == ROLE_OPEN;
    if (!is_worded && ((frame.header && !dialect->header) || frame.names)) {
        note_at(top_place(reading), "the list is read with %s%s%s", frame.header ? "a header" : "",
                frame.header && frame.names ? ", and " : "",
                frame.names ? "names in the first column" : "");
        offer("format list");
        confirm("header %s\t%s", frame.header ? "yes" : "no",
                frame.split   ? "symbol-column 2"
                : frame.names ? "names yes"
                              : "names no");
    }
    return frame;
}

/* Nobody needs tiles for scenarios of one symbol each, so such lines belong together if they have
 * headings, or counts and gaps. */
static void find_blocks(reading_t *reading)
{
    const dialect_t *dialect = reading->dialect;
    const grid_t *grid = &reading->grid;
    size_t headings = find_headings(reading), rows = 0, singles = 0, counted = 0, gaps = 0,
           titles = 0;
    bool was_counted = true, begins_counted = false;
    for (size_t row = reading->top + reading->has_header; row < grid->row_count; row++) {
        if (!grid->rows[row].width)
            continue;
        bool is_counted = find_count(cell_at(reading, row, 0), reading->styles).style > TYPED_STAR;
        bool begins = !rows++ || grid_has_gap(grid, row);
        singles += grid->rows[row].width == 1 && !grid->rows[row].name.size;
        counted += is_counted;
        gaps += begins;
        titles += is_counted && !was_counted;
        begins_counted |= begins && is_counted;
        was_counted = is_counted;
    }
    bool is_spaced = reading->separator == ' ' && !dialect->separator;
    bool has_counts = 2 * counted > rows && !reading->split,
         is_plain = singles == rows && !reading->split;
    bool has_titles = !headings && has_counts && !begins_counted && counted + titles == rows;
    bool is_likely = headings > 1 ? is_plain || (is_spaced && 2 * singles >= rows)
                                  : is_plain && has_counts &&
                                        (has_titles ? titles > 1 : gaps > 1 && gaps < rows);
    if (dialect->format != FORMAT_BLOCKS &&
        (dialect->format || dialect->literal || dialect->statement_count || dialect->names ||
         !is_likely))
        return;
    reading->format = FORMAT_BLOCKS;
    reading->has_titles = has_titles;
    if (!dialect->format && !(is_plain && headings > 1)) {
        note_at(top_place(reading), "each block of lines is read as a scenario");
        offer("format list");
        confirm("format blocks");
    }
    /* Where the other lines have one cell, the names of blocks are their first lines. */
    if (dialect->names == CHOICE_YES && !headings && (is_spaced || singles + gaps >= rows)) {
        reading->has_leads = true;
        reading->columns[reading->left].role = ROLE_SYMBOL;
    }
    if (is_spaced && !dialect->statement_count)
        reading->separator = '\n';
}

bool read_as_list(reading_t *reading)
{
    const dialect_t *dialect = reading->dialect;
    reading->format = FORMAT_LIST;
    reading->styles = TYPED_STAR;
    /* The grid is that of a table, which may have a title; a list has one only above a header. */
    if (!survey(reading, SYNTAX_TABLE, true))
        return false;
    frame_t frame = find_frame(reading);
    bool is_named = frame.names || count_role(reading, ROLE_NAME);
    syntax_t syntax = is_named || dialect->names == CHOICE_NO ? SYNTAX_TABLE
                      : dialect->counts == CHOICE_YES         ? SYNTAX_COUNTED
                                                              : SYNTAX_LIST;
    if (!survey(reading, syntax, frame.header) ||
        !refuse_flag(reading, count_role(reading, ROLE_COUNT), "count-column",
                     "a list has its counts beside the symbols"))
        return false;
    reading->has_header |= frame.header;
    reading->split = is_named && frame.split                                 ? frame.split
                     : dialect->mark && *dialect->mark != reading->separator ? dialect->mark
                                                                             : NULL;
    if (frame.names)
        reading->columns[reading->left].role = ROLE_NAME;
    find_plain_header(reading);
    EACH_COLUMN (reading, column)
        if (frame.header && column > reading->left && role_of(reading, column) == ROLE_OPEN &&
            !dialect->header && heading_means(reading, column, MEANS_REMARK))
            reading->columns[column].role = ROLE_SKIP;
    close_symbol_roles(reading);
    if (!find_typed_counts(reading))
        return false;
    find_blocks(reading);
    return true;
}
