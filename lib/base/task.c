#include "base/task.h"

#include "base/run.h"

void mft_unwind(task_t *task, status_t status)
{
    assert(task->guard && status != MFT_OK);
    task->status = status;
    longjmp(*task->guard, 1);
}

status_t mft_guard(task_t *task, job_fn *job, void *argument)
{
    jmp_buf here;
    jmp_buf *const outer = task->guard;
    const mark_t mark = mft_mark(task);
    if (setjmp(here)) {
        task->guard = outer;
        mft_release(task, mark);
        return task->status;
    }
    task->guard = &here;
    job(task, argument);
    task->guard = outer;
    return MFT_OK;
}

bool mft_attempt(task_t *task, uint64_t budget, job_fn *job, void *argument)
{
    assert(task->run);
    const uint64_t outer = task->deadline;
    if (task->work < outer && budget < outer - task->work)
        task->deadline = task->work + budget;
    task->next_check = MIN(task->next_check, task->deadline);
    const status_t status = mft_guard(task, job, argument);
    task->deadline = outer;
    if (status == STATUS_NO_ROOM)
        task->run->lacked_room = true;
    else if (status != MFT_OK && status != STATUS_SPENT && status != MFT_ERROR_GLPK)
        mft_unwind(task, status);
    return status == MFT_OK;
}
