/* NULL pointers and values out of range. */
#include "api/common.h"
#include "api/topics.h"

#include <math.h>

#define REQUIRE_NULL_ERROR(call) REQUIRE_EQ(call, MFT_ERROR_NULL)
#define REQUIRE_RANGE_ERROR(call) REQUIRE_EQ(call, MFT_ERROR_RANGE)

static const char *const pair[] = {"x", "y"};
static mft_instance_t *instance;
static mft_tileset_t *tileset;
static mft_options_t *options;

static void make_handles(void)
{
    case_t c;
    spell_case(&c, "a b");
    instance = case_build(&c);
    tileset = spell_tiles("ab");
    options = judge_options(MFT_ALGORITHM_AUTO);
}

/* Every call in this file fails, so each handle must be as it was. */
static void check_and_free_handles(void)
{
    REQUIRE_EQ(mft_instance_symbol_count(instance), 2);
    REQUIRE_EQ(mft_instance_scenario_count(instance), 2);
    REQUIRE_EQ(mft_tileset_kind_count(tileset), 1);
    mft_solution_t *solution;
    must(mft_solve(instance, options, &solution));
    REQUIRE_EQ(mft_solution_tile_count(solution), 1);
    mft_solution_free(solution);
    mft_options_free(options);
    mft_tileset_free(tileset);
    mft_instance_free(instance);
}

static int32_t write_nothing(void *user, const char *bytes, uint64_t size)
{
    (void)user, (void)bytes, (void)size;
    fail_at(__FILE__, __LINE__, "a refused export wrote");
}

START_TEST(a_missing_handle_is_an_error)
{
    REQUIRE_NULL_ERROR(mft_tileset_new(NULL));
    REQUIRE_NULL_ERROR(mft_instance_new(NULL));
    REQUIRE_NULL_ERROR(mft_options_new(NULL));
    REQUIRE_NULL_ERROR(mft_cancel_new(NULL));
    REQUIRE_NULL_ERROR(mft_tileset_add_kind(NULL, pair, 2, 1));
    REQUIRE_NULL_ERROR(mft_instance_add_scenario(NULL, pair, NULL, 2));
    REQUIRE_NULL_ERROR(mft_instance_add_symbol(NULL, "x", NULL));
    REQUIRE_NULL_ERROR(mft_instance_add_scenarios(NULL, (uint64_t[]){0}, (uint32_t[]){0}, NULL, 0));
    REQUIRE_NULL_ERROR(mft_instance_set_weights(NULL, 0, (uint64_t[]){1}, 1));
    REQUIRE_NULL_ERROR(mft_instance_set_sides(NULL, 2));
    REQUIRE_NULL_ERROR(mft_instance_add_same(NULL, pair, 2));
    REQUIRE_NULL_ERROR(mft_instance_add_apart(NULL, pair, 2));
    REQUIRE_NULL_ERROR(mft_instance_add_group(NULL, pair, 2));
    REQUIRE_NULL_ERROR(mft_instance_add_owned(NULL, tileset));
    REQUIRE_NULL_ERROR(mft_options_set_algorithm(NULL, MFT_ALGORITHM_DP));
    REQUIRE_NULL_ERROR(mft_options_set_time_limit(NULL, 1));
    REQUIRE_NULL_ERROR(mft_options_set_work_limit(NULL, 1));
    REQUIRE_NULL_ERROR(mft_options_set_memory_limit(NULL, 1));
    REQUIRE_NULL_ERROR(mft_options_set_threads(NULL, 1));
    REQUIRE_NULL_ERROR(mft_options_set_seed(NULL, 1));
    REQUIRE_NULL_ERROR(mft_options_set_max_tiles(NULL, 1));
    REQUIRE_NULL_ERROR(mft_options_set_warm_start(NULL, tileset));
    REQUIRE_NULL_ERROR(mft_options_set_progress(NULL, NULL, NULL));
    REQUIRE_NULL_ERROR(mft_options_set_trace(NULL, NULL, NULL));
    REQUIRE_NULL_ERROR(mft_options_set_cancel(NULL, NULL));
}
END_TEST

