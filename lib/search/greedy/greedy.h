/* A first answer for any problem, in time linear in its size. */
#ifndef MFT_SEARCH_GREEDY_GREEDY_H
#define MFT_SEARCH_GREEDY_GREEDY_H

#include "model/board.h"

/* The scenarios must imply all of the problem's. */
void mft_paint_greedily(task_t *task, board_t *board, const scenarios_t *scenarios);

#endif
