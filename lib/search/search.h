/* Ways to find good tiles without proof. Each offers what it finds to the board. */
#ifndef MFT_SEARCH_SEARCH_H
#define MFT_SEARCH_SEARCH_H

#include "model/cover.h"
#include "model/parts.h"

/* Where parts make tiles, as for the next. Builds parts greedily over types, many of a kind at
 * once. */
void mft_pack_greedily(task_t *task, board_t *board, const types_t *types, const cover_t *cover);

/* Adds parts to the board's best by local search, until `budget` is spent. */
void mft_search_parts(task_t *task, board_t *board, const scenarios_t *scenarios, uint64_t budget);

/* For two sides and few second copies. Looks for ever more trees that each save a tile, until the
 * bound allows no more. */
bool mft_forest_suits(const board_t *board, const scenarios_t *scenarios);
void mft_search_forest(task_t *task, board_t *board, const scenarios_t *scenarios);

/* For any problem: local search on the sides of a fixed number of tiles. The scenarios must imply
 * all of the problem's. */
typedef struct painter painter_t;
painter_t *mft_painter_new(task_t *task, board_t *board, const scenarios_t *scenarios);

/* Tries for the lower bound from scratch, and then takes tiles off the board's best, until `budget`
 * is spent. */
void mft_search_tiles(painter_t *painter, uint64_t budget);

/* Tries to repair a sketch that falls a little short, at ever higher counts from the lower bound.
 */
void mft_polish_tiles(painter_t *painter, const tiles_t *sketch, uint64_t budget);

#endif
