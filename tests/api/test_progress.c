/* What a solve has reached after so much work, on problems that are large or hard for one method.
 */
#include "api/common.h"
#include "api/topics.h"
#include "support/planted.h"

#include <stdlib.h>

enum { MILLION = 1000000 };

static mft_solution_t *solve_within(const mft_instance_t *instance, mft_algorithm_t algorithm,
                                    uint64_t work)
{
    mft_options_t *options = judge_options(algorithm);
    must(mft_options_set_work_limit(options, work));
    mft_solution_t *solution;
    must(mft_solve(instance, options, &solution));
    mft_options_free(options);
    return solution;
}

static void require_proved(const case_t *c, mft_algorithm_t algorithm, uint64_t work,
                           uint64_t tiles)
{
    mft_options_t *options = judge_options(algorithm);
    must(mft_options_set_work_limit(options, work));
    mft_solution_t *solution = solve_with(c, options);
    REQUIRE_EQ(mft_solution_tile_count(solution), tiles);
    REQUIRE(mft_solution_is_optimal(solution));
    mft_solution_free(solution);
    mft_options_free(options);
}

static const struct {
    uint32_t symbols;
    uint32_t scenarios;
    uint32_t draws;
    uint32_t most_copies;
    uint32_t sides;
    uint32_t percent; /* of the one-sided tiles that a first answer may have */
} orders[] = {{600, 10000, 80, 1, 2, 72},
              {600, 10000, 80, 1, 3, 60},
              {8000, 40000, 20, 1, 6, 20},
              {600, 10000, 80, 3, 3, 50},
              {40, 10000, 40, 500, 3, 60}};

/* Low symbols are drawn far more often than high ones. */
static mft_instance_t *make_orders(int shape)
{
    enum { MOST_DRAWS = 80 };
    dice_t dice = dice_for((uint64_t)shape);
    mft_instance_t *instance = numbered_instance(orders[shape].symbols);
    must(mft_instance_set_sides(instance, orders[shape].sides));
    bool *is_drawn = must_allocate(orders[shape].symbols, sizeof *is_drawn);
    for (uint32_t s = 0; s < orders[shape].scenarios; s++) {
        uint32_t ids[MOST_DRAWS] = {0};
        uint32_t copies[MOST_DRAWS];
        uint64_t starts[] = {0, 0};
        for (uint32_t draw = 0; draw < orders[shape].draws; draw++) {
            const uint32_t id = dice_below(&dice, dice_between(&dice, 1, orders[shape].symbols));
            ids[starts[1]] = id;
            copies[starts[1]] = dice_between(&dice, 1, orders[shape].most_copies);
            starts[1] += !is_drawn[id];
            is_drawn[id] = true;
        }
        for (uint64_t i = 0; i < starts[1]; i++)
            is_drawn[ids[i]] = false;
        must(mft_instance_add_scenarios(instance, starts, ids, copies, 1));
    }
    free(is_drawn);
    return instance;
}

START_TEST(a_good_answer_comes_first_and_no_method_overruns_much)
{
    mft_instance_t *instance = make_orders(_i);
    const uint64_t draws = (uint64_t)orders[_i].scenarios * orders[_i].draws;
    mft_solution_t *first = solve_within(instance, MFT_ALGORITHM_AUTO, 400 * draws);
    REQUIRE(100 * mft_solution_tile_count(first) <=
            orders[_i].percent * mft_solution_one_sided_count(first));
    mft_solution_t *later = solve_within(instance, MFT_ALGORITHM_AUTO, 2000 * draws);
    for (uint32_t method = 0; method < mft_solution_method_count(later); method++) {
        describe("shape %d, %s", _i, mft_solution_method_name(later, method));
        REQUIRE(mft_solution_method_overrun(later, method) <= 20 * draws);
    }
    mft_solution_free(first);
    mft_solution_free(later);
    mft_instance_free(instance);
}
END_TEST

/* The answer is then no new tiles, and its count is still exact. In loop 1 some are owned. With a
 * warm start it waits for first tiles. */
START_TEST(setting_up_a_budget_can_be_stopped)
{
    mft_instance_t *instance = make_orders(2);
    const uint32_t last = mft_instance_scenario_count(instance) + 1;
    must(mft_instance_add_scenarios(instance, (uint64_t[]){0, 1, 1}, (uint32_t[]){0}, NULL, 2));
    must(mft_instance_add_same(instance, (const char *[]){"0", "1"}, 2));
    mft_tileset_t *owned;
    must(mft_tileset_new(&owned));
    must(mft_tileset_add_kind(owned, (const char *[]){"1"}, 1, (uint64_t)_i));
    must(mft_instance_add_owned(instance, owned));
    mft_cancel_t *cancel;
    must(mft_cancel_new(&cancel));
    mft_cancel_request(cancel);
    mft_options_t *options = judge_options(MFT_ALGORITHM_AUTO);
    must(mft_options_set_cancel(options, cancel));
    mft_solution_t *solution;
    must(mft_solve_budget(instance, options, 1000, &solution));
    REQUIRE_EQ(mft_solution_stop(solution), MFT_STOP_CANCELLED);
    REQUIRE_EQ(mft_solution_tile_count(solution), 0);
    REQUIRE_EQ(mft_solution_formed_weight(solution), 1 + _i);
    REQUIRE(mft_solution_is_formed(solution, last));
    REQUIRE_EQ(mft_solution_upper_bound(solution), last + 1);
    mft_solution_free(solution);
    must(mft_options_set_warm_start(options, owned));
    must(mft_solve_budget(instance, options, 1000, &solution));
    REQUIRE_EQ(mft_solution_tile_count(solution), 1000);
    mft_solution_free(solution);
    mft_options_free(options);
    mft_cancel_free(cancel);
    mft_tileset_free(owned);
    mft_instance_free(instance);
}
END_TEST

