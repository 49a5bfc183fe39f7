/* Headings in a list, and scenarios that take several lines. */
#include "read/grid/item.h"
#include "read/survey.h"

size_t find_headings(reading_t *reading)
{
    const grid_t *grid = &reading->grid;
    size_t count = 0;
    for (size_t row = reading->top + reading->has_header; row < grid->row_count; row++) {
        if (grid->rows[row].name.size && grid->rows[row].width)
            return 0;
        count += !grid->rows[row].width && row + 1 < grid->row_count && grid->rows[row + 1].width;
    }
    reading->has_headings = count && !grid->rows[reading->top + reading->has_header].width &&
                            !reading->dialect->literal;
    return reading->has_headings ? count : 0;
}

typedef struct {
    size_t rows, singles, counted; /* the rows with symbols, with just one, and with a count */
    size_t gaps;
    size_t titles;       /* the rows without a count that stand right above one with a count */
    size_t pairs;        /* the rows like `name: 2` */
    bool begins_counted; /* after some gap */
} lines_t;

static lines_t measure_lines(const reading_t *reading)
{
    const grid_t *grid = &reading->grid;
    lines_t lines = {0};
    bool was_counted = true;
    for (size_t row = reading->top + reading->has_header; row < grid->row_count; row++) {
        if (!grid->rows[row].width)
            continue;
        bool is_counted = find_count(cell_at(reading, row, 0), reading->styles).style > TYPED_STAR;
        bool begins = !lines.rows++ || grid_has_gap(grid, row);
        lines.singles += grid->rows[row].width == 1 && !grid->rows[row].name.size;
        lines.counted += is_counted;
        lines.gaps += begins;
        lines.titles += is_counted && !was_counted;
        lines.begins_counted |= begins && is_counted;
        lines.pairs += grid->rows[row].name.size && grid->rows[row].width == 1 &&
                       is_number(parse_count(cell_at(reading, row, 0)));
        was_counted = is_counted;
    }
    return lines;
}

/* Nobody needs tiles for scenarios of one symbol each, so such lines belong together. */
void find_blocks(reading_t *reading)
{
    const dialect_t *dialect = reading->dialect;
    size_t headings = find_headings(reading);
    lines_t lines = measure_lines(reading);
    bool is_spaced = reading->separator == ' ' && !dialect->separator;
    bool has_counts = 2 * lines.counted > lines.rows && !reading->split;
    bool is_plain = lines.singles == lines.rows && !reading->split;
    bool has_titles = !headings && has_counts && !lines.begins_counted &&
                      lines.counted + lines.titles == lines.rows;
    bool is_likely = headings > 1 ? is_plain || (is_spaced && 2 * lines.singles >= lines.rows)
                                  : is_plain && has_counts &&
                                        (has_titles ? lines.titles > 1
                                                    : lines.gaps > 1 && lines.gaps < lines.rows);
    bool is_guessed =
        dialect->format == FORMAT_GUESS && !dialect->literal && !dialect->statement_count;
    if (dialect->format == FORMAT_BLOCKS || (is_guessed && is_likely))
        reading->format = FORMAT_BLOCKS;
    reading->has_titles = reading->format == FORMAT_BLOCKS && has_titles;
    if (is_guessed && lines.pairs == lines.rows && lines.rows > 1)
        note_at(top_place(reading), "each line is read as a name and a symbol; if it is a symbol "
                                    "and its count, add --format blocks --counts yes --names no");
    if (reading->format == FORMAT_BLOCKS && is_guessed && !(is_plain && headings > 1))
        note_at(top_place(reading), "each block of lines is read as a scenario; --format blocks or "
                                    "--format list decides");
    else if (reading->format == FORMAT_LIST && is_guessed &&
             (headings > 1 ||
              (is_plain && lines.rows > 1 &&
               (lines.counted > 1 || (lines.gaps > 1 && 2 * lines.gaps <= lines.rows)))))
        note_at(top_place(reading),
                "each line is read as a scenario; if the lines under a heading or "
                "between empty lines make one, add --format blocks");
    if (reading->format == FORMAT_BLOCKS && is_spaced && !dialect->statement_count)
        reading->separator = '\n';
}
