#include "base/task.h"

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
    const bool held_lock = task->holds_lock;
    if (setjmp(here)) {
        assert(task->holds_lock == held_lock);
        task->guard = outer;
        mft_release(task, mark);
        return task->status;
    }
    task->guard = &here;
    job(task, argument);
    assert(task->guard == &here && task->holds_lock == held_lock);
    (void)held_lock;
    task->guard = outer;
    return MFT_OK;
}

static void release_all(void *task)
{
    mft_release(task, 0);
}

status_t mft_run_alone(job_fn *job, void *argument)
{
    task_t task = {0};
    pthread_cleanup_push(release_all, &task);
    task.status = mft_guard(&task, job, argument);
    pthread_cleanup_pop(1);
    return task.status;
}
