/* Some of the wanted scenarios, with weights that make them stand for all. */
#ifndef MFT_BUDGET_SAMPLE_H
#define MFT_BUDGET_SAMPLE_H

#include "budget/board.h"

typedef struct {
    scenarios_t scenarios; /* each once, the heaviest first */
    double *weights;
    double *word_weights; /* once padded: the mean in each word of scenarios, to whole bundles */
} sample_t;

/* About `size` of them. A scenario's chance goes with its weight times its `interest`. With
 * `mixes`, those of equal weight come in random order. */
sample_t mft_draw_sample(task_t *task, const budget_board_t *board, const float *interest,
                         uint32_t size, bool mixes);

/* Puts empty scenarios in between, so that those in one word of 64 weigh nearly the same. */
sample_t mft_pad_sample(task_t *task, const sample_t *sample);

/* The weight that a word of scenarios gains, given those formed before and after. */
double mft_weight_gained(task_t *task, const sample_t *sample, uint32_t word, word_t before,
                         word_t after);

/* Above 0, and at most 1. */
static inline double random_fraction(task_t *task)
{
    return (mft_random_below(task, 1 << 30) + 1.0) / (1 << 30);
}

#endif
