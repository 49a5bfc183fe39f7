#include "search/greedy/needs.h"

#include "base/sort.h"
#include "model/fill.h"
#include "model/flow.h"

/* A unit of a symbol's peak costs a look at all open tiles, and so as much as many entries. */
enum { UNITS_PER_ENTRY = 16, UNITS_PER_SYMBOL = 64, ENTRIES_PER_UNIT = 16, FREE_UNITS = 4096 };

static uint64_t choose_unit(task_t *task, const problem_t *problem, const scenarios_t *scenarios)
{
    const size_t entries = total_items(&scenarios->symbols);
    uint64_t copies = 0;
    for (size_t i = 0; i < entries; i++)
        copies += scenarios->copies[i];
    mft_work(task, entries / 2);
    const uint64_t symbols = problem->used_count + 1ULL;
    const uint64_t units =
        MIN(UNITS_PER_SYMBOL * symbols, 2 * symbols + entries / ENTRIES_PER_UNIT + FREE_UNITS);
    return 1 + MAX(copies / (UNITS_PER_ENTRY * entries + 1), problem->peak_sum / units);
}

static void make_room(task_t *task, needs_t *n, const lists_t *symbols, uint32_t symbol_count)
{
    need_t *next = ALLOCATE(task, need_t, total_items(symbols));
    mft_expect_writes(next, total_items(symbols) * sizeof *next);
    for (size_t i = 0; i < total_items(symbols); i++)
        n->by_symbol[symbols->items[i]].count++;
    for (symbol_needs_t *each = n->by_symbol; each < n->by_symbol + symbol_count; each++) {
        each->needs = next;
        next += each->count;
        each->count = 0;
    }
    mft_work(task, 3 * total_items(symbols) + symbol_count);
}

static uint64_t shown_copies(const flow_t *flow, uint32_t symbol)
{
    uint64_t shown = 0;
    for (uint32_t p = flow->holders[symbol].first; p < flow->holders[symbol].end; p++)
        shown += flow->shown[flow->places[p].slot];
    return shown;
}

static void add_taken(needs_t *n, const problem_t *problem, const flow_t *owned, uint32_t s)
{
    for (uint32_t i = 0; i < owned->touched_count; i++) {
        const uint32_t kind = owned->touched[i];
        if (kind < first_fillable(problem))
            continue;
        symbol_needs_t *own = &n->by_fillable[kind - first_fillable(problem)];
        const uint64_t taken = owned->tiles.copies[kind] - owned->left[kind];
        const uint32_t units = (uint32_t)MIN((taken + n->unit - 1) / n->unit, UINT32_MAX);
        RESERVE(owned->task, own->needs, own->count + 1ULL);
        own->needs[own->count++] = (need_t){s, units};
        own->most = MAX(own->most, units);
        mft_work(owned->task, 10);
    }
}

static void add_needs(needs_t *n, const flow_t *owned, const scenarios_t *scenarios, uint32_t s)
{
    for (size_t i = scenarios->symbols.starts[s]; i < scenarios->symbols.starts[s + 1]; i++) {
        const uint32_t symbol = scenarios->symbols.items[i];
        const uint64_t copies = scenarios->copies[i] - (owned ? shown_copies(owned, symbol) : 0);
        const uint32_t units = (uint32_t)(n->unit > 1 ? (copies + n->unit - 1) / n->unit : copies);
        symbol_needs_t *own = &n->by_symbol[symbol];
        if (units)
            own->needs[own->count++] = (need_t){s, units};
        own->most = MAX(own->most, units);
    }
}

static void rank_units(task_t *task, needs_t *n, uint32_t symbol_count)
{
    uint64_t count = 0;
    for (uint32_t symbol = 0; symbol < symbol_count; symbol++)
        count += n->by_symbol[symbol].most;
    if (count >= NONE)
        mft_unwind(task, STATUS_NO_ROOM);
    uint32_t *symbols = ALLOCATE(task, uint32_t, count);
    double *users = ALLOCATE(task, double, count);
    for (uint32_t symbol = 0; symbol < symbol_count; symbol++) {
        const symbol_needs_t *own = &n->by_symbol[symbol];
        for (const need_t *need = own->needs; need < own->needs + own->count; need++)
            users[n->ranked_count + own->most - need->units]++;
        for (uint32_t unit = 0; unit < own->most; unit++, n->ranked_count++) {
            users[n->ranked_count] += unit ? users[n->ranked_count - 1] : 0;
            symbols[n->ranked_count] = symbol;
        }
        mft_work(task, 4 + 2ULL * own->count + own->most);
    }
    n->ranked = mft_order_by(task, users, n->ranked_count);
    for (uint32_t i = 0; i < n->ranked_count; i++)
        n->ranked[i] = symbols[n->ranked[i]];
}

needs_t mft_needs_of(task_t *task, const problem_t *problem, const scenarios_t *scenarios)
{
    needs_t n = {choose_unit(task, problem, scenarios),
                 .by_symbol = ALLOCATE(task, symbol_needs_t, problem->symbol_count)};
    make_room(task, &n, &scenarios->symbols, problem->symbol_count);
    n.by_fillable = ALLOCATE(task, symbol_needs_t, problem->fillable_count);
    for (uint32_t i = 0; i < problem->fillable_count; i++)
        n.by_fillable[i].needs = ALLOCATE(task, need_t, 0);
    const tiles_t none = mft_batches_new(task);
    flow_t owned = problem->owned.total ? mft_flow_new(task, problem, &none, 1) : (flow_t){0};
    for (uint32_t s = 0; s < scenarios->symbols.count; s++) {
        if (!problem->owned.total || mft_flow_shortage(&owned, scenarios, s, true))
            add_needs(&n, problem->owned.total ? &owned : NULL, scenarios, s);
        add_taken(&n, problem, &owned, s);
        mft_work(task, 4 + 4ULL * list_size(&scenarios->symbols, s));
    }
    rank_units(task, &n, problem->symbol_count);
    return n;
}
