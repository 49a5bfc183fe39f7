/* Finds the kinds of tile that the Hall LP lacks, without listing all that are possible. A kind is
 * worth the duals of the rows that it touches and its base does not. Of new kinds only full ones
 * count, to which no symbol can be added: some optimal tileset has no others. */
#ifndef MFT_ILP_MULTISET_PRICING_H
#define MFT_ILP_MULTISET_PRICING_H

#include "model/problem.h"

typedef struct {
    task_t *task;
    const problem_t *problem;
    const double *duals; /* by row; of sets, only those of single symbols may be negative */
    const catalog_t *known;
    lists_t rows_with; /* by symbol: its rows with a dual */
    uint32_t *touches; /* by row; zeros, as scratch */
} kind_pricing_t;

kind_pricing_t mft_kind_pricing(task_t *task, const problem_t *problem, const lists_t *rows,
                                const double *duals, const catalog_t *known);

/* Adds to `found` some unknown kinds on a base whose worth, less their sides if the problem counts
 * those, is above the threshold; at least one if there is any. Returns a value, no less than the
 * threshold, that no unknown kind exceeds. */
double mft_price_kinds(const kind_pricing_t *pricing, uint32_t base, double threshold,
                       catalog_t *found);

/* What each known kind is worth. */
double *mft_known_worths(const kind_pricing_t *pricing);

/* Adds symbols to a kind, from a random one on, until it is full. Sorts it and returns its size. */
uint32_t mft_fill_kind(task_t *task, const problem_t *problem, uint32_t *kind, uint32_t size);

#endif
