/* Algorithm A: a maximum matching of pairs that never occur together, then triples greedily. */
#ifndef MFT_APPROX_APPROX_H
#define MFT_APPROX_APPROX_H

#include "parts/parts.h"

/* For plain problems. Offers the tiles, and gives the matching bound. */
void mft_approximate(task_t *task, board_t *board, const types_t *types);

#endif
