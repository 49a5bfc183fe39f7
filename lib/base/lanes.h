/* Lanes are jobs on private threads. Only as many compute at once as the run allows; the rest wait
 * their turn. Turns are measured in work, so with one thread the order never varies. */
#ifndef MFT_BASE_LANES_H
#define MFT_BASE_LANES_H

#include "base/task.h"

enum { MAX_LANES = 32 };

typedef struct {
    job_fn *run;
    void *argument;
} lane_job_t;

/* Runs the jobs, under the caller's effort each, and returns when all have ended.
 * The caller's thread reports progress meanwhile. Unwinds if a job failed or the run is over. */
void mft_run_lanes(task_t *caller, const lane_job_t *jobs, uint32_t count);

/* Lets a waiting lane compute if this one's turn is up. */
void mft_take_turns(task_t *task);

/* Lets the caller's thread report progress, if the lanes share it. The order of turns stays. */
void mft_let_caller_look(const task_t *task);

#endif
