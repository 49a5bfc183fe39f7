#include "read/records.h"

#include <stdlib.h>

#include "read/grid/outline.h"
#include "read/row.h"
#include "read/totals.h"

#define NO_ENTRY SIZE_MAX

enum { SHOWN_ROWS = 50, SHOWN_COLUMNS = 100 };

/* A record whose items are spread over several rows. */
typedef struct {
    size_t line, name; /* the name is an offset in the names */
    size_t first, last;
    uint64_t weight;
} group_t;

typedef struct {
    uint32_t id, copies;
    size_t next; /* of the same group */
} entry_t;

typedef struct {
    row_t row;
    take_t *take;
    void *taker;
    size_t weights; /* their column, or NO_COLUMN */

    group_t *groups;
    entry_t *entries;
    size_t group_count, group_capacity, entry_count, entry_capacity;
    buffer_t names, other_name;
    map_t first_group; /* by the compared form of a name */
    uint32_t *offsets; /* of a transposed table: by column, from a name's first group */
    size_t last_group, last_line;
    bool noted_heading, noted_name;
} reader_t;

static bool deliver(const reader_t *reader, const record_t *record)
{
    const reading_t *reading = reader->row.reading;
    if (reader->weights != NO_COLUMN && record->weight == NO_WEIGHT)
        return fail_at(record->place, "the %s has no %s in column %zu",
                       reading->format == FORMAT_LONG ? "scenario" : "row",
                       reading->dialect->is_for_tiles ? "count" : "weight", reader->weights + 1);
    return reader->take(reader->taker, record);
}

/* ---- Records of several rows ---- */

static bool begin_group(reader_t *reader, span_t name, span_t column, place_t place)
{
    if (reader->group_count == MFT_MAX_SCENARIOS)
        return fail_at(place, "there are more scenarios than the limit of %u", MFT_MAX_SCENARIOS);
    reader->groups =
        grow(reader->groups, &reader->group_capacity, reader->group_count + 1, sizeof(group_t));
    reader->groups[reader->group_count++] =
        (group_t){place.line, reader->names.size, NO_ENTRY, NO_ENTRY, NO_WEIGHT};
    buffer_append(&reader->names, name);
    if (column.size)
        buffer_format(&reader->names, "%s%.*s", name.size ? " / " : "", (int)column.size,
                      column.start);
    buffer_append_byte(&reader->names, '\0');
    return true;
}

/* Makes each symbol at once, so that its first spelling in the file is the one shown. Any of a
 * group's rows may give its weight, but they must agree. */
static bool add_to_group(reader_t *reader, size_t first, const record_t *record)
{
    row_t *row = &reader->row;
    for (const item_t *item = record->items; item < record->items + record->count; item++) {
        if (!item->symbol.size) /* a blank side */
            continue;
        if (reader->offsets &&
            (item->column >= row->reading->width || !column_title(row, item->column).size))
            return fail_at(record->place, "\"%.*s\" is in column %u, which has no heading",
                           EXCERPT(item->symbol), item->column + 1);
        group_t *group =
            &reader->groups[first + (reader->offsets ? reader->offsets[item->column] : 0)];
        size_t at = reader->entry_count++;
        reader->entries = grow(reader->entries, &reader->entry_capacity, at + 1, sizeof(entry_t));
        reader->entries[at] = (entry_t){symbols_id(row->symbols, item->symbol, record->place),
                                        item->copies, NO_ENTRY};
        *(group->first == NO_ENTRY ? &group->first : &reader->entries[group->last].next) = at;
        group->last = at;
        if (reader->entries[at].id == MFT_NO_SYMBOL)
            return false;
    }
    if (record->weight == NO_WEIGHT)
        return true;
    group_t *group = &reader->groups[first];
    if (group->weight != NO_WEIGHT && record->weight != group->weight)
        return fail_at(record->place,
                       "the rows with this name are one, and line %zu has given it another %s",
                       group->line, row->reading->dialect->is_for_tiles ? "count" : "weight");
    group->weight = record->weight;
    return true;
}

