/* Instances at the edge of the paper's assumptions, and those that an algorithm must refuse. */
#include "api/common.h"
#include "api/family.h"
#include "api/topics.h"

START_TEST(degenerate_sets_are_solved)
{
    static const struct {
        const char *scenarios;
        uint64_t optimum;
    } edges[] = {{"", 0},         {"a", 1},           {"a a a", 1},    {"a b", 1},
                 {"a b c", 2},    {"ab", 2},          {"abcde", 5},    {"ab abcde cd", 5},
                 {"ab ba ab", 2}, {"ab cd ab cd", 2}, {"c", 1},        {"be h", 2},
                 {"beh", 3},      {"abc ab a d", 3},  {"ab ac ad", 3}, {"ab bc ca", 2}};
    for (int i = 0; i < COUNT_OF(edges); i++) {
        describe("\"%s\"", edges[i].scenarios);
        case_t c;
        spell_case(&c, edges[i].scenarios);
        require_optimum(&c, _i, edges[i].optimum);
        case_add_scenario(&c, 0);
        require_optimum(&c, _i, edges[i].optimum);
        c.symbol_count += 40; /* Unused symbols do not count against a limit of dp. */
        require_optimum(&c, _i, edges[i].optimum);
    }
}
END_TEST

START_TEST(a_lone_symbol_gets_a_blank_side)
{
    case_t c;
    spell_case(&c, "b");
    mft_solution_t *solution = solve_by(&c, _i);
    REQUIRE_TEXT(mft_tileset_side(mft_solution_tileset(solution), 0, 0), case_name(1));
    REQUIRE(!mft_tileset_side(mft_solution_tileset(solution), 0, 1));
    mft_solution_free(solution);
}
END_TEST

static void require_outcome(mft_instance_t *instance, mft_algorithm_t algorithm, mft_error_t error,
                            uint64_t tile_count)
{
    mft_options_t *options = judge_options(algorithm);
    mft_solution_t *solution = (mft_solution_t *)options;
    REQUIRE_EQ(mft_solve(instance, options, &solution), error);
    if (error != MFT_OK) {
        REQUIRE(!solution);
        REQUIRE(strstr(mft_error_message(error), "auto")); /* It names one that can. */
    }
    REQUIRE_EQ(mft_solution_tile_count(solution), tile_count);
    mft_solution_free(solution);
    mft_options_free(options);
    mft_instance_free(instance);
}

START_TEST(zero_copies_need_no_tile)
{
    mft_instance_t *instance;
    must(mft_instance_new(&instance));
    must(mft_instance_add_scenario(instance, (const char *[]){"a", "b", "a", "c"},
                                   (uint32_t[]){1, 0, 0, 0}, 4));
    must(mft_instance_add_scenario(instance, (const char *[]){"d"}, (uint32_t[]){0}, 1));
    must(mft_instance_add_scenario(instance, NULL, NULL, 0));
    REQUIRE_EQ(mft_instance_scenario_count(instance), 3);
    require_outcome(instance, _i, MFT_OK, 1);
}
END_TEST

START_TEST(a_repeated_symbol_adds_up)
{
    mft_instance_t *instance;
    must(mft_instance_new(&instance));
    must(mft_instance_add_scenario(instance, (const char *[]){"a", "b", "a"}, (uint32_t[]){2, 1, 3},
                                   3));
    require_outcome(instance, MFT_ALGORITHM_AUTO, MFT_OK, 6);
    must(mft_instance_new(&instance));
    must(mft_instance_add_symbol(instance, "a", NULL));
    must(mft_instance_add_scenarios(instance, (uint64_t[]){0, 3}, (uint32_t[]){0, 0, 0}, NULL, 1));
    require_outcome(instance, MFT_ALGORITHM_AUTO, MFT_OK, 3);
}
END_TEST

static void require_refusal(const case_t *c, mft_algorithm_t algorithm, mft_error_t error)
{
    require_outcome(case_build(c), algorithm, error, 0);
}

START_TEST(the_papers_methods_refuse_other_sides)
{
    case_t c;
    spell_case(&c, "ab cd");
    for (c.sides = 1; c.sides <= 5; c.sides += 2)
        require_refusal(&c, _i, MFT_ERROR_NEEDS_TWO_SIDES);
}
END_TEST

