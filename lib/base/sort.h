/* Sorting that can be stopped, and whose result does not depend on the C library. */
#ifndef MFT_BASE_SORT_H
#define MFT_BASE_SORT_H

#include "base/task.h"

typedef bool before_fn(const void *context, uint32_t left, uint32_t right);

/* Stable. */
void mft_sort(task_t *task, uint32_t *items, uint32_t count, before_fn *before,
              const void *context);

/* By falling keys[item]; stable. */
void mft_sort_falling(task_t *task, uint32_t *items, uint32_t count, const double *keys);

/* The indices below `count`, by rising key. */
uint32_t *mft_order_by(task_t *task, const double *keys, uint32_t count);

/* Rising order; it allocates only for long lists. */
void mft_sort_numbers(task_t *task, uint32_t *numbers, uint32_t count);

void mft_shuffle(task_t *task, uint32_t *items, uint32_t count);

#endif
