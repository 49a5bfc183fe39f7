#include "solve/solve.h"

#include "base/tuning.h"
#include "model/tiles.h"
#include "solve/methods.h"

enum { FEW_SYMBOLS = 32 };

static const method_t method_of[] = {[MFT_ALGORITHM_APPROX] = METHOD_APPROX,
                                     [MFT_ALGORITHM_DP] = METHOD_DP,
                                     [MFT_ALGORITHM_SCENARIO_ILP] = METHOD_SCENARIO_ILP,
                                     [MFT_ALGORITHM_MULTISET_ILP] = METHOD_MULTISET_ILP};

/* The table decides, and this names the cause. A chosen method finds the types by itself. */
mft_error_t mft_check_algorithm(const problem_t *problem, mft_algorithm_t algorithm)
{
    const context_t context = {.problem = problem, .has_types = is_plain(problem)};
    if (algorithm == MFT_ALGORITHM_AUTO || mft_method_applies(&context, method_of[algorithm]))
        return MFT_OK;
    if (problem->fillable_count)
        return MFT_ERROR_NEEDS_NO_FILL;
    if (problem->sides != 2)
        return MFT_ERROR_NEEDS_TWO_SIDES;
    if (algorithm == MFT_ALGORITHM_MULTISET_ILP || is_plain(problem))
        return MFT_ERROR_TOO_MANY_SYMBOLS;
    return has_only_sets(problem) ? MFT_ERROR_NEEDS_NO_RULES : MFT_ERROR_NEEDS_SETS;
}

static tiles_t choose_start(task_t *task, const problem_t *problem, tiles_t start, tiles_t hosted)
{
    if (!mft_tiles_obey_rules(problem, &start))
        return hosted;
    mft_tiles_complete(task, problem, &problem->scenarios, &hosted);
    mft_tiles_complete(task, problem, &problem->scenarios, &start);
    return mft_tiles_tidy(task, problem, mft_new_count(&hosted) < start.total ? &hosted : &start);
}

void mft_set_boards(run_t *run, result_t *result, const warm_start_t *start)
{
    task_t *store = &run->store;
    const split_t *split = &result->split;
    result->split = mft_problem_split(store, &result->whole);
    result->boards = ALLOCATE(store, board_t, split->count);
    tiles_t **starts = ALLOCATE(store, tiles_t *, split->count);
    if (start) {
        tiles_t tidy = mft_tiles_tidy(store, &result->whole, &start->tiles);
        if (result->whole.fillable_count)
            tidy = choose_start(store, &result->whole, tidy, start->hosted);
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
    const result_t *result;
    board_t *board;
    mft_algorithm_t algorithm;
} selection_t;

static void run_selection(task_t *task, void *argument)
{
    const selection_t *selection = argument;
    context_t context = mft_context_of(selection->board);
    mft_run_method(task, &context, METHOD_COUNTING);
    if (selection->algorithm == MFT_ALGORITHM_MULTISET_ILP) {
        mft_try_method(task, &context, METHOD_GREEDY_SIDES, UNLIMITED);
        mft_run_method(task, &context, METHOD_REDUCTION);
        /* On many symbols a dive can take seconds to find what a search finds at once. */
        if (context.problem->used_count > FEW_SYMBOLS)
            mft_try_method(task, &context, METHOD_SIDE_SEARCH, MILLISECONDS(50));
    }
    mft_run_method(task, &context, method_of[selection->algorithm]);
}

static void run_paper_method(task_t *task, void *argument)
{
    selection_t *selection = argument;
    for (uint32_t p = 0; p < selection->result->split.count && !task->run->stop; p++) {
        selection->board = &selection->result->boards[p];
        task->goal = mft_board_goal(selection->board);
        const status_t status = mft_guard(task, run_selection, selection);
        mft_release(task, 0);
        if (status > MFT_OK)
            mft_unwind(task, status);
        if (status == STATUS_NO_ROOM)
            task->run->lacked_room = true;
    }
}

mft_error_t mft_run_algorithm(run_t *run, result_t *result, mft_algorithm_t algorithm)
{
    return algorithm == MFT_ALGORITHM_AUTO
               ? mft_run_to_end(run, mft_solve_auto, result)
               : mft_run_to_end(run, run_paper_method, &(selection_t){result, NULL, algorithm});
}

mft_error_t mft_run_to_end(run_t *run, job_fn *job, void *argument)
{
    task_t *task = &run->caller;
    mft_run_show_progress(run);
    const status_t status = mft_guard(task, job, argument);
    mft_release(task, 0);
    mft_report_work(task);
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
