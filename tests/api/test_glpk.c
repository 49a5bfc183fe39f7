/* GLPK's failures stay inside the library, and the library stays out of the host's GLPK. */
#include "api/common.h"
#include "api/faults.h"
#include "api/topics.h"
#include "api/workloads.h"

#include <glpk.h>
#include <limits.h>
#include <setjmp.h>
#include <unistd.h>

enum { MEBIBYTE = 1 << 20, LIMIT_MEBIBYTES = 64 };

static FILE *captured;
static char captured_path[PATH_SIZE]; /* Emscripten cannot duplicate a file that has no name */
static int saved_streams[3];
static char first_line[200];

/* Without fork, a test that fails leaves this to the next one, or to the topic's end. */
static void release_output(void)
{
    if (!captured)
        return;
    fflush(NULL);
    for (int stream = STDOUT_FILENO; stream <= STDERR_FILENO; stream++) {
        dup2(saved_streams[stream], stream);
        close(saved_streams[stream]);
    }
    rewind(captured);
    if (!fgets(first_line, sizeof first_line, captured))
        first_line[0] = '\0';
    fclose(captured);
    remove(captured_path);
    captured = NULL;
}

static void capture_output(void)
{
    release_output();
    captured = create_temporary(captured_path);
    fflush(NULL);
    for (int stream = STDOUT_FILENO; stream <= STDERR_FILENO; stream++) {
        saved_streams[stream] = dup(stream);
        REQUIRE(dup2(fileno(captured), stream) >= 0);
    }
}

static void require_no_output(void)
{
    release_output();
    REQUIRE_NO_FAULT(first_line[0] ? first_line : NULL);
}

static void fail_fatally(void)
{
    glp_add_rows(glp_create_prob(), 0);
}

/* It is never written, so it costs no real memory. */
static void exceed_memory_limit(void)
{
    glp_alloc(LIMIT_MEBIBYTES, MEBIBYTE);
}

/* Only auto can do without GLPK, and go on to an answer. */
static void require_contained(const workload_t *workload, void (*failure)(void), uint64_t call)
{
    describe("%s, call %" PRIu64, workload->name, call);
    must(mft_options_set_memory_limit(workload->options, (uint64_t)LIMIT_MEBIBYTES * MEBIBYTE));
    faults_hook_glpk(failure);
    faults_fail(CALL_GLPK, call, call % 2);
    mft_stop_t stop;
    mft_error_t error = workload_solve(workload, &stop, NULL);
    if (failure == exceed_memory_limit)
        REQUIRE_EQ(error, MFT_OK);
    else
        REQUIRE(error == MFT_ERROR_GLPK || error == MFT_OK);
    if (workload->algorithm != MFT_ALGORITHM_AUTO && stop != MFT_STOP_OPTIMAL)
        REQUIRE_EQ(stop, failure == exceed_memory_limit ? MFT_STOP_MEMORY_LIMIT : 0);
}

START_TEST(a_failure_in_any_call_is_an_error_or_a_stop)
{
    workload_t *workload = workload_new(_i);
    uint64_t stride = workload_stride(workload, 4 * workload->glpk_call_count);
    for (uint64_t call = 0; call < workload->glpk_call_count; call += stride)
        require_contained(workload, fail_fatally, call);
    for (uint64_t call = stride / 2; call < workload->glpk_call_count; call += stride)
        require_contained(workload, exceed_memory_limit, call);
    REQUIRE_EQ(glp_init_env(), 0); /* The caller's thread was left with no environment. */
    glp_free_env();
    workload_free(workload);
}
END_TEST

static void exhaust_memory(void)
{
    glp_alloc(sizeof(size_t) > sizeof(int) ? INT_MAX : 4095,
              sizeof(size_t) > sizeof(int) ? INT_MAX : MEBIBYTE);
}

START_TEST(glpk_out_of_memory_is_a_memory_error)
{
    case_t c;
    spell_case(&c, "ab ac ad bc bd cd");
    mft_instance_t *instance = case_build(&c);
    mft_options_t *options = judge_options(MFT_ALGORITHM_MULTISET_ILP);
    mft_solution_t *solution;
    faults_hook_glpk(exhaust_memory);
    faults_fail(CALL_GLPK, 0, true);
    REQUIRE_EQ(mft_solve(instance, options, &solution), MFT_ERROR_MEMORY);
    faults_clear();
    mft_options_free(options);
    mft_instance_free(instance);
}
END_TEST

