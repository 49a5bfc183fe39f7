#include "read/tiles/reader.h"

#include <stdlib.h>

void reader_free(reader_t *reader)
{
    free(reader->ids);
    free(reader->sides);
    free(reader->unescaped.bytes);
}

bool add_side(reader_t *reader, span_t text)
{
    text = symbols_can_see(reader->symbols, text) ? trim(text) : span_of("");
    uint32_t id = text.size ? symbols_id(reader->symbols, text, reader->place) : MFT_NO_SYMBOL;
    reader->ids = grow(reader->ids, &reader->id_capacity, reader->side_count + 1, sizeof id);
    reader->ids[reader->side_count++] = id;
    return !text.size || id != MFT_NO_SYMBOL;
}

bool add_escaped_side(reader_t *reader, span_t text)
{
    if (!unescape(&reader->unescaped, text))
        return fail_at(reader->place, "\"%.*s\" has a malformed escape", EXCERPT(text));
    return add_side(reader, buffer_span(&reader->unescaped));
}

bool add_letters(reader_t *reader, span_t word)
{
    for (span_t letter; (word = trim(word)).size;
         word = span_between(span_end(letter), span_end(word)))
        if (!add_side(reader, letter = first_grapheme(word)))
            return false;
    return true;
}

bool end_kind(reader_t *reader, uint64_t count)
{
    if (!reader->side_count)
        add_side(reader, span_of(""));
    size_t side_count = reader->side_count;
    reader->side_count = 0;
    reader->sides = grow(reader->sides, &reader->side_capacity, side_count, sizeof *reader->sides);
    for (size_t i = 0; i < side_count; i++)
        reader->sides[i] = mft_instance_symbol(reader->symbols->instance, reader->ids[i]);
    if (reader->names && reader->name.size) {
        while (reader->names->count < mft_tileset_kind_count(reader->tileset))
            strings_add(reader->names, span_of(""));
        strings_add(reader->names, reader->name);
    }
    mft_error_t error =
        mft_tileset_add_kind(reader->tileset, reader->sides, (uint32_t)side_count, count);
    if (error == MFT_ERROR_MEMORY)
        out_of_memory();
    return error == MFT_OK || fail_at(reader->place, "%s", mft_error_message(error));
}
