#define _GNU_SOURCE /* for sched_getaffinity */

#include "base/cores.h"

#include <math.h>
#include <sched.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { LINE_BYTES = 4096 };

/* Reads up to two numbers from a file. One that is missing, or is "max", stays 0. */
static void read_numbers(const char *folder, const char *name, double numbers[2])
{
    char text[2 * LINE_BYTES], *next = NULL;
    snprintf(text, sizeof text, "%s/%s", folder, name);
    FILE *file = fopen(text, "r");
    if (!file)
        return;
    if (fgets(text, sizeof text, file)) {
        numbers[0] = strtod(text, &next);
        numbers[1] = strtod(next, NULL);
    }
    fclose(file);
}

static double quota_of(const char *folder)
{
    double version_2[2] = {0}, quota[2] = {0}, period[2] = {0};
    read_numbers(folder, "cpu.max", version_2);
    if (version_2[0] > 0 && version_2[1] > 0)
        return version_2[0] / version_2[1];
    read_numbers(folder, "cpu.cfs_quota_us", quota);
    read_numbers(folder, "cpu.cfs_period_us", period);
    return quota[0] > 0 && period[0] > 0 ? quota[0] / period[0] : INFINITY;
}

/* Every group above limits too. A container may see its own group as the topmost. */
static double lowest_quota(const char *root, const char *mount, char *group)
{
    double lowest = INFINITY;
    for (char *end = group + strlen(group); end; end = strrchr(group, '/')) {
        char folder[LINE_BYTES];
        *end = '\0';
        if (snprintf(folder, sizeof folder, "%s/sys/fs/cgroup%s%s", root, mount, group) <
            LINE_BYTES)
            lowest = fmin(lowest, quota_of(folder));
    }
    return lowest;
}

static bool lists_cpu(char *controllers)
{
    for (char *rest = NULL, *name = controllers; (name = strtok_r(name, ",", &rest)); name = NULL)
        if (strcmp(name, "cpu") == 0)
            return true;
    return false;
}

uint32_t quota_in_cores(const char *root)
{
    char line[LINE_BYTES];
    snprintf(line, sizeof line, "%s/proc/self/cgroup", root);
    FILE *groups = fopen(line, "r");
    double lowest = UINT32_MAX;
    /* Each line is number:controllers:group, and version 2 lists no controllers. */
    while (groups && fgets(line, sizeof line, groups)) {
        line[strcspn(line, "\n")] = '\0';
        char *controllers = strchr(line, ':');
        char *group = controllers ? strchr(++controllers, ':') : NULL;
        if (!group)
            continue;
        *group++ = '\0';
        if (!*controllers || lists_cpu(controllers))
            lowest = fmin(lowest, lowest_quota(root, *controllers ? "/cpu" : "", group));
    }
    if (groups)
        fclose(groups);
    return (uint32_t)ceil(lowest);
}

uint32_t usable_cores(void)
{
    long count = sysconf(_SC_NPROCESSORS_ONLN);
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        count = CPU_COUNT(&allowed);
#endif
    uint32_t cores = count > 0 ? (uint32_t)count : 1, quota = quota_in_cores("");
    return quota < cores ? quota : cores;
}
