#include "approx/together.h"

#include "base/sort.h"

enum { SIGNATURE_BITS = 64, TESTS_BEFORE_MARKING = 8 };

static void sign_largest(together_t *together)
{
    const lists_t *scenarios = &together->types->scenarios.symbols;
    uint32_t largest[SIGNATURE_BITS + 1];
    uint32_t count = 0;
    for (uint32_t s = 0; s < scenarios->count; s++) {
        uint32_t place = count;
        for (; place && list_size(scenarios, largest[place - 1]) < list_size(scenarios, s); place--)
            largest[place] = largest[place - 1];
        largest[place] = s;
        mft_work(together->task, 2ULL + count - place);
        count = MIN(count + 1, SIGNATURE_BITS);
    }
    for (uint32_t bit = 0; bit < count; bit++) {
        mft_work(together->task, list_size(scenarios, largest[bit]));
        for (uint32_t i = 0; i < list_size(scenarios, largest[bit]); i++)
            together->signatures[list_items(scenarios, largest[bit])[i]] |= (uint64_t)1 << bit;
    }
    together->signatures_suffice = count == scenarios->count;
}

static uint32_t *order_by_load(task_t *task, const types_t *types)
{
    const lists_t *scenarios = &types->scenarios.symbols;
    double *keys = ALLOCATE(task, double, types->members.count);
    for (uint32_t s = 0; s < scenarios->count; s++) {
        double size = 0;
        for (size_t i = scenarios->starts[s]; i < scenarios->starts[s + 1]; i++)
            size += list_size(&types->members, scenarios->items[i]);
        for (size_t i = scenarios->starts[s]; i < scenarios->starts[s + 1]; i++)
            keys[scenarios->items[i]] -= size;
        mft_work(task, 2 + 4ULL * list_size(scenarios, s));
    }
    return mft_order_by(task, keys, types->members.count);
}

together_t mft_together_new(task_t *task, const types_t *types)
{
    together_t together = {.task = task, .types = types};
    together.signatures = ALLOCATE(task, uint64_t, types->members.count);
    sign_largest(&together);
    if (!together.signatures_suffice)
        together.scenarios =
            mft_lists_transpose(task, &types->scenarios.symbols, types->members.count);
    together.repeated = ALLOCATE(task, repeated_type_t, 1);
    together.repeated->scenarios =
        ALLOCATE(task, word_t, words_for(types->scenarios.symbols.count));
    together.by_load = order_by_load(task, types);
    return together;
}

/* The first place from `at` on with at least `value`, by doubling steps and then halving them. */
static size_t gallop(const uint32_t *items, size_t at, size_t end, uint32_t value)
{
    size_t step = 1;
    for (; at + step <= end && items[at + step - 1] < value; step *= 2)
        at += step;
    for (step /= 2; step; step /= 2)
        if (at + step <= end && items[at + step - 1] < value)
            at += step;
    return at;
}

static void mark_scenarios(const together_t *together, bool is_marked)
{
    repeated_type_t *repeated = together->repeated;
    const lists_t *lists = &together->scenarios;
    for (size_t i = lists->starts[repeated->type]; i < lists->starts[repeated->type + 1]; i++)
        (is_marked ? set_bit : clear_bit)(repeated->scenarios, lists->items[i]);
    repeated->is_marked = is_marked;
    mft_work(together->task, list_size(lists, repeated->type));
}

/* Counts a test of this type, and says whether its scenarios are marked. */
static bool is_repeated(const together_t *together, uint32_t type)
{
    repeated_type_t *repeated = together->repeated;
    if (repeated->type != type) {
        if (repeated->is_marked)
            mark_scenarios(together, false);
        repeated->type = type;
        repeated->tests = 0;
    }
    if (!repeated->is_marked &&
        ++repeated->tests > TESTS_BEFORE_MARKING + list_size(&together->scenarios, type) / 64)
        mark_scenarios(together, true);
    return repeated->is_marked;
}

static bool meets_marked(const together_t *together, uint32_t type)
{
    const uint32_t *scenarios = list_items(&together->scenarios, type);
    const uint32_t count = list_size(&together->scenarios, type);
    uint32_t i = 0;
    while (i < count && !has_bit(together->repeated->scenarios, scenarios[i]))
        i++;
    mft_work(together->task, 10 + i);
    return i < count;
}

bool mft_share_scenario(const together_t *together, uint32_t first, uint32_t second, uint32_t third)
{
    const lists_t *lists = &together->scenarios;
    if (third == second && is_repeated(together, first) &&
        list_size(lists, second) / 16 <= list_size(lists, first))
        return meets_marked(together, second);
    const uint32_t types[] = {first, second, third};
    const uint32_t count = third == second ? 2 : 3;
    size_t at[] = {lists->starts[first], lists->starts[second], lists->starts[third]};
    uint32_t scenario = 0;
    for (uint32_t i = 0, agreeing = 0; agreeing < count; i = i + 1 < count ? i + 1 : 0) {
        mft_work(together->task, 6);
        at[i] = gallop(lists->items, at[i], lists->starts[types[i] + 1], scenario);
        if (at[i] == lists->starts[types[i] + 1])
            return false;
        agreeing = lists->items[at[i]] == scenario ? agreeing + 1 : 1;
        scenario = lists->items[at[i]];
    }
    return true;
}
