#include "solve/schedule.h"

#include "base/lanes.h"
#include "base/run.h"
#include "base/tuning.h"

enum { QUICK_DP_SYMBOLS = 18, FEW_TYPES = 256, FEW_SYMBOLS = 512, FEW_ENTRIES = 100000 };

/* An effort that grows with the input, so that linear steps always fit. */
static uint64_t short_effort(const problem_t *problem, uint64_t milliseconds)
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

/* Otherwise a search would take more than its brief share to set up. */
static bool is_small(const problem_t *problem)
{
    return total_items(&problem->scenarios.symbols) <= FEW_ENTRIES;
}

/* ---- Plain problems ---- */

/* With few scenarios, or few symbols that they lack, it is quicker than the greedy on sides. */
static bool suits_greedy_parts(const problem_t *problem)
{
    const lists_t *symbols = &problem->scenarios.symbols;
    return symbols->count <= 64 ||
           total_items(symbols) / symbols->count > problem->used_count * 3ULL / 4;
}

/* If most pairs of symbols never occur together, the matching is quicker than either. */
static bool suits_matching(const problem_t *problem)
{
    return 2.0 * (double)total_items(&problem->scenarios.symbols) * (double)problem->largest <
           (double)problem->used_count * problem->used_count;
}

/* The matching settles sparse inputs, and the greedy packing most of those with few scenarios. */
static void start_plain(task_t *task, void *argument)
{
    context_t *c = argument;
    const problem_t *p = c->problem;
    const bool is_sparse = p->largest <= p->used_count / 2 + 1;
    mft_try_method(task, c, METHOD_COUNTING, UNLIMITED);
    if (!suits_greedy_parts(p) && !suits_matching(p))
        mft_try_method(task, c, METHOD_GREEDY_SIDES, UNLIMITED);
    mft_try_method(task, c, METHOD_TWINS, UNLIMITED);
    if (is_sparse)
        mft_try_method(task, c, METHOD_APPROX, 4 * short_effort(p, 10));
    if (!suits_greedy_parts(p))
        mft_try_method(task, c, METHOD_GREEDY_SIDES, UNLIMITED);
    mft_try_method(task, c, METHOD_COVER, UNLIMITED);
    if (!c->has_painted)
        mft_try_method(task, c, METHOD_GREEDY_PARTS, UNLIMITED);
    mft_try_method(task, c, METHOD_SMALLEST_PART, short_effort(p, 1) / 2);
    if (has_few_types(c))
        mft_try_method(task, c, METHOD_PACKING_LP, short_effort(p, 20));
    if (!is_sparse)
        mft_try_method(task, c, METHOD_APPROX, short_effort(p, 2));
    if (p->used_count <= QUICK_DP_SYMBOLS)
        mft_try_method(task, c, METHOD_DP, UNLIMITED);
    mft_try_method(task, c, METHOD_REDUCTION, UNLIMITED);
    if (is_small(p))
        mft_try_method(task, c, METHOD_PART_SEARCH, brief_search(p));
}

static void search_plain_again(task_t *task, void *c)
{
    mft_try_method(task, c, METHOD_PART_SEARCH, UNLIMITED);
}

static void start_and_search_plain(task_t *task, void *c)
{
    start_plain(task, c);
    search_plain_again(task, c);
}

/* Algorithm A has the guarantee of 4/3, and where pairs are parts a bound. Without need of either
 * it still gets a share, as it finds triples that the search misses. */
static void search_plain(task_t *task, void *argument)
{
    context_t *c = argument;
    mft_try_method(task, c, METHOD_SPARSE_SEARCH, MILLISECONDS(500));
    const bool wants_approx = c->has_types && !c->has_approximated && c->smallest <= 3;
    if (wants_approx && c->has_cover)
        mft_try_method(task, c, METHOD_PART_SEARCH, MILLISECONDS(500));
    const bool is_owed = c->smallest == 2 || 3 * c->board->cost > 4 * c->board->lower_bound;
    if (wants_approx)
        mft_try_method(task, c, METHOD_APPROX,
                       is_owed ? UNLIMITED : 50 * short_effort(c->problem, 2));
    mft_try_method(task, c, METHOD_PART_SEARCH, UNLIMITED);
}

static void bound_by_parts(task_t *task, context_t *c, uint64_t effort)
{
    const uint64_t look = MIN(effort, MILLISECONDS(750));
    mft_try_method(task, c, METHOD_TIGHT_SCENARIOS, look);
    mft_try_method(task, c, METHOD_SMALLEST_PART, look);
    mft_try_method(task, c, METHOD_PACKING_LP, effort);
}

/* The DP takes about 2^n steps, so the bounds get as many first. */
static void bound_plain(task_t *task, void *argument)
{
    context_t *c = argument;
    if (mft_method_applies(c, METHOD_DP))
        bound_by_parts(task, c, 1ULL << c->problem->used_count);
    mft_try_method(task, c, METHOD_DP, UNLIMITED);
    bound_by_parts(task, c, UNLIMITED);
}

/* ---- All other problems ---- */

