/* Removes the scenarios that others imply: a tileset that forms a scenario forms all inside it. */
#include "base/bits.h"
#include "base/sort.h"
#include "model/scenarios.h"

#include <string.h>

enum { BLOCK_WORDS = 8, BLOCK = 64 * BLOCK_WORDS, MAX_BLOCKS = 32, INDEX_BYTES = 64 << 20 };

typedef struct {
    const scenarios_t *from;
    scenarios_t *kept;
    uint32_t symbol_count;
    uint32_t *wanted; /* by symbol: its copies in the scenario at hand */
    uint32_t *slots;  /* a hash table of the scenarios seen */
    size_t slot_mask;
    word_t *blocks[MAX_BLOCKS]; /* by symbol: the kept scenarios of the block that hold it */
    uint32_t block_count;
} reducer_t;

/* Does scenario `s` hold all of `wanted`, which has `size` symbols? */
static bool holds_wanted(const reducer_t *reducer, const scenarios_t *scenarios, uint32_t s,
                         uint32_t size)
{
    uint32_t held = 0;
    for (size_t i = scenarios->symbols.starts[s]; i < scenarios->symbols.starts[s + 1]; i++) {
        const uint32_t wanted = reducer->wanted[scenarios->symbols.items[i]];
        if (wanted > scenarios->copies[i])
            return false;
        held += wanted > 0;
    }
    return held == size;
}

static bool is_repeat(reducer_t *reducer, uint32_t s)
{
    const lists_t *symbols = &reducer->from->symbols;
    uint64_t hash = 0;
    for (size_t i = symbols->starts[s]; i < symbols->starts[s + 1]; i++)
        hash += mft_mix(((uint64_t)reducer->from->copies[i] << 32) | symbols->items[i]);
    size_t slot = (size_t)hash & reducer->slot_mask;
    for (; reducer->slots[slot]; slot = (slot + 1) & reducer->slot_mask)
        if (list_size(symbols, reducer->slots[slot] - 1) == list_size(symbols, s) &&
            holds_wanted(reducer, reducer->from, reducer->slots[slot] - 1, list_size(symbols, s)))
            return true;
    reducer->slots[slot] = s + 1;
    return false;
}

/* Leaves in `holders` the block's scenarios that have all the symbols; false if there are none. */
static bool find_holders(task_t *task, const word_t *block, const uint32_t *symbols, uint32_t size,
                         word_t *holders)
{
    memset(holders, 0xff, BLOCK_WORDS * sizeof *holders);
    word_t any = 1;
    uint32_t i = 0;
    for (; i < size && any; i++) {
        any = 0;
        for (uint32_t w = 0; w < BLOCK_WORDS; w++) {
            holders[w] &= block[(size_t)symbols[i] * BLOCK_WORDS + w];
            any |= holders[w];
        }
    }
    mft_work(task, 8 + 2ULL * i);
    return any != 0;
}

static bool is_set(const scenarios_t *scenarios, uint32_t s)
{
    for (uint32_t i = 0; i < list_size(&scenarios->symbols, s); i++)
        if (scenario_copies(scenarios, s)[i] > 1)
            return false;
    return true;
}

static bool is_dominated(task_t *task, const reducer_t *reducer, uint32_t s)
{
    const uint32_t *symbols = list_items(&reducer->from->symbols, s);
    const uint32_t size = list_size(&reducer->from->symbols, s);
    const bool needs_counts = !is_set(reducer->from, s);
    for (uint32_t b = 0; b < reducer->block_count; b++) {
        word_t holders[BLOCK_WORDS];
        if (!find_holders(task, reducer->blocks[b], symbols, size, holders))
            continue;
        if (!needs_counts)
            return true;
        for (uint32_t w = 0; w < BLOCK_WORDS; w++)
            for (word_t rest = holders[w]; rest; rest &= rest - 1) {
                const uint32_t holder = b * BLOCK + 64 * w + lowest_bit(rest);
                const uint32_t holder_size = list_size(&reducer->kept->symbols, holder);
                mft_work(task, 10);
                /* Reading a far larger scenario would cost more than keeping this one. */
                if (holder_size / 64 > size)
                    continue;
                mft_work(task, holder_size);
                if (holds_wanted(reducer, reducer->kept, holder, size))
                    return true;
            }
    }
    return false;
}

static void keep(task_t *task, reducer_t *reducer, uint32_t s)
{
    const uint32_t *symbols = list_items(&reducer->from->symbols, s);
    const uint32_t size = list_size(&reducer->from->symbols, s);
    scenarios_t *kept = reducer->kept;
    const uint32_t index = kept->symbols.count;
    mft_scenarios_copy(task, kept, reducer->from, s);

    const uint32_t b = index / BLOCK;
    const uint64_t block_words = (uint64_t)reducer->symbol_count * BLOCK_WORDS;
    if (b >= MAX_BLOCKS || b * block_words * sizeof(word_t) > INDEX_BYTES)
        return;
    if (b == reducer->block_count)
        reducer->blocks[reducer->block_count++] = ALLOCATE(task, word_t, block_words);
    for (uint32_t i = 0; i < size; i++)
        set_bit(reducer->blocks[b] + (size_t)symbols[i] * BLOCK_WORDS, index % BLOCK);
}

static uint32_t *largest_first(task_t *task, const scenarios_t *scenarios)
{
    const lists_t *symbols = &scenarios->symbols;
    double *keys = ALLOCATE(task, double, symbols->count);
    for (uint32_t s = 0; s < symbols->count; s++) {
        for (size_t i = symbols->starts[s]; i < symbols->starts[s + 1]; i++)
            keys[s] -= scenarios->copies[i];
        mft_work(task, 4ULL + list_size(symbols, s));
    }
    return mft_order_by(task, keys, symbols->count);
}

scenarios_t mft_scenarios_reduce(task_t *task, const scenarios_t *from, uint32_t symbol_count)
{
    scenarios_t kept = mft_scenarios_new(task);
    const mark_t mark = mft_mark(task);
    reducer_t reducer = {.from = from, .kept = &kept, .symbol_count = symbol_count, .slot_mask = 1};
    while (reducer.slot_mask < 2 * (size_t)from->symbols.count)
        reducer.slot_mask = 2 * reducer.slot_mask + 1;
    reducer.slots = ALLOCATE(task, uint32_t, reducer.slot_mask + 1);
    reducer.wanted = ALLOCATE(task, uint32_t, symbol_count);
    const uint32_t *order = largest_first(task, from);
    for (uint32_t rank = 0; rank < from->symbols.count; rank++) {
        const uint32_t s = order[rank];
        const uint32_t *symbols = list_items(&from->symbols, s);
        const uint32_t size = list_size(&from->symbols, s);
        mft_work(task, 50 + 5ULL * size);
        for (uint32_t i = 0; i < size; i++)
            reducer.wanted[symbols[i]] = scenario_copies(from, s)[i];
        if (size && !is_repeat(&reducer, s) && !is_dominated(task, &reducer, s))
            keep(task, &reducer, s);
        for (uint32_t i = 0; i < size; i++)
            reducer.wanted[symbols[i]] = 0;
    }
    mft_release(task, mark);
    return kept;
}
