/* The Hall LP on a board with a witness. */
#ifndef MFT_ILP_MULTISET_TREE_H
#define MFT_ILP_MULTISET_TREE_H

#include "ilp/multiset/hall.h"

/* Scales and rounds the duals, and returns what 1 has become. */
double mft_hall_make_duals_whole(hall_t *hall);

/* The bound of those duals, given the worths of the known kinds and the most that a new one without
 * a limit has, or `known` if that is no less. A better one is written to hall->leaf, and at the
 * root to the witness. */
uint64_t mft_hall_leaf(hall_t *hall, const double *worth, double tile, uint64_t known);

/* Branches for ever higher bounds, and gives each whole tree to the witness. */
void mft_hall_witness_trees(hall_t *hall);

#endif
