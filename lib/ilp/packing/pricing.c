#include "ilp/packing/pricing.h"

#include "base/sort.h"
#include "base/tuning.h"
#include "parts/finder.h"

#include <string.h>

enum { VARIED_TYPES = 3 };

typedef struct {
    task_t *task;
    const part_pricing_t *pricing;
    uint32_t best[MAX_PART_SIZE];
    uint32_t best_size;
    uint32_t *uses; /* by type: the parts found that have it */
    uint64_t started;
} findings_t;

static bool keep_lightest(query_t *query, const uint32_t *types, uint32_t size, double weight)
{
    findings_t *findings = query->user;
    if (weight < query->limit && mft_catalog_find(findings->pricing->known, types, size) == NONE) {
        memcpy(findings->best, types, size * sizeof *types);
        findings->best_size = size;
        query->limit = weight - LP_MARGIN;
    }
    return true;
}

void mft_vary_parts(task_t *task, const part_pricing_t *pricing, const uint32_t *parts,
                    uint32_t count)
{
    const mark_t mark = mft_mark(task);
    const lists_t *known = &pricing->known->lists;
    finder_t *finder = mft_finder_new(task, pricing->cover, pricing->weights, pricing->max_size);
    for (uint32_t i = 0; i < count && pricing->found->lists.count < pricing->wanted; i++) {
        uint32_t kept[MAX_PART_SIZE];
        const uint32_t size = list_size(known, parts[i]);
        memcpy(kept, list_items(known, parts[i]), size * sizeof *kept);
        mft_shuffle(task, kept, size);
        const uint32_t kept_count = MIN(size - MIN(size, VARIED_TYPES), pricing->max_size - 1);
        findings_t findings = {.pricing = pricing};
        query_t query = {1 - LP_MARGIN, MIN(pricing->max_size, size + 1), PRICING_PER_VARIATION,
                         keep_lightest, &findings};
        query.max_size = MAX(query.max_size, kept_count + 1);
        mft_find_parts(finder, &query, kept, kept_count);
        if (findings.best_size)
            mft_catalog_add(task, pricing->found, findings.best, findings.best_size);
    }
    mft_release(task, mark);
}

/* Parts that come one after another are much alike, so a type may be in only a few of those kept.
 */
static bool keep_varied(query_t *query, const uint32_t *types, uint32_t size, double weight)
{
    enum { MOST_USES = 8 };
    (void)weight;
    findings_t *findings = query->user;
    const part_pricing_t *pricing = findings->pricing;
    bool is_varied = true;
    for (uint32_t i = 0; i < size; i++)
        is_varied &= findings->uses[types[i]] < MOST_USES;
    if (is_varied && mft_catalog_find(pricing->known, types, size) == NONE &&
        mft_catalog_add(findings->task, pricing->found, types, size)) {
        for (uint32_t i = 0; i < size; i++)
            findings->uses[types[i]]++;
        query->effort =
            MIN(query->effort, findings->task->work - findings->started + PRICING_AFTER_A_FIND);
    }
    return pricing->found->lists.count < pricing->wanted;
}

bool mft_price_parts(task_t *task, const part_pricing_t *pricing, double limit, uint64_t effort)
{
    const mark_t mark = mft_mark(task);
    findings_t findings = {.task = task, .pricing = pricing, .started = task->work};
    findings.uses = ALLOCATE(task, uint32_t, pricing->cover->column_count);
    query_t query = {limit, pricing->max_size, effort, keep_varied, &findings};
    const bool saw_all = pricing->multi
                             ? mft_find_multiparts(task, pricing->multi, pricing->weights, &query)
                             : mft_find_parts(mft_finder_new(task, pricing->cover, pricing->weights,
                                                             pricing->max_size),
                                              &query, NULL, 0);
    mft_release(task, mark);
    return saw_all && !pricing->found->lists.count;
}
