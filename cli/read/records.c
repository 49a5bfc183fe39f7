#include "read/records.h"

#include <stdlib.h>

#include "read/groups.h"
#include "read/row.h"

typedef struct {
    row_t row;
    take_t *take;
    void *taker;
    size_t weights; /* their column, or NO_COLUMN */

    groups_t groups;
    map_t first_group; /* by the compared form of a name */
    uint32_t *offsets; /* of a transposed table: by column, from a name's first group */
    size_t last_line;
    bool noted_heading;
} reader_t;

static bool deliver(void *context, const record_t *record)
{
    const reader_t *reader = context;
    const reading_t *reading = reader->row.reading;
    if (reader->weights != NO_COLUMN && record->weight == NO_WEIGHT)
        return fail_at(record->place, "the %s has no %s in column %zu",
                       reading->format == FORMAT_LONG ? "scenario" : "row",
                       reading->known ? "count" : "weight", reader->weights + 1);
    return reader->take(reader->taker, record);
}

static bool is_scenario_column(const reading_t *reading, size_t column)
{
    return column < reading->width &&
           role_of(reading, column) ==
               (reading->format == FORMAT_WIDE ? ROLE_COUNT : ROLE_SYMBOL) &&
           column_title(reading, column).size;
}

/* Each column makes a record with each name, if the rows have any. */
static bool begin_columns(reader_t *reader, span_t name)
{
    const reading_t *reading = reader->row.reading;
    place_t place = {reading->source->name, reading->grid.rows[reading->top].line};
    buffer_t text = {0};
    bool ok = true;
    for (size_t at = 0; ok && at < reading->width; at++) {
        if (!is_scenario_column(reading, at))
            continue;
        buffer_clear(&text);
        buffer_append(&text, name);
        buffer_append(&text, span_of(name.size ? " / " : ""));
        buffer_append(&text, column_title(reading, at));
        ok = groups_begin(&reader->groups, buffer_span(&text), place);
    }
    free(text.bytes);
    return ok;
}

static bool gather_by_name(reader_t *reader, const record_t *record)
{
    const reading_t *reading = reader->row.reading;
    if (!record->name.size && reader->row.name_parts)
        return fail_at(record->place, "the row has no %s name",
                       reading->known ? "tile" : "scenario");
    if (record->name.size > MAX_SYMBOL_BYTES)
        return fail_at(record->place, "the name is longer than the limit of %d bytes",
                       MAX_SYMBOL_BYTES);
    span_t key = symbols_key(reader->row.symbols, record->name);
    uint32_t first = map_get(&reader->first_group, key);
    if (first == MAP_ABSENT) {
        map_put(&reader->first_group, key, first = (uint32_t)reader->groups.count);
        if (!(reading->is_transposed ? begin_columns(reader, record->name)
                                     : groups_begin(&reader->groups, record->name, record->place)))
            return false;
    }
    for (size_t i = 0; i < record->count; i++) {
        item_t item = record->items[i];
        if (item.column && !is_scenario_column(reading, item.column - 1))
            return fail_at(record->place, "\"%.*s\" is in column %u, which has no heading",
                           EXCERPT(item.symbol), item.column);
        size_t group = first + (item.column ? reader->offsets[item.column - 1] : 0);
        if (!groups_add(&reader->groups, group, item, record->place))
            return false;
    }
    return reading->is_transposed ||
           groups_weigh(&reader->groups, first, record->weight, record->place);
}

/* A block begins at a name or title or, if the file has none, after an empty line. */
static bool gather_block(reader_t *reader, record_t record)
{
    const reading_t *reading = reader->row.reading;
    bool begins =
        !reader->groups.count || record.name.size ||
        (reading->has_titles ? !reader->row.has_count
                             : !reading->has_headings && record.place.line > reader->last_line + 1);
    if (begins && reading->has_titles && record.count == 1) {
        record.name = record.items->symbol;
        record.count = 0;
    }
    if (begins && !groups_begin(&reader->groups, record.name, record.place))
        return false;
    for (size_t i = 0; i < record.count; i++)
        if (!groups_add(&reader->groups, reader->groups.count - 1, record.items[i], record.place))
            return false;
    return groups_weigh(&reader->groups, reader->groups.count - 1, record.weight, record.place);
}

/* Printed reports repeat their header on each page. */
static bool repeats_header(const reading_t *reading, const rows_t *rows)
{
    if (!reading->has_header || reading->is_own || reading->format == FORMAT_WORDS ||
        rows->count != reading->grid.rows[reading->top].width)
        return false;
    for (size_t at = 0; at < rows->count; at++)
        if (!span_equals(rows->cells[at], heading(reading, at)))
            return false;
    return true;
}

static bool take_row(reader_t *reader)
{
    const reading_t *reading = reader->row.reading;
    const record_t *record = &reader->row.record;
    if (reading->format == FORMAT_LONG || reading->is_transposed)
        return gather_by_name(reader, record);
    if (reading->format == FORMAT_BLOCKS)
        return gather_block(reader, *record);
    if (!reading->has_headings || record->count)
        return deliver(reader, record);
    if (!reader->noted_heading)
        note_at(record->place,
                "\"%.*s\" is skipped as a heading, like any such line; %sliteral reads it",
                EXCERPT(record->name), reading->dialect->prefix);
    reader->noted_heading = true;
    return true;
}

bool read_records(const reading_t *reading, symbols_t *symbols, take_t *take, void *taker)
{
    reader_t reader = {
        .row = {.reading = reading, .symbols = symbols, .rows = open_body(reading, false)},
        .groups.symbols = symbols,
        .take = take,
        .taker = taker,
        .weights = next_with_role(reading, ROLE_WEIGHT, 0),
        .offsets = allocate(reading->is_transposed ? reading->width : 0, sizeof(uint32_t))};
    for (size_t at = 1; reading->is_transposed && at < reading->width; at++)
        reader.offsets[at] = reader.offsets[at - 1] + is_scenario_column(reading, at - 1);
    rows_t *rows = &reader.row.rows;
    /* A name may come from a row far above. */
    rows->keeps_texts = reading->format == FORMAT_LONG || reading->is_transposed;
    bool ok = true;
    for (size_t totals = 0; ok && rows_next(rows); reader.last_line = rows->place.line)
        if (totals < reading->total_count && reading->total_lines[totals] == rows->place.line)
            totals++;
        else if (!repeats_header(reading, rows))
            ok = read_row(&reader.row) && take_row(&reader);
    ok = ok && !rows->failed &&
         groups_deliver(&reader.groups, reading->source->name, deliver, &reader);
    rows_close(rows);
    row_free(&reader.row);
    groups_free(&reader.groups);
    map_free(&reader.first_group);
    free(reader.offsets);
    return ok;
}
