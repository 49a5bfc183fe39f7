/* Finds the lines of a table, its rows or its columns, that add up others. */
#ifndef CLI_SUMS_H
#define CLI_SUMS_H

#include <stdint.h>

#include "base/memory.h"

typedef enum {
    LABEL_PLAIN,
    LABEL_DATA,  /* no total, as a date shows */
    LABEL_EMPTY, /* where the others have one */
    LABEL_SUM,   /* suggests a total */
    LABEL_TOTAL  /* says so */
} label_sort_t;

typedef enum { SUM_NONE, SUM_DOUBTFUL, SUM_SURE } sum_verdict_t;

/* The counts of a line, as a hash that adds up as they do. */
typedef struct {
    uint64_t hash, size; /* size is their sum */
    size_t place;        /* for the caller */
    uint32_t cells;      /* that are not 0 */
    float bits;          /* how unlikely it is to match by chance */
    label_sort_t label;
    sum_verdict_t verdict;
} tally_t;

void tally_add(tally_t *line, size_t position, uint64_t count);

/* Sets each verdict. */
void find_sums(tally_t *lines, size_t count);

#endif
