/* Rates the moves of one side by the claims, in weight formed. All versions give the same results.
 */
#ifndef MFT_BUDGET_RATE_H
#define MFT_BUDGET_RATE_H

#include "base/kernels.h"
#include "model/layouts.h"

/* In one bundle: where the side's move can change whether a scenario is formed. */
typedef struct {
    bundle_t needed;   /* formed, by its symbol on it */
    bundle_t blocked;  /* formed, by another symbol on its tile */
    bundle_t conflict; /* one tile short, which its symbol and another on its tile both need */
    bundle_t open;     /* one tile short, and its tile is free */
    int64_t weights[BUNDLE_WORDS]; /* of a scenario in each word; below 2^31 */
} stakes_t;

typedef struct {
    /* For each of `count` sides from `claims` on, what swapping with it gains less what it loses.
     */
    void (*swaps)(const stakes_t *stakes, uint32_t bundles, const claims_t *claims, uint32_t count,
                  int64_t *gains);

    /* For each of `count` symbols from `lacking` on, what it gains by getting the side. */
    void (*repaints)(const stakes_t *stakes, uint32_t bundles, const bundle_t *lacking,
                     uint32_t count, int64_t *gains);
} raters_t;

/* The widest up to a level, which the processor must run. */
raters_t mft_raters_up_to(kernel_level_t level);

#endif
