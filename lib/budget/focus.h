/* The symbols that are on some tiles or might soon be, under numbers of their own. A budget may
 * have room for a few of very many symbols, and a search then saves the time and memory for the
 * rest. */
#ifndef MFT_BUDGET_FOCUS_H
#define MFT_BUDGET_FOCUS_H

#include "budget/board.h"

typedef struct {
    problem_t rules;  /* in the new numbers; it has no scenarios */
    uint32_t *number; /* by old number; NONE outside the focus */
    uint32_t *origin; /* by new number */
    word_t *within;   /* the wanted scenarios that have no other symbols */
    uint32_t within_count;
} focus_t;

focus_t mft_focus_on(task_t *task, const budget_board_t *board, const tiles_t *tiles);

/* The tiles with each symbol looked up in `table`. */
tiles_t mft_renumber_tiles(task_t *task, const tiles_t *tiles, const uint32_t *table);

#endif
