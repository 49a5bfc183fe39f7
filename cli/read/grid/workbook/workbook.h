/* Reads a sheet of an .xlsx or .ods file. */
#ifndef CLI_WORKBOOK_H
#define CLI_WORKBOOK_H

#include "base/message.h"

#define SAVE_AS_CSV                                                                                \
    "open it in a spreadsheet program, choose File > Save As and the type CSV, and give mft that " \
    "file"

/* Starts as {0}; the caller frees both buffers, even after a failure. */
typedef struct {
    buffer_t name;
    buffer_t text;  /* a line for each row */
    char separator; /* a tab, or 0 if the sheet has one column */
} sheet_text_t;

/* The bytes are a ZIP archive. Without a `wanted` name, reads the first sheet that has cells. */
bool read_workbook(const char *file, span_t bytes, const char *wanted, sheet_text_t *sheet);

#endif
