/* A level is a symbol with a number of copies that some wanted scenario needs. Tiles that carry the
 * symbol so many times reach that level and those below it. Counts of any size make no more levels
 * than there are entries. */
#ifndef MFT_BUDGET_LEVELS_H
#define MFT_BUDGET_LEVELS_H

#include "budget/board.h"

typedef struct {
    uint32_t count;
    uint32_t *first;  /* by symbol, and one more: its levels follow each other, by rising copies */
    uint32_t *copies; /* by level */
    uint32_t *sides;  /* by level: the new sides that it takes to reach it */
    uint32_t *level_of; /* beside the entries of the scenarios; NONE in those that are not wanted */
} levels_t;

levels_t mft_levels_of(task_t *task, const budget_board_t *board);

#endif
