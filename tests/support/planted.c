#include "support/planted.h"

#include "support/case.h"

#include <stdlib.h>

enum { WHOLE = 60, MOST_SCENARIOS = 4096, WORDS = MOST_SCENARIOS / 64 };

mft_instance_t *numbered_instance(uint32_t symbol_count)
{
    mft_instance_t *instance;
    must(mft_instance_new(&instance));
    for (uint32_t symbol = 0; symbol < symbol_count; symbol++) {
        char name[16];
        snprintf(name, sizeof name, "%u", symbol);
        must(mft_instance_add_symbol(instance, name, NULL));
    }
    return instance;
}

mft_instance_t *plant_tight_parts(dice_t *dice, uint32_t part_count, uint32_t size,
                                  uint32_t scenario_count)
{
    const uint32_t symbol_count = part_count * size;
    mft_instance_t *instance = numbered_instance(symbol_count);
    uint32_t *order = must_allocate(symbol_count, sizeof *order);
    uint32_t *ids = must_allocate(symbol_count, sizeof *ids);
    dice_permutation(dice, order, symbol_count);
    for (uint32_t s = 0; s < scenario_count; s++) {
        uint32_t count = 0;
        for (uint32_t part = 0; part < part_count; part++) {
            /* The first two scenarios differ everywhere, so that every symbol is used. */
            const uint32_t lacking = s < 2 ? s : dice_below(dice, size);
            for (uint32_t i = 1; i < size; i++)
                ids[count++] = order[part * size + (lacking + i) % size];
        }
        must(mft_instance_add_scenarios(instance, (uint64_t[]){0, count}, ids, NULL, 1));
    }
    free(ids);
    free(order);
    return instance;
}

typedef struct {
    uint32_t id;
    uint32_t first; /* of its part, whose symbols follow each other */
    uint32_t size;
    uint64_t scenarios[WORDS];
} member_t;

typedef struct {
    dice_t *dice;
    mft_instance_t *instance;
    member_t *members;
    uint32_t count;
    uint32_t *ids;
} plan_t;

/* Adds a random scenario that holds the chosen members and no planted part. */
static void add_scenario_with(plan_t *plan, const uint32_t *chosen, uint32_t chosen_count)
{
    const uint32_t s = mft_instance_scenario_count(plan->instance);
    if (s == MOST_SCENARIOS)
        abort();
    uint32_t count = 0;
    for (uint32_t first = 0; first < plan->count; first += plan->members[first].size) {
        const uint32_t all = (1U << plan->members[first].size) - 1;
        uint32_t wanted = 0;
        for (uint32_t i = 0; i < chosen_count; i++)
            if (plan->members[chosen[i]].first == first)
                wanted |= 1U << (chosen[i] - first);
        uint32_t held = all;
        while (held == all)
            held = wanted | dice_below(plan->dice, all);
        for (; held; held &= held - 1) {
            member_t *member = &plan->members[first + mask_first(held)];
            member->scenarios[s / 64] |= mask_of(s % 64);
            plan->ids[count++] = member->id;
        }
    }
    must(mft_instance_add_scenarios(plan->instance, (uint64_t[]){0, count}, plan->ids, NULL, 1));
}

static bool is_held(const plan_t *plan, const uint32_t *chosen, uint32_t count)
{
    for (uint32_t w = 0; w < WORDS; w++) {
        uint64_t common = UINT64_MAX;
        for (uint32_t i = 0; i < count; i++)
            common &= plan->members[chosen[i]].scenarios[w];
        if (common)
            return true;
    }
    return false;
}

/* Goes through all light sets like an odometer. */
static void hold_light_sets(plan_t *plan)
{
    uint32_t chosen[PLANTED_SIZES] = {0};
    uint32_t weights[PLANTED_SIZES + 1] = {0};
    for (uint32_t depth = 0;;) {
        if (chosen[depth] == plan->count) {
            if (!depth--)
                return;
            chosen[depth]++;
            continue;
        }
        weights[depth + 1] = weights[depth] + WHOLE / plan->members[chosen[depth]].size;
        if (weights[depth + 1] >= WHOLE) {
            chosen[depth]++;
            continue;
        }
        if (!is_held(plan, chosen, ++depth))
            add_scenario_with(plan, chosen, depth);
        chosen[depth] = chosen[depth - 1] + 1;
    }
}

mft_instance_t *plant_weighted_parts(dice_t *dice, const uint32_t counts[PLANTED_SIZES])
{
    plan_t plan = {.dice = dice};
    for (uint32_t size = 2; size < PLANTED_SIZES; size++)
        plan.count += size * counts[size];
    plan.instance = numbered_instance(plan.count);
    plan.members = must_allocate(plan.count, sizeof *plan.members);
    plan.ids = must_allocate(plan.count, sizeof *plan.ids);
    dice_permutation(dice, plan.ids, plan.count);
    for (uint32_t size = 2, at = 0; size < PLANTED_SIZES; size++)
        for (uint32_t i = 0; i < size * counts[size]; i++, at++)
            plan.members[at] = (member_t){plan.ids[at], at - i % size, size, {0}};
    hold_light_sets(&plan);
    free(plan.members);
    free(plan.ids);
    return plan.instance;
}
