/* Bounds on more symbols than a word has bits must meet an optimum that is known by design. */
#include "api/common.h"
#include "api/topics.h"
#include "support/planted.h"

static const struct {
    uint32_t counts[PLANTED_SIZES];
    const char *method;
} plans[] = {
    {{0, 0, 10, 40, 0, 0}, "approx"},
    {{0, 0, 0, 0, 33, 0}, "smallest-part"},
    {{0, 0, 0, 14, 0, 6}, "packing-lp"},
    {{0, 0, 5, 20, 16, 0}, "packing-lp"},
};

START_TEST(the_bound_meets_the_planted_packing)
{
    dice_t dice = dice_for((uint64_t)_i);
    mft_instance_t *instance = plant_weighted_parts(&dice, plans[_i].counts);
    uint64_t optimum = 0;
    for (uint32_t size = 2; size < PLANTED_SIZES; size++)
        optimum += (size - 1ULL) * plans[_i].counts[size];
    REQUIRE(mft_instance_symbol_count(instance) > 64);
    mft_options_t *options = judge_options(MFT_ALGORITHM_AUTO);
    mft_solution_t *solution;
    must(mft_solve(instance, options, &solution));
    REQUIRE_EQ(mft_solution_lower_bound(solution), optimum);
    REQUIRE_EQ(mft_solution_tile_count(solution), optimum);
    REQUIRE(mft_solution_method_bound_gain(solution, method_named(solution, plans[_i].method)));
    mft_solution_free(solution);
    mft_options_free(options);
    mft_instance_free(instance);
}
END_TEST

void add_planted_tests(TCase *topic)
{
    tcase_add_loop_test(topic, the_bound_meets_the_planted_packing, 0, COUNT_OF(plans));
}
