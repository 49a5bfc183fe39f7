/* Depth-first search for disjoint parts among listed candidates, within a slack. */
#ifndef MFT_ILP_PACKING_EXACT_COVER_H
#define MFT_ILP_PACKING_EXACT_COVER_H

#include "ilp/packing/fitting.h"

/* Weights are counted in these units, each rounded so as to rule out less. */
enum { UNIT = 1 << 14 };

typedef struct {
    uint16_t symbols[FITTING_MAX_SIZE]; /* padded with the symbol past the last */
    uint16_t excess;
} candidate_t;

/* A node of the search: its candidates are pool[first, end), and it branches on those that have
 * `symbol`, which come first. Leaving the symbol over is the last branch. */
typedef struct {
    size_t first;
    size_t next;
    size_t holders_end;
    size_t end;
    int64_t slack;
    uint32_t symbol;
    uint32_t settled_count; /* before this node's branch */
    uint32_t part_count;
} cover_level_t;

typedef struct {
    task_t *task;
    const cover_t *cover;
    uint32_t symbol_count;
    uint32_t width; /* the size of the largest candidate */
    uint32_t wanted;
    bool takes_rest; /* the last part is no candidate, but all that the others leave */
    word_t *rest;
    int64_t slack;
    int64_t *weights;
    candidate_t *pool;
    size_t candidate_count;
    uint8_t *is_settled; /* by symbol: it is in a part, or left over */
    uint32_t *settled;
    uint32_t settled_count;
    uint32_t *degrees;
    cover_level_t *levels;
    candidate_t *chosen;
} fitter_t;

typedef enum { FITTED, REFUTED, GAVE_UP } fit_t;

/* Looks for `wanted` parts, and leaves them in `chosen`. The effort counts from the first dead end.
 */
fit_t mft_search_exact_cover(fitter_t *fitter, uint64_t effort);

#endif
