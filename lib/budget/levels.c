#include "budget/levels.h"

#include "base/sort.h"
#include "base/union.h"
#include "model/tiles.h"

static bool pair_precedes(const void *pairs, uint32_t left, uint32_t right)
{
    const uint32_t *first = list_items(pairs, left);
    const uint32_t *second = list_items(pairs, right);
    return first[0] != second[0] ? first[0] < second[0] : first[1] < second[1];
}

/* Numbers the pairs of symbol and copies as they come. Most entries repeat the last with their
 * symbol. */
static catalog_t number_pairs(task_t *task, const budget_board_t *board, uint32_t *pair_of)
{
    const scenarios_t *scenarios = &board->problem->scenarios;
    catalog_t pairs = mft_catalog_new(task);
    uint32_t *last = mft_allocate_none(task, 2ULL * board->problem->symbol_count);
    for (uint32_t s = 0; s < scenarios->symbols.count; s++) {
        for (size_t i = scenarios->symbols.starts[s]; i < scenarios->symbols.starts[s + 1]; i++) {
            pair_of[i] = NONE; /* here, as filling a large array at once could not be stopped */
            if (!is_wanted(board, s))
                continue;
            const uint32_t pair[] = {scenarios->symbols.items[i], scenarios->copies[i]};
            uint32_t *known = &last[2 * (size_t)pair[0] + pair[1] % 2];
            if (*known == NONE || list_items(&pairs.lists, *known)[1] != pair[1]) {
                mft_catalog_add(task, &pairs, pair, 2);
                *known = mft_catalog_find(&pairs, pair, 2);
                task->work += 40;
            }
            pair_of[i] = *known;
        }
        mft_work(task, 4 + 4ULL * list_size(&scenarios->symbols, s));
    }
    return pairs;
}

levels_t mft_levels_of(task_t *task, const budget_board_t *board)
{
    const problem_t *problem = board->problem;
    const size_t entries = total_items(&problem->scenarios.symbols);
    levels_t levels = {.level_of = ALLOCATE(task, uint32_t, entries)};
    const catalog_t pairs = number_pairs(task, board, levels.level_of);
    const uint64_t *owned = mft_owned_by_symbol(task, problem);
    levels.count = pairs.lists.count;
    levels.first = ALLOCATE(task, uint32_t, problem->symbol_count + 1ULL);
    levels.copies = ALLOCATE(task, uint32_t, levels.count);
    levels.sides = ALLOCATE(task, uint32_t, levels.count);
    uint32_t *order = new_singletons(task, levels.count);
    uint32_t *rank = ALLOCATE(task, uint32_t, levels.count);
    mft_sort(task, order, levels.count, pair_precedes, &pairs.lists);
    for (uint32_t level = 0; level < levels.count; level++) {
        const uint32_t *pair = list_items(&pairs.lists, order[level]);
        rank[order[level]] = level;
        levels.first[pair[0] + 1]++;
        levels.copies[level] = pair[1];
        levels.sides[level] = pair[1] - (uint32_t)MIN(pair[1], owned[pair[0]]);
    }
    for (uint32_t symbol = 0; symbol < problem->symbol_count; symbol++)
        levels.first[symbol + 1] += levels.first[symbol];
    for (size_t i = 0; i < entries; i++) {
        if (levels.level_of[i] != NONE)
            levels.level_of[i] = rank[levels.level_of[i]];
        mft_work(task, 1);
    }
    return levels;
}