/* The core's bounds are below the number of symbols, and its answers at least half of that. */
static bool suits_core(const context_t *c)
{
    const problem_t *p = c->problem;
    return mft_method_applies(c, METHOD_CORE) && c->board->lower_bound < p->used_count &&
           (p->sides == 2 || 2 * (c->board->cost + p->owned_worth) > p->used_count);
}

/* Two sides can meet the bound only if it is at least half the symbols, and few are needed twice.
 */
static bool core_may_settle(const context_t *c)
{
    const problem_t *p = c->problem;
    return suits_core(c) && 2 * (c->board->lower_bound + p->owned_worth) >= p->used_count &&
           p->peak_sum - p->used_count <= p->used_count / 64;
}

/* With more sides, such a core only makes sure that they cost no tiles. It runs beside the others.
 */
static bool core_is_fallback(const context_t *c)
{
    return c->problem->sides > 2 && !core_may_settle(c);
}

/* The side search moves single tiles, and is the better one by far while the counts are small. The
 * tile search moves many copies at once. For middling counts both run. */
static void search_general(task_t *task, void *argument)
{
    context_t *c = argument;
    mft_try_method(task, c, METHOD_SIDE_SEARCH, UNLIMITED);
    mft_try_method(task, c, METHOD_TILE_SEARCH, UNLIMITED);
}

static void search_tiles(task_t *task, void *c)
{
    mft_try_method(task, c, METHOD_TILE_SEARCH, UNLIMITED);
}

static void bound_general(task_t *task, void *argument)
{
    context_t *c = argument;
    const problem_t *p = c->problem;

    if (p->counts_sides)
        mft_try_method(task, c, METHOD_SPACING, MILLISECONDS(500));
    if (p->fillable_count) { /* the others run on the problem painted afresh */
        mft_try_method(task, c, METHOD_HALL_LP, UNLIMITED);
        return;
    }
    if (!has_only_sets(p) && parts_can_bound(p) && mft_parts_allowed(c->board)) {
        mft_try_method(task, c, METHOD_MULTIPART_LP, MILLISECONDS(5000));
        mft_try_method(task, c, METHOD_COMPONENTS, MILLISECONDS(500));
    }
    mft_try_method(task, c, METHOD_SPACING, MILLISECONDS(2000));
    if (!has_large_counts(p) && (p->sides > 2 || !has_only_sets(p)))
        mft_try_method(task, c, METHOD_LONE_LP, MILLISECONDS(5000));
    mft_try_method(task, c, METHOD_HALL_LP, UNLIMITED);
}

/* ---- Lanes ---- */

/* A lane runs a job on the core for as long as that is of use, then one on the board's own problem,
 * and then one more if it has a thread to spare. Any of them may be NULL. */
typedef struct {
    job_fn *on_core;
    job_fn *on_own;
    job_fn *on_spare_thread;
    context_t core;
    context_t own;
    goal_t goal;
} lane_plan_t;

/* False if the goal is met. What the job allocated is then gone. */
static bool run_until(task_t *task, goal_t goal, job_fn *job, void *argument)
{
    const goal_t own = task->goal;
    task->goal = goal;
    const status_t status =
        goal.is_met(goal.subject) ? STATUS_HALTED : mft_guard(task, job, argument);
    task->goal = own;
    if (status != MFT_OK && status != STATUS_HALTED)
        mft_unwind(task, status);
    mft_halt_if_over(task);
    return status == MFT_OK;
}

static bool run_on_core(task_t *task, const core_t *core, job_fn *job, context_t *context)
{
    return run_until(task, mft_core_goal(core), job, context);
}

static void run_lane(task_t *task, void *argument)
{
    lane_plan_t *lane = argument;
    if (lane->on_core)
        run_on_core(task, lane->own.core, lane->on_core, &lane->core);
    if (lane->on_own)
        lane->on_own(task, &lane->own);
    if (lane->on_spare_thread && task->run->settings.threads > 1)
        lane->on_spare_thread(task, &lane->own);
}

static void answer_first(task_t *task, void *c)
{
    mft_try_method(task, c, METHOD_GREEDY_SIDES, UNLIMITED);
}

/* If the same method does much better with all the sides, two will not catch up. */
static bool is_far_behind(task_t *task, const context_t *c, context_t *core)
{
    return !run_on_core(task, c->core, answer_first, core) ||
           core->board->cost > c->board->cost + c->board->cost / 16;
}

/* The tile search deals the sides at random, which nearly suffices for words, and for scenarios
 * that are small beside the tiles. Only with few symbols is it quicker than the greedy method. */
static void answer_without_core(task_t *task, context_t *c)
{
    const problem_t *p = c->problem;
    const uint64_t entries = total_items(&p->scenarios.symbols);
    if (p->used_count <= FEW_SYMBOLS && !p->fillable_count)
        mft_try_method(task, c, METHOD_TILE_SEARCH, brief_search(p) + 20 * entries);
    answer_first(task, c);
    if (p->used_count > FEW_SYMBOLS && p->largest <= c->board->lower_bound / 8)
        mft_try_method(task, c, METHOD_TILE_SEARCH, 10 * short_effort(p, 1));
}

