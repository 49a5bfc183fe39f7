#include "base/symbols.h"

#include <assert.h>
#include <stdlib.h>
#include <utf8proc.h>

#include "base/filling.h"
#include "base/unicode.h"

bool symbols_can_see(const symbols_t *symbols, span_t text)
{
    for (const char *at = text.start; at < span_end(text);) {
        int32_t character = next_character(&at);
        if (!is_space(character) && (symbols->literal || !is_invisible(character)))
            return true;
    }
    return false;
}

span_t symbols_key(symbols_t *symbols, span_t text)
{
    if (!symbols->literal) {
        simplify(&symbols->simple, text);
        text = buffer_span(&symbols->simple);
    }
    tidy(&symbols->key, text, !symbols->keep_case);
    return buffer_span(&symbols->key);
}

uint32_t symbols_find(symbols_t *symbols, span_t text)
{
    const uint32_t *id = map_find(&symbols->ids, text);
    if (!id && text.size <= MAX_SYMBOL_BYTES)
        id = map_find(&symbols->ids, symbols_key(symbols, text));
    return id ? *id : MFT_NO_SYMBOL;
}

bool symbols_are_needed(symbols_t *symbols, span_t text)
{
    return text.size && (symbols_find(symbols, text) < symbols->needed_count ||
                         symbols_mean_blank(symbols, text));
}

bool symbols_mean_blank(symbols_t *symbols, span_t text)
{
    return symbols->knows_blank && span_equals(trim(text), span_of(BLANK_LETTER));
}

const char *symbols_find_blank(const symbols_t *symbols, span_t text)
{
    return symbols->knows_blank && text.size ? span_find(text, BLANK_LETTER) : NULL;
}

void restore_blank_marks(buffer_t *text)
{
    buffer_t restored = {0};
    span_t rest = buffer_span(text);
    for (const char *at; (at = span_find(rest, BLANK_LETTER));
         rest = span_between(at + sizeof BLANK_LETTER - 1, span_end(rest)))
        buffer_format(&restored, "%.*s" BLANK_MARK, (int)(at - rest.start), rest.start);
    buffer_append(&restored, rest);
    free(text->bytes);
    *text = restored;
}

span_t symbols_text(const symbols_t *symbols, uint32_t id)
{
    return span_of(mft_instance_symbol(symbols->instance, id));
}

static void keep_capital(symbols_t *symbols, uint32_t id, span_t text, place_t place)
{
    if (!symbols->letters || symbols->needed_count || !place.line || symbols->origins[id].capital)
        return;
    tidy(&symbols->spelling, text, false);
    const char *at = symbols->spelling.bytes;
    int32_t first = next_character(&at);
    symbols->origins[id].capital = utf8proc_tolower(first) != first ? first : 0;
}

/* A joiner belongs between two letters, not on the tile of the first. */
static span_t without_joiner(span_t letter)
{
    while (letter.size > 3 && span_is_one_of((span_t){span_end(letter) - 3, 3}, "\u200c|\u200d"))
        letter.size -= 3;
    return letter;
}

static uint32_t add_symbol(symbols_t *symbols, span_t text, place_t place)
{
    if (symbols->letters && !symbols->literal)
        text = without_joiner(text);
    tidy(&symbols->spelling, text, symbols->letters && !symbols->keep_case);
    uint32_t id = MFT_NO_SYMBOL;
    mft_error_t error = mft_instance_add_symbol(symbols->instance, symbols->spelling.bytes, &id);
    if (!instance_changed(symbols->instance, error, place))
        return MFT_NO_SYMBOL;
    map_put(&symbols->ids, buffer_span(&symbols->key), id);
    symbols->origins =
        grow(symbols->origins, &symbols->origin_capacity, (size_t)id + 1, sizeof(origin_t));
    symbols->origins[id] = (origin_t){.line = (uint32_t)place.line};
    return id;
}

uint32_t symbols_id(symbols_t *symbols, span_t text, place_t place)
{
    uint32_t id = map_get(&symbols->ids, text);
    if (id != MAP_ABSENT)
        return id;
    if (text.size > MAX_SYMBOL_BYTES) {
        fail_at(place, "the symbol \"%.*s...\" is longer than the limit of %d bytes", EXCERPT(text),
                MAX_SYMBOL_BYTES);
        return MFT_NO_SYMBOL;
    }
    span_t key = symbols_key(symbols, text);
    assert(key.size > 0);
    if (span_equals(key, text))
        return add_symbol(symbols, text, place);
    id = map_get(&symbols->ids, key);
    if (id == MAP_ABSENT)
        id = add_symbol(symbols, text, place);
    if (id != MFT_NO_SYMBOL) {
        map_put(&symbols->ids, text, id);
        keep_capital(symbols, id, text, place);
    }
    return id;
}

symbols_t symbols_like(const symbols_t *model)
{
    symbols_t symbols = {
        .keep_case = model->keep_case, .literal = model->literal, .letters = model->letters};
    require(mft_instance_new(&symbols.instance));
    return symbols;
}

void symbols_free(symbols_t *symbols)
{
    mft_instance_free(symbols->instance);
    free(symbols->origins);
    map_free(&symbols->ids);
    free(symbols->key.bytes);
    free(symbols->simple.bytes);
    free(symbols->spelling.bytes);
}
