#include "base/lanes.h"

#include "base/run.h"
#include "base/tuning.h"

/* A ticket queue: a lane computes while its ticket is below `admitted`. */
typedef struct {
    monitor_t monitor;
    uint64_t admitted;
    uint64_t next_ticket;
    uint32_t running;
    status_t error;
} queue_t;

typedef struct lane {
    queue_t *queue;
    lane_job_t job;
    task_t task;
    uint64_t ticket;
    uint64_t turn_end;
    thread_t thread;
} lane_t;

static void await_turn(lane_t *lane)
{
    queue_t *queue = lane->queue;
    while (lane->ticket >= queue->admitted)
        mft_monitor_wait(&queue->monitor);
    lane->turn_end += MIN(LONGEST_TURN, FIRST_TURN + lane->turn_end / 2);
}

static void end_turn(queue_t *queue)
{
    queue->admitted++;
    mft_monitor_wake_threads(&queue->monitor);
}

void mft_take_turns(task_t *task)
{
    assert(task->lane && !task->holds_lock);
    lane_t *lane = task->lane;
    queue_t *queue = lane->queue;
    /* A lane that overran its turn by several sits out as many. */
    while (task->work >= lane->turn_end && !task->run->stop) {
        mft_lock_take(&queue->monitor.lock);
        lane->ticket = queue->next_ticket++;
        end_turn(queue);
        await_turn(lane);
        mft_lock_give(&queue->monitor.lock);
    }
}

void mft_let_caller_look(const task_t *task)
{
    assert(task->lane && !task->holds_lock);
    mft_monitor_yield(&task->lane->queue->monitor);
}

static void record_error(queue_t *queue, run_t *run, status_t error)
{
    if (queue->error == MFT_OK)
        queue->error = error;
    mft_run_stop(run, MFT_STOP_FINISHED);
}

static void lane_main(void *argument)
{
    lane_t *lane = argument;
    queue_t *queue = lane->queue;
    task_t *task = &lane->task;
    mft_lock_take(&queue->monitor.lock);
    await_turn(lane);
    mft_lock_give(&queue->monitor.lock);

    const status_t status =
        task->run->stop ? MFT_OK : mft_guard(task, lane->job.run, lane->job.argument);
    assert(!task->guard && !task->record);
    mft_release(task, 0);
    mft_report_work(task);
    if (status == STATUS_NO_ROOM)
        task->run->lacked_room = true;

    mft_lock_take(&queue->monitor.lock);
    if (status > MFT_OK)
        record_error(queue, task->run, status);
    queue->running--;
    end_turn(queue);
    mft_monitor_wake_owner(&queue->monitor);
    mft_lock_give(&queue->monitor.lock);
}

/* Returns how many started. */
static uint32_t start_threads(lane_t *lanes, uint32_t count)
{
    uint32_t started = 0;
    while (started < count && mft_thread_start(&lanes[started].thread, &lanes->queue->monitor))
        started++;
    return started;
}

static void show_progress_until_done(queue_t *queue, run_t *run)
{
    while (queue->running) {
        mft_monitor_nap(&queue->monitor);
        mft_lock_give(&queue->monitor.lock);
        mft_run_show_progress(run);
        mft_lock_take(&queue->monitor.lock);
    }
}

typedef struct {
    queue_t *queue;
    run_t *run;
    lane_t *lanes;
    uint32_t started;
} crew_t;

static void join_lanes(const crew_t *crew)
{
    for (uint32_t i = 0; i < crew->started; i++)
        mft_thread_join(&crew->lanes[i].thread);
    mft_monitor_end(&crew->queue->monitor);
}

/* A callback is ending its thread, whose stack the lanes still use. CPython does so at exit. */
static void stop_lanes(void *argument)
{
    const crew_t *crew = argument;
    mft_run_stop(crew->run, MFT_STOP_CANCELLED);
    join_lanes(crew);
}

static void await_lanes(crew_t *crew)
{
    pthread_cleanup_push(stop_lanes, crew);
    show_progress_until_done(crew->queue, crew->run);
    pthread_cleanup_pop(0);
}

static void run_queue(queue_t *queue, run_t *run, lane_t *lanes, uint32_t count)
{
    mft_lock_take(&queue->monitor.lock);
    crew_t crew = {queue, run, lanes, start_threads(lanes, count)};
    queue->next_ticket = queue->running = crew.started;
    if (crew.started < count)
        record_error(queue, run, MFT_ERROR_THREAD);
    await_lanes(&crew);
    mft_lock_give(&queue->monitor.lock);
    join_lanes(&crew);
}

void mft_run_lanes(task_t *caller, const lane_job_t *jobs, uint32_t count)
{
    assert(!caller->lane && !caller->holds_lock && count && count <= MAX_LANES);
    mft_checkpoint(caller);
    queue_t queue = {.admitted = caller->run->settings.threads};
    if (!mft_monitor_begin(&queue.monitor))
        mft_unwind(caller, MFT_ERROR_THREAD);
    lane_t lanes[MAX_LANES];
    for (uint32_t i = 0; i < count; i++) {
        lanes[i] = (lane_t){.queue = &queue, .job = jobs[i], .ticket = i};
        lanes[i].thread = (thread_t){.run = lane_main, .argument = &lanes[i]};
        lanes[i].task = mft_run_task(caller->run, mft_random_below(caller, UINT32_MAX));
        lanes[i].task.lane = &lanes[i];
        lanes[i].task.goal = caller->goal;
        lanes[i].task.deadline = caller->deadline - caller->work;
    }
    run_queue(&queue, caller->run, lanes, count);
    if (queue.error)
        mft_unwind(caller, queue.error);
    mft_checkpoint(caller);
    for (uint32_t i = 0; i < count; i++)
        if (lanes[i].task.status == STATUS_SPENT && lanes[i].task.work > lanes[i].task.deadline)
            mft_unwind(caller, STATUS_SPENT);
}
