/* A solution says what each method did, and a callback hears of each improvement. */
#include "api/common.h"
#include "api/faults.h"
#include "api/topics.h"
#include "api/workloads.h"

#include <glpk.h>
#include <pthread.h>

typedef struct {
    pthread_t caller;
    double seconds;
    uint64_t first[2]; /* tiles and bound, from the first progress report */
    uint64_t last[2];
    uint64_t gains[64][2];
    const char *names[64];
} story_t;

static int32_t note_start(void *user, double seconds, uint64_t tiles, uint64_t bound)
{
    (void)seconds;
    story_t *story = user;
    if (!story->first[0]) {
        story->first[0] = story->last[0] = tiles;
        story->first[1] = story->last[1] = bound;
    }
    return 0;
}

static void note_improvement(void *user, double seconds, const char *method, uint64_t tiles,
                             uint64_t bound)
{
    story_t *story = user;
    REQUIRE(pthread_equal(pthread_self(), story->caller) && seconds >= story->seconds);
    REQUIRE(tiles <= story->last[0] && bound >= story->last[1]);
    REQUIRE(tiles < story->last[0] || bound > story->last[1]);
    int at = 0;
    while (story->names[at] && !same_text(story->names[at], method))
        at++;
    story->names[at] = method;
    story->gains[at][0] += story->last[0] - tiles;
    story->gains[at][1] += bound - story->last[1];
    story->seconds = seconds;
    story->last[0] = tiles;
    story->last[1] = bound;
}

static void check_story(const story_t *story, const mft_solution_t *solution)
{
    REQUIRE_EQ(story->last[0], mft_solution_tile_count(solution));
    REQUIRE_EQ(story->last[1], mft_solution_lower_bound(solution));
    for (int at = 0; story->names[at]; at++) {
        const uint32_t method = method_named(solution, story->names[at]);
        REQUIRE_EQ(mft_solution_method_answer_gain(solution, method), story->gains[at][0]);
        REQUIRE_EQ(mft_solution_method_bound_gain(solution, method), story->gains[at][1]);
    }
    uint64_t work = 0;
    uint64_t gain = 0;
    bool is_solved = false;
    for (uint32_t method = 0; method < mft_solution_method_count(solution); method++) {
        REQUIRE_EQ(method_named(solution, mft_solution_method_name(solution, method)), method);
        REQUIRE(mft_ending_name(mft_solution_method_ending(solution, method)));
        work += mft_solution_method_work(solution, method);
        gain += mft_solution_method_answer_gain(solution, method) +
                mft_solution_method_bound_gain(solution, method);
        is_solved |= mft_solution_method_ending(solution, method) == MFT_ENDING_SOLVED;
    }
    REQUIRE_EQ(work, mft_solution_work(solution));
    REQUIRE_EQ(gain, story->first[0] - story->last[0] + story->last[1] - story->first[1]);
    REQUIRE(is_solved || !mft_solution_is_optimal(solution));
}

START_TEST(the_methods_account_for_all_work_and_every_improvement)
{
    workload_t *workload = workload_new(_i);
    for (uint32_t threads = 1; threads <= 3; threads += 2) {
        story_t story = {.caller = pthread_self()};
        must(mft_options_set_progress(workload->options, note_start, &story));
        must(mft_options_set_trace(workload->options, note_improvement, &story));
        must(mft_options_set_threads(workload->options, threads));
        mft_solution_t *solution = solve_with(&workload->c, workload->options);
        check_story(&story, solution);
        if (threads == 1)
            REQUIRE_EQ(hash_solution(solution), hash_solution(workload->reference));
        mft_solution_free(solution);
    }
    workload_free(workload);
}
END_TEST

/* Without this, a method could drop out of the sweeps over stops and failed allocations unnoticed.
 */
