/* Calls the library's solvers as the flags say, with progress on stderr. */
#ifndef CLI_CALL_H
#define CLI_CALL_H

#include "commands/problem.h"

mft_options_t *make_options(const arguments_t *arguments, const problem_t *problem);

/* A budget of MFT_NO_LIMIT asks for the fewest tiles. */
status_t call_solver(const arguments_t *arguments, const problem_t *problem, mft_options_t *options,
                     uint64_t budget, mft_solution_t **solution);

#endif
