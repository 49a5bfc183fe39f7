/* Moves tiles that were made without regard to the fillable ones onto those. */
#ifndef MFT_FILL_HOST_H
#define MFT_FILL_HOST_H

#include "model/fill.h"

/* Gives as many of the tidy tiles as it can a fillable tile that has or takes all their symbols.
 * The rest are new, and are cut up if they break a rule. The result is tidy. */
tiles_t mft_host_tiles(task_t *task, const problem_t *problem, const tiles_t *tiles);

#endif
