/* The objects and arrays down to a tile are walked here, and Jansson parses each value below them.
 * So no tree of the whole file is built, and a count is read from its digits. */
#include <jansson.h>
#include <string.h>

#include "base/unicode.h"
#include "read/grid/count.h"
#include "read/tiles/reader.h"

typedef struct {
    reader_t *reader;
    const source_t *source;
    const char *at;
    size_t tile; /* from 1 */
    bool has_tiles, has_sides, has_count;
    uint64_t count;
} walk_t;

/* Reads the value of a member, or an element of an array, for which the key is NULL. */
typedef bool visit_t(walk_t *walk, const char *key);

bool is_json(const source_t *source)
{
    span_t text = trim(buffer_span(&source->text));
    if (strstr(text.start, "\"tiles\": [")) /* with something in front, which must be an error */
        return true;
    return *text.start == '{' && strchr("\"}", text.start[1 + strspn(text.start + 1, " \t\n")]);
}

static bool fail_syntax(const walk_t *walk, const char *cause)
{
    return fail_at(source_place(walk->source, walk->at), "invalid JSON: %s", cause);
}

static bool is_next(walk_t *walk, char byte)
{
    walk->at += strspn(walk->at, " \t\n");
    return *walk->at == byte;
}

static bool take(walk_t *walk, char byte)
{
    bool found = is_next(walk, byte);
    walk->at += found;
    return found;
}

static json_t *take_value(walk_t *walk)
{
    json_error_t error;
    size_t size = (size_t)(span_end(buffer_span(&walk->source->text)) - walk->at);
    json_t *value =
        json_loadb(walk->at, size < INT32_MAX ? size : INT32_MAX,
                   JSON_DECODE_ANY | JSON_DISABLE_EOF_CHECK | JSON_REJECT_DUPLICATES, &error);
    if (!value && json_error_code(&error) == json_error_out_of_memory)
        out_of_memory();
    walk->at += error.position;
    if (!value)
        fail_syntax(walk, error.text);
    return value;
}

static bool skip_value(walk_t *walk)
{
    json_t *value = take_value(walk);
    json_decref(value);
    return value;
}

static bool visit_member(walk_t *walk, visit_t *visit)
{
    json_t *key = take_value(walk);
    bool ok = key && (json_is_string(key) && take(walk, ':')
                          ? visit(walk, json_string_value(key))
                          : fail_syntax(walk, "expected a key and a colon"));
    json_decref(key);
    return ok;
}

/* The opening brace or bracket is next. */
static bool visit_all(walk_t *walk, visit_t *visit)
{
    char end = *walk->at++ == '{' ? '}' : ']';
    if (take(walk, end))
        return true;
    do
        if (!(end == '}' ? visit_member(walk, visit) : visit(walk, "")))
            return false;
    while (take(walk, ','));
    return take(walk, end) || fail_syntax(walk, "expected a comma or a closing bracket");
}

static bool is_first(const walk_t *walk, bool *seen)
{
    bool was_seen = *seen;
    *seen = true;
    return !was_seen || fail_syntax(walk, "duplicate object key");
}

static bool read_side(walk_t *walk, const char *key)
{
    (void)key;
    char digits[32] = "";
    json_t *side = take_value(walk);
    if (json_is_integer(side))
        snprintf(digits, sizeof digits, "%" JSON_INTEGER_FORMAT, json_integer_value(side));
    bool ok =
        side && (*digits || json_is_string(side) || json_is_null(side)
                     ? add_side(walk->reader,
                                span_of(json_is_string(side) ? json_string_value(side) : digits))
                     : fail_at(walk->reader->place,
                               "a side of tile %zu is neither a string nor null", walk->tile));
    json_decref(side);
    return ok;
}

static bool read_count(walk_t *walk)
{
    const char *start = walk->at;
    json_t *value = take_value(walk);
    span_t text = trim(json_is_string(value) ? span_of(json_string_value(value))
                                             : span_between(start, walk->at));
    count_t count = settle_count(parse_count(text), json_is_string(value) ? 0 : '.');
    bool ok = value && check_count(count, MFT_MAX_TILES, text, walk->reader->place);
    walk->count = count.value;
    json_decref(value);
    return ok;
}

static bool read_tile_member(walk_t *walk, const char *key)
{
    if (strcmp(key, "count") == 0)
        return is_first(walk, &walk->has_count) && read_count(walk);
    if (strcmp(key, "sides") == 0 && is_next(walk, '['))
        return is_first(walk, &walk->has_sides) && visit_all(walk, read_side);
    return skip_value(walk);
}

static bool read_tile(walk_t *walk, const char *key)
{
    (void)key;
    walk->tile++;
    walk->count = 1;
    walk->has_sides = walk->has_count = false;
    if (!(is_next(walk, '{') ? visit_all(walk, read_tile_member) : skip_value(walk)))
        return false;
    return walk->has_sides
               ? end_kind(walk->reader, walk->count)
               : fail_at(walk->reader->place, "tile %zu has no array \"sides\"", walk->tile);
}

static bool read_member(walk_t *walk, const char *key)
{
    if (strcmp(key, "tiles") == 0 && is_next(walk, '['))
        return is_first(walk, &walk->has_tiles) && visit_all(walk, read_tile);
    return skip_value(walk);
}

bool read_json(reader_t *reader, const source_t *source)
{
    walk_t walk = {.reader = reader, .source = source, .at = source->text.bytes};
    return (is_next(&walk, '{') ? visit_all(&walk, read_member) : skip_value(&walk)) &&
           (is_next(&walk, '\0') || fail_syntax(&walk, "more follows its end")) &&
           (walk.has_tiles || fail_at(reader->place, "the JSON has no array \"tiles\""));
}
