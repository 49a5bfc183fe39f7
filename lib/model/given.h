/* The last check of an answer: against the instance as it was given, before symbols were merged and
 * groups were split. */
#ifndef MFT_MODEL_GIVEN_H
#define MFT_MODEL_GIVEN_H

#include "base/bits.h"
#include "model/problem.h"

/* Do the tiles keep to the rules of `whole`, and form the scenarios in `wanted` (NULL for all)? */
bool mft_tiles_suit_instance(task_t *task, const mft_instance_t *instance, const problem_t *whole,
                             const tiles_t *tiles, const word_t *wanted);

#endif
