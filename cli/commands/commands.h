/* The commands. Each writes its result to the output, and closes it if the result is whole. */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

#include "commands/problem.h"
#include "write/output.h"

status_t run_solve(const arguments_t *arguments, problem_t *problem, output_t *output);
status_t run_curve(const arguments_t *arguments, problem_t *problem, output_t *output);
status_t run_check(const arguments_t *arguments, problem_t *problem, output_t *output);
status_t run_layout(const arguments_t *arguments, problem_t *problem, output_t *output);
status_t run_read(const arguments_t *arguments, problem_t *problem, output_t *output);
status_t run_export(const arguments_t *arguments, problem_t *problem, output_t *output);
status_t run_print(const arguments_t *arguments, problem_t *problem);

/* Those of --sides, or else of the tile with the most. */
uint32_t sides_to_print(const arguments_t *arguments, const mft_tileset_t *tiles);

#endif
