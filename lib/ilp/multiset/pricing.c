/* Branch and bound for a maximum coverage. A symbol adds no more later than it would now, so the
 * best few present gains bound all that a kind can still reach. */
#include "ilp/multiset/pricing.h"

#include "base/sort.h"
#include "base/union.h"

#include <math.h>
#include <string.h>

typedef struct {
    uint32_t *symbols; /* those that may be added, by falling gain */
    double *gains;     /* by symbol */
    uint32_t count;
    uint32_t next;
    double worth;
} level_t;

typedef struct {
    task_t *task;
    const kind_pricing_t *pricing;
    uint32_t sides;
    lists_t rows_with; /* by symbol: its rows with a dual */
    uint32_t *touches; /* by row: the symbols taken that it holds */
    uint32_t taken[MFT_MAX_SIDES];
    level_t levels[MFT_MAX_SIDES + 1];
} pricer_t;

static bool fits(const problem_t *problem, const uint32_t *kind, uint32_t size, uint32_t symbol)
{
    return problem->peak[symbol] && mft_fits_tile(problem, kind, size, symbol);
}

uint32_t mft_fill_kind(task_t *task, const problem_t *problem, uint32_t *kind, uint32_t size)
{
    const uint32_t first = mft_random_below(task, problem->symbol_count);
    for (uint32_t i = 0; i < problem->symbol_count && size < problem->sides; i++) {
        const uint32_t symbol = (first + i) % problem->symbol_count;
        if (fits(problem, kind, size, symbol))
            kind[size++] = symbol;
        mft_work(task, 4ULL + size);
    }
    mft_sort_numbers(task, kind, size);
    return size;
}

static void touch(pricer_t *p, uint32_t symbol, uint32_t change)
{
    for (size_t i = p->rows_with.starts[symbol]; i < p->rows_with.starts[symbol + 1]; i++)
        p->touches[p->rows_with.items[i]] += change;
}

/* Lists those of the candidates that fit the last symbol taken. */
static void open_level(pricer_t *p, uint32_t depth, const uint32_t *candidates, uint32_t count)
{
    level_t *level = &p->levels[depth];
    level->count = level->next = 0;
    for (uint32_t c = 0; c < count; c++) {
        const uint32_t symbol = candidates[c];
        mft_work(p->task, 6ULL + list_size(&p->rows_with, symbol));
        if (!fits(p->pricing->problem, p->taken + depth - MIN(depth, 1), MIN(depth, 1), symbol))
            continue;
        double gain = 0;
        for (size_t i = p->rows_with.starts[symbol]; i < p->rows_with.starts[symbol + 1]; i++)
            gain +=
                p->touches[p->rows_with.items[i]] ? 0 : p->pricing->duals[p->rows_with.items[i]];
        level->gains[symbol] = gain;
        level->symbols[level->count++] = symbol;
    }
    mft_sort_falling(p->task, level->symbols, level->count, level->gains);
}

/* The most that a kind can be worth which takes only symbols from the level's next one on. */
static double ceiling(const pricer_t *p, uint32_t depth)
{
    const level_t *level = &p->levels[depth];
    const uint32_t end = level->next + p->sides - depth;
    if (level->next == level->count || (end > level->count && !has_apart(p->pricing->problem)))
        return -INFINITY;
    double worth = level->worth;
    const double least = has_apart(p->pricing->problem) ? 0 : -INFINITY; /* a kind may end early */
    for (uint32_t i = level->next; i < MIN(end, level->count); i++)
        worth += MAX(level->gains[level->symbols[i]], least);
    return worth;
}

static bool add_if_new(pricer_t *p, uint32_t size, catalog_t *found)
{
    uint32_t kind[MFT_MAX_SIDES];
    memcpy(kind, p->taken, size * sizeof *kind);
    size = mft_fill_kind(p->task, p->pricing->problem, kind, size);
    if (mft_catalog_find(p->pricing->known, kind, size) != NONE)
        return false;
    mft_catalog_add(p->task, found, kind, size);
    return true;
}

/* Looks below the first symbol taken, until it finds one kind. */
static bool search_below(pricer_t *p, catalog_t *found)
{
    bool has_found = false;
    uint32_t depth = 0;
    do {
        level_t *level = &p->levels[depth];
        if (depth && (has_found || ceiling(p, depth) <= p->pricing->threshold)) {
            touch(p, p->taken[--depth], NONE);
            continue;
        }
        assert(level->symbols);
        const uint32_t symbol = p->taken[depth++] = level->symbols[level->next++];
        touch(p, symbol, 1);
        p->levels[depth].worth = level->worth + level->gains[symbol];
        open_level(p, depth, level->symbols + level->next,
                   depth < p->sides ? level->count - level->next : 0);
        if (!p->levels[depth].count && p->levels[depth].worth > p->pricing->threshold)
            has_found = add_if_new(p, depth, found);
    } while (depth);
    return has_found;
}

static lists_t paid_rows_by_symbol(task_t *task, const kind_pricing_t *pricing)
{
    lists_t paid = mft_lists_new(task);
    for (uint32_t row = 0; row < pricing->rows->count; row++)
        mft_lists_add(task, &paid, list_items(pricing->rows, row),
                      pricing->duals[row] != 0 ? list_size(pricing->rows, row) : 0);
    return mft_lists_transpose(task, &paid, pricing->problem->symbol_count);
}

double *mft_known_worths(task_t *task, const kind_pricing_t *pricing)
{
    const lists_t *kinds = &pricing->known->lists;
    double *worths = ALLOCATE(task, double, kinds->count);
    const lists_t rows_with = paid_rows_by_symbol(task, pricing);
    uint32_t *counted_for = mft_allocate_none(task, pricing->rows->count);
    for (uint32_t kind = 0; kind < kinds->count; kind++)
        for (size_t slot = kinds->starts[kind]; slot < kinds->starts[kind + 1]; slot++) {
            const uint32_t *rows = list_items(&rows_with, kinds->items[slot]);
            const uint32_t count = list_size(&rows_with, kinds->items[slot]);
            for (uint32_t i = 0; i < count; i++) {
                worths[kind] += counted_for[rows[i]] == kind ? 0 : pricing->duals[rows[i]];
                counted_for[rows[i]] = kind;
            }
            mft_work(task, 4ULL + count);
        }
    return worths;
}

double mft_price_kinds(task_t *task, const kind_pricing_t *pricing, catalog_t *found)
{
    const problem_t *problem = pricing->problem;
    const mark_t mark = mft_mark(task);
    pricer_t p = {
        .task = task, .pricing = pricing, .sides = MIN(problem->sides, problem->used_count)};
    p.rows_with = paid_rows_by_symbol(task, pricing);
    p.touches = ALLOCATE(task, uint32_t, pricing->rows->count);
    for (uint32_t depth = 0; depth <= p.sides; depth++) {
        p.levels[depth].symbols = ALLOCATE(task, uint32_t, problem->used_count);
        p.levels[depth].gains = ALLOCATE(task, double, problem->symbol_count);
    }
    uint32_t *all = new_singletons(task, problem->symbol_count);
    mft_shuffle(task, all, problem->symbol_count);
    open_level(&p, 0, all, problem->symbol_count);
    double most = pricing->threshold;
    for (double reach; (reach = ceiling(&p, 0)) > pricing->threshold;)
        if (search_below(&p, found))
            most = MAX(most, reach);
    mft_release(task, mark);
    return most;
}
