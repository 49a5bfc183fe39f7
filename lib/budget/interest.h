/* How likely a change of the tiles is to matter to each scenario. Samples go by it. */
#ifndef MFT_BUDGET_INTEREST_H
#define MFT_BUDGET_INTEREST_H

#include "budget/board.h"

typedef struct {
    uint64_t *shortages; /* by scenario, under the latest tiles; the caller sets them */
    float *nearness;     /* 1 if it is one tile short, and fading from then on */
    uint8_t *sizes;      /* its copies, up to a limit */
} interest_t;

interest_t mft_interest_new(task_t *task, const budget_board_t *board);

/* By scenario: above 0 for those in `within`, and 0 for the others. */
float *mft_rate_interest(task_t *task, const budget_board_t *board, interest_t *interest,
                         const word_t *within);

#endif
