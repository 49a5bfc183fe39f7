#include "read/tiles/tiles.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/unicode.h"
#include "read/describe.h"
#include "read/records.h"
#include "read/tiles/reader.h"

enum { MAX_REPEATED_SIDES = 1000 };

static bool add_letters(reader_t *reader, span_t word)
{
    while (word.size) {
        span_t letter = first_grapheme(word);
        if (!add_side(reader, letter))
            return false;
        word = trim((span_t){word.start + letter.size, word.size - letter.size});
    }
    return true;
}

typedef struct {
    reader_t reader;
    const reading_t *reading;
    bool noted_lengths;
} taker_t;

static bool add_item(taker_t *taker, item_t item)
{
    reader_t *reader = &taker->reader;
    if (taker->reading->is_own && item.symbol.size > 1 && *item.symbol.start == '\'')
        return add_escaped_side(reader, (span_t){item.symbol.start + 1, item.symbol.size - 1});
    if (taker->reading->format == FORMAT_WIDE) /* a level of skill is still one side */
        return add_side(reader, item.symbol);
    if (item.copies > MAX_REPEATED_SIDES)
        return fail_at(reader->place, "\"%.*s*%u\" asks for more sides than the limit of %d",
                       EXCERPT(item.symbol), item.copies, MAX_REPEATED_SIDES);
    bool ok = true;
    for (uint32_t copy = 0; ok && copy < item.copies; copy++)
        ok = add_side(reader, item.symbol);
    return ok;
}

/* With letters, a row such as ABC,DEF has a tile in each cell, and Qu,A,B is one tile. */
static bool has_blocks(const taker_t *taker, const record_t *record)
{
    const reading_t *reading = taker->reading;
    if (!taker->reader.symbols->letters || reading->is_own || reading->format != FORMAT_LIST ||
        reading->is_transposed || (reading->dialect->literal && record->count > 1))
        return false;
    size_t filled = 0, blocks = 0;
    for (size_t i = 0; i < record->count; i++) {
        span_t text = record->items[i].symbol;
        filled += text.size > 0;
        blocks += text.size && first_grapheme(text).size < text.size;
    }
    return 2 * blocks > filled;
}

static bool add_blocks(taker_t *taker, const record_t *record, uint64_t count)
{
    reader_t *reader = &taker->reader;
    for (size_t i = 0, usual = 0; i < record->count; i++) {
        item_t item = record->items[i];
        if (!item.symbol.size)
            continue;
        if (!add_letters(reader, item.symbol))
            return false;
        if (usual && reader->side_count != usual && !taker->noted_lengths) {
            taker->noted_lengths = true;
            note_at(record->place,
                    "each cell is read as a tile, though their lengths differ; if the "
                    "first is a name, add --tile-names yes");
        }
        usual = reader->side_count;
        bool is_huge = item.copies && count > MFT_MAX_TILES / item.copies;
        if (!end_kind(reader, is_huge ? UINT64_MAX : count * item.copies))
            return false;
    }
    return true;
}

static bool take_tile(void *context, const record_t *record)
{
    taker_t *taker = context;
    uint64_t count = record->weight == NO_WEIGHT ? 1 : record->weight;
    taker->reader.place = record->place;
    if (has_blocks(taker, record))
        return add_blocks(taker, record, count);
    for (size_t i = 0; i < record->count; i++)
        if (!add_item(taker, record->items[i]))
            return false;
    return end_kind(&taker->reader, count);
}

static void describe_tiles(const reading_t *reading, const mft_tileset_t *tiles, uint32_t first)
{
    uint64_t count = 0;
    for (uint32_t kind = first; kind < mft_tileset_kind_count(tiles); kind++)
        count += mft_tileset_copies(tiles, kind);
    buffer_t text = {0};
    buffer_format(&text, "%" PRIu64 " tile%s", count, plural(count));
    describe_reading(reading, text.bytes);
    buffer_clear(&text);
    for (uint32_t side = 0; count && side < mft_tileset_side_count(tiles, first); side++) {
        const char *symbol = mft_tileset_side(tiles, first, side);
        list_entry(&text, span_of(symbol ? symbol : "(blank)"));
    }
    if (count && !reading->is_own)
        inform("  first tile: %" PRIu64 " x [%s]", mft_tileset_copies(tiles, first), text.bytes);
    free(text.bytes);
}

static bool read_table(reader_t reader, source_t *source, const dialect_t *dialect)
{
    reading_t reading;
    taker_t taker = {reader, &reading, false};
    uint32_t first = mft_tileset_kind_count(reader.tileset);
    bool ok = find_tile_reading(&reading, source, dialect, reader.symbols) &&
              read_records(&reading, reader.symbols, take_tile, &taker);
    if (ok)
        describe_tiles(&reading, reader.tileset, first);
    reading_free(&reading);
    return finish_reading(&taker.reader, ok);
}

bool read_tiles(mft_tileset_t *tileset, symbols_t *symbols, source_t *source,
                const dialect_t *dialect)
{
    reader_t reader = {.tileset = tileset, .symbols = symbols, .place = {source->name, 0}};
    bool has_json = !source->separator && is_json(source);
    if (source->separator || (!has_json && !is_text(source)))
        return read_table(reader, source, dialect);
    if (dialect->is_given && !source->sheet)
        return fail_at(reader.place, "the --tile- flags do not apply: this is mft's own %s",
                       has_json ? "JSON" : "text");
    return finish_reading(&reader, (has_json ? read_json : read_text)(&reader, source));
}

static bool add_listed_sides(reader_t *reader, const source_t *source)
{
    rows_t rows = rows_open(source, ',', SYNTAX_FLAG);
    bool ok = true;
    if (rows_next(&rows)) {
        for (size_t at = 0; ok && at < rows.count; at++)
            ok = (reader->symbols->letters && rows.count == 1 ? add_letters
                                                              : add_side)(reader, rows.cells[at]);
        ok = ok && end_kind(reader, 1);
    }
    return rows_close(&rows) && ok;
}

bool read_symbol_list(mft_tileset_t *tileset, symbols_t *symbols, const char *flag,
                      const char *argument)
{
    reader_t reader = {.tileset = tileset, .symbols = symbols, .place = {flag, 0}};
    span_t text = span_of(argument);
    if (valid_utf8_size(text) < text.size)
        return fail_at(reader.place, "the symbols are not valid UTF-8");
    source_t source = {.name = flag};
    buffer_append(&source.text, text);
    for (char *at = source.text.bytes; (at = strpbrk(at, "\r\n"));)
        *at = ',';
    buffer_append_byte(&source.text, '\n');
    bool ok = add_listed_sides(&reader, &source);
    source_free(&source);
    return finish_reading(&reader, ok);
}
