/* A piece is the problem cut down to some symbols. A rule reads its argument and returns how many
 * tiles the piece needs. docs/proofs.md says why each is sound. */
#ifndef CHECKER_RULES_H
#define CHECKER_RULES_H

#include "base.h"

typedef struct {
    uint32_t count; /* of symbols; at least one, and each is needed */
    uint32_t sides;
    column_t *needs; /* by symbol: its scenarios */
    column_t *owned; /* its kinds of owned tile */
    column_t *apart; /* its apart lists */
    uint32_t *group;
} piece_t;

/* How many owned tiles carry one of these symbols. */
int64_t checker_count_owned(checker_t *c, const column_t *owned, const uint32_t *symbols,
                            uint32_t count);

int64_t checker_hall(checker_t *c, const piece_t *piece);

/* These four leave owned tiles aside. */
int64_t checker_parts(checker_t *c, const piece_t *piece);
int64_t checker_matching(checker_t *c, const piece_t *piece);
int64_t checker_lone(checker_t *c, const piece_t *piece);
int64_t checker_spacing(checker_t *c, const piece_t *piece);

/* Refuses unless any `size` symbols, or fewer, occur together in a scenario. */
void checker_together(checker_t *c, const piece_t *piece, int64_t size);

#endif
