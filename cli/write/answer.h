/* The output of solve. */
#ifndef CLI_ANSWER_H
#define CLI_ANSWER_H

#include "base/filling.h"
#include "base/scenarios.h"
#include "write/style.h"

typedef struct {
    const mft_solution_t *solution;
    const scenarios_t *scenarios;
    const aliases_t *aliases;
    const filling_t *filling;   /* NULL without --fill */
    const mft_tileset_t *owned; /* NULL without --have */
    const strings_t *owned_names;
    bool has_fewest_sides;
    uint32_t sides;
    uint64_t max_tiles; /* or the budget */
    bool has_budget;
    bool has_proof;
    bool is_stored; /* in a file, which must always hold tiles */
    mft_algorithm_t algorithm;
} answer_t;

static inline uint64_t owned_count(const answer_t *answer)
{
    return mft_tileset_tile_count(answer->owned) +
           mft_tileset_tile_count(answer->filling ? answer->filling->given : NULL);
}

void write_answer(FILE *out, style_t style, const answer_t *answer);

/* A comment line on the sides to paint, if the fewest were sought. */
void write_text_painted(FILE *out, const answer_t *answer);

/* Advice for an answer with a gap. */
const char *how_to_narrow(const answer_t *answer);

#endif
