/* Theorem 6: dynamic programming over the subsets of the symbols. */
#ifndef MFT_DP_DP_H
#define MFT_DP_DP_H

#include "model/board.h"

enum { DP_MAX_SYMBOLS = 30 };

/* Solves a plain problem of at most DP_MAX_SYMBOLS used symbols. */
void mft_solve_by_dp(task_t *task, board_t *board);

#endif
