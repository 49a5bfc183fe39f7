/* Which methods the default algorithm runs on one board, and when. */
#ifndef MFT_SOLVE_SCHEDULE_H
#define MFT_SOLVE_SCHEDULE_H

#include "solve/methods.h"

typedef struct {
    board_t *board;
    bool with_lanes;
} schedule_t;

/* A job on a schedule_t. A short phase settles most inputs, and does not depend on the number of
 * threads. If a gap remains and `with_lanes` is set, lanes then search and bound side by side. */
void mft_run_schedule(task_t *task, void *argument);

#endif
