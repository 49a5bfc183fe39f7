/* The inner loops of pairs.h. A scenario's copies have a place each, and as many places as there
 * are tiles: those left over can take any tile. All versions give the same results. */
#ifndef MFT_BUDGET_PAIR_TABLE_H
#define MFT_BUDGET_PAIR_TABLE_H

#include "base/kernels.h"
#include "model/bundle.h"

enum { MOST_PLACES = 12 };

/* A bundle as one vector. */
typedef word_t lanes_t __attribute__((vector_size(BUNDLE_SIZE / 8), aligned(8)));

/* A row for each bundle holds, in this order: the scenarios formed; by place, those where the first
 * tile can serve it; the same for the second; and by two places, those where the other tiles can
 * serve all the rest. */
typedef struct {
    lanes_t *rows;
    const double *weights; /* of a scenario in each word */
    uint32_t place_count;
    uint32_t bundle_count;
} pair_table_t;

static inline size_t row_size(uint32_t places)
{
    return 1 + 2 * places + places * (places - 1) / 2;
}

/* For each of the two tiles, by bundle and place: where it can no longer serve, and where it now
 * can. */
typedef struct {
    const lanes_t *lost[2];
    const lanes_t *won[2];
} pair_move_t;

typedef struct {
    /* Fills a row. `shown` is by tile and place, with the two tiles last. */
    void (*fill)(lanes_t *row, const lanes_t *shown, uint32_t places, lanes_t *sets);

    /* The weight that a move gains. Gives up, with -INFINITY, once it is losing so clearly that it
     * will hardly reach `least`. Sets `seen` to the bundles that it looked at. */
    double (*rate)(const pair_table_t *table, const pair_move_t *move, double least,
                   uint32_t *seen);

    /* Makes the move in one row. */
    void (*apply)(const pair_table_t *table, const pair_move_t *move, uint32_t bundle);
} pair_kernels_t;

/* The widest that this processor runs, up to `level`. */
pair_kernels_t mft_pair_kernels_up_to(kernel_level_t level);

#endif
