/* Reads any bytes as tiles and as a flag's list; tiles must then survive the text form. */
#include "tiles/tiles.h"

#include <assert.h>
#include <string.h>

#include "fuzz/fuzz.h"
#include "output/style.h"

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
    bool ok = read_tiles(again, symbols, &first);
    source_t second = as_text(again);
    assert(ok && strcmp(first.text.bytes, second.text.bytes) == 0);
    source_free(&first);
    source_free(&second);
    mft_tileset_free(again);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    source_t source;
    symbols_t symbols = {.letters = size % 2};
    mft_tileset_t *tiles = NULL;
    require(mft_instance_new(&symbols.instance));
    require(mft_tileset_new(&tiles));
    if (fuzz_source(&source, "fuzz", data, size) && read_tiles(tiles, &symbols, &source) &&
        mft_tileset_kind_count(tiles))
        check_round_trip(tiles, &symbols);
    read_symbol_list(tiles, &symbols, "--same", source.text.bytes);
    source_free(&source);
    mft_tileset_free(tiles);
    mft_instance_free(symbols.instance);
    symbols_free(&symbols);
    return 0;
}
