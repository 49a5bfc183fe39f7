/* The most scenarios on a budget of tiles. */
#include "api/common.h"
#include "api/topics.h"

#include <string.h>

static mft_solution_t *solve_on(const case_t *c, const mft_options_t *options, uint64_t budget)
{
    mft_instance_t *instance = case_build(c);
    mft_solution_t *solution;
    REQUIRE_EQ(mft_solve_budget(instance, options, budget, &solution), MFT_OK);
    mft_instance_free(instance);
    REQUIRE_NO_FAULT(judge_budget_solution_fault(c, solution, budget));
    return solution;
}

static void require_most(const case_t *c, uint64_t budget, uint64_t most)
{
    mft_instance_t *instance = case_build(c);
    REQUIRE_NO_FAULT(judge_budget_fault(c, instance, budget, most));
    mft_instance_free(instance);
}

static mft_options_t *options_with_work(uint64_t work)
{
    mft_options_t *options = judge_options(MFT_ALGORITHM_AUTO);
    must(mft_options_set_work_limit(options, work));
    return options;
}

START_TEST(each_mix_of_features_agrees_with_brute_force)
{
    for (uint32_t seed = 0; seed < rounds(20) * (FEATURE_ALL + 1); seed++) {
        dice_t dice = dice_for(seed);
        case_t c;
        generate_tiny(&c, &dice, seed % (FEATURE_ALL + 1));
        if (dice_percent(&dice, 50))
            generate_weights(&c, &dice);
        const uint64_t budget = dice_below(&dice, 5);
        require_most(&c, budget, brute_most_weight(&c, budget));
    }
}
END_TEST

START_TEST(ten_symbols_on_a_few_tiles_are_proved)
{
    mft_options_t *options = judge_options(MFT_ALGORITHM_AUTO);
    for (uint32_t seed = 0; seed < rounds(8); seed++) {
        dice_t dice = dice_for(seed);
        case_t c;
        generate_random(&c, &dice, 10, 60, 20, 1 + seed % 2);
        c.sides = 2 + seed / 2 % 2;
        require_most(&c, 5 - c.sides, brute_most_weight(&c, 5 - c.sides));
        mft_solution_t *solution = solve_on(&c, options, 4);
        REQUIRE(mft_solution_is_optimal(solution));
        mft_solution_free(solution);
    }
    mft_options_free(options);
}
END_TEST

START_TEST(three_cubes_form_eleven_months)
{
    case_t c;
    spell_case(&c, "jan feb mar apr may jun jul aug sep oct nov dec");
    c.sides = 6;
    require_most(&c, 3, 11);
    require_most(&c, 4, 12);
}
END_TEST

START_TEST(weights_and_repeats_decide_what_is_formed)
{
    case_t c;
    spell_case(&c, "ab ab ab cd ce de");
    c.sides = 1;
    require_most(&c, 2, 3);
    require_most(&c, 4, 4);
    c.has_weights = true;
    memcpy(c.weights, (uint64_t[]){1, 1, 1, 0, 2, 4}, 6 * sizeof *c.weights);
    require_most(&c, 2, 4);
    require_most(&c, 3, 6);
}
END_TEST

START_TEST(huge_counts_are_not_expanded)
{
    case_t c;
    spell_case(&c, "ab cd ac abc");
    for (uint32_t scenario = 0; scenario < c.scenario_count; scenario++)
        for (uint32_t symbol = 0; symbol < c.symbol_count; symbol++)
            c.copies[scenario][symbol] *= 1000000000;
    require_most(&c, 1999999999, 0);
    require_most(&c, 2000000000, 3);
    require_most(&c, MFT_MAX_TILES, 4);
}
END_TEST

START_TEST(a_spare_budget_is_not_spent)
{
    case_t c;
    spell_case(&c, "abde acdf bcef");
    mft_solution_t *solution = solve_on(&c, NULL, 100);
    REQUIRE_EQ(mft_solution_formed_weight(solution), 3);
    REQUIRE_EQ(mft_solution_tile_count(solution), 4);
    mft_solution_free(solution);
}
END_TEST

/* Too large for brute force, but the fewest tiles are known to form all, and one less not to. */
START_TEST(the_two_objectives_agree)
{
    mft_options_t *options = options_with_work(30000000);
    for (uint32_t seed = 0; seed < rounds(30); seed++) {
        dice_t dice = dice_for(seed);
        case_t c;
        generate_random(&c, &dice, 30, 25, 15, 1 + seed % 3 * 4);
        generate_rules(&c, &dice, dice_below(&dice, FEATURE_ALL + 1));
        mft_solution_t *fewest = solve_with(&c, options);
        mft_solution_t *on = solve_on(&c, options, mft_solution_tile_count(fewest));
        mft_solution_t *under = solve_on(&c, options, mft_solution_lower_bound(fewest) - 1);
        REQUIRE_EQ(mft_solution_upper_bound(on), c.scenario_count);
        REQUIRE(mft_solution_formed_weight(under) < c.scenario_count);
        REQUIRE(mft_solution_lower_bound(under) <= mft_solution_tile_count(fewest));
        mft_solution_free(fewest);
        mft_solution_free(on);
        mft_solution_free(under);
    }
    mft_options_free(options);
}
END_TEST

