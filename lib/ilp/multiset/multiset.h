/* Theorem 9: the integer program over kinds of tile and Hall rows. */
#ifndef MFT_ILP_MULTISET_MULTISET_H
#define MFT_ILP_MULTISET_MULTISET_H

#include "ilp/glpk/program.h"
#include "model/board.h"

enum { HALL_MAX_SYMBOLS = 1000 };

/* Theorem 9 written out in full, for two sides. Unwinds with an error if that is too large. */
program_t mft_hall_program(task_t *task, const problem_t *problem);

/* Takes tiles that nearly suffice and may offer better ones, within about `budget` work. */
typedef struct {
    void (*polish)(void *user, const tiles_t *sketch, uint64_t budget);
    void *user;
} polisher_t;

/* Theorem 9 for any problem, with rows and kinds of tile on demand. The scenarios must imply all of
 * the problem's; the polisher may be NULL. It must run on a lane. */
void mft_solve_hall_ilp(task_t *task, board_t *board, const scenarios_t *scenarios,
                        const polisher_t *polisher);

#endif
