/* The counting bounds as leaves of the hall rule, in which each set weighs 1. */
#include "base/sort.h"
#include "base/union.h"
#include "model/flow.h"
#include "model/tiles.h"
#include "proof/proof.h"

/* Each symbol is a set of its own, and a tile has at most `per_tile` of them. */
static void weigh_symbols(task_t *task, witness_t *witness, const uint64_t *needed,
                          const uint32_t *symbols, uint32_t count, uint32_t per_tile)
{
    uint64_t sides = 0;
    for (uint32_t i = 0; i < count; i++)
        sides += needed[symbols[i]];
    const uint64_t tiles = (sides + per_tile - 1) / per_tile;
    if (tiles <= witness->tiles)
        return;
    const mark_t mark = mft_mark(task);
    text_t rule = mft_text_new(task);
    mft_text_add(&rule, "hall\nweights %u\n", per_tile);
    for (uint32_t i = 0; i < count; i++)
        if (needed[symbols[i]])
            mft_text_add(&rule, " 1 %u ;\n", witness->number_of[symbols[i]]);
    mft_text_add(&rule, ";\n");
    mft_witness_keep(task, witness, &rule, tiles);
    mft_release(task, mark);
}

static uint32_t largest_scenario(const problem_t *problem)
{
    const scenarios_t *scenarios = &problem->scenarios;
    for (uint32_t s = 0;; s++) {
        uint64_t copies = 0;
        for (uint32_t i = 0; i < list_size(&scenarios->symbols, s); i++)
            copies += scenario_copies(scenarios, s)[i];
        if (copies == problem->largest)
            return s;
    }
}

/* One set: the symbols of a scenario that the owned tiles leave shortest. */
static void weigh_scenario(task_t *task, witness_t *witness, const problem_t *problem)
{
    const tiles_t none = mft_batches_new(task);
    flow_t flow = mft_flow_new(task, problem, &none, 1);
    uint32_t worst = largest_scenario(problem);
    uint64_t most = 0;
    for (uint32_t s = 0; problem->owned.total &&
                         (s = mft_flow_next_short(&flow, &problem->scenarios, s, true)) != NONE;
         s++)
        if (flow.shortage > most) {
            most = flow.shortage;
            worst = s;
        }
    const uint64_t tiles = mft_flow_shortage(&flow, &problem->scenarios, worst, true);
    if (tiles <= witness->tiles)
        return;
    mft_sort_numbers(task, flow.lacking, flow.lacking_count);
    text_t rule = mft_text_new(task);
    mft_text_add(&rule, "hall\nweights 1\n 1");
    mft_witness_add_set(witness, &rule, flow.lacking, flow.lacking_count);
    mft_text_add(&rule, "\n;\n");
    mft_witness_keep(task, witness, &rule, tiles);
}

void mft_witness_counting(task_t *task, witness_t *witness, const problem_t *problem)
{
    const mark_t mark = mft_mark(task);
    const uint64_t *needed = mft_sides_needed(task, problem);
    weigh_symbols(task, witness, needed, new_singletons(task, problem->symbol_count),
                  problem->symbol_count, problem->sides);
    if (problem->apart_count) {
        const lists_t apart =
            mft_lists_transpose(task, &problem->apart_lists, problem->apart_count);
        for (uint32_t list = 0; list < apart.count; list++)
            weigh_symbols(task, witness, needed, list_items(&apart, list), list_size(&apart, list),
                          1);
    }
    if (problem->largest > witness->tiles)
        weigh_scenario(task, witness, problem);
    mft_release(task, mark);
}
