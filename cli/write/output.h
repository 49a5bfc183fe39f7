/* Standard output, or a file that is replaced only by a whole new one. */
#ifndef CLI_OUTPUT_H
#define CLI_OUTPUT_H

#include <stdio.h>

#include "base/message.h"

typedef struct {
    FILE *stream; /* NULL once closed */
    const char *name;
    buffer_t target, temporary; /* both empty for standard output, a device or a pipe */
    FILE *destination;          /* if the stream only collects CSV for another separator */
    char separator;
} output_t;

/* The path "-" is standard output. Unless the separator is 0, what is written is CSV, and is
 * stored for Excel: with that separator, a byte-order mark and CRLF. A tab makes plain TSV. */
bool output_open(output_t *output, const char *path, char separator);

/* Gives `status` if every byte was written, and STATUS_RESOURCES if not. */
status_t output_close(output_t *output, status_t status);

/* Leaves the old file as it was. Does nothing after output_close. */
void output_discard(output_t *output);

/* Reports a path that output_open would refuse, and changes nothing. */
bool output_is_possible(const char *path);

#endif
