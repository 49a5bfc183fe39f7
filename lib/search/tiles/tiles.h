/* Searches the sides of tiles against Hall rows, and offers what it finds to the board. */
#ifndef MFT_SEARCH_TILES_TILES_H
#define MFT_SEARCH_TILES_TILES_H

#include "model/board.h"

/* For any problem: local search on the sides of a fixed number of tiles. The scenarios must imply
 * all of the problem's. */
typedef struct tile_search tile_search_t;
tile_search_t *mft_tile_search_new(task_t *task, board_t *board, const scenarios_t *scenarios);

/* Tries for the lower bound from scratch, and then takes tiles off the board's best, until `effort`
 * is spent. */
void mft_search_tiles(tile_search_t *search, uint64_t effort);

/* Tries to make a sketch form every scenario at just this cost. True if it offered them. */
bool mft_mend_tiles(tile_search_t *search, const tiles_t *sketch, uint64_t cost, uint64_t effort);

/* Tries to repair a sketch that falls a little short, at ever higher counts from the lower bound.
 */
void mft_polish_tiles(tile_search_t *search, const tiles_t *sketch, uint64_t effort);

#endif
