#include "solve/schedule.h"

#include "base/lanes.h"
#include "base/run.h"
#include "base/tuning.h"
#include "bounds/bounds.h"
#include "dp/dp.h"
#include "ilp/multiset/multiset.h"
#include "ilp/packing/packing.h"
#include "search/forest/forest.h"

enum { QUICK_DP_SYMBOLS = 18, FEW_TYPES = 256 };

static void try_if(task_t *task, context_t *c, bool applies, method_t method, uint64_t budget)
{
    if (applies)
        mft_try_method(task, c, method, budget);
}

/* A budget that grows with the input, so that linear steps always fit. */
static uint64_t short_budget(const problem_t *problem, uint64_t milliseconds)
{
    return MILLISECONDS(milliseconds) + 400ULL * problem->used_count +
           20 * (uint64_t)total_items(&problem->scenarios.symbols);
}

/* Up to 5 ms, and less where the exact methods take less. */
static uint64_t brief_search(const problem_t *problem)
{
    const uint64_t symbols = MIN(problem->used_count, 25);
    return 300 * symbols * symbols * symbols;
}

/* The packing LP does not grow with the symbols of a type, as the searches do. */
static bool has_few_types(const context_t *c)
{
    const uint32_t count = c->types.members.count;
    return c->has_cover && count <= FEW_TYPES && c->problem->used_count > 16 * count;
}

/* The matching settles sparse inputs, and the greedy packing most of those with few scenarios. */
static void start_on_parts(task_t *task, context_t *c)
{
    const problem_t *p = c->problem;
    const bool is_sparse = p->largest <= p->used_count / 2 + 1;
    try_if(task, c, true, METHOD_TWINS, UNLIMITED);
    try_if(task, c, c->has_types && is_sparse, METHOD_APPROX, 4 * short_budget(p, 10));
    try_if(task, c, c->has_types, METHOD_COVER, UNLIMITED);
    try_if(task, c, c->has_cover && parts_make_tiles(p), METHOD_GREEDY_PARTS, UNLIMITED);
    try_if(task, c, c->has_cover, METHOD_SMALLEST_PART, MILLISECONDS(1));
    try_if(task, c, has_few_types(c), METHOD_PACKING_LP, short_budget(p, 20));
    try_if(task, c, c->has_types && !is_sparse, METHOD_APPROX, short_budget(p, 2));
}

void mft_run_short_phase(task_t *task, context_t *c)
{
    const problem_t *p = c->problem;
    try_if(task, c, true, METHOD_COUNTING, UNLIMITED);
    try_if(task, c, !is_plain(p), METHOD_TILE_SEARCH, brief_search(p));
    /* Parts prove nothing once the bound is up to the number of symbols. */
    if (mft_parts_can_bound(p) && mft_parts_allowed(c->board))
        start_on_parts(task, c);
    try_if(task, c, is_plain(p) && p->used_count <= QUICK_DP_SYMBOLS, METHOD_DP, UNLIMITED);
    try_if(task, c, true, METHOD_REDUCTION, UNLIMITED);
    try_if(task, c, is_plain(p), METHOD_PART_SEARCH, brief_search(p));
}

static void spare_lane(task_t *task, void *c)
{
    const bool plain = is_plain(((context_t *)c)->problem);
    mft_try_method(task, c, plain ? METHOD_PART_SEARCH : METHOD_TILE_SEARCH, UNLIMITED);
}

/* Algorithm A is slow only where the search beats it by far, but it has the guarantee. */
static void search_lane(task_t *task, void *argument)
{
    context_t *c = argument;
    const bool owes_guarantee =
        is_plain(c->problem) && c->has_types && !c->has_approximated && c->smallest <= 3;
    try_if(task, c, owes_guarantee && c->has_cover, METHOD_PART_SEARCH, MILLISECONDS(500));
    try_if(task, c, owes_guarantee, METHOD_APPROX, UNLIMITED);
    spare_lane(task, c);
}

static void forest_lane(task_t *task, void *c)
{
    const bool has_parts = parts_make_tiles(((context_t *)c)->problem);
    mft_try_method(task, c, has_parts ? METHOD_PART_SEARCH : METHOD_FOREST_SEARCH, UNLIMITED);
}

static void bound_by_parts(task_t *task, context_t *c, uint64_t budget)
{
    const problem_t *p = c->problem;
    const uint32_t types = c->cover.column_count;
    const bool by_copies = !has_only_sets(p) && p->used_count <= HALL_MAX_SYMBOLS;
    const uint64_t look = MIN(budget, MILLISECONDS(500));
    try_if(task, c, types == p->used_count, METHOD_TIGHT_SCENARIOS, look);
    try_if(task, c, true, METHOD_SMALLEST_PART, look);
    try_if(task, c, by_copies, METHOD_MULTIPART_LP, budget);
    try_if(task, c, !by_copies && types <= PACKING_MAX_TYPES, METHOD_PACKING_LP, budget);
}

static void proof_lane(task_t *task, void *argument)
{
    context_t *c = argument;
    const problem_t *p = c->problem;
    const bool suits_dp = is_plain(p) && p->used_count <= DP_MAX_SYMBOLS;
    const bool suits_components =
        c->has_cover && !has_only_sets(p) && p->used_count <= COMPONENTS_MAX_SYMBOLS;
    if (suits_dp && c->has_cover)
        bound_by_parts(task, c, 1ULL << p->used_count);
    try_if(task, c, suits_dp, METHOD_DP, UNLIMITED);
    if (c->has_cover)
        bound_by_parts(task, c, is_plain(p) ? UNLIMITED : MILLISECONDS(5000));
    try_if(task, c, suits_components, METHOD_COMPONENTS, MILLISECONDS(500));
    try_if(task, c, !is_plain(p) && p->used_count <= HALL_MAX_SYMBOLS, METHOD_HALL_LP, UNLIMITED);
    if (task->run->settings.threads > 1)
        spare_lane(task, c);
}

void mft_run_long_phase(task_t *task, const context_t *c)
{
    job_fn *lanes[MAX_LANES] = {search_lane, proof_lane};
    uint32_t count = 2;
    if (!is_plain(c->problem) &&
        (parts_make_tiles(c->problem) || mft_forest_suits(c->board, &c->scenarios)))
        lanes[count++] = forest_lane;
    while (count < MIN(task->run->settings.threads, MAX_LANES))
        lanes[count++] = spare_lane;
    context_t contexts[MAX_LANES];
    lane_job_t jobs[MAX_LANES];
    for (uint32_t i = 0; i < count; i++) {
        contexts[i] = *c;
        jobs[i] = (lane_job_t){lanes[i], &contexts[i]};
    }
    mft_run_lanes(task, jobs, count);
}
