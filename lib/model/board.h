/* A board holds the best tiles and the best bound for one problem. Results meet only here. The cost
 * is the new tiles, unless the problem counts sides. */
#ifndef MFT_MODEL_BOARD_H
#define MFT_MODEL_BOARD_H

#include "model/problem.h"
#include "model/witness.h"

/* A lower bound and its argument. What `figure` counts depends on the reason. */
typedef struct {
    uint64_t tiles;
    mft_reason_t reason;
    uint64_t figure;
} bound_t;

/* Carries the results of a derived problem over to the board that it serves. */
typedef struct {
    void (*tiles)(task_t *task, void *user, const tiles_t *tiles);
    void (*bound)(task_t *task, void *user, uint64_t tiles);
    void *user;
} lift_t;

typedef struct {
    const problem_t *problem;
    task_t *memory; /* holds `best`; used under the run's lock */
    lift_t lift;    /* all zeros on a board that counts in the run's totals */
    tiles_t best;   /* verified; this and `bound` are under the run's lock */
    bound_t bound;
    _Atomic uint64_t cost; /* of `best` */
    _Atomic uint64_t lower_bound;
    atomic_bool closed; /* the bound has met the count */
    witness_t *witness; /* NULL unless a proof is being written */
} board_t;

/* Starts from the one-sided tiles or by completing `start`, which may be NULL, and adds them to the
 * run's totals. No limit applies, so there is always an answer. */
void mft_board_init(struct run *run, board_t *board, const problem_t *problem, tiles_t *start);

/* The same for a derived problem, whose results go through `lift`, the first ones at once. The
 * board lives in the task's memory. Lanes may share it while that task waits for them. */
board_t *mft_derived_board(task_t *task, const problem_t *problem, tiles_t *start, lift_t lift);

/* A derived board that lifts nothing, and whose bound is that of the witness. */
board_t *mft_witness_board(task_t *task, const problem_t *problem, tiles_t *start,
                           witness_t *witness);

/* Would a rule that shows so many tiles be of use? */
static inline bool wants_witness(const board_t *board, uint64_t tiles)
{
    return board->witness && tiles > board->witness->tiles;
}

/* Met once the board is closed. */
goal_t mft_board_goal(const board_t *board);

/* Verifies the tiles and keeps them if they are the best so far. Tiles that fail are a fault of the
 * method, and end the solve with an error. Like the next, it unwinds once nothing is left to do. */
void mft_offer_or_unwind(task_t *task, board_t *board, const tiles_t *tiles);
void mft_bound_or_unwind(task_t *task, board_t *board, bound_t bound);

tiles_t mft_board_best(task_t *task, board_t *board);

/* For a task that holds the lock, which it gives up if it unwinds. `to` belongs to `owner`. */
void mft_copy_tiles_locked(task_t *task, task_t *owner, tiles_t *to, const tiles_t *from);

#endif