static bool deliver_groups(reader_t *reader)
{
    record_t *record = &reader->row.record;
    bool ok = true;
    for (size_t i = 0; ok && i < reader->group_count; i++) {
        const group_t *group = &reader->groups[i];
        *record = (record_t){span_of(reader->names.bytes + group->name), record->items, 0,
                             group->weight, .place = {record->place.name, group->line}};
        for (size_t at = group->first; at != NO_ENTRY; at = reader->entries[at].next) {
            record->items =
                grow(record->items, &reader->row.capacity, record->count + 1, sizeof(item_t));
            record->items[record->count++] =
                (item_t){.id = reader->entries[at].id, .copies = reader->entries[at].copies};
        }
        ok = deliver(reader, record);
    }
    return ok;
}

/* Each column makes a record with each name, if the rows have any. */
static bool begin_columns(reader_t *reader, span_t name)
{
    const reading_t *reading = reader->row.reading;
    role_t role = reading->format == FORMAT_WIDE ? ROLE_COUNT : ROLE_SYMBOL;
    bool ok = true;
    for (size_t at = 0, first = reader->group_count; ok && at < reading->width; at++) {
        span_t title = column_title(&reader->row, at);
        reader->offsets[at] = (uint32_t)(reader->group_count - first);
        ok = role_of(reading, at) != role || !title.size ||
             begin_group(reader, name, title, top_place(reading));
    }
    return ok;
}

/* Mon. beside Mon splits one scenario into two that each need less. */
static void check_new_name(reader_t *reader, span_t key, place_t place)
{
    buffer_t *other = &reader->other_name;
    bool has_dot = key.size && span_end(key)[-1] == '.';
    buffer_clear(other);
    buffer_append(other, (span_t){key.start, key.size - has_dot});
    buffer_append(other, span_of(has_dot ? "" : "."));
    uint32_t group = map_get(&reader->first_group, buffer_span(other));
    if (group != MAP_ABSENT && !reader->noted_name) {
        reader->noted_name = true;
        note_at(place,
                "the name differs only by a dot from that on line %zu, and is read as another",
                reader->groups[group].line);
    }
}

static bool gather_by_name(reader_t *reader, const record_t *record)
{
    const reading_t *reading = reader->row.reading;
    if (!record->name.size && reader->row.names_end)
        return fail_at(record->place, "the row has no %s name",
                       reading->dialect->is_for_tiles ? "tile" : "scenario");
    if (record->name.size > MAX_SYMBOL_BYTES)
        return fail_at(record->place, "the name is longer than the limit of %d bytes",
                       MAX_SYMBOL_BYTES);
    if (!reader->group_count ||
        !span_equals(record->name,
                     span_of(reader->names.bytes + reader->groups[reader->last_group].name))) {
        span_t key = symbols_key(reader->row.symbols, record->name);
        if ((reader->last_group = map_get(&reader->first_group, key)) == MAP_ABSENT) {
            check_new_name(reader, key, record->place);
            map_put(&reader->first_group, key,
                    (uint32_t)(reader->last_group = reader->group_count));
            if (!(reader->offsets ? begin_columns(reader, record->name)
                                  : begin_group(reader, record->name, (span_t){0}, record->place)))
                return false;
        }
    }
    return add_to_group(reader, reader->last_group, record);
}

/* A block begins at a name or title or, if the file has none, after an empty line. */
static bool gather_block(reader_t *reader, record_t record)
{
    const reading_t *reading = reader->row.reading;
    const rows_t *rows = &reader->row.rows;
    bool begins =
        !reader->group_count || record.name.size ||
        (reading->has_titles ? !reader->row.has_count
                             : !reading->has_headings && record.place.line > reader->last_line + 1);
    if (!begins && reading->has_headings && record.place.line > reader->last_line + 1 &&
        reader->groups[reader->group_count - 1].first != NO_ENTRY && !reading->dialect->format &&
        !*rows->at) {
        trace_at(record.place,
                 "the line is read as part of the block above, though it is set off from it");
        confirm("format blocks");
    }
    if (begins && !record.name.size && (reading->has_titles || reading->has_leads)) {
        buffer_clear(&reader->row.name);
        for (size_t at = 0; at < rows->count; at++)
            buffer_format(&reader->row.name, "%s%.*s", at ? ", " : "", (int)rows->cells[at].size,
                          rows->cells[at].start);
        record.name = buffer_span(&reader->row.name);
        record.count = reader->row.record.count = 0;
    }
    return (!begins || begin_group(reader, record.name, (span_t){0}, record.place)) &&
           add_to_group(reader, reader->group_count - 1, &record);
}

