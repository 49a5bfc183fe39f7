/* How stored numbers and times are shown, as far as that changes what a cell means. */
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

/* Appends a stored number as a spreadsheet shows it, with at least so many digits. */
void append_number(buffer_t *text, const char *stored, int digits);

/* Dates, times and durations come as 2026-01-05, 07:30 and 36:00, however they are stored. */
void append_iso_time(buffer_t *text, const char *stored);
void append_formatted(buffer_t *text, const formats_t *formats, uint32_t style, const char *stored);

#endif