static bool has_grown;

static void grow_a_block(void)
{
    glp_free(glp_realloc(glp_alloc(1, 1), LIMIT_MEBIBYTES, MEBIBYTE));
    has_grown = true;
}

/* Had GLPK refused to grow the block, it would have lost it. */
START_TEST(the_memory_limit_stops_glpk_without_failing_it)
{
    case_t c;
    spell_case(&c, "ab ac ad bc bd cd");
    mft_options_t *options = judge_options(MFT_ALGORITHM_MULTISET_ILP);
    must(mft_options_set_memory_limit(options, (uint64_t)LIMIT_MEBIBYTES * MEBIBYTE));
    faults_hook_glpk(grow_a_block);
    faults_fail(CALL_GLPK, 0, false);
    mft_solution_t *solution = solve_with(&c, options);
    faults_clear();
    REQUIRE(has_grown);
    REQUIRE_EQ(mft_solution_stop(solution), MFT_STOP_MEMORY_LIMIT);
    mft_solution_free(solution);
    mft_options_free(options);
}
END_TEST

static jmp_buf host_escape;
static int host_lines;

static int host_output(void *info, const char *text)
{
    (void)text;
    ++*(int *)info;
    return 1;
}

static void host_error(void *info)
{
    (void)info;
    longjmp(host_escape, 1);
}

static glp_prob *set_up_host(void)
{
    glp_prob *problem = glp_create_prob();
    glp_set_prob_name(problem, "host");
    glp_add_cols(problem, 1);
    glp_set_col_bnds(problem, 1, GLP_LO, 7, 0);
    glp_set_obj_coef(problem, 1, 6);
    host_lines = 0;
    glp_term_hook(host_output, &host_lines);
    glp_error_hook(host_error, NULL);
    glp_term_out(GLP_OFF);
    glp_mem_limit(1);
    return problem;
}

static bool host_has_its_limit_and_error_hook(void)
{
    if (setjmp(host_escape))
        return true;
    glp_alloc(2, MEBIBYTE);
    return false;
}

START_TEST(a_host_keeps_its_problems_hooks_and_settings)
{
    glp_prob *problem = set_up_host();
    int blocks[2];
    glp_mem_usage(&blocks[0], NULL, NULL, NULL);
    workload_t *workload = workload_new(_i);
    if (workload->glpk_call_count) {
        require_contained(workload, fail_fatally, 0);
        require_contained(workload, exceed_memory_limit, 0);
    }
    workload_free(workload);

    glp_mem_usage(&blocks[1], NULL, NULL, NULL);
    REQUIRE_EQ(blocks[1], blocks[0]);
    REQUIRE_EQ(host_lines, 0);
    REQUIRE_EQ(glp_term_out(GLP_ON), GLP_OFF);
    REQUIRE_TEXT(glp_get_prob_name(problem), "host");
    REQUIRE_EQ(glp_simplex(problem, NULL), 0);
    REQUIRE_EQ(glp_get_obj_val(problem), 42);
    REQUIRE(host_lines > 0);
    REQUIRE(host_has_its_limit_and_error_hook());
    glp_free_env();
}
END_TEST

static void forbid_glpk(void)
{
    fail_at(__FILE__, __LINE__, "GLPK ran without thread-local storage");
}

START_TEST(glpk_is_left_alone_if_it_has_no_thread_local_storage)
{
    workload_t *workload = workload_new(_i);
    faults_hide_tls();
    faults_hook_glpk(forbid_glpk);
    faults_fail(CALL_GLPK, 0, true);
    mft_stop_t stop;
    REQUIRE_EQ(workload_solve(workload, &stop, NULL),
               workload->algorithm >= MFT_ALGORITHM_SCENARIO_ILP ? MFT_ERROR_GLPK : MFT_OK);
    workload_free(workload);
}
END_TEST

