/* Every algorithm against brute force, on seeded cases. */
#include "api/common.h"
#include "api/topics.h"

/* One search rests on Hall's theorem, the other on Lemma 4, and the check of tiles on neither. */
START_TEST(the_references_agree)
{
    for (uint32_t seed = 0; seed < rounds(2000); seed++) {
        dice_t dice = dice_for(seed);
        case_t c;
        case_tiles_t tiles;
        generate_sets(&c, &dice, 7, 12);
        REQUIRE_EQ(brute_by_tiles(&c, NULL), brute_by_parts(&c));
        generate_tiny(&c, &dice, seed % FEATURE_ALL + 1);
        if (brute_by_tiles(&c, &tiles) == 0)
            continue;
        REQUIRE(feasible(&c, &tiles));
        tiles.kinds[dice_below(&dice, tiles.kind_count)].count--;
        REQUIRE(!feasible(&c, &tiles));
    }
}
END_TEST

START_TEST(every_combination_of_features_matches_brute_force)
{
    for (uint32_t seed = 0; seed < rounds(24 * (FEATURE_ALL + 1)); seed++) {
        dice_t dice = dice_for(seed);
        case_t c;
        generate_tiny(&c, &dice, seed % (FEATURE_ALL + 1));
        require_optimum_by_all(&c, brute_optimum(&c));
    }
}
END_TEST

START_TEST(larger_sets_match_brute_force)
{
    static const struct {
        uint32_t symbols, scenarios, rounds;
    } sizes[ALGORITHM_COUNT] = {
        {13, 60, 300}, {12, 60, 600}, {13, 60, 300}, {12, 8, 100}, {8, 20, 100}};
    for (uint32_t seed = 0; seed < rounds(sizes[_i].rounds); seed++) {
        dice_t dice = dice_for(seed);
        case_t c;
        generate_sets(&c, &dice, sizes[_i].symbols, sizes[_i].scenarios);
        require_optimum(&c, _i, brute_optimum(&c));
    }
}
END_TEST

/* With many scenarios the cheap bounds seldom suffice, so these reach the exact methods. */
START_TEST(crowded_multisets_match_brute_force)
{
    for (uint32_t seed = 0; seed < rounds(2 * (FEATURE_ALL + 1)); seed++) {
        dice_t dice = dice_for(seed);
        case_t c;
        case_init(&c, 7);
        for (uint32_t left = dice_between(&dice, 10, 40); left; left--) {
            uint32_t *copies = case_add_scenario(&c, dice_subset(&dice, 7, 2));
            copies[dice_below(&dice, 7)]++;
        }
        generate_rules(&c, &dice, seed % (FEATURE_ALL + 1));
        require_optimum_by_all(&c, brute_optimum(&c));
    }
}
END_TEST

START_TEST(renaming_reordering_and_repeating_keep_the_optimum)
{
    for (uint32_t seed = 0; seed < rounds(500); seed++) {
        dice_t dice = dice_for(seed);
        case_t c;
        case_t disguised;
        generate_tiny(&c, &dice, seed % 2 ? 0 : dice_below(&dice, FEATURE_ALL + 1));
        generate_disguise(&disguised, &dice, &c);
        require_optimum_by_all(&disguised, brute_optimum(&c));
    }
}
END_TEST

/* Past the reach of brute force, the exact methods must still agree with each other. */
START_TEST(exact_methods_agree_on_twenty_symbols)
{
    for (uint32_t seed = 0; seed < rounds(60); seed++) {
        dice_t dice = dice_for(seed);
        case_t c;
        uint32_t scenario_count = seed % 4 ? dice_between(&dice, 10, 80) : 6;
        generate_even(&c, &dice, 20 + seed % 3, scenario_count, dice_between(&dice, 8, 15));
        mft_solution_t *solution = solve_by(&c, MFT_ALGORITHM_DP);
        uint64_t optimum = mft_solution_tile_count(solution);
        REQUIRE(mft_solution_is_optimal(solution));
        mft_solution_free(solution);
        require_optimum(&c, MFT_ALGORITHM_AUTO, optimum);
        require_optimum(&c, MFT_ALGORITHM_APPROX, optimum);
        if (c.scenario_count <= 8)
            require_optimum(&c, MFT_ALGORITHM_SCENARIO_ILP, optimum);
    }
}
END_TEST

/* Auto bounds multisets with few copies by their parts, and multiset-ilp by Hall's theorem. */
START_TEST(no_bound_on_nine_symbols_exceeds_a_known_tileset)
{
    for (uint32_t seed = 0; seed < rounds(24); seed++) {
        dice_t dice = dice_for(seed);
        case_t c;
        uint32_t scenario_count = dice_between(&dice, 15, 60);
        generate_even(&c, &dice, 9, scenario_count, dice_between(&dice, 3, 5));
        for (uint32_t scenario = 0; scenario < scenario_count; scenario++)
            c.copies[scenario][dice_below(&dice, 1 + seed % 3)] *= 2;
        generate_rules(&c, &dice, seed % 4 ? 0 : FEATURE_APART | FEATURE_OWNED);
        require_consistent_bounds(&c);
    }
}
END_TEST

/* It takes so many Hall rows that some are dropped again. */
START_TEST(exact_methods_agree_on_a_roster)
{
    dice_t dice = dice_for(1);
    case_t c;
    generate_even(&c, &dice, 20, 200, 12);
    for (uint32_t scenario = 0; scenario < c.scenario_count; scenario++)
        for (uint32_t symbol = 0; symbol < c.symbol_count; symbol++)
            c.copies[scenario][symbol] *= dice_between(&dice, 1, 300);
    mft_solution_t *solution = solve_by(&c, MFT_ALGORITHM_MULTISET_ILP);
    REQUIRE(mft_solution_is_optimal(solution));
    require_optimum(&c, MFT_ALGORITHM_AUTO, mft_solution_tile_count(solution));
    mft_solution_free(solution);
}
END_TEST

START_TEST(auto_is_no_worse_than_approx)
{
    mft_options_t *options = judge_options(MFT_ALGORITHM_AUTO);
    must(mft_options_set_work_limit(options, 10000000));
    for (uint32_t seed = 0; seed < rounds(40); seed++) {
        dice_t dice = dice_for(seed);
        case_t c;
        generate_random(&c, &dice, 60, 40, dice_between(&dice, 5, 50), 1);
        mft_solution_t *approximate = solve_by(&c, MFT_ALGORITHM_APPROX);
        mft_solution_t *automatic = solve_with(&c, options);
        REQUIRE(mft_solution_tile_count(automatic) <= mft_solution_tile_count(approximate));
        REQUIRE(mft_solution_lower_bound(approximate) <= mft_solution_tile_count(automatic));
        mft_solution_free(approximate);
        mft_solution_free(automatic);
    }
    mft_options_free(options);
}
END_TEST

void add_properties_tests(TCase *topic)
{
    tcase_add_test(topic, the_references_agree);
    tcase_add_test(topic, every_combination_of_features_matches_brute_force);
    tcase_add_loop_test(topic, larger_sets_match_brute_force, 0, ALGORITHM_COUNT);
    tcase_add_test(topic, crowded_multisets_match_brute_force);
    tcase_add_test(topic, renaming_reordering_and_repeating_keep_the_optimum);
    tcase_add_test(topic, exact_methods_agree_on_twenty_symbols);
    tcase_add_test(topic, no_bound_on_nine_symbols_exceeds_a_known_tileset);
    tcase_add_test(topic, exact_methods_agree_on_a_roster);
    tcase_add_test(topic, auto_is_no_worse_than_approx);
}
