/* Exported models, solved by glpsol. */
#include "api/common.h"
#include "api/topics.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum { PATH_SIZE = 4096 };

static int32_t write_to_file(void *user, const char *bytes, uint64_t size)
{
    return fwrite(bytes, 1, (size_t)size, user) != size;
}

static FILE *create_temporary(char *path)
{
    const char *folder = getenv("TMPDIR");
    snprintf(path, PATH_SIZE, "%s/mft-test-XXXXXX", folder ? folder : "/tmp");
    FILE *file = fdopen(mkstemp(path), "w");
    REQUIRE(file);
    return file;
}

static void run_glpsol(mft_format_t format, char *model, char *result)
{
    char *arguments[] = {
        "glpsol", format == MFT_FORMAT_LP ? "--lp" : "--freemps", model, "-w", result, NULL};
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    pid_t child;
    int status = -1;
    if (posix_spawnp(&child, arguments[0], &actions, NULL, arguments, environ))
        fail_at(__FILE__, __LINE__, "glpsol is missing: install glpk-utils");
    posix_spawn_file_actions_destroy(&actions);
    waitpid(child, &status, 0);
    REQUIRE_EQ(status, 0);
}

/* The line "s mip ROWS COLUMNS o VALUE" reports an integer optimum. */
static uint64_t read_optimum(const char *result)
{
    FILE *file = fopen(result, "r");
    char line[200] = "";
    REQUIRE(file);
    while (fgets(line, sizeof line, file) && line[0] != 's') {
    }
    fclose(file);
    const char *value = strstr(line, " o ");
    REQUIRE(strncmp(line, "s mip ", 6) == 0 && value);
    return (uint64_t)(strtod(value + 3, NULL) + 0.5);
}

static void require_exported_optimum(mft_instance_t *instance, mft_algorithm_t algorithm,
                                     mft_format_t format, uint64_t optimum)
{
    char model[PATH_SIZE];
    char result[PATH_SIZE];
    FILE *file = create_temporary(model);
    REQUIRE_EQ(mft_export(instance, algorithm, format, write_to_file, file), MFT_OK);
    REQUIRE(fclose(file) == 0 && fclose(create_temporary(result)) == 0);
    run_glpsol(format, model, result);
    REQUIRE_EQ(read_optimum(result), optimum);
    remove(model);
    remove(result);
    mft_instance_free(instance);
}

START_TEST(glpsol_finds_the_optimum_of_either_model)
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
    tcase_add_loop_test(topic, glpsol_finds_the_optimum_of_either_model, MFT_FORMAT_LP, end);
    tcase_add_loop_test(topic, odd_instances_give_valid_files, MFT_FORMAT_LP, end);
    tcase_add_loop_test(topic, large_counts_are_written_in_full, MFT_FORMAT_LP, end);
    tcase_add_test(topic, a_refusal_writes_nothing_and_a_failed_write_is_the_last);
}
