/* Repaints and swaps sides of single tiles until no scenario is short. The claims on the sides rate
 * a move against all scenarios at once, so it can choose among thousands. */
#ifndef MFT_SEARCH_SIDES_MOVES_H
#define MFT_SEARCH_SIDES_MOVES_H

#include "base/kernels.h"
#include "base/pick.h"
#include "model/layouts.h"

/* The sides of new tile t are numbered from t * problem->sides; those of owned tiles follow. */
typedef struct {
    task_t *task;
    const problem_t *problem;
    kernels_t kernels;
    layouts_t layouts;
    uint64_t missing;     /* the copies without a tile, over all scenarios */
    uint32_t free_count;  /* the sides of new tiles, those taken away included */
    pick_set_t live;      /* the sides of the new tiles that are left */
    int32_t *conflicts;   /* by side: the scenarios in which it is both needed and blocked */
    uint32_t *conflicted; /* the sides that have some */
    uint32_t conflicted_count;
    uint64_t *tabu; /* by side: the step until which it stays as it is */
    uint64_t step;
    uint64_t moved_at; /* the step at which the missing copies last changed */
    uint64_t cooling_start;
    uint64_t cooling_length;
    claims_t *probe;
    uint32_t *kept;      /* by side: its symbol when no scenario was last short */
    pick_set_t changed;  /* the sides painted since */
    uint32_t kept_count; /* of tiles */
} side_search_t;

/* Starts from tiles that keep to the rules and form every scenario. */
side_search_t mft_side_search_new(task_t *task, const problem_t *problem, const tiles_t *tiles);

static inline uint32_t tiles_left(const side_search_t *search)
{
    return search->live.count / search->problem->sides;
}

/* The last tiles that formed every scenario. */
tiles_t mft_side_search_tiles(const side_search_t *search);

/* Takes away a tile that is missed little. No scenario may be short. */
void mft_side_search_remove_tile(side_search_t *search);

/* Tries one move. Some scenario must be short. */
void mft_side_search_step(side_search_t *search);

#endif