START_TEST(a_warm_start_is_kept_or_trimmed)
{
    case_t c;
    spell_case(&c, "ab cd ef abcd");
    mft_options_t *options = options_with_work(0);
    mft_tileset_t *start = spell_tiles("ac bd ef");
    must(mft_options_set_warm_start(options, start));
    for (uint64_t budget = 2; budget <= 3; budget++) {
        mft_solution_t *solution = solve_on(&c, options, budget);
        REQUIRE(mft_solution_formed_weight(solution) >= 2 * (budget - 2));
        REQUIRE_EQ(mft_solution_tile_count(solution), budget);
        mft_solution_free(solution);
    }
    mft_tileset_free(start);
    mft_options_free(options);
}
END_TEST

typedef struct {
    uint64_t formed;
    uint64_t bound;
} figures_t;

static int32_t follow(void *user, double seconds, uint64_t formed, uint64_t bound)
{
    figures_t *last = user;
    REQUIRE(seconds >= 0 && last->formed <= formed && formed <= bound && bound <= last->bound);
    *last = (figures_t){formed, bound};
    return 0;
}

START_TEST(progress_only_improves_and_one_thread_repeats)
{
    dice_t dice = dice_for(1);
    case_t c;
    generate_random(&c, &dice, 26, 250, 15, 2);
    c.sides = (uint32_t)_i;
    mft_options_t *options = options_with_work(40000000);
    mft_solution_t *first = solve_on(&c, options, 11);
    figures_t last = {0, UINT64_MAX};
    must(mft_options_set_progress(options, follow, &last));
    mft_solution_t *second = solve_on(&c, options, 11);
    REQUIRE_EQ(hash_solution(second), hash_solution(first));
    REQUIRE_EQ(last.formed, mft_solution_formed_weight(first));
    REQUIRE_EQ(last.bound, mft_solution_upper_bound(first));
    REQUIRE(mft_solution_method_answer_gain(first, method_named(first, "annealing")) > 0);
    last = (figures_t){0, UINT64_MAX};
    must(mft_options_set_threads(options, 4));
    mft_solution_free(solve_on(&c, options, 11));
    mft_solution_free(first);
    mft_solution_free(second);
    mft_options_free(options);
}
END_TEST

START_TEST(bad_weights_change_nothing_and_mft_solve_forms_all)
{
    case_t c;
    spell_case(&c, "ab cd ef");
    mft_instance_t *instance = case_build(&c);
    must(mft_instance_set_weights(instance, 0, (uint64_t[]){0, MFT_MAX_WEIGHT - 1}, 2));
    REQUIRE_EQ(mft_instance_set_weights(instance, 2, (uint64_t[]){2}, 1), MFT_ERROR_TOO_LARGE);
    REQUIRE_EQ(mft_instance_set_weights(instance, 0, (uint64_t[]){UINT64_MAX, 2}, 2),
               MFT_ERROR_TOO_LARGE);
    REQUIRE_EQ(mft_instance_set_weights(instance, 2, (uint64_t[]){1, 1}, 2), MFT_ERROR_RANGE);
    REQUIRE_EQ(mft_instance_set_weights(instance, UINT32_MAX, (uint64_t[]){1, 1}, 2),
               MFT_ERROR_RANGE);
    REQUIRE_EQ(mft_instance_set_weights(instance, 0, NULL, 1), MFT_ERROR_NULL);
    REQUIRE_EQ(mft_instance_add_scenario(instance, (const char *[]){"s0"}, NULL, 1),
               MFT_ERROR_TOO_LARGE);
    mft_solution_t *solution;
    must(mft_solve(instance, NULL, &solution));
    REQUIRE_NO_FAULT(judge_solution_fault(&c, solution));
    REQUIRE_EQ(mft_solution_formed_weight(solution), MFT_MAX_WEIGHT);
    REQUIRE(mft_solution_is_formed(solution, 0) && !mft_solution_is_formed(solution, 3));
    mft_solution_free(solution);
    mft_instance_free(instance);
}
END_TEST

