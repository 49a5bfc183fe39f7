#include "base/message.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/unicode.h"

enum { MESSAGE_SIZE = 4096, EXCERPT_SIZE = 60, LIST_BYTES = 60 };

static verbosity_t verbosity = VERBOSITY_NORMAL;

verbosity_t set_verbosity(verbosity_t level)
{
    verbosity_t before = verbosity;
    verbosity = level;
    return before;
}

void write_message(verbosity_t least, place_t place, const char *text)
{
    if (verbosity < least)
        return;
    fputs("mft: ", stderr);
    if (place.name) {
        write_escaped(stderr, place.name, "");
        if (place.line)
            fprintf(stderr, ":%zu", place.line);
        fputs(": ", stderr);
    }
    write_escaped(stderr, text, "");
    fputc('\n', stderr);
}

void inform(const char *format, ...)
{
    char text[MESSAGE_SIZE];
    WITH_ARGUMENTS(format, vsnprintf(text, sizeof text, format, arguments));
    write_message(VERBOSITY_NORMAL, (place_t){0}, text);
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
    if (error == MFT_OK)
        return;
    hold_notes(NULL);
    exit((int)status_of(error));
}

bool instance_changed(const mft_instance_t *instance, mft_error_t error, place_t place)
{
    if (error == MFT_ERROR_MEMORY)
        out_of_memory();
    return error == MFT_OK || fail_at(place, "%s", mft_instance_error_message(instance));
}

bool list_entry(buffer_t *list, span_t text)
{
    const char *more = ", ...";
    if (list->size < LIST_BYTES) {
        const char *quote = span_find(text, ",") ? "\"" : "";
        buffer_format(list, "%s%s%.*s%s", list->size ? ", " : "", quote, EXCERPT(text), quote);
        return true;
    }
    if (strcmp(list->bytes + list->size - strlen(more), more) != 0)
        buffer_append(list, span_of(more));
    return false;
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
