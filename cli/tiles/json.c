#include <jansson.h>
#include <stdlib.h>
#include <string.h>

#include "base/unicode.h"
#include "tiles/reader.h"

bool is_json(const source_t *source)
{
    span_t text = trim(buffer_span(&source->text));
    if (strstr(text.start, "\"tiles\": [")) /* with something in front, which must be an error */
        return true;
    return *text.start == '{' && strchr("\"}", text.start[1 + strspn(text.start + 1, " \t\n")]);
}

static bool read_json_side(reader_t *reader, const json_t *side, size_t kind)
{
    char digits[32] = "";
    if (json_is_integer(side))
        snprintf(digits, sizeof digits, "%" JSON_INTEGER_FORMAT, json_integer_value(side));
    else if (!json_is_string(side) && !json_is_null(side))
        return fail_at(reader->place, "a side of tile %zu is neither a string nor null", kind + 1);
    return add_side(reader, span_of(json_is_string(side) ? json_string_value(side) : digits));
}

static bool read_json_kind(reader_t *reader, const json_t *tile, size_t kind)
{
    const json_t *sides = json_object_get(tile, "sides"), *count = json_object_get(tile, "count");
    if (!json_is_array(sides))
        return fail_at(reader->place, "tile %zu has no array \"sides\"", kind + 1);
    for (size_t i = 0; i < json_array_size(sides); i++)
        if (!read_json_side(reader, json_array_get(sides, i), kind))
            return false;
    if (!count)
        return end_kind(reader, 1);
    char *text = json_is_string(count) ? strdup(json_string_value(count))
                                       : json_dumps(count, JSON_ENCODE_ANY);
    if (!text)
        out_of_memory();
    bool ok = end_counted_kind(reader, trim(span_of(text)));
    free(text);
    return ok;
}

bool read_json(reader_t *reader, const source_t *source)
{
    json_error_t error;
    span_t text = buffer_span(&source->text);
    json_t *root = json_loadb(text.start, text.size, JSON_REJECT_DUPLICATES, &error);
    if (!root && json_error_code(&error) == json_error_out_of_memory)
        out_of_memory();
    if (!root)
        return fail_at((place_t){source->name, error.line > 0 ? (size_t)error.line : 0},
                       "invalid JSON: %s", error.text);
    const json_t *tiles = json_object_get(root, "tiles");
    bool ok = json_is_array(tiles) || fail_at(reader->place, "the JSON has no array \"tiles\"");
    for (size_t kind = 0; ok && kind < json_array_size(tiles); kind++)
        ok = read_json_kind(reader, json_array_get(tiles, kind), kind);
    json_decref(root);
    return ok;
}
