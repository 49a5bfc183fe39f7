/* A file as clean text: valid UTF-8 without NULs, each line ending in LF, the last one too. */
#ifndef CLI_SOURCE_H
#define CLI_SOURCE_H

#include "base/message.h"

enum { MAX_LINE_BYTES = 64 << 20 };

typedef struct {
    const char *name; /* for messages */
    buffer_t text;
    size_t weight_column; /* from 1, or 0 for none: rows hold its cell apart from the others */
} source_t;

typedef struct {
    const char *name; /* for iconv; NULL to guess */
    bool is_fallback; /* only for a file that is not Unicode */
} encoding_t;

/* Reads a path, or standard input for "-". The source must be freed even after a failure. */
bool source_load(source_t *source, const char *path, encoding_t encoding);

/* Turns the raw bytes in source->text into clean text. */
bool source_decode(source_t *source, encoding_t encoding);
void source_free(source_t *source);

/* The place of a byte of the text, found by counting lines. */
place_t source_place(const source_t *source, const char *at);

/* The size of the longest beginning of the text that is UTF-8. */
size_t valid_utf8_size(span_t text);

#endif
