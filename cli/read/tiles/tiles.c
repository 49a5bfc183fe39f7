#include "read/tiles/tiles.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "read/grid/json.h"
#include "read/tiles/sides.h"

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
        list_entry(&text, span_of(symbol ? symbol : BLANK_MARK));
    }
    if (count && !reading->is_own)
        inform("  first tile: %" PRIu64 " x [%s]", mft_tileset_copies(tiles, first), text.bytes);
    free(text.bytes);
}

static bool read_typed(sides_t *sides, reading_t *reading, source_t *source)
{
    reader_t *reader = sides->reader;
    if (reading->format == FORMAT_JSON)
        return read_json_records(source, reading->dialect, take_tiles, sides);
    if (reading->format == FORMAT_LETTERS)
        return read_letters(reader, source);
    const dialect_t *dialect = reading->dialect;
    if (reader->known->letters && !dialect->format && leaves_form_open(dialect) &&
        dialect->counts != CHOICE_NO && is_stock(sides, source)) {
        reading->format = FORMAT_LETTERS;
        return read_stock(reader, source);
    }
    begin_reading(reading, source, dialect);
    if (!find_tile_roles(reading, sides) || !end_reading(reading))
        return false;
    if (reader->pads)
        study_blanks(reading, sides);
    return read_records(reading, reader->symbols, NULL, take_tiles, sides);
}

static bool is_own_csv(const source_t *source)
{
    return span_is_one_of((span_t){source->text.bytes, strnlen(source->text.bytes, 11)},
                          "count,side1|count;side1|count\tside1");
}

static bool needs_digits(const symbols_t *known)
{
    uint32_t id = 0;
    while (id < known->needed_count && !is_digit(*symbols_text(known, id).start))
        id++;
    return id < known->needed_count;
}

/* In the tool's CSV, an apostrophe makes the mark a symbol. Returns whether there was one. */
static bool replace_blank_marks(source_t *source)
{
    const bool has_escapes = is_own_csv(source);
    const size_t size = source->text.size;
    char *to = source->text.bytes;
    for (const char *at = to; *at;) {
        bool is_mark = strncasecmp(at, BLANK_MARK, strlen(BLANK_MARK)) == 0 &&
                       !(has_escapes && to[-1] == '\'');
        span_t text = is_mark ? span_of(BLANK_LETTER) : (span_t){at, 1};
        memmove(to, text.start, text.size);
        to += text.size;
        at += is_mark ? strlen(BLANK_MARK) : 1;
    }
    *to = '\0';
    source->text.size = (size_t)(to - source->text.bytes);
    return source->text.size < size;
}

/* A trial reads a text whose marks have been replaced already. */
static bool find_blanks(symbols_t *symbols, source_t *source)
{
    if (symbols_are_needed(symbols, span_of(BLANK_MARK)))
        return true;
    bool has_marks = replace_blank_marks(source);
    symbols->knows_blank = !symbols_are_needed(symbols, span_of(BLANK_LETTER));
    return symbols->knows_blank || !has_marks ||
           fail_at((place_t){source->name, 0},
                   "beside the symbol U+E000, write tiles with blanks as 1 x [a | " BLANK_MARK "]");
}

static void forget_blanks(symbols_t *symbols)
{
    notes_t *notes = hold_notes(NULL);
    for (size_t i = 0; symbols->knows_blank && notes && i < notes->count; i++)
        restore_blank_marks(&notes->items[i].text);
    hold_notes(notes);
    symbols->knows_blank = false;
}

bool read_tiles(void *context, source_t *source, const dialect_t *dialect, bool is_trial)
{
    tile_input_t *input = context;
    /* Flags that several files share are not meant for the CSV that mft wrote. */
    bool is_exempt = dialect->is_shared && is_own_csv(source);
    static const dialect_t no_flags = {.is_for_tiles = true};
    dialect = is_exempt ? &no_flags : dialect;
    symbols_t scratch = is_trial ? symbols_like(input->symbols) : (symbols_t){0};
    reader_t reader = {input->tileset,
                       is_trial ? &scratch : input->symbols,
                       input->symbols,
                       {source->name, 0},
                       .names = is_trial ? NULL : input->names,
                       .filling = is_trial ? NULL : input->filling,
                       .pads = input->is_to_fill,
                       .width = input->sides};
    if (is_trial)
        require(mft_tileset_new(&reader.tileset));
    uint32_t first = mft_tileset_kind_count(reader.tileset),
             first_symbol = mft_instance_symbol_count(reader.symbols->instance);
    /* With something in front, the tool's JSON must be an error and not a list. */
    bool has_json =
        is_json(source) || (!source->separator && strstr(source->text.bytes, "\"tiles\": ["));
    bool has_text = !has_json && !source->separator && is_text(source);
    bool ok = !input->is_to_fill || has_text || find_blanks(input->symbols, source);
    /* A result that fills tiles has all their sides. */
    if (input->is_to_fill &&
        (has_text ? has_orders(source) : has_json && strstr(source->text.bytes, "\"kept\":")))
        reader.width = 0;
    reading_t reading = {
        .source = *source, .dialect = dialect, .format = has_json ? FORMAT_JSON : dialect->format};
    sides_t sides = {&reader, &reading, .needs_digits = needs_digits(input->symbols)};
    ok = ok && (has_text ? read_text(&reader, source) : read_typed(&sides, &reading, source));
    bool is_own = (has_text && strchr(source->text.bytes, '|')) || reading.is_own ||
                  (has_json && strstr(source->text.bytes, "\"sides\""));
    if (ok && !is_own && !input->dialect->literal)
        check_tiles(&sides, source, first, first_symbol);
    if (ok && !is_trial && !has_text && !reading.has_actions && !(has_json && is_own))
        describe_tiles(&reading, reader.tileset, first);
    input->has_used_flags |= !has_text && !has_json && !is_exempt;
    forget_blanks(input->symbols);
    texts_free(&sides.names);
    reading_free(&reading);
    reader_free(&reader);
    if (is_trial) {
        mft_tileset_free(reader.tileset);
        symbols_free(&scratch);
    }
    return ok;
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
    reader_free(&reader);
    return ok;
}
