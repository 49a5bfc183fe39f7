/* The master problem of the packing LP: as many parts as possible, with each type in no more of
 * them than it has symbols.
 *
 * Parts up to a size are columns, found by pricing. Larger ones are relaxed: each symbol left over
 * counts as its share of a part one larger. That keeps pricing cheap and every bound valid. The
 * size rises until no symbol is left over in that way. */
#ifndef MFT_ILP_PACKING_MASTER_H
#define MFT_ILP_PACKING_MASTER_H

#include "ilp/glpk/branch.h"
#include "parts/multipart.h"
#include "parts/parts.h"

/* Column `type` counts that type's leftover symbols; the parts follow. */
typedef struct {
    relaxation_t relaxation;
    const types_t *types;
    const cover_t *cover;
    const multicover_t *multi;
    catalog_t parts;
    uint32_t first_size;
    uint32_t max_size;
    double leftover_share; /* of a part, for each symbol; 0 if no part is larger */
    double *weights;       /* by type: its dual */
    uint64_t pricing_effort;
    bool is_root;
} master_t;

static inline uint32_t column_of(const master_t *m, uint32_t part)
{
    return m->relaxation.first_integer + part;
}

/* The types must be in rising order. */
void mft_master_add(master_t *master, const uint32_t *types, uint32_t size);
void mft_master_set_size(master_t *master, uint32_t size);

/* Returns the most parts there can be, caring for no fewer than `floor_parts`. */
uint64_t mft_master_solve(master_t *master, uint64_t floor_parts);

/* Prices to the very end, unless the work passes `end`. True if every part then weighs at least 1.
 */
bool mft_master_converge(master_t *master, uint64_t end);

#endif
