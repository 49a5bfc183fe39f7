/* The two sides of --proof. */
#ifndef CLI_PROOF_H
#define CLI_PROOF_H

#include "commands/problem.h"

/* An mft_write_fn for a buffer_t. A file that cannot be written must not cost the answer. */
int32_t collect_proof(void *buffer, const char *bytes, uint64_t size);

/* Stores the proof, and says if it falls short of the solution's bound. */
status_t save_proof(const arguments_t *arguments, span_t proof, const mft_solution_t *solution);

/* STATUS_ANSWER if the proof holds for the problem and the sides of its tiles. If not, says why. */
status_t test_proof(const arguments_t *arguments, problem_t *problem, proof_verdict_t *verdict);

#endif
