/* What each method of a run did. Methods are few, so the trace has a fixed size and never fails. */
#ifndef MFT_BASE_TRACE_H
#define MFT_BASE_TRACE_H

#include "base/task.h"

enum { MOST_METHODS = 40, MOST_UNSHOWN = 256 };

/* A method's number, below MOST_METHODS, and its name, which must outlast the solution. */
typedef struct {
    uint32_t number;
    const char *name;
    uint64_t share; /* the work that this run of it is meant to take */
} label_t;

/* All the runs of one method together. */
typedef struct record {
    const char *name;
    uint64_t work;
    uint64_t overrun; /* the most by which one run passed its share */
    uint64_t answer_gain;
    uint64_t bound_gain;
    mft_ending_t ending; /* the highest of any run */
} record_t;

typedef struct {
    double seconds;
    const char *method;
    uint64_t answer;
    uint64_t bound;
} improvement_t;

/* It is under the run's lock. */
typedef struct {
    record_t records[MOST_METHODS]; /* in the order in which they first ran */
    uint32_t record_count;
    record_t *by_number[MOST_METHODS];
    improvement_t unshown[MOST_UNSHOWN];
    uint32_t unshown_count;
} trace_t;

/* Like mft_guard, with the job's work and improvements on the record of this method. A method
 * within another has its own record. */
status_t mft_guard_method(task_t *task, label_t label, job_fn *job, void *argument);

/* Runs a method that the caller can do without. False if it ran out of `effort` or of room, or if
 * GLPK failed it. What it allocated stays only if it finished. */
bool mft_attempt(task_t *task, label_t label, uint64_t effort, job_fn *job, void *argument);

/* Credits the task's method with a change in the run's totals. The task must hold the lock. */
void mft_trace_improvement(task_t *task, uint64_t answer_gain, uint64_t bound_gain, bool solves);

/* Hands the improvements since the last call to the user's callback. For the caller's thread only.
 */
void mft_show_improvements(struct run *run);

#endif
