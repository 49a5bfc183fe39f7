/* The parts of a proof that no method writes: its frame and the headings of pieces. */
#ifndef MFT_PROOF_PROOF_H
#define MFT_PROOF_PROOF_H

#include "model/witness.h"
#include "parts/core.h"

/* Starts a piece with the problem's symbols, or with those of its core unless that is NULL. */
void mft_begin_piece(task_t *task, witness_t *witness, const names_t *names,
                     const problem_t *problem, const core_t *core);

/* Unwinds with MFT_ERROR_WRITE if the callback fails. */
void mft_write_proof(task_t *task, const witness_t *witnesses, uint32_t count, uint32_t sides,
                     uint64_t bound, mft_write_fn write, void *user);

#endif
