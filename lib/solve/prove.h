/* Writes a proof of a solve's bound. */
#ifndef MFT_SOLVE_PROVE_H
#define MFT_SOLVE_PROVE_H

#include "solve/solve.h"

typedef struct {
    const result_t *result; /* without boards, only counting is tried */
    const names_t *names;
    uint64_t most;   /* the bound to claim, if it can be proved */
    uint64_t effort; /* of work for each method */
    mft_write_fn write;
    void *user;
    uint64_t proved; /* what the proof claims */
} prover_t;

/* Begins a run that has the limits of the solve once more, and goes on with its progress. */
void mft_proof_run_begin(run_t *run, const run_t *solve);

mft_error_t mft_prove(run_t *run, prover_t *prover);

#endif
