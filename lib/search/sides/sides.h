/* Searches the sides of single tiles against all scenarios at once, for any problem. */
#ifndef MFT_SEARCH_SIDES_SIDES_H
#define MFT_SEARCH_SIDES_SIDES_H

#include "model/board.h"

/* It moves single tiles, so it is for symbols that need at most so many on average. */
enum { SIDE_SEARCH_MEAN_COPIES = 32 };

/* Takes tiles off the board's best until `effort` is spent. The scenarios must imply all of the
 * problem's. Too many tiles are taken a window at a time, or left alone if some are fillable.
 * Copies are single tiles here, so large counts make it slow. */
void mft_search_sides(task_t *task, board_t *board, const scenarios_t *scenarios, uint64_t effort);

#endif
