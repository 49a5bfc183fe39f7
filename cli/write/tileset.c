#include "write/tileset.h"

#include <inttypes.h>
#include <stdlib.h>

#include "write/filling.h"

void write_text_tiles(FILE *out, const answer_t *answer)
{
    const mft_tileset_t *tiles = mft_solution_tileset(answer->solution);
    uint64_t most = 0;
    for (uint32_t kind = 0; kind < mft_tileset_kind_count(tiles); kind++)
        if (mft_tileset_copies(tiles, kind) > most)
            most = mft_tileset_copies(tiles, kind);
    write_text_filling(out, answer, true);
    int width = snprintf(NULL, 0, "%" PRIu64, most);
    for (uint32_t kind = 0; kind < mft_tileset_kind_count(tiles); kind++) {
        fprintf(out, "%*" PRIu64 " x ", width, mft_tileset_copies(tiles, kind));
        write_text_tile(out, tiles, kind, answer->aliases);
        putc('\n', out);
    }
    write_text_filling(out, answer, false);
}

static void write_json_aliases(FILE *out, const answer_t *answer, uint32_t kind)
{
    const mft_tileset_t *tiles = mft_solution_tileset(answer->solution);
    fputs(", \"also\": [", out);
    for (uint32_t side = 0; side < answer->sides; side++) {
        fputs(side ? ", [" : "[", out);
        alias_walk_t walk = aliases_of(answer->aliases, mft_tileset_side(tiles, kind, side));
        for (const char *alias, *lead = ""; (alias = next_alias(&walk)); lead = ", ") {
            fputs(lead, out);
            write_json_string(out, alias);
        }
        putc(']', out);
    }
    putc(']', out);
}

static void write_json_owned(FILE *out, const answer_t *answer)
{
    fputs("\"owned\": [", out);
    for (uint32_t kind = 0; kind < mft_tileset_kind_count(answer->owned); kind++) {
        begin_json_line(out, kind == 0);
        putc('{', out);
        write_json_kind(out, answer->owned, kind, strings_at(answer->owned_names, kind));
        putc('}', out);
    }
    end_json_lines(out, mft_tileset_kind_count(answer->owned) == 0);
    fputs(",\n ", out);
}

void write_json_tiles(FILE *out, const answer_t *answer)
{
    const mft_tileset_t *tiles = mft_solution_tileset(answer->solution);
    if (answer->has_fewest_sides)
        fprintf(out, "\"painted\": %" PRIu64 ", \"painted_bound\": %" PRIu64 ",\n ",
                mft_solution_painted_count(answer->solution),
                mft_solution_painted_bound(answer->solution));
    if (answer->owned)
        write_json_owned(out, answer);
    if (answer->filling)
        write_json_filling(out, answer);
    fputs("\"tiles\": [", out);
    for (uint32_t kind = 0; kind < mft_tileset_kind_count(tiles); kind++) {
        begin_json_line(out, kind == 0);
        putc('{', out);
        write_json_kind(out, tiles, kind, "");
        if (aliases_exist(answer->aliases))
            write_json_aliases(out, answer, kind);
        putc('}', out);
    }
    end_json_lines(out, mft_tileset_kind_count(tiles) == 0);
}

void write_csv_tiles(FILE *out, const answer_t *answer)
{
    const mft_tileset_t *tiles = mft_solution_tileset(answer->solution);
    uint32_t alias_columns = aliases_exist(answer->aliases) ? answer->sides : 0;
    fputs("count", out);
    for (uint32_t side = 0; side < answer->sides; side++)
        fprintf(out, ",side%u", side + 1);
    for (uint32_t side = 0; side < alias_columns; side++)
        fprintf(out, ",also%u", side + 1);
    putc('\n', out);
    buffer_t also = {0};
    for (uint32_t kind = 0; kind < mft_tileset_kind_count(tiles); kind++) {
        fprintf(out, "%" PRIu64, mft_tileset_copies(tiles, kind));
        for (uint32_t side = 0; side < answer->sides; side++) {
            putc(',', out);
            write_csv_cell(out, mft_tileset_side(tiles, kind, side));
        }
        for (uint32_t side = 0; side < alias_columns; side++) {
            buffer_clear(&also);
            alias_walk_t walk = aliases_of(answer->aliases, mft_tileset_side(tiles, kind, side));
            for (const char *alias; (alias = next_alias(&walk));)
                buffer_format(&also, "%s%s", also.size ? ", " : "", alias);
            putc(',', out);
            write_csv_cell(out, also.bytes);
        }
        putc('\n', out);
    }
    free(also.bytes);
}
