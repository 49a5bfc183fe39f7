#include "base/message.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/unicode.h"

enum { MESSAGE_SIZE = 4096, EXCERPT_SIZE = 60 };

static verbosity_t verbosity = VERBOSITY_NORMAL;

void set_verbosity(verbosity_t level)
{
    verbosity = level;
}

static void report(verbosity_t level, place_t place, const char *kind, const char *format,
                   va_list arguments)
{
    if (verbosity < level)
        return;
    char text[MESSAGE_SIZE];
    vsnprintf(text, sizeof text, format, arguments);
    fputs("mft: ", stderr);
    if (place.name) {
        write_escaped(stderr, place.name, "");
        if (place.line)
            fprintf(stderr, ":%zu", place.line);
        fputs(": ", stderr);
    }
    fputs(kind, stderr);
    write_escaped(stderr, text, "");
    fputc('\n', stderr);
}

bool fail(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(VERBOSITY_QUIET, (place_t){0}, "", format, arguments);
    va_end(arguments);
    return false;
}

bool fail_at(place_t place, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(VERBOSITY_QUIET, place, "", format, arguments);
    va_end(arguments);
    return false;
}

void note_at(place_t place, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(VERBOSITY_QUIET, place, "note: ", format, arguments);
    va_end(arguments);
}

void inform(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(VERBOSITY_NORMAL, (place_t){0}, "", format, arguments);
    va_end(arguments);
}

status_t status_of(mft_error_t error)
{
    if (error == MFT_OK)
        return STATUS_ANSWER;
    fail("%s", mft_error_message(error));
    switch (error) {
    case MFT_ERROR_MEMORY:
    case MFT_ERROR_THREAD:
    case MFT_ERROR_GLPK:
    case MFT_ERROR_INTERNAL:
        return STATUS_RESOURCES;
    default:
        return STATUS_BAD_INPUT;
    }
}

void require(mft_error_t error)
{
    if (error != MFT_OK)
        exit((int)status_of(error));
}

bool instance_changed(const mft_instance_t *instance, mft_error_t error, place_t place)
{
    if (error == MFT_ERROR_MEMORY)
        out_of_memory();
    return error == MFT_OK || fail_at(place, "%s", mft_instance_error_message(instance));
}

int excerpt_size(span_t text)
{
    if (text.size <= EXCERPT_SIZE)
        return (int)text.size;
    int size = EXCERPT_SIZE;
    while (size > 0 && is_continuation(text.start[size]))
        size--;
    return size;
}

const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}
