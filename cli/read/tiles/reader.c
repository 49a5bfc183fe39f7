#include "read/tiles/reader.h"

#include <inttypes.h>
#include <stdlib.h>

#include "read/grid/item.h"

void reader_free(reader_t *reader)
{
    free(reader->ids);
    free(reader->sides);
    free(reader->unescaped.bytes);
}

static void add_id(reader_t *reader, uint32_t id)
{
    reader->ids = grow(reader->ids, &reader->id_capacity, reader->side_count + 1, sizeof id);
    reader->ids[reader->side_count++] = id;
}

static bool add_symbol(reader_t *reader, span_t text)
{
    text = symbols_can_see(reader->symbols, text) ? trim(text) : span_of("");
    uint32_t id = text.size ? symbols_id(reader->symbols, text, reader->place) : MFT_NO_SYMBOL;
    if (text.size || !reader->pads)
        add_id(reader, id);
    return !text.size || id != MFT_NO_SYMBOL;
}

/* The mark may be part of a symbol that a scenario has, but of no other. */
static bool add_marked_symbol(reader_t *reader, span_t text)
{
    buffer_t symbol = {0};
    buffer_append(&symbol, text);
    restore_blank_marks(&symbol);
    bool ok = symbols_are_needed(reader->known, buffer_span(&symbol))
                  ? add_symbol(reader, buffer_span(&symbol))
                  : fail_at(reader->place,
                            "\"%.*s\" is no side; write " BLANK_MARK " alone, or " BLANK_MARK
                            "*2 for two",
                            EXCERPT(text));
    free(symbol.bytes);
    return ok;
}

static bool add_written_blanks(reader_t *reader, span_t text)
{
    typed_t typed = find_count(text, TYPED_STAR | TYPED_TIMES | TYPED_BRACKET);
    if (!symbols_mean_blank(reader->known, typed.symbol))
        return add_marked_symbol(reader, text);
    count_t count = typed.style ? parse_count(typed.count) : (count_t){COUNT_WHOLE, 0, 1};
    return check_count(count, MFT_MAX_COPIES, typed.count, reader->place) &&
           add_blanks(reader, count.value);
}

bool add_side(reader_t *reader, span_t text)
{
    return reader->pads && symbols_find_blank(reader->known, text)
               ? add_written_blanks(reader, trim(text))
               : add_symbol(reader, text);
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

bool add_blanks(reader_t *reader, uint64_t count)
{
    if (count > MFT_MAX_SIDES)
        return fail_at(reader->place, "a tile to fill has at most %u sides, not %" PRIu64 " blanks",
                       MFT_MAX_SIDES, count);
    reader->has_stated_blank = true;
    while (count--)
        add_id(reader, MFT_NO_SYMBOL);
    return true;
}

bool add_blank(reader_t *reader)
{
    return add_blanks(reader, 1);
}

static void keep_name(const reader_t *reader)
{
    while (reader->names->count < mft_tileset_kind_count(reader->tileset))
        strings_add(reader->names, span_of(""));
    buffer_t name = {0};
    buffer_append(&name, reader->name);
    if (symbols_find_blank(reader->known, reader->name))
        restore_blank_marks(&name);
    strings_add(reader->names, buffer_span(&name));
    free(name.bytes);
}

/* Leaves the kind in `sides`, and returns their number. */
static uint32_t take_sides(reader_t *reader)
{
    size_t count = reader->side_count;
    reader->side_count = 0;
    reader->has_stated_blank = false;
    reader->sides = grow(reader->sides, &reader->side_capacity, count + 1, sizeof *reader->sides);
    for (size_t i = 0; i < count; i++)
        reader->sides[i] = mft_instance_symbol(reader->symbols->instance, reader->ids[i]);
    return (uint32_t)count;
}

static bool is_added(const reader_t *reader, mft_error_t error)
{
    if (error == MFT_ERROR_MEMORY)
        out_of_memory();
    return error == MFT_OK || fail_at(reader->place, "%s", mft_error_message(error));
}

bool end_kind(reader_t *reader, uint64_t count)
{
    while (reader->pads && !reader->has_stated_blank && reader->side_count < reader->width)
        add_id(reader, MFT_NO_SYMBOL);
    if (!reader->side_count && !reader->pads)
        add_side(reader, span_of(""));
    if (reader->pads && reader->side_count > MFT_MAX_SIDES)
        return fail_at(reader->place, "a tile to fill has at most %u sides, not %zu", MFT_MAX_SIDES,
                       reader->side_count);
    uint32_t side_count = take_sides(reader);
    if (reader->names && reader->name.size)
        keep_name(reader);
    return is_added(reader,
                    mft_tileset_add_kind(reader->tileset, reader->sides, side_count, count));
}

bool end_filled_kind(reader_t *reader, uint64_t count, size_t added)
{
    size_t given = reader->side_count - added, next = given;
    for (size_t i = given; i < reader->side_count; i++)
        if (reader->ids[i] == MFT_NO_SYMBOL)
            return fail_at(reader->place, "a blank cannot be added to a tile");
    for (size_t i = 0; i < given && next < reader->side_count; i++) {
        if (reader->ids[i] != MFT_NO_SYMBOL)
            continue;
        if (!reader->filling)
            reader->ids[i] = reader->ids[next];
        next++;
    }
    if (next < reader->side_count)
        return fail_at(reader->place, "more symbols are added than the tile has blank sides");
    if (!reader->filling) {
        reader->side_count = given;
        reader->has_stated_blank = true;
        return end_kind(reader, count);
    }
    take_sides(reader);
    return is_added(reader, filling_add(reader->filling, reader->sides, (uint32_t)given,
                                        (uint32_t)added, count, reader->name));
}
