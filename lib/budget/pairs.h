/* Changes two tiles at a time, for a few tiles with many sides. There the claims rate moves badly,
 * but a table over sets of a scenario's copies can say which two copies the other tiles may leave
 * over. With it, a move on the two is rated exactly by a few dozen operations for each bundle. */
#ifndef MFT_BUDGET_PAIRS_H
#define MFT_BUDGET_PAIRS_H

#include "budget/pair_table.h"
#include "budget/sample.h"
#include "model/layouts.h"

typedef struct {
    task_t *task;
    const problem_t *problem;
    sample_t sample;
    pair_kernels_t kernels;
    pair_table_t table;
    singles_t singles;
    uint32_t free_count; /* the new tiles, which come first */
    uint32_t pair[2];    /* the first is a new tile */
    uint32_t steps_left; /* until the next pair */
    lanes_t *places; /* by symbol, bundle and place: where a copy of the symbol has that place */
    lanes_t *shown;  /* scratch, by tile and place */
    lanes_t *sets;   /* scratch, by set of places */
    double change;   /* in the weight formed, since the start */
    double best_change;
    uint32_t *best; /* by side: its symbol then */
} pairer_t;

bool mft_pairs_suit(const problem_t *problem, uint64_t count);

/* As for the annealer of moves.h. */
pairer_t mft_pairer_new(task_t *task, const problem_t *problem, const sample_t *sample,
                        const tiles_t *tiles, uint64_t count);
double mft_pairer_step(pairer_t *pairer, double temperature);

#endif
