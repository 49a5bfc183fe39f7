/* The methods that form the most scenarios on a budget of tiles. */
#ifndef MFT_BUDGET_BUDGET_H
#define MFT_BUDGET_BUDGET_H

#include "budget/board.h"
#include "fill/resume.h"

/* Sets up a board from as many of `start` as the budget allows, or from dealt tiles if that is NULL
 * or leaves them room to do better. A job in the run's store. */
void mft_start_budget(struct run *run, budget_board_t *board, const problem_t *problem,
                      const uint64_t *weights, uint64_t budget, const warm_start_t *start);

/* Finds the scenarios that fit at all, whose weight is a bound. The methods below need that. */
void mft_bound_by_fit(task_t *task, budget_board_t *board);

/* The symbols that the most weight needs, dealt onto the tiles. A symbol is worth little if its
 * scenarios lack others anyway; with `drops`, only those count that are left once the least needed
 * symbols have gone. */
tiles_t mft_deal_tiles(task_t *task, const budget_board_t *board, bool drops);

/* As many of the tiles as the budget allows. Those go that show only what little weight needs. */
tiles_t mft_trim_to_budget(task_t *task, const budget_board_t *board, const tiles_t *tiles);

/* Anneals the sides of single tiles against a sample of the scenarios, for ever. */
bool mft_annealing_suits(const budget_board_t *board);
void mft_anneal_budget(task_t *task, budget_board_t *board);

/* For any counts: adds scenarios to those formed and lets the tile search mend the tiles, for ever.
 */
void mft_insert_scenarios(task_t *task, budget_board_t *board);

/* Bounds the weight by the sides that the budget has, as if each were a tile of its own. */
void mft_bound_by_budget_sides(task_t *task, budget_board_t *board, uint64_t effort);

/* Branch and cut on the scenarios formed and the levels reached. It needs a lane. */
bool mft_budget_ilp_suits(const budget_board_t *board);
void mft_solve_budget_ilp(task_t *task, budget_board_t *board);

/* Tries all ways to put the symbols on a few tiles. */
bool mft_enumeration_suits(const budget_board_t *board);
void mft_enumerate_budget(task_t *task, budget_board_t *board);

#endif
