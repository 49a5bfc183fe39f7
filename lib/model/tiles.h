/* Tidying, verifying and completing tilesets. */
#ifndef MFT_MODEL_TILES_H
#define MFT_MODEL_TILES_H

#include "model/problem.h"

/* The same tiles in one order: each kind once, its sides rising, without blank, repeated or unused
 * symbols. Tiles left with no symbol go. */
tiles_t mft_tiles_tidy(task_t *task, const problem_t *problem, const tiles_t *tiles);

/* Each symbol on tiles of its own, as many as its peak. */
tiles_t mft_tiles_one_sided(task_t *task, const problem_t *problem);

/* Does every kind keep to the number of sides and to apart? */
bool mft_tiles_obey_rules(const problem_t *problem, const tiles_t *tiles);

/* Do the kinds paint no more fillable tiles than there are? */
bool mft_tiles_are_in_stock(task_t *task, const problem_t *problem, const tiles_t *tiles);

/* Tidy tiles with at most two sides make a graph on the symbols. Numbers its trees in `tree_of`,
 * which is by symbol and starts as NONE, and returns how many there are. */
uint32_t mft_tiles_trees(task_t *task, const problem_t *problem, const tiles_t *tiles,
                         uint32_t *tree_of);

/* The exact verifier. The tiles must be tidy. */
bool mft_tiles_are_feasible(task_t *task, const problem_t *problem, const tiles_t *tiles);

/* Adds one-sided tiles until all of `scenarios` can be formed. */
void mft_tiles_complete(task_t *task, const problem_t *problem, const scenarios_t *scenarios,
                        tiles_t *tiles);

/* By symbol: the owned tiles that carry it. */
uint64_t *mft_owned_by_symbol(task_t *task, const problem_t *problem);

/* By symbol: the sides that must be painted with it. */
uint64_t *mft_sides_needed(task_t *task, const problem_t *problem);

/* The tiles that carry one of the symbols whose `mark` is `stamp`. */
uint64_t mft_tiles_touching(task_t *task, const tiles_t *tiles, const uint64_t *mark,
                            uint64_t stamp);

#endif
