/* A piece is the problem cut down to some symbols. A rule reads its argument and returns how many
 * tiles the piece needs. docs/proofs.md says why each is sound. */
#ifndef CHECKER_RULES_H
#define CHECKER_RULES_H

#include "base.h"

/* Links a symbol to one of the weighted sets that hold it. */
typedef struct membership {
    struct weighted_set {
        int64_t weight;
        uint32_t touches; /* by the symbols taken */
    } * set;
    struct membership *next;
} membership_t;

/* The weight of a symbol's sets that the symbols taken do not touch. */
int64_t checker_gain(checker_t *c, const membership_t *sets, bool with_negative);
void checker_touch(const membership_t *sets, bool takes);

typedef struct piece {
    uint32_t count; /* of symbols; at least one, and each is needed */
    uint32_t sides;
    column_t *needs; /* by symbol: its scenarios */
    column_t *owned; /* its kinds of owned tile */
    column_t *apart; /* its apart lists */
    uint32_t *group;
    const struct piece *whole; /* NULL for a core, which has no rules and no owned sides */
    const uint32_t *origin;    /* by symbol: its number in the whole */
    const uint32_t *leader;    /* by symbol of the subject: the same */
} piece_t;

/* By owned kind: its copies that have blanks, as far as they can be of use to the piece. */
int64_t *checker_count_fillable(checker_t *c, const piece_t *piece);

/* The most that the blanks of all owned tiles can add to the weight of the sets that they touch. */
int64_t checker_fill(checker_t *c, const piece_t *piece, membership_t *const *sets,
                     int64_t positive);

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
