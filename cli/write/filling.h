/* What an answer does with the tiles to fill, in each style. */
#ifndef CLI_WRITE_FILLING_H
#define CLI_WRITE_FILLING_H

#include "write/answer.h"

/* A line for each entry that is painted, or else for each that is kept. */
void write_text_filling(FILE *out, const answer_t *answer, bool are_painted);

/* The keys "filled" and "kept", each with a comma after it. */
void write_json_filling(FILE *out, const answer_t *answer);

/* The whole table, with the new tiles. */
void write_csv_filling(FILE *out, const answer_t *answer);

#endif
