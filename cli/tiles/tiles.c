#include "tiles/tiles.h"

#include <string.h>

#include "base/unicode.h"
#include "input/list.h"
#include "text/separator.h"
#include "tiles/reader.h"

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

static bool add_item(reader_t *reader, span_t cell)
{
    item_t item = {cell, 1};
    if (cell.size && !parse_item(&item, cell, reader->place))
        return false;
    if (item.copies > MAX_REPEATED_SIDES)
        return fail_at(reader->place, "\"%.*s\" asks for more sides than the limit of %d",
                       EXCERPT(cell), MAX_REPEATED_SIDES);
    bool ok = true;
    for (uint32_t copy = 0; ok && copy < item.copies; copy++)
        ok = add_side(reader, item.symbol);
    return ok;
}

static bool read_lines(reader_t *reader, const source_t *source, char separator, syntax_t syntax)
{
    rows_t rows = rows_open(source, separator, syntax);
    bool ok = true;
    while (ok && rows_next(&rows)) {
        reader->place = rows.place;
        if (reader->symbols->letters && rows.count == 1)
            ok = add_letters(reader, rows.cells[0]);
        else
            for (size_t at = 0; ok && at < rows.count; at++)
                ok = syntax == SYNTAX_FLAG ? add_side(reader, rows.cells[at])
                                           : add_item(reader, rows.cells[at]);
        ok = ok && end_kind(reader, 1);
    }
    return rows_close(&rows) && ok;
}

bool read_tiles(mft_tileset_t *tileset, symbols_t *symbols, const source_t *source)
{
    reader_t reader = {.tileset = tileset, .symbols = symbols, .place = {source->name, 0}};
    if (is_json(source))
        return finish_reading(&reader, read_json(&reader, source));
    if (is_text(source))
        return finish_reading(&reader, read_text(&reader, source));
    char separator = choose_separator(source, 0);
    rows_t rows = rows_open(source, separator, SYNTAX_TABLE);
    bool ok = find_csv_header(&rows) ? read_csv(&reader, &rows)
                                     : read_lines(&reader, source, separator, SYNTAX_LIST);
    rows_close(&rows);
    return finish_reading(&reader, ok);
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
    bool ok = read_lines(&reader, &source, ',', SYNTAX_FLAG);
    source_free(&source);
    return finish_reading(&reader, ok);
}
