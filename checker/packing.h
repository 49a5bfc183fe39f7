/* Searches for disjoint parts among listed ones, within a slack. */
#ifndef CHECKER_PACKING_H
#define CHECKER_PACKING_H

#include "base.h"

typedef struct part {
    struct part *next;
    int64_t excess; /* its weight above the least */
    uint32_t size;
    uint32_t symbols[];
} part_t;

/* Are there `wanted` disjoint parts, whose excess and the weight left over come to `slack`? */
bool checker_has_packing(checker_t *c, const int64_t *weights, uint32_t count, part_t *listed,
                         int64_t wanted, int64_t slack);

#endif
