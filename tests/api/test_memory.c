/* Allocations that fail, and the memory limit. */
#include "api/common.h"
#include "api/faults.h"
#include "api/topics.h"
#include "api/workloads.h"

START_TEST(a_solve_survives_each_failed_allocation)
{
    workload_t *workload = workload_new(_i);
    uint64_t stride = workload_stride(workload, workload->allocation_count);
    uint32_t refusals = 0;
    for (uint64_t index = 0, round = 0; index < workload->allocation_count; round++) {
        describe("%s, allocation %" PRIu64, workload->name, index);
        faults_fail(CALL_ALLOCATE, index, round % 2);
        mft_stop_t stop;
        mft_error_t error = workload_solve(workload, &stop, NULL);
        REQUIRE(error == MFT_ERROR_MEMORY || error == MFT_OK);
        refusals += error == MFT_ERROR_MEMORY;
        index += stride > 1 ? stride : round % 2; /* If none is skipped, each fails both ways. */
    }
    REQUIRE(refusals > 0);
    workload_free(workload);
}
END_TEST

enum { NAME_COUNT = 40 };

/* The handles that a call may read, change or make. */
typedef struct {
    mft_instance_t *instance;
    mft_instance_t *plain;
    mft_tileset_t *tileset;
    mft_options_t *options;
    const char *names[NAME_COUNT]; /* One is in the instance; the rest make its tables grow. */
    uint64_t result;               /* a hash of what the call made */
} scene_t;

static void begin_scene(scene_t *scene)
{
    case_t c;
    spell_case(&c, "abde acdf bcef");
    scene->plain = case_build(&c);
    spell_case(&c, "aab bcd ce ef g");
    case_add_list(&c.same, letters("df"));
    case_add_list(&c.apart, letters("ac"));
    case_add_kind(&c.owned, letters("bg"), 1);
    scene->instance = case_build(&c);
    scene->tileset = spell_tiles("ae ac bd ce cg hi");
    scene->options = judge_options(MFT_ALGORITHM_AUTO);
    for (uint32_t i = 0; i < NAME_COUNT; i++)
        scene->names[i] = case_name(6 + i);
    scene->result = 0;
}

static void end_scene(scene_t *scene)
{
    mft_instance_free(scene->instance);
    mft_instance_free(scene->plain);
    mft_tileset_free(scene->tileset);
    mft_options_free(scene->options);
}

static mft_error_t verify(scene_t *scene)
{
    mft_report_t *report;
    mft_error_t error = mft_verify(scene->instance, scene->tileset, &report);
    scene->result = mft_report_clash_count(report);
    for (uint32_t i = 0; i < mft_report_shortage_count(report); i++)
        scene->result = hash_number(scene->result, mft_report_shortage_needed(report, i));
    REQUIRE_EQ(!report, error != MFT_OK);
    mft_report_free(report);
    return error;
}

static mft_error_t solve_with_no_work(scene_t *scene)
{
    mft_solution_t *solution;
    must(mft_options_set_work_limit(scene->options, 0)); /* so that a warm start shows */
    mft_error_t error = mft_solve(scene->instance, scene->options, &solution);
    scene->result =
        error ? 0 : hash_number(hash_solution(solution), mft_solution_total_weight(solution));
    mft_solution_free(solution);
    return error;
}

/* All that can be seen of the handles. */
static uint64_t hash_scene(scene_t scene)
{
    uint64_t hash = hash_number(scene.result, mft_instance_scenario_count(scene.instance));
    for (uint32_t id = 0; id < mft_instance_symbol_count(scene.instance); id++) {
        hash = hash_text(hash, mft_instance_symbol(scene.instance, id));
        hash = hash_number(hash, mft_instance_representative(scene.instance, id));
    }
    hash = hash_number(hash, mft_tileset_kind_count(scene.tileset));
    hash = hash_number(hash, mft_tileset_tile_count(scene.tileset));
    must(verify(&scene));
    hash = hash_number(hash, scene.result);
    hash = hash_number(hash, (uint64_t)solve_with_no_work(&scene));
    return hash_number(hash, scene.result);
}

