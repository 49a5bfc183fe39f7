/* Past a limit comes a refusal; below it, large instances are solved. */
#include "api/common.h"
#include "api/family.h"
#include "api/faults.h"
#include "api/topics.h"

#ifdef HAS_POSIX
#include <sys/resource.h>
#endif

/* Sanitizers reserve more address space than any useful cap. */
static void cap_memory(void)
{
#ifdef HAS_POSIX
    const struct rlimit cap = {(rlim_t)2 << 30, (rlim_t)2 << 30};
    if (!SANITIZED)
        setrlimit(RLIMIT_AS, &cap);
#endif
}

static void require_too_large(const mft_instance_t *instance, mft_error_t error, uint64_t limit)
{
    char figure[24];
    snprintf(figure, sizeof figure, "%" PRIu64, limit);
    describe("%s", mft_instance_error_message(instance));
    REQUIRE_EQ(error, MFT_ERROR_TOO_LARGE);
    REQUIRE(strstr(mft_instance_error_message(instance), figure));
    REQUIRE_EQ(mft_instance_scenario_count(instance), 0);
}

START_TEST(too_many_copies_or_sides_are_refused)
{
    mft_instance_t *instance;
    must(mft_instance_new(&instance));
    must(mft_instance_add_symbol(instance, "a", NULL));
    const uint32_t excesses[][3] = {{MFT_MAX_COPIES + 1, 0, 0},
                                    {MFT_MAX_COPIES, 0, 1},
                                    {1U << 31, 1U << 31, 1}, /* The sum wraps around to 1. */
                                    {UINT32_MAX, UINT32_MAX, UINT32_MAX}};
    for (int i = 0; i < COUNT_OF(excesses); i++) {
        const char *const names[] = {"b", "b", "b"};
        mft_error_t error = mft_instance_add_scenario(instance, names, excesses[i], 3);
        require_too_large(instance, error, MFT_MAX_COPIES);
        error = mft_instance_add_scenarios(instance, (uint64_t[]){0, 0, 3}, (uint32_t[]){0, 0, 0},
                                           excesses[i], 2);
        require_too_large(instance, error, MFT_MAX_COPIES);
    }
    require_too_large(instance, mft_instance_set_sides(instance, MFT_MAX_SIDES + 1), MFT_MAX_SIDES);
    REQUIRE_EQ(mft_instance_symbol_count(instance), 1);
    mft_instance_free(instance);
}
END_TEST

START_TEST(symbols_that_are_the_same_share_one_limit_on_copies)
{
    case_t c;
    spell_case(&c, "ab");
    c.copies[0][0] = MFT_MAX_COPIES;
    case_add_list(&c.same, letters("ab"));
    mft_instance_t *instance = case_build(&c);
    mft_solution_t *solution;
    REQUIRE_EQ(mft_solve(instance, NULL, &solution), MFT_ERROR_TOO_LARGE);
    mft_instance_free(instance);
}
END_TEST

START_TEST(too_many_tiles_are_refused)
{
    const char *const sides[] = {"a"};
    mft_tileset_t *tileset;
    mft_instance_t *instance;
    must(mft_tileset_new(&tileset));
    must(mft_instance_new(&instance));
    REQUIRE_EQ(mft_tileset_add_kind(tileset, sides, 1, MFT_MAX_TILES + 1), MFT_ERROR_TOO_LARGE);
    must(mft_tileset_add_kind(tileset, sides, 1, MFT_MAX_TILES));
    REQUIRE_EQ(mft_tileset_add_kind(tileset, sides, 1, 1), MFT_ERROR_TOO_LARGE);
    REQUIRE_EQ(mft_tileset_add_kind(tileset, sides, 1, UINT64_MAX), MFT_ERROR_TOO_LARGE);
    REQUIRE_EQ(mft_tileset_tile_count(tileset), MFT_MAX_TILES);
    must(mft_instance_add_owned(instance, tileset));
    require_too_large(instance, mft_instance_add_owned(instance, tileset), MFT_MAX_TILES);
    mft_instance_free(instance);
    mft_tileset_free(tileset);
}
END_TEST

START_TEST(too_many_scenarios_are_refused_before_any_allocation)
{
    uint64_t *starts = must_allocate(MFT_MAX_SCENARIOS + 2, sizeof *starts);
    mft_instance_t *instance;
    must(mft_instance_new(&instance));
    faults_fail(CALL_ALLOCATE, 0, true);
    mft_error_t error =
        mft_instance_add_scenarios(instance, starts, (uint32_t[]){0}, NULL, MFT_MAX_SCENARIOS + 1);
    faults_clear();
    require_too_large(instance, error, MFT_MAX_SCENARIOS);
    mft_instance_free(instance);
    free(starts);
}
END_TEST

