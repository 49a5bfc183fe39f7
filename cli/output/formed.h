/* Which scenarios the tiles of a budget form, and which they do not. */
#ifndef CLI_FORMED_H
#define CLI_FORMED_H

#include "output/answer.h"

/* Comment lines that name the first few of each. */
void write_formed_summary(FILE *out, const answer_t *answer);

/* All of one sort, in the style that the path's extension picks. */
status_t write_formed_list(const char *path, const answer_t *answer, bool formed);

#endif
