/* How many threads can compute at once. */
#ifndef CLI_CORES_H
#define CLI_CORES_H

#include <stdint.h>

/* The cores that the process may run on, or fewer if a container's quota allows no more. */
uint32_t usable_cores(void);

/* The lowest CPU quota of the process's control groups in whole cores, or UINT32_MAX. `root` is put
 * before /proc and /sys. */
uint32_t quota_in_cores(const char *root);

#endif
