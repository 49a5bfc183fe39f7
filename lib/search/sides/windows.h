/* Cuts tiles into windows that can be improved one by one. Each scenario is laid out once, and a
 * window must go on showing what its tiles show in it. Whatever does so fits back in. */
#ifndef MFT_SEARCH_SIDES_WINDOWS_H
#define MFT_SEARCH_SIDES_WINDOWS_H

#include "model/problem.h"

typedef struct {
    problem_t
        problem; /* with symbols of its own, whose `origin` is in the whole; no tile is owned */
    tiles_t tiles;
} tile_window_t;

/* Windows of about `size` tiles each, and their number. The tiles must form every scenario. */
tile_window_t *mft_cut_windows(task_t *task, const problem_t *whole, const tiles_t *tiles,
                               uint64_t size, uint32_t *count);

/* The tiles of all the windows, with the symbols of the whole. */
tiles_t mft_join_windows(task_t *task, const tile_window_t *windows, uint32_t count);

#endif
