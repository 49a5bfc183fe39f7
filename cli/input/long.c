/* Long tables: a row for each symbol of a scenario. */
#include <stdlib.h>

#include "base/unicode.h"
#include "input/table.h"
#include "input/weights.h"
#include "text/count.h"

#define NO_ENTRY SIZE_MAX
#define NO_WEIGHT UINT64_MAX

typedef struct {
    uint32_t id, copies;
    size_t next; /* of the same scenario */
} entry_t;

/* The rows that share a name. */
typedef struct {
    size_t line;
    size_t name; /* offset in the names */
    size_t first, last;
    uint64_t weight;
} group_t;

typedef struct {
    scenarios_t *scenarios;
    const shape_t *shape;
    rows_t rows;
    map_t group_of; /* by the name's compared form */
    buffer_t key, names;
    group_t *groups;
    entry_t *entries;
    size_t group_count, group_capacity, entry_count, entry_capacity;
    uint32_t current; /* the group of the row above, which an empty name continues */
    bool noted_totals, noted_extra;
} long_t;

static bool enter_group(long_t *table, span_t name)
{
    place_t place = table->rows.place;
    if (!name.size && (table->group_count || table->shape->name_column != NO_COLUMN))
        return table->group_count || fail_at(place, "the row has no scenario name");
    if (name.size > MAX_SYMBOL_BYTES)
        return fail_at(place, "the name is longer than the limit of %d bytes", MAX_SYMBOL_BYTES);
    tidy(&table->key, name, !table->scenarios->symbols.keep_case);
    table->current = map_get(&table->group_of, buffer_span(&table->key));
    if (table->current != MAP_ABSENT)
        return true;
    if (table->group_count == MFT_MAX_SCENARIOS)
        return fail_at(place, "there are more scenarios than the limit of %u", MFT_MAX_SCENARIOS);
    table->current = (uint32_t)table->group_count++;
    map_put(&table->group_of, buffer_span(&table->key), table->current);
    table->groups =
        grow(table->groups, &table->group_capacity, table->group_count, sizeof(group_t));
    table->groups[table->current] =
        (group_t){place.line, table->names.size, NO_ENTRY, NO_ENTRY, NO_WEIGHT};
    buffer_append(&table->names, name);
    buffer_append_byte(&table->names, '\0');
    return true;
}

static void add_entry(long_t *table, uint32_t id, uint32_t copies)
{
    size_t at = table->entry_count++;
    table->entries = grow(table->entries, &table->entry_capacity, at + 1, sizeof(entry_t));
    table->entries[at] = (entry_t){id, copies, NO_ENTRY};
    group_t *group = &table->groups[table->current];
    *(group->first == NO_ENTRY ? &group->first : &table->entries[group->last].next) = at;
    group->last = at;
}

static void note_extra_cell(long_t *table)
{
    const shape_t *shape = table->shape;
    for (size_t at = 0; at < table->rows.count && !table->noted_extra; at++) {
        span_t cell = table->rows.cells[at];
        table->noted_extra = cell.size && at != shape->name_column && at != shape->symbol_column &&
                             at != shape->count_column;
        if (table->noted_extra)
            note_at(table->rows.place,
                    "\"%.*s\" is ignored, as is any cell outside the columns of scenario, symbol "
                    "and count",
                    EXCERPT(cell));
    }
}

/* Any of a scenario's rows may give its weight. */
static bool weigh_group(long_t *table)
{
    const rows_t *rows = &table->rows;
    group_t *group = &table->groups[table->current];
    uint64_t before = group->weight;
    if (!rows->weight.size)
        return true;
    return parse_weight(rows, &group->weight) &&
           (before == NO_WEIGHT || before == group->weight ||
            fail_at(rows->place, "the scenario that starts on line %zu already has another weight",
                    group->line));
}

static bool read_long_row(long_t *table)
{
    const rows_t *rows = &table->rows;
    const shape_t *shape = table->shape;
    span_t name = rows_cell(rows, shape->name_column), text = rows_cell(rows, shape->count_column);
    span_t symbol = rows_cell(rows, shape->symbol_column);
    if (skips_as_totals(shape, name, rows->place, &table->noted_totals) ||
        skips_as_totals(shape, symbol, rows->place, &table->noted_totals))
        return true;
    note_extra_cell(table);
    if (!enter_group(table, name) || !weigh_group(table))
        return false;
    if (!symbol.size)
        return !text.size || fail_at(rows->place, "the count %.*s has no symbol", EXCERPT(text));
    count_t count = text.size ? parse_count(text) : (count_t){COUNT_WHOLE, 1};
    if (!check_count(count, MFT_MAX_COPIES, text, rows->place))
        return false;
    uint32_t id = symbols_id(&table->scenarios->symbols, symbol, rows->place);
    if (id != MFT_NO_SYMBOL)
        add_entry(table, id, (uint32_t)count.value);
    return id != MFT_NO_SYMBOL;
}

static bool add_group(const long_t *table, group_t group, const source_t *source)
{
    place_t place = {source->name, group.line};
    if (source->weight_column && group.weight == NO_WEIGHT)
        return fail_at(place, "the scenario has no weight in column %zu", source->weight_column);
    if (source->weight_column && !scenarios_weigh(table->scenarios, group.weight, place))
        return false;
    for (size_t at = group.first; at != NO_ENTRY; at = table->entries[at].next)
        scenarios_add(table->scenarios, table->entries[at].id, table->entries[at].copies);
    return scenarios_end(table->scenarios, span_of(table->names.bytes + group.name), place);
}

bool read_long_table(scenarios_t *scenarios, const source_t *source, const shape_t *shape)
{
    long_t table = {.scenarios = scenarios, .shape = shape, .rows = open_past_title(source, shape)};
    bool ok = true;
    if (shape->has_header)
        rows_next(&table.rows);
    while (ok && rows_next(&table.rows))
        ok = read_long_row(&table);
    ok = rows_close(&table.rows) && ok;
    for (size_t group = 0; ok && group < table.group_count; group++)
        ok = add_group(&table, table.groups[group], source);
    map_free(&table.group_of);
    free(table.key.bytes);
    free(table.names.bytes);
    free(table.groups);
    free(table.entries);
    return ok;
}
