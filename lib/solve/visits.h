/* Jobs that may never end share the time by visits, which grow longer with each round. */
#ifndef MFT_SOLVE_VISITS_H
#define MFT_SOLVE_VISITS_H

#include "base/task.h"

/* Runs a job until its goal is met or its effort spent. True in the second case. */
bool mft_visit(task_t *task, goal_t goal, uint64_t effort, job_fn *job, void *argument);

/* Makes the visits of one round, and returns whether there is to be another. */
typedef bool round_fn(task_t *task, void *argument, uint64_t effort);
void mft_run_rounds(task_t *task, round_fn *round, void *argument);

#endif
