/* The problem as it would be if the fillable tiles could be painted afresh. They are then as good
 * as new ones, so it has none, and every method can take it. More scenarios ask for what they have
 * painted already. */
#ifndef MFT_FILL_AFRESH_H
#define MFT_FILL_AFRESH_H

#include "model/board.h"

typedef struct {
    board_t *outer;
    board_t *board;
    problem_t problem;
    uint64_t worth; /* the new tiles that stand for the fillable ones */
} afresh_t;

/* Its bounds, less the worth, go to the outer board as they come. So do its tiles, as far as the
 * fillable ones can host them. */
afresh_t *mft_afresh_of(task_t *task, board_t *outer);

/* Met once it has nothing left to give to the outer board. */
goal_t mft_afresh_goal(const afresh_t *afresh);

#endif
