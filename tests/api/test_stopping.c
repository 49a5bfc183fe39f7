/* Limits and cancelling. Stops are fired by count, never by the clock. */
#include "api/common.h"
#include "api/faults.h"
#include "api/topics.h"
#include "api/workloads.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>

/* A solve stops at the first point past its limit, so the work there, as the next limit, fires the
 * next point. Where they are too many, the later limits grow by a share of the whole. */
START_TEST(each_stop_point_leaves_a_valid_solution)
{
    workload_t *workload = workload_new(_i);
    uint64_t end = mft_solution_work(workload->reference);
    uint64_t size = workload_sweep_size(workload);
    uint32_t fired = 0;
    for (uint64_t limit = 0, work = 0; limit < end; fired++) {
        describe("%s, work limit %" PRIu64, workload->name, limit);
        must(mft_options_set_work_limit(workload->options, limit));
        mft_stop_t stop;
        REQUIRE_EQ(workload_solve(workload, &stop, &work), MFT_OK);
        if (stop != MFT_STOP_WORK_LIMIT) {
            REQUIRE_EQ(stop, mft_solution_stop(workload->reference));
            break;
        }
        REQUIRE(work > limit);
        uint64_t stride = limit < end / size ? limit : end / size;
        if (fired < rounds(40))
            stride = 0;
        limit = work > limit + stride ? work : limit + stride;
    }
    REQUIRE(fired >= 3);
    workload_free(workload);
}
END_TEST

static void require_stop(const workload_t *workload, mft_stop_t wanted)
{
    mft_stop_t stop;
    REQUIRE_EQ(workload_solve(workload, &stop, NULL), MFT_OK);
    REQUIRE_EQ(stop, wanted);
}

static int32_t cancel_at_once(void *user, double seconds, uint64_t tile_count, uint64_t bound)
{
    (void)seconds, (void)tile_count, (void)bound;
    ++*(int *)user;
    return -1;
}

START_TEST(a_stop_at_the_start_leaves_a_valid_solution)
{
    workload_t *workload = workload_new(_i);
    mft_options_t *options = workload->options;
    int calls = 0;
    must(mft_options_set_progress(options, cancel_at_once, &calls));
    require_stop(workload, MFT_STOP_CANCELLED);
    REQUIRE_EQ(calls, 1);
    must(mft_options_set_progress(options, NULL, NULL));

    mft_cancel_t *cancel;
    must(mft_cancel_new(&cancel));
    must(mft_options_set_cancel(options, cancel));
    mft_cancel_request(cancel);
    require_stop(workload, MFT_STOP_CANCELLED);
    require_stop(workload, MFT_STOP_CANCELLED);
    mft_cancel_reset(cancel);
    require_stop(workload, mft_solution_stop(workload->reference));

    must(mft_options_set_time_limit(options, 0));
    require_stop(workload, MFT_STOP_TIME_LIMIT);
    mft_cancel_free(cancel);
    workload_free(workload);
}
END_TEST

static mft_cancel_t *flag;

static void request_cancel(void)
{
    mft_cancel_request(flag);
}

START_TEST(a_cancel_during_any_glpk_call_leaves_a_valid_solution)
{
    workload_t *workload = workload_new(_i);
    must(mft_cancel_new(&flag));
    must(mft_options_set_cancel(workload->options, flag));
    faults_hook_glpk(request_cancel);
    const int64_t unfinished = faults_unfinished_simplex_calls();
    uint64_t stride = workload_stride(workload, 2 * workload->glpk_call_count);
    for (uint64_t call = 0; call < workload->glpk_call_count; call += stride) {
        describe("%s, call %" PRIu64, workload->name, call);
        mft_cancel_reset(flag);
        faults_fail(CALL_GLPK, call, false);
        mft_stop_t stop;
        REQUIRE_EQ(workload_solve(workload, &stop, NULL), MFT_OK);
        REQUIRE(stop == MFT_STOP_CANCELLED || stop == mft_solution_stop(workload->reference));
    }
    /* The cancel jumps out of the running simplex method. */
    REQUIRE_EQ(faults_unfinished_simplex_calls() > unfinished, workload->glpk_call_count > 0);
    mft_cancel_free(flag);
    workload_free(workload);
}
END_TEST

/* Gives the options to a solve that only a stop ends, and frees them. */
static void require_endless_stop(mft_options_t *options, int threads, mft_stop_t wanted)
{
    case_t c;
    generate_endless(&c);
    must(mft_options_set_threads(options, (uint32_t)threads));
    mft_solution_t *solution = solve_with(&c, options);
    REQUIRE_EQ(mft_solution_stop(solution), wanted);
    mft_solution_free(solution);
    mft_options_free(options);
}

START_TEST(a_time_limit_ends_a_long_solve)
{
    mft_options_t *options = judge_options(MFT_ALGORITHM_AUTO);
    must(mft_options_set_time_limit(options, 0.1));
    require_endless_stop(options, _i, MFT_STOP_TIME_LIMIT);
}
END_TEST

START_TEST(a_work_limit_ends_a_long_solve)
{
    mft_options_t *options = judge_options(MFT_ALGORITHM_AUTO);
    must(mft_options_set_work_limit(options, 20000000));
    require_endless_stop(options, _i, MFT_STOP_WORK_LIMIT);
}
END_TEST

