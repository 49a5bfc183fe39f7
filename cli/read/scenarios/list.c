/* Lists, which may have a header and a column of names. */
#include "read/grid/item.h"
#include "read/survey.h"

enum { LEAST_NAMED_ROWS = 4 };

void find_plain_header(reading_t *reading)
{
    size_t weights = next_with_role(reading, ROLE_WEIGHT, 0);
    span_t text = heading(reading, weights);
    reading->has_header |= reading->dialect->header == CHOICE_YES;
    if (reading->has_header || reading->dialect->header == CHOICE_NO || !text.size ||
        parse_count(text).kind != COUNT_TEXT)
        return;
    reading->has_header = true;
    note_at(top_place(reading),
            "\"%.*s\" is no number, so this row is read as a header; %sheader yes or no decides",
            EXCERPT(text), reading->dialect->prefix);
}

static bool fits_header(const reading_t *reading)
{
    return grid_width(&reading->grid, reading->top) == reading->grid.rows[reading->top].width;
}

typedef struct {
    bool header, names;
    bool is_worded; /* the first heading speaks of scenarios */
    const char *split;
} frame_t;

static bool has_names(const reading_t *reading)
{
    for (size_t row = 0; row < reading->grid.row_count; row++)
        if (span_find(cell_at(reading, row, reading->left), ": "))
            return true;
    return false;
}

/* A header's words do not come again, and neither do names among the symbols. */
static frame_t find_frame(const reading_t *reading)
{
    size_t left = reading->left;
    frame_t frame = {.is_worded = heading_means(reading, left, MEANS_ANY_SCENARIO) &&
                                  !has_names(reading) &&
                                  (reading->separator != ' ' || reading->width == 1)};
    if (reading->separator == ' ' || reading->dialect->literal || !body_size(reading) ||
        reading->grid.rows[reading->top].filled < 2 || has_names(reading) ||
        (!frame.is_worded && !reading->source->is_spreadsheet))
        return frame;
    size_t series = find_numbered_headings(reading);
    split_t split = reading->width == left + 2 ? find_split(reading, left + 1) : (split_t){0};
    bool lists = split.is_common && (split.is_telling || frame.is_worded);
    bool has_parts = meaning_within(heading(reading, left + 1)) & MEANS_ANY_SYMBOL;
    bool is_table = frame.is_worded && (has_parts || holds_counts(reading, left) ||
                                        (fits_header(reading) && texts_recur(reading, left + 1)));
    bool is_apart = !column_crosses(reading, left);
    frame.header = !top_recurs(reading) &&
                   ((series != NO_COLUMN && fits_header(reading)) || (is_table && is_apart) ||
                    (lists && is_apart && !span_find(heading(reading, left + 1), split.mark)));
    frame.names = is_apart && ((frame.header && series != left) || lists);
    frame.split = lists ? split.mark : NULL;
    return frame;
}

static bool is_numbered(const reading_t *reading)
{
    return holds_counts(reading, reading->left) && count_columns(reading, holds_counts) == 1 &&
           count_columns(reading, holds_texts) && !rows_recur(reading, reading->left);
}

static void note_possible_frame(const reading_t *reading, frame_t frame)
{
    const dialect_t *dialect = reading->dialect;
    size_t left = reading->left, rows = body_size(reading);
    bool is_sheet = reading->source->is_spreadsheet && reading->separator != ' ';
    bool names =
        is_sheet && dialect->names == CHOICE_GUESS && !has_role(reading, ROLE_NAME) &&
        reading->width > left + 1 && !has_names(reading) && !column_crosses(reading, left) &&
        (holds_calendar(reading, left) || is_numbered(reading) ||
         (rows >= LEAST_SERIES && !rows_recur(reading, left) && texts_recur(reading, left + 1)));
    bool header = reading->top
                      ? grid_has_gap(&reading->grid, 1)
                      : frame.is_worded || (names && fits_header(reading) && !top_recurs(reading));
    if (header && dialect->header == CHOICE_GUESS && !reading->has_header &&
        (reading->source->is_spreadsheet || frame.is_worded))
        note_at((place_t){reading->source->name, reading->grid.rows[0].line},
                "this row is read as a scenario; add --header yes if it is a title or header, "
                "and --names yes if the first column holds names");
    else if (names && (rows + 1 >= LEAST_NAMED_ROWS || holds_calendar(reading, left) ||
                       is_numbered(reading)))
        note_at(top_place(reading),
                "the first column is read as symbols; if it holds names, add --names yes");
    if (is_sheet && reading->width == left + 2 && !has_role(reading, ROLE_SYMBOL) &&
        find_split(reading, left + 1).is_common)
        note_at(top_place(reading),
                "each cell is read as one symbol; if the second column lists "
                "several, add --symbol-column %zu",
                left + 2);
}

