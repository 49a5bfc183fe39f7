/* Changes the sides of single tiles so as to form more weight of a sample. A step takes one side,
 * rates all its moves by the claims, and draws one of them or none, the better the likelier. */
#ifndef MFT_BUDGET_MOVES_H
#define MFT_BUDGET_MOVES_H

#include "budget/rate.h"
#include "budget/sample.h"

/* How far the ratings of one sort of move have lately been off. */
typedef struct {
    double bias;  /* the mean of the true change less the rating */
    double noise; /* the mean distance from that */
} rating_error_t;

typedef struct {
    task_t *task;
    const problem_t *problem;
    sample_t sample;
    raters_t raters;
    layouts_t layouts;
    snapshot_t snapshot; /* of the layouts, if `is_saved` */
    bool is_saved;
    singles_t singles;
    bundle_t *failed;   /* by bundle: the scenarios that are short */
    bundle_t *hopeless; /* those that are short by more than one tile */
    bundle_t *before;   /* scratch */
    bundle_t *all;
    stakes_t *stakes;
    int64_t *gains;
    rating_error_t errors[2]; /* of repaints and of swaps */
    double unit;              /* the weight that a gain of 1 stands for */
    double change;            /* in the weight formed, since the start */
    double best_change;
    uint32_t *best; /* by side: its symbol then. The best tiles that it has met */
} annealer_t;

/* Starts from the tiles, with blank ones up to `count`. */
annealer_t mft_annealer_new(task_t *task, const problem_t *problem, const sample_t *sample,
                            const tiles_t *tiles, uint64_t count);

/* Returns the change in weight of the move that it made, or 0. */
double mft_annealer_step(annealer_t *annealer, double temperature);

#endif
