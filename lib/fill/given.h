/* Between the fillable kinds as they were given and those of a problem, where equal ones are one.
 */
#ifndef MFT_FILL_GIVEN_H
#define MFT_FILL_GIVEN_H

#include "model/fill.h"

/* Makes the instance's fillable kinds so in its problem. Returns the base of each, or NONE if there
 * is nothing to paint. */
uint32_t *mft_allow_fill(task_t *task, problem_t *problem, const mft_instance_t *instance);

/* Appends to `filled` all fillable tiles of the instance, side for side as `tiles` paint them.
 * Returns the given kind that each came from. */
uint32_t *mft_paint_as_given(task_t *task, const mft_instance_t *instance, const problem_t *problem,
                             const uint32_t *bases, const tiles_t *tiles, tiles_t *filled);

/* The instance with those tiles owned in place of the fillable ones. It shares all other memory. */
mft_instance_t mft_instance_as_filled(task_t *task, const mft_instance_t *instance,
                                      const tiles_t *filled);

#endif
