/* Which methods run on a budget of tiles, and when. */
#include "budget/budget.h"
#include "base/lanes.h"
#include "base/tuning.h"
#include "solve/schedule.h"
#include "solve/solve.h"

enum { FEW_SYMBOLS = 12, FEW_SCENARIOS = 1000, FEW_FORMED = 300 };

/* ---- The fewest tiles that form all that is wanted ---- */

typedef struct {
    budget_board_t *board;
    problem_t problem;
    board_t *fewest;
    uint64_t wanted;   /* their weight */
    uint64_t lightest; /* of them */
    bool with_lanes;
} all_t;

/* So many tiles are a good start, once some are taken away. */
static bool is_near(const budget_board_t *board, uint64_t tiles)
{
    return tiles <= board->budget + board->budget / 8;
}

static void lift_tiles(task_t *task, void *user, const tiles_t *tiles)
{
    budget_board_t *board = ((all_t *)user)->board;
    if (!is_near(board, tiles->total))
        return;
    const mark_t mark = mft_mark(task);
    const tiles_t within =
        tiles->total > board->budget ? mft_trim_to_budget(task, board, tiles) : *tiles;
    mft_budget_offer_or_unwind(task, board, &within, NULL);
    mft_release(task, mark);
}

static void lift_bound(task_t *task, void *user, uint64_t tiles)
{
    const all_t *all = user;
    mft_lock(task);
    all->board->fewest = MAX(all->board->fewest, tiles);
    mft_unlock(task);
    if (tiles > all->board->budget)
        mft_budget_bound_or_unwind(task, all->board, all->wanted - all->lightest,
                                   MFT_REASON_FEWEST);
}

static void set_up_all(task_t *task, void *argument)
{
    all_t *all = argument;
    budget_board_t *board = all->board;
    const uint32_t count = board->problem->scenarios.symbols.count;
    word_t *chosen = ALLOCATE(task, word_t, words_for(count));
    bool is_whole = true;
    for (uint32_t s = 0; s < count; s++) {
        is_whole &= is_wanted(board, s);
        mft_work(task, 3);
        if (!is_wanted(board, s))
            continue;
        set_bit(chosen, s);
        all->wanted += weight_of(board, s);
        all->lightest = MIN(all->lightest, weight_of(board, s));
    }
    all->problem = is_whole ? *board->problem : mft_budget_problem(task, board, chosen);
    all->fewest =
        mft_derived_board(task, &all->problem, NULL, (lift_t){lift_tiles, lift_bound, all});
}

static bool is_out_of_reach(const all_t *all)
{
    return all->fewest->lower_bound > all->board->budget;
}

static bool has_no_more_to_give(const void *subject)
{
    const all_t *all = subject;
    return all->fewest->closed ||
           (all->with_lanes ? is_out_of_reach(all)
                            : !is_near(all->board, all->fewest->lower_bound));
}

static void solve_all(task_t *task, void *argument)
{
    const all_t *all = argument;
    if (!has_no_more_to_give(all))
        mft_run_schedule(task, all->fewest, all->with_lanes);
}

/* ---- The most weight ---- */

static void bound_by_fit(task_t *task, void *board)
{
    mft_bound_by_fit(task, board);
}

static void deal(task_t *task, void *board)
{
    const tiles_t tiles = mft_deal_tiles(task, board, true);
    mft_budget_offer_or_unwind(task, board, &tiles, NULL);
}

static void anneal(task_t *task, void *board)
{
    mft_anneal_budget(task, board);
}

static void insert(task_t *task, void *board)
{
    mft_insert_scenarios(task, board);
}

static void bound_by_sides(task_t *task, void *board)
{
    mft_bound_by_budget_sides(task, board, BUDGET_SIDES_EFFORT);
}

static void enumerate(task_t *task, void *board)
{
    mft_enumerate_budget(task, board);
}

static void try_if(task_t *task, bool applies, const char *name, uint64_t effort, job_fn *job,
                   void *argument)
{
    const mark_t mark = mft_mark(task);
    if (applies)
        mft_attempt(task, name, effort, job, argument);
    mft_release(task, mark);
}

static void search_lane(task_t *task, void *board)
{
    try_if(task, mft_annealing_suits(board), "annealing", UNLIMITED, anneal, board);
    try_if(task, true, "insertion", UNLIMITED, insert, board);
}

