/* A family of sets of any size, for two-sided tiles with no rules. Symbol i is named "<i>". */
#ifndef TESTS_FAMILY_H
#define TESTS_FAMILY_H

#include <mft.h>

typedef struct {
    uint32_t symbol_count;
    uint32_t scenario_count;
    uint64_t entry_count;
    uint64_t *starts;
    uint32_t *ids;
} family_t;

/* With room for `most_entries` symbols in all scenarios together. */
family_t family_new(uint32_t symbol_count, uint64_t most_entries);
void family_free(family_t *family);

/* Puts a symbol into the scenario in the making; family_close ends that scenario. */
void family_put(family_t *family, uint32_t symbol);
void family_close(family_t *family);

mft_instance_t *family_build(const family_t *family);

/* Solves, and checks the tiles by Theorem 1. The caller frees the solution. */
mft_solution_t *family_solve(const family_t *family, mft_algorithm_t algorithm);

/* The algorithm must do as well as it promises. */
void family_require_optimum(const family_t *family, mft_algorithm_t algorithm, uint64_t optimum);

#endif
