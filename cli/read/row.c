#include "read/row.h"

#include <stdlib.h>
#include <string.h>

#include "base/unicode.h"
#include "read/grid/item.h"

static void add_item(row_t *row, span_t symbol, uint32_t copies, size_t column)
{
    if (row->record.count == row->capacity)
        row->items = grow(row->items, &row->capacity, row->record.count + 1, sizeof *row->items);
    row->items[row->record.count++] = (item_t){symbol, copies, (uint32_t)column};
}

static bool fail_text(const row_t *row, size_t column, const char *what)
{
    const reading_t *reading = row->reading;
    const char *prefix = reading->dialect->prefix;
    span_t cell = row->rows.cells[column];
    if (reading->columns[column].is_stated || reading->is_own || is_spreadsheet_error(cell))
        return fail_at(row->rows.place, "\"%.*s\" in column %zu is not a %s", EXCERPT(cell),
                       column + 1, what);
    return fail_at(row->rows.place,
                   "\"%.*s\" in column %zu is not a %s; correct it or, if the column has no "
                   "counts, add %s%s%s",
                   EXCERPT(cell), column + 1, what, prefix,
                   column == reading->left ? "names yes" : "skip-column ",
                   column == reading->left ? "" : handle_of(reading, column).text);
}

static bool read_count(const row_t *row, size_t column, uint32_t *copies)
{
    span_t cell = row->rows.cells[column];
    count_t count = count_in(row->reading, cell);
    *copies = (uint32_t)count.value;
    if (count.kind == COUNT_WHOLE && count.value <= MFT_MAX_COPIES)
        return true;
    if (count.kind == COUNT_TEXT)
        return fail_text(row, column, "count");
    if (count.kind == COUNT_FRACTIONAL && !row->reading->columns[column].is_stated)
        return fail_at(row->rows.place,
                       "the count %.*s is fractional, not a whole number; if the column has no "
                       "counts, add %sskip-column %s",
                       EXCERPT(cell), row->reading->dialect->prefix,
                       handle_of(row->reading, column).text);
    return check_count(count, MFT_MAX_COPIES, cell, row->rows.place);
}

static bool read_tally(row_t *row, size_t column)
{
    span_t title = column_title(row->reading, column);
    uint32_t copies = 0;
    if (!title.size)
        return fail_at(row->rows.place,
                       "\"%.*s\" is in column %zu, which has no heading; give it one, or add "
                       "%sskip-column %zu",
                       EXCERPT(row->rows.cells[column]), column + 1, row->reading->dialect->prefix,
                       column + 1);
    if (!read_count(row, column, &copies))
        return false;
    if (copies)
        add_item(row, title, copies, column + 1);
    return true;
}

static bool read_weight(row_t *row, size_t column)
{
    span_t cell = row->rows.cells[column];
    bool of_tiles = row->reading->known;
    count_t count = count_in(row->reading, cell);
    row->record.weight = count.value;
    if (of_tiles ? count.kind == COUNT_TEXT : !is_number(count))
        return fail_text(row, column, of_tiles ? "count" : "weight");
    _Static_assert(MFT_MAX_TILES == MFT_MAX_WEIGHT, "one limit serves for both");
    return check_count(count, MFT_MAX_WEIGHT, cell, row->rows.place);
}

/* On a tile, a*2 is two sides, while 2x a counts the tiles. */
static bool read_item(row_t *row, span_t text, size_t column)
{
    const reading_t *reading = row->reading;
    unsigned styles = reading->styles;
    if (styles > TYPED_STAR && reading->known && symbols_has(reading->known, text))
        styles = TYPED_STAR;
    if (styles == TYPED_STAR && !memchr(text.start, '*', text.size))
        styles = 0;
    typed_t typed = styles ? find_count(text, styles) : (typed_t){.symbol = text};
    count_t count = {COUNT_WHOLE, 0, 1};
    bool counts_tiles = reading->known && typed.style > TYPED_STAR;
    if (typed.style) {
        row->has_count = true;
        count = settle_count(parse_count(typed.count), reading->decimal);
        if (!check_count(count, counts_tiles ? MFT_MAX_TILES : MFT_MAX_COPIES, typed.count,
                         row->rows.place))
            return false;
    }
    if (counts_tiles && row->record.weight != NO_WEIGHT)
        return fail_at(row->rows.place,
                       "\"%.*s\" gives the tile a second count; if the number is "
                       "part of a name, add %scounts no",
                       EXCERPT(text), reading->dialect->prefix);
    if (counts_tiles)
        row->record.weight = count.value;
    if (is_ascii(*text.start) ? text.size : symbols_can_see(row->symbols, typed.symbol))
        add_item(row, typed.symbol, counts_tiles ? 1 : (uint32_t)count.value,
                 reading->is_transposed ? column + 1 : 0);
    return true;
}

