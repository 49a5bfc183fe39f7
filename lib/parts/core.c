#include "parts/core.h"

#include "base/union.h"
#include "model/tiles.h"

enum { TRIES_PER_SYMBOL = 32 };

/* Marks the trees that an owned tile touches with a side that is no part of an edge. */
static void drop_touched(const tiles_t *owned, uint32_t *parent, bool *is_dropped)
{
    for (uint32_t kind = 0; kind < owned->lists.count; kind++) {
        const uint32_t *sides = list_items(&owned->lists, kind);
        for (uint32_t side = 1; side < list_size(&owned->lists, kind); side++)
            if (find_root(parent, sides[side]) != find_root(parent, *sides))
                is_dropped[find_root(parent, sides[side])] = true;
    }
}

/* Takes each owned tile as an edge between two of its symbols, the next two for each copy. Returns
 * the number of the core's symbols. */
static uint32_t contract_owned(task_t *task, core_t *core, bool is_for_proof)
{
    const problem_t *outer = core->outer->problem;
    const mark_t mark = mft_mark(task);
    const tiles_t owned = mft_tiles_tidy(task, outer, &outer->owned);
    uint32_t *parent = new_singletons(task, outer->symbol_count);
    bool *has_cycle = ALLOCATE(task, bool, outer->symbol_count);
    for (uint32_t kind = 0; kind < owned.lists.count; kind++) {
        const uint32_t *sides = list_items(&owned.lists, kind);
        const uint32_t size = list_size(&owned.lists, kind);
        for (uint32_t copy = 0; copy < MIN(owned.copies[kind], size); copy++) {
            const uint32_t first = find_root(parent, sides[copy]);
            const uint32_t second = find_root(parent, sides[(copy + 1) % size]);
            has_cycle[first] |= first == second || has_cycle[second];
            parent[second] = first;
            mft_work(task, 20);
        }
        if (owned.copies[kind] < size)
            core->left_out += owned.copies[kind] * ((size - 1) / 2);
    }
    if (is_for_proof)
        drop_touched(&owned, parent, has_cycle);
    uint32_t count = 0;
    for (uint32_t symbol = 0; symbol < outer->symbol_count; symbol++) {
        const uint32_t root = find_root(parent, symbol);
        if (outer->peak[symbol] && !has_cycle[root] && core->inner_of[root] == NONE)
            core->inner_of[root] = count++;
        core->inner_of[symbol] = core->inner_of[root];
        mft_work(task, 6);
    }
    mft_release(task, mark);
    return count;
}

/* A scenario holds a symbol of the core if it holds all that this stands for. */
static scenarios_t inner_scenarios(task_t *task, const core_t *core, uint32_t count)
{
    const problem_t *outer = core->outer->problem;
    if (count == outer->symbol_count && has_only_sets(outer))
        return outer->scenarios;
    scenarios_t held = mft_scenarios_rename(task, &outer->scenarios, core->inner_of, count, false);
    const mark_t mark = mft_mark(task);
    const lists_t members = mft_lists_by_label(task, core->inner_of, outer->symbol_count, count);
    size_t kept = 0;
    size_t i = 0;
    for (uint32_t s = 0; s < held.symbols.count; s++) {
        mft_work(task, 4 + 2 * (uint64_t)(held.symbols.starts[s + 1] - i));
        for (; i < held.symbols.starts[s + 1]; i++)
            if (held.copies[i] == list_size(&members, held.symbols.items[i])) {
                held.symbols.items[kept] = held.symbols.items[i];
                held.copies[kept++] = 1;
            }
        held.symbols.starts[s + 1] = kept;
    }
    mft_release(task, mark);
    return held;
}

/* One tree of outer tiles in the making. */
typedef struct {
    const core_t *core;
    tiles_t tiles;
    bool *is_linked;   /* by symbol of the core */
    uint32_t *degree;  /* by outer symbol */
    uint32_t *anchors; /* outer symbols that are linked, from which others can hang */
    uint32_t anchor_count;
    uint32_t needy; /* the anchors before this one have as many tiles as copies */
} spanner_t;

static void hang(task_t *task, spanner_t *s, uint32_t symbol)
{
    const problem_t *outer = s->core->outer->problem;
    bool *is_linked = &s->is_linked[s->core->inner_of[symbol]];
    while (s->needy < s->anchor_count &&
           s->degree[s->anchors[s->needy]] >= outer->peak[s->anchors[s->needy]])
        s->needy++;
    *is_linked |= !s->anchor_count;
    for (uint32_t i = 0; i < MIN(s->anchor_count, TRIES_PER_SYMBOL) && !*is_linked; i++) {
        const uint32_t anchor = s->anchors[(s->needy + i) % s->anchor_count];
        mft_work(task, 20);
        if (mft_are_apart(outer, anchor, symbol))
            continue;
        mft_batches_add(task, &s->tiles, (uint32_t[]){anchor, symbol}, 2, 1);
        s->degree[anchor]++;
        s->degree[symbol]++;
        *is_linked = true;
    }
}

/* Any tree on a part will do (Theorem 1). This one starts with the symbols that need several tiles,
 * and a symbol that must be apart from all before it gets a second try. */
