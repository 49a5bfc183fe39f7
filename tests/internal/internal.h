/* Tests of single modules. Through the public API the quickest method hides the others' faults. */
#ifndef TESTS_INTERNAL_H
#define TESTS_INTERNAL_H

#include "parts/cover.h"
#include "parts/parts.h"
#include "support/brute.h"
#include "support/generate.h"
#include "support/planted.h"

#include <check.h>

typedef struct {
    uint64_t tiles;
    uint64_t bound;
    mft_reason_t reason;
} outcome_t;

/* Runs a job as a method, on a lane of its own. It must not end in an error. */
void run_on_lane(struct run *run, job_fn *job, void *argument);

/* Runs one method on a lane, as a job on a fresh board. A `known` bound is there from the start. */
outcome_t run_alone(const case_t *c, job_fn *method, uint64_t known);

/* The same for an instance of any size, which it frees. */
outcome_t run_alone_on(mft_instance_t *instance, job_fn *method, uint64_t known);

/* The reduced cover over the problem's types. */
cover_t cover_over(task_t *task, const types_t *types);

/* Even-sized scenarios in which the first few symbols often come twice. */
void generate_mixed(case_t *c, dice_t *dice, uint32_t symbol_count, uint32_t scenario_count);

void add_method_tests(TCase *topic);
void add_search_tests(TCase *topic);
void add_lone_tests(TCase *topic);
void add_side_tests(TCase *topic);
void add_budget_tests(TCase *topic);
void add_core_count_tests(TCase *topic);
void add_piece_tests(TCase *topic);

#endif
