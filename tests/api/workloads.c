#include "api/workloads.h"

#include "api/common.h"
#include "api/faults.h"

enum { RULES = FEATURE_SAME | FEATURE_APART | FEATURE_OWNED, MILLION = 1000000 };

/* Beside the features of a case. */
enum { FILL = FEATURE_ALL + 1, FEWEST_SIDES = 2 * FILL };

/* Enough for auto to get well past its first phase, which runs on the calling thread. */
enum { WORK_LIMIT = 20 * MILLION };

typedef struct {
    const char *name;
    mft_algorithm_t algorithm;
    uint32_t
        symbols; /* 0 for a fixed case: the days of a month on cubes, or for an ILP the triangles */
    uint32_t scenarios;
    uint32_t size;
    uint32_t most_copies;
    uint32_t symbols_with_copies;
    unsigned features;
} recipe_t;

static const recipe_t recipes[] = {
    {"approx", MFT_ALGORITHM_APPROX, 40, 40, 12, 1, 0, 0},
    {"dp", MFT_ALGORITHM_DP, 14, 40, 7, 1, 0, 0},
    {"scenario-ilp", MFT_ALGORITHM_SCENARIO_ILP, 30, 5, 18, 1, 0, 0},
    {"multiset-ilp", MFT_ALGORITHM_MULTISET_ILP, 7, 30, 3, 2, 2, 0},
    {"multiset-ilp with rules", MFT_ALGORITHM_MULTISET_ILP, 9, 20, 3, 3, 9, RULES | FEATURE_GROUPS},
    {"multiset-ilp, branching", MFT_ALGORITHM_MULTISET_ILP, 0, 0, 0, 0, 0, 0},
    {"scenario-ilp, branching", MFT_ALGORITHM_SCENARIO_ILP, 0, 0, 0, 0, 0, 0},
    {"sparse sets", MFT_ALGORITHM_AUTO, 60, 40, 12, 1, 0, 0},
    {"small dense sets", MFT_ALGORITHM_AUTO, 16, 60, 8, 1, 0, 0},
    {"dense sets", MFT_ALGORITHM_AUTO, 44, 100, 22, 1, 0, 0},
    {"few scenarios", MFT_ALGORITHM_AUTO, 64, 20, 44, 1, 0, 0},
    {"words", MFT_ALGORITHM_AUTO, 12, 60, 3, 3, 12, 0},
    {"few copies", MFT_ALGORITHM_AUTO, 14, 60, 6, 2, 5, 0},
    {"a dozen symbols, few copies", MFT_ALGORITHM_AUTO, 12, 40, 5, 2, 4, 0},
    {"few symbols, few copies", MFT_ALGORITHM_AUTO, 9, 30, 4, 2, 5, 0},
    {"roster", MFT_ALGORITHM_AUTO, 12, 200, 7, 40, 12, 0},
    {"roster with rules", MFT_ALGORITHM_AUTO, 10, 100, 4, 20, 10, RULES},
    {"every feature", MFT_ALGORITHM_AUTO, 24, 200, 6, 2, 8, FEATURE_ALL},
    {"dense sets with rules", MFT_ALGORITHM_AUTO, 40, 100, 20, 1, 0, FEATURE_APART | FEATURE_OWNED},
    {"dense sets on more sides", MFT_ALGORITHM_AUTO, 30, 200, 9, 1, 0, FEATURE_SIDES},
    {"mid-sized sets", MFT_ALGORITHM_AUTO, 22, 100, 11, 1, 0, 0},
    {"sets that lack few", MFT_ALGORITHM_AUTO, 64, 60, 60, 1, 0, 0},
    {"days on cubes", MFT_ALGORITHM_AUTO, 0, 0, 0, 0, 0, 0},
    {"the fewest sides", MFT_ALGORITHM_AUTO, 12, 40, 4, 2, 4, FEATURE_SIDES | FEWEST_SIDES},
    {"staff to train", MFT_ALGORITHM_AUTO, 7, 60, 4, 60, 7, FILL},
    {"dense sets to fill", MFT_ALGORITHM_AUTO, 40, 100, 20, 1, 0, FILL},
    {"every feature to fill", MFT_ALGORITHM_AUTO, 24, 100, 6, 2, 8, FEATURE_ALL | FILL},
};

static const struct {
    recipe_t recipe;
    uint64_t budget;
} budget_recipes[] = {
    {{"a few cubes on a budget", MFT_ALGORITHM_AUTO, 20, 200, 3, 2, 3, FEATURE_SIDES}, 4},
    {{"words on a budget", MFT_ALGORITHM_AUTO, 20, 200, 5, 2, 5, 0}, 12},
    {{"a roster on a budget", MFT_ALGORITHM_AUTO, 10, 40, 4, 200, 10, 0}, 600},
    {{"a few weeks on a budget", MFT_ALGORITHM_AUTO, 5, 16, 3, 20, 5, 0}, 36},
    {{"every feature on a budget", MFT_ALGORITHM_AUTO, 64, 100, 3, 2, 8, FEATURE_ALL}, 14},
    {{"nearly all on a budget", MFT_ALGORITHM_AUTO, 44, 100, 22, 1, 0, 0}, 33},
    {{"words to fill on a budget", MFT_ALGORITHM_AUTO, 20, 100, 5, 2, 5, RULES | FILL}, 2},
    {{"staff to train on a budget", MFT_ALGORITHM_AUTO, 5, 16, 3, 20, 5, FILL}, 3},
};

