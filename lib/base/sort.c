#include "base/sort.h"

#include <string.h>

enum { SHORT_RUN = 8, SHORT_LIST = 64 };

static inline void insertion_sort(uint32_t *items, size_t count, before_fn *before,
                                  const void *context)
{
    for (size_t i = 1; i < count; i++) {
        const uint32_t item = items[i];
        size_t place = i;
        for (; place > 0 && before(context, item, items[place - 1]); place--)
            items[place] = items[place - 1];
        items[place] = item;
    }
}

/* Merges the sorted runs items[0, half) and items[half, count). */
static void merge(task_t *task, uint32_t *items, size_t half, size_t count, uint32_t *spare,
                  before_fn *before, const void *context)
{
    if (!before(context, items[half], items[half - 1]))
        return;
    memcpy(spare, items, half * sizeof *items);
    for (size_t left = 0, right = half, out = 0; left < half; out++) {
        if (out % SHORT_RUN == 0)
            mft_work(task, 8ULL * SHORT_RUN);
        const bool from_right = right < count && before(context, items[right], spare[left]);
        items[out] = from_right ? items[right++] : spare[left++];
    }
}

void mft_sort(task_t *task, uint32_t *items, uint32_t count, before_fn *before, const void *context)
{
    for (size_t start = 0; start < count; start += SHORT_RUN) {
        insertion_sort(items + start, MIN(count - start, SHORT_RUN), before, context);
        mft_work(task, 8ULL * SHORT_RUN);
    }
    if (count <= SHORT_RUN)
        return;
    const mark_t mark = mft_mark(task);
    uint32_t *spare = ALLOCATE(task, uint32_t, count);
    for (size_t run = SHORT_RUN; run < count; run *= 2)
        for (size_t start = 0; start + run < count; start += 2 * run)
            merge(task, items + start, run, MIN(count - start, 2 * run), spare, before, context);
    mft_release(task, mark);
}

static bool has_larger_key(const void *keys, uint32_t left, uint32_t right)
{
    return ((const double *)keys)[left] > ((const double *)keys)[right];
}

void mft_sort_falling(task_t *task, uint32_t *items, uint32_t count, const double *keys)
{
    mft_sort(task, items, count, has_larger_key, keys);
}

static bool has_smaller_key(const void *keys, uint32_t left, uint32_t right)
{
    return ((const double *)keys)[left] < ((const double *)keys)[right];
}

uint32_t *mft_order_by(task_t *task, const double *keys, uint32_t count)
{
    uint32_t *order = ALLOCATE(task, uint32_t, count);
    for (uint32_t i = 0; i < count; i++)
        order[i] = i;
    mft_sort(task, order, count, has_smaller_key, keys);
    return order;
}

static bool is_smaller(const void *unused, uint32_t left, uint32_t right)
{
    (void)unused;
    return left < right;
}

void mft_sort_numbers(task_t *task, uint32_t *numbers, uint32_t count)
{
    if (count <= SHORT_LIST)
        insertion_sort(numbers, count, is_smaller, NULL);
    else
        mft_sort(task, numbers, count, is_smaller, NULL);
}

void mft_shuffle(task_t *task, uint32_t *items, uint32_t count)
{
    for (uint32_t left = count; left > 1; left--) {
        const uint32_t pick = mft_random_below(task, left);
        const uint32_t item = items[pick];
        items[pick] = items[left - 1];
        items[left - 1] = item;
        mft_work(task, 4);
    }
}