/* ---- Rows ---- */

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

/* The role of all the row's cells, or ROLE_OPEN if they have those of their columns. */
static role_t role_of_row(reader_t *reader, totals_t *totals, size_t index)
{
    const reading_t *reading = reader->row.reading;
    const rows_t *rows = &reader->row.rows;
    if (index == reading->top && reading->has_header)
        return ROLE_HEADER;
    if (index >= reading->top && is_total_row(totals, reading, rows))
        return ROLE_TOTAL;
    bool is_heading = reading->has_headings && !rows->count && reading->format != FORMAT_BLOCKS;
    if (index >= reading->top && !is_heading)
        return repeats_header(reading, rows) ? ROLE_HEADER : ROLE_OPEN;
    span_t text = rows->count ? rows->cells[reading->grid.rows[index].margin] : rows->name;
    if (is_heading ? !reader->noted_heading : rows->count > 1 || !index || !is_rule(text)) {
        note_at(rows->place,
                is_heading ? "\"%.*s\" is skipped as a heading, like any such line"
                           : "this row is skipped as a title: \"%.*s\"",
                EXCERPT(text));
        if (is_heading && reading->format == FORMAT_LIST)
            offer("format blocks");
        offer("literal");
    }
    reader->noted_heading |= is_heading;
    return ROLE_TITLE;
}

static void show_row(shown_t *shown, const row_t *row, role_t role)
{
    const rows_t *rows = &row->rows;
    /* The lead of a block has become its name. */
    if (!role && row->reading->format == FORMAT_BLOCKS && !row->record.count && !rows->name.size)
        role = ROLE_NAME;
    for (size_t at = !rows->name.size; at <= rows->count && at <= SHOWN_COLUMNS; at++) {
        role_t own = role ? role : at ? role_of(row->reading, at - 1) : ROLE_NAME;
        shown->cells = grow(shown->cells, &shown->capacity, shown->count + 1, sizeof *shown->cells);
        shown->cells[shown->count++] =
            (struct shown_cell){rows->place.line, at, own ? own : ROLE_SKIP};
        strings_add(&shown->texts, at ? rows->cells[at - 1] : rows->name);
    }
}

static bool take_row(reader_t *reader)
{
    const reading_t *reading = reader->row.reading;
    const record_t *record = &reader->row.record;
    if (!read_row(&reader->row))
        return false;
    if (reading->format == FORMAT_LONG || reading->is_transposed)
        return gather_by_name(reader, record);
    return reading->format == FORMAT_BLOCKS ? gather_block(reader, *record)
                                            : deliver(reader, record);
}

bool read_records(const reading_t *reading, symbols_t *symbols, shown_t *shown, take_t *take,
                  void *taker)
{
    reader_t reader = {
        .row = {reading, symbols,
                .rows = rows_open(&reading->source, reading->separator, reading->syntax)},
        .take = take,
        .taker = taker,
        .weights = next_with_role(reading, ROLE_WEIGHT, 0),
        .offsets = reading->is_transposed ? allocate(reading->width, sizeof(uint32_t)) : NULL};
    rows_t *rows = &reader.row.rows;
    /* A name may come from a row far above. */
    rows->keeps_texts = reading->format == FORMAT_LONG || reading->is_transposed;
    totals_t totals = {0};
    bool ok = row_begin(&reader.row);
    for (size_t index = 0; ok && rows_next(rows); index++, reader.last_line = rows->place.line) {
        role_t role = role_of_row(&reader, &totals, index);
        ok = role || take_row(&reader);
        if (shown && shown->rows++ < SHOWN_ROWS)
            show_row(shown, &reader.row, role);
    }
    ok = rows_close(rows) && ok && deliver_groups(&reader);
    row_free(&reader.row);
    free(totals.rows);
    free(reader.groups);
    free(reader.entries);
    free(reader.names.bytes);
    free(reader.other_name.bytes);
    map_free(&reader.first_group);
    free(reader.offsets);
    return ok;
}
