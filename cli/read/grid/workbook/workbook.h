/* Reads a sheet of an .xlsx or .ods file. */
#ifndef CLI_WORKBOOK_H
#define CLI_WORKBOOK_H

#include "read/grid/source.h"

#define SAVE_AS_CSV                                                                                \
    "open it in a spreadsheet program, choose File > Save As and the type CSV, and give mft that " \
    "file"

/* Replaces the source's bytes, a ZIP archive, by the sheet as text with a line for each row. */
bool read_workbook(source_t *source, const decoding_t *decoding);

#endif
