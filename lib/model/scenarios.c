#include "model/scenarios.h"

#include <string.h>

scenarios_t mft_scenarios_new(task_t *task)
{
    scenarios_t scenarios = {.symbols = mft_lists_new(task)};
    scenarios.copies = ALLOCATE(task, uint32_t, 0);
    return scenarios;
}

void mft_scenarios_reserve(task_t *task, scenarios_t *scenarios, uint64_t more_scenarios,
                           uint64_t more_entries)
{
    mft_lists_reserve(task, &scenarios->symbols, more_scenarios, more_entries);
    RESERVE(task, scenarios->copies, total_items(&scenarios->symbols) + more_entries);
}

/* Whether a symbol is new cannot be foreseen, so no branch asks. */
uint32_t mft_scenarios_push(scenarios_t *scenarios, const uint32_t *symbols, const uint32_t *copies,
                            size_t size, const uint32_t *rename, uint32_t *sums)
{
    const size_t start = total_items(&scenarios->symbols);
    uint32_t *listed = scenarios->symbols.items + start;
    uint32_t *counts = scenarios->copies + start;
    uint32_t length = 0;
    uint32_t excessive = NONE;
    for (size_t i = 0; i < size && excessive == NONE; i++) {
        const uint32_t symbol = rename ? rename[symbols[i]] : symbols[i];
        const uint64_t count = copies ? copies[i] : 1;
        if (symbol == NONE || count == 0)
            continue;
        const uint32_t sum = sums[symbol];
        listed[length] = symbol;
        length += !sum;
        sums[symbol] = sum + (uint32_t)count;
        if (sum + count > MFT_MAX_COPIES)
            excessive = symbol;
    }
    for (uint32_t i = 0; i < length; i++) {
        counts[i] = sums[listed[i]];
        sums[listed[i]] = 0;
    }
    if (excessive == NONE)
        scenarios->symbols.starts[++scenarios->symbols.count] = start + length;
    return excessive;
}

void mft_scenarios_extend(task_t *task, scenarios_t *scenarios, bool is_new, uint32_t symbol,
                          uint32_t copies)
{
    assert(is_new || scenarios->symbols.count);
    mft_work(task, 20);
    mft_scenarios_reserve(task, scenarios, 1, 1);
    const size_t end = total_items(&scenarios->symbols);
    scenarios->symbols.count += is_new;
    scenarios->symbols.items[end] = symbol;
    scenarios->copies[end] = copies;
    scenarios->symbols.starts[scenarios->symbols.count] = end + 1;
}

void mft_scenarios_copy(task_t *task, scenarios_t *to, const scenarios_t *from, uint32_t scenario)
{
    const uint32_t size = list_size(&from->symbols, scenario);
    mft_scenarios_reserve(task, to, 1, size);
    memcpy(to->copies + total_items(&to->symbols), scenario_copies(from, scenario),
           size * sizeof *to->copies);
    mft_lists_add(task, &to->symbols, list_items(&from->symbols, scenario), size);
}

scenarios_t mft_scenarios_rename(task_t *task, const scenarios_t *from, const uint32_t *rename,
                                 uint32_t symbol_count, bool keep_copies)
{
    scenarios_t to = mft_scenarios_new(task);
    const mark_t mark = mft_mark(task);
    uint32_t *sums = ALLOCATE(task, uint32_t, symbol_count);
    /* Growing step by step would copy large arrays, during which nothing can stop. */
    mft_scenarios_reserve(
        task, &to, from->symbols.count,
        MIN(total_items(&from->symbols), (symbol_count + 1ULL) * from->symbols.count));
    for (uint32_t s = 0; s < from->symbols.count; s++) {
        const uint32_t size = list_size(&from->symbols, s);
        mft_work(task, 20 + 2ULL * size);
        mft_scenarios_reserve(task, &to, 1, MIN(size, symbol_count + 1ULL));
        if (mft_scenarios_push(&to, list_items(&from->symbols, s),
                               keep_copies ? scenario_copies(from, s) : NULL, size, rename,
                               sums) != NONE)
            mft_unwind(task, MFT_ERROR_TOO_LARGE);
    }
    mft_release(task, mark);
    return to;
}

void mft_scenarios_measure(const scenarios_t *scenarios, uint32_t first, uint32_t *peak,
                           uint64_t *largest)
{
    const lists_t *symbols = &scenarios->symbols;
    for (uint32_t s = first; s < symbols->count; s++) {
        uint64_t total = 0;
        for (size_t i = symbols->starts[s]; i < symbols->starts[s + 1]; i++) {
            const uint32_t copies = scenarios->copies[i];
            if (copies > peak[symbols->items[i]])
                peak[symbols->items[i]] = copies;
            total += copies;
        }
        *largest = MAX(*largest, total);
    }
}
