/* The number formats of an .xlsx file, as far as they change what a cell means. */
#ifndef CLI_FORMATS_H
#define CLI_FORMATS_H

#include "base/map.h"
#include "read/grid/workbook/archive.h"

typedef struct {
    uint32_t *styles; /* by a cell's style: how it shows a number */
    size_t count, capacity;
    bool counts_from_1904;
    map_t custom; /* the same, by the id of a format */
    bool in_cell_styles;
} formats_t;

bool formats_read(formats_t *formats, archive_t *archive, const char *part);
void formats_free(formats_t *formats);

/* Dates and times come in the form of ISO 8601. */
void append_formatted(buffer_t *text, const formats_t *formats, uint32_t style, const char *stored);

#endif
