/* Which methods run on a budget of tiles, and when. */
#include "base/lanes.h"
#include "base/tuning.h"
#include "solve/schedule.h"
#include "solve/solve.h"
#include "solve/visits.h"

enum { FEW_SYMBOLS = 12, FEW_SCENARIOS = 1000, FEW_FORMED = 300 };

/* ---- The fewest tiles that form all that is wanted ---- */

static bool is_no_start(const void *subject)
{
    const fewest_t *fewest = subject;
    return fewest->board->closed || !is_near_budget(fewest->outer, fewest->board->lower_bound);
}

static bool is_settled(const void *subject)
{
    const fewest_t *fewest = subject;
    return fewest->board->closed || fewest->board->lower_bound > fewest->outer->budget;
}

/* The run stays open meanwhile, since fewer tiles than the budget may form everything. */
static bool visit_fewest(task_t *task, fewest_t *fewest, bool with_lanes, uint64_t effort)
{
    const goal_t goal = {with_lanes ? is_settled : is_no_start, fewest};
    fewest->outer->keeps_open = true;
    const bool is_spent =
        mft_visit(task, goal, effort, mft_run_schedule, &(schedule_t){fewest->board, with_lanes});
    fewest->outer->keeps_open = false;
    return is_spent;
}

/* ---- The most weight. The lanes only read the context. ---- */

static void search_lane(task_t *task, void *c)
{
    mft_try_method(task, c, METHOD_ANNEALING, UNLIMITED);
    mft_try_method(task, c, METHOD_INSERTION, UNLIMITED);
}

/* Insertion is the better search where single scenarios matter: among few, or while few are formed.
 */
static bool suits_insertion(const budget_board_t *board)
{
    const uint32_t count = board->problem->scenarios.symbols.count;
    return count <= FEW_SCENARIOS ||
           (double)board->weight * count <= (double)board->total * FEW_FORMED;
}

static void second_search_lane(task_t *task, context_t *c)
{
    for (uint64_t effort = FIRST_INSERTION; suits_insertion(c->budget);
         effort = MIN(4 * effort, UINT64_MAX / 8)) {
        const uint64_t start = task->work;
        mft_try_method(task, c, METHOD_INSERTION, effort);
        if (task->work - start < effort) /* it has no room, or the visit is over */
            break;
    }
    if (task->run->settings.threads > 1)
        search_lane(task, c);
}

static void bound_lane(task_t *task, void *argument)
{
    context_t *c = argument;
    const bool is_small = c->budget->problem->used_count <= FEW_SYMBOLS;
    mft_try_method(task, c, METHOD_ENUMERATION, FIRST_ENUMERATION);
    mft_try_method(task, c, METHOD_BUDGET_SIDES, UNLIMITED);
    mft_try_method(task, c, METHOD_ENUMERATION, is_small ? UNLIMITED : LAST_ENUMERATION);
    second_search_lane(task, c);
}

static void program_lane(task_t *task, void *c)
{
    mft_try_method(task, c, METHOD_BUDGET_ILP, UNLIMITED);
}

static void run_budget_lanes(task_t *task, void *c)
{
    lane_job_t jobs[MAX_LANES] = {{search_lane, c}, {bound_lane, c}};
    uint32_t count = 2;
    if (mft_method_applies(c, METHOD_BUDGET_ILP))
        jobs[count++] = (lane_job_t){program_lane, c};
    while (count < MIN(task->run->settings.threads, MAX_LANES))
        jobs[count++] = (lane_job_t){search_lane, c};
    mft_run_lanes(task, jobs, count);
}

/* ---- The schedule ---- */

/* The two objectives share the time while it is open whether everything can be formed. */
static bool visit_both(task_t *task, void *argument, uint64_t effort)
{
    context_t *c = argument;
    if (c->fewest && !visit_fewest(task, c->fewest, true, effort))
        c->fewest = NULL;
    mft_run_judge(task->run);
    return mft_visit(task, (goal_t){0}, c->fewest ? effort : UNLIMITED, run_budget_lanes, c);
}

void mft_solve_on_budget(task_t *task, void *board)
{
    context_t c = {.budget = board};
    c.budget->keeps_open = true;
    if (!mft_try_method(task, &c, METHOD_FIT, UNLIMITED))
        return;
    mft_try_method(task, &c, METHOD_DEAL, UNLIMITED);
    if (mft_try_method(task, &c, METHOD_FEWEST, UNLIMITED))
        visit_fewest(task, c.fewest, false, UNLIMITED);
    c.budget->keeps_open = false;
    mft_run_rounds(task, visit_both, &c);
}
