#include "api/workloads.h"

#include "api/common.h"
#include "api/faults.h"

enum { RULES = FEATURE_SAME | FEATURE_APART | FEATURE_OWNED, MILLION = 1000000 };

typedef struct {
    const char *name;
    mft_algorithm_t algorithm;
    uint32_t symbols, scenarios, percent, copies; /* With no symbols: days of a month on cubes. */
    unsigned features;
    uint32_t millions_of_steps;
} recipe_t;

static const recipe_t recipes[] = {
    {"approx", MFT_ALGORITHM_APPROX, 40, 40, 30, 1, 0, 100},
    {"dp", MFT_ALGORITHM_DP, 14, 40, 50, 1, 0, 100},
    {"scenario-ilp", MFT_ALGORITHM_SCENARIO_ILP, 30, 5, 60, 1, 0, 100},
    {"multiset-ilp", MFT_ALGORITHM_MULTISET_ILP, 7, 30, 40, 4, 0, 100},
    {"multiset-ilp with rules", MFT_ALGORITHM_MULTISET_ILP, 9, 20, 30, 3, RULES | FEATURE_GROUPS,
     100},
    {"sparse sets", MFT_ALGORITHM_AUTO, 60, 40, 20, 1, 0, 100},
    {"few dense sets", MFT_ALGORITHM_AUTO, 16, 60, 50, 1, 0, 100},
    {"dense sets", MFT_ALGORITHM_AUTO, 44, 100, 50, 1, 0, 60},
    {"few scenarios", MFT_ALGORITHM_AUTO, 64, 12, 60, 1, 0, 60},
    {"words", MFT_ALGORITHM_AUTO, 12, 60, 20, 3, 0, 60},
    {"roster", MFT_ALGORITHM_AUTO, 9, 80, 55, 40, 0, 60},
    {"roster with rules", MFT_ALGORITHM_AUTO, 10, 60, 40, 20, RULES, 60},
    {"every feature", MFT_ALGORITHM_AUTO, 14, 60, 30, 2, FEATURE_ALL, 60},
    {"sets with more sides", MFT_ALGORITHM_AUTO, 12, 80, 25, 1, FEATURE_SIDES, 60},
    {"days on cubes", MFT_ALGORITHM_AUTO, 0, 0, 0, 0, 0, 100},
};

_Static_assert(COUNT_OF(recipes) == WORKLOAD_COUNT, "each workload has a recipe");

workload_t *workload_new(int index)
{
    const recipe_t *recipe = &recipes[index];
    workload_t *workload = must_allocate(1, sizeof *workload);
    describe("%s", recipe->name);
    dice_t dice = {1};
    if (recipe->symbols)
        generate_random(&workload->c, &dice, recipe->symbols, recipe->scenarios, recipe->percent,
                        recipe->copies);
    else
        generate_numbers(&workload->c, 1, 31, 2);
    generate_rules(&workload->c, &dice, recipe->features);
    workload->name = recipe->name;
    workload->algorithm = recipe->algorithm;
    workload->work_limit = (uint64_t)recipe->millions_of_steps * MILLION;
    workload->instance = case_build(&workload->c);
    workload->options = judge_options(recipe->algorithm);
    must(mft_options_set_work_limit(workload->options, workload->work_limit));

    faults_clear();
    REQUIRE_EQ(mft_solve(workload->instance, workload->options, &workload->reference), MFT_OK);
    workload->allocation_count = faults_call_count(CALL_ALLOCATE);
    workload->thread_count = faults_call_count(CALL_THREAD);
    workload->glpk_call_count = faults_call_count(CALL_GLPK);
    REQUIRE_NO_FAULT(judge_solution_fault(&workload->c, workload->reference));
    faults_clear();
    return workload;
}

void workload_free(workload_t *workload)
{
    mft_solution_free(workload->reference);
    mft_options_free(workload->options);
    mft_instance_free(workload->instance);
    free(workload);
}

mft_error_t workload_solve(const workload_t *workload, mft_stop_t *stop, uint64_t *work)
{
    int64_t live_blocks = faults_live_blocks();
    int64_t live_threads = faults_live_threads();
    mft_solution_t *solution = workload->reference;
    mft_error_t error = mft_solve(workload->instance, workload->options, &solution);
    REQUIRE_EQ(faults_live_threads(), live_threads);
    faults_clear();
    REQUIRE_EQ(solution != NULL, error == MFT_OK);
    if (solution) {
        REQUIRE_NO_FAULT(judge_solution_fault(&workload->c, solution));
        REQUIRE(mft_solution_lower_bound(solution) <= mft_solution_tile_count(workload->reference));
        REQUIRE(mft_solution_lower_bound(workload->reference) <= mft_solution_tile_count(solution));
    }
    *stop = mft_solution_stop(solution);
    if (work)
        *work = mft_solution_work(solution);
    mft_solution_free(solution);
    REQUIRE_EQ(faults_live_blocks(), live_blocks);
    faults_clear();
    return error;
}

uint64_t workload_sweep_size(const workload_t *workload)
{
    if (getenv("MFT_TEST_THOROUGH"))
        return UINT32_MAX;
    uint64_t cost = mft_solution_work(workload->reference) / 2 + MILLION / 5;
    return rounds(200 * MILLION) / cost + 2;
}

uint64_t workload_stride(const workload_t *workload, uint64_t point_count)
{
    return point_count / workload_sweep_size(workload) + 1;
}

void generate_endless(case_t *c)
{
    dice_t dice = {1};
    generate_random(c, &dice, 64, 256, 25, 1);
    c->sides = 3;
}
