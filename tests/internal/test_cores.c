/* The tool's reading of CPU quotas, on a tree of files like those of Linux. */
#include "base/cores.h"
#include "internal/internal.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_FILES = 3, PATH_BYTES = 256 };

static const struct {
    uint32_t cores;
    const char *files[MOST_FILES][2];
} trees[] = {
    {UINT32_MAX, {{"proc/other", ""}}},
    {UINT32_MAX, {{"proc/self/cgroup", "0::/\n"}, {"sys/fs/cgroup/cpu.max", "max 100000\n"}}},
    {1, {{"proc/self/cgroup", "0::/\n"}, {"sys/fs/cgroup/cpu.max", "50000 100000\n"}}},
    {3,
     {{"proc/self/cgroup", "0::/a/b\n"},
      {"sys/fs/cgroup/a/b/cpu.max", "800000 100000\n"},
      {"sys/fs/cgroup/a/cpu.max", "250000 100000\n"}}},
    {2,
     {{"proc/self/cgroup", "5:cpuset:/\n4:cpuacct,cpu:/docker/1\n"},
      {"sys/fs/cgroup/cpu/cpu.cfs_quota_us", "200000\n"},
      {"sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n"}}},
    {UINT32_MAX,
     {{"proc/self/cgroup", "4:cpu:/\n"},
      {"sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1\n"},
      {"sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n"}}},
};

static void make_file(char *path, const char *text)
{
    for (char *slash = path; (slash = strchr(slash + 1, '/')); *slash = '/') {
        *slash = '\0';
        mkdir(path, 0700);
    }
    FILE *file = fopen(path, "w");
    ck_assert_ptr_nonnull(file);
    fputs(text, file);
    fclose(file);
}

START_TEST(the_lowest_quota_counts_in_whole_cores)
{
    char root[] = "/tmp/mft-cores-XXXXXX", paths[MOST_FILES][PATH_BYTES];
    ck_assert_ptr_nonnull(mkdtemp(root));
    size_t count = 0;
    for (; count < MOST_FILES && trees[_i].files[count][0]; count++) {
        snprintf(paths[count], PATH_BYTES, "%s/%s", root, trees[_i].files[count][0]);
        make_file(paths[count], trees[_i].files[count][1]);
    }
    const uint32_t cores = quota_in_cores(root);
    while (count--)
        while (strlen(paths[count]) >= strlen(root) && remove(paths[count]) == 0)
            *strrchr(paths[count], '/') = '\0';
    ck_assert_uint_eq(cores, trees[_i].cores);
}
END_TEST

void add_core_count_tests(TCase *topic)
{
    tcase_add_loop_test(topic, the_lowest_quota_counts_in_whole_cores, 0,
                        sizeof trees / sizeof *trees);
}
