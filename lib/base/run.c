#include "base/run.h"

#include "base/lanes.h"
#include "base/tuning.h"

static const double SECONDS_BETWEEN_REPORTS = 0.05;

void mft_run_begin(run_t *run, const settings_t *settings)
{
    *run = (run_t){.settings = *settings, .started = mft_now(), .shown.answer = UINT64_MAX};
    mft_lock_begin(&run->lock);
    run->caller = mft_run_task(run, 0);
}

void mft_run_end(void *argument)
{
    run_t *run = argument;
    mft_release(&run->caller, 0);
    assert(!run->memory);
    mft_release(&run->store, 0);
    mft_lock_end(&run->lock);
}

task_t mft_run_task(run_t *run, uint64_t stream)
{
    return (task_t){.run = run,
                    .deadline = UINT64_MAX,
                    .random = mft_mix(mft_mix(run->settings.seed) + stream)};
}

double mft_run_seconds(const run_t *run)
{
    return mft_now() - run->started;
}

void mft_lock(task_t *task)
{
    assert(task->run && !task->holds_lock);
    mft_lock_take(&task->run->lock);
    task->holds_lock = true;
}

void mft_unlock(task_t *task)
{
    assert(task->holds_lock);
    task->holds_lock = false;
    mft_lock_give(&task->run->lock);
}

void mft_run_stop(run_t *run, mft_stop_t cause)
{
    mft_stop_t running = 0;
    atomic_compare_exchange_strong(&run->stop, &running, cause);
}

void mft_run_judge(run_t *run)
{
    const uint64_t asked = run->settings.max_tiles;
    assert(run->least_cost <= run->cost);
    if (run->cost == run->least_cost)
        mft_run_stop(run, MFT_STOP_OPTIMAL);
    else if (asked != MFT_NO_LIMIT && (run->cost <= asked || run->least_cost > asked))
        mft_run_stop(run, MFT_STOP_DECIDED);
}

void mft_run_show_progress(run_t *run)
{
    mft_show_improvements(run);
    if (!run->settings.progress || run->stop == MFT_STOP_CANCELLED)
        return;
    const double seconds = mft_run_seconds(run);
    const uint64_t answer = shown_value(run, run->cost);
    const uint64_t bound = shown_value(run, run->least_cost);
    if (answer == run->shown.answer && bound == run->shown.bound &&
        seconds < run->shown.seconds + SECONDS_BETWEEN_REPORTS)
        return;
    run->shown.seconds = seconds;
    run->shown.answer = answer;
    run->shown.bound = bound;
    if (run->settings.progress(run->settings.user, seconds, answer, bound))
        mft_run_stop(run, MFT_STOP_CANCELLED);
}

static bool is_over(run_t *run)
{
    if (run->settings.cancel && *run->settings.cancel)
        mft_run_stop(run, MFT_STOP_CANCELLED);
    if (mft_run_seconds(run) >= run->settings.time_limit)
        mft_run_stop(run, MFT_STOP_TIME_LIMIT);
    return run->stop != 0;
}

void mft_halt_if_over(task_t *task)
{
    if (task->lane)
        mft_let_caller_look(task);
    if (is_over(task->run) || (task->goal.is_met && task->goal.is_met(task->goal.subject)))
        mft_unwind(task, STATUS_HALTED);
}

uint64_t mft_report_work(task_t *task)
{
    const uint64_t latest = task->work - task->reported;
    task->reported = task->work;
    return atomic_fetch_add(&task->run->work, latest) + latest;
}

void mft_checkpoint(task_t *task)
{
    assert(!task->holds_lock);
    run_t *run = task->run;
    if (!run) {
        if (task->watched && is_over(task->watched))
            mft_unwind(task, STATUS_HALTED);
        task->next_check = task->watched ? task->work + WORK_BETWEEN_CHECKS : UINT64_MAX;
        return;
    }
    if (mft_report_work(task) > run->settings.work_limit)
        mft_run_stop(run, MFT_STOP_WORK_LIMIT);
    if (task->lane)
        mft_take_turns(task);
    else
        mft_run_show_progress(run);
    mft_halt_if_over(task);
    if (task->work > task->deadline)
        mft_unwind(task, STATUS_SPENT);
    const uint64_t done = run->work;
    const uint64_t allowed = run->settings.work_limit - MIN(done, run->settings.work_limit);
    task->next_check = MIN(task->work + MIN(allowed, WORK_BETWEEN_CHECKS), task->deadline);
}

void mft_claim_memory(task_t *task, size_t bytes)
{
    run_t *run = task->run;
    if (run && atomic_fetch_add(&run->memory, bytes) + bytes > run->settings.memory_limit) {
        mft_return_memory(task, bytes);
        mft_unwind(task, STATUS_NO_ROOM);
    }
}

void mft_return_memory(task_t *task, size_t bytes)
{
    if (task->run)
        atomic_fetch_sub(&task->run->memory, bytes);
}
