/* Branch and bound for a maximum coverage. A symbol adds no more later than it would now, so the
 * best few present gains bound all that a kind can still reach. */
#include "ilp/multiset/pricing.h"

#include "base/sort.h"
#include "base/union.h"
#include "model/fill.h"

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
    uint32_t base;
    uint32_t sides;
    double threshold;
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

static void touch(const kind_pricing_t *pricing, uint32_t symbol, uint32_t change)
{
    const lists_t *rows_with = &pricing->rows_with;
    for (size_t i = rows_with->starts[symbol]; i < rows_with->starts[symbol + 1]; i++)
        pricing->touches[rows_with->items[i]] += change;
}

static void touch_base(const kind_pricing_t *pricing, uint32_t base, uint32_t change)
{
    for (uint32_t side = fixed_sides(pricing->problem, base); side-- > 0;)
        touch(pricing, list_items(&pricing->problem->owned.lists, base)[side], change);
}

static double gain_of(const kind_pricing_t *pricing, uint32_t symbol)
{
    const lists_t *rows_with = &pricing->rows_with;
    double gain = 0;
    for (size_t i = rows_with->starts[symbol]; i < rows_with->starts[symbol + 1]; i++)
        gain += pricing->touches[rows_with->items[i]] ? 0 : pricing->duals[rows_with->items[i]];
    return gain;
}

/* Lists those of the candidates that fit the last symbol taken, or at first the base. */
static void open_level(pricer_t *p, uint32_t depth, const uint32_t *candidates, uint32_t count)
{
    const problem_t *problem = p->pricing->problem;
    const uint32_t last = depth ? p->taken[depth - 1] : p->base == NONE ? NONE : tag_of(p->base);
    level_t *level = &p->levels[depth];
    level->count = level->next = 0;
    for (uint32_t c = 0; c < count; c++) {
        const uint32_t symbol = candidates[c];
        mft_work(p->task, 6ULL + list_size(&p->pricing->rows_with, symbol));
        if (!fits(problem, &last, 1, symbol))
            continue;
        level->gains[symbol] = gain_of(p->pricing, symbol) - problem->counts_sides;
        level->symbols[level->count++] = symbol;
    }
    mft_sort_falling(p->task, level->symbols, level->count, level->gains);
}

/* The most that a kind can be worth which takes some symbols from the level's next one on. */
static double ceiling(const pricer_t *p, uint32_t depth)
{
    const level_t *level = &p->levels[depth];
    const uint32_t end = level->next + p->sides - depth;
    const bool may_end_early = p->base != NONE || has_apart(p->pricing->problem);
    if (level->next == level->count || (end > level->count && !may_end_early))
        return -INFINITY;
    double worth = level->worth + level->gains[level->symbols[level->next]];
    for (uint32_t i = level->next + 1; i < MIN(end, level->count); i++)
        worth += MAX(level->gains[level->symbols[i]], may_end_early ? 0 : -INFINITY);
    return worth;
}

static bool add_if_new(pricer_t *p, uint32_t size, catalog_t *found)
{
    if (p->levels[size].worth <= p->threshold)
        return false;
    uint32_t kind[MOST_ITEMS];
    memcpy(kind, p->taken, size * sizeof *kind);
    if (p->base == NONE) {
        size = mft_fill_kind(p->task, p->pricing->problem, kind, size);
    } else {
        kind[size++] = tag_of(p->base);
        mft_sort_numbers(p->task, kind, size);
    }
    if (mft_catalog_find(p->pricing->known, kind, size) != NONE)
        return false;
    mft_catalog_add(p->task, found, kind, size);
    return true;
}

/* Looks below the first symbol taken, until it finds one kind. On a fillable base a kind may end
 * anywhere, and is tried before those that lose by going on. */
static bool search_below(pricer_t *p, catalog_t *found)
{
    bool has_found = false;
    uint32_t depth = 0;
    do {
        level_t *level = &p->levels[depth];
        if (depth && (has_found || ceiling(p, depth) <= p->threshold)) {
            has_found = has_found || (p->base != NONE && add_if_new(p, depth, found));
            touch(p->pricing, p->taken[--depth], NONE);
            continue;
        }
        assert(level->symbols);
        const uint32_t symbol = p->taken[depth++] = level->symbols[level->next++];
        level_t *below = &p->levels[depth];
        touch(p->pricing, symbol, 1);
        below->worth = level->worth + level->gains[symbol];
        open_level(p, depth, level->symbols + level->next,
                   depth < p->sides ? level->count - level->next : 0);
        if (!below->count || (p->base != NONE && below->gains[*below->symbols] < 0))
            has_found = add_if_new(p, depth, found);
    } while (depth);
    return has_found;
}

kind_pricing_t mft_kind_pricing(task_t *task, const problem_t *problem, const lists_t *rows,
                                const double *duals, const catalog_t *known)
{
    lists_t paid = mft_lists_new(task);
    for (uint32_t row = 0; row < rows->count; row++)
        mft_lists_add(task, &paid, list_items(rows, row),
                      duals[row] != 0 ? list_size(rows, row) : 0);
    const lists_t rows_with = mft_lists_transpose(task, &paid, problem->symbol_count);
    return (kind_pricing_t){task,  problem,   duals,
                            known, rows_with, ALLOCATE(task, uint32_t, rows->count)};
}

double *mft_known_worths(const kind_pricing_t *pricing)
{
    const lists_t *kinds = &pricing->known->lists;
    double *worths = ALLOCATE(pricing->task, double, kinds->count);
    for (uint32_t kind = 0; kind < kinds->count; kind++) {
        const uint32_t *symbols = list_items(kinds, kind);
        const uint32_t size = painted_by(kinds, kind);
        touch_base(pricing, base_of(kinds, kind), 1);
        for (uint32_t i = 0; i < size; touch(pricing, symbols[i++], 1)) {
            worths[kind] += gain_of(pricing, symbols[i]);
            mft_work(pricing->task, 4 + 2ULL * list_size(&pricing->rows_with, symbols[i]));
        }
        for (uint32_t i = 0; i < size; i++)
            touch(pricing, symbols[i], NONE);
        touch_base(pricing, base_of(kinds, kind), NONE);
    }
    return worths;
}

/* Where there are many bases, each gives few kinds. */
double mft_price_kinds(const kind_pricing_t *pricing, uint32_t base, double threshold,
                       catalog_t *found)
{
    task_t *task = pricing->task;
    const problem_t *problem = pricing->problem;
    const mark_t mark = mft_mark(task);
    pricer_t p = {task, pricing, base, MIN(room_of(problem, base), problem->used_count),
                  .threshold = threshold};
    for (uint32_t depth = 0; depth <= p.sides; depth++) {
        p.levels[depth].symbols = ALLOCATE(task, uint32_t, problem->used_count);
        p.levels[depth].gains = ALLOCATE(task, double, problem->symbol_count);
    }
    uint32_t *all = new_singletons(task, problem->symbol_count);
    mft_shuffle(task, all, problem->symbol_count);
    touch_base(pricing, base, 1);
    open_level(&p, 0, all, problem->symbol_count);
    double most = threshold;
    uint32_t wanted = base == NONE ? NONE : 1 + problem->used_count / problem->fillable_count;
    for (double reach; wanted && (reach = ceiling(&p, 0)) > threshold;)
        if (search_below(&p, found)) {
            most = MAX(most, reach);
            wanted--;
        }
    touch_base(pricing, base, NONE);
    mft_release(task, mark);
    return most;
}
