/* Solves that together reach every method, for the tests that interrupt or disturb a solve. */
#ifndef TESTS_WORKLOADS_H
#define TESTS_WORKLOADS_H

#include "support/proofs.h"

/* The first ask for the fewest tiles, and the others have a budget. */
enum { WORKLOAD_COUNT = 27, WORKLOAD_COUNT_WITH_BUDGETS = 35 };

typedef struct {
    const char *name;
    mft_algorithm_t algorithm;
    uint64_t budget; /* 0 for none */
    case_t c;
    mft_instance_t *instance;
    mft_options_t *options;
    proof_t *proof; /* NULL if it writes none */

    /* Of an undisturbed solve with one thread. */
    mft_solution_t *reference;
    uint64_t allocation_count;
    uint64_t thread_count;
    uint64_t glpk_call_count;
    uint64_t integer_search_count;
} workload_t;

workload_t *workload_new(int index);
workload_t *workload_new_with_proof(int index);
void workload_free(workload_t *workload);

/* Solves with the options as they now are, and then clears all faults. Nothing may leak, and a
 * solution must be valid. Gives its stop and, unless `work` is NULL, its work. */
mft_error_t workload_solve(const workload_t *workload, mft_stop_t *stop, uint64_t *work);

/* How many points a sweep may try before it takes too long. */
uint64_t workload_sweep_size(const workload_t *workload);

/* The step with which such a sweep passes over `point_count` points. */
uint64_t workload_stride(const workload_t *workload, uint64_t point_count);

/* A case that auto does not settle in any time that a test has. */
void generate_endless(case_t *c);

#endif
