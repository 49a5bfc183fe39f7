/* The methods that stand on linear programs. Those that solve must run on a lane. */
#ifndef MFT_ILP_ILP_H
#define MFT_ILP_ILP_H

#include "ilp/program.h"
#include "model/cover.h"
#include "model/parts.h"

enum { HALL_MAX_SYMBOLS = 1000, PACKING_MAX_TYPES = 4096 };

/* Theorem 5, for plain problems. Both unwind with an error if there are too many scenarios. */
program_t mft_scenario_program(task_t *task, const problem_t *problem);
void mft_solve_scenario_ilp(task_t *task, board_t *board);

/* Theorem 9 written out in full, for two sides. Unwinds with an error if that is too large. */
program_t mft_hall_program(task_t *task, const problem_t *problem);

/* Takes tiles that nearly suffice and may offer better ones, within about `budget` work. */
typedef struct {
    void (*polish)(void *user, const tiles_t *sketch, uint64_t budget);
    void *user;
} polisher_t;

/* Theorem 9 for any problem, with rows and kinds of tile on demand. The scenarios must imply all of
 * the problem's; the polisher may be NULL. */
void mft_solve_hall_ilp(task_t *task, board_t *board, const scenarios_t *scenarios,
                        const polisher_t *polisher);

/* The packing LP over parts of types, none of which is below `smallest`. It bounds any problem that
 * parts can bound, and goes on to solve a plain one. */
void mft_solve_packing(task_t *task, board_t *board, const types_t *types, const cover_t *cover,
                       uint32_t smallest);

/* The same LP over parts that also allow for second copies. It only bounds. */
void mft_bound_by_multiparts(task_t *task, board_t *board, const scenarios_t *reduced,
                             uint32_t smallest);

#endif
