/* The default algorithm. A short phase settles most inputs, and does not
 * depend on the number of threads. Then a lane that searches and a lane that proves share the
 * board. */
#include "approx/approx.h"
#include "base/lanes.h"
#include "bounds/bounds.h"
#include "dp/dp.h"
#include "ilp/multiset/multiset.h"
#include "ilp/packing/packing.h"
#include "search/forest/forest.h"
#include "search/parts/parts.h"
#include "search/tiles/tiles.h"
#include "solve/solve.h"

enum { MILLISECOND = 1000000, QUICK_DP_SYMBOLS = 18, FEW_TYPES = 256 };

/* What the methods share. Once the lanes start, they only read it. */
typedef struct {
    board_t *board;
    const problem_t *problem;
    const scenarios_t *scenarios; /* reduced, where that was possible */
    scenarios_t reduced;
    types_t types;
    cover_t cover;     /* over types */
    uint32_t smallest; /* no part is smaller */
    bool has_types;
    bool has_cover;
    bool has_approximated;
} plan_t;

/* A budget that grows with the input, so that linear steps always fit. */
static uint64_t short_budget(const plan_t *plan, uint64_t milliseconds)
{
    return milliseconds * MILLISECOND + 400ULL * plan->problem->used_count +
           20 * (uint64_t)total_items(&plan->problem->scenarios.symbols);
}

static bool try_step(task_t *task, plan_t *plan, job_fn *step, uint64_t budget)
{
    const mark_t mark = mft_mark(task);
    const bool finished = mft_attempt(task, budget, step, plan);
    mft_release(task, mark);
    return finished;
}

static void count_sides(task_t *task, void *plan)
{
    mft_bound_by_counting(task, ((plan_t *)plan)->board);
}

static void find_types(task_t *task, void *argument)
{
    plan_t *plan = argument;
    plan->types = mft_types_of(task, plan->problem);
}

static void build_cover(task_t *task, void *argument)
{
    plan_t *plan = argument;
    const uint32_t type_count = plan->types.members.count;
    const scenarios_t rows = mft_scenarios_reduce(task, &plan->types.scenarios, type_count);
    if (!cover_fits(type_count, rows.symbols.count))
        return;
    plan->cover = mft_cover_of(task, &rows, type_count);
    plan->has_cover = true;
}

static void reduce(task_t *task, void *argument)
{
    plan_t *plan = argument;
    plan->reduced = mft_scenarios_reduce(task, plan->scenarios, plan->problem->symbol_count);
    plan->scenarios = &plan->reduced;
}

static void approximate(task_t *task, void *argument)
{
    plan_t *plan = argument;
    mft_approximate(task, plan->board, &plan->types);
}

static void pack_greedily(task_t *task, void *argument)
{
    plan_t *plan = argument;
    mft_pack_greedily(task, plan->board, &plan->types, &plan->cover);
}

static void bound_part_size(task_t *task, void *argument)
{
    plan_t *plan = argument;
    mft_bound_by_smallest_part(task, plan->board, &plan->cover, &plan->smallest, MILLISECOND);
}

static void solve_by_dp(task_t *task, void *plan)
{
    mft_solve_by_dp(task, ((plan_t *)plan)->board);
}

static void search(task_t *task, const plan_t *plan, uint64_t budget)
{
    if (is_plain(plan->problem))
        mft_search_parts(task, plan->board, plan->scenarios, budget);
    else
        mft_search_tiles(mft_tile_search_new(task, plan->board, plan->scenarios), budget);
}

static void search_briefly(task_t *task, void *plan)
{
    const uint64_t symbols = MIN(((const plan_t *)plan)->problem->used_count, 25);
    search(task, plan, 300 * symbols * symbols * symbols);
}

static void search_on(task_t *task, void *plan)
{
    search(task, plan, UINT64_MAX);
}

static void pack_types(task_t *task, void *argument)
{
    const plan_t *plan = argument;
    mft_solve_packing(task, plan->board, &plan->types, &plan->cover, plan->smallest);
}

static void pack_types_briefly(task_t *task, void *plan)
{
    try_step(task, plan, pack_types, short_budget(plan, 20));
}

static void prepare_parts(task_t *task, plan_t *plan)
{
    plan->has_types = mft_attempt(task, UINT64_MAX, find_types, plan);
    if (!plan->has_types)
        return;
    /* The matching settles sparse inputs, and the greedy packing most of those with few scenarios.
     */
    const bool is_sparse = plan->problem->largest <= plan->problem->used_count / 2 + 1;
    if (is_sparse)
        plan->has_approximated = try_step(task, plan, approximate, 4 * short_budget(plan, 10));
    mft_attempt(task, UINT64_MAX, build_cover, plan);
    if (plan->has_cover && parts_make_tiles(plan->problem))
        try_step(task, plan, pack_greedily, UINT64_MAX);
    if (plan->has_cover)
        try_step(task, plan, bound_part_size, UINT64_MAX);
    /* The LP does not grow with the symbols of a type, as the methods that follow do. */
    const uint32_t type_count = plan->types.members.count;
    if (plan->has_cover && type_count <= FEW_TYPES && plan->problem->used_count > 16 * type_count)
        mft_run_lanes(task, (job_fn *[]){pack_types_briefly}, 1, plan);
    if (!is_sparse)
        plan->has_approximated = try_step(task, plan, approximate, short_budget(plan, 2));
}

