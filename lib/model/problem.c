#include "model/problem.h"

/* A tile of j sides can be cut into j / sides new ones, rounded up. No scenario uses more copies of
 * a kind than it needs in all, but the copies of a fillable one may come to differ. */
static uint64_t worth_of_owned(const problem_t *problem)
{
    const lists_t *kinds = &problem->owned.lists;
    uint64_t worth = 0;
    for (uint32_t kind = 0; kind < kinds->count; kind++) {
        const bool is_fillable = kind + problem->fillable_count >= kinds->count;
        const uint64_t copies =
            MIN(problem->owned.copies[kind], is_fillable ? MFT_MAX_TILES : problem->largest);
        uint32_t used = 0;
        for (size_t i = kinds->starts[kind]; i < kinds->starts[kind + 1]; i++)
            if ((kinds->items[i] == NONE ? is_fillable : problem->peak[kinds->items[i]] > 0) &&
                used++ % problem->sides == 0)
                worth = MIN(worth + copies, MFT_MAX_TILES);
    }
    return worth;
}

void mft_problem_sum_up(problem_t *problem)
{
    problem->owned_worth = worth_of_owned(problem);
    problem->used_count = 0;
    problem->peak_sum = 0;
    for (uint32_t symbol = 0; symbol < problem->symbol_count; symbol++) {
        problem->used_count += problem->peak[symbol] > 0;
        problem->peak_sum += problem->peak[symbol];
    }
}

static void merge_scenarios(task_t *task, const mft_instance_t *instance, problem_t *problem)
{
    uint32_t *rename = ALLOCATE(task, uint32_t, problem->symbol_count);
    uint32_t *peak = ALLOCATE(task, uint32_t, problem->symbol_count);
    for (uint32_t symbol = 0; symbol < problem->symbol_count; symbol++)
        rename[symbol] = representative(instance, symbol);
    problem->scenarios =
        mft_scenarios_rename(task, &instance->scenarios, rename, problem->symbol_count, true);
    mft_scenarios_measure(&problem->scenarios, 0, peak, &problem->largest);
    problem->peak = peak;
}

static void merge_symbols(const mft_instance_t *instance, lists_t *lists)
{
    for (size_t i = 0; i < total_items(lists); i++)
        if (lists->items[i] != NONE)
            lists->items[i] = representative(instance, lists->items[i]);
}

static void index_apart_lists(task_t *task, const mft_instance_t *instance, problem_t *problem)
{
    lists_t apart = mft_lists_new(task);
    for (uint32_t list = 0; list < instance->apart.count; list++)
        mft_lists_add(task, &apart, list_items(&instance->apart, list),
                      list_size(&instance->apart, list));
    merge_symbols(instance, &apart);
    problem->apart_lists = mft_lists_transpose(task, &apart, problem->symbol_count);
    problem->apart_count = apart.count;
}

/* Numbers the groups that still have a symbol. */
static void number_groups(task_t *task, const mft_instance_t *instance, problem_t *problem)
{
    uint32_t *group = ALLOCATE(task, uint32_t, problem->symbol_count);
    uint32_t *number = mft_allocate_none(task, instance->group_count);
    uint32_t count = 0;
    for (uint32_t symbol = 0; symbol < problem->symbol_count; symbol++) {
        const uint32_t given = instance->symbols[symbol].group;
        if (number[given] == NONE)
            number[given] = count++;
        group[symbol] = number[given];
    }
    if (count > 1) {
        problem->group = group;
        problem->group_count = count;
    }
}

problem_t mft_problem_of(task_t *task, const mft_instance_t *instance)
{
    problem_t problem = {.symbol_count = instance->names.count,
                         .sides = instance->sides,
                         .scenarios = instance->scenarios,
                         .peak = instance->peak,
                         .largest = instance->largest,
                         .owned = mft_batches_new(task),
                         .group_count = 1};
    if (instance->has_same)
        merge_scenarios(task, instance, &problem);
    mft_batches_append(task, &problem.owned, &instance->owned);
    merge_symbols(instance, &problem.owned.lists);
    mft_problem_sum_up(&problem);
    if (instance->apart.count)
        index_apart_lists(task, instance, &problem);
    if (instance->group_count > 1)
        number_groups(task, instance, &problem);
    return problem;
}

