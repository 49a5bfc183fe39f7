/* A run is one call of mft_solve: its limits, and the totals that its tasks share. */
#ifndef MFT_BASE_RUN_H
#define MFT_BASE_RUN_H

#include "base/trace.h"

typedef struct {
    double time_limit;
    uint64_t work_limit;
    uint64_t memory_limit;
    uint64_t max_tiles;
    uint64_t seed;
    uint32_t threads;
    const atomic_int *cancel;
    mft_progress_fn progress;
    void *user;
    mft_trace_fn trace;
    void *trace_user;
} settings_t;

typedef struct run {
    settings_t settings;
    double started;
    _Atomic uint64_t work;
    atomic_size_t memory;
    atomic_bool lacked_room; /* the memory limit cut a method short */
    _Atomic mft_stop_t stop; /* 0 while running; the first cause stays */
    _Atomic uint64_t
        cost; /* of the best answer: its tiles, or on a budget the weight that it leaves out */
    _Atomic uint64_t least_cost;
    bool has_budget;
    uint64_t total_weight; /* on a budget */
    lock_t lock;           /* of the boards' tiles and bounds, and of the trace */
    trace_t trace;
    task_t caller; /* computes on the calling thread */
    task_t store;  /* holds what must outlast an unwinding; used under the lock */
    struct {
        double seconds;
        uint64_t answer;
        uint64_t bound;
    } shown; /* the last progress report */
} run_t;

void mft_run_begin(run_t *run, const settings_t *settings);

/* Frees what the store and the caller's task hold. It fits pthread_cleanup_push. */
void mft_run_end(void *argument);

/* A task under the run's limits, with its own stream of random numbers. */
task_t mft_run_task(run_t *run, uint64_t stream);

/* A cost as the user sees it: the tiles, or the weight formed. */
static inline uint64_t shown_value(const run_t *run, uint64_t cost)
{
    return run->has_budget ? run->total_weight - cost : cost;
}

double mft_run_seconds(const run_t *run);

/* While a task holds the run's lock it must count no work, and let nothing unwind past it. */
void mft_lock(task_t *task);
void mft_unlock(task_t *task);

void mft_run_stop(run_t *run, mft_stop_t cause);

/* Stops the run if its totals show the optimum or answer the question asked. */
void mft_run_judge(run_t *run);

/* Calls the user's callbacks if a report is due. For the caller's thread only. */
void mft_run_show_progress(run_t *run);

/* Unwinds if the run is over. Unlike mft_checkpoint it neither counts nor ends a turn, so it may be
 * called at moments that depend on the clock. */
void mft_halt_if_over(task_t *task);

/* Adds the task's latest work to the run's, and returns the sum. */
uint64_t mft_report_work(task_t *task);

/* Accounts for memory under the run's limit; a claim past it unwinds. */
void mft_claim_memory(task_t *task, size_t bytes);
void mft_return_memory(task_t *task, size_t bytes);

#endif
