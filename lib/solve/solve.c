#include "solve/solve.h"

#include "dp/dp.h"
#include "ilp/multiset/multiset.h"
#include "model/tiles.h"
#include "solve/methods.h"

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

typedef struct {
    board_t *board;
    mft_algorithm_t algorithm;
} selection_t;

static void run_selection(task_t *task, void *argument)
{
    static const method_t methods[] = {[MFT_ALGORITHM_APPROX] = METHOD_APPROX,
                                       [MFT_ALGORITHM_DP] = METHOD_DP,
                                       [MFT_ALGORITHM_SCENARIO_ILP] = METHOD_SCENARIO_ILP,
                                       [MFT_ALGORITHM_MULTISET_ILP] = METHOD_MULTISET_ILP};
    const selection_t *selection = argument;
    context_t context = mft_context_of(selection->board);
    mft_run_method(task, &context, METHOD_COUNTING);
    if (selection->algorithm == MFT_ALGORITHM_MULTISET_ILP)
        mft_run_method(task, &context, METHOD_REDUCTION);
    mft_run_method(task, &context, methods[selection->algorithm]);
}

static status_t run_paper_method(task_t *task, result_t *result, mft_algorithm_t algorithm)
{
    selection_t selection = {.algorithm = algorithm};
    status_t status = MFT_OK;
    for (uint32_t p = 0; p < result->split.count && status <= MFT_OK && !task->run->stop; p++) {
        selection.board = &result->boards[p];
        task->goal = mft_board_goal(selection.board);
        status = mft_guard(task, run_selection, &selection);
        mft_release(task, 0);
        if (status == STATUS_NO_ROOM)
            task->run->lacked_room = true;
    }
    return status;
}

mft_error_t mft_run_algorithm(run_t *run, result_t *result, mft_algorithm_t algorithm)
{
    task_t *task = &run->caller;
    mft_run_show_progress(run);
    status_t status = MFT_OK;
    if (!run->stop)
        status = algorithm == MFT_ALGORITHM_AUTO ? mft_solve_auto(task, result)
                                                 : run_paper_method(task, result, algorithm);
    mft_release(task, 0);
    mft_report_work(task);
    return mft_end_run(run, status);
}

mft_error_t mft_end_run(run_t *run, status_t status)
{
    if (status > MFT_OK)
        return status;
    mft_run_stop(run, run->lacked_room ? MFT_STOP_MEMORY_LIMIT : MFT_STOP_FINISHED);
    mft_run_show_progress(run);
    /* An optimum that came in as a limit was reached is the better account. */
    const mft_stop_t cause = atomic_exchange(&run->stop, 0);
    mft_run_judge(run);
    mft_run_stop(run, cause);
    return MFT_OK;
}
