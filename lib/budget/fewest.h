/* The fewest tiles that form all wanted scenarios: a problem of the first objective, whose results
 * are lifted to a budget's board. */
#ifndef MFT_BUDGET_FEWEST_H
#define MFT_BUDGET_FEWEST_H

#include "budget/board.h"

typedef struct {
    budget_board_t *outer;
    problem_t problem;
    board_t *board;
    uint64_t wanted;   /* the weight of the scenarios */
    uint64_t lightest; /* of them */
} fewest_t;

fewest_t *mft_fewest_of(task_t *task, budget_board_t *outer);

/* So many tiles are a good start, once some are taken away. */
static inline bool is_near_budget(const budget_board_t *board, uint64_t tiles)
{
    return tiles <= board->budget + (board->budget + board->stock.tiles) / 8;
}

#endif
