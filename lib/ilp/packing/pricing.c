#include "ilp/packing/pricing.h"

#include "base/sort.h"
#include "parts/finder.h"

#include <string.h>

enum { VARIED_TYPES = 3, WORK_PER_VARIATION = 100000 };

typedef struct {
    task_t *task;
    const part_market_t *market;
    uint32_t best[MAX_PART_SIZE];
    uint32_t best_size;
    uint32_t *uses; /* by type: the parts found that have it */
    uint64_t started;
} hunt_t;

static bool keep_lightest(query_t *query, const uint32_t *types, uint32_t size, double weight)
{
    hunt_t *hunt = query->user;
    if (weight < query->limit && mft_catalog_find(hunt->market->known, types, size) == NONE) {
        memcpy(hunt->best, types, size * sizeof *types);
        hunt->best_size = size;
        query->limit = weight - 1e-6;
    }
    return true;
}

void mft_vary_parts(task_t *task, const part_market_t *market, const uint32_t *parts,
                    uint32_t count)
{
    const mark_t mark = mft_mark(task);
    const lists_t *known = &market->known->lists;
    finder_t *finder = mft_finder_new(task, market->cover, market->weights, market->max_size);
    for (uint32_t i = 0; i < count && market->found->lists.count < market->wanted; i++) {
        uint32_t kept[MAX_PART_SIZE];
        const uint32_t size = list_size(known, parts[i]);
        memcpy(kept, list_items(known, parts[i]), size * sizeof *kept);
        mft_shuffle(task, kept, size);
        const uint32_t kept_count = MIN(size - MIN(size, VARIED_TYPES), market->max_size - 1);
        hunt_t hunt = {.market = market};
        query_t query = {1 - 1e-6, MIN(market->max_size, size + 1), WORK_PER_VARIATION,
                         keep_lightest, &hunt};
        query.max_size = MAX(query.max_size, kept_count + 1);
        mft_find_parts(finder, &query, kept, kept_count);
        if (hunt.best_size)
            mft_catalog_add(task, market->found, hunt.best, hunt.best_size);
    }
    mft_release(task, mark);
}

/* Parts that come one after another are much alike, so a type may be in only a few of those kept.
 */
static bool keep_varied(query_t *query, const uint32_t *types, uint32_t size, double weight)
{
    enum { MOST_USES = 8 };
    (void)weight;
    hunt_t *hunt = query->user;
    const part_market_t *market = hunt->market;
    bool is_varied = true;
    for (uint32_t i = 0; i < size; i++)
        is_varied &= hunt->uses[types[i]] < MOST_USES;
    if (is_varied && mft_catalog_find(market->known, types, size) == NONE &&
        mft_catalog_add(hunt->task, market->found, types, size)) {
        for (uint32_t i = 0; i < size; i++)
            hunt->uses[types[i]]++;
        /* With something to show, the search need not be complete. */
        query->budget = MIN(query->budget, hunt->task->work - hunt->started + 20000000);
    }
    return market->found->lists.count < market->wanted;
}

bool mft_price_parts(task_t *task, const part_market_t *market, double limit, uint64_t budget)
{
    const mark_t mark = mft_mark(task);
    hunt_t hunt = {.task = task, .market = market, .started = task->work};
    hunt.uses = ALLOCATE(task, uint32_t, market->cover->column_count);
    query_t query = {limit, market->max_size, budget, keep_varied, &hunt};
    const bool saw_all =
        market->multi
            ? mft_find_multiparts(task, market->multi, market->weights, &query)
            : mft_find_parts(mft_finder_new(task, market->cover, market->weights, market->max_size),
                             &query, NULL, 0);
    mft_release(task, mark);
    return saw_all && !market->found->lists.count;
}
