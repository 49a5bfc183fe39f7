#include "base/trace.h"

#include "base/run.h"

#include <string.h>

static record_t *record_of(trace_t *trace, label_t label)
{
    assert(label.number < MOST_METHODS);
    record_t **record = &trace->by_number[label.number];
    if (!*record) {
        *record = &trace->records[trace->record_count++];
        **record = (record_t){.name = label.name};
    }
    return *record;
}

static mft_ending_t ending_of(status_t status)
{
    switch (status) {
    case MFT_OK:
        return MFT_ENDING_FINISHED;
    case STATUS_SPENT:
        return MFT_ENDING_SHARE_SPENT;
    case STATUS_NO_ROOM:
        return MFT_ENDING_MEMORY_LIMIT;
    case MFT_ERROR_GLPK:
        return MFT_ENDING_GLPK_FAILED;
    default:
        return MFT_ENDING_STOPPED;
    }
}

/* Gives the work since the last change to the method that did it. */
static void change_method(task_t *task, record_t *next)
{
    assert(task->holds_lock);
    if (task->record)
        task->record->work += task->work - task->recorded;
    task->recorded = task->work;
    task->record = next;
}

status_t mft_guard_method(task_t *task, label_t label, job_fn *job, void *argument)
{
    record_t *outer = task->record;
    const uint64_t start = task->work;
    mft_lock(task);
    change_method(task, record_of(&task->run->trace, label));
    mft_unlock(task);
    const status_t status = mft_guard(task, job, argument);
    mft_lock(task);
    task->record->ending = MAX(task->record->ending, ending_of(status));
    const uint64_t work = task->work - start;
    task->record->overrun = MAX(task->record->overrun, work - MIN(work, label.share));
    change_method(task, outer);
    mft_unlock(task);
    return status;
}

bool mft_attempt(task_t *task, label_t label, uint64_t effort, job_fn *job, void *argument)
{
    const uint64_t outer = task->deadline;
    if (task->work < outer && effort < outer - task->work)
        task->deadline = task->work + effort;
    task->next_check = MIN(task->next_check, task->deadline);
    const status_t status = mft_guard_method(task, label, job, argument);
    task->deadline = outer;
    if (status == STATUS_NO_ROOM)
        task->run->lacked_room = true;
    else if (status != MFT_OK && status != STATUS_SPENT && status != MFT_ERROR_GLPK)
        mft_unwind(task, status);
    return status == MFT_OK;
}

void mft_trace_improvement(task_t *task, uint64_t answer_gain, uint64_t bound_gain, bool solves)
{
    assert(task->holds_lock && task->record && (answer_gain || bound_gain));
    run_t *run = task->run;
    record_t *record = task->record;
    record->answer_gain += answer_gain;
    record->bound_gain += bound_gain;
    if (solves)
        record->ending = MAX(record->ending, MFT_ENDING_SOLVED);
    if (!run->settings.trace)
        return;
    /* When they come faster than they are shown, the latest takes the place of the one before. */
    trace_t *trace = &run->trace;
    trace->unshown_count = MIN(trace->unshown_count + 1, MOST_UNSHOWN);
    trace->unshown[trace->unshown_count - 1] =
        (improvement_t){mft_run_seconds(run), record->name, shown_value(run, run->cost),
                        shown_value(run, run->least_cost)};
}

void mft_show_improvements(run_t *run)
{
    if (!run->settings.trace)
        return;
    improvement_t unshown[MOST_UNSHOWN];
    mft_lock_take(&run->lock);
    const uint32_t count = run->trace.unshown_count;
    memcpy(unshown, run->trace.unshown, count * sizeof *unshown);
    run->trace.unshown_count = 0;
    mft_lock_give(&run->lock);
    for (uint32_t i = 0; i < count; i++)
        run->settings.trace(run->settings.trace_user, unshown[i].seconds, unshown[i].method,
                            unshown[i].answer, unshown[i].bound);
}
