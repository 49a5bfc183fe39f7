/* One call of mft_solve or mft_solve_budget. */
#ifndef MFT_API_CALL_H
#define MFT_API_CALL_H

#include "api/handles.h"
#include "solve/prove.h"
#include "solve/solve.h"

typedef struct {
    const mft_instance_t *instance;
    const mft_options_t *options;
    run_t run;
    result_t result; /* on a budget, only its whole problem */
    bool is_outline;
    uint64_t budget;
    budget_board_t board;
    uint32_t *bases;     /* by fillable kind of the instance; NULL after an early stop */
    painting_t painting; /* it has no problem unless the fewest sides were sought */
    run_t proof_run;
    prover_t prover;
    mft_options_t defaults;
    void *solution;
    mft_error_t error;
} call_t;

/* Jobs for mft_handle_new, which make the solution of a call that has ended. */
void mft_make_solution(task_t *memory, void *argument);
void mft_make_budget_solution(task_t *memory, void *argument);

#endif
