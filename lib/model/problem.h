/* An instance as the methods see it: symbols that are the same have become one. */
#ifndef MFT_MODEL_PROBLEM_H
#define MFT_MODEL_PROBLEM_H

#include "model/instance.h"

/* Kinds of tile: the symbols on the sides of each, and its copies. A kind that ends in a tag is not
 * new: see fill.h. */
typedef batches_t tiles_t;

#define FIRST_TAG MFT_MAX_SYMBOLS

static inline bool is_tag(uint32_t item)
{
    return item >= FIRST_TAG && item != NONE;
}

typedef struct {
    uint32_t symbol_count; /* unused ones included: their peak is 0 */
    uint32_t used_count;
    uint32_t sides;
    scenarios_t scenarios;
    const uint32_t *peak; /* by symbol: its most copies in one scenario */
    uint64_t largest;     /* the most copies in one scenario */
    uint64_t peak_sum;
    tiles_t owned;           /* blank sides are NONE */
    uint32_t fillable_count; /* the last owned kinds, whose blanks may be painted */
    bool counts_sides;       /* there are no new tiles, and the cost is the sides painted */
    uint64_t owned_worth;    /* so many new tiles could do all that the owned ones do */
    lists_t apart_lists;     /* by symbol: the apart lists that name it, in rising order */
    uint32_t apart_count;
    const uint32_t *group; /* by symbol; NULL for one. Symbols in the same given groups make one */
    uint32_t group_count;
    const uint32_t *origin; /* by symbol: its id in the instance. NULL if they are equal */
} problem_t;

/* It may share memory with the instance. Scenarios keep their numbers. */
problem_t mft_problem_of(task_t *task, const mft_instance_t *instance);

/* A stand-in for when there is no time to merge and split: only its one-sided tiles and its largest
 * scenario are valid. It has no scenarios, and each peak allows for all symbols that are the same.
 */
problem_t mft_problem_outline(task_t *task, const mft_instance_t *instance);

/* Sets used_count, peak_sum and owned_worth from the rest. */
void mft_problem_sum_up(problem_t *problem);

/* A problem with these scenarios, and no owned tiles. It has the sides and the apart rules of
 * `rules`, whose symbols it must share; or, if that is NULL, two sides and no rule. */
problem_t mft_problem_from(task_t *task, scenarios_t scenarios, uint32_t symbol_count,
                           const problem_t *rules);

/* Splits a problem into its groups, which are independent unless an owned tile spans two or is
 * fillable. Returns one problem or more, and each symbol's problem and number there (NONE if it is
 * unused). */
typedef struct {
    problem_t *problems;
    uint32_t count;
    uint32_t *problem_of; /* both NULL if the one problem is the whole */
    uint32_t *number_of;
} split_t;
split_t mft_problem_split(task_t *task, const problem_t *whole);

/* Appends each tile, which must lie within one group, to those of its problem. */
void mft_split_tiles(task_t *task, const split_t *split, const tiles_t *tiles,
                     tiles_t *const *dealt);

/* May these two different symbols not share a tile? */
bool mft_are_apart(const problem_t *problem, uint32_t first, uint32_t second);

/* May a tile with these sides take the symbol too? Not if it has it already. NONE is blank, and a
 * tag stands for the sides of its owned kind. */
bool mft_fits_tile(const problem_t *problem, const uint32_t *sides, uint32_t count,
                   uint32_t symbol);

/* Finds two sides of a tile that must be apart. Blank and repeated sides do no harm. */
bool mft_find_clash(const problem_t *problem, const uint32_t *sides, uint32_t count,
                    uint32_t clash[2]);

static inline bool has_apart(const problem_t *problem)
{
    return problem->apart_count || problem->group;
}

static inline bool has_rules(const problem_t *problem)
{
    return has_apart(problem) || problem->owned.total || problem->fillable_count;
}

static inline bool has_only_sets(const problem_t *problem)
{
    return problem->peak_sum == problem->used_count;
}

/* With large counts, the set of all lacking symbols makes a better Hall row than the first one met.
 */
static inline bool has_large_counts(const problem_t *problem)
{
    return problem->peak_sum > 16ULL * problem->used_count;
}

/* The paper's problem, the only one for which tiles = symbols - parts (Lemma 4). */
static inline bool is_plain(const problem_t *problem)
{
    return problem->sides == 2 && has_only_sets(problem) && !has_rules(problem);
}

#endif
