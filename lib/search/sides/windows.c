#include "search/sides/windows.h"

#include "base/sort.h"
#include "base/union.h"
#include "model/flow.h"

/* In random order, but those with a side to spare first: only what they waste together can save a
 * tile. */
static uint32_t *order_roots(task_t *task, const problem_t *whole, const lists_t *kinds,
                             const lists_t *kinds_with)
{
    uint32_t *roots = new_singletons(task, kinds->count);
    double *wastes = ALLOCATE(task, double, kinds->count);
    for (uint32_t kind = 0; kind < kinds->count; kind++) {
        bool has_spare = list_size(kinds, kind) < whole->sides;
        for (size_t i = kinds->starts[kind]; i < kinds->starts[kind + 1]; i++)
            has_spare |= list_size(kinds_with, kinds->items[i]) > whole->peak[kinds->items[i]];
        wastes[kind] = has_spare;
        mft_work(task, 6ULL * whole->sides);
    }
    mft_shuffle(task, roots, kinds->count);
    mft_sort_falling(task, roots, kinds->count, wastes);
    return roots;
}

/* The kinds, breadth first from the roots, so that few symbols are in two windows. */
static uint32_t *order_kinds(task_t *task, const problem_t *whole, const lists_t *kinds)
{
    uint32_t *order = ALLOCATE(task, uint32_t, kinds->count);
    const mark_t mark = mft_mark(task);
    const lists_t kinds_with = mft_lists_transpose(task, kinds, whole->symbol_count);
    const uint32_t *roots = order_roots(task, whole, kinds, &kinds_with);
    bool *is_listed = ALLOCATE(task, bool, kinds->count);
    bool *is_seen = ALLOCATE(task, bool, whole->symbol_count);
    for (uint32_t next = 0, end = 0; next < kinds->count; next++) {
        for (; next == end; roots++)
            if (!is_listed[*roots])
                is_listed[order[end++] = *roots] = true;
        for (size_t i = kinds->starts[order[next]]; i < kinds->starts[order[next] + 1]; i++) {
            const uint32_t symbol = kinds->items[i];
            for (uint32_t k = 0; k < list_size(&kinds_with, symbol) && !is_seen[symbol]; k++)
                if (!is_listed[list_items(&kinds_with, symbol)[k]])
                    is_listed[order[end++] = list_items(&kinds_with, symbol)[k]] = true;
            is_seen[symbol] = true;
            mft_work(task, 20);
        }
    }
    mft_release(task, mark);
    return order;
}

/* Numbers the symbols of the window's kinds, and leaves those numbers in `number_at`, by slot.
 * `number_of` is scratch, all NONE. */
static void fill_window(task_t *task, tile_window_t *window, const tiles_t *tiles,
                        const uint32_t *kinds, uint32_t count, uint32_t *number_of,
                        uint32_t *number_at)
{
    const lists_t *lists = &tiles->lists;
    uint32_t *origin = ALLOCATE(task, uint32_t, 0);
    uint32_t symbols = 0;
    window->tiles = mft_batches_new(task);
    for (uint32_t k = 0; k < count; k++) {
        for (size_t slot = lists->starts[kinds[k]]; slot < lists->starts[kinds[k] + 1]; slot++) {
            if (number_of[lists->items[slot]] == NONE) {
                RESERVE(task, origin, symbols + 1ULL);
                number_of[origin[symbols] = lists->items[slot]] = symbols;
                symbols++;
            }
            number_at[slot] = number_of[lists->items[slot]];
        }
        mft_batches_add(task, &window->tiles, number_at + lists->starts[kinds[k]],
                        list_size(lists, kinds[k]), tiles->copies[kinds[k]]);
        mft_work(task, 40);
    }
    for (uint32_t symbol = 0; symbol < symbols; symbol++)
        number_of[origin[symbol]] = NONE;
    window->problem = (problem_t){symbols, .scenarios = mft_scenarios_new(task), .origin = origin};
}

