/* A task is one thread's computation: the memory it holds and the work it has done.
 *
 * Allocating and counting work either succeed or unwind to the nearest mft_guard, which frees all
 * that was allocated since. So the methods have no error paths, and none of them can leak. */
#ifndef MFT_BASE_TASK_H
#define MFT_BASE_TASK_H

#include "base/platform.h"

#include <mft.h>

#include <assert.h>
#include <setjmp.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define NONE MFT_NO_SYMBOL
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

/* MFT_OK, a public error, or one of the reasons below for unwinding. */
typedef int32_t status_t;
enum {
    STATUS_SPENT = -1,   /* the effort of mft_attempt ran out */
    STATUS_NO_ROOM = -2, /* the memory limit would be passed */
    STATUS_HALTED = -3   /* the solve is over */
};

/* Tells when a task has nothing left to do. Any thread may ask. All zeros is never. */
typedef struct {
    bool (*is_met)(const void *subject);
    const void *subject;
} goal_t;

/* All zeros is a task without limits, such as the one in which a handle keeps its memory. */
typedef struct task {
    struct block *newest;
    uint64_t blocks_made;
    jmp_buf *guard;
    status_t status;
    uint64_t work;       /* roughly in nanoseconds */
    uint64_t next_check; /* the work past which limits are looked at again */
    uint64_t deadline;   /* the work at which the innermost attempt is spent */
    uint64_t reported;   /* the work already added to the run's */
    uint64_t recorded;   /* the work already on a method's record */
    uint64_t random;
    struct run *run;     /* whose limits apply, or NULL */
    struct run *watched; /* for a task without limits: a run whose time limit and cancel end it */
    struct lane *lane;   /* NULL on the caller's thread */
    goal_t goal;
    struct record *record; /* of the method that it runs, or NULL */
    size_t glpk_bytes;     /* claimed for its GLPK environment */
    bool holds_lock;       /* the run's */
} task_t;

typedef void job_fn(task_t *task, void *argument);

/* Runs the job. If it unwinds, frees what it allocated and returns why. */
status_t mft_guard(task_t *task, job_fn *job, void *argument);

/* Runs a job in a task of its own, without limits. All is freed afterwards, even if a host's
 * callback ends its thread. */
status_t mft_run_alone(job_fn *job, void *argument);

_Noreturn void mft_unwind(task_t *task, status_t status);

/* Looks at every limit now, and may give other lanes their turn. */
void mft_checkpoint(task_t *task);

/* Counts work. Every call is a point at which the solve can stop. */
static inline void mft_work(task_t *task, uint64_t amount)
{
    task->work += amount;
    if (task->work > task->next_check)
        mft_checkpoint(task);
}

/* Zeroed memory for `count` items, never NULL. */
void *mft_allocate(task_t *task, uint64_t count, size_t size);
#define ALLOCATE(task, type, count) ((type *)mft_allocate(task, count, sizeof(type)))

/* Makes room for `count` items, the new ones undefined. The task must be the one that allocated
 * the block, which keeps its age for mft_release. */
void *mft_reserve(task_t *task, void *block, uint64_t count, size_t size);
#define RESERVE(task, array, count) ((array) = mft_reserve(task, array, count, sizeof *(array)))

/* An array of NONE. */
uint32_t *mft_allocate_none(task_t *task, uint64_t count);

/* mft_release frees what was allocated after the mark was taken; mark 0 is the very start. */
typedef uint64_t mark_t;
static inline mark_t mft_mark(const task_t *task)
{
    return task->blocks_made;
}
void mft_release(task_t *task, mark_t mark);

/* The finaliser of SplitMix64, for hashes and random numbers. */
static inline uint64_t mft_mix(uint64_t value)
{
    value = (value ^ (value >> 30)) * 0xbf58476d1ce4e5b9U;
    value = (value ^ (value >> 27)) * 0x94d049bb133111ebU;
    return value ^ (value >> 31);
}

static inline uint32_t mft_random_below(task_t *task, uint32_t bound)
{
    task->random += 0x9e3779b97f4a7c15U;
    return (uint32_t)(((mft_mix(task->random) >> 32) * bound) >> 32);
}

#endif
