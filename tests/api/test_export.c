/* Exported models, read and solved by GLPK. */
#include "api/common.h"
#include "api/topics.h"

#include <glpk.h>
#include <math.h>

static int32_t write_to_file(void *user, const char *bytes, uint64_t size)
{
    return fwrite(bytes, 1, (size_t)size, user) != size;
}

static uint64_t optimum_of(const char *model, mft_format_t format)
{
    glp_term_out(GLP_OFF);
    glp_prob *problem = glp_create_prob();
    REQUIRE_EQ(format == MFT_FORMAT_LP ? glp_read_lp(problem, NULL, model)
                                       : glp_read_mps(problem, GLP_MPS_FILE, NULL, model),
               0);
    glp_iocp options;
    glp_init_iocp(&options);
    options.presolve = GLP_ON;
    REQUIRE(!glp_intopt(problem, &options) && glp_mip_status(problem) == GLP_OPT);
    const uint64_t optimum = (uint64_t)llround(glp_mip_obj_val(problem));
    glp_free_env();
    return optimum;
}

static void require_exported_optimum(mft_instance_t *instance, mft_algorithm_t algorithm,
                                     mft_format_t format, uint64_t optimum)
{
    char model[PATH_SIZE];
    FILE *file = create_temporary(model);
    REQUIRE_EQ(mft_export(instance, algorithm, format, write_to_file, file), MFT_OK);
    REQUIRE(fclose(file) == 0);
    REQUIRE_EQ(optimum_of(model, format), optimum);
    remove(model);
    mft_instance_free(instance);
}

START_TEST(glpk_finds_the_optimum_of_either_model)
{
    for (uint32_t seed = 0; seed < rounds(40); seed++) {
        dice_t dice = dice_for(seed);
        case_t c;
        generate_sets(&c, &dice, 7, 5);
        require_exported_optimum(case_build(&c), MFT_ALGORITHM_SCENARIO_ILP, _i, brute_optimum(&c));
        generate_tiny(&c, &dice, dice_between(&dice, 4, FEATURE_ALL) & ~(unsigned)FEATURE_SIDES);
        require_exported_optimum(case_build(&c), MFT_ALGORITHM_MULTISET_ILP, _i, brute_optimum(&c));
    }
}
END_TEST

START_TEST(odd_instances_give_valid_files)
{
    const char *const names[] = {"a\nEnd", "1 + x: >= \\", "", "*\t\xff"};
    for (mft_algorithm_t ilp = MFT_ALGORITHM_SCENARIO_ILP; ilp < ALGORITHM_COUNT; ilp++) {
        for (uint32_t count = 0; count <= COUNT_OF(names); count++) {
            describe("%s, %" PRIu32 " symbols", mft_algorithm_name(ilp), count);
            mft_instance_t *instance;
            must(mft_instance_new(&instance));
            must(mft_instance_add_scenario(instance, names, NULL, count));
            require_exported_optimum(instance, ilp, _i, count);
        }
    }
}
END_TEST

START_TEST(large_counts_are_written_in_full)
{
    case_t c;
    case_init(&c, 2);
    uint32_t *copies = case_add_scenario(&c, 0);
    copies[0] = MFT_MAX_COPIES - 1;
    copies[1] = 1234567892;
    require_exported_optimum(case_build(&c), MFT_ALGORITHM_MULTISET_ILP, _i, 5234567891);
}
END_TEST

static int32_t count_and_fail(void *user, const char *bytes, uint64_t size)
{
    (void)bytes, (void)size;
    ++*(int *)user;
    return 1;
}

static void require_export_error(const case_t *c, mft_algorithm_t algorithm, mft_error_t error)
{
    int writes = 0;
    mft_instance_t *instance = case_build(c);
    REQUIRE_EQ(mft_export(instance, algorithm, MFT_FORMAT_LP, count_and_fail, &writes), error);
    REQUIRE_EQ(writes, error == MFT_ERROR_WRITE);
    mft_instance_free(instance);
}

START_TEST(a_refusal_writes_nothing_and_a_failed_write_is_the_last)
{
    dice_t dice = dice_for(0);
    case_t c;
    generate_random(&c, &dice, 10, 20, 50, 3);
    require_export_error(&c, MFT_ALGORITHM_MULTISET_ILP, MFT_ERROR_WRITE);
    require_export_error(&c, MFT_ALGORITHM_SCENARIO_ILP, MFT_ERROR_NEEDS_SETS);
    c.sides = 3;
    require_export_error(&c, MFT_ALGORITHM_MULTISET_ILP, MFT_ERROR_NEEDS_TWO_SIDES);
    generate_random(&c, &dice, 64, 200, 60, 1);
    require_export_error(&c, MFT_ALGORITHM_MULTISET_ILP, MFT_ERROR_MODEL_TOO_LARGE);
    require_export_error(&c, MFT_ALGORITHM_SCENARIO_ILP, MFT_ERROR_MODEL_TOO_LARGE);
}
END_TEST

void add_export_tests(TCase *topic)
{
    const int end = MFT_FORMAT_MPS + 1;
    tcase_add_loop_test(topic, glpk_finds_the_optimum_of_either_model, MFT_FORMAT_LP, end);
    tcase_add_loop_test(topic, odd_instances_give_valid_files, MFT_FORMAT_LP, end);
    tcase_add_loop_test(topic, large_counts_are_written_in_full, MFT_FORMAT_LP, end);
    tcase_add_test(topic, a_refusal_writes_nothing_and_a_failed_write_is_the_last);
}