START_TEST(a_missing_argument_is_an_error)
{
    const char *const *lists[] = {NULL, (const char *[]){"x", NULL}};
    for (int i = 0; i < COUNT_OF(lists); i++) {
        REQUIRE_NULL_ERROR(mft_instance_add_scenario(instance, lists[i], NULL, 2));
        REQUIRE_NULL_ERROR(mft_instance_add_same(instance, lists[i], 2));
        REQUIRE_NULL_ERROR(mft_instance_add_apart(instance, lists[i], 2));
        REQUIRE_NULL_ERROR(mft_instance_add_group(instance, lists[i], 2));
    }
    REQUIRE_NULL_ERROR(mft_tileset_add_kind(tileset, NULL, 2, 1));
    REQUIRE_NULL_ERROR(mft_instance_add_symbol(instance, NULL, NULL));
    REQUIRE_NULL_ERROR(mft_instance_add_scenarios(instance, NULL, (uint32_t[]){0}, NULL, 1));
    REQUIRE_NULL_ERROR(mft_instance_add_scenarios(instance, (uint64_t[]){0, 1}, NULL, NULL, 1));
    REQUIRE_NULL_ERROR(mft_instance_add_owned(instance, NULL));
    REQUIRE_NULL_ERROR(mft_solve(instance, options, NULL));
    REQUIRE_NULL_ERROR(mft_verify(instance, tileset, NULL));
    REQUIRE_NULL_ERROR(mft_lay_out(instance, tileset, 0, 1, NULL));
    mft_algorithm_t ilp = MFT_ALGORITHM_MULTISET_ILP;
    REQUIRE_NULL_ERROR(mft_export(NULL, ilp, MFT_FORMAT_LP, write_nothing, NULL));
    REQUIRE_NULL_ERROR(mft_export(instance, ilp, MFT_FORMAT_LP, NULL, NULL));
}
END_TEST

START_TEST(a_failed_call_gives_a_null_handle)
{
    void *stale = options;
    mft_solution_t *solution = stale;
    mft_report_t *reports[] = {stale, stale};
    mft_layout_t *layouts[] = {stale, stale, stale, stale, stale};
    REQUIRE_NULL_ERROR(mft_solve_budget(NULL, options, 1, &solution));
    REQUIRE_NULL_ERROR(mft_solve_budget(instance, options, 1, NULL));
    REQUIRE_NULL_ERROR(mft_solve(NULL, options, &solution));
    REQUIRE_NULL_ERROR(mft_verify(NULL, tileset, &reports[0]));
    REQUIRE_NULL_ERROR(mft_verify(instance, NULL, &reports[1]));
    REQUIRE_NULL_ERROR(mft_lay_out(NULL, tileset, 0, 1, &layouts[0]));
    REQUIRE_NULL_ERROR(mft_lay_out(instance, NULL, 0, 1, &layouts[1]));
    REQUIRE_RANGE_ERROR(mft_lay_out(instance, tileset, 2, 1, &layouts[2]));
    REQUIRE_RANGE_ERROR(mft_lay_out(instance, tileset, 0, 3, &layouts[3]));
    REQUIRE_RANGE_ERROR(mft_lay_out(instance, tileset, 1, UINT32_MAX, &layouts[4]));
    REQUIRE(!solution && !reports[0] && !reports[1]);
    REQUIRE(!layouts[0] && !layouts[1] && !layouts[2] && !layouts[3] && !layouts[4]);
}
END_TEST

