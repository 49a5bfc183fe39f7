/* Splits a problem by group. No new tile spans two groups, so their optima add up. */
#include "model/problem.h"

static bool is_used(const problem_t *whole, uint32_t symbol)
{
    return symbol != NONE && whole->peak[symbol];
}

static bool owned_tile_spans_groups(const problem_t *whole)
{
    const lists_t *kinds = &whole->owned.lists;
    for (uint32_t kind = 0; kind < kinds->count; kind++) {
        uint32_t group = NONE;
        for (size_t i = kinds->starts[kind]; i < kinds->starts[kind + 1]; i++) {
            if (!is_used(whole, kinds->items[i]))
                continue;
            if (group != NONE && group != whole->group[kinds->items[i]])
                return true;
            group = whole->group[kinds->items[i]];
        }
    }
    return false;
}

/* Apart matters to the group only if a list names two of its symbols. `named` is zeroed scratch. */
static void keep_apart_lists(task_t *task, const problem_t *whole, problem_t *problem,
                             uint32_t *named)
{
    const lists_t *all = &whole->apart_lists;
    lists_t *own = &problem->apart_lists;
    *own = mft_lists_new(task);
    for (uint32_t symbol = 0; symbol < problem->symbol_count; symbol++)
        mft_lists_add(task, own, list_items(all, problem->origin[symbol]),
                      list_size(all, problem->origin[symbol]));
    for (size_t i = 0; i < total_items(own); i++)
        if (named[own->items[i]]++)
            problem->apart_count = whole->apart_count;
    for (size_t i = 0; i < total_items(own); i++)
        named[own->items[i]] = 0;
}

static void deal_symbols(task_t *task, const problem_t *whole, split_t *split)
{
    uint32_t *problem_of_group = mft_allocate_none(task, whole->group_count);
    split->problem_of = mft_allocate_none(task, whole->symbol_count);
    split->number_of = mft_allocate_none(task, whole->symbol_count);
    for (uint32_t symbol = 0; symbol < whole->symbol_count; symbol++) {
        if (!is_used(whole, symbol))
            continue;
        if (problem_of_group[whole->group[symbol]] == NONE)
            problem_of_group[whole->group[symbol]] = split->count++;
        split->problem_of[symbol] = problem_of_group[whole->group[symbol]];
    }
    const lists_t members =
        mft_lists_by_label(task, split->problem_of, whole->symbol_count, split->count);
    uint32_t *named = ALLOCATE(task, uint32_t, whole->apart_count);
    split->problems = ALLOCATE(task, problem_t, split->count);
    for (uint32_t p = 0; p < split->count; p++) {
        problem_t *problem = &split->problems[p];
        *problem = (problem_t){.symbol_count = list_size(&members, p),
                               .sides = whole->sides,
                               .group_count = 1,
                               .origin = list_items(&members, p)};
        problem->scenarios = mft_scenarios_new(task);
        problem->owned = mft_batches_new(task);
        for (uint32_t symbol = 0; symbol < problem->symbol_count; symbol++)
            split->number_of[problem->origin[symbol]] = symbol;
        if (whole->apart_count)
            keep_apart_lists(task, whole, problem, named);
    }
}

static void deal_scenarios(task_t *task, const scenarios_t *all, const split_t *split)
{
    uint32_t *latest = mft_allocate_none(task, split->count);
    for (uint32_t s = 0; s < all->symbols.count; s++)
        for (size_t i = all->symbols.starts[s]; i < all->symbols.starts[s + 1]; i++) {
            const uint32_t symbol = all->symbols.items[i];
            const uint32_t p = split->problem_of[symbol];
            mft_scenarios_extend(task, &split->problems[p].scenarios, latest[p] != s,
                                 split->number_of[symbol], all->copies[i]);
            latest[p] = s;
        }
}

void mft_split_tiles(task_t *task, const split_t *split, const tiles_t *tiles,
                     tiles_t *const *dealt)
{
    const mark_t mark = mft_mark(task);
    uint32_t *sides = ALLOCATE(task, uint32_t, total_items(&tiles->lists));
    for (uint32_t kind = 0; kind < tiles->lists.count; kind++) {
        uint32_t p = NONE;
        uint32_t count = 0;
        for (size_t i = tiles->lists.starts[kind]; i < tiles->lists.starts[kind + 1]; i++) {
            const uint32_t symbol = tiles->lists.items[i];
            if (symbol == NONE || (split->problem_of && split->problem_of[symbol] == NONE))
                continue;
            p = split->problem_of ? split->problem_of[symbol] : 0;
            sides[count++] = split->problem_of ? split->number_of[symbol] : symbol;
        }
        if (count)
            mft_batches_add(task, dealt[p], sides, count, tiles->copies[kind]);
    }
    mft_release(task, mark);
}

split_t mft_problem_split(task_t *task, const problem_t *whole)
{
    split_t split = {0};
    if (!whole->group || !whole->used_count || whole->fillable_count ||
        owned_tile_spans_groups(whole)) {
        split.problems = ALLOCATE(task, problem_t, 1);
        split.problems[split.count++] = *whole;
        return split;
    }
    deal_symbols(task, whole, &split);
    deal_scenarios(task, &whole->scenarios, &split);
    tiles_t **owned = ALLOCATE(task, tiles_t *, split.count);
    for (uint32_t p = 0; p < split.count; p++) {
        problem_t *problem = &split.problems[p];
        uint32_t *peak = ALLOCATE(task, uint32_t, problem->symbol_count);
        mft_scenarios_measure(&problem->scenarios, 0, peak, &problem->largest);
        problem->peak = peak;
        owned[p] = &problem->owned;
    }
    mft_split_tiles(task, &split, &whole->owned, owned);
    for (uint32_t p = 0; p < split.count; p++)
        mft_problem_sum_up(&split.problems[p]);
    return split;
}
