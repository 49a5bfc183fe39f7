/* The relaxation of Theorem 9, with everything on demand. A column counts the tiles of a kind, and
 * a row says that the tiles which touch a set of symbols meet its largest demand. Failed flows give
 * the rows.
 *
 * The first rows are those of the single symbols, and count their sides. Fractional solutions gain
 * most from giving each symbol a share of a spare side, so branching starts with them. The row of
 * the total follows, and then one for each fillable kind, which limits the tiles painted on it. */
#ifndef MFT_ILP_MULTISET_HALL_H
#define MFT_ILP_MULTISET_HALL_H

#include "ilp/glpk/branch.h"
#include "ilp/multiset/multiset.h"
#include "model/fill.h"

enum { ROWS_PER_ROUND = 24 };

typedef struct {
    relaxation_t relaxation; /* the kinds are the columns from its `first_integer` on */
    const problem_t *problem;
    const scenarios_t *scenarios;
    const polisher_t *polisher;
    stock_t stock;
    catalog_t rows;
    catalog_t kinds;
    double *duals;
    entry_t *entries;
    uint64_t *mark; /* by symbol */
    uint64_t stamp;
    uint32_t cursor;       /* the scenario from which separation goes on */
    uint32_t large_size;   /* from which a set is written by its complement */
    uint32_t row_limit;    /* at which slack rows are dropped */
    uint64_t polished_at;  /* the work at the end of the last polish */
    uint64_t solving_work; /* since the last separation */
    tiles_t inner;         /* in fixed point: the fewest that are known to break no row */
    text_t leaf;           /* with a witness: the argument for the bound of the node */
    bool is_root;
    bool rows_are_lazy; /* GLPK is branching, and drops rows as it leaves a subtree */
} hall_t;

/* It counts the new tiles, by the row of the empty set. The columns before it are artificial. */
static inline uint32_t total_column(const hall_t *hall)
{
    return hall->relaxation.first_integer - 1;
}

static inline uint32_t stock_row(const hall_t *hall, uint32_t base)
{
    return hall->relaxation.urgent_rows + 1 + base - first_fillable(hall->problem);
}

/* Solves the root, gives its bound and offers it rounded. It needs a GLPK environment. */
hall_t *mft_hall_solve_root(task_t *task, board_t *board, const scenarios_t *scenarios,
                            const polisher_t *polisher);

/* The symbols must be in rising order. False if the row is known. */
bool mft_hall_add_row(hall_t *hall, const uint32_t *symbols, uint32_t size);
void mft_hall_add_kind(hall_t *hall, const uint32_t *symbols, uint32_t size);

/* Leaves in `entries` a sum that counts the tiles with one of the symbols, and returns its length.
 */
uint32_t mft_hall_row_entries(hall_t *hall, const uint32_t *symbols, uint32_t size);

/* The present solution as tiles: each value times `scale`, plus `bias`, rounded down. */
tiles_t mft_hall_tiles(const hall_t *hall, double scale, double bias);

/* Adds rows that the present solution breaks. False if there is none. With `is_slow` it takes
 * longer over rows that matter more. */
bool mft_hall_separate(hall_t *hall, bool is_slow);

#endif
