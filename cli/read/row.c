#include "read/row.h"

#include <stdlib.h>
#include <string.h>

#include "read/grid/item.h"

enum { MOST_NOTES = 5 };

span_t column_title(row_t *row, size_t column)
{
    if (row->reading->has_header)
        return heading(row->reading, column);
    buffer_clear(&row->text);
    buffer_format(&row->text, "column %zu", column + 1);
    return buffer_span(&row->text);
}

static bool read_heading(row_t *row, size_t column)
{
    span_t title = column_title(row, column);
    place_t place = top_place(row->reading);
    uint32_t before = mft_instance_symbol_count(row->symbols->instance);
    if (title.size && !symbols_can_see(row->symbols, title))
        return fail_at(place, "the heading of column %zu has only invisible characters",
                       column + 1);
    if (title.size && (row->columns[column].id = symbols_id(row->symbols, title, place)) < before &&
        !row->reading->dialect->is_for_tiles && row->notes++ < MOST_NOTES)
        note_at(place, "\"%.*s\" heads more than one column, and their counts add up",
                EXCERPT(title));
    return !title.size || row->columns[column].id != MFT_NO_SYMBOL;
}

bool row_begin(row_t *row)
{
    const reading_t *reading = row->reading;
    bool has_symbols = reading->format == FORMAT_WIDE && !reading->is_transposed, ok = true;
    row->record.items = grow(NULL, &row->capacity, 1, sizeof(item_t));
    row->columns = allocate(reading->width + 1, sizeof *row->columns);
    row->columns[reading->width].id = MFT_NO_SYMBOL;
    for (size_t at = 0; ok && at < reading->width; at++) {
        if (reading->format == FORMAT_WIDE) /* a list with long lines leaves these pages alone */
            row->columns[at].id = MFT_NO_SYMBOL;
        row->names_end = role_of(reading, at) == ROLE_NAME ? at + 1 : row->names_end;
        ok = !has_symbols || role_of(reading, at) != ROLE_COUNT || read_heading(row, at);
    }
    return ok && (!has_symbols || !reading->grid.row_count ||
                  mft_instance_symbol_count(row->symbols->instance) ||
                  fail_at(top_place(reading), "the header names no symbols"));
}

void row_free(row_t *row)
{
    free(row->record.items);
    free(row->columns);
    free(row->name.bytes);
    free(row->text.bytes);
}

static inline void add_item(row_t *row, item_t item)
{
    record_t *record = &row->record;
    if (record->count == row->capacity)
        record->items = grow(record->items, &row->capacity, record->count + 1, sizeof item);
    record->items[record->count++] = item;
}

/* One bad cell needs an edit, and is no reason to lose its column. */
static bool offer_to_skip(const reading_t *reading, size_t column)
{
    size_t counts = 0;
    EACH_ROW (reading, row) {
        count_kind_t kind = count_in(reading, cell_at(reading, row, column)).kind;
        counts += kind == COUNT_WHOLE || kind == COUNT_MARK;
    }
    bool is_other = !counts || 2 * counts < filled_in(reading, column) ||
                    meaning_within(heading(reading, column)) &
                        (MEANS_MEASURE | MEANS_REMARK | MEANS_SUMMARY | MEANS_PERIOD);
    return is_other && (column >= reading->width || !reading->columns[column].is_stated) &&
           offer("skip-column %s", handle_of(reading, column).text);
}

static bool read_number(const row_t *row, size_t column, uint64_t limit, uint64_t *value)
{
    const reading_t *reading = row->reading;
    span_t cell = row->rows.cells[column];
    count_t count = count_in(reading, cell);
    bool is_weight = role_of(reading, column) == ROLE_WEIGHT && !reading->dialect->is_for_tiles;
    *value = count.value;
    if (count.kind == COUNT_TEXT || (is_weight && count.kind == COUNT_MARK))
        fail_at(row->rows.place, "\"%.*s\" in column %zu is not a %s", EXCERPT(cell), column + 1,
                is_weight ? "weight" : "count");
    else if (check_count(count, limit, cell, row->rows.place))
        return true;
    if (count.kind == COUNT_AMBIGUOUS || reading->is_own || is_spreadsheet_error(cell))
        return false;
    offer("totals skip");
    if (column == reading->left)
        offer("names yes");
    return offer_to_skip(reading, column);
}

static bool refuse_unheaded(const row_t *row, size_t column)
{
    const reading_t *reading = row->reading;
    /* R writes no heading above the names. */
    bool is_shifted = column == reading->grid.rows[reading->top].width && row->names_end &&
                      filled_in(reading, column) == body_size(reading) &&
                      !heading_means(reading, reading->left, MEANS_ANY_SCENARIO) &&
                      heading(reading, reading->left).size;
    return fail_at(row->rows.place, "\"%.*s\" is in column %zu, which has no heading%s",
                   EXCERPT(row->rows.cells[column]), column + 1,
                   is_shifted ? "; is that of the names missing?" : "") ||
           (!is_shifted && offer("skip-column %zu", column + 1));
}

