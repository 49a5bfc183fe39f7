/* Rows and columns that add up others. One is left out only if its label and its numbers both say
 * so. One of the two may earn it a note, and --totals skip then leaves it out too. */
#ifndef CLI_TOTALS_H
#define CLI_TOTALS_H

#include "read/reading.h"

/* Among the open columns. */
void find_total_columns(reading_t *reading);

/* Starts as {0}, and the caller frees the rows. Most large tables have no totals, so the whole file
 * is searched only once its first rows or a label suggest any. */
typedef struct {
    struct tally *rows;
    size_t count, at, notes;
    bool is_whole, is_suspected;
    uint64_t sum;  /* of the counts in the first rows */
    size_t labels; /* their column */
    span_t label;  /* of the row before */
} totals_t;

/* To be asked of each row below the header in turn. Adds the notes. */
bool is_total_row(totals_t *totals, const reading_t *reading, const rows_t *rows);

#endif
