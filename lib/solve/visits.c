#include "solve/visits.h"

#include "base/run.h"
#include "base/tuning.h"

bool mft_visit(task_t *task, goal_t goal, uint64_t effort, job_fn *job, void *argument)
{
    const mark_t mark = mft_mark(task);
    task->goal = goal;
    task->deadline = effort == UNLIMITED ? UNLIMITED : task->work + effort;
    task->next_check = task->work;
    const status_t status =
        goal.is_met && goal.is_met(goal.subject) ? MFT_OK : mft_guard(task, job, argument);
    mft_release(task, mark);
    task->goal = (goal_t){0};
    task->deadline = UNLIMITED;
    if (status > MFT_OK)
        mft_unwind(task, status);
    mft_halt_if_over(task);
    return status == STATUS_SPENT;
}

void mft_run_rounds(task_t *task, round_fn *round, void *argument)
{
    for (uint64_t effort = FIRST_VISIT; round(task, argument, effort);)
        effort = MIN(3 * effort, UINT64_MAX / 8);
}