static bool read_tally(row_t *row, size_t column)
{
    const reading_t *reading = row->reading;
    uint32_t id = row->columns[column < reading->width ? column : reading->width].id, small = 0;
    if (id == MFT_NO_SYMBOL && !(reading->is_transposed && column_title(row, column).size))
        return refuse_unheaded(row, column);
    uint64_t copies = 0;
    if (parse_digits(row->rows.cells[column], &small))
        copies = small;
    else if (!read_number(row, column, MFT_MAX_COPIES, &copies))
        return false;
    if (copies)
        add_item(row, (item_t){.id = id, .copies = (uint32_t)copies, .column = (uint32_t)column});
    return true;
}

static bool read_item(row_t *row, span_t text, size_t column)
{
    const reading_t *reading = row->reading;
    bool is_plain = reading->styles <= TYPED_STAR;
    for (size_t i = 0; reading->styles && i < text.size; i++)
        is_plain &= text.start[i] != '*';
    typed_t typed = is_plain ? (typed_t){.symbol = text} : find_count(text, reading->styles);
    count_t count = {COUNT_WHOLE, 0, 1};
    if (typed.style) {
        row->has_count = true;
        count = settle_count(parse_count(typed.count), reading->decimal);
        if (!check_count(count, MFT_MAX_COPIES, typed.count, row->rows.place))
            return false;
    }
    if (is_ascii(*text.start) || symbols_can_see(row->symbols, typed.symbol))
        add_item(row,
                 (item_t){typed.symbol, MFT_NO_SYMBOL, (uint32_t)count.value, (uint32_t)column,
                          rows_is_quoted(&row->rows, text) && !reading->source.is_spreadsheet});
    return true;
}

static bool read_symbols(row_t *row, size_t column)
{
    const reading_t *reading = row->reading;
    span_t cell = row->rows.cells[column];
    if (reading->source.sheet && is_spreadsheet_error(cell) && !reading->dialect->literal)
        return fail_at(row->rows.place, "column %zu has the error %.*s in place of a symbol",
                       column + 1, EXCERPT(cell));
    /* A dash fills the gaps under a header that only the evidence has shown. */
    if (reading->has_header && reading->format == FORMAT_LIST && span_is_one_of(cell, "-") &&
        !reading->dialect->is_for_tiles && reading->dialect->header == CHOICE_GUESS &&
        !reading->dialect->literal)
        return true;
    /* The apostrophe that keeps a spreadsheet from running a cell, and turns escapes on. */
    if (reading->is_own && !reading->dialect->is_for_tiles && cell.size > 1 &&
        *cell.start == '\'' && (strchr("=+-@'", cell.start[1]) || span_find(cell, "\\u00")) &&
        unescape(&row->text, span_between(cell.start + 1, span_end(cell))))
        cell = buffer_span(&row->text);
    if (!reading->split)
        return read_item(row, cell, column);
    while (cell.size) {
        span_t item = next_item(&cell, reading->split, reading->styles);
        if (item.size && !read_item(row, item, column))
            return false;
    }
    return true;
}

/* Such as Shift beside Day. */
static void offer_as_name(const reading_t *reading, size_t column)
{
    if (reading->format != FORMAT_WIDE || reading->dialect->is_for_tiles ||
        !heading_means(reading, column, MEANS_ANY_SCENARIO))
        return;
    EACH_COLUMN (reading, other)
        if (role_of(reading, other) == ROLE_NAME)
            offer("scenario-column %s\tscenario-column %s", handle_of(reading, other).text,
                  handle_of(reading, column).text);
}