/* Leaves the core's context in `core`. */
static void start_general(task_t *task, context_t *c, context_t *core)
{
    const problem_t *p = c->problem;
    mft_try_method(task, c, METHOD_COUNTING, UNLIMITED);
    if (!core_may_settle(c))
        answer_without_core(task, c);
    else if (p->sides > 2 && !suits_greedy_parts(p))
        answer_first(task, c);
    if (suits_core(c))
        mft_try_method(task, c, METHOD_CORE, UNLIMITED);
    if (c->core)
        *core = mft_context_of(c->core->board);
    if (c->core && p->sides > 2 && !suits_greedy_parts(p) && is_far_behind(task, c, core))
        c->core = NULL;
    if (c->core && !core_is_fallback(c) && !run_on_core(task, c->core, start_plain, core))
        c->core = NULL;
    mft_try_method(task, c, METHOD_REDUCTION, UNLIMITED);
    if (is_small(p))
        mft_try_method(task, c, METHOD_SIDE_SEARCH, brief_search(p));
}

static lane_plan_t lane_of(job_fn *on_core, job_fn *on_own, job_fn *on_spare_thread)
{
    return (lane_plan_t){on_core, on_own, .on_spare_thread = on_spare_thread};
}

/* Each of these two returns the number of lanes. One more follows, for any further threads. */
static uint32_t plan_plain_lanes(lane_plan_t *lanes)
{
    lanes[0] = lane_of(NULL, search_plain, NULL);
    lanes[1] = lane_of(NULL, bound_plain, search_plain_again);
    lanes[2] = lane_of(NULL, search_plain_again, NULL);
    return 2;
}

/* A core whose tiles need no repair is as good as the whole problem, and goes first. */
static uint32_t plan_general_lanes(const context_t *c, lane_plan_t *lanes)
{
    const bool has_two_sides = c->problem->sides == 2;
    const bool core_leads = c->core && has_two_sides && !c->core->repairs;
    uint32_t count = 0;
    lanes[count++] = lane_of(core_leads ? search_plain : NULL, search_general, NULL);
    lanes[count++] = lane_of(core_leads ? bound_plain : NULL, bound_general, search_general);
    if (c->core && !core_leads)
        lanes[count++] =
            lane_of(core_is_fallback(c) ? start_and_search_plain : search_plain, NULL, NULL);
    if (c->core && !core_leads && has_two_sides)
        lanes[count++] = lane_of(bound_plain, NULL, NULL);
    if (mft_method_applies(c, METHOD_SIDE_SEARCH) && has_large_counts(c->problem))
        lanes[count++] = lane_of(NULL, search_tiles, NULL);
    lanes[count] = lane_of(core_leads ? search_plain_again : NULL, search_general, NULL);
    return count;
}

/* The lanes of a board, and then those of its problem painted afresh. */
typedef struct {
    context_t own;
    lane_plan_t lanes[MAX_LANES];
    uint32_t count;
    lane_plan_t spare; /* for any further threads */
} plan_t;

/* Runs the short phase on the plan's context, and adds its lanes. */
static void start(task_t *task, void *argument)
{
    plan_t *plan = argument;
    context_t *own = &plan->own;
    context_t core = {0};
    const bool plain = is_plain(own->problem);
    if (plain)
        start_plain(task, own);
    else
        start_general(task, own, &core);
    lane_plan_t *lanes = plan->lanes + plan->count;
    const uint32_t count = plain ? plan_plain_lanes(lanes) : plan_general_lanes(own, lanes);
    for (uint32_t i = 0; i <= count; i++) {
        lanes[i].core = core;
        lanes[i].own = *own;
    }
    if (!plan->count)
        plan->spare = lanes[count];
    plan->count += count;
}

static void run_afresh_lane(task_t *task, void *argument)
{
    lane_plan_t *lane = argument;
    run_until(task, lane->goal, run_lane, lane);
}

void mft_run_schedule(task_t *task, void *argument)
{
    const schedule_t *schedule = argument;
    plan_t plan = {.own = mft_context_of(schedule->board)};
    lane_job_t jobs[MAX_LANES];
    start(task, &plan);
    const uint32_t own_count = plan.count;
    goal_t goal = {0};
    if (mft_try_method(task, &plan.own, METHOD_AFRESH, UNLIMITED)) {
        goal = mft_afresh_goal(plan.own.afresh);
        plan.own = mft_context_of(plan.own.afresh->board);
        run_until(task, goal, start, &plan);
    }
    if (!schedule->with_lanes)
        return;
    const uint32_t count = MAX(plan.count, MIN(task->run->settings.threads, MAX_LANES));
    for (uint32_t i = 0; i < count; i++) {
        if (i >= plan.count)
            plan.lanes[i] = plan.spare;
        plan.lanes[i].goal = goal;
        jobs[i] = (lane_job_t){i >= own_count && i < plan.count ? run_afresh_lane : run_lane,
                               &plan.lanes[i]};
    }
    mft_run_lanes(task, jobs, count);
}
