/* Chooses scenarios as if only the number of sides mattered: a symbol takes as many as the chosen
 * scenarios need of it. With many symbols and small scenarios that is nearly so. */
#ifndef MFT_BUDGET_SELECT_H
#define MFT_BUDGET_SELECT_H

#include "budget/levels.h"

typedef struct {
    word_t *chosen; /* a bit for each scenario */
    uint64_t weight;
} selection_t;

/* The heaviest choice within `room` sides that annealing finds with so much work. */
selection_t mft_select_scenarios(task_t *task, const budget_board_t *board, const levels_t *levels,
                                 double room, uint64_t effort);

#endif