START_TEST(options_of_the_other_objective_are_refused)
{
    case_t c;
    spell_case(&c, "ab cd");
    mft_instance_t *instance = case_build(&c);
    mft_options_t *options = judge_options(MFT_ALGORITHM_DP);
    mft_solution_t *solution;
    REQUIRE_EQ(mft_solve_budget(instance, options, 1, &solution), MFT_ERROR_RANGE);
    must(mft_options_set_algorithm(options, MFT_ALGORITHM_AUTO));
    must(mft_options_set_max_tiles(options, 1));
    REQUIRE_EQ(mft_solve_budget(instance, options, 1, &solution), MFT_ERROR_RANGE);
    REQUIRE_EQ(mft_solve_budget(instance, NULL, MFT_MAX_TILES + 1, &solution), MFT_ERROR_TOO_LARGE);
    REQUIRE(!solution);
    mft_options_free(options);
    mft_instance_free(instance);
}
END_TEST

/* The most weight of any choice of scenarios for which mft_solve needs no more than the budget. */
static uint64_t best_choice(const case_t *c, uint64_t budget)
{
    static case_t chosen;
    uint64_t most = 0;
    for (uint64_t choice = mask_of(c->scenario_count); choice-- > 1;) {
        chosen = *c;
        chosen.scenario_count = 0;
        chosen.has_weights = false;
        uint64_t weight = 0;
        for (uint32_t s = 0; s < c->scenario_count; s++)
            if (mask_has(choice, s)) {
                memcpy(case_add_scenario(&chosen, 0), c->copies[s], sizeof c->copies[s]);
                weight += case_weight(c, s);
            }
        if (weight <= most)
            continue;
        mft_solution_t *solution = solve_by(&chosen, MFT_ALGORITHM_AUTO);
        REQUIRE(mft_solution_is_optimal(solution));
        most = mft_solution_tile_count(solution) <= budget ? weight : most;
        mft_solution_free(solution);
    }
    return most;
}

static uint64_t most_of_the_tiles(const case_t *c, uint64_t percent)
{
    mft_solution_t *solution = solve_by(c, MFT_ALGORITHM_AUTO);
    const uint64_t tiles = mft_solution_tile_count(solution);
    mft_solution_free(solution);
    return tiles * percent / 100;
}

START_TEST(large_counts_agree_with_every_choice_of_scenarios)
{
    for (uint32_t seed = 0; seed < rounds(64); seed++) {
        dice_t dice = dice_for(seed);
        case_t c;
        generate_random(&c, &dice, 5, 7, 60, (uint32_t[]){30, 3000, 30, 3000, 500000000}[seed % 5]);
        generate_rules(&c, &dice, seed % (FEATURE_ALL + 1));
        if (seed % 3)
            generate_weights(&c, &dice);
        const uint64_t budget = most_of_the_tiles(&c, dice_between(&dice, 70, 99));
        require_most(&c, budget, best_choice(&c, budget));
    }
}
END_TEST

START_TEST(a_year_of_weeks_over_a_few_skills_is_proved)
{
    mft_options_t *options = options_with_work(4000000000);
    for (uint32_t seed = 0; seed < rounds(12); seed++) {
        dice_t dice = dice_for(seed);
        case_t c;
        generate_random(&c, &dice, 4 + seed % 4, 52, 66, 20);
        c.sides = 2 + seed % 3 / 2;
        mft_solution_t *solution =
            solve_on(&c, options, most_of_the_tiles(&c, dice_between(&dice, 65, 95)));
        REQUIRE(mft_solution_is_optimal(solution));
        mft_solution_free(solution);
    }
    mft_options_free(options);
}
END_TEST

void add_budget_tests(TCase *topic)
{
    tcase_add_test(topic, each_mix_of_features_agrees_with_brute_force);
    tcase_add_test(topic, ten_symbols_on_a_few_tiles_are_proved);
    tcase_add_test(topic, three_cubes_form_eleven_months);
    tcase_add_test(topic, weights_and_repeats_decide_what_is_formed);
    tcase_add_test(topic, huge_counts_are_not_expanded);
    tcase_add_test(topic, large_counts_agree_with_every_choice_of_scenarios);
    tcase_add_test(topic, a_year_of_weeks_over_a_few_skills_is_proved);
    tcase_add_test(topic, a_spare_budget_is_not_spent);
    tcase_add_test(topic, the_two_objectives_agree);
    tcase_add_test(topic, a_warm_start_is_kept_or_trimmed);
    tcase_add_loop_test(topic, progress_only_improves_and_one_thread_repeats, 2, 4);
    tcase_add_test(topic, bad_weights_change_nothing_and_mft_solve_forms_all);
    tcase_add_test(topic, options_of_the_other_objective_are_refused);
}
