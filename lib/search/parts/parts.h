/* Searches a plain problem for many disjoint parts, and offers their tiles to the board. */
#ifndef MFT_SEARCH_PARTS_PARTS_H
#define MFT_SEARCH_PARTS_PARTS_H

#include "parts/cover.h"
#include "parts/parts.h"

/* Builds parts greedily over types, many of a kind at
 * once. */
void mft_pack_greedily(task_t *task, board_t *board, const types_t *types, const cover_t *cover);

/* Adds parts to the board's best by local search, until `effort` is spent. */
void mft_search_parts(task_t *task, board_t *board, const scenarios_t *scenarios, uint64_t effort);

/* The same for ever, where the scenarios lack few of many symbols. */
bool mft_sparse_search_suits(const problem_t *problem, const scenarios_t *scenarios);
void mft_search_sparse_parts(task_t *task, board_t *board, const scenarios_t *scenarios);

#endif
