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
    instance->weights = ALLOCATE(task, uint64_t, 0);
    instance->sides = 2;
    instance->apart = mft_lists_new(task);
    instance->listings = ALLOCATE(task, listing_t, 0);
    instance->group_count = 1;
    instance->owned = mft_batches_new(task);
    instance->fillable = ALLOCATE(task, uint32_t, 0);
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

static _Noreturn void refuse_weight(mft_instance_t *instance)
{
    mft_instance_refuse(instance, MFT_ERROR_TOO_LARGE, "the weights may add up to at most %llu",
                        MFT_MAX_WEIGHT);
}

/* Gives these scenarios the default weight. */
static void reserve_weights(mft_instance_t *instance, uint32_t first, uint32_t end)
{
    RESERVE(&instance->memory, instance->weights, end);
    for (uint32_t s = first; s < end; s++)
        instance->weights[s] = 1;
}

void mft_instance_append(mft_instance_t *instance, const uint64_t *starts, const uint32_t *ids,
                         const uint32_t *copies, uint32_t count)
{
    scenarios_t *scenarios = &instance->scenarios;
    const uint32_t first = scenarios->symbols.count;
    if (count > MFT_MAX_SCENARIOS - first)
        mft_instance_refuse(instance, MFT_ERROR_TOO_LARGE, "an instance takes at most %u scenarios",
                            MFT_MAX_SCENARIOS);
    if (count > MFT_MAX_WEIGHT - instance->total_weight)
        refuse_weight(instance);
    check_entries(instance, starts, ids, count);
    if (instance->has_weights)
        reserve_weights(instance, first, first + count);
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
    instance->total_weight += count;
}

void mft_instance_weigh(mft_instance_t *instance, uint32_t first, const uint64_t *weights,
                        uint32_t count)
{
    const uint32_t all = instance->scenarios.symbols.count;
    if (count && !weights)
        mft_instance_refuse(instance, MFT_ERROR_NULL, "the array of weights is NULL");
    if ((uint64_t)first + count > all)
        mft_instance_refuse(instance, MFT_ERROR_RANGE,
                            "the weights end at scenario %" PRIu64 ", but there are %u",
                            (uint64_t)first + count, all);
    if (!instance->has_weights)
        reserve_weights(instance, 0, all);
    uint64_t total = instance->total_weight;
    for (uint32_t i = 0; i < count; i++)
        total -= instance->weights[first + i];
    for (uint32_t i = 0; i < count; i++) {
        if (weights[i] > MFT_MAX_WEIGHT - total)
            refuse_weight(instance);
        total += weights[i];
    }
    for (uint32_t i = 0; i < count; i++)
        instance->weights[first + i] = weights[i];
    instance->total_weight = total;
    instance->has_weights = true;
}
