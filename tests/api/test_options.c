/* The decision form, warm starts, seeds and progress. */
#include "api/common.h"
#include "api/topics.h"
#include "api/workloads.h"

static mft_decision_t decide(const case_t *c, mft_options_t *options, uint64_t max_tiles)
{
    must(mft_options_set_max_tiles(options, max_tiles));
    mft_solution_t *solution = solve_with(c, options);
    mft_decision_t decision = mft_solution_decision(solution);
    REQUIRE_EQ(decision == MFT_DECISION_YES, mft_solution_tile_count(solution) <= max_tiles);
    REQUIRE_EQ(decision == MFT_DECISION_NO, mft_solution_lower_bound(solution) > max_tiles);
    if (decision != MFT_DECISION_UNDECIDED && !mft_solution_is_optimal(solution))
        REQUIRE_EQ(mft_solution_stop(solution), MFT_STOP_DECIDED);
    mft_solution_free(solution);
    return decision;
}

/* A tiny case that the algorithm takes. */
static void generate_for(case_t *c, dice_t *dice, mft_algorithm_t algorithm)
{
    unsigned features = dice_between(dice, 1, FEATURE_ALL);
    if (algorithm == MFT_ALGORITHM_AUTO)
        generate_tiny(c, dice, features & (dice_percent(dice, 30) ? FEATURE_COPIES : FEATURE_ALL));
    else if (algorithm == MFT_ALGORITHM_MULTISET_ILP)
        generate_tiny(c, dice, (features | FEATURE_COPIES) & ~(unsigned)FEATURE_SIDES);
    else
        generate_sets(c, dice, 7, 8);
}

START_TEST(the_decision_turns_at_the_optimum)
{
    mft_options_t *options = judge_options(_i);
    for (uint32_t seed = 0; seed < rounds(150); seed++) {
        dice_t dice = dice_for(seed);
        case_t c;
        generate_for(&c, &dice, _i);
        uint64_t optimum = brute_optimum(&c);
        for (uint64_t most = optimum > 2 ? optimum - 2 : 0; most <= optimum + 1; most++) {
            mft_decision_t decision = decide(&c, options, most);
            if (decision != MFT_DECISION_UNDECIDED || _i != MFT_ALGORITHM_APPROX)
                REQUIRE_EQ(decision, most < optimum ? MFT_DECISION_NO : MFT_DECISION_YES);
        }
    }
    mft_options_free(options);
}
END_TEST

START_TEST(a_decision_needs_no_optimum_and_may_stay_open)
{
    case_t c;
    generate_endless(&c);
    mft_options_t *options = judge_options(MFT_ALGORITHM_AUTO);
    REQUIRE_EQ(decide(&c, options, 60), MFT_DECISION_YES);
    REQUIRE_EQ(decide(&c, options, 20), MFT_DECISION_NO);
    must(mft_options_set_work_limit(options, 1000000));
    REQUIRE_EQ(decide(&c, options, 30), MFT_DECISION_UNDECIDED);
    mft_options_free(options);
}
END_TEST

static void set_warm_start(mft_options_t *options, mft_tileset_t *tileset)
{
    must(mft_options_set_warm_start(options, tileset));
    mft_tileset_free(tileset); /* Arguments are copied. */
}

START_TEST(a_warm_start_is_kept_even_with_no_work)
{
    mft_options_t *options = judge_options(_i);
    must(mft_options_set_work_limit(options, 0));
    for (uint32_t seed = 0; seed < rounds(300); seed++) {
        dice_t dice = dice_for(seed);
        case_t c;
        case_tiles_t best;
        generate_for(&c, &dice, _i);
        uint64_t optimum = brute_by_tiles(&c, &best);
        set_warm_start(options, case_build_tiles(&best));
        mft_solution_t *solution = solve_with(&c, options);
        REQUIRE_EQ(mft_solution_tile_count(solution), optimum);
        mft_solution_free(solution);
    }
    mft_options_free(options);
}
END_TEST

START_TEST(any_warm_start_leads_to_the_optimum)
{
    mft_options_t *options = judge_options(_i);
    for (uint32_t seed = 0; seed < rounds(200); seed++) {
        dice_t dice = dice_for(seed);
        case_t c;
        case_tiles_t tiles = {0};
        generate_for(&c, &dice, _i);
        /* Too few or too many tiles, some with a symbol that the instance lacks. */
        generate_tiles(&tiles, &dice, c.symbol_count + 1, dice_below(&dice, 12), c.sides);
        for (uint32_t kind = tiles.kind_count; kind--;)
            if (!case_allows(&c, tiles.kinds[kind].symbols))
                tiles.kinds[kind] = tiles.kinds[--tiles.kind_count];
        set_warm_start(options, case_build_tiles(&tiles));
        mft_solution_t *solution = solve_with(&c, options);
        REQUIRE_NO_FAULT(judge_quality_fault(solution, _i, brute_optimum(&c)));
        mft_solution_free(solution);
    }
    mft_options_free(options);
}
END_TEST

