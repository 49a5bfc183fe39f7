/* A warm start, which may include the fillable tiles or count on them as they are. */
#ifndef MFT_FILL_RESUME_H
#define MFT_FILL_RESUME_H

#include "model/fill.h"

typedef struct {
    tiles_t tiles;  /* all taken as new */
    tiles_t hosted; /* only with fillable tiles: put on those, tidy and within the rules */
} warm_start_t;

/* `bases` are those of mft_allow_fill. */
warm_start_t mft_warm_start_of(task_t *task, const mft_instance_t *instance,
                               const problem_t *problem, const uint32_t *bases, tiles_t tiles);

#endif
