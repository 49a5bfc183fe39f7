#include "budget/focus.h"

#include "base/sort.h"
#include "base/union.h"

#include <math.h>

enum { LEAST_OTHERS = 48 };

tiles_t mft_renumber_tiles(task_t *task, const tiles_t *tiles, const uint32_t *table)
{
    tiles_t copy = mft_batches_new(task);
    mft_batches_append(task, &copy, tiles);
    for (size_t i = 0; i < total_items(&copy.lists); i++)
        if (copy.lists.items[i] < FIRST_TAG)
            copy.lists.items[i] = table[copy.lists.items[i]];
    mft_work(task, 3 * total_items(&copy.lists));
    return copy;
}

/* Returns how many are new. */
static uint32_t mark_shown(const tiles_t *tiles, double *promise)
{
    uint32_t count = 0;
    for (size_t i = 0; i < total_items(&tiles->lists); i++)
        if (tiles->lists.items[i] < FIRST_TAG) {
            count += promise[tiles->lists.items[i]] < INFINITY;
            promise[tiles->lists.items[i]] = INFINITY;
        }
    return count;
}

/* A symbol on no tile promises the more, the fewer others its scenarios lack. The blur lets every
 * symbol have its turn. */
static void add_promises(task_t *task, const budget_board_t *board, double *promise)
{
    const lists_t *symbols = &board->problem->scenarios.symbols;
    for (uint32_t s = 0; s < symbols->count; s++) {
        double absent = 0;
        for (size_t i = symbols->starts[s]; i < symbols->starts[s + 1]; i++)
            absent += promise[symbols->items[i]] < INFINITY;
        for (size_t i = symbols->starts[s];
             absent > 0 && is_wanted(board, s) && i < symbols->starts[s + 1]; i++)
            promise[symbols->items[i]] += (double)weight_of(board, s) / (absent * absent * absent);
        mft_work(task, 5 + 3ULL * list_size(symbols, s));
    }
    for (uint32_t symbol = 0; symbol < board->problem->symbol_count; symbol++)
        promise[symbol] *= 256 + mft_random_below(task, 512);
}

static problem_t rules_within(task_t *task, const problem_t *problem, const focus_t *focus,
                              uint32_t count)
{
    uint32_t *peak = ALLOCATE(task, uint32_t, count);
    uint32_t *group = problem->group ? ALLOCATE(task, uint32_t, count) : NULL;
    problem_t rules = {.symbol_count = count,
                       .sides = problem->sides,
                       .peak = peak,
                       .largest = problem->largest,
                       .owned = mft_renumber_tiles(task, &problem->owned, focus->number),
                       .fillable_count = problem->fillable_count,
                       .apart_lists = mft_lists_new(task),
                       .apart_count = problem->apart_count,
                       .group = group};
    for (uint32_t symbol = 0; symbol < count; symbol++) {
        const uint32_t old = focus->origin[symbol];
        peak[symbol] = problem->peak[old];
        if (group)
            group[symbol] = problem->group[old];
        if (problem->apart_count)
            mft_lists_add(task, &rules.apart_lists, list_items(&problem->apart_lists, old),
                          list_size(&problem->apart_lists, old));
        mft_work(task, 20);
    }
    return rules;
}

static void find_within(task_t *task, const budget_board_t *board, focus_t *focus)
{
    const lists_t *symbols = &board->problem->scenarios.symbols;
    focus->within = ALLOCATE(task, word_t, words_for(symbols->count));
    for (uint32_t s = 0; s < symbols->count; s++) {
        size_t i = symbols->starts[s];
        while (i < symbols->starts[s + 1] && focus->number[symbols->items[i]] != NONE)
            i++;
        mft_work(task, 4 + i - symbols->starts[s]);
        if (i < symbols->starts[s + 1] || !is_wanted(board, s))
            continue;
        set_bit(focus->within, s);
        focus->within_count++;
    }
}

focus_t mft_focus_on(task_t *task, const budget_board_t *board, const tiles_t *tiles)
{
    const problem_t *problem = board->problem;
    double *promise = ALLOCATE(task, double, problem->symbol_count);
    const uint64_t shown =
        (uint64_t)mark_shown(tiles, promise) + mark_shown(&problem->owned, promise);
    const uint32_t count = (uint32_t)MIN(shown + LEAST_OTHERS + (uint64_t)budget_sides(board) / 4,
                                         problem->symbol_count);
    focus_t focus = {.number = mft_allocate_none(task, problem->symbol_count),
                     .origin = new_singletons(task, problem->symbol_count)};
    if (count < problem->symbol_count) {
        add_promises(task, board, promise);
        mft_sort_falling(task, focus.origin, problem->symbol_count, promise);
    }
    for (uint32_t symbol = 0; symbol < count; symbol++)
        focus.number[focus.origin[symbol]] = symbol;
    focus.rules = rules_within(task, problem, &focus, count);
    find_within(task, board, &focus);
    return focus;
}
