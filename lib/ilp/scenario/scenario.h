/* Theorem 5: the integer program over patterns of scenarios, for plain problems. */
#ifndef MFT_ILP_SCENARIO_SCENARIO_H
#define MFT_ILP_SCENARIO_SCENARIO_H

#include "ilp/glpk/program.h"
#include "model/board.h"

/* Both unwind with an error if there are too many scenarios. The second must run on a lane. */
program_t mft_scenario_program(task_t *task, const problem_t *problem);
void mft_solve_scenario_ilp(task_t *task, board_t *board);

#endif
