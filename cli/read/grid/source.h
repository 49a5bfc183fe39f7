/* A file as clean text: valid UTF-8 without NULs, each line ending in LF, the last one too. */
#ifndef CLI_SOURCE_H
#define CLI_SOURCE_H

#include "base/message.h"

enum { MAX_LINE_BYTES = 64 << 20 };

typedef struct {
    const char *name; /* for messages */
    buffer_t text;
    bool is_spreadsheet; /* by its name, or as a sheet of several columns */
    char *sheet;         /* its name, if the file is a workbook */
    buffer_t archive;    /* then its bytes, from which another sheet can be tried */
    bool has_outline;    /* a CR may end a name in front of a line */
    char separator;      /* between the cells of a sheet; else 0 */
} source_t;

typedef struct {
    const char *encoding; /* for iconv; NULL to guess */
    bool is_fallback;     /* the encoding is only for a file that is not Unicode */
    const char *sheet;    /* of a workbook; NULL for the first that has cells */
} decoding_t;

/* Reads a path, or standard input for "-". The source must be freed even after a failure. */
bool source_load(source_t *source, const char *path, const decoding_t *decoding);

/* Turns the raw bytes in source->text into clean text. */
bool source_decode(source_t *source, const decoding_t *decoding);
void source_free(source_t *source);

/* Removes soft hyphens and direction marks, which would hide a number or a heading. */
void source_drop_marks(source_t *source);

/* The place of a byte of the text, found by counting lines. */
place_t source_place(const source_t *source, const char *at);

#endif
