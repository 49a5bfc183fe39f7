/* A set of small numbers from which one can be drawn at random. */
#ifndef MFT_BASE_PICK_H
#define MFT_BASE_PICK_H

#include "base/task.h"

typedef struct {
    uint32_t count;
    uint32_t *members;
    uint32_t *place; /* by number: where it is among the members, or NONE */
} pick_set_t;

static inline pick_set_t pick_set_new(task_t *task, uint32_t capacity)
{
    pick_set_t set = {.members = ALLOCATE(task, uint32_t, capacity)};
    set.place = mft_allocate_none(task, capacity);
    return set;
}

static inline void pick_set_put(pick_set_t *set, uint32_t number, bool is_member)
{
    if (is_member && set->place[number] == NONE) {
        set->place[number] = set->count;
        set->members[set->count++] = number;
    } else if (!is_member && set->place[number] != NONE) {
        const uint32_t last = set->members[--set->count];
        set->members[set->place[number]] = last;
        set->place[last] = set->place[number];
        set->place[number] = NONE;
    }
}

static inline uint32_t pick_set_any(task_t *task, const pick_set_t *set)
{
    assert(set->count);
    return set->members[mft_random_below(task, set->count)];
}

#endif