static void span(task_t *task, spanner_t *s, uint32_t *symbols, uint32_t count)
{
    const uint32_t *peak = s->core->outer->problem->peak;
    s->anchor_count = s->needy = 0;
    for (uint32_t pass = 0; pass < 3; pass++)
        for (uint32_t i = 0; i < count; i++) {
            if (symbols[i] == NONE || (pass == 0 && peak[symbols[i]] == 1))
                continue;
            hang(task, s, symbols[i]);
            if (s->is_linked[s->core->inner_of[symbols[i]]]) {
                s->anchors[s->anchor_count++] = symbols[i];
                symbols[i] = NONE;
            }
        }
    mft_work(task, 6ULL * count);
}

/* The outer symbols in each connected piece of the core's tiles. */
static lists_t components_of(task_t *task, const core_t *core, const tiles_t *tiles)
{
    const uint32_t outer_count = core->outer->problem->symbol_count;
    uint32_t *parent = new_singletons(task, core->problem.symbol_count);
    for (uint32_t kind = 0; kind < tiles->lists.count; kind++) {
        const uint32_t *sides = list_items(&tiles->lists, kind);
        const uint32_t root = find_root(parent, sides[0]);
        parent[find_root(parent, sides[list_size(&tiles->lists, kind) - 1])] = root;
        mft_work(task, 10);
    }
    uint32_t *labels = mft_allocate_none(task, outer_count);
    for (uint32_t symbol = 0; symbol < outer_count; symbol++)
        if (core->inner_of[symbol] != NONE)
            labels[symbol] = find_root(parent, core->inner_of[symbol]);
    return mft_lists_by_label(task, labels, outer_count, core->problem.symbol_count);
}

static void lift_tiles(task_t *task, void *user, const tiles_t *tiles)
{
    core_t *core = user;
    const problem_t *outer = core->outer->problem;
    if (tiles->total >= core->outer->cost)
        return;
    const mark_t mark = mft_mark(task);
    lists_t components = components_of(task, core, tiles);
    spanner_t s = {core, mft_batches_new(task), ALLOCATE(task, bool, components.count), .needy = 0};
    s.degree = ALLOCATE(task, uint32_t, outer->symbol_count);
    s.anchors = ALLOCATE(task, uint32_t, outer->symbol_count);
    for (uint32_t c = 0; c < components.count; c++)
        span(task, &s, components.items + components.starts[c], list_size(&components, c));
    mft_tiles_complete(task, outer, &outer->scenarios, &s.tiles);
    core->repairs = s.tiles.total - MIN(s.tiles.total, tiles->total);
    mft_offer_or_unwind(task, core->outer, &s.tiles);
    mft_release(task, mark);
}

static uint64_t outer_bound(const core_t *core, uint64_t tiles)
{
    return core->outer->problem->sides == 2 ? tiles - MIN(tiles, core->left_out) : 0;
}

static void lift_bound(task_t *task, void *user, uint64_t tiles)
{
    const core_t *core = user;
    mft_bound_or_unwind(task, core->outer, (bound_t){outer_bound(core, tiles), MFT_REASON_CORE, 0});
}

/* The outer board's best tiles, with the core's symbols on their first two sides. */
static tiles_t inner_tiles(task_t *task, const core_t *core)
{
    const tiles_t best = mft_board_best(task, core->outer);
    tiles_t tiles = mft_batches_new(task);
    for (uint32_t kind = 0; kind < best.lists.count; kind++) {
        const uint32_t *symbols = list_items(&best.lists, kind);
        const uint32_t last = MIN(list_size(&best.lists, kind), 2) - 1;
        const uint32_t sides[] = {core->inner_of[symbols[0]], core->inner_of[symbols[last]]};
        mft_batches_add(task, &tiles, sides, 2, best.copies[kind]);
        mft_work(task, 20);
    }
    return tiles;
}

static core_t *new_core(task_t *task, board_t *outer, bool is_for_proof)
{
    assert(outer->problem->sides >= 2);
    core_t *core = ALLOCATE(task, core_t, 1);
    core->outer = outer;
    core->inner_of = mft_allocate_none(task, outer->problem->symbol_count);
    const uint32_t count = contract_owned(task, core, is_for_proof);
    core->problem = mft_problem_from(task, inner_scenarios(task, core, count), count, NULL);
    assert(is_plain(&core->problem));
    return core;
}

core_t *mft_core_for_proof(task_t *task, board_t *outer, witness_t *witness)
{
    core_t *core = new_core(task, outer, true);
    tiles_t start = inner_tiles(task, core);
    core->board = mft_witness_board(task, &core->problem, &start, witness);
    return core;
}

core_t *mft_core_of(task_t *task, board_t *outer)
{
    core_t *core = new_core(task, outer, false);
    tiles_t start = inner_tiles(task, core);
    core->board =
        mft_derived_board(task, &core->problem, &start, (lift_t){lift_tiles, lift_bound, core});
    return core;
}

static bool is_spent(const void *subject)
{
    const core_t *core = subject;
    const board_t *outer = core->outer;
    const bool may_bound = outer_bound(core, core->board->cost) > outer->lower_bound;
    const bool may_answer = core->board->lower_bound + core->repairs < outer->cost;
    return core->board->closed || outer->closed || !(may_bound || may_answer);
}

goal_t mft_core_goal(const core_t *core)
{
    return (goal_t){is_spent, core};
}