/* The one place where a cell goes nowhere. No note is due if the user has said so. */
static bool leave_out(row_t *row, size_t column)
{
    const reading_t *reading = row->reading;
    bool is_beyond = column >= reading->width;
    if (is_beyond && reading->is_own && reading->dialect->is_for_tiles)
        return fail_at(row->rows.place, "the row is longer than the header");
    struct place_in_row *state = &row->columns[is_beyond ? reading->width : column];
    if (state->is_noted || reading->columns[is_beyond ? reading->width : column].is_stated)
        return true;
    state->is_noted = true;
    if (row->notes++ > MOST_NOTES)
        return true;
    handle_t handle = handle_of(reading, column);
    note_at(row->rows.place, "\"%.*s\" is skipped, with the rest of column %s%s",
            EXCERPT(row->rows.cells[column]), handle.text,
            row->notes > MOST_NOTES || is_beyond ? " and perhaps others" : "");
    if (is_beyond)
        return true;
    bool has_numbers = reading->columns[column].numbers > reading->columns[column].texts;
    if (!has_numbers)
        offer_as_name(reading, column);
    bool weighs = reading->format == FORMAT_WORDS || heading_means(reading, column, MEANS_WEIGHT);
    if (has_numbers ? reading->format != FORMAT_WIDE
                    : !heading_means(reading, column, MEANS_REMARK))
        offer("%s-column %s",
              has_numbers ? weighs ? "weight" : "count"
              : reading->format == FORMAT_LONG && !reading->dialect->is_for_tiles ? "scenario"
                                                                                  : "symbol",
              handle.text);
    if (has_numbers && reading->format == FORMAT_LONG && !reading->dialect->format)
        offer("format wide");
    confirm("skip-column %s", handle.text);
    return true;
}

/* In a table that gathers rows, an empty part of a name repeats the one above it. */
static void read_name(row_t *row)
{
    const reading_t *reading = row->reading;
    bool repeats = reading->format == FORMAT_LONG || reading->is_transposed;
    span_t name = {"", 0};
    for (size_t at = 0, parts = 0; at < row->names_end; at++) {
        span_t part = role_of(reading, at) == ROLE_NAME ? rows_cell(&row->rows, at) : (span_t){0};
        repeats &= !part.size;
        if (!repeats)
            row->columns[at].name = part;
        if (!(part = row->columns[at].name).size)
            continue;
        if (parts++ == 1) {
            buffer_clear(&row->name);
            buffer_append(&row->name, name);
        }
        if (parts > 1)
            buffer_format(&row->name, " / %.*s", (int)part.size, part.start);
        name = parts > 1 ? buffer_span(&row->name) : part;
    }
    row->record.name = name;
}

/* A long table's count holds for the row's symbol; a transposed one's counts all do. */
static bool spread_counts(row_t *row, size_t symbols, size_t counts)
{
    const rows_t *rows = &row->rows;
    record_t *record = &row->record;
    if (row->reading->is_transposed && row->reading->format == FORMAT_WIDE) {
        for (size_t i = 0; i < record->count; i++)
            record->items[i].symbol = rows_cell(rows, symbols);
        return !record->count || symbols_can_see(row->symbols, record->items->symbol) ||
               fail_at(rows->place, "the row has counts, but no symbol");
    }
    uint64_t copies = 1;
    if (counts == NO_COLUMN)
        return true;
    if (!record->count)
        return fail_at(rows->place, "the count %.*s has no symbol", EXCERPT(rows->cells[counts])) ||
               offer("totals skip");
    if (!read_number(row, counts, MFT_MAX_COPIES, &copies))
        return false;
    for (size_t i = 0; i < record->count; i++)
        record->items[i].copies = (uint32_t)copies;
    return true;
}

bool read_row(row_t *row)
{
    _Static_assert(MFT_MAX_TILES == MFT_MAX_WEIGHT, "one limit serves for both");
    const reading_t *reading = row->reading;
    const rows_t *rows = &row->rows;
    bool is_wide = reading->format == FORMAT_WIDE, ok = true;
    bool has_blanks = reading->dialect->is_for_tiles && !is_wide;
    row->record = (record_t){rows->name, row->record.items, 0, NO_WEIGHT, .place = rows->place};
    row->has_count = false;
    size_t symbols = NO_COLUMN, counts = NO_COLUMN;
    bool is_full_width = has_blanks && (reading->is_own || reading->has_side_columns);
    size_t end = is_full_width && rows->count < reading->width ? reading->width : rows->count;
    for (size_t at = 0; ok && at < end; at++) {
        role_t role = role_of(reading, at);
        if (at >= rows->count || !rows->cells[at].size) {
            if (has_blanks && role == ROLE_SYMBOL && at >= reading->left)
                add_item(row, (item_t){{"", 0}, MFT_NO_SYMBOL, 1, (uint32_t)at, false});
        } else if (role == ROLE_COUNT) {
            ok = !is_wide || read_tally(row, at);
            counts = is_wide ? counts : at;
        } else if (role == ROLE_SYMBOL) {
            ok = is_wide || read_symbols(row, at);
            symbols = at;
        } else if (role == ROLE_WEIGHT) {
            ok = read_number(row, at, MFT_MAX_WEIGHT, &row->record.weight);
        } else if (role != ROLE_NAME && role != ROLE_TOTAL) { /* totals have their own note */
            ok = leave_out(row, at);
        }
    }
    if (row->names_end && !rows->name.size)
        read_name(row);
    return ok && spread_counts(row, symbols, counts);
}
