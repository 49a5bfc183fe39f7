/* The end game of a packing whose LP bound is nearly met.
 *
 * Let every part weigh at least 1. Then k parts fit only if their weight above 1, and that of the
 * symbols left over, is at most the total weight less k. When that slack is small few parts
 * qualify, and a search among them is an exact cover problem. */
#ifndef MFT_ILP_PACKING_FITTING_H
#define MFT_ILP_PACKING_FITTING_H

#include "parts/cover.h"
#include "parts/parts.h"

enum { FITTING_MAX_SIZE = 7 };

/* Finds or refutes as many parts as the board allows, for as long as the parts that qualify can be
 * listed. Each type must be one symbol. If larger parts qualify too, it tries only those up to
 * `usual_size`, and can then refute nothing. */
void mft_fit_parts(task_t *task, board_t *board, const types_t *types, const cover_t *cover,
                   const double *weights, uint32_t usual_size, uint64_t effort);

#endif