/* Gives each window the sides that its tiles show in each scenario. A symbol may come twice. */
static void deal_layouts(task_t *task, const problem_t *whole, const tiles_t *tiles,
                         tile_window_t *windows, uint32_t count, const uint32_t *window_of,
                         const uint32_t *number_at)
{
    const mark_t mark = mft_mark(task);
    flow_t flow = mft_flow_new(task, whole, tiles, 1);
    uint32_t *latest = mft_allocate_none(task, count);
    for (uint32_t s = 0; s < whole->scenarios.symbols.count; s++) {
        if (mft_flow_shortage(&flow, &whole->scenarios, s, false))
            mft_unwind(task, MFT_ERROR_INTERNAL);
        for (uint32_t i = 0; i < flow.touched_count; i++) {
            const uint32_t kind = flow.touched[i];
            if (kind >= tiles->lists.count)
                continue;
            const uint32_t w = window_of[kind];
            for (size_t slot = tiles->lists.starts[kind]; slot < tiles->lists.starts[kind + 1];
                 slot++)
                if (flow.shown[slot]) {
                    mft_scenarios_extend(task, &windows[w].problem.scenarios, latest[w] != s,
                                         number_at[slot], (uint32_t)flow.shown[slot]);
                    latest[w] = s;
                }
        }
    }
    mft_release(task, mark);
}

static void finish_problem(task_t *task, const problem_t *whole, problem_t *problem)
{
    const uint32_t count = problem->symbol_count;
    problem->sides = whole->sides;
    problem->group_count = whole->group_count;
    problem->apart_count = whole->apart_count;
    problem->apart_lists = mft_lists_new(task);
    uint32_t *group = whole->group ? ALLOCATE(task, uint32_t, count) : NULL;
    for (uint32_t symbol = 0; symbol < count && has_apart(whole); symbol++) {
        const uint32_t outer = problem->origin[symbol];
        if (group)
            group[symbol] = whole->group[outer];
        if (whole->apart_count)
            mft_lists_add(task, &problem->apart_lists, list_items(&whole->apart_lists, outer),
                          list_size(&whole->apart_lists, outer));
    }
    problem->group = group;
    *problem = mft_problem_from(
        task, mft_scenarios_rename(task, &problem->scenarios, NULL, count, true), count, problem);
}

tile_window_t *mft_cut_windows(task_t *task, const problem_t *whole, const tiles_t *tiles,
                               uint64_t size, uint32_t *count)
{
    const uint32_t kinds = tiles->lists.count;
    const uint32_t *order = order_kinds(task, whole, &tiles->lists);
    uint32_t *window_of = ALLOCATE(task, uint32_t, kinds);
    uint32_t *number_of = mft_allocate_none(task, whole->symbol_count);
    uint32_t *number_at = ALLOCATE(task, uint32_t, total_items(&tiles->lists));
    assert(size && tiles->total);
    const uint64_t most = (tiles->total + size - 1) / size;
    const uint64_t share = (tiles->total + most - 1) / most;
    tile_window_t *windows = ALLOCATE(task, tile_window_t, most);
    *count = 0;
    for (uint32_t first = 0, end = 0; first < kinds; first = end, ++*count) {
        for (uint64_t taken = 0; end < kinds && taken < share; end++) {
            taken += tiles->copies[order[end]];
            window_of[order[end]] = *count;
        }
        assert(*count < most);
        fill_window(task, &windows[*count], tiles, order + first, end - first, number_of,
                    number_at);
    }
    deal_layouts(task, whole, tiles, windows, *count, window_of, number_at);
    for (uint32_t w = 0; w < *count; w++)
        finish_problem(task, whole, &windows[w].problem);
    return windows;
}

tiles_t mft_join_windows(task_t *task, const tile_window_t *windows, uint32_t count)
{
    tiles_t all = mft_batches_new(task);
    for (uint32_t w = 0; w < count; w++) {
        const size_t first = total_items(&all.lists);
        mft_batches_append(task, &all, &windows[w].tiles);
        for (size_t slot = first; slot < total_items(&all.lists); slot++)
            all.lists.items[slot] = windows[w].problem.origin[all.lists.items[slot]];
        mft_work(task, 4 * (uint64_t)total_items(&windows[w].tiles.lists));
    }
    return all;
}
