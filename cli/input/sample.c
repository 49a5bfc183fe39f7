#include "input/sample.h"

#include <stdlib.h>

#include "text/rows.h"

/* Wide files are judged by their first columns and by fewer rows, but by enough to pass a title. */
enum { SAMPLE_CELLS = 20000, LEAST_ROWS = 6, TALLIED_COLUMNS = 500 };

static void add_row(sample_t *sample, const rows_t *rows)
{
    sample_row_t *row = &sample->rows[sample->row_count++];
    *row = (sample_row_t){rows->place.line, sample->cell_count, rows->count, 0, 0};
    sample->cells = grow(sample->cells, &sample->cell_capacity, sample->cell_count + rows->count,
                         sizeof *sample->cells);
    for (size_t column = 0; column < rows->count; column++) {
        row->filled += rows->cells[column].size > 0;
        row->margin += row->filled == 0;
        sample->cells[sample->cell_count++] = sample->text.size;
        buffer_append(&sample->text, rows->cells[column]);
        buffer_append_byte(&sample->text, '\0');
    }
}

void sample_take(sample_t *sample, const source_t *source, char separator)
{
    *sample = (sample_t){0};
    rows_t rows = rows_open(source, separator, SYNTAX_TABLE);
    rows.silent = true;
    while (sample->row_count < (sample->cell_count < SAMPLE_CELLS ? SAMPLE_ROWS : LEAST_ROWS) &&
           rows_next(&rows))
        add_row(sample, &rows);
    rows_close(&rows);
}

void sample_free(sample_t *sample)
{
    free(sample->cells);
    free(sample->text.bytes);
}

span_t sample_cell(const sample_t *sample, size_t row, size_t column)
{
    if (row >= sample->row_count || column >= sample->rows[row].width)
        return span_of("");
    return span_of(sample->text.bytes + sample->cells[sample->rows[row].first_cell + column]);
}

tally_t sample_tally(const sample_t *sample, size_t row, size_t row_end, size_t column,
                     size_t column_end)
{
    tally_t tally = {0};
    for (; row < row_end && row < sample->row_count; row++)
        for (size_t at = column;
             at < column_end && at < sample->rows[row].width && at < column + TALLIED_COLUMNS;
             at++) {
            span_t cell = sample_cell(sample, row, at);
            count_t count = parse_count(cell);
            tally.numbers += is_number(count);
            tally.marks += count.kind == COUNT_MARK;
            tally.texts += count.kind == COUNT_TEXT && cell.size;
        }
    return tally;
}

size_t sample_width(const sample_t *sample, size_t row)
{
    size_t width = 0;
    for (; row < sample->row_count; row++)
        if (sample->rows[row].width > width)
            width = sample->rows[row].width;
    return width;
}
