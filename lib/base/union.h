/* Disjoint sets as an array of parents. To join two, make one root the parent of the other. */
#ifndef MFT_BASE_UNION_H
#define MFT_BASE_UNION_H

#include "base/task.h"

static inline uint32_t *new_singletons(task_t *task, uint32_t count)
{
    uint32_t *parent = ALLOCATE(task, uint32_t, count);
    for (uint32_t i = 0; i < count; i++)
        parent[i] = i;
    return parent;
}

static inline uint32_t find_root(uint32_t *parent, uint32_t member)
{
    while (parent[member] != member)
        member = parent[member] = parent[parent[member]];
    return member;
}

#endif
