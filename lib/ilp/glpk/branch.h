/* Branch-and-bound on the columns of a linear program whose rows and columns come on demand. */
#ifndef MFT_ILP_GLPK_BRANCH_H
#define MFT_ILP_GLPK_BRANCH_H

#include "ilp/glpk/lp.h"
#include "model/board.h"

typedef struct relaxation {
    task_t *task;
    board_t *board;
    lp_t *lp;
    uint32_t first_integer; /* the columns before it only relax the problem */
    /* Solves under the ranges and returns a valid bound on the tiles within them. It may
     * end early once that reaches the cutoff. Columns and urgent rows keep their numbers. */
    uint64_t (*solve)(struct relaxation *self, uint64_t cutoff);
    /* Offers tiles made from the present solution, which may be fractional. */
    void (*round)(struct relaxation *self);
    uint32_t
        urgent_rows; /* the activities of so many first rows are whole too, and branched on first */
} relaxation_t;

/* Rounds columns up, a few at a time, for as long as the result can still beat the board's. */
void mft_dive(relaxation_t *relaxation);

/* Dives and searches in turn, until the board is closed or the relaxation can show no more. */
void mft_branch_and_bound(relaxation_t *relaxation);

/* Splits on a row's activity or a column: first above `floor`, and then up to it. */
typedef struct {
    bool is_row;
    uint32_t index; /* NONE if there is nothing to branch on */
    range_t before;
    double floor;
    bool is_second;
} branch_t;

/* Sees each node once it is solved, before those below it. A leaf has no branch. */
typedef void see_node_fn(relaxation_t *relaxation, const branch_t *branch, void *user);

/* Tries to raise the board's bound with one whole tree, and returns the least bound of a leaf.
 * After a failure it returns 0, and the ranges are not restored. */
uint64_t mft_walk_tree(relaxation_t *relaxation, see_node_fn *see, void *user);

#endif
