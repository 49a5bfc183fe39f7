#include "base/lanes.h"

#include "base/run.h"
#include "base/tuning.h"

#include <signal.h>
#include <time.h>

enum { STACK_BYTES = 4 << 20, NANOSECONDS_BETWEEN_LOOKS = 10000000 };

/* A ticket queue: a lane computes while its ticket is below `admitted`. */
typedef struct {
    pthread_mutex_t lock;
    pthread_cond_t turn_ended;
    pthread_cond_t lane_ended;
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
    pthread_t thread;
} lane_t;

static void await_turn(lane_t *lane)
{
    queue_t *queue = lane->queue;
    while (lane->ticket >= queue->admitted)
        pthread_cond_wait(&queue->turn_ended, &queue->lock);
    lane->turn_end += MIN(LONGEST_TURN, FIRST_TURN + lane->turn_end / 2);
}

static void end_turn(queue_t *queue)
{
    queue->admitted++;
    pthread_cond_broadcast(&queue->turn_ended);
}

void mft_take_turns(task_t *task)
{
    assert(task->lane && !task->holds_lock);
    lane_t *lane = task->lane;
    queue_t *queue = lane->queue;
    /* A lane that overran its turn by several sits out as many. */
    while (task->work >= lane->turn_end && !task->run->stop) {
        pthread_mutex_lock(&queue->lock);
        lane->ticket = queue->next_ticket++;
        end_turn(queue);
        await_turn(lane);
        pthread_mutex_unlock(&queue->lock);
    }
}

static void record_error(queue_t *queue, run_t *run, status_t error)
{
    if (queue->error == MFT_OK)
        queue->error = error;
    mft_run_stop(run, MFT_STOP_FINISHED);
}

static void *lane_main(void *argument)
{
    lane_t *lane = argument;
    queue_t *queue = lane->queue;
    task_t *task = &lane->task;
    pthread_mutex_lock(&queue->lock);
    await_turn(lane);
    pthread_mutex_unlock(&queue->lock);

    const status_t status =
        task->run->stop ? MFT_OK : mft_guard(task, lane->job.run, lane->job.argument);
    assert(!task->guard && !task->record);
    mft_release(task, 0);
    mft_report_work(task);
    if (status == STATUS_NO_ROOM)
        task->run->lacked_room = true;

    pthread_mutex_lock(&queue->lock);
    if (status > MFT_OK)
        record_error(queue, task->run, status);
    queue->running--;
    end_turn(queue);
    pthread_cond_signal(&queue->lane_ended);
    pthread_mutex_unlock(&queue->lock);
    return NULL;
}

/* Returns how many started. They inherit a mask that blocks every signal. */
static uint32_t start_threads(lane_t *lanes, uint32_t count)
{
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes))
        return 0;
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    uint32_t started = 0;
    while (started < count &&
           !pthread_create(&lanes[started].thread, &attributes, lane_main, &lanes[started]))
        started++;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    return started;
}

static void show_progress_until_done(queue_t *queue, run_t *run)
{
    while (queue->running) {
        struct timespec until;
        clock_gettime(CLOCK_MONOTONIC, &until);
        until.tv_nsec += NANOSECONDS_BETWEEN_LOOKS;
        until.tv_sec += until.tv_nsec / 1000000000;
        until.tv_nsec %= 1000000000;
        pthread_cond_timedwait(&queue->lane_ended, &queue->lock, &until);
        pthread_mutex_unlock(&queue->lock);
        mft_run_show_progress(run);
        pthread_mutex_lock(&queue->lock);
    }
}

static bool init_monotonic(pthread_cond_t *condition)
{
    pthread_condattr_t attributes;
    if (pthread_condattr_init(&attributes))
        return false;
    const bool ready = !pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC) &&
                       !pthread_cond_init(condition, &attributes);
    pthread_condattr_destroy(&attributes);
    return ready;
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
        pthread_join(crew->lanes[i].thread, NULL);
    pthread_cond_destroy(&crew->queue->lane_ended);
    pthread_cond_destroy(&crew->queue->turn_ended);
    pthread_mutex_destroy(&crew->queue->lock);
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
    /* A pthread_cancel of the caller must not strike while it holds the queue's lock. */
    int cancel_state = 0;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancel_state);
    pthread_mutex_lock(&queue->lock);
    crew_t crew = {queue, run, lanes, start_threads(lanes, count)};
    queue->next_ticket = queue->running = crew.started;
    if (crew.started < count)
        record_error(queue, run, MFT_ERROR_THREAD);
    await_lanes(&crew);
    pthread_mutex_unlock(&queue->lock);
    join_lanes(&crew);
    pthread_setcancelstate(cancel_state, &cancel_state);
}

void mft_run_lanes(task_t *caller, const lane_job_t *jobs, uint32_t count)
{
    assert(!caller->lane && !caller->holds_lock && count && count <= MAX_LANES);
    mft_checkpoint(caller);
    queue_t queue = {.lock = PTHREAD_MUTEX_INITIALIZER,
                     .turn_ended = PTHREAD_COND_INITIALIZER,
                     .admitted = caller->run->settings.threads};
    if (!init_monotonic(&queue.lane_ended))
        mft_unwind(caller, MFT_ERROR_THREAD);
    lane_t lanes[MAX_LANES];
    for (uint32_t i = 0; i < count; i++) {
        lanes[i] = (lane_t){.queue = &queue, .job = jobs[i], .ticket = i};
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