static bool read_symbols(row_t *row, size_t column)
{
    const reading_t *reading = row->reading;
    span_t cell = row->rows.cells[column];
    /* A dash fills the gaps under a header that only the evidence has shown. */
    if (reading->has_header && reading->format == FORMAT_LIST && !reading->known &&
        *cell.start == '-' && cell.size == 1 && reading->dialect->header == CHOICE_GUESS &&
        !reading->dialect->literal)
        return true;
    if (!reading->split || (reading->known && symbols_has(reading->known, cell)))
        return read_item(row, cell, column);
    while (cell.size) {
        span_t item = next_item(&cell, reading->split, reading->styles);
        if (item.size && !read_item(row, item, column))
            return false;
    }
    return true;
}

static bool read_extra(row_t *row, span_t cell)
{
    if (row->reading->is_own)
        return fail_at(row->rows.place, "the row is longer than the header");
    if (!row->noted_extra)
        note_at(row->rows.place, "\"%.*s\" is ignored, as is any cell beyond the table's columns",
                EXCERPT(cell));
    row->noted_extra = true;
    return true;
}

/* In a table that gathers rows, an empty part of a name repeats the one above it. */
static void read_name(row_t *row)
{
    const reading_t *reading = row->reading;
    bool gathers = reading->format == FORMAT_LONG || reading->is_transposed;
    if (!row->name_parts)
        row->name_parts = allocate(reading->width, sizeof *row->name_parts);
    buffer_clear(&row->name);
    bool has_own_part = false;
    for (size_t at = 0; (at = next_with_role(reading, ROLE_NAME, at)) != NO_COLUMN; at++) {
        span_t part = rows_cell(&row->rows, at);
        if (part.size || !gathers || has_own_part)
            row->name_parts[at] = part;
        has_own_part |= part.size > 0;
        if (!row->name_parts[at].size)
            continue;
        if (row->name.size)
            buffer_append(&row->name, span_of(" / "));
        buffer_append(&row->name, row->name_parts[at]);
    }
    row->record.name = buffer_span(&row->name);
}

/* A long table's count holds for the row's symbol; a transposed one's counts all do. */
static bool spread_counts(row_t *row, size_t counts)
{
    const rows_t *rows = &row->rows;
    if (row->reading->is_transposed && row->reading->format == FORMAT_WIDE) {
        span_t symbol = rows_cell(rows, next_with_role(row->reading, ROLE_SYMBOL, 0));
        for (size_t i = 0; i < row->record.count; i++)
            row->items[i].symbol = symbol;
        return !row->record.count || symbols_can_see(row->symbols, symbol) ||
               fail_at(rows->place, "the row has counts, but no symbol");
    }
    uint32_t copies = 1;
    if (counts == NO_COLUMN)
        return true;
    if (!row->record.count)
        return fail_at(rows->place, "the count %.*s has no symbol", EXCERPT(rows->cells[counts]));
    if (!read_count(row, counts, &copies))
        return false;
    for (size_t i = 0; i < row->record.count; i++)
        row->items[i].copies = copies;
    return true;
}

bool read_row(row_t *row)
{
    const reading_t *reading = row->reading;
    const rows_t *rows = &row->rows;
    bool is_wide = reading->format == FORMAT_WIDE, ok = true;
    row->record = (record_t){.name = rows->name, .weight = NO_WEIGHT, .place = rows->place};
    row->has_count = false;
    size_t counts = NO_COLUMN;
    size_t end = reading->is_own && rows->count < reading->width ? reading->width : rows->count;
    for (size_t at = 0; ok && at < end; at++) {
        role_t role = role_of(reading, at);
        span_t cell = at < rows->count ? rows->cells[at] : (span_t){"", 0};
        if (!cell.size && role == ROLE_SYMBOL && reading->known && !is_wide && at >= reading->left)
            add_item(row, cell, 1, 0);
        if (!cell.size)
            continue;
        if (role == ROLE_SYMBOL && !is_wide)
            ok = read_symbols(row, at);
        else if (role == ROLE_COUNT && is_wide)
            ok = read_tally(row, at);
        else if (role == ROLE_COUNT)
            counts = at;
        else if (role == ROLE_WEIGHT)
            ok = read_weight(row, at);
        else if (role == ROLE_OPEN)
            ok = read_extra(row, cell);
    }
    if (row->name_parts || (reading->syntax != SYNTAX_LIST && has_role(reading, ROLE_NAME)))
        read_name(row);
    ok = ok && spread_counts(row, counts);
    row->record.items = row->items;
    return ok;
}

void row_free(row_t *row)
{
    free(row->items);
    free(row->name_parts);
    free(row->name.bytes);
}
