/* Collects the library's proofs, and has the checker test them against a case. */
#ifndef TESTS_PROOFS_H
#define TESTS_PROOFS_H

#include "checker/checker.h"
#include "support/case.h"

/* It has a fixed size, so that writing to it allocates nothing. */
typedef struct {
    size_t size;
    char text[1 << 18];
} proof_t;

/* Solves with these options append to the proof, which the caller frees. */
proof_t *proof_attach(mft_options_t *options);

proof_verdict_t proof_check(const case_t *c, const char *text, size_t size);

/* What is wrong with the proof that came with the solution, or NULL. Empties the proof. */
const char *proof_fault(const case_t *c, const mft_solution_t *solution, proof_t *proof);

#endif
