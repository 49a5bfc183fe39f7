/* The plain problem at the core of any other: sets for multisets, two sides, and no rule. An owned
 * tile with two sides does not get in the way. A tree of them needs one more tile just where all
 * its symbols occur, so it acts as one symbol, and the symbols on a cycle need none. */
#ifndef MFT_PARTS_CORE_H
#define MFT_PARTS_CORE_H

#include "model/board.h"

typedef struct {
    board_t *outer;
    board_t *board;
    problem_t problem;
    uint32_t *inner_of;       /* by outer symbol: the core's symbol; NONE if it needs no tile */
    uint64_t left_out;        /* the new tiles that could stand in for the owned sides left out */
    _Atomic uint64_t repairs; /* the tiles that the last answer gained on its way out */
} core_t;

/* The core's tiles, fitted to the rules and completed, go to the outer board as they come. So do
 * its bounds, if the outer tiles have two sides. They must have at least two. */
core_t *mft_core_of(task_t *task, board_t *outer);

/* A core that lifts nothing. It lacks the symbols that the owned sides left out could show, so that
 * its bounds hold as they are. */
core_t *mft_core_for_proof(task_t *task, board_t *outer, witness_t *witness);

/* Met once the core has nothing left to give to the outer board. */
goal_t mft_core_goal(const core_t *core);

#endif