START_TEST(the_workloads_reach_every_method)
{
    const char *const names[] = {
        "counting",    "reduction",    "core",         "twins",         "cover",
        "approx",      "dp",           "scenario-ilp", "multiset-ilp",  "hall-lp",
        "packing-lp",  "multipart-lp", "lone-lp",      "smallest-part", "tight-scenarios",
        "components",  "spacing",      "greedy-parts", "part-search",   "tile-search",
        "side-search", "fit",          "deal",         "fewest",        "annealing",
        "insertion",   "budget-sides", "enumeration",  "greedy-sides",  "sparse-search",
        "budget-ilp",  "afresh",       "painting"};
    bool is_reached[COUNT_OF(names)] = {false};
    for (int i = 0; i < WORKLOAD_COUNT_WITH_BUDGETS; i++) {
        workload_t *workload = workload_new(i);
        for (uint32_t method = 0; method < mft_solution_method_count(workload->reference);
             method++) {
            int at = 0;
            while (!same_text(names[at], mft_solution_method_name(workload->reference, method)))
                REQUIRE(++at < COUNT_OF(names));
            is_reached[at] = true;
        }
        workload_free(workload);
    }
    for (int at = 0; at < COUNT_OF(names); at++)
        REQUIRE_NO_FAULT(is_reached[at] ? NULL : names[at]);
}
END_TEST

static void require_ending(const case_t *c, mft_options_t *options, const char *name,
                           const char *ending)
{
    mft_solution_t *solution = solve_with(c, options);
    describe("%s", name);
    REQUIRE_TEXT(
        mft_ending_name(mft_solution_method_ending(solution, method_named(solution, name))),
        ending);
    mft_solution_free(solution);
}

static void fail_fatally(void)
{
    glp_add_rows(glp_create_prob(), 0);
}

START_TEST(each_way_to_end_is_told)
{
    case_t c;
    generate_numbers(&c, 1, 31, 2);
    mft_options_t *options = judge_options(MFT_ALGORITHM_AUTO);
    require_ending(&c, options, "reduction", "finished");
    require_ending(&c, options, "lone-lp", "solved");

    must(mft_options_set_work_limit(options, 20000000));
    faults_clear();
    faults_hook_glpk(fail_fatally);
    faults_fail(CALL_GLPK, 0, true);
    require_ending(&c, options, "lone-lp", "glpk-failed");
    require_ending(&c, options, "side-search", "stopped");
    faults_clear();

    must(mft_options_set_memory_limit(options, 100000));
    require_ending(&c, options, "tile-search", "memory-limit");
    mft_options_free(options);
}
END_TEST

START_TEST(a_method_out_of_range_has_nothing)
{
    case_t c;
    spell_case(&c, "ab cd");
    mft_solution_t *solutions[] = {NULL, solve_by(&c, MFT_ALGORITHM_DP)};
    const uint32_t past = mft_solution_method_count(solutions[_i]);
    REQUIRE_EQ(past, 2 * _i);
    REQUIRE(!mft_solution_method_name(solutions[_i], past));
    REQUIRE(!mft_solution_method_work(solutions[_i], past));
    REQUIRE(!mft_solution_method_overrun(solutions[_i], past));
    REQUIRE(!mft_solution_method_answer_gain(solutions[_i], past));
    REQUIRE(!mft_solution_method_bound_gain(solutions[_i], past));
    REQUIRE(!mft_ending_name(mft_solution_method_ending(solutions[_i], past)));
    REQUIRE(!mft_ending_name(MFT_ENDING_GLPK_FAILED + 1));
    mft_solution_free(solutions[1]);
}
END_TEST

void add_trace_tests(TCase *topic)
{
    tcase_add_loop_test(topic, the_methods_account_for_all_work_and_every_improvement, 0,
                        WORKLOAD_COUNT);
    tcase_add_test(topic, the_workloads_reach_every_method);
    tcase_add_test(topic, each_way_to_end_is_told);
    tcase_add_loop_test(topic, a_method_out_of_range_has_nothing, 0, 2);
}
