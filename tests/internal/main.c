#include "base/lanes.h"
#include "base/run.h"
#include "internal/internal.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    const mft_instance_t *instance;
    run_t run;
    problem_t problem;
    board_t board;
    job_fn *method;
    uint64_t known;
} trial_t;

static void set_board(task_t *store, void *argument)
{
    trial_t *trial = argument;
    trial->problem = mft_problem_of(store, trial->instance);
    mft_board_init(&trial->run, &trial->board, &trial->problem, NULL);
    mft_run_judge(&trial->run);
}

static void bound_and_run(task_t *task, void *argument)
{
    trial_t *trial = argument;
    mft_bound_or_unwind(task, &trial->board, (bound_t){trial->known, MFT_REASON_EXHAUSTIVE, 0});
    trial->method(task, &trial->board);
}

static void run_on_record(task_t *task, void *argument)
{
    const lane_job_t *job = argument;
    const label_t label = {0, "alone", UINT64_MAX};
    ck_assert_int_le(mft_guard_method(task, label, job->run, job->argument), MFT_OK);
}

static void start_lane(task_t *task, void *job)
{
    mft_run_lanes(task, &(lane_job_t){run_on_record, job}, 1);
}

void run_on_lane(run_t *run, job_fn *job, void *argument)
{
    ck_assert_int_le(mft_guard(&run->caller, start_lane, &(lane_job_t){job, argument}), MFT_OK);
}

outcome_t run_alone(const case_t *c, job_fn *method, uint64_t known)
{
    return run_alone_on(case_build(c), method, known);
}

outcome_t run_alone_on(mft_instance_t *instance, job_fn *method, uint64_t known)
{
    trial_t trial = {.instance = instance, .method = method, .known = known};
    mft_run_begin(&trial.run, &(settings_t){.time_limit = INFINITY,
                                            .work_limit = 4000000000,
                                            .memory_limit = MFT_NO_LIMIT,
                                            .max_tiles = MFT_NO_LIMIT,
                                            .threads = 1});
    ck_assert_int_eq(mft_guard(&trial.run.store, set_board, &trial), MFT_OK);
    run_on_lane(&trial.run, bound_and_run, &trial);
    const outcome_t outcome = {trial.board.cost, trial.board.lower_bound, trial.board.bound.reason};
    mft_run_end(&trial.run);
    mft_instance_free(instance);
    return outcome;
}

cover_t cover_over(task_t *task, const types_t *types)
{
    const scenarios_t rows = mft_scenarios_reduce(task, &types->scenarios, types->members.count);
    return mft_cover_of(task, &rows, types->members.count);
}

void generate_mixed(case_t *c, dice_t *dice, uint32_t symbol_count, uint32_t scenario_count)
{
    generate_even(c, dice, symbol_count, scenario_count, dice_between(dice, 2, symbol_count / 2));
    const uint32_t doubled = dice_between(dice, 1, 3);
    for (uint32_t s = 0; s < c->scenario_count; s++)
        for (uint32_t symbol = 0; symbol < doubled; symbol++)
            c->copies[s][symbol] *= dice_between(dice, 1, symbol ? 2 : 3);
}

int main(void)
{
    Suite *suite = suite_create("internal");
    TCase *topic = tcase_create("modules");
    tcase_set_timeout(topic, 300); /* it only ends a test that hangs */
    if (!getenv("CK_RUN_CASE")) {  /* a run of one API topic is meant to be quick */
        add_method_tests(topic);
        add_search_tests(topic);
        add_lone_tests(topic);
        add_side_tests(topic);
        add_budget_tests(topic);
    }
    add_piece_tests(topic);
#ifndef MFT_THREADS_WINDOWS
    add_core_count_tests(topic);
#endif
    suite_add_tcase(suite, topic);
    SRunner *runner = srunner_create(suite);
    srunner_run(runner, "internal", "modules", CK_ENV); /* CK_RUN_CASE is for the API topics */
    const bool passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    exit(passed ? EXIT_SUCCESS : EXIT_FAILURE); /* on fibers, what main returns is lost */
}
