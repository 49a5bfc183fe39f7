/* Repaints and swaps sides of single tiles until no scenario is short. The claims on the sides rate
 * a move against all scenarios at once, so it can choose among thousands. */
#ifndef MFT_SEARCH_SIDES_MOVES_H
#define MFT_SEARCH_SIDES_MOVES_H

#include "base/kernels.h"
#include "base/pick.h"
#include "model/layouts.h"

typedef struct {
    task_t *task;
    const problem_t *problem;
    kernels_t kernels;
    layouts_t layouts;
    uint64_t missing; /* the copies without a tile, over all scenarios */
    singles_t singles;
    pick_set_t live;      /* the sides that may be painted */
    pick_set_t removable; /* those of the new tiles that are left, or if the problem counts sides
                             those that are to spare */
    uint64_t cost;        /* that it tries for */
    uint64_t painted;     /* if the problem counts sides */
    int32_t *conflicts;   /* by side: the scenarios in which it is both needed and blocked */
    uint32_t *conflicted; /* the sides that have some */
    uint32_t conflicted_count;
    uint64_t *tabu; /* by side: the step until which it stays as it is */
    uint64_t step;
    uint64_t moved_at; /* the step at which the missing copies last changed */
    uint64_t cooling_start;
    uint64_t cooling_length;
    claims_t *probe;
    uint32_t *kept;     /* by side: its symbol when no scenario was last short */
    pick_set_t changed; /* the sides painted since */
    uint64_t kept_cost;
} side_search_t;

/* Starts from tiles that keep to the rules and form every scenario. */
side_search_t mft_side_search_new(task_t *task, const problem_t *problem, const tiles_t *tiles);

/* The last tiles that formed every scenario. */
tiles_t mft_side_search_tiles(const side_search_t *search);

/* Takes away a removable tile, or side, that is missed little. No scenario may be short. */
void mft_side_search_remove(side_search_t *search);

/* Tries one move. Some scenario must be short. */
void mft_side_search_step(side_search_t *search);

#endif
