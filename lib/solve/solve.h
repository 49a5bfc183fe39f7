/* Picks and runs the methods. */
#ifndef MFT_SOLVE_SOLVE_H
#define MFT_SOLVE_SOLVE_H

#include "base/run.h"
#include "fill/painting.h"
#include "fill/resume.h"
#include "model/board.h"

/* What a solve leaves in the run's store. */
typedef struct {
    problem_t whole;
    split_t split;
    board_t *boards; /* one for each problem of the split */
} result_t;

/* MFT_OK, or why the algorithm cannot take the problem, as far as that is clear at a glance. */
mft_error_t mft_check_algorithm(const problem_t *problem, mft_algorithm_t algorithm);

/* The first step, as a job in the run's store: `result->whole` must be set. `start` may be NULL. */
void mft_set_boards(run_t *run, result_t *result, const warm_start_t *start);

/* Runs a job on the caller's thread until it ends or the run stops, and leaves the cause in the
 * run. */
mft_error_t mft_run_to_end(run_t *run, job_fn *job, void *argument);
mft_error_t mft_run_algorithm(run_t *run, result_t *result, mft_algorithm_t algorithm);

/* Such jobs: the default algorithm on a result_t, and the second objective on a budget_board_t. */
void mft_solve_auto(task_t *task, void *result);
void mft_solve_on_budget(task_t *task, void *board);

/* For the fewest sides. The first lowers the run's limits for its first aim, and the second takes
 * all that is left of them. The run keeps its first stop, unless it is cancelled. The third says
 * whether that stop was only for the share. */
void mft_keep_share_for_painting(run_t *run, const settings_t *limits);
mft_error_t mft_paint_fewest(run_t *run, const settings_t *limits, painting_t *painting);
bool mft_has_limits_left(const run_t *run, const settings_t *limits);

/* The bound of all boards together, and a sentence that explains it. `fills` is set if the instance
 * has fillable tiles, and `adds_none` if the answer has no new one. */
bound_t mft_explain(const result_t *result, bool fills, bool adds_none, char *sentence,
                    size_t size);
void mft_explain_budget(const budget_board_t *board, bool fills, char *sentence, size_t size);

#endif
