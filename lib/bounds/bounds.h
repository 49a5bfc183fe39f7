/* Lower bounds that need no linear program. Each goes straight to the board. */
#ifndef MFT_BOUNDS_BOUNDS_H
#define MFT_BOUNDS_BOUNDS_H

#include "parts/cover.h"
#include "parts/parts.h"

/* Counts sides, symbols that are apart, and what owned tiles leave of a scenario. For any problem.
 */
void mft_bound_by_counting(task_t *task, board_t *board);

/* Writes the best of those arguments for a piece that has been begun. It needs no board. */
void mft_witness_counting(task_t *task, witness_t *witness, const problem_t *problem);

/* Rules out parts of ever larger size, until one is found or the effort is spent. No part is
 * below `*smallest`, on entry and on return. The cover is over types. */
void mft_bound_by_smallest_part(task_t *task, board_t *board, const cover_t *cover,
                                uint32_t *smallest, uint64_t effort);

/* If there were as many parts as a scenario lacks symbols, each would have exactly one of those.
 * Shows that there are fewer if no part does so for all such scenarios. Each type must be one
 * symbol. */
void mft_bound_by_tight_rows(task_t *task, board_t *board, const cover_t *cover, uint64_t effort);

/* Counts the sides that are needed if any few symbols occur together. For any problem. */
void mft_bound_by_spacing(task_t *task, board_t *board, const scenarios_t *reduced,
                          uint64_t effort);

enum { COMPONENTS_MAX_SYMBOLS = 16 };

/* For few symbols, where parts can bound. It also counts the tiles of components that are no trees.
 */
void mft_bound_by_components(task_t *task, board_t *board, const scenarios_t *scenarios);

#endif
