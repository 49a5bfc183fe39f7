#include "model/tiles.h"

#include "base/sort.h"
#include "base/union.h"
#include "model/fill.h"
#include "model/flow.h"

#include <string.h>

static bool kind_precedes(const void *context, uint32_t left, uint32_t right)
{
    const lists_t *kinds = context;
    const uint32_t shared = MIN(list_size(kinds, left), list_size(kinds, right));
    for (uint32_t side = 0; side < shared; side++)
        if (list_items(kinds, left)[side] != list_items(kinds, right)[side])
            return list_items(kinds, left)[side] < list_items(kinds, right)[side];
    return list_size(kinds, left) > list_size(kinds, right);
}

static tiles_t tidy_sides(task_t *task, const problem_t *problem, const tiles_t *tiles)
{
    tiles_t tidy = mft_batches_new(task);
    mft_batches_expect(task, &tidy, tiles->lists.count, total_items(&tiles->lists));
    uint32_t *sides = ALLOCATE(task, uint32_t, total_items(&tiles->lists));
    for (uint32_t kind = 0; kind < tiles->lists.count; kind++) {
        const uint32_t size = list_size(&tiles->lists, kind);
        memcpy(sides, list_items(&tiles->lists, kind), size * sizeof *sides);
        mft_sort_numbers(task, sides, size);
        uint32_t kept = 0;
        for (uint32_t i = 0; i < size && sides[i] != NONE; i++)
            if (is_tag(sides[i])
                    ? kept > 0
                    : problem->peak[sides[i]] && (!kept || sides[i] != sides[kept - 1]))
                sides[kept++] = sides[i];
        if (kept && tiles->copies[kind])
            mft_batches_add(task, &tidy, sides, kept, tiles->copies[kind]);
        mft_work(task, 20 + 4ULL * size);
    }
    return tidy;
}

tiles_t mft_tiles_tidy(task_t *task, const problem_t *problem, const tiles_t *tiles)
{
    tiles_t tidy = mft_batches_new(task);
    const mark_t mark = mft_mark(task);
    const tiles_t loose = tidy_sides(task, problem, tiles);
    uint32_t *firsts = ALLOCATE(task, uint32_t, loose.lists.count);
    for (uint32_t kind = 0; kind < loose.lists.count; kind++)
        firsts[kind] = *list_items(&loose.lists, kind);
    /* Dealing the kinds by their first side leaves little to sort. */
    uint32_t *order =
        mft_lists_by_label(task, firsts, loose.lists.count, problem->symbol_count).items;
    mft_batches_expect(task, &tidy, loose.lists.count, total_items(&loose.lists));
    mft_sort(task, order, loose.lists.count, kind_precedes, &loose.lists);
    uint64_t copies = 0;
    for (uint32_t i = 0; i < loose.lists.count; i++) {
        copies += loose.copies[order[i]];
        mft_work(task, 20);
        if (i + 1 < loose.lists.count && !kind_precedes(&loose.lists, order[i], order[i + 1]))
            continue;
        mft_batches_add(task, &tidy, list_items(&loose.lists, order[i]),
                        list_size(&loose.lists, order[i]), copies);
        copies = 0;
    }
    mft_release(task, mark);
    return tidy;
}

tiles_t mft_tiles_one_sided(task_t *task, const problem_t *problem)
{
    tiles_t tiles = mft_batches_new(task);
    mft_batches_expect(task, &tiles, problem->used_count, problem->used_count);
    tiles.total = problem->peak_sum;
    for (uint32_t symbol = 0; symbol < problem->symbol_count; symbol++)
        if (problem->peak[symbol]) {
            const uint32_t kind = tiles.lists.count++;
            tiles.lists.items[kind] = symbol;
            tiles.lists.starts[kind + 1] = kind + 1;
            tiles.copies[kind] = problem->peak[symbol];
        }
    return tiles;
}

bool mft_tiles_obey_rules(const problem_t *problem, const tiles_t *tiles)
{
    uint32_t clash[2];
    for (uint32_t kind = 0; kind < tiles->lists.count; kind++) {
        const uint32_t *sides = list_items(&tiles->lists, kind);
        const uint32_t base = base_of(&tiles->lists, kind);
        const uint32_t size = painted_by(&tiles->lists, kind);
        if (size > room_of(problem, base) || mft_find_clash(problem, sides, size, clash) ||
            (base == NONE && problem->counts_sides))
            return false;
        for (uint32_t side = 0; side < size && base != NONE; side++)
            if (!mft_fits_tile(problem, sides + size, 1, sides[side]))
                return false;
    }
    return true;
}

/* If the kinds give each symbol in turn its peak of tiles, no scenario needs a look. */
static bool meets_peaks_alone(const problem_t *problem, const tiles_t *tiles)
{
    for (uint32_t symbol = 0, kind = 0; symbol < problem->symbol_count; symbol++) {
        if (!problem->peak[symbol])
            continue;
        if (kind == tiles->lists.count || !list_size(&tiles->lists, kind) ||
            *list_items(&tiles->lists, kind) != symbol ||
            tiles->copies[kind] < problem->peak[symbol])
            return false;
        kind++;
    }
    return true;
}