/* Without this, a faster search could leave the sweeps with nothing to disturb. */
START_TEST(the_workloads_reach_glpk_and_the_worker_threads)
{
    uint64_t integer_searches = 0;
    int reached[2] = {0}; /* by auto, for multisets and for sets */
    for (int i = 0; i < WORKLOAD_COUNT; i++) {
        workload_t *workload = workload_new(i);
        bool reaches = workload->glpk_call_count && workload->thread_count;
        if (workload->algorithm >= MFT_ALGORITHM_SCENARIO_ILP)
            REQUIRE(reaches);
        if (workload->algorithm == MFT_ALGORITHM_AUTO)
            reached[case_is_sets(&workload->c) && workload->c.sides == 2] += reaches;
        integer_searches += workload->integer_search_count;
        workload_free(workload);
    }
    REQUIRE(integer_searches > 0);
    REQUIRE(reached[0] > 0);
    REQUIRE(reached[1] > 0);
}
END_TEST

static void require_verdict(const case_t *c, mft_algorithm_t algorithm, uint64_t optimum,
                            bool is_by_glpk)
{
    faults_clear();
    mft_solution_t *solution = solve_by(c, algorithm);
    REQUIRE_NO_FAULT(judge_quality_fault(solution, algorithm, optimum));
    REQUIRE_EQ(mft_solution_reason(solution), MFT_REASON_EXHAUSTIVE);
    REQUIRE_EQ(faults_integer_searches(), is_by_glpk);
    mft_solution_free(solution);
}

/* A symbol in huge numbers, apart from all others, takes the counts past what GLPK is trusted
 * with. */
START_TEST(both_ilps_end_in_the_branch_and_bound_of_glpk)
{
    case_t c;
    generate_triangles(&c);
    require_verdict(&c, MFT_ALGORITHM_SCENARIO_ILP, 5, true);
    require_verdict(&c, MFT_ALGORITHM_MULTISET_ILP, 5, true);
    for (uint32_t s = 0; s < c.scenario_count; s++)
        c.copies[s][c.symbol_count] = 5000000;
    for (uint32_t symbol = 0; symbol < c.symbol_count; symbol++)
        case_add_list(&c.apart, mask_of(symbol) | mask_of(c.symbol_count));
    c.symbol_count++;
    require_verdict(&c, MFT_ALGORITHM_MULTISET_ILP, 5000005, false);
}
END_TEST

/* Auto never asks GLPK to branch, so it is an independent judge. */
START_TEST(the_verdict_of_glpk_with_lazy_rows_is_right)
{
    uint32_t searches = 0;
    for (uint32_t seed = 0; seed < rounds(200); seed++) {
        dice_t dice = dice_for(seed);
        case_t c;
        generate_even(&c, &dice, dice_between(&dice, 6, 8), 40, 4);
        for (uint32_t s = 0; s < c.scenario_count; s++)
            for (uint32_t symbol = 0; symbol < seed % 8; symbol++)
                c.copies[s][symbol] *= dice_between(&dice, 1, 2);
        generate_rules(&c, &dice, seed % 4 ? 0 : FEATURE_APART | FEATURE_OWNED);
        faults_clear();
        mft_solution_t *by_auto = solve_by(&c, MFT_ALGORITHM_AUTO);
        REQUIRE(mft_solution_is_optimal(by_auto) && !faults_integer_searches());
        require_optimum(&c, MFT_ALGORITHM_MULTISET_ILP, mft_solution_tile_count(by_auto));
        searches += faults_integer_searches() > 0;
        mft_solution_free(by_auto);
    }
    REQUIRE(searches > rounds(200) / 20);
}
END_TEST

void add_glpk_tests(TCase *topic)
{
    tcase_add_unchecked_fixture(topic, NULL, release_output);
    tcase_add_checked_fixture(topic, capture_output, require_no_output);
    tcase_add_loop_test(topic, a_failure_in_any_call_is_an_error_or_a_stop, 0,
                        WORKLOAD_COUNT_WITH_BUDGETS);
    if (!SANITIZED) /* They abort on so large a request. */
        tcase_add_test(topic, glpk_out_of_memory_is_a_memory_error);
    tcase_add_loop_test(topic, a_host_keeps_its_problems_hooks_and_settings, 0, WORKLOAD_COUNT);
    tcase_add_loop_test(topic, glpk_is_left_alone_if_it_has_no_thread_local_storage, 0,
                        WORKLOAD_COUNT);
    tcase_add_test(topic, the_memory_limit_stops_glpk_without_failing_it);
    tcase_add_test(topic, both_ilps_end_in_the_branch_and_bound_of_glpk);
    tcase_add_test(topic, the_verdict_of_glpk_with_lazy_rows_is_right);
    tcase_add_test(topic, the_workloads_reach_glpk_and_the_worker_threads);
}
