/* Linear programs, minimised by GLPK. lp.c is the only file that calls it. */
#ifndef MFT_ILP_GLPK_LP_H
#define MFT_ILP_GLPK_LP_H

#include "base/lists.h"

/* Without thread-local storage GLPK's one environment may be the host's, so it must not be used. */
bool mft_glpk_is_private(void);

/* Runs a job in a GLPK environment of its own, which all that follows needs. For lanes only: their
 * threads are private, so the host's problems, hooks and settings are out of reach. */
void mft_with_glpk(task_t *task, job_fn *job, void *argument);

/* It lasts as long as the environment. Rows and columns are numbered from 0; columns start at 0 and
 * have no upper bound. Bounds may be infinite. */
typedef struct lp lp_t;
lp_t *mft_lp_new(task_t *task);

void mft_lp_add_row(lp_t *lp, double lower, double upper, const uint32_t *columns, uint32_t count);
void mft_lp_add_column(lp_t *lp, double cost, double coefficient, const uint32_t *rows,
                       uint32_t count);

typedef struct {
    double lower;
    double upper;
} range_t;

/* The same with coefficients that differ. Each index may come once. */
typedef struct {
    uint32_t index;
    double coefficient;
} entry_t;
void mft_lp_add_mixed_row(lp_t *lp, range_t range, const entry_t *entries, uint32_t count);
void mft_lp_add_mixed_column(lp_t *lp, double cost, const entry_t *entries, uint32_t count);

/* Drop those whose flag is set; the flags start at `first`. */
void mft_lp_drop_rows(lp_t *lp, uint32_t first, const bool *dropped);
void mft_lp_drop_columns(lp_t *lp, uint32_t first, const bool *dropped);

/* For coefficients of very different sizes. No value that is read changes its scale. */
void mft_lp_scale(lp_t *lp);

void mft_lp_set_cost(lp_t *lp, uint32_t column, double cost);
void mft_lp_set_range(lp_t *lp, uint32_t column, range_t range);
range_t mft_lp_range(const lp_t *lp, uint32_t column);
void mft_lp_set_row_range(lp_t *lp, uint32_t row, range_t range);
range_t mft_lp_row_range(const lp_t *lp, uint32_t row);
uint32_t mft_lp_row_count(const lp_t *lp);
uint32_t mft_lp_column_count(const lp_t *lp);

/* Solves a program that has an optimum, going on from the last basis. Unwinds if GLPK finds none.
 */
void mft_lp_solve(lp_t *lp);

double mft_lp_objective(const lp_t *lp);
double mft_lp_value(const lp_t *lp, uint32_t column);
double mft_lp_reduced_cost(const lp_t *lp, uint32_t column);
double mft_lp_activity(const lp_t *lp, uint32_t row);
double mft_lp_dual(const lp_t *lp, uint32_t row);

/* The solution as copies of the lists, whose columns start at `first`: each value, up to `most`,
 * times `scale`, plus `bias`, rounded down. */
batches_t mft_lp_batches(const lp_t *lp, uint32_t first, const lists_t *lists, double most,
                         double scale, double bias);

/* A value that the objective cannot fall below, by weak duality and with rounding allowed for. The
 * columns before `first` are taken as 0. The others need finite ranges, and rows a lower end. */
double mft_lp_safe_bound(lp_t *lp, uint32_t first);

/* What GLPK's branch-and-bound calls. Within `add_rows`, the program holds the solution of a node.
 */
typedef struct {
    void (*found)(void *user, const double *values); /* gets each better solution */
    void (*add_rows)(
        void *user); /* adds some that the solution breaks, if there are any; may be NULL */
    const _Atomic uint64_t *cutoff; /* only a lower objective is of interest */
    uint32_t
        first_urgent; /* the columns from this one on are branched on first; NONE for no such */
    void *user;
} integer_search_t;

/* With coefficients of 1 and right-hand sides up to this, GLPK's tolerances stay far below a unit,
 * and its verdict can be taken. */
enum { MOST_TRUSTED = 1000000 };

/* GLPK's branch-and-bound on a solved program, with every column an integer. The last column with a
 * cost must have a cost of 1. True if the search was complete. */
bool mft_lp_solve_integers(lp_t *lp, const integer_search_t *search);

#endif
