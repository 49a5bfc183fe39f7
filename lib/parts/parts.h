/* The two-sided problem as a packing. A part is a set of symbols that no scenario holds whole, and
 * any tree on it makes tiles: so tiles = symbols - parts (Theorem 1 and Lemma 4). */
#ifndef MFT_PARTS_PARTS_H
#define MFT_PARTS_PARTS_H

#include "model/board.h"

/* Symbols that occur in the same scenarios are twins, and make one type. */
typedef struct {
    lists_t members;       /* by type: its symbols */
    uint32_t *type_of;     /* by symbol; NONE if it is unused */
    scenarios_t scenarios; /* over types, each once */
} types_t;

types_t mft_types_of(task_t *task, const problem_t *problem);

/* Each batch lists the types of a part, and says how many such parts there are. */
typedef batches_t packing_t;

/* Disjoint parts, of symbols. */
typedef struct {
    uint32_t count;
    uint32_t *part_of; /* by symbol; NONE for one that is in no part */
} parts_t;

parts_t mft_parts_of_packing(task_t *task, const problem_t *problem, const types_t *types,
                             const packing_t *packing);

/* The trees among the board's best tiles, of which there are at least symbols - tiles. */
parts_t mft_parts_of_board(task_t *task, board_t *board);

/* Offers a star on each part of a plain problem. Symbols in no part join one. */
void mft_offer_parts_or_unwind(task_t *task, board_t *board, const parts_t *parts);
void mft_offer_packing_or_unwind(task_t *task, board_t *board, const types_t *types,
                                 const packing_t *packing);

/* Tiles with at most two sides form a graph, in which a tree must be a part. So a limit on parts
 * bounds the tiles also with multisets, apart and owned tiles. */
static inline bool parts_can_bound(const problem_t *problem)
{
    return problem->sides <= 2;
}

/* The parts that the board's best tiles show to exist, and the most that its bound leaves open. */
uint64_t mft_parts_reached(const board_t *board);
uint64_t mft_parts_allowed(const board_t *board);

/* Records that there are at most `most` disjoint parts. */
void mft_bound_parts_or_unwind(task_t *task, board_t *board, uint64_t most, mft_reason_t reason,
                               uint64_t figure);

/* For a board with a witness: each gives it a rule that limits the parts. */

/* No part has fewer than `smallest` symbols. */
void mft_witness_smallest(task_t *task, board_t *board, uint32_t smallest);

/* No part weighs less than `least`. Weights are by type. If they allow for more parts than `most`,
 * a search must have ruled that out. */
void mft_witness_weights(task_t *task, board_t *board, const types_t *types, const double *weights,
                         double least, uint64_t most);

/* `barrier` is by symbol: the set of Tutte and Berge for a maximum matching. */
void mft_witness_matching(task_t *task, board_t *board, const bool *barrier, uint64_t most);

#endif
