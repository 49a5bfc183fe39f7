/* The library's threads, and the host's. */
#include "api/common.h"
#include "api/family.h"
#include "api/faults.h"
#include "api/topics.h"
#include "api/workloads.h"

#include <pthread.h>
#include <signal.h>

static int32_t require_same_thread(void *user, double seconds, uint64_t tile_count, uint64_t bound)
{
    (void)seconds, (void)tile_count, (void)bound;
    REQUIRE(pthread_equal(pthread_self(), *(pthread_t *)user));
    return 0;
}

#ifdef HAS_POSIX
static uint64_t hash_signal_state(void)
{
    sigset_t blocked;
    pthread_sigmask(SIG_BLOCK, NULL, &blocked);
    uint64_t hash = 0;
    for (int number = 1; number < 32; number++) {
        struct sigaction action = {0};
        sigaction(number, NULL, &action);
        hash = hash_number(hash, (uintptr_t)action.sa_handler);
        hash = hash_number(hash, (uint64_t)sigismember(&blocked, number));
    }
    return hash;
}

START_TEST(workers_take_no_signal_and_the_hosts_stay_as_they_were)
{
    sigset_t own;
    sigemptyset(&own);
    sigaddset(&own, SIGUSR2);
    pthread_sigmask(SIG_SETMASK, &own, NULL);
    uint64_t signal_state = hash_signal_state();
    workload_t *workload = workload_new(_i);
    must(mft_options_set_threads(workload->options, 4));
    mft_solution_free(solve_with(&workload->c, workload->options));
    REQUIRE_EQ(faults_threads_open_to_signals(), 0);
    REQUIRE_EQ(hash_signal_state(), signal_state);
    workload_free(workload);
}
END_TEST
#endif

START_TEST(workers_run_no_callback_and_are_joined)
{
    int64_t live_threads = faults_live_threads();
    workload_t *workload = workload_new(_i);
    pthread_t self = pthread_self();
    must(mft_options_set_progress(workload->options, require_same_thread, &self));
    must(mft_options_set_threads(workload->options, 4));
    mft_solution_t *solution = solve_with(&workload->c, workload->options);
    REQUIRE(mft_solution_lower_bound(solution) <= mft_solution_tile_count(workload->reference));
    REQUIRE_EQ(faults_live_threads(), live_threads);
    mft_solution_free(solution);
    workload_free(workload);
}
END_TEST

START_TEST(a_solve_survives_each_thread_that_cannot_start)
{
    workload_t *workload = workload_new(_i);
    for (uint64_t index = 0; index < workload->thread_count; index++) {
        describe("%s, thread %" PRIu64, workload->name, index);
        must(mft_options_set_threads(workload->options, 1 + index % 2));
        faults_fail(CALL_THREAD, index, index % 3 == 0);
        mft_stop_t stop;
        mft_error_t error = workload_solve(workload, &stop, NULL);
        REQUIRE(error == MFT_ERROR_THREAD || error == MFT_OK);
        REQUIRE(stop != MFT_STOP_FINISHED);
    }
    workload_free(workload);
}
END_TEST

#ifndef MFT_THREADS_FIBERS
/* Uses every call that takes shared handles through const pointers. */
static void *use_shared_handles(void *argument)
{
    const workload_t *workload = argument;
    const mft_tileset_t *tileset = mft_solution_tileset(workload->reference);
    mft_solution_t *solution;
    mft_report_t *report = NULL;
    mft_layout_t *layout = NULL;
    must(mft_solve(workload->instance, workload->options, &solution));
    REQUIRE_EQ(hash_solution(solution), hash_solution(workload->reference));
    /* Tiles to fill are verified only once an instance owns them as they were filled. */
    if (!workload->c.fillable.kind_count) {
        must(mft_verify(workload->instance, tileset, &report));
        must(mft_lay_out(workload->instance, tileset, 0, workload->c.scenario_count, &layout));
        REQUIRE(mft_report_is_feasible(report));
    }
    for (uint32_t id = 0; id < workload->c.symbol_count; id++)
        REQUIRE_EQ(mft_instance_representative(workload->instance, id),
                   mask_first(case_closure(&workload->c, mask_of(id))));
    mft_layout_free(layout);
    mft_report_free(report);
    mft_solution_free(solution);
    return NULL;
}

static void run_on_small_stacks(void *(*job)(void *), void *argument, int count)
{
    pthread_t threads[8];
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    REQUIRE_EQ(pthread_attr_setstacksize(&attributes, (size_t)256 * 1024), 0);
    for (int i = 0; i < count; i++)
        REQUIRE_EQ(pthread_create(&threads[i], &attributes, job, argument), 0);
    for (int i = 0; i < count; i++)
        pthread_join(threads[i], NULL);
    pthread_attr_destroy(&attributes);
}

START_TEST(many_threads_solve_one_instance_alike)
{
    workload_t *workload = workload_new(_i);
    run_on_small_stacks(use_shared_handles, workload, workload_sweep_size(workload) > 20 ? 8 : 2);
    workload_free(workload);
}
END_TEST

enum { CHAIN_LENGTH = 50000 };

/* The tiles form a path. The last symbol can only be served by moving every other one along. */
static void *lay_out_a_long_chain(void *argument)
{
    family_t *family = argument;
    mft_instance_t *instance = family_build(family);
    mft_tileset_t *tileset;
    mft_layout_t *layout;
    must(mft_tileset_new(&tileset));
    for (uint32_t id = 0; id < CHAIN_LENGTH; id++) {
        const char *sides[] = {mft_instance_symbol(instance, id),
                               mft_instance_symbol(instance, id + 1)};
        must(mft_tileset_add_kind(tileset, sides, 2, 1));
    }
    must(mft_lay_out(instance, tileset, 0, 1, &layout));
    for (uint32_t i = 0; i < CHAIN_LENGTH; i++)
        REQUIRE_EQ(mft_layout_kind(layout, i), mft_layout_symbol_id(layout, i));
    mft_layout_free(layout);
    mft_tileset_free(tileset);
    mft_instance_free(instance);
    family_require_optimum(family, MFT_ALGORITHM_AUTO, CHAIN_LENGTH);
    return NULL;
}

START_TEST(long_chains_need_no_deep_stack)
{
    family_t family = family_new(CHAIN_LENGTH, CHAIN_LENGTH);
    for (uint32_t symbol = 1; symbol <= CHAIN_LENGTH; symbol++)
        family_put(&family, symbol % CHAIN_LENGTH);
    family_close(&family);
    run_on_small_stacks(lay_out_a_long_chain, &family, 1);
    family_free(&family);
}
END_TEST
#endif

void add_threads_tests(TCase *topic)
{
#ifdef HAS_POSIX
    tcase_add_loop_test(topic, workers_take_no_signal_and_the_hosts_stay_as_they_were, 0,
                        WORKLOAD_COUNT);
#endif
    tcase_add_loop_test(topic, workers_run_no_callback_and_are_joined, 0, WORKLOAD_COUNT);
    tcase_add_loop_test(topic, a_solve_survives_each_thread_that_cannot_start, 0,
                        WORKLOAD_COUNT_WITH_BUDGETS);
#ifndef MFT_THREADS_FIBERS
    tcase_add_loop_test(topic, many_threads_solve_one_instance_alike, 0, WORKLOAD_COUNT);
    tcase_add_test(topic, long_chains_need_no_deep_stack);
#endif
}
