#include "base/lists.h"

#include <string.h>

lists_t mft_lists_new(task_t *task)
{
    lists_t lists = {.starts = ALLOCATE(task, size_t, 1)};
    lists.items = ALLOCATE(task, uint32_t, 0);
    return lists;
}

void mft_lists_reserve(task_t *task, lists_t *lists, uint64_t more_lists, uint64_t more_items)
{
    if (lists->count + more_lists >= NONE)
        mft_unwind(task, MFT_ERROR_TOO_LARGE);
    RESERVE(task, lists->starts, lists->count + more_lists + 1);
    RESERVE(task, lists->items, total_items(lists) + more_items);
}

void mft_lists_add(task_t *task, lists_t *lists, const uint32_t *items, uint32_t size)
{
    mft_lists_reserve(task, lists, 1, size);
    const size_t start = total_items(lists);
    for (uint32_t i = 0; i < size; i++)
        lists->items[start + i] = items[i];
    lists->starts[++lists->count] = start + size;
}

/* Counts the values, leaving in starts[value + 1] the place where that value's list begins. Filling
 * each list from there moves that entry to the list's end, where it belongs. */
static lists_t make_buckets(task_t *task, const uint32_t *values, size_t count, uint32_t buckets)
{
    lists_t lists = {.count = buckets, .starts = ALLOCATE(task, size_t, buckets + 2ULL)};
    for (size_t i = 0; i < count; i++) {
        if (i % 1024 == 0)
            mft_work(task, MIN(count - i, 1024));
        assert(values[i] < buckets || values[i] >= MFT_MAX_SYMBOLS);
        if (values[i] < buckets)
            lists.starts[values[i] + 2]++;
    }
    for (uint32_t bucket = 0; bucket < buckets; bucket++)
        lists.starts[bucket + 2] += lists.starts[bucket + 1];
    lists.items = ALLOCATE(task, uint32_t, lists.starts[buckets + 1]);
    return lists;
}

lists_t mft_lists_transpose(task_t *task, const lists_t *lists, uint32_t item_count)
{
    lists_t holders = make_buckets(task, lists->items, total_items(lists), item_count);
    for (uint32_t list = 0; list < lists->count; list++) {
        mft_work(task, 2 + 2ULL * list_size(lists, list));
        for (size_t i = lists->starts[list]; i < lists->starts[list + 1]; i++)
            if (lists->items[i] < item_count)
                holders.items[holders.starts[lists->items[i] + 1]++] = list;
    }
    return holders;
}

lists_t mft_lists_by_label(task_t *task, const uint32_t *labels, uint32_t count,
                           uint32_t label_count)
{
    lists_t bearers = make_buckets(task, labels, count, label_count);
    for (uint32_t i = 0; i < count; i++)
        if (labels[i] != NONE)
            bearers.items[bearers.starts[labels[i] + 1]++] = i;
    mft_work(task, 2ULL * count);
    return bearers;
}

batches_t mft_batches_new(task_t *task)
{
    batches_t batches = {.lists = mft_lists_new(task)};
    batches.copies = ALLOCATE(task, uint64_t, 0);
    return batches;
}

void mft_batches_clear(batches_t *batches)
{
    batches->lists.count = 0;
    batches->total = 0;
}

void mft_batches_add(task_t *task, batches_t *batches, const uint32_t *items, uint32_t size,
                     uint64_t copies)
{
    if (copies > MFT_MAX_TILES - batches->total)
        mft_unwind(task, MFT_ERROR_TOO_LARGE);
    RESERVE(task, batches->copies, batches->lists.count + 1ULL);
    mft_lists_add(task, &batches->lists, items, size);
    batches->copies[batches->lists.count - 1] = copies;
    batches->total += copies;
}

void mft_batches_expect(task_t *task, batches_t *batches, uint32_t more_lists, uint64_t more_items)
{
    lists_t *lists = &batches->lists;
    mft_lists_reserve(task, lists, more_lists, more_items);
    RESERVE(task, batches->copies, (uint64_t)lists->count + more_lists);
    mft_expect_writes(lists->items + total_items(lists), (size_t)more_items * sizeof(uint32_t));
    mft_expect_writes(lists->starts + lists->count, more_lists * sizeof(size_t));
    mft_expect_writes(batches->copies + lists->count, more_lists * sizeof(uint64_t));
}

void mft_batches_append(task_t *task, batches_t *to, const batches_t *from)
{
    if (from->total > MFT_MAX_TILES - to->total)
        mft_unwind(task, MFT_ERROR_TOO_LARGE);
    mft_batches_expect(task, to, from->lists.count, total_items(&from->lists));
    const size_t start = total_items(&to->lists);
    memcpy(to->lists.items + start, from->lists.items,
           total_items(&from->lists) * sizeof(uint32_t));
    memcpy(to->copies + to->lists.count, from->copies, from->lists.count * sizeof(uint64_t));
    for (uint32_t list = 0; list < from->lists.count; list++)
        to->lists.starts[++to->lists.count] = start + from->lists.starts[list + 1];
    to->total += from->total;
}

void mft_batches_assign(task_t *task, batches_t *to, const batches_t *from)
{
    assert(to != from);
    RESERVE(task, to->lists.starts, from->lists.count + 1ULL);
    RESERVE(task, to->lists.items, total_items(&from->lists));
    RESERVE(task, to->copies, from->lists.count);
    mft_batches_clear(to);
    mft_batches_append(task, to, from);
}
