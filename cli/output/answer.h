/* The output of solve. */
#ifndef CLI_ANSWER_H
#define CLI_ANSWER_H

#include "output/style.h"

typedef struct {
    const mft_solution_t *solution;
    const aliases_t *aliases;
    const mft_tileset_t *owned; /* NULL without --have */
    uint32_t sides;
    uint64_t max_tiles;
    mft_algorithm_t algorithm;
} answer_t;

void write_answer(FILE *out, style_t style, const answer_t *answer);

#endif
