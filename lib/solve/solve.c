#include "solve/solve.h"

#include "approx/approx.h"
#include "base/lanes.h"
#include "bounds/bounds.h"
#include "dp/dp.h"
#include "ilp/multiset/multiset.h"
#include "ilp/scenario/scenario.h"
#include "model/tiles.h"

mft_error_t mft_check_algorithm(const problem_t *problem, mft_algorithm_t algorithm)
{
    if (algorithm == MFT_ALGORITHM_AUTO)
        return MFT_OK;
    if (problem->sides != 2)
        return MFT_ERROR_NEEDS_TWO_SIDES;
    if (algorithm == MFT_ALGORITHM_MULTISET_ILP)
        return problem->used_count > HALL_MAX_SYMBOLS ? MFT_ERROR_TOO_MANY_SYMBOLS : MFT_OK;
    if (!has_only_sets(problem))
        return MFT_ERROR_NEEDS_SETS;
    if (has_rules(problem))
        return MFT_ERROR_NEEDS_NO_RULES;
    if (algorithm == MFT_ALGORITHM_DP && problem->used_count > DP_MAX_SYMBOLS)
        return MFT_ERROR_TOO_MANY_SYMBOLS;
    return MFT_OK;
}

void mft_set_boards(run_t *run, result_t *result, const tiles_t *start)
{
    task_t *store = &run->store;
    const split_t *split = &result->split;
    result->split = mft_problem_split(store, &result->whole);
    result->boards = ALLOCATE(store, board_t, split->count);
    tiles_t **starts = ALLOCATE(store, tiles_t *, split->count);
    if (start) {
        const tiles_t tidy = mft_tiles_tidy(store, &result->whole, start);
        if (!mft_tiles_obey_rules(&result->whole, &tidy))
            mft_unwind(store, MFT_ERROR_WARM_START);
        for (uint32_t p = 0; p < split->count; p++) {
            starts[p] = ALLOCATE(store, tiles_t, 1);
            *starts[p] = mft_batches_new(store);
        }
        mft_split_tiles(store, split, &tidy, starts);
    }
    for (uint32_t p = 0; p < split->count; p++)
        mft_board_init(run, &result->boards[p], &split->problems[p], starts[p]);
    mft_run_judge(run);
}

static void approximate(task_t *task, void *argument)
{
    board_t *board = argument;
    const types_t types = mft_types_of(task, board->problem);
    mft_approximate(task, board, &types);
}

static void solve_by_dp(task_t *task, void *board)
{
    mft_solve_by_dp(task, board);
}

static void solve_by_scenarios(task_t *task, void *board)
{
    mft_solve_scenario_ilp(task, board);
}

static void solve_by_hall_rows(task_t *task, void *argument)
{
    board_t *board = argument;
    const problem_t *problem = board->problem;
    const scenarios_t reduced =
        mft_scenarios_reduce(task, &problem->scenarios, problem->symbol_count);
    mft_solve_hall_ilp(task, board, &reduced, NULL);
}

typedef struct {
    board_t *board;
    job_fn *method;
    bool needs_lane;
} selection_t;

static void run_selection(task_t *task, void *argument)
{
    const selection_t *selection = argument;
    mft_bound_by_counting(task, selection->board);
    if (selection->needs_lane)
        mft_run_lanes(task, &selection->method, 1, selection->board);
    else
        selection->method(task, selection->board);
}

static status_t run_paper_method(task_t *task, result_t *result, mft_algorithm_t algorithm)
{
    selection_t selection = {.method = algorithm == MFT_ALGORITHM_DP ? solve_by_dp : approximate};
    if (algorithm == MFT_ALGORITHM_SCENARIO_ILP)
        selection = (selection_t){NULL, solve_by_scenarios, true};
    if (algorithm == MFT_ALGORITHM_MULTISET_ILP)
        selection = (selection_t){NULL, solve_by_hall_rows, true};
    status_t status = MFT_OK;
    for (uint32_t p = 0; p < result->split.count && status <= MFT_OK && !task->run->stop; p++) {
        selection.board = &result->boards[p];
        task->closed = &selection.board->closed;
        status = mft_guard(task, run_selection, &selection);
        if (status == STATUS_NO_ROOM)
            task->run->lacked_room = true;
    }
    return status;
}

mft_error_t mft_run_algorithm(run_t *run, result_t *result, mft_algorithm_t algorithm)
{
    task_t task = mft_run_task(run, 0);
    mft_run_show_progress(run);
    status_t status = MFT_OK;
    if (!run->stop)
        status = algorithm == MFT_ALGORITHM_AUTO ? mft_solve_auto(&task, result)
                                                 : run_paper_method(&task, result, algorithm);
    mft_release(&task, 0);
    mft_report_work(&task);
    if (status > MFT_OK)
        return status;
    mft_run_stop(run, run->lacked_room ? MFT_STOP_MEMORY_LIMIT : MFT_STOP_FINISHED);
    mft_run_show_progress(run);
    /* A proof that came in as a limit was reached is the better account. */
    const mft_stop_t cause = atomic_exchange(&run->stop, 0);
    mft_run_judge(run);
    mft_run_stop(run, cause);
    return MFT_OK;
}