/* Insertion is the better search where single scenarios matter: among few, or while few are formed.
 */
static bool suits_insertion(const budget_board_t *board)
{
    const uint32_t count = board->problem->scenarios.symbols.count;
    return count <= FEW_SCENARIOS ||
           (double)board->weight * count <= (double)board->total * FEW_FORMED;
}

static void second_search_lane(task_t *task, budget_board_t *board)
{
    for (uint64_t effort = FIRST_INSERTION; suits_insertion(board);
         effort = MIN(4 * effort, UINT64_MAX / 8)) {
        const uint64_t start = task->work;
        try_if(task, true, "insertion", effort, insert, board);
        if (task->work - start < effort) /* it has no room, or the visit is over */
            break;
    }
    if (task->run->settings.threads > 1)
        search_lane(task, board);
}

static void bound_lane(task_t *task, void *argument)
{
    budget_board_t *board = argument;
    const bool can_enumerate = mft_enumeration_suits(board);
    const bool is_small = can_enumerate && board->problem->used_count <= FEW_SYMBOLS;
    try_if(task, can_enumerate, "enumeration", FIRST_ENUMERATION, enumerate, board);
    try_if(task, true, "budget-sides", UNLIMITED, bound_by_sides, board);
    try_if(task, can_enumerate, "enumeration", is_small ? UNLIMITED : LAST_ENUMERATION, enumerate,
           board);
    second_search_lane(task, board);
}

static void run_budget_lanes(task_t *task, void *board)
{
    lane_job_t jobs[MAX_LANES] = {{search_lane, board}, {bound_lane, board}};
    uint32_t count = 2;
    while (count < MIN(task->run->settings.threads, MAX_LANES))
        jobs[count++] = (lane_job_t){search_lane, board};
    mft_run_lanes(task, jobs, count);
}

/* ---- The schedule ---- */

/* Runs a job until its goal is met or its effort spent. True in the second case. */
static bool visit(task_t *task, goal_t goal, uint64_t effort, job_fn *job, void *argument)
{
    const mark_t mark = mft_mark(task);
    task->goal = goal;
    task->deadline = effort == UNLIMITED ? UNLIMITED : task->work + effort;
    task->next_check = task->work;
    const status_t status = mft_guard(task, job, argument);
    mft_release(task, mark);
    task->goal = (goal_t){0};
    task->deadline = UNLIMITED;
    if (status > MFT_OK)
        mft_unwind(task, status);
    mft_halt_if_over(task);
    return status == STATUS_SPENT;
}

/* The run stays open meanwhile, since fewer tiles than the budget may form everything. */
static bool visit_all(task_t *task, all_t *all, uint64_t effort)
{
    all->board->keeps_open = true;
    const bool is_spent = visit(task, (goal_t){has_no_more_to_give, all}, effort, solve_all, all);
    all->board->keeps_open = false;
    return is_spent;
}

/* While it is open whether everything can be formed, the two objectives share the time by visits of
 * growing length. */
static void solve_budget(task_t *task, void *argument)
{
    budget_board_t *board = argument;
    all_t all = {board, .lightest = UINT64_MAX};
    board->keeps_open = true;
    const bool knows_fit = mft_attempt(task, "fit", UNLIMITED, bound_by_fit, board);
    try_if(task, knows_fit, "deal", UNLIMITED, deal, board);
    bool is_open = knows_fit && mft_attempt(task, "fewest", UNLIMITED, set_up_all, &all);
    if (is_open)
        visit_all(task, &all, UNLIMITED);
    all.with_lanes = true;
    board->keeps_open = false;
    for (uint64_t effort = FIRST_VISIT; knows_fit; effort = MIN(3 * effort, UINT64_MAX / 8)) {
        is_open = is_open && visit_all(task, &all, effort);
        mft_run_judge(task->run);
        if (!visit(task, (goal_t){0}, is_open ? effort : UNLIMITED, run_budget_lanes, board))
            return;
    }
}

mft_error_t mft_run_budget(run_t *run, budget_board_t *board)
{
    task_t *task = &run->caller;
    mft_run_show_progress(run);
    const status_t status = mft_guard(task, solve_budget, board);
    mft_release(task, 0);
    mft_report_work(task);
    return mft_end_run(run, status);
}