static void start_quickly(task_t *task, plan_t *plan)
{
    const problem_t *problem = plan->problem;
    try_step(task, plan, count_sides, UINT64_MAX);
    if (!is_plain(problem))
        try_step(task, plan, search_briefly, UINT64_MAX);
    /* Parts prove nothing once the bound is up to the number of symbols. */
    if (mft_parts_can_bound(problem) && mft_parts_allowed(plan->board))
        prepare_parts(task, plan);
    if (is_plain(problem) && problem->used_count <= QUICK_DP_SYMBOLS)
        try_step(task, plan, solve_by_dp, UINT64_MAX);
    mft_attempt(task, UINT64_MAX, reduce, plan);
    if (is_plain(problem))
        try_step(task, plan, search_briefly, UINT64_MAX);
}

static void solve_packing(task_t *task, void *argument)
{
    const plan_t *plan = argument;
    uint32_t smallest = plan->smallest;
    if (plan->cover.column_count == plan->problem->used_count)
        mft_bound_by_tight_rows(task, plan->board, &plan->cover, 500ULL * MILLISECOND);
    mft_bound_by_smallest_part(task, plan->board, &plan->cover, &smallest, 500ULL * MILLISECOND);
    if (!has_only_sets(plan->problem) && plan->problem->used_count <= HALL_MAX_SYMBOLS)
        mft_bound_by_multiparts(task, plan->board, plan->scenarios, smallest);
    else if (plan->cover.column_count <= PACKING_MAX_TYPES)
        mft_solve_packing(task, plan->board, &plan->types, &plan->cover, smallest);
}

static void bound_by_components(task_t *task, void *argument)
{
    const plan_t *plan = argument;
    mft_bound_by_components(task, plan->board, plan->scenarios);
}

static void polish(void *search, const tiles_t *sketch, uint64_t budget)
{
    mft_polish_tiles(search, sketch, budget);
}

static void solve_hall(task_t *task, void *argument)
{
    const plan_t *plan = argument;
    const polisher_t polisher = {polish, mft_tile_search_new(task, plan->board, plan->scenarios)};
    mft_solve_hall_ilp(task, plan->board, plan->scenarios, &polisher);
}

/* Algorithm A is slow only where the search beats it by far, but it has the guarantee. */
static void search_lane(task_t *task, void *argument)
{
    plan_t *plan = argument;
    if (is_plain(plan->problem) && plan->has_types && !plan->has_approximated &&
        plan->smallest <= 3) {
        if (plan->has_cover)
            search(task, plan, 500ULL * MILLISECOND);
        try_step(task, plan, approximate, UINT64_MAX);
    }
    search_on(task, plan);
}

/* For problems that are nearly plain, on which the tile search is at its weakest. */
static void forest_lane(task_t *task, void *argument)
{
    const plan_t *plan = argument;
    if (parts_make_tiles(plan->problem))
        mft_search_parts(task, plan->board, plan->scenarios, UINT64_MAX);
    else
        mft_search_forest(task, plan->board, plan->scenarios);
}

static void proof_lane(task_t *task, void *argument)
{
    plan_t *plan = argument;
    const problem_t *problem = plan->problem;
    if (is_plain(problem) && problem->used_count <= DP_MAX_SYMBOLS) {
        if (plan->has_cover)
            try_step(task, plan, solve_packing, 1ULL << problem->used_count);
        try_step(task, plan, solve_by_dp, UINT64_MAX);
    }
    if (plan->has_cover)
        try_step(task, plan, solve_packing, is_plain(problem) ? UINT64_MAX : 5000ULL * MILLISECOND);
    if (plan->has_cover && !has_only_sets(problem) && problem->used_count <= COMPONENTS_MAX_SYMBOLS)
        try_step(task, plan, bound_by_components, 500ULL * MILLISECOND);
    if (!is_plain(problem) && problem->used_count <= HALL_MAX_SYMBOLS)
        try_step(task, plan, solve_hall, UINT64_MAX);
    if (task->run->settings.threads > 1)
        search_on(task, plan);
}

typedef struct {
    board_t *board;
    bool with_lanes;
} visit_t;

static void solve_board(task_t *task, void *argument)
{
    const visit_t *visit = argument;
    plan_t plan = {.board = visit->board, .problem = visit->board->problem, .smallest = 2};
    plan.scenarios = &plan.problem->scenarios;
    start_quickly(task, &plan);
    if (!visit->with_lanes)
        return;
    job_fn *lanes[MAX_LANES] = {search_lane, proof_lane};
    uint32_t count = 2;
    if (!is_plain(plan.problem) &&
        (parts_make_tiles(plan.problem) || mft_forest_suits(plan.board, plan.scenarios)))
        lanes[count++] = forest_lane;
    while (count < MIN(task->run->settings.threads, MAX_LANES))
        lanes[count++] = search_on;
    mft_run_lanes(task, lanes, count, &plan);
}

/* Several boards share the time by visits of growing length, the first without lanes. */
status_t mft_solve_auto(task_t *task, result_t *result)
{
    const uint32_t count = result->split.count;
    uint64_t budget = 100ULL * MILLISECOND;
    for (bool again = true, first = count > 1; again && !task->run->stop; first = false) {
        again = first;
        for (uint32_t p = 0; p < count && !task->run->stop; p++) {
            visit_t visit = {&result->boards[p], !first};
            task->closed = &visit.board->closed;
            task->deadline = count > 1 && !first ? task->work + budget : UINT64_MAX;
            task->next_check = task->work;
            const status_t status = *task->closed ? MFT_OK : mft_guard(task, solve_board, &visit);
            mft_release(task, 0);
            if (status > MFT_OK)
                return status;
            again |= status == STATUS_SPENT;
        }
        budget = MIN(3 * budget, UINT64_MAX / 8);
    }
    return MFT_OK;
}