START_TEST(one_huge_count_keeps_the_first_answer_linear)
{
    mft_instance_t *instance = make_orders(2);
    must(mft_instance_add_scenario(instance, (const char *[]){"0"}, (uint32_t[]){MFT_MAX_COPIES},
                                   1));
    mft_solution_t *solution = solve_within(instance, MFT_ALGORITHM_AUTO, 300ULL * MILLION);
    const uint32_t greedy = method_named(solution, "greedy-sides");
    REQUIRE(mft_solution_method_work(solution, greedy) <
            200ULL * orders[2].scenarios * orders[2].draws);
    mft_solution_free(solution);
    mft_instance_free(instance);
}
END_TEST

/* A search ends the slice of steps that it is in. */
START_TEST(an_overrun_is_recorded)
{
    case_t c;
    generate_even(&c, &(dice_t){1}, 44, 100, 22);
    mft_instance_t *instance = case_build(&c);
    mft_solution_t *solution = solve_within(instance, MFT_ALGORITHM_AUTO, 20ULL * MILLION);
    const uint32_t search = method_named(solution, "part-search");
    REQUIRE(mft_solution_method_overrun(solution, search));
    REQUIRE(mft_solution_method_overrun(solution, search) < 2ULL * MILLION);
    REQUIRE(!mft_solution_method_overrun(solution, method_named(solution, "counting")));
    mft_solution_free(solution);
    mft_instance_free(instance);
}
END_TEST

START_TEST(multiset_ilp_proves_few_wide_scenarios)
{
    case_t c;
    generate_random(&c, &(dice_t){1}, 64, 10, 70, 5);
    require_proved(&c, MFT_ALGORITHM_MULTISET_ILP, 300ULL * MILLION, case_demand(&c, UINT64_MAX));
}
END_TEST

/* The 7 by 7 queen graph has 11 disjoint dominating sets. */
START_TEST(the_queens_are_proved_with_one_change)
{
    case_t c;
    case_init(&c, 49);
    for (int square = 0; square < 49; square++) {
        uint64_t safe = 0;
        for (int other = 0; other < 49; other++) {
            const int rows = abs(square / 7 - other / 7);
            const int columns = abs(square % 7 - other % 7);
            safe |= rows && columns && rows != columns ? mask_of((uint32_t)other) : 0;
        }
        case_add_scenario(&c, safe);
    }
    if (_i == 1)
        case_add_list(&c.apart, mask_of(9) | mask_of(10));
    if (_i == 2)
        case_add_scenario(&c, 0)[9] = 2;
    require_proved(&c, MFT_ALGORITHM_AUTO, 300ULL * MILLION, 38);
}
END_TEST

/* A wrapped grid whose width is a multiple of 5 has five disjoint dominating sets. */
START_TEST(a_torus_gets_its_five_parts)
{
    enum { WIDTH = 30, SQUARES = WIDTH * WIDTH };
    mft_instance_t *instance = numbered_instance(SQUARES);
    for (int square = 0; square < SQUARES; square++) {
        uint32_t ids[SQUARES];
        uint64_t starts[] = {0, 0};
        for (int other = 0; other < SQUARES; other++) {
            const int rows = abs(square / WIDTH - other / WIDTH);
            const int columns = abs(square % WIDTH - other % WIDTH);
            ids[starts[1]] = (uint32_t)other;
            starts[1] += (rows && columns) || (rows + columns > 1 && rows + columns < WIDTH - 1);
        }
        must(mft_instance_add_scenarios(instance, starts, ids, NULL, 1));
    }
    mft_solution_t *solution = solve_within(instance, MFT_ALGORITHM_AUTO, 1000ULL * MILLION);
    REQUIRE_EQ(mft_solution_tile_count(solution), SQUARES - 5);
    mft_solution_free(solution);
    mft_instance_free(instance);
}
END_TEST

void add_progress_tests(TCase *topic)
{
    tcase_add_loop_test(topic, a_good_answer_comes_first_and_no_method_overruns_much, 0,
                        COUNT_OF(orders));
    tcase_add_loop_test(topic, setting_up_a_budget_can_be_stopped, 0, 2);
    tcase_add_test(topic, one_huge_count_keeps_the_first_answer_linear);
    tcase_add_test(topic, an_overrun_is_recorded);
    tcase_add_test(topic, multiset_ilp_proves_few_wide_scenarios);
    tcase_add_loop_test(topic, the_queens_are_proved_with_one_change, 0, 3);
    tcase_add_test(topic, a_torus_gets_its_five_parts);
}