problem_t mft_problem_outline(task_t *task, const mft_instance_t *instance)
{
    uint32_t *peak = ALLOCATE(task, uint32_t, instance->names.count);
    for (uint32_t symbol = 0; symbol < instance->names.count; symbol++) {
        uint32_t *sum = &peak[representative(instance, symbol)];
        *sum = (uint32_t)MIN((uint64_t)*sum + instance->peak[symbol], MFT_MAX_COPIES + 1ULL);
        if (*sum > MFT_MAX_COPIES)
            return mft_problem_of(task, instance);
    }
    problem_t problem = {.symbol_count = instance->names.count,
                         .sides = instance->sides,
                         .scenarios = mft_scenarios_new(task),
                         .peak = peak,
                         .largest = instance->largest,
                         .owned = instance->owned,
                         .group_count = 1};
    mft_problem_sum_up(&problem);
    return problem;
}

problem_t mft_problem_from(task_t *task, scenarios_t scenarios, uint32_t symbol_count,
                           const problem_t *rules)
{
    assert(!rules || rules->symbol_count == symbol_count);
    problem_t problem = rules ? *rules : (problem_t){symbol_count, .sides = 2, .group_count = 1};
    uint32_t *peak = ALLOCATE(task, uint32_t, symbol_count);
    problem.largest = 0;
    mft_scenarios_measure(&scenarios, 0, peak, &problem.largest);
    problem.scenarios = scenarios;
    problem.peak = peak;
    problem.owned = mft_batches_new(task);
    problem.fillable_count = 0;
    mft_problem_sum_up(&problem);
    mft_work(task, total_items(&scenarios.symbols) + scenarios.symbols.count + symbol_count);
    return problem;
}

bool mft_are_apart(const problem_t *problem, uint32_t first, uint32_t second)
{
    assert(first != second);
    if (problem->group && problem->group[first] != problem->group[second])
        return true;
    if (!problem->apart_count)
        return false;
    const lists_t *lists = &problem->apart_lists;
    size_t left = lists->starts[first];
    size_t right = lists->starts[second];
    while (left < lists->starts[first + 1] && right < lists->starts[second + 1]) {
        if (lists->items[left] == lists->items[right])
            return true;
        if (lists->items[left] < lists->items[right])
            left++;
        else
            right++;
    }
    return false;
}

static bool goes_with(const problem_t *problem, uint32_t side, uint32_t symbol)
{
    return side == NONE || (side != symbol && !mft_are_apart(problem, side, symbol));
}

static bool fits_owned(const problem_t *problem, uint32_t kind, uint32_t symbol)
{
    const lists_t *kinds = &problem->owned.lists;
    for (size_t i = kinds->starts[kind]; i < kinds->starts[kind + 1]; i++)
        if (!goes_with(problem, kinds->items[i], symbol))
            return false;
    return true;
}

bool mft_fits_tile(const problem_t *problem, const uint32_t *sides, uint32_t count, uint32_t symbol)
{
    assert(symbol < problem->symbol_count);
    for (uint32_t side = 0; side < count; side++)
        if (!(is_tag(sides[side]) ? fits_owned(problem, sides[side] - FIRST_TAG, symbol)
                                  : goes_with(problem, sides[side], symbol)))
            return false;
    return true;
}

bool mft_find_clash(const problem_t *problem, const uint32_t *sides, uint32_t count,
                    uint32_t clash[2])
{
    for (uint32_t i = 0; i < count && has_apart(problem); i++)
        for (uint32_t j = i + 1; j < count && sides[i] != NONE; j++)
            if (sides[j] != NONE && sides[j] != sides[i] &&
                mft_are_apart(problem, sides[i], sides[j])) {
                clash[0] = i;
                clash[1] = j;
                return true;
            }
    return false;
}
