/* A witness is the best argument so far for the bound of one group, as text in the format of
 * docs/proofs.md. On a board that has one, a bound counts only once its rule is written here. */
#ifndef MFT_MODEL_WITNESS_H
#define MFT_MODEL_WITNESS_H

#include "base/text.h"

typedef struct {
    _Atomic uint64_t tiles;
    text_t text; /* in the run's store: a piece and its rule */
    /* Of the piece that is being worked on: */
    text_t heading;
    uint32_t *number_of; /* by symbol of its problem; NONE if unused */
} witness_t;

/* Keeps the rule, under the present heading, if it shows more tiles than the one before. */
void mft_witness_keep(task_t *task, witness_t *witness, const text_t *rule, uint64_t tiles);

/* Adds the numbers of symbols, which must be rising, and a semicolon. */
void mft_witness_add_set(const witness_t *witness, text_t *rule, const uint32_t *symbols,
                         uint32_t count);

#endif