static mft_error_t make_handles(scene_t *scene)
{
    void *stale = scene;
    mft_instance_t *instance = stale;
    mft_tileset_t *tileset = stale;
    mft_options_t *options = stale;
    mft_cancel_t *cancel = stale;
    const mft_error_t errors[] = {mft_instance_new(&instance), mft_tileset_new(&tileset),
                                  mft_options_new(&options), mft_cancel_new(&cancel)};
    const void *handles[] = {instance, tileset, options, cancel};
    mft_error_t error = MFT_OK;
    for (int i = 0; i < COUNT_OF(errors); i++) {
        REQUIRE_EQ(!handles[i], errors[i] != MFT_OK);
        error = errors[i] ? errors[i] : error;
    }
    mft_instance_free(instance);
    mft_tileset_free(tileset);
    mft_options_free(options);
    mft_cancel_free(cancel);
    return error;
}

static mft_error_t add_kind(scene_t *scene)
{
    return mft_tileset_add_kind(scene->tileset, scene->names, NAME_COUNT, 2);
}

static mft_error_t add_symbol(scene_t *scene)
{
    char name[5000] = "";
    memset(name, 'x', sizeof name - 1);
    return mft_instance_add_symbol(scene->instance, name, NULL);
}

static mft_error_t add_scenario(scene_t *scene)
{
    return mft_instance_add_scenario(scene->instance, scene->names, NULL, NAME_COUNT);
}

static mft_error_t add_scenarios(scene_t *scene)
{
    uint64_t starts[101] = {0};
    uint32_t ids[300];
    uint32_t copies[300];
    for (uint32_t i = 0; i < COUNT_OF(ids); i++) {
        starts[i / 3 + 1] = i + 1;
        ids[i] = i * i % 7;
        copies[i] = i % 4;
    }
    return mft_instance_add_scenarios(scene->instance, starts, ids, copies, 100);
}

static mft_error_t set_weights(scene_t *scene)
{
    return mft_instance_set_weights(scene->instance, 1, (uint64_t[]){5, 7}, 2);
}

static mft_error_t add_same(scene_t *scene)
{
    return mft_instance_add_same(scene->instance, scene->names, NAME_COUNT);
}

static mft_error_t add_apart(scene_t *scene)
{
    return mft_instance_add_apart(scene->instance, scene->names, NAME_COUNT);
}

static mft_error_t add_group(scene_t *scene)
{
    return mft_instance_add_group(scene->instance, scene->names, NAME_COUNT);
}

static mft_error_t add_owned(scene_t *scene)
{
    return mft_instance_add_owned(scene->instance, scene->tileset);
}

static mft_error_t set_warm_start(scene_t *scene)
{
    return mft_options_set_warm_start(scene->options, scene->tileset);
}

static mft_error_t lay_out(scene_t *scene)
{
    mft_layout_t *layout;
    mft_error_t error = mft_lay_out(scene->instance, scene->tileset, 0, 5, &layout);
    scene->result = 0;
    for (uint64_t i = 0; i < mft_layout_placement_count(layout); i++)
        scene->result = hash_number(scene->result, mft_layout_kind(layout, i));
    REQUIRE_EQ(!layout, error != MFT_OK);
    mft_layout_free(layout);
    return error;
}

static int32_t hash_bytes(void *user, const char *bytes, uint64_t size)
{
    for (uint64_t *hash = user; size; size--)
        *hash = hash_number(*hash, (unsigned char)*bytes++);
    return 0;
}

static mft_error_t export_models(scene_t *scene)
{
    uint64_t hash = 0;
    mft_error_t error = MFT_OK;
    for (mft_format_t format = MFT_FORMAT_LP; format <= MFT_FORMAT_MPS && !error; format++) {
        error = mft_export(scene->plain, MFT_ALGORITHM_SCENARIO_ILP, format, hash_bytes, &hash);
        if (!error)
            error =
                mft_export(scene->instance, MFT_ALGORITHM_MULTISET_ILP, format, hash_bytes, &hash);
    }
    scene->result = error ? 0 : hash;
    return error;
}

static mft_error_t (*const calls[])(scene_t *) = {
    make_handles,   add_kind, add_symbol,    add_scenario, add_scenarios,
    set_weights,    add_same, add_apart,     add_group,    add_owned,
    set_warm_start, verify,   export_models, lay_out,      solve_with_no_work};