START_TEST(too_many_symbols_are_refused)
{
    family_t family = family_new(MFT_MAX_SYMBOLS, 0);
    mft_instance_t *instance = family_build(&family);
    require_too_large(instance, mft_instance_add_symbol(instance, "more", NULL), MFT_MAX_SYMBOLS);
    REQUIRE_EQ(mft_instance_add_symbol(instance, "7", NULL), MFT_OK);
    REQUIRE_EQ(mft_instance_symbol_count(instance), MFT_MAX_SYMBOLS);
    mft_instance_free(instance);
    family_free(&family);
}
END_TEST

/* Quadratic work would run into the work limit, and quadratic memory into the cap. */
START_TEST(a_million_symbols_in_small_scenarios_are_solved)
{
    uint32_t symbol_count = SANITIZED ? 50000 : 1000000;
    dice_t dice = dice_for(0);
    family_t family = family_new(symbol_count, 3ULL * symbol_count);
    for (uint32_t symbol = 0; symbol < symbol_count; symbol++) {
        family_put(&family, symbol);
        family_put(&family, (symbol + 1) % symbol_count);
        family_put(&family, (symbol + dice_between(&dice, 2, symbol_count - 1)) % symbol_count);
        family_close(&family);
    }
    family_require_optimum(&family, MFT_ALGORITHM_AUTO, symbol_count / 2);
    family_free(&family);
}
END_TEST

/* Symbols 0 and 1 are the same and occur together, so their tiles must add up. */
START_TEST(a_stop_while_merging_symbols_leaves_an_answer)
{
    enum { SYMBOLS = 1000, SCENARIOS = 100000 };
    family_t family = family_new(SYMBOLS, 2ULL * SCENARIOS);
    for (uint32_t s = 0; s < SCENARIOS; s++) {
        family_put(&family, s % SYMBOLS);
        family_put(&family, (s + 1) % SYMBOLS);
        family_close(&family);
    }
    mft_instance_t *instance = family_build(&family);
    mft_options_t *options = judge_options(MFT_ALGORITHM_AUTO);
    mft_solution_t *solution = NULL;
    mft_report_t *report = NULL;
    must(mft_instance_add_same(instance, (const char *[]){"0", "1"}, 2));
    must(mft_instance_add_same(instance, (const char *[]){"10", "20"}, 2));
    must(mft_options_set_time_limit(options, 0));
    must(mft_solve(instance, options, &solution));
    must(mft_verify(instance, mft_solution_tileset(solution), &report));
    REQUIRE(mft_report_is_feasible(report));
    REQUIRE_EQ(mft_solution_stop(solution), MFT_STOP_TIME_LIMIT);
    REQUIRE_EQ(mft_solution_lower_bound(solution), 2);
    /* A finished merge would have found that 10 and 20 need only one tile between them. */
    REQUIRE_EQ(mft_solution_tile_count(solution), SYMBOLS);
    mft_report_free(report);
    mft_solution_free(solution);
    mft_options_free(options);
    mft_instance_free(instance);
    family_free(&family);
}
END_TEST

/* Each scenario lacks one of four types, so each part has all four and saves one tile. */
START_TEST(many_symbols_of_few_types_are_solved)
{
    enum { TYPES = 4, SYMBOLS = 40000 };
    family_t family = family_new(SYMBOLS, (uint64_t)TYPES * SYMBOLS);
    for (uint32_t lacking = 0; lacking < TYPES; lacking++) {
        for (uint32_t symbol = 0; symbol < SYMBOLS; symbol++)
            if (symbol % TYPES != lacking)
                family_put(&family, symbol);
        family_close(&family);
    }
    family_require_optimum(&family, MFT_ALGORITHM_AUTO, SYMBOLS - SYMBOLS / TYPES);
    family_require_optimum(&family, MFT_ALGORITHM_SCENARIO_ILP, SYMBOLS - SYMBOLS / TYPES);
    family_free(&family);
}
END_TEST

void add_limits_tests(TCase *topic)
{
    tcase_add_checked_fixture(topic, cap_memory, NULL);
    tcase_add_test(topic, too_many_copies_or_sides_are_refused);
    tcase_add_test(topic, symbols_that_are_the_same_share_one_limit_on_copies);
    tcase_add_test(topic, too_many_tiles_are_refused);
    tcase_add_test(topic, too_many_scenarios_are_refused_before_any_allocation);
    if (getenv("MFT_TEST_THOROUGH"))
        tcase_add_test(topic, too_many_symbols_are_refused);
    tcase_add_test(topic, a_million_symbols_in_small_scenarios_are_solved);
    tcase_add_test(topic, a_stop_while_merging_symbols_leaves_an_answer);
    tcase_add_test(topic, many_symbols_of_few_types_are_solved);
}
