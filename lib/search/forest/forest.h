/* Searches for forests of two-sided tiles, and offers them to the board. */
#ifndef MFT_SEARCH_FOREST_FOREST_H
#define MFT_SEARCH_FOREST_FOREST_H

#include "parts/parts.h"

/* For two sides and few second copies. Looks for ever more trees that each save a tile, until the
 * bound allows no more. */
bool mft_forest_suits(const board_t *board, const scenarios_t *scenarios);
void mft_search_forest(task_t *task, board_t *board, const scenarios_t *scenarios);

#endif
