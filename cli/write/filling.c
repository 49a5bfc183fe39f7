#include "write/filling.h"

#include <inttypes.h>
#include <string.h>

/* The next entry of the sort from this one on, or their count. */
static uint32_t next_entry(const filling_t *filling, bool are_painted, uint32_t entry)
{
    while (entry < filling_count(filling) && (added_count(filling, entry) > 0) != are_painted)
        entry++;
    return entry;
}

void write_text_filling(FILE *out, const answer_t *answer, bool are_painted)
{
    const filling_t *filling = answer->filling;
    for (uint32_t at = 0;
         filling && (at = next_entry(filling, are_painted, at)) < filling_count(filling); at++) {
        const char *name = strings_at(&filling->names, at);
        if (*name == '#' || strchr(name, ':'))
            write_json_string(out, name);
        else
            write_text_symbol(out, name);
        fprintf(out, "%s%s", *name ? ": " : "", are_painted ? "add " : "keep");
        if (are_painted)
            write_text_tile(out, filling->added, at, answer->aliases);
        fprintf(out, "%s %" PRIu64 " x ", are_painted ? " to" : "",
                mft_tileset_copies(filling->given, at));
        write_text_tile(out, filling->given, at, answer->aliases);
        putc('\n', out);
    }
}

static void write_json_entries(FILE *out, const answer_t *answer, bool are_painted)
{
    const filling_t *filling = answer->filling;
    uint32_t count = 0;
    fprintf(out, "\"%s\": [", are_painted ? "filled" : "kept");
    for (uint32_t at = 0; (at = next_entry(filling, are_painted, at)) < filling_count(filling);
         at++) {
        begin_json_line(out, count++ == 0);
        fprintf(out, "{\"kind\": %u, ", filling->origins[at] + 1);
        write_json_kind(out, filling->given, at, strings_at(&filling->names, at));
        if (are_painted) {
            fputs(", \"added\": ", out);
            write_json_sides(out, filling->added, at);
        }
        putc('}', out);
    }
    end_json_lines(out, count == 0);
    fputs(",\n ", out);
}

void write_json_filling(FILE *out, const answer_t *answer)
{
    write_json_entries(out, answer, true);
    write_json_entries(out, answer, false);
}

typedef struct {
    FILE *out;
    const filling_t *filling;
    uint32_t side_columns, added_columns;
} table_t;

static uint32_t most_sides(const mft_tileset_t *tiles, uint32_t most)
{
    for (uint32_t kind = 0; kind < mft_tileset_kind_count(tiles); kind++)
        if (mft_tileset_side_count(tiles, kind) > most)
            most = mft_tileset_side_count(tiles, kind);
    return most;
}

/* The tiles differ in size, so a blank is written out. */
static void write_cells(FILE *out, const mft_tileset_t *tiles, uint32_t kind, uint32_t columns)
{
    for (uint32_t side = 0; side < columns; side++) {
        const char *symbol = mft_tileset_side(tiles, kind, side);
        fputs(symbol && span_is_one_of(span_of(symbol), BLANK_MARK) ? ",'" : ",", out);
        write_csv_cell(out,
                       symbol || side >= mft_tileset_side_count(tiles, kind) ? symbol : BLANK_MARK);
    }
}

static void write_row(const table_t *table, const mft_tileset_t *tiles, uint32_t kind,
                      const char *action)
{
    bool is_new = tiles != table->filling->given;
    fprintf(table->out, "%" PRIu64, mft_tileset_copies(tiles, kind));
    write_cells(table->out, tiles, kind, table->side_columns);
    fprintf(table->out, ",%s,", action);
    write_csv_cell(table->out, is_new ? NULL : strings_at(&table->filling->names, kind));
    write_cells(table->out, is_new ? NULL : table->filling->added, kind, table->added_columns);
    putc('\n', table->out);
}

void write_csv_filling(FILE *out, const answer_t *answer)
{
    const filling_t *filling = answer->filling;
    const mft_tileset_t *tiles = mft_solution_tileset(answer->solution);
    table_t table = {out, filling, most_sides(filling->given, answer->sides),
                     most_sides(filling->added, 1)};
    fputs("count", out);
    for (uint32_t side = 0; side < table.side_columns; side++)
        fprintf(out, ",side%u", side + 1);
    fputs(",action,name", out);
    for (uint32_t side = 0; side < table.added_columns; side++)
        fprintf(out, ",add%u", side + 1);
    putc('\n', out);
    for (uint32_t at = 0; (at = next_entry(filling, true, at)) < filling_count(filling); at++)
        write_row(&table, filling->given, at, "add");
    for (uint32_t kind = 0; kind < mft_tileset_kind_count(tiles); kind++)
        write_row(&table, tiles, kind, "new");
    for (uint32_t at = 0; (at = next_entry(filling, false, at)) < filling_count(filling); at++)
        write_row(&table, filling->given, at, "keep");
}
