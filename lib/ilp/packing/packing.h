/* The linear program that packs parts. Both calls must run on a lane. */
#ifndef MFT_ILP_PACKING_PACKING_H
#define MFT_ILP_PACKING_PACKING_H

#include "parts/cover.h"
#include "parts/parts.h"

enum { PACKING_MAX_TYPES = 4096 };

/* The packing LP over parts of types, none of which is below `smallest`. It bounds a plain problem,
 * and goes on to solve it. */
void mft_solve_packing(task_t *task, board_t *board, const types_t *types, const cover_t *cover,
                       uint32_t smallest);

/* The same LP over parts that also allow for second copies. It only bounds, where parts can. */
void mft_bound_by_multiparts(task_t *task, board_t *board, const scenarios_t *reduced,
                             uint32_t smallest);

#endif
