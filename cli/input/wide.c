/* Wide tables: a row of counts for each scenario. */
#include <stdlib.h>

#include "input/table.h"
#include "input/weights.h"
#include "text/count.h"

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
                       EXCERPT(cell), rows_column_number(&table->rows, at));
    count_t count = parse_count(cell);
    if (count.kind == COUNT_TEXT)
        return fail_at(place, "\"%.*s\" in column %zu is not a count; if %s", EXCERPT(cell),
                       rows_column_number(&table->rows, at),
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
    span_t label = name.size ? name : rows_cell(rows, 0);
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
    return weigh_row(table->scenarios, rows) && scenarios_end(table->scenarios, name, rows->place);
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
