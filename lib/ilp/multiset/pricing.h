/* Finds the kinds of tile that the Hall LP lacks, without listing all that are possible. A kind is
 * worth the duals of the rows that it touches. Only full kinds count, to which no symbol can be
 * added: some optimal tileset has no others. */
#ifndef MFT_ILP_MULTISET_PRICING_H
#define MFT_ILP_MULTISET_PRICING_H

#include "model/problem.h"

typedef struct {
    const problem_t *problem;
    const lists_t *rows; /* sets of symbols */
    const double *duals; /* by row; only those of single symbols may be negative */
    const catalog_t *known;
    double threshold;
} kind_pricing_t;

/* Adds to `found` some unknown kinds that are worth more than the threshold, and at least one if
 * there is any. Returns a value, no less than the threshold, that no unknown kind exceeds. */
double mft_price_kinds(task_t *task, const kind_pricing_t *pricing, catalog_t *found);

/* What each known kind is worth. */
double *mft_known_worths(task_t *task, const kind_pricing_t *pricing);

/* Adds symbols to a kind, from a random one on, until it is full. Sorts it and returns its size. */
uint32_t mft_fill_kind(task_t *task, const problem_t *problem, uint32_t *kind, uint32_t size);

#endif