/* The grid is that of a table, which may have a title; a list has one only above a header. */
static bool survey_list(reading_t *reading)
{
    const dialect_t *dialect = reading->dialect;
    if (!survey(reading, SYNTAX_TABLE, true))
        return false;
    frame_t frame = dialect->format == FORMAT_GUESS ? find_frame(reading) : (frame_t){0};
    bool header = frame.header && dialect->header != CHOICE_NO;
    bool is_named = has_role(reading, ROLE_NAME);
    bool names = frame.names && dialect->names == CHOICE_GUESS && !is_named &&
                 (header || !frame.header) && role_of(reading, reading->left) == ROLE_OPEN;
    if (!frame.is_worded && ((header && dialect->header == CHOICE_GUESS) || names))
        note_at(top_place(reading),
                "the list is read as with --header %s --names %s%s; those flags decide",
                header ? "yes" : "no", names || is_named ? "yes" : "no",
                frame.split ? " --symbol-column 2" : "");
    if (!header && !names && dialect->format == FORMAT_GUESS && !dialect->literal &&
        reading->grid.row_count)
        note_possible_frame(reading, frame);
    bool has_columns = names || is_named || dialect->names == CHOICE_NO;
    if (!survey(reading, has_columns ? SYNTAX_TABLE : SYNTAX_LIST, header))
        return false;
    reading->has_header |= header;
    if (names)
        reading->columns[reading->left].role = ROLE_NAME;
    reading->split = names || is_named ? frame.split : NULL;
    return true;
}

bool read_as_list(reading_t *reading)
{
    reading->format = FORMAT_LIST;
    reading->styles = TYPED_STAR;
    if (!survey_list(reading) ||
        !refuse_flag(reading, has_role(reading, ROLE_COUNT), "count-column",
                     "a list has its counts beside the symbols"))
        return false;
    find_plain_header(reading);
    find_decimal(reading);
    bool has_columns = has_role(reading, ROLE_SYMBOL) || has_role(reading, ROLE_NAME) ||
                       has_role(reading, ROLE_WEIGHT);
    EACH_COLUMN (reading, column)
        if (reading->has_header && column > reading->left &&
            role_of(reading, column) == ROLE_OPEN && reading->dialect->header == CHOICE_GUESS &&
            heading_means(reading, column, MEANS_REMARK))
            reading->columns[column].role = ROLE_SKIP;
    close_roles(reading, has_role(reading, ROLE_SYMBOL) ? ROLE_SKIP : ROLE_SYMBOL);
    if (!find_typed_counts(reading))
        return false;
    find_blocks(reading);
    if (reading->format == FORMAT_LIST && reading->styles == TYPED_STAR && !has_columns)
        note_prose(reading);
    return true;
}

bool read_by_columns(reading_t *reading)
{
    reading->format = FORMAT_LIST;
    reading->styles = TYPED_STAR;
    reading->has_header = reading->is_transposed = true;
    if (!refuse_flag(reading,
                     reading->dialect->header == CHOICE_NO || has_role(reading, ROLE_WEIGHT) ||
                         has_role(reading, ROLE_NAME),
                     "transpose",
                     "columns of symbols need their names above them, and nothing beside them"))
        return false;
    close_roles(reading, ROLE_SYMBOL);
    return find_typed_counts(reading);
}