START_TEST(set_methods_refuse_multisets_and_rules)
{
    case_t c;
    spell_case(&c, "aab cd");
    require_refusal(&c, _i, MFT_ERROR_NEEDS_SETS);
    spell_case(&c, "ab cd");
    case_add_list(&c.same, letters("ab"));
    require_refusal(&c, _i, MFT_ERROR_NEEDS_SETS);
    spell_case(&c, "ab cd");
    case_add_list(&c.apart, letters("ac"));
    require_refusal(&c, _i, MFT_ERROR_NEEDS_NO_RULES);
    spell_case(&c, "ab cd");
    case_add_list(&c.groups, letters("ac"));
    require_refusal(&c, _i, MFT_ERROR_NEEDS_NO_RULES);
    spell_case(&c, "ab cd");
    case_add_kind(&c.owned, letters("ac"), 1);
    require_refusal(&c, _i, MFT_ERROR_NEEDS_NO_RULES);
}
END_TEST

START_TEST(dp_takes_thirty_symbols_and_no_more)
{
    case_t c;
    case_init(&c, 31);
    case_add_scenario(&c, mask_of(30) - 1);
    require_optimum(&c, MFT_ALGORITHM_DP, 30);
    case_add_scenario(&c, mask_of(30));
    require_refusal(&c, MFT_ALGORITHM_DP, MFT_ERROR_TOO_MANY_SYMBOLS);
}
END_TEST

START_TEST(scenario_ilp_counts_scenarios_after_reduction)
{
    case_t c;
    spell_case(&c, "abde acdf bcef");
    for (uint64_t set = 0; set < mask_of(6); set++)
        if (mask_size(set) <= 2)
            case_add_scenario(&c, set & letters("abde"));
    require_optimum(&c, MFT_ALGORITHM_SCENARIO_ILP, 4);
    dice_t dice = dice_for(0);
    generate_random(&c, &dice, 60, 200, 50, 1);
    require_refusal(&c, MFT_ALGORITHM_SCENARIO_ILP, MFT_ERROR_TOO_MANY_SCENARIOS);
}
END_TEST

/* Small as it is, plain branching on the model takes very long here. */
START_TEST(scenario_ilp_proves_or_refuses_nine_hard_scenarios)
{
    case_t c;
    spell_case(&c, "aceghi cdefgi cefghi acdehi acdefg acdegh abfghi abcghi acdefi");
    mft_instance_t *instance = case_build(&c);
    mft_options_t *options = judge_options(MFT_ALGORITHM_SCENARIO_ILP);
    must(mft_options_set_work_limit(options, 1000000000));
    mft_solution_t *solution;
    if (mft_solve(instance, options, &solution) != MFT_ERROR_TOO_MANY_SCENARIOS)
        REQUIRE_NO_FAULT(judge_quality_fault(solution, MFT_ALGORITHM_SCENARIO_ILP, 7));
    mft_solution_free(solution);
    mft_options_free(options);
    mft_instance_free(instance);
}
END_TEST

START_TEST(multiset_ilp_refuses_thousands_of_symbols)
{
    family_t family = family_new(5000, 5000);
    for (uint32_t symbol = 0; symbol < family.symbol_count; symbol++) {
        family_put(&family, symbol);
        family_close(&family);
    }
    require_outcome(family_build(&family), MFT_ALGORITHM_MULTISET_ILP, MFT_ERROR_TOO_MANY_SYMBOLS,
                    0);
    family_free(&family);
}
END_TEST

void add_edges_tests(TCase *topic)
{
    tcase_add_loop_test(topic, degenerate_sets_are_solved, 0, ALGORITHM_COUNT);
    tcase_add_loop_test(topic, a_lone_symbol_gets_a_blank_side, 0, ALGORITHM_COUNT);
    tcase_add_loop_test(topic, zero_copies_need_no_tile, 0, ALGORITHM_COUNT);
    tcase_add_test(topic, a_repeated_symbol_adds_up);
    tcase_add_loop_test(topic, the_papers_methods_refuse_other_sides, MFT_ALGORITHM_APPROX,
                        ALGORITHM_COUNT);
    tcase_add_loop_test(topic, set_methods_refuse_multisets_and_rules, MFT_ALGORITHM_APPROX,
                        MFT_ALGORITHM_MULTISET_ILP);
    tcase_add_test(topic, dp_takes_thirty_symbols_and_no_more);
    tcase_add_test(topic, scenario_ilp_counts_scenarios_after_reduction);
    tcase_add_test(topic, scenario_ilp_proves_or_refuses_nine_hard_scenarios);
    tcase_add_test(topic, multiset_ilp_refuses_thousands_of_symbols);
}
