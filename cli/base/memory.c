#include "base/memory.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/message.h"

void out_of_memory(void)
{
    write_message(VERBOSITY_QUIET, (place_t){0}, "out of memory");
    exit(STATUS_RESOURCES);
}

void *allocate(size_t count, size_t item_size)
{
    void *items = calloc(count ? count : 1, item_size);
    if (!items)
        out_of_memory();
    return items;
}

void *grow(void *items, size_t *capacity, size_t needed, size_t item_size)
{
    if (items && needed <= *capacity)
        return items;
    if (needed > SIZE_MAX / 4 / item_size)
        out_of_memory();
    *capacity = needed + needed / 2 + 16;
    items = realloc(items, *capacity * item_size);
    if (!items)
        out_of_memory();
    return items;
}

span_t span_of(const char *string)
{
    return (span_t){string, strlen(string)};
}

span_t span_between(const char *start, const char *end)
{
    return (span_t){start, (size_t)(end - start)};
}

bool span_equals(span_t a, span_t b)
{
    return a.size == b.size && memcmp(a.start, b.start, a.size) == 0;
}

const char *span_find(span_t text, const char *part)
{
    size_t size = strlen(part);
    for (const char *at = text.start, *end = at + text.size;
         (at = memchr(at, *part, (size_t)(end - at))) && (size_t)(end - at) >= size; at++)
        if (memcmp(at, part, size) == 0)
            return at;
    return NULL;
}

span_t span_take(span_t *rest, char mark)
{
    const char *end = memchr(rest->start, mark, rest->size);
    span_t taken = end ? span_between(rest->start, end) : *rest;
    *rest = span_between(end ? end + 1 : span_end(*rest), span_end(*rest));
    return taken;
}

bool span_is_one_of(span_t text, const char *words)
{
    while (*words) {
        size_t size = strcspn(words, "|");
        if (size == text.size && strncasecmp(words, text.start, size) == 0)
            return true;
        words += size + (words[size] == '|');
    }
    return false;
}

int find_word(const char *text, const char *const *words)
{
    for (int i = 0; words[i]; i++)
        if (span_is_one_of(span_of(text), words[i]))
            return i;
    return -1;
}

bool has_extension(const char *path, const char *extensions)
{
    const char *dot = path ? strrchr(path, '.') : NULL;
    return dot && span_is_one_of(span_of(dot + 1), extensions);
}

void buffer_append(buffer_t *buffer, span_t text)
{
    buffer->bytes = grow(buffer->bytes, &buffer->capacity, buffer->size + text.size + 1, 1);
    memcpy(buffer->bytes + buffer->size, text.start, text.size);
    buffer->size += text.size;
    buffer->bytes[buffer->size] = '\0';
}

void buffer_append_byte(buffer_t *buffer, char byte)
{
    buffer_append(buffer, (span_t){&byte, 1});
}

void buffer_vformat(buffer_t *buffer, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    size_t size = (size_t)vsnprintf(NULL, 0, format, again);
    va_end(again);
    buffer->bytes = grow(buffer->bytes, &buffer->capacity, buffer->size + size + 1, 1);
    vsnprintf(buffer->bytes + buffer->size, size + 1, format, arguments);
    buffer->size += size;
}

void buffer_format(buffer_t *buffer, const char *format, ...)
{
    WITH_ARGUMENTS(format, buffer_vformat(buffer, format, arguments));
}

void buffer_clear(buffer_t *buffer)
{
    buffer->size = 0;
    buffer_append(buffer, span_of(""));
}

span_t buffer_span(const buffer_t *buffer)
{
    return (span_t){buffer->bytes ? buffer->bytes : "", buffer->size};
}

void strings_add(strings_t *strings, span_t text)
{
    strings->starts = grow(strings->starts, &strings->capacity, strings->count + 1, sizeof(size_t));
    strings->starts[strings->count++] = strings->text.size;
    buffer_append(&strings->text, text);
    buffer_append_byte(&strings->text, '\0');
}

const char *strings_at(const strings_t *strings, size_t index)
{
    return index < strings->count ? strings->text.bytes + strings->starts[index] : "";
}

void strings_free(strings_t *strings)
{
    free(strings->text.bytes);
    free(strings->starts);
}
