/* Brings the tiles that a result has filled into the problem. */
#ifndef CLI_COMMANDS_FILLING_H
#define CLI_COMMANDS_FILLING_H

#include "commands/problem.h"

/* After the tiles at `path` are read. For a solve their filling joins the warm start. For the other
 * commands it is owned, and any fault in it is kept for their report. */
bool take_filling(problem_t *problem, const arguments_t *arguments, const char *path);

/* Lets the instance own the filling's tiles in place of those to fill. */
bool own_filled(problem_t *problem, const char *path);

#endif
