/* The parts of a proof that no method writes: its frame, the headings of pieces, and counting. */
#ifndef MFT_PROOF_PROOF_H
#define MFT_PROOF_PROOF_H

#include "model/witness.h"
#include "parts/core.h"

/* Starts a piece with the problem's symbols, or with those of its core unless that is NULL. */
void mft_begin_piece(task_t *task, witness_t *witness, const names_t *names,
                     const problem_t *problem, const core_t *core);

/* The best of the arguments of mft_bound_by_counting, for a piece that has been begun. */
void mft_witness_counting(task_t *task, witness_t *witness, const problem_t *problem);

/* Unwinds with MFT_ERROR_WRITE if the callback fails. */
void mft_write_proof(task_t *task, const witness_t *witnesses, uint32_t count, uint32_t sides,
                     uint64_t bound, mft_write_fn write, void *user);

#endif
