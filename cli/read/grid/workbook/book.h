/* What the readers of the two kinds of workbook share. */
#ifndef CLI_BOOK_H
#define CLI_BOOK_H

#include "read/grid/workbook/archive.h"
#include "read/grid/workbook/sheet.h"

typedef struct {
    archive_t archive;
    const char *wanted; /* the name of a sheet, or NULL */
    sheet_t sheet;      /* the chosen one */
    buffer_t chosen;    /* its name; no bytes until there is one */
    size_t sheet_count;
    buffer_t names;  /* of all sheets */
    buffer_t others; /* of those with cells that were passed over, each ending in NUL */
} book_t;

typedef enum {
    SHEET_UNWANTED,
    SHEET_WANTED, /* its cells go into the book's sheet */
    SHEET_OTHER   /* it only matters whether it has cells */
} wish_t;

/* Each sheet is announced in turn, and ended unless it is unwanted. */
wish_t book_begin_sheet(book_t *book, const char *name, bool is_hidden);
void book_end_sheet(book_t *book, wish_t wish, const char *name, bool has_cells);

bool read_xlsx(book_t *book);
bool read_ods(book_t *book);

#endif
