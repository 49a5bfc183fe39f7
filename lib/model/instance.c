/* The symbols and scenarios of an instance. */
#include "model/instance.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

void mft_instance_refuse(mft_instance_t *instance, mft_error_t error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(instance->message, sizeof instance->message, format, arguments);
    va_end(arguments);
    mft_unwind(&instance->memory, error);
}

void mft_instance_init(mft_instance_t *instance)
{
    task_t *task = &instance->memory;
    instance->names = mft_names_new(task);
    instance->symbols = ALLOCATE(task, symbol_t, 0);
    instance->peak = ALLOCATE(task, uint32_t, 0);
    instance->place = ALLOCATE(task, uint32_t, 0);
    instance->sums = ALLOCATE(task, uint32_t, 0);
    instance->scenarios = mft_scenarios_new(task);
    instance->sides = 2;
    instance->apart = mft_lists_new(task);
    instance->listings = ALLOCATE(task, listing_t, 0);
    instance->group_count = 1;
    instance->owned = mft_batches_new(task);
}

uint32_t mft_instance_intern(mft_instance_t *instance, const char *name)
{
    task_t *task = &instance->memory;
    if (!name)
        mft_instance_refuse(instance, MFT_ERROR_NULL, "a symbol is NULL");
    uint32_t id = mft_names_find(&instance->names, name);
    if (id != NONE)
        return id;
    id = instance->names.count;
    if (id == MFT_MAX_SYMBOLS)
        mft_instance_refuse(instance, MFT_ERROR_TOO_LARGE, "an instance takes at most %u symbols",
                            MFT_MAX_SYMBOLS);
    RESERVE(task, instance->symbols, id + 1);
    RESERVE(task, instance->peak, id + 1);
    RESERVE(task, instance->place, id + 1);
    RESERVE(task, instance->sums, id + 1);
    instance->symbols[id] = (symbol_t){
        .leader = id, .next_same = id, .ring_size = 1, .lowest = id, .last_listed = NONE};
    instance->peak[id] = instance->place[id] = instance->sums[id] = 0;
    return mft_names_add(task, &instance->names, name);
}

static void check_entries(mft_instance_t *instance, const uint64_t *starts, const uint32_t *ids,
                          uint32_t count)
{
    for (uint32_t s = 0; s < count; s++)
        if (starts[s] > starts[s + 1])
            mft_instance_refuse(instance, MFT_ERROR_RANGE, "starts[%u] is above starts[%u]", s,
                                s + 1);
    if (!ids && starts[0] < starts[count])
        mft_instance_refuse(instance, MFT_ERROR_NULL, "the array of ids is NULL");
    if (starts[count] > SIZE_MAX / 16)
        mft_instance_refuse(instance, MFT_ERROR_TOO_LARGE,
                            "%" PRIu64 " entries are more than memory can hold", starts[count]);
    for (uint64_t i = starts[0]; i < starts[count]; i++)
        if (ids[i] >= instance->names.count)
            mft_instance_refuse(instance, MFT_ERROR_RANGE,
                                "entry %" PRIu64 " has the id %u, but there are %u symbols", i,
                                ids[i], instance->names.count);
}

void mft_instance_append(mft_instance_t *instance, const uint64_t *starts, const uint32_t *ids,
                         const uint32_t *copies, uint32_t count)
{
    scenarios_t *scenarios = &instance->scenarios;
    const uint32_t first = scenarios->symbols.count;
    if (count > MFT_MAX_SCENARIOS - first)
        mft_instance_refuse(instance, MFT_ERROR_TOO_LARGE, "an instance takes at most %u scenarios",
                            MFT_MAX_SCENARIOS);
    check_entries(instance, starts, ids, count);
    mft_scenarios_reserve(&instance->memory, scenarios, count, starts[count] - starts[0]);
    const size_t end = total_items(&scenarios->symbols);
    const size_t bytes =
        (size_t)MIN(starts[count] - starts[0], (uint64_t)count * instance->names.count) *
        sizeof(uint32_t);
    mft_expect_writes(scenarios->symbols.items + end, bytes);
    mft_expect_writes(scenarios->copies + end, bytes);
    mft_expect_writes(scenarios->symbols.starts + first, count * sizeof *scenarios->symbols.starts);
    for (uint32_t s = 0; s < count; s++) {
        const uint32_t excessive = mft_scenarios_push(
            scenarios, ids ? ids + starts[s] : NULL, copies ? copies + starts[s] : NULL,
            (size_t)(starts[s + 1] - starts[s]), NULL, instance->sums);
        if (excessive != NONE) {
            scenarios->symbols.count = first;
            mft_instance_refuse(instance, MFT_ERROR_TOO_LARGE,
                                "a scenario takes at most %u copies of \"%.80s\"", MFT_MAX_COPIES,
                                name_of(&instance->names, excessive));
        }
    }
    mft_scenarios_measure(scenarios, first, instance->peak, &instance->largest);
}
