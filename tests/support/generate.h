/* Seeded cases. Each generator overwrites the whole case. */
#ifndef TESTS_GENERATE_H
#define TESTS_GENERATE_H

#include "support/case.h"
#include "support/dice.h"

/* What a case may have beyond sets and two sides. They combine, from 0 to FEATURE_ALL. */
enum {
    FEATURE_COPIES = 1,
    FEATURE_SIDES = 2,
    FEATURE_SAME = 4,
    FEATURE_APART = 8,
    FEATURE_GROUPS = 16,
    FEATURE_OWNED = 32,
    FEATURE_ALL = 63
};

/* Each scenario has each symbol with a chance of `percent`, and then 1 to `most_copies` of it. */
void generate_random(case_t *c, dice_t *dice, uint32_t symbol_count, uint32_t scenario_count,
                     uint32_t percent, uint32_t most_copies);

/* Sets of one size, where no large scenario gives an easy bound. */
void generate_even(case_t *c, dice_t *dice, uint32_t symbol_count, uint32_t scenario_count,
                   uint32_t size);

/* Sparse or dense sets that are small enough for brute_optimum, at times with twins. */
void generate_sets(case_t *c, dice_t *dice, uint32_t most_symbols, uint32_t most_scenarios);

/* A case with these features that brute_optimum settles at once. */
void generate_tiny(case_t *c, dice_t *dice, unsigned features);

/* Gives a case random sides and rules, which never contradict each other. */
void generate_rules(case_t *c, dice_t *dice, unsigned features);

/* Gives a case up to so many kinds of tile to fill, of mixed sizes and heedless of the rules. */
void generate_fillable(case_t *c, dice_t *dice, uint32_t most_kinds, uint32_t most_copies);

/* Gives the scenarios weights of one scale, small or huge, and some of them 0. */
void generate_weights(case_t *c, dice_t *dice);

/* Appends random kinds with 1 to `most_sides` symbols, heedless of the rules. */
void generate_tiles(case_tiles_t *tiles, dice_t *dice, uint32_t symbol_count, uint32_t kind_count,
                    uint32_t most_sides);

/* The numbers from `first` to `last`, padded with zeros to `width`, on cubes. Symbol i is digit i.
 */
void generate_numbers(case_t *c, uint32_t first, uint32_t last, uint32_t width);

/* The symbols are the edges among four points, and the parts are the triangles. Any two triangles
 * share an edge, so it takes 5 tiles; but half of each of the four makes 2 parts, so no linear
 * program proves more than 4. */
void generate_triangles(case_t *c);

/* The same problem, with the symbols renamed and the scenarios reordered and some repeated. */
void generate_disguise(case_t *disguised, dice_t *dice, const case_t *c);

#endif
