/* The second aim: with no more new tiles, the fewest sides painted. The new tiles become one more
 * fillable kind, all blank, in a problem that counts sides. */
#ifndef MFT_FILL_PAINTING_H
#define MFT_FILL_PAINTING_H

#include "budget/board.h"

/* Its tiles belong to the run's store. They and the bound are under the run's lock. */
typedef struct {
    const problem_t *problem;     /* of the first aim */
    const budget_board_t *budget; /* unless NULL, only what that has formed must stay so */
    tiles_t best;
    uint64_t bound;
    bool takes_bounds; /* false if other scenarios might do as well, which only one bound allows for
                        */
} painting_t;

/* A board whose results go to the painting as they come. */
board_t *mft_painting_board(task_t *task, painting_t *painting);

#endif
