/* What new tiles have yet to show, by symbol. Large counts are taken in units of many copies,
 * rounded up, so that there are few units to an entry. */
#ifndef MFT_SEARCH_GREEDY_NEEDS_H
#define MFT_SEARCH_GREEDY_NEEDS_H

#include "model/problem.h"

typedef struct {
    uint32_t scenario;
    uint32_t units;
} need_t;

typedef struct {
    need_t *needs;
    uint32_t count;
    uint32_t most; /* units of one need */
} symbol_needs_t;

typedef struct {
    uint64_t unit; /* in copies */
    symbol_needs_t *by_symbol;
    /* Each symbol once for each unit of its peak, from the unit that the fewest scenarios need. */
    uint32_t *ranked;
    uint32_t ranked_count;
    symbol_needs_t *by_fillable; /* from the first fillable kind on: the units that are taken */
} needs_t;

/* Each scenario is first laid out on the owned tiles, as far as they go. */
needs_t mft_needs_of(task_t *task, const problem_t *problem, const scenarios_t *scenarios);

#endif
