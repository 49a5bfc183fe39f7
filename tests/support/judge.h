/* Judges the library's answers. Each _fault function says what is wrong, or returns NULL. */
#ifndef TESTS_JUDGE_H
#define TESTS_JUDGE_H

#include "support/case.h"

enum { ALGORITHM_COUNT = MFT_ALGORITHM_MULTISET_ILP + 1 };

/* Options with no time limit, so that a slow machine changes no result. */
mft_options_t *judge_options(mft_algorithm_t algorithm);

/* What holds for every solution, however it stopped: the tiles work and the figures agree. */
const char *judge_solution_fault(const case_t *c, const mft_solution_t *solution);

/* What holds for a solve that no limit stopped: it is proved optimal or, by approx, within 4/3. */
const char *judge_quality_fault(const mft_solution_t *solution, mft_algorithm_t algorithm,
                                uint64_t optimum);

/* Whether the case gives the algorithm cause to refuse it with this error. */
bool judge_may_refuse(const case_t *c, mft_algorithm_t algorithm, mft_error_t error);

/* Solves the case, built as `instance`, and judges the solution and its proof, or the refusal. */
const char *judge_algorithm_fault(const case_t *c, const mft_instance_t *instance,
                                  mft_algorithm_t algorithm, uint64_t optimum);

/* The same two on a budget of tiles. */
const char *judge_budget_solution_fault(const case_t *c, const mft_solution_t *solution,
                                        uint64_t budget);
const char *judge_budget_fault(const case_t *c, const mft_instance_t *instance, uint64_t budget,
                               uint64_t most);

#endif
