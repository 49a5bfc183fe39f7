/* Allocation that ends the process on failure, and ways to hold bytes. */
#ifndef CLI_MEMORY_H
#define CLI_MEMORY_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))
#define PRINTF_LIKE(index) __attribute__((format(printf, index, (index) + 1)))

/* Runs a statement in which `arguments` are those that follow the parameter `last`. */
#define WITH_ARGUMENTS(last, statement)                                                            \
    do {                                                                                           \
        va_list arguments;                                                                         \
        va_start(arguments, last);                                                                 \
        statement;                                                                                 \
        va_end(arguments);                                                                         \
    } while (false)

/* Bytes that something else owns. */
typedef struct {
    const char *start;
    size_t size;
} span_t;

/* Bytes that grow. Starts as {0}, and is NUL-terminated after any append. */
typedef struct {
    char *bytes;
    size_t size, capacity;
} buffer_t;

/* Numbered strings. Starts as {0}. */
typedef struct {
    buffer_t text;
    size_t *starts, count, capacity;
} strings_t;

_Noreturn void out_of_memory(void);

/* Zeroed, and never NULL. */
void *allocate(size_t count, size_t item_size);

/* Returns the array with room for `needed` items. */
void *grow(void *items, size_t *capacity, size_t needed, size_t item_size);

span_t span_of(const char *string);
span_t span_between(const char *start, const char *end);
static inline const char *span_end(span_t text)
{
    return text.start + text.size;
}

bool span_equals(span_t a, span_t b);

/* Where the part first occurs in the text, or NULL. */
const char *span_find(span_t text, const char *part);

/* Takes the text up to the next mark, or all of it, and the mark too. */
span_t span_take(span_t *rest, char mark);

/* Whether the text is one of the |-separated lower-case words, in any ASCII case. */
bool span_is_one_of(span_t text, const char *words);

/* The position of the text among such lists, which end in NULL; or -1. */
int find_word(const char *text, const char *const *words);
bool has_extension(const char *path, const char *extensions);

void buffer_append(buffer_t *buffer, span_t text);
void buffer_append_byte(buffer_t *buffer, char byte);
void buffer_format(buffer_t *buffer, const char *format, ...) PRINTF_LIKE(2);
void buffer_vformat(buffer_t *buffer, const char *format, va_list arguments);
void buffer_clear(buffer_t *buffer);
span_t buffer_span(const buffer_t *buffer);

void strings_add(strings_t *strings, span_t text);

/* Empty beyond the last. */
const char *strings_at(const strings_t *strings, size_t index);
void strings_free(strings_t *strings);

#endif