_Static_assert(WORKLOAD_COUNT + COUNT_OF(budget_recipes) == WORKLOAD_COUNT_WITH_BUDGETS,
               "each workload has a recipe");
_Static_assert(COUNT_OF(recipes) == WORKLOAD_COUNT, "each workload has a recipe");

static void generate(case_t *c, const recipe_t *recipe)
{
    dice_t dice = {1};
    generate_even(c, &dice, recipe->symbols, recipe->scenarios, recipe->size);
    for (uint32_t scenario = 0; scenario < c->scenario_count; scenario++)
        for (uint32_t symbol = 0; symbol < recipe->symbols_with_copies; symbol++)
            c->copies[scenario][symbol] *= dice_between(&dice, 1, recipe->most_copies);
    generate_rules(c, &dice, recipe->features);
    for (uint32_t round = 0; round < 2 && recipe->features & FILL; round++)
        generate_fillable(c, &dice, 4, recipe->most_copies / 2 + 1);
}

static mft_error_t call(const workload_t *workload, mft_solution_t **solution)
{
    return workload->budget
               ? mft_solve_budget(workload->instance, workload->options, workload->budget, solution)
               : mft_solve(workload->instance, workload->options, solution);
}

/* Neither the solution nor the reference may refute the other's bound. */
static void require_valid(const workload_t *workload, const mft_solution_t *solution)
{
    const mft_solution_t *pair[] = {solution, workload->reference};
    REQUIRE_NO_FAULT(workload->budget
                         ? judge_budget_solution_fault(&workload->c, solution, workload->budget)
                         : judge_solution_fault(&workload->c, solution));
    if (workload->proof)
        REQUIRE_NO_FAULT(proof_fault(&workload->c, solution, workload->proof));
    for (int i = 0; i < 2; i++)
        if (workload->budget)
            REQUIRE(mft_solution_upper_bound(pair[i]) >= mft_solution_formed_weight(pair[!i]));
        else
            REQUIRE(mft_solution_lower_bound(pair[i]) <= mft_solution_tile_count(pair[!i]));
}

static workload_t *make(int index, bool with_proof)
{
    const bool has_budget = index >= WORKLOAD_COUNT;
    const recipe_t *recipe =
        has_budget ? &budget_recipes[index - WORKLOAD_COUNT].recipe : &recipes[index];
    workload_t *workload = must_allocate(1, sizeof *workload);
    workload->budget = has_budget ? budget_recipes[index - WORKLOAD_COUNT].budget : 0;
    describe("%s", recipe->name);
    if (recipe->symbols)
        generate(&workload->c, recipe);
    else if (recipe->algorithm == MFT_ALGORITHM_AUTO)
        generate_numbers(&workload->c, 1, 31, 2);
    else
        generate_triangles(&workload->c);
    if (has_budget && recipe->features)
        generate_weights(&workload->c, &(dice_t){1});
    workload->name = recipe->name;
    workload->algorithm = recipe->algorithm;
    workload->instance = case_build(&workload->c);
    workload->options = judge_options(recipe->algorithm);
    must(mft_options_set_work_limit(workload->options, WORK_LIMIT));
    must(mft_options_set_fewest_sides(workload->options, (recipe->features & FEWEST_SIDES) != 0));
    workload->proof = with_proof ? proof_attach(workload->options) : NULL;

    faults_clear();
    REQUIRE_EQ(call(workload, &workload->reference), MFT_OK);
    workload->allocation_count = faults_call_count(CALL_ALLOCATE);
    workload->thread_count = faults_call_count(CALL_THREAD);
    workload->glpk_call_count = faults_call_count(CALL_GLPK);
    workload->integer_search_count = faults_integer_searches();
    require_valid(workload, workload->reference);
    faults_clear();
    return workload;
}

workload_t *workload_new(int index)
{
    return make(index, false);
}

workload_t *workload_new_with_proof(int index)
{
    return make(index, true);
}

void workload_free(workload_t *workload)
{
    mft_solution_free(workload->reference);
    mft_options_free(workload->options);
    mft_instance_free(workload->instance);
    free(workload->proof);
    free(workload);
}

mft_error_t workload_solve(const workload_t *workload, mft_stop_t *stop, uint64_t *work)
{
    int64_t live_blocks = faults_live_blocks();
    int64_t live_threads = faults_live_threads();
    mft_solution_t *solution = workload->reference;
    if (workload->proof)
        workload->proof->size = 0;
    mft_error_t error = call(workload, &solution);
    REQUIRE_EQ(faults_live_threads(), live_threads);
    faults_clear();
    REQUIRE_EQ(solution != NULL, error == MFT_OK);
    if (solution)
        require_valid(workload, solution);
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
    return rounds(100 * MILLION) / cost + 2;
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
