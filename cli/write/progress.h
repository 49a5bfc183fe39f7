/* The progress line on a terminal, or lines of JSON for a program. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include <stdint.h>

/* Starts as {0}. */
typedef struct {
    double shown_at;
    int width;
} progress_t;

/* Each is an mft_progress_fn, whose user data is a progress_t. */
int32_t progress_report(void *user, double seconds, uint64_t answer, uint64_t bound);
int32_t progress_show(void *user, double seconds, uint64_t tile_count, uint64_t lower_bound);
void progress_erase(progress_t *progress);

#endif
