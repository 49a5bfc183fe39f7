/* Theorem 9: the integer program over kinds of tile and Hall rows. */
#ifndef MFT_ILP_MULTISET_MULTISET_H
#define MFT_ILP_MULTISET_MULTISET_H

#include "ilp/glpk/program.h"
#include "model/board.h"

enum { HALL_MAX_SYMBOLS = 1000 };

/* Theorem 9 written out in full, for two sides. Unwinds with an error if that is too large. */
program_t mft_hall_program(task_t *task, const problem_t *problem);

/* Takes tiles that nearly suffice and may offer better ones, within about `effort` work. */
typedef struct {
    void (*polish)(void *user, const tiles_t *sketch, uint64_t effort);
    void *user;
} polisher_t;

/* Both must run on a lane, and the scenarios must imply all of the problem's. The polisher may be
 * NULL. */

/* For two sides. It hands the program to GLPK's branch-and-bound, with rows on demand, unless the
 * counts are too large for that one's verdict or the symbols too many to list all kinds. */
void mft_solve_multiset_ilp(task_t *task, board_t *board, const scenarios_t *scenarios,
                            const polisher_t *polisher);

/* For any problem, with rows and kinds of tile on demand and every bound rounded safely. */
void mft_solve_hall_lp(task_t *task, board_t *board, const scenarios_t *scenarios,
                       const polisher_t *polisher);

#endif
