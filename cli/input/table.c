#include "input/table.h"

#include <stdlib.h>

#include "base/unicode.h"
#include "text/count.h"
#include "text/rows.h"

static rows_t open_past_title(const source_t *source, const shape_t *shape)
{
    rows_t rows = rows_open(source, shape->dialect.separator, SYNTAX_TABLE);
    for (size_t i = 0; i < shape->title_rows && rows_next(&rows); i++)
        note_at(rows.place, "this row is skipped as a title; --format list would read it");
    return rows;
}

/* Whether to skip a row or column by its label. Says so once. */
static bool skips_as_totals(const shape_t *shape, span_t label, place_t place, bool *noted)
{
    if (shape->dialect.totals == CHOICE_NO || !span_is_one_of(label, TOTAL_WORDS))
        return false;
    if (shape->dialect.totals == CHOICE_GUESS && !*noted)
        note_at(place, "\"%.*s\" is skipped as totals; --totals keep or skip decides",
                EXCERPT(label));
    *noted = true;
    return true;
}

/* ---- Wide tables ---- */

typedef struct {
    uint32_t id; /* MFT_NO_SYMBOL without a heading */
    bool skipped;
    uint64_t sum;
} column_t;

typedef struct {
    scenarios_t *scenarios;
    const shape_t *shape;
    rows_t rows;
    column_t *columns;
    size_t width, summed_count; /* the columns whose sum is not 0 */
    uint32_t *counts;           /* of the current row */
    bool noted_totals;
} wide_t;

static bool read_header(wide_t *table)
{
    const rows_t *rows = &table->rows;
    table->width = rows->count;
    table->columns = allocate(table->width, sizeof *table->columns);
    table->counts = allocate(table->width, sizeof *table->counts);
    for (size_t i = 0; i < table->shape->text_count; i++)
        table->columns[table->shape->text_columns[i]].skipped = true;
    uint32_t symbol_count = 0;
    bool noted = false;
    for (size_t at = table->shape->symbol_column; at < table->width; at++) {
        column_t *column = &table->columns[at];
        span_t heading = rows->cells[at];
        column->id = MFT_NO_SYMBOL;
        column->skipped |= skips_as_totals(table->shape, heading, rows->place, &noted);
        if (column->skipped || !heading.size)
            continue;
        column->id = symbols_id(&table->scenarios->symbols, heading, rows->place);
        if (column->id == MFT_NO_SYMBOL)
            return false;
        if (column->id == symbol_count)
            symbol_count++;
        else
            note_at(rows->place, "\"%.*s\" heads more than one column, and their counts add up",
                    EXCERPT(heading));
    }
    return symbol_count || fail_at(rows->place, "the header names no symbols");
}

static bool read_count(wide_t *table, size_t at)
{
    span_t cell = table->rows.cells[at];
    place_t place = table->rows.place;
    if (!cell.size || at == table->shape->name_column)
        return true;
    bool inside = at >= table->shape->symbol_column && at < table->width;
    if (inside && table->columns[at].skipped)
        return true;
    if (!inside || table->columns[at].id == MFT_NO_SYMBOL)
        return fail_at(place,
                       "\"%.*s\" is in column %zu, which has no symbol in the header; if the rows "
                       "are symbols, add --format list",
                       EXCERPT(cell), at + 1);
    count_t count = parse_count(cell);
    if (count.kind == COUNT_TEXT)
        return fail_at(place, "\"%.*s\" in column %zu is not a count; if %s", EXCERPT(cell), at + 1,
                       at == table->shape->symbol_column && table->shape->name_column == NO_COLUMN
                           ? "the column holds names, add --names yes"
                           : "the rows are symbols, add --format list");
    table->counts[at] = (uint32_t)count.value;
    return check_count(count, MFT_MAX_COPIES, cell, place);
}

static bool is_last_row(const rows_t *rows)
{
    rows_t ahead = rows_open(rows->source, rows->separator, rows->syntax);
    ahead.at = rows->at;
    ahead.silent = true;
    bool last = !rows_next(&ahead);
    return rows_close(&ahead) && last;
}

/* Whether to skip a last row that has no telling label, but adds up the rows above it. */
static bool skips_as_sums(const wide_t *table, span_t name)
{
    const shape_t *shape = table->shape;
    if (shape->dialect.totals == CHOICE_NO || table->scenarios->count < 2 || !table->summed_count)
        return false;
    size_t matches = 0;
    for (size_t at = 0; at < table->rows.count && at < table->width; at++) {
        if (table->counts[at] != table->columns[at].sum)
            return false;
        matches += table->counts[at] > 0;
    }
    if (matches != table->summed_count || !is_last_row(&table->rows))
        return false;
    if (shape->dialect.totals == CHOICE_YES)
        return true;
    bool skip = shape->name_column != NO_COLUMN && !name.size;
    note_at(table->rows.place,
            "this row is the total of the rows above, and is %s; --totals keep or skip decides",
            skip ? "skipped" : "read as a scenario");
    return skip;
}

static bool read_wide_row(wide_t *table)
{
    const rows_t *rows = &table->rows;
    span_t name = rows_cell(rows, table->shape->name_column);
    span_t label = name.size ? name : rows->cells[0];
    if (skips_as_totals(table->shape, label, rows->place, &table->noted_totals))
        return true;
    for (size_t at = 0; at < rows->count; at++) {
        if (at < table->width)
            table->counts[at] = 0;
        if (!read_count(table, at))
            return false;
    }
    if (skips_as_sums(table, name))
        return true;
    for (size_t at = 0; at < rows->count && at < table->width; at++)
        if (table->counts[at]) {
            scenarios_add(table->scenarios, table->columns[at].id, table->counts[at]);
            table->summed_count += table->columns[at].sum == 0;
            table->columns[at].sum += table->counts[at];
        }
    return scenarios_end(table->scenarios, name, rows->place);
}

bool read_wide_table(scenarios_t *scenarios, const source_t *source, const shape_t *shape)
{
    wide_t table = {.scenarios = scenarios, .shape = shape, .rows = open_past_title(source, shape)};
    bool ok = true;
    if (rows_next(&table.rows)) {
        ok = read_header(&table);
        while (ok && rows_next(&table.rows))
            ok = read_wide_row(&table);
    }
    free(table.columns);
    free(table.counts);
    return rows_close(&table.rows) && ok;
}

/* ---- Long tables ---- */

#define NO_ENTRY SIZE_MAX

typedef struct {
    uint32_t id, copies;
    size_t next; /* of the same scenario */
} entry_t;

/* The rows that share a name. */
typedef struct {
    size_t line;
    size_t name; /* offset in the names */
    size_t first, last;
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
    if (!name.size)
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
    table->groups[table->current] = (group_t){place.line, table->names.size, NO_ENTRY, NO_ENTRY};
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
    if (!enter_group(table, name))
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

static bool add_group(const long_t *table, group_t group, const char *file)
{
    for (size_t at = group.first; at != NO_ENTRY; at = table->entries[at].next)
        scenarios_add(table->scenarios, table->entries[at].id, table->entries[at].copies);
    return scenarios_end(table->scenarios, span_of(table->names.bytes + group.name),
                         (place_t){file, group.line});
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
        ok = add_group(&table, table.groups[group], source->name);
    map_free(&table.group_of);
    free(table.key.bytes);
    free(table.names.bytes);
    free(table.groups);
    free(table.entries);
    return ok;
}
