/* Rows under a header with `count` and `side1`, `side2`, ... */
#include <stdlib.h>
#include <strings.h>

#include "base/unicode.h"
#include "text/count.h"
#include "tiles/reader.h"

enum { MAX_TITLE_ROWS = 10 };

static bool is_side_heading(span_t cell)
{
    if (cell.size <= 4 || strncasecmp(cell.start, "side", 4) != 0)
        return false;
    return parse_count(trim((span_t){cell.start + 4, cell.size - 4})).kind == COUNT_WHOLE;
}

static bool is_csv_header(const rows_t *rows)
{
    bool has_count = false, has_side = false;
    for (size_t at = 0; at < rows->count; at++) {
        has_count |= span_is_one_of(rows->cells[at], "count");
        has_side |= is_side_heading(rows->cells[at]);
    }
    return has_count && has_side;
}

bool find_csv_header(rows_t *rows)
{
    bool found = false;
    rows->silent = true;
    for (size_t row = 0; !found && row <= MAX_TITLE_ROWS && rows_next(rows); row++)
        found = is_csv_header(rows);
    rows->silent = false;
    return found;
}

static bool add_csv_side(reader_t *reader, span_t cell)
{
    if (cell.size > 1 && *cell.start == '\'')
        return add_escaped_side(reader, (span_t){cell.start + 1, cell.size - 1});
    return add_side(reader, cell);
}

bool read_csv(reader_t *reader, rows_t *rows)
{
    size_t width = rows->count, count_column = 0;
    bool *is_side = allocate(width, sizeof *is_side);
    for (size_t at = 0; at < width; at++) {
        is_side[at] = is_side_heading(rows->cells[at]);
        if (span_is_one_of(rows->cells[at], "count"))
            count_column = at;
    }
    bool ok = true;
    while (ok && rows_next(rows)) {
        reader->place = rows->place;
        ok = rows->count <= width || fail_at(rows->place, "the row is longer than the header");
        for (size_t at = 0; ok && at < width; at++)
            ok = !is_side[at] || add_csv_side(reader, rows_cell(rows, at));
        if (ok && !rows_cell(rows, count_column).size)
            ok = fail_at(rows->place, "the row has no count");
        ok = ok && end_counted_kind(reader, rows_cell(rows, count_column));
    }
    free(is_side);
    return ok && !rows->failed;
}