START_TEST(a_value_out_of_range_is_an_error)
{
    const uint32_t ids[] = {0, 1, 2};
    REQUIRE_RANGE_ERROR(mft_instance_set_sides(instance, 0));
    REQUIRE_RANGE_ERROR(mft_instance_add_scenarios(instance, (uint64_t[]){0, 2, 1}, ids, NULL, 2));
    REQUIRE_RANGE_ERROR(mft_instance_add_scenarios(instance, (uint64_t[]){0, 2, 3}, ids, NULL, 2));
    REQUIRE(strstr(mft_instance_error_message(instance), "2"));
    REQUIRE_RANGE_ERROR(mft_options_set_algorithm(options, -1));
    REQUIRE_RANGE_ERROR(mft_options_set_algorithm(options, ALGORITHM_COUNT));
    REQUIRE_RANGE_ERROR(mft_options_set_time_limit(options, -1));
    REQUIRE_RANGE_ERROR(mft_options_set_time_limit(options, NAN));
    REQUIRE_RANGE_ERROR(mft_options_set_threads(options, 0));
    REQUIRE_RANGE_ERROR(mft_export(instance, MFT_ALGORITHM_DP, MFT_FORMAT_LP, write_nothing, NULL));
    REQUIRE_RANGE_ERROR(mft_export(instance, MFT_ALGORITHM_MULTISET_ILP, 2, write_nothing, NULL));
}
END_TEST

START_TEST(getters_and_destructors_take_null)
{
    REQUIRE(!mft_tileset_tile_count(NULL) && !mft_tileset_kind_count(NULL));
    REQUIRE(!mft_tileset_copies(NULL, 0) && !mft_tileset_side_count(NULL, 0));
    REQUIRE(!mft_tileset_side(NULL, 0, 0) && !mft_instance_symbol(NULL, 0));
    REQUIRE(!mft_instance_scenario_count(NULL) && !mft_instance_symbol_count(NULL));
    REQUIRE(mft_instance_error_message(NULL));
    REQUIRE_EQ(mft_instance_representative(NULL, 0), MFT_NO_SYMBOL);
    REQUIRE(!mft_solution_tileset(NULL) && !mft_solution_tile_count(NULL));
    REQUIRE(!mft_solution_lower_bound(NULL) && !mft_solution_is_optimal(NULL));
    REQUIRE(!mft_solution_stop(NULL) && !mft_solution_decision(NULL));
    REQUIRE(!mft_solution_reason(NULL) && !mft_solution_explanation(NULL));
    REQUIRE(!mft_solution_one_sided_count(NULL) && !mft_solution_work(NULL));
    REQUIRE(!mft_solution_formed_weight(NULL) && !mft_solution_total_weight(NULL));
    REQUIRE(!mft_solution_upper_bound(NULL) && !mft_solution_is_formed(NULL, 0));
    REQUIRE(!mft_report_is_feasible(NULL) && !mft_report_shortage_count(NULL));
    REQUIRE(!mft_report_shortage_scenario(NULL, 0) && !mft_report_shortage_needed(NULL, 0));
    REQUIRE(!mft_report_shortage_available(NULL, 0) && !mft_report_shortage_symbol_count(NULL, 0));
    REQUIRE_EQ(mft_report_shortage_symbol_id(NULL, 0, 0), MFT_NO_SYMBOL);
    REQUIRE(!mft_report_clash_count(NULL) && !mft_report_clash_kind(NULL, 0));
    REQUIRE(!mft_report_clash_side(NULL, 0, 0) && !mft_layout_placement_count(NULL));
    REQUIRE(!mft_layout_scenario(NULL, 0) && !mft_layout_copies(NULL, 0));
    REQUIRE(!mft_layout_is_owned(NULL, 0) && !mft_layout_kind(NULL, 0));
    REQUIRE(!mft_layout_side(NULL, 0));
    REQUIRE_EQ(mft_layout_symbol_id(NULL, 0), MFT_NO_SYMBOL);
    mft_cancel_request(NULL);
    mft_cancel_reset(NULL);
    mft_cancel_free(NULL);
    mft_tileset_free(NULL);
    mft_instance_free(NULL);
    mft_options_free(NULL);
    mft_solution_free(NULL);
    mft_report_free(NULL);
    mft_layout_free(NULL);
}
END_TEST

void add_arguments_tests(TCase *topic)
{
    tcase_add_checked_fixture(topic, make_handles, check_and_free_handles);
    tcase_add_test(topic, a_missing_handle_is_an_error);
    tcase_add_test(topic, a_missing_argument_is_an_error);
    tcase_add_test(topic, a_failed_call_gives_a_null_handle);
    tcase_add_test(topic, a_value_out_of_range_is_an_error);
    tcase_add_test(topic, getters_and_destructors_take_null);
}
