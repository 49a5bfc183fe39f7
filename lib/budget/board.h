/* The board of the second objective: the tiles within a budget that form the most weight, and a
 * bound on that weight. */
#ifndef MFT_BUDGET_BOARD_H
#define MFT_BUDGET_BOARD_H

#include "base/bits.h"
#include "model/board.h"
#include "model/fill.h"

typedef struct {
    const problem_t *problem;
    const uint64_t *weights; /* by scenario; NULL if all are 1 */
    uint64_t budget;         /* of new tiles */
    stock_t stock;
    uint64_t total;  /* of the weights */
    word_t *fitting; /* the scenarios that the budget could form, each by itself; all until that is
                        known */

    /* Under the run's lock. */
    tiles_t best;
    word_t *formed; /* the scenarios that `best` forms */
    mft_reason_t reason;
    uint64_t fewest; /* no fewer tiles form all that fit and have weight */

    _Atomic uint64_t weight; /* that `best` forms */
    _Atomic uint64_t upper_bound;
    bool keeps_open; /* meeting the bound does not end the run, since fewer tiles may do as much */
} budget_board_t;

static inline uint64_t weight_of(const budget_board_t *board, uint32_t scenario)
{
    return board->weights ? board->weights[scenario] : 1;
}

/* Is there a point in forming the scenario, and a way? */
static inline bool is_wanted(const budget_board_t *board, uint32_t scenario)
{
    return has_bit(board->fitting, scenario) && weight_of(board, scenario);
}

/* The sides that may be painted. */
static inline double budget_sides(const budget_board_t *board)
{
    return (double)board->budget * board->problem->sides + (double)board->stock.blanks;
}

/* Before the run begins: keeps tidy tiles, which are in the store, if they form the most so far. */
void mft_budget_start_from(task_t *store, budget_board_t *board, tiles_t tiles);

/* Counts exactly the weight that the tiles form, and returns it. They are kept if that is the most
 * so far, or as much with fewer tiles. Unless NULL, `shortages` gets the tiles that each fitting
 * scenario lacks. Like the next, it unwinds once nothing is left to do. */
uint64_t mft_budget_offer_or_unwind(task_t *task, budget_board_t *board, const tiles_t *tiles,
                                    uint64_t *shortages);
void mft_budget_bound_or_unwind(task_t *task, budget_board_t *board, uint64_t most,
                                mft_reason_t reason);

tiles_t mft_budget_best(task_t *task, budget_board_t *board);

/* The problem of the scenarios in a set, with the same rules and owned tiles. */
problem_t mft_budget_problem(task_t *task, const budget_board_t *board, const word_t *chosen);

#endif
