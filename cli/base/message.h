/* Exit statuses, and messages on stderr. Control characters in a message are escaped. */
#ifndef CLI_MESSAGE_H
#define CLI_MESSAGE_H

#include <mft.h>

#include "base/notes.h"

/* The arguments of "%.*s" for the beginning of a span. */
#define EXCERPT(span) excerpt_size(span), (span).start

typedef enum {
    STATUS_ANSWER = 0,
    STATUS_NO = 1,
    STATUS_BAD_INPUT = 2,
    STATUS_RESOURCES = 3,
    STATUS_INTERRUPTED = 130
} status_t;

static inline status_t first_failure(status_t earlier, status_t later)
{
    return earlier ? earlier : later;
}

typedef enum { VERBOSITY_SILENT, VERBOSITY_QUIET, VERBOSITY_NORMAL } verbosity_t;

/* Returns the level before. */
verbosity_t set_verbosity(verbosity_t level);

void write_message(verbosity_t least, place_t place, const char *text);
void inform(const char *format, ...) PRINTF_LIKE(1);

/* Reports a library error, if it is one, and gives the exit status for it. */
status_t status_of(mft_error_t error);

/* For a call that only a lack of resources can fail. */
void require(mft_error_t error);

/* Whether a change to the instance succeeded; if not, reports why. */
bool instance_changed(const mft_instance_t *instance, mft_error_t error, place_t place);

/* Adds an entry to a list for a message, unless that is long enough. Returns whether it did. */
bool list_entry(buffer_t *list, span_t text);

int excerpt_size(span_t text);
const char *plural(uint64_t count);

#endif
