/* Scenarios over numbered symbols, and their reductions. */
#ifndef MFT_MODEL_SCENARIOS_H
#define MFT_MODEL_SCENARIOS_H

#include "base/lists.h"

/* No symbol is listed twice in a scenario, and none with zero copies. */
typedef struct {
    lists_t symbols;
    uint32_t *copies; /* beside symbols.items */
} scenarios_t;

static inline const uint32_t *scenario_copies(const scenarios_t *scenarios, uint32_t scenario)
{
    return scenarios->copies + scenarios->symbols.starts[scenario];
}

/* The copies that a scenario needs of the symbols whose `mark` is `stamp`. */
static inline uint64_t marked_demand(const scenarios_t *scenarios, uint32_t scenario,
                                     const uint64_t *mark, uint64_t stamp)
{
    const lists_t *symbols = &scenarios->symbols;
    uint64_t demand = 0;
    for (size_t i = symbols->starts[scenario]; i < symbols->starts[scenario + 1]; i++)
        demand += (uint64_t)(mark[symbols->items[i]] == stamp) * scenarios->copies[i];
    return demand;
}

scenarios_t mft_scenarios_new(task_t *task);
void mft_scenarios_reserve(task_t *task, scenarios_t *scenarios, uint64_t more_scenarios,
                           uint64_t more_entries);

/* Writes a scenario into reserved room, adding up repeats; `copies` may be NULL for ones. Symbols
 * go through `rename` unless that is NULL, and NONE is left out. `sums` has a zero for each symbol,
 * before and after. The room must be that of all entries, or of all symbols and one more. Returns
 * NONE, or a symbol that would pass MFT_MAX_COPIES, in which case nothing is added. */
uint32_t mft_scenarios_push(scenarios_t *scenarios, const uint32_t *symbols, const uint32_t *copies,
                            size_t size, const uint32_t *rename, uint32_t *sums);

/* Appends one entry to the last scenario, or to a new one. The caller sees to repeats. */
void mft_scenarios_extend(task_t *task, scenarios_t *scenarios, bool is_new, uint32_t symbol,
                          uint32_t copies);

/* Appends a copy of a scenario of `from`. */
void mft_scenarios_copy(task_t *task, scenarios_t *to, const scenarios_t *from, uint32_t scenario);

/* Raises each symbol's `peak` copies and the `largest` total to those of the scenarios from
 * `first`. */
void mft_scenarios_measure(const scenarios_t *scenarios, uint32_t first, uint32_t *peak,
                           uint64_t *largest);

/* The scenarios with their symbols renamed to ones below `symbol_count`, or dropped for NONE;
 * `rename` may be NULL. Repeats add up. Without `keep_copies` each entry counts once. */
scenarios_t mft_scenarios_rename(task_t *task, const scenarios_t *from, const uint32_t *rename,
                                 uint32_t symbol_count, bool keep_copies);

/* Drops empty and repeated scenarios and those inside another, and puts the largest first. To stay
 * linear, only the largest few thousand survivors are tried as containers. */
scenarios_t mft_scenarios_reduce(task_t *task, const scenarios_t *from, uint32_t symbol_count);

#endif
