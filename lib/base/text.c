#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

text_t mft_text_new(task_t *task)
{
    return (text_t){task, ALLOCATE(task, char, 0), 0};
}

void mft_text_append(text_t *text, const char *bytes, size_t size)
{
    RESERVE(text->task, text->bytes, (uint64_t)text->size + size);
    memcpy(text->bytes + text->size, bytes, size);
    text->size += size;
}

void mft_text_add(text_t *text, const char *format, ...)
{
    char piece[200];
    va_list arguments;
    va_start(arguments, format);
    const int size = vsnprintf(piece, sizeof piece, format, arguments);
    va_end(arguments);
    assert(size >= 0 && (size_t)size < sizeof piece);
    mft_text_append(text, piece, (size_t)size);
    mft_work(text->task, 100);
}
