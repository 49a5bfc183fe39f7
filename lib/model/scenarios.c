#include "model/scenarios.h"

enum { SHORT_SCENARIO = 24 };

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

/* Its place, or `length`. */
static uint32_t find_symbol(const uint32_t *listed, uint32_t length, uint32_t symbol)
{
    uint32_t at = length;
    for (uint32_t i = 0; i < length; i++)
        at = listed[i] == symbol ? i : at;
    return at;
}

uint32_t mft_scenarios_push(scenarios_t *scenarios, const uint32_t *symbols, const uint32_t *copies,
                            size_t size, const uint32_t *rename, uint32_t *place)
{
    const size_t start = total_items(&scenarios->symbols);
    uint32_t *listed = scenarios->symbols.items + start;
    uint32_t *counts = scenarios->copies + start;
    uint32_t length = 0;
    uint64_t seen = 0;
    for (size_t i = 0; i < size; i++) {
        const uint32_t symbol = rename ? rename[symbols[i]] : symbols[i];
        uint64_t count = copies ? copies[i] : 1;
        if (symbol == NONE || count == 0)
            continue;
        /* In a short scenario a bit in a register tells most new symbols, without a trip to memory.
         */
        const uint64_t bit = (uint64_t)1 << (symbol % 64);
        uint32_t at = length;
        if (size > SHORT_SCENARIO) {
            if (place[symbol] < length && listed[place[symbol]] == symbol)
                at = place[symbol];
            place[symbol] = at;
        } else if (seen & bit) {
            at = find_symbol(listed, length, symbol);
        }
        seen |= bit;
        if (at < length)
            count += counts[at];
        else
            length++;
        if (count > MFT_MAX_COPIES)
            return symbol;
        listed[at] = symbol;
        counts[at] = (uint32_t)count;
    }
    scenarios->symbols.starts[++scenarios->symbols.count] = start + length;
    return NONE;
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

scenarios_t mft_scenarios_rename(task_t *task, const scenarios_t *from, const uint32_t *rename,
                                 uint32_t symbol_count, bool keep_copies)
{
    scenarios_t to = mft_scenarios_new(task);
    const mark_t mark = mft_mark(task);
    uint32_t *place = ALLOCATE(task, uint32_t, symbol_count);
    for (uint32_t s = 0; s < from->symbols.count; s++) {
        const uint32_t size = list_size(&from->symbols, s);
        mft_work(task, 20 + 2ULL * size);
        mft_scenarios_reserve(task, &to, 1, MIN(size, symbol_count));
        if (mft_scenarios_push(&to, list_items(&from->symbols, s),
                               keep_copies ? scenario_copies(from, s) : NULL, size, rename,
                               place) != NONE)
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
