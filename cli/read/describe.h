/* Says on stderr how a file was read, so that a person sees a misreading at once. */
#ifndef CLI_DESCRIBE_H
#define CLI_DESCRIBE_H

#include "read/reading.h"

/* The format, then what the file gave, then a line with the roles if the columns have any. */
void describe_reading(const reading_t *reading, const char *outcome);

/* Adds an entry to a list for a message, unless that is long enough. Returns whether it did. */
bool list_entry(buffer_t *list, span_t text);

#endif
