/* Filling and the fewest sides: brute force, with no use of the library, and a judge that uses it.
 */
#ifndef TESTS_FILL_H
#define TESTS_FILL_H

#include "support/case.h"
#include "support/dice.h"

/* The fewest sides painted with which at most so many new tiles, and the fillable ones, form at
 * least this weight; UINT64_MAX if they cannot. It is quick up to five symbols and eight tiles. */
uint64_t brute_painted(const case_t *c, uint64_t tile_count, uint64_t weight);

/* Makes a case that suits that, mostly with tiles to fill, and solves it for the fewest tiles and
 * on a budget. Says what is wrong, or returns NULL. */
const char *judge_random_filling(case_t *c, dice_t *dice);

#endif
