#include "model/given.h"

#include "base/tuning.h"
#include "model/flow.h"
#include "model/tiles.h"

static uint64_t spelled_out_size(const mft_instance_t *instance, const tiles_t *tiles)
{
    uint64_t size = 0;
    for (size_t i = 0; i < total_items(&tiles->lists); i++)
        if (tiles->lists.items[i] != NONE)
            size += instance->symbols[instance->symbols[tiles->lists.items[i]].leader].ring_size;
    return size;
}

/* A side that serves for several symbols is as good as a side for each: one shows at a time. */
static tiles_t spell_out(task_t *task, const mft_instance_t *instance, const tiles_t *tiles)
{
    tiles_t all = mft_batches_new(task);
    uint32_t *sides = ALLOCATE(task, uint32_t, 0);
    for (uint32_t kind = 0; kind < tiles->lists.count; kind++) {
        uint32_t count = 0;
        for (size_t i = tiles->lists.starts[kind]; i < tiles->lists.starts[kind + 1]; i++)
            for (uint32_t first = tiles->lists.items[i], symbol = first; symbol != NONE;) {
                RESERVE(task, sides, count + 1ULL);
                sides[count++] = symbol;
                symbol = instance->symbols[symbol].next_same;
                symbol = symbol == first ? NONE : symbol;
            }
        mft_batches_add(task, &all, sides, count, tiles->copies[kind]);
    }
    return all;
}

static bool form_all(task_t *task, const problem_t *problem, const tiles_t *tiles,
                     const word_t *wanted)
{
    flow_t flow = mft_flow_new(task, problem, tiles, 1);
    const scenarios_t *scenarios = &problem->scenarios;
    if (!wanted) {
        mft_flow_expect(&flow, scenarios);
        return mft_flow_next_short(&flow, scenarios, 0, false) == NONE;
    }
    for (uint32_t s = 0; s < scenarios->symbols.count; s++)
        if (has_bit(wanted, s) && !mft_flow_is_easy(&flow, scenarios, s) &&
            mft_flow_shortage(&flow, scenarios, s, false))
            return false;
    return true;
}

bool mft_tiles_suit_instance(task_t *task, const mft_instance_t *instance, const problem_t *whole,
                             const tiles_t *tiles, const word_t *wanted)
{
    const mark_t mark = mft_mark(task);
    bool suit = mft_tiles_obey_rules(whole, tiles);
    const uint64_t plain = total_items(&tiles->lists) + total_items(&instance->owned.lists);
    if (spelled_out_size(instance, tiles) + spelled_out_size(instance, &instance->owned) >
        plain + MOST_SPELLED_OUT_SIDES) {
        const problem_t merged = mft_problem_of(task, instance);
        suit = suit && form_all(task, &merged, tiles, wanted);
    } else {
        const problem_t given = {.symbol_count = instance->names.count,
                                 .scenarios = instance->scenarios,
                                 .peak = instance->peak,
                                 .largest = instance->largest,
                                 .owned = spell_out(task, instance, &instance->owned)};
        const tiles_t all = spell_out(task, instance, tiles);
        suit = suit && form_all(task, &given, &all, wanted);
    }
    mft_release(task, mark);
    return suit;
}
