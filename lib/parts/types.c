/* Finds twins by refining a partition of the symbols with each scenario. */
#include "parts/parts.h"

typedef struct {
    uint32_t size;
    uint32_t hits;   /* its symbols in the scenario at hand */
    uint32_t target; /* where those go; NONE until decided */
} class_t;

static uint32_t refine(class_t *classes, uint32_t count, uint32_t *class_of,
                       const uint32_t *symbols, uint32_t size)
{
    for (uint32_t i = 0; i < size; i++) {
        classes[class_of[symbols[i]]].hits++;
        classes[class_of[symbols[i]]].target = NONE;
    }
    for (uint32_t i = 0; i < size; i++) {
        class_t *old = &classes[class_of[symbols[i]]];
        if (old->target == NONE) {
            old->target = class_of[symbols[i]];
            if (old->hits < old->size) {
                old->size -= old->hits;
                old->target = count;
                classes[count++].size = old->hits;
            }
            old->hits = 0;
        }
        class_of[symbols[i]] = old->target;
    }
    return count;
}

static uint32_t find_types(task_t *task, const problem_t *problem, uint32_t *type_of)
{
    const mark_t mark = mft_mark(task);
    const lists_t *symbols = &problem->scenarios.symbols;
    class_t *classes = ALLOCATE(task, class_t, problem->used_count + 1ULL);
    classes[0].size = problem->used_count;
    uint32_t count = MIN(1, problem->used_count);
    for (uint32_t s = 0; s < symbols->count && count < problem->used_count; s++) {
        count = refine(classes, count, type_of, list_items(symbols, s), list_size(symbols, s));
        mft_work(task, 4 + 5ULL * list_size(symbols, s));
    }
    uint32_t *number = mft_allocate_none(task, count);
    uint32_t numbered = 0;
    for (uint32_t symbol = 0; symbol < problem->symbol_count; symbol++) {
        if (problem->peak[symbol] && number[type_of[symbol]] == NONE)
            number[type_of[symbol]] = numbered++;
        type_of[symbol] = problem->peak[symbol] ? number[type_of[symbol]] : NONE;
    }
    mft_release(task, mark);
    return count;
}

types_t mft_types_of(task_t *task, const problem_t *problem)
{
    types_t types = {.type_of = ALLOCATE(task, uint32_t, problem->symbol_count)};
    const uint32_t count = find_types(task, problem, types.type_of);
    types.members = mft_lists_by_label(task, types.type_of, problem->symbol_count, count);
    if (count == problem->symbol_count && has_only_sets(problem)) {
        types.scenarios = problem->scenarios;
        return types;
    }
    uint32_t *type_of_first = mft_allocate_none(task, problem->symbol_count);
    for (uint32_t type = 0; type < count; type++)
        type_of_first[*list_items(&types.members, type)] = type;
    types.scenarios = mft_scenarios_rename(task, &problem->scenarios, type_of_first, count, false);
    return types;
}
