/* The XML parts of a ZIP archive in memory, read within limits. Entities are never expanded. */
#ifndef CLI_ARCHIVE_H
#define CLI_ARCHIVE_H

#include <string.h>

#include "base/message.h"

enum { MAX_UNPACKED_BYTES = 256 << 20, MAX_NESTING = 64, MAX_PARTS = 4096 };

typedef struct {
    const char *name;
    span_t bytes;
    size_t position;
    size_t unpacked; /* over all parts */
    void *zip;
} archive_t;

/* Names come without their namespace. A handler that returns false has reported an error. Any may
 * be NULL. */
typedef struct {
    bool (*begin)(void *reader, const char *name, const char **attributes);
    bool (*end)(void *reader, const char *name);
    void (*text)(void *reader, span_t text);
} handlers_t;

/* The archive must stay in place, and be closed even after a failure. */
bool archive_open(archive_t *archive, const char *name, span_t bytes);
void archive_close(archive_t *archive);

bool archive_has(archive_t *archive, const char *part);

/* As the archive declares it; 0 for a missing part. */
uint64_t archive_size(archive_t *archive, const char *part);
bool archive_parse(archive_t *archive, const char *part, handlers_t handlers, void *reader);

static inline bool is_named(const char *name, const char *wanted)
{
    return *name == *wanted && strcmp(name, wanted) == 0;
}

/* The value of an attribute, or "". */
const char *attribute(const char **attributes, const char *name);

/* Saturates, and gives `absent` if there is no such attribute. */
uint32_t number_attribute(const char **attributes, const char *name, uint32_t absent);

#endif
