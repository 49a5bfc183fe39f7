/* What the form of a table says about the blanks of tiles to fill. */
#include <stdlib.h>

#include "base/message.h"
#include "read/tiles/sides.h"

bool is_side_column(const reading_t *reading, size_t column)
{
    return reading->has_header && !reading->is_transposed &&
           role_of(reading, column) == ROLE_SYMBOL &&
           is_numbered_heading(heading(reading, column), "side");
}

/* The symbol of a matrix's column or, if it is transposed, row. Empty if that has none. */
static span_t label_of(const reading_t *reading, size_t line)
{
    if (reading->is_transposed)
        return line > reading->top ? cell_at(reading, line, next_with_role(reading, ROLE_SYMBOL, 0))
                                   : span_of("");
    return role_of(reading, line) == ROLE_COUNT ? heading(reading, line) : span_of("");
}

/* Unless a matrix counts the blanks, a column such as Hours would use one up unseen. */
static void study_matrix(const reading_t *reading, sides_t *sides)
{
    symbols_t *known = sides->reader->known;
    buffer_t labels = {0}, flags = {0};
    size_t count = reading->is_transposed ? reading->grid.row_count : reading->width;
    for (size_t line = 0; line < count; line++) {
        span_t label = label_of(reading, line);
        sides->counts_blanks |= symbols_mean_blank(known, label);
        if (!label.size || symbols_are_needed(known, label) ||
            (!reading->is_transposed && !filled_in(reading, line)))
            continue;
        list_entry(&labels, label);
        if (!reading->is_transposed)
            buffer_format(&flags, "\tskip-column %s", handle_of(reading, line).text);
    }
    if (labels.size && !sides->counts_blanks && !reading->dialect->literal) {
        note_at(top_place(reading),
                "no scenario has %s; a cell there takes a side that could be painted",
                labels.bytes);
        if (flags.size)
            offer("%s", flags.bytes + 1);
    }
    free(labels.bytes);
    free(flags.bytes);
}

void study_blanks(reading_t *reading, sides_t *sides)
{
    reading->has_blank_letters = sides->reader->known->knows_blank;
    if (reading->has_actions) /* a result that fills tiles has all their sides */
        sides->reader->width = 0;
    EACH_COLUMN (reading, column)
        reading->has_side_columns |= is_side_column(reading, column);
    if (reading->format == FORMAT_WIDE)
        study_matrix(reading, sides);
}
