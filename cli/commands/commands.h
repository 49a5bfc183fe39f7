/* The commands. Each writes its result to the output, and closes it if the result is whole. */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

#include "output/output.h"
#include "problem.h"

status_t run_solve(const arguments_t *arguments, problem_t *problem, output_t *output);
status_t run_curve(const arguments_t *arguments, problem_t *problem, output_t *output);
status_t run_check(const arguments_t *arguments, problem_t *problem, output_t *output);
status_t run_layout(const arguments_t *arguments, problem_t *problem, output_t *output);
status_t run_export(const arguments_t *arguments, problem_t *problem, output_t *output);

#endif
