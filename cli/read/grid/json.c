#include "read/grid/json.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>

#include "base/unicode.h"

enum { MAX_DEPTH = 64 };

walk_t walk_open(const source_t *source)
{
    return (walk_t){source, source->text.bytes, source->text.bytes, 1, 0};
}

static char next_byte(walk_t *walk)
{
    return *(walk->at += strspn(walk->at, " \t\n"));
}

static bool take(walk_t *walk, char byte)
{
    bool found = next_byte(walk) == byte;
    walk->at += found;
    return found;
}

place_t walk_place(walk_t *walk)
{
    for (next_byte(walk); walk->counted < walk->at; walk->counted++)
        walk->line += *walk->counted == '\n' && walk->counted[1];
    return (place_t){walk->source->name, walk->line};
}

static bool fail_syntax(walk_t *walk, const char *cause)
{
    return fail_at(walk_place(walk), "invalid JSON: %s", cause);
}

/* Past the text that starts here, or NULL if its quote is not closed on the line. */
static const char *text_end(const char *at)
{
    if (*at != '"' && *at != '\'')
        return at + strcspn(at, ",:[]{}()\"\n");
    for (char quote = *at++; *at != '\n'; at += 1 + (*at == '\\' && at[1] != '\n'))
        if (*at == quote)
            return at + 1;
    return NULL;
}

value_t walk_peek(walk_t *walk)
{
    char first = next_byte(walk);
    if (first == '"' || first == '\'')
        return VALUE_TEXT;
    if (first == '{') { /* without a key it is a set */
        const char *end = text_end(walk->at + 1 + strspn(walk->at + 1, " \t\n"));
        return end && end[strspn(end, " \t\n")] == ':' ? VALUE_OBJECT : VALUE_LIST;
    }
    span_t text = trim(span_between(walk->at, text_end(walk->at)));
    return first == '[' || first == '('        ? VALUE_LIST
           : span_is_one_of(text, "null|none") ? VALUE_NULL
                                               : VALUE_BARE;
}

static bool decode_string(walk_t *walk, span_t quoted, buffer_t *text)
{
    json_error_t error;
    json_t *value = json_loadb(quoted.start, quoted.size, JSON_DECODE_ANY, &error);
    if (!value && json_error_code(&error) == json_error_out_of_memory)
        out_of_memory();
    if (!value)
        return fail_syntax(walk, json_error_code(&error) == json_error_null_character
                                     ? "a text cannot hold the character \\u0000"
                                     : error.text);
    buffer_append(text, span_of(json_string_value(value)));
    json_decref(value);
    return true;
}

static bool skip_text(walk_t *walk)
{
    const char *end = text_end(walk->at);
    if (!end || end == walk->at)
        return fail_syntax(walk, end ? "expected a value" : "an open quote is never closed");
    walk->at = end;
    return true;
}

bool walk_text(walk_t *walk, buffer_t *text)
{
    value_t kind = walk_peek(walk);
    const char *start = walk->at;
    if (!skip_text(walk))
        return false;
    const char *end = walk->at;
    buffer_clear(text);
    if (kind != VALUE_TEXT)
        buffer_append(text, trim(span_between(start, kind == VALUE_NULL ? start : end)));
    else if (!memchr(start, '\\', (size_t)(end - start)))
        buffer_append(text, span_between(start + 1, end - 1));
    else if (*start == '"')
        return decode_string(walk, span_between(start, end), text);
    else
        return unescape(text, span_between(start + 1, end - 1)) ||
               fail_syntax(walk, "a malformed escape");
    return true;
}

/* As in Python, a comma may end a list, or an object whose keys are in single quotes. */
bool walk_members(walk_t *walk, member_t *visit, void *reader)
{
    bool has_keys = walk_peek(walk) == VALUE_OBJECT;
    char end = strchr("[]{}()", *walk->at++)[1];
    bool ok = ++walk->depth <= MAX_DEPTH || fail_syntax(walk, "it is nested too deeply");
    bool is_strict = has_keys && next_byte(walk) != '\'';
    buffer_t key = {0};
    for (bool more = true; ok && more && (is_strict || next_byte(walk) != end);
         more = take(walk, ','))
        ok =
            (!has_keys || (walk_text(walk, &key) &&
                           (take(walk, ':') || fail_syntax(walk, "expected a key and a colon")))) &&
            visit(reader, (span_t){key.bytes, key.size});
    free(key.bytes);
    walk->depth--;
    return ok && (take(walk, end) || fail_syntax(walk, "expected a comma or a closing bracket"));
}

static bool skip_member(void *walk, span_t key)
{
    (void)key;
    return walk_skip(walk);
}

bool walk_skip(walk_t *walk)
{
    return walk_peek(walk) >= VALUE_LIST ? walk_members(walk, skip_member, walk) : skip_text(walk);
}

bool walk_has_more(walk_t *walk)
{
    take(walk, ',');
    return next_byte(walk);
}

bool is_json(const source_t *source)
{
    walk_t walk = walk_open(source);
    if (source->separator || walk_peek(&walk) < VALUE_LIST)
        return false;
    bool is_object = walk_peek(&walk) == VALUE_OBJECT;
    char second = walk.at[1 + strspn(walk.at + 1, " \t\n")];
    if (has_extension(source->name, "json") || (is_object && second == '"'))
        return true;
    notes_t faults = {0}, *before = hold_notes(&faults);
    bool ok = true;
    size_t values = 0;
    for (; ok && walk_has_more(&walk); values++)
        ok = walk_peek(&walk) >= VALUE_LIST && walk_skip(&walk);
    hold_notes(before);
    notes_free(&faults);
    return ok && (is_object || strchr("[{(\"'", second) ||
                  (values > 1 && !span_find(trim(buffer_span(&source->text)), "\n")));
}