uint32_t mft_tiles_trees(task_t *task, const problem_t *problem, const tiles_t *tiles,
                         uint32_t *tree_of)
{
    const mark_t mark = mft_mark(task);
    uint32_t *parent = new_singletons(task, problem->symbol_count);
    bool *has_cycle = ALLOCATE(task, bool, problem->symbol_count);
    for (uint32_t kind = 0; kind < tiles->lists.count; kind++) {
        const uint32_t *sides = list_items(&tiles->lists, kind);
        const uint32_t size = list_size(&tiles->lists, kind);
        assert(size && size <= 2 && sides[size - 1] != NONE && tiles->copies[kind]);
        const uint32_t root = find_root(parent, sides[0]);
        const uint32_t other = find_root(parent, sides[size - 1]);
        has_cycle[root] |= has_cycle[other] || root == other || tiles->copies[kind] > 1;
        parent[other] = root;
        mft_work(task, 10);
    }
    uint32_t count = 0;
    for (uint32_t symbol = 0; symbol < problem->symbol_count; symbol++) {
        const uint32_t root = find_root(parent, symbol);
        if (problem->peak[symbol] && !has_cycle[root] && tree_of[root] == NONE)
            tree_of[root] = count++;
        tree_of[symbol] = tree_of[root];
        mft_work(task, 10);
    }
    mft_release(task, mark);
    return count;
}

/* Two-sided tiles form a set unless it holds all the symbols of a tree. Where the symbols are many,
 * this is far quicker than a flow. */
static bool has_whole_tree(task_t *task, const problem_t *problem, const tiles_t *tiles)
{
    const lists_t *sets = &problem->scenarios.symbols;
    uint32_t *tree_of = mft_allocate_none(task, problem->symbol_count);
    const uint32_t count = mft_tiles_trees(task, problem, tiles, tree_of);
    /* By tree: its symbols outside the set. The last stands for no tree, and never runs out. */
    uint32_t *outside = ALLOCATE(task, uint32_t, count + 1ULL);
    outside[count] = 1;
    for (uint32_t symbol = 0; symbol < problem->symbol_count; symbol++)
        outside[tree_of[symbol] = MIN(tree_of[symbol], count)]++;
    for (uint32_t s = 0; s < sets->count; s++) {
        for (size_t i = sets->starts[s]; i < sets->starts[s + 1]; i++)
            if (!--outside[tree_of[sets->items[i]]])
                return true;
        for (size_t i = sets->starts[s]; i < sets->starts[s + 1]; i++)
            outside[tree_of[sets->items[i]]]++;
        mft_work(task, 4 + 3ULL * list_size(sets, s));
    }
    return false;
}

static bool has_shortage(task_t *task, const problem_t *problem, const tiles_t *tiles)
{
    flow_t flow = mft_flow_new(task, problem, tiles, 1);
    mft_flow_expect(&flow, &problem->scenarios);
    return mft_flow_next_short(&flow, &problem->scenarios, 0, false) != NONE;
}

bool mft_tiles_are_in_stock(task_t *task, const problem_t *problem, const tiles_t *tiles)
{
    if (!problem->fillable_count)
        return true;
    const mark_t mark = mft_mark(task);
    tiles_t copy = mft_batches_new(task);
    mft_batches_append(task, &copy, tiles);
    const bool suffice = mft_add_unpainted(task, problem, &copy);
    mft_release(task, mark);
    return suffice;
}

bool mft_tiles_are_feasible(task_t *task, const problem_t *problem, const tiles_t *tiles)
{
    const mark_t mark = mft_mark(task);
    bool feasible =
        mft_tiles_obey_rules(problem, tiles) && mft_tiles_are_in_stock(task, problem, tiles);
    if (feasible && !meets_peaks_alone(problem, tiles))
        feasible = !(is_plain(problem) ? has_whole_tree : has_shortage)(task, problem, tiles);
    mft_release(task, mark);
    return feasible;
}

void mft_tiles_complete(task_t *task, const problem_t *problem, const scenarios_t *scenarios,
                        tiles_t *tiles)
{
    /* Every symbol gets a one-sided kind with no copies, to which a shortage then adds. */
    const uint32_t first_spare = tiles->lists.count;
    for (uint32_t symbol = 0; symbol < problem->symbol_count; symbol++) {
        mft_batches_add(task, tiles, &symbol, 1, 0);
        mft_work(task, 10);
    }
    const mark_t mark = mft_mark(task);
    flow_t flow = mft_flow_new(task, problem, tiles, 1);
    mft_flow_expect(&flow, scenarios);
    flow.spares = first_spare;
    mft_flow_next_short(&flow, scenarios, 0, false);
    for (uint32_t kind = first_spare; kind < tiles->lists.count; kind++) {
        tiles->copies[kind] = flow.tiles.copies[kind];
        tiles->total += tiles->copies[kind];
    }
    mft_release(task, mark);
}

uint64_t *mft_owned_by_symbol(task_t *task, const problem_t *problem)
{
    uint64_t *owned = ALLOCATE(task, uint64_t, problem->symbol_count);
    const mark_t mark = mft_mark(task);
    const tiles_t tidy = tidy_sides(task, problem, &problem->owned);
    for (uint32_t kind = 0; kind < tidy.lists.count; kind++)
        for (size_t i = tidy.lists.starts[kind]; i < tidy.lists.starts[kind + 1]; i++)
            owned[tidy.lists.items[i]] += tidy.copies[kind];
    mft_release(task, mark);
    return owned;
}

uint64_t mft_tiles_touching(task_t *task, const tiles_t *tiles, const uint64_t *mark,
                            uint64_t stamp)
{
    const lists_t *kinds = &tiles->lists;
    uint64_t touching = 0;
    for (uint32_t kind = 0; kind < kinds->count; kind++)
        if (has_marked_item(kinds, kind, mark, stamp))
            touching += tiles->copies[kind];
    mft_work(task, total_items(kinds));
    return touching;
}

uint64_t *mft_sides_needed(task_t *task, const problem_t *problem)
{
    uint64_t *needed = mft_owned_by_symbol(task, problem);
    for (uint32_t symbol = 0; symbol < problem->symbol_count; symbol++)
        needed[symbol] = problem->peak[symbol] - MIN(problem->peak[symbol], needed[symbol]);
    return needed;
}
