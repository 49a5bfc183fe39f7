/* The linear program over symbols that have no side to spare. It must run on a lane. */
#ifndef MFT_ILP_LONE_LONE_H
#define MFT_ILP_LONE_LONE_H

#include "model/board.h"

enum { LONE_MAX_SYMBOLS = 2000 };

/* Bounds any problem. The scenarios must be some of its own, and have each symbol's peak. */
void mft_bound_by_lone_symbols(task_t *task, board_t *board, const scenarios_t *scenarios);

#endif
