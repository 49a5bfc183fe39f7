/* Finds the parts that the packing LP lacks: those whose duals add up to less than 1. */
#ifndef MFT_ILP_PACKING_PRICING_H
#define MFT_ILP_PACKING_PRICING_H

#include "parts/multipart.h"

typedef struct {
    const cover_t *cover;
    const multicover_t *multi; /* if not NULL, parts must meet this stricter test */
    const double *weights;     /* by type */
    uint32_t max_size;
    const catalog_t *known;
    catalog_t *found;
    uint32_t wanted; /* how many to find at most */
} part_pricing_t;

/* Swaps a few types in each of the given known parts for lighter ones. */
void mft_vary_parts(task_t *task, const part_pricing_t *pricing, const uint32_t *parts,
                    uint32_t count);

/* Looks for unknown parts that weigh less than `limit`. True if there is none. */
bool mft_price_parts(task_t *task, const part_pricing_t *pricing, double limit, uint64_t effort);

#endif