/* After a failure all is as before, and the same call then works as if nothing had happened. */
START_TEST(a_failed_allocation_leaves_the_handles_as_they_were)
{
    scene_t scene;
    int64_t live_blocks = faults_live_blocks();
    begin_scene(&scene);
    uint64_t before = hash_scene(scene);
    faults_clear();
    REQUIRE_EQ(calls[_i](&scene), MFT_OK);
    uint64_t allocation_count = faults_call_count(CALL_ALLOCATE);
    uint64_t after = hash_scene(scene);
    REQUIRE(allocation_count > 0 && (after != before || calls[_i] == make_handles));
    end_scene(&scene);

    for (uint64_t round = 0; round < 2 * allocation_count; round++) {
        describe("allocation %" PRIu64, round / 2);
        begin_scene(&scene);
        faults_clear();
        faults_fail(CALL_ALLOCATE, round / 2, round % 2);
        mft_error_t error = calls[_i](&scene);
        faults_clear();
        if (error != MFT_OK) {
            REQUIRE_EQ(error, MFT_ERROR_MEMORY);
            REQUIRE_EQ(hash_scene(scene), before);
            REQUIRE_EQ(calls[_i](&scene), MFT_OK);
        }
        REQUIRE_EQ(hash_scene(scene), after);
        end_scene(&scene);
        REQUIRE_EQ(faults_live_blocks(), live_blocks);
    }
}
END_TEST

START_TEST(any_memory_limit_leaves_a_valid_solution)
{
    workload_t *workload = workload_new(_i);
    uint64_t growth = 1 + workload_stride(workload, 32);
    for (uint64_t bytes = 0; bytes < 8000000; bytes = bytes * growth + 1000) {
        describe("%s, %" PRIu64 " bytes", workload->name, bytes);
        must(mft_options_set_memory_limit(workload->options, bytes));
        mft_stop_t stop;
        REQUIRE_EQ(workload_solve(workload, &stop, NULL), MFT_OK);
        if (bytes == 0)
            REQUIRE_EQ(stop, MFT_STOP_MEMORY_LIMIT);
    }
    workload_free(workload);
}
END_TEST

/* The table of dp has a bit for each of 2^28 sets. */
START_TEST(a_method_that_would_not_fit_is_skipped)
{
    enum { LIMIT = 4 << 20 };
    dice_t dice = dice_for(0);
    case_t c;
    generate_random(&c, &dice, 28, 200, 55, 1);
    mft_options_t *options = judge_options(MFT_ALGORITHM_DP);
    must(mft_options_set_memory_limit(options, LIMIT));
    faults_clear();
    mft_solution_t *by_dp = solve_with(&c, options);
    REQUIRE_EQ(mft_solution_stop(by_dp), MFT_STOP_MEMORY_LIMIT);

    must(mft_options_set_algorithm(options, MFT_ALGORITHM_AUTO));
    must(mft_options_set_work_limit(options, 20000000));
    mft_solution_t *by_auto = solve_with(&c, options);
    REQUIRE(mft_solution_tile_count(by_auto) < mft_solution_tile_count(by_dp));
    REQUIRE(faults_largest_block() <= LIMIT);
    mft_solution_free(by_auto);
    mft_solution_free(by_dp);
    mft_options_free(options);
}
END_TEST

/* The search that polishes the program's tiles needs more than this limit. */
START_TEST(the_multiset_program_needs_little_memory)
{
    case_t c;
    generate_random(&c, &(dice_t){1}, 10, 40, 70, 30);
    mft_options_t *options = judge_options(MFT_ALGORITHM_MULTISET_ILP);
    must(mft_options_set_memory_limit(options, 1 << 20));
    mft_solution_t *solution = solve_with(&c, options);
    REQUIRE(mft_solution_is_optimal(solution));
    mft_solution_free(solution);
    mft_options_free(options);
}
END_TEST

void add_memory_tests(TCase *topic)
{
    tcase_add_loop_test(topic, a_solve_survives_each_failed_allocation, 0,
                        WORKLOAD_COUNT_WITH_BUDGETS);
    tcase_add_loop_test(topic, a_failed_allocation_leaves_the_handles_as_they_were, 0,
                        COUNT_OF(calls));
    tcase_add_loop_test(topic, any_memory_limit_leaves_a_valid_solution, 0,
                        WORKLOAD_COUNT_WITH_BUDGETS);
    tcase_add_test(topic, a_method_that_would_not_fit_is_skipped);
    tcase_add_test(topic, the_multiset_program_needs_little_memory);
}
