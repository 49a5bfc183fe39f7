/* The relaxation of Theorem 9, with everything on demand. A column counts the tiles of a kind, and
 * a row says that the tiles which touch a set of symbols meet its largest demand. Failed flows give
 * the rows.
 *
 * The first rows are those of the single symbols, and count their sides. Fractional solutions gain
 * most from giving each symbol a share of a spare side, so branching starts with them. */
#ifndef MFT_ILP_MULTISET_HALL_H
#define MFT_ILP_MULTISET_HALL_H

#include "ilp/glpk/branch.h"
#include "ilp/multiset/multiset.h"

typedef struct {
    relaxation_t relaxation; /* the kinds are the columns from its `first_integer` on */
    const problem_t *problem;
    const scenarios_t *scenarios;
    const polisher_t *polisher;
    catalog_t rows;
    catalog_t kinds;
    double *duals;
    uint32_t *indices;
    uint64_t *mark; /* by symbol */
    uint64_t stamp;
    uint32_t cursor;      /* the scenario from which separation goes on */
    uint32_t row_limit;   /* at which slack rows are dropped */
    uint64_t polished_at; /* the work at the end of the last polish */
    text_t leaf;          /* with a witness: the argument for the bound of the node */
    bool is_root;
    bool rows_are_lazy; /* GLPK is branching, and drops rows as it leaves a subtree */
} hall_t;

/* Solves the root, gives its bound and offers it rounded. It needs a GLPK environment. */
hall_t *mft_hall_solve_root(task_t *task, board_t *board, const scenarios_t *scenarios,
                            const polisher_t *polisher);

/* The symbols must be in rising order. */
void mft_hall_add_kind(hall_t *hall, const uint32_t *symbols, uint32_t size);

/* Lists in `indices` the columns of the kinds that have one of the symbols, and returns their
 * number. */
uint32_t mft_hall_columns_with(hall_t *hall, const uint32_t *symbols, uint32_t size);

/* Adds rows that the present solution breaks. False if there is none. */
bool mft_hall_separate(hall_t *hall);

#endif
