/* The tiles of an answer, in each style. */
#ifndef CLI_TILESET_H
#define CLI_TILESET_H

#include "write/answer.h"

void write_text_tiles(FILE *out, const answer_t *answer);
void write_csv_tiles(FILE *out, const answer_t *answer);

/* The key "tiles" and its array, and the keys on painting and filling. */
void write_json_tiles(FILE *out, const answer_t *answer);

#endif
