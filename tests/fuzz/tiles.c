/* Reads any bytes as tiles and as a flag's list; tiles must then survive the text form. */
#include "read/tiles/tiles.h"

#include <assert.h>
#include <string.h>

#include "fuzz/fuzz.h"
#include "write/style.h"

static source_t as_text(const mft_tileset_t *tiles)
{
    source_t source = {.name = "text"};
    FILE *out = open_memstream(&source.text.bytes, &source.text.size);
    assert(out);
    for (uint32_t kind = 0; kind < mft_tileset_kind_count(tiles); kind++) {
        fputs("1 x ", out);
        write_text_tile(out, tiles, kind, &(aliases_t){0});
        fputc('\n', out);
    }
    fclose(out);
    return source;
}

static void check_round_trip(const mft_tileset_t *tiles, symbols_t *symbols)
{
    mft_tileset_t *again = NULL;
    require(mft_tileset_new(&again));
    source_t first = as_text(tiles);
    dialect_t dialect = {.is_for_tiles = true};
    bool ok = read_tiles(&(tile_input_t){again, NULL, symbols, &dialect, .filling = NULL}, &first,
                         &dialect, false);
    source_t second = as_text(again);
    assert(ok && strcmp(first.text.bytes, second.text.bytes) == 0);
    source_free(&first);
    source_free(&second);
    mft_tileset_free(again);
}

static void read_as(const uint8_t *data, size_t size, dialect_t dialect)
{
    source_t source;
    symbols_t symbols = symbols_like(&(symbols_t){.letters = size % 3 == 0});
    mft_tileset_t *tiles = NULL;

    require(mft_tileset_new(&tiles));
    for (const char *known = "ab1"; *known; known++)
        symbols_id(&symbols, (span_t){known, 1}, (place_t){0});
    symbols.needed_count = size % 5 ? 3 : 0;
    dialect.is_for_tiles = true;
    filling_t filling = {0};
    tile_input_t input = {
        tiles, NULL, &symbols, &dialect, false, size % 7 < 3 ? &filling : NULL, size % 7 == 3, 3};
    bool ok = fuzz_source(&source, size % 2 ? "fuzz.csv" : "fuzz", data, size) &&
              read_tiles(&input, &source, &dialect, false);
    fuzz_advice(&source, &dialect, read_tiles, &input);
    if (ok && mft_tileset_kind_count(tiles))
        check_round_trip(tiles, &symbols);
    if (source.text.bytes)
        read_symbol_list(tiles, &symbols, "--same", source.text.bytes);
    source_free(&source);
    filling_free(&filling);
    mft_tileset_free(tiles);

    symbols_free(&symbols);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    statement_t statements[2];
    dialect_t dialect = fuzz_dialect(size, statements);
    dialect.format = size % 8 ? FORMAT_GUESS : size % 16 ? FORMAT_BLOCKS : FORMAT_LETTERS;
    for (size_t i = 0; i < dialect.statement_count; i++)
        statements[i].role = statements[i].role == ROLE_COUNT ? ROLE_WEIGHT : statements[i].role;
    read_as(data, size, dialect);
    read_as(data, size, (dialect_t){0});
    return 0;
}