static int32_t cancel_once_workers_run(void *user, double seconds, uint64_t tiles, uint64_t bound)
{
    (void)user, (void)seconds, (void)tiles, (void)bound;
    return faults_call_count(CALL_THREAD) > 0;
}

/* With a thread for each lane none waits, and fibers must still make way for the callback. */
START_TEST(the_callback_cancels_the_workers)
{
    const int threads[] = {1, 2, 32};
    mft_options_t *options = judge_options(MFT_ALGORITHM_AUTO);
    must(mft_options_set_progress(options, cancel_once_workers_run, NULL));
    require_endless_stop(options, threads[_i], MFT_STOP_CANCELLED);
}
END_TEST

#ifndef MFT_THREADS_FIBERS
static void *act_once_workers_run(void *action)
{
    while (!faults_call_count(CALL_THREAD))
        sched_yield();
    (*(void (**)(void))action)();
    return NULL;
}

static void require_cancel_from_outside(int threads, void (*action)(void))
{
    mft_options_t *options = judge_options(MFT_ALGORITHM_AUTO);
    must(mft_cancel_new(&flag));
    must(mft_options_set_cancel(options, flag));
    pthread_t canceller;
    REQUIRE_EQ(pthread_create(&canceller, NULL, act_once_workers_run, &action), 0);
    require_endless_stop(options, threads, MFT_STOP_CANCELLED);
    pthread_join(canceller, NULL);
    mft_cancel_free(flag);
}

START_TEST(another_thread_cancels)
{
    require_cancel_from_outside(_i, request_cancel);
}
END_TEST
#endif

#ifdef HAS_POSIX
static pthread_t solver;

static void on_signal(int number)
{
    (void)number;
    request_cancel();
}

static void signal_the_solver(void)
{
    pthread_kill(solver, SIGUSR1);
}

START_TEST(a_signal_handler_cancels)
{
    struct sigaction action = {.sa_handler = on_signal};
    REQUIRE_EQ(sigaction(SIGUSR1, &action, NULL), 0);
    solver = pthread_self();
    require_cancel_from_outside(_i, signal_the_solver);
}
END_TEST

typedef struct {
    mft_instance_t *instance;
    mft_options_t *options;
    uint64_t threads; /* that must have started before the callback ends its own */
    bool has_budget;
} leaver_t;

static int32_t end_thread(void *user, double seconds, uint64_t tiles, uint64_t bound)
{
    (void)seconds, (void)tiles, (void)bound;
    if (faults_live_threads() >= (int64_t)((leaver_t *)user)->threads)
        pthread_exit(user);
    return 0;
}

static void *solve_until_ended(void *argument)
{
    leaver_t *leaver = argument;
    mft_solution_t *solution;
    must(leaver->has_budget ? mft_solve_budget(leaver->instance, leaver->options, 12, &solution)
                            : mft_solve(leaver->instance, leaver->options, &solution));
    return NULL;
}

START_TEST(a_callback_may_end_its_thread)
{
    case_t c;
    generate_endless(&c);
    const int64_t threads = faults_live_threads();
    leaver_t leaver = {case_build(&c), judge_options(MFT_ALGORITHM_AUTO),
                       (uint64_t)threads + (_i % 2 ? 2 : 0), _i / 2};
    must(mft_options_set_threads(leaver.options, 2));
    must(mft_options_set_progress(leaver.options, end_thread, &leaver));
    const int64_t blocks = faults_live_blocks();
    pthread_t thread;
    void *result = NULL;
    REQUIRE_EQ(pthread_create(&thread, NULL, solve_until_ended, &leaver), 0);
    pthread_join(thread, &result);
    REQUIRE(result == &leaver);
    REQUIRE_EQ(faults_live_threads(), threads);
    REQUIRE_EQ(faults_live_blocks(), blocks);
    mft_options_free(leaver.options);
    mft_instance_free(leaver.instance);
}
END_TEST
#endif

void add_stopping_tests(TCase *topic)
{
    tcase_add_checked_fixture(topic, faults_clear, NULL);
    tcase_add_loop_test(topic, each_stop_point_leaves_a_valid_solution, 0,
                        WORKLOAD_COUNT_WITH_BUDGETS);
    tcase_add_loop_test(topic, a_stop_at_the_start_leaves_a_valid_solution, 0,
                        WORKLOAD_COUNT_WITH_BUDGETS);
    tcase_add_loop_test(topic, a_cancel_during_any_glpk_call_leaves_a_valid_solution, 0,
                        WORKLOAD_COUNT);
    tcase_add_loop_test(topic, a_time_limit_ends_a_long_solve, 1, 3);
    tcase_add_loop_test(topic, a_work_limit_ends_a_long_solve, 1, 3);
    tcase_add_loop_test(topic, the_callback_cancels_the_workers, 0, 3);
#ifndef MFT_THREADS_FIBERS
    tcase_add_loop_test(topic, another_thread_cancels, 1, 3);
#endif
#ifdef HAS_POSIX
    tcase_add_loop_test(topic, a_callback_may_end_its_thread, 0, 4);
    tcase_add_loop_test(topic, a_signal_handler_cancels, 1, 3);
#endif
}