START_TEST(a_warm_start_that_breaks_the_rules_is_refused)
{
    case_t c;
    spell_case(&c, "ab cd");
    case_add_list(&c.apart, letters("ac"));
    mft_instance_t *instance = case_build(&c);
    mft_options_t *options = judge_options(MFT_ALGORITHM_AUTO);
    mft_solution_t *solution;
    set_warm_start(options, spell_tiles("abd bc"));
    REQUIRE_EQ(mft_solve(instance, options, &solution), MFT_ERROR_WARM_START);
    set_warm_start(options, spell_tiles("bd ac"));
    REQUIRE_EQ(mft_solve(instance, options, &solution), MFT_ERROR_WARM_START);
    set_warm_start(options, NULL);
    mft_solution_free(solve_with(&c, options));
    mft_options_free(options);
    mft_instance_free(instance);
}
END_TEST

static uint64_t hash_with(const case_t *c, const mft_options_t *options)
{
    mft_solution_t *solution = solve_with(c, options);
    uint64_t hash = hash_solution(solution);
    mft_solution_free(solution);
    return hash;
}

START_TEST(one_thread_gives_the_same_tiles_and_work_again)
{
    workload_t *workload = workload_new(_i);
    mft_solution_t *again = solve_with(&workload->c, workload->options);
    REQUIRE_EQ(hash_solution(again), hash_solution(workload->reference));
    REQUIRE_EQ(mft_solution_work(again), mft_solution_work(workload->reference));
    mft_solution_free(again);
    workload_free(workload);
}
END_TEST

START_TEST(the_seed_steers_the_search)
{
    case_t c;
    generate_endless(&c);
    mft_options_t *options = judge_options(MFT_ALGORITHM_AUTO);
    must(mft_options_set_work_limit(options, 20000000));
    uint64_t first = hash_with(&c, options);
    must(mft_options_set_seed(options, UINT64_MAX));
    REQUIRE(hash_with(&c, options) != first);
    must(mft_options_set_seed(options, 0));
    REQUIRE_EQ(hash_with(&c, options), first);
    mft_options_free(options);
}
END_TEST

START_TEST(easy_cases_give_the_same_tiles_with_any_threads)
{
    mft_options_t *options = judge_options(MFT_ALGORITHM_AUTO);
    for (uint32_t seed = 0; seed < rounds(60); seed++) {
        dice_t dice = dice_for(seed);
        case_t c;
        generate_random(&c, &dice, 40, 30, 8, 1 + seed % 3);
        c.sides = 2 + seed % 2;
        must(mft_options_set_threads(options, 1));
        uint64_t alone = hash_with(&c, options);
        must(mft_options_set_threads(options, seed % 4 ? 2 + seed : UINT32_MAX));
        REQUIRE_EQ(hash_with(&c, options), alone);
    }
    mft_options_free(options);
}
END_TEST

typedef struct {
    uint64_t calls;
    double seconds;
    uint64_t tile_count;
    uint64_t lower_bound;
} progress_t;

static int32_t follow(void *user, double seconds, uint64_t tile_count, uint64_t lower_bound)
{
    progress_t *last = user;
    REQUIRE(seconds >= last->seconds && lower_bound <= tile_count);
    REQUIRE(tile_count <= last->tile_count && lower_bound >= last->lower_bound);
    *last = (progress_t){last->calls + 1, seconds, tile_count, lower_bound};
    return 0;
}

START_TEST(progress_only_improves_and_changes_no_result)
{
    workload_t *workload = workload_new(_i);
    progress_t last = {.tile_count = UINT64_MAX};
    must(mft_options_set_progress(workload->options, follow, &last));
    REQUIRE_EQ(hash_with(&workload->c, workload->options), hash_solution(workload->reference));
    REQUIRE(last.calls >= 2);
    REQUIRE_EQ(last.tile_count, mft_solution_tile_count(workload->reference));
    REQUIRE_EQ(last.lower_bound, mft_solution_lower_bound(workload->reference));
    workload_free(workload);
}
END_TEST

void add_options_tests(TCase *topic)
{
    tcase_add_loop_test(topic, the_decision_turns_at_the_optimum, 0, ALGORITHM_COUNT);
    tcase_add_test(topic, a_decision_needs_no_optimum_and_may_stay_open);
    tcase_add_loop_test(topic, a_warm_start_is_kept_even_with_no_work, 0, ALGORITHM_COUNT);
    tcase_add_loop_test(topic, any_warm_start_leads_to_the_optimum, 0, ALGORITHM_COUNT);
    tcase_add_test(topic, a_warm_start_that_breaks_the_rules_is_refused);
    tcase_add_loop_test(topic, one_thread_gives_the_same_tiles_and_work_again, 0, WORKLOAD_COUNT);
    tcase_add_test(topic, the_seed_steers_the_search);
    tcase_add_test(topic, easy_cases_give_the_same_tiles_with_any_threads);
    tcase_add_loop_test(topic, progress_only_improves_and_changes_no_result, 0, WORKLOAD_COUNT);
}
