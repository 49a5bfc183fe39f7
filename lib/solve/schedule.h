/* Which methods the default algorithm runs on one board, and when. */
#ifndef MFT_SOLVE_SCHEDULE_H
#define MFT_SOLVE_SCHEDULE_H

#include "solve/methods.h"

/* The short phase. It settles most inputs, and does not depend on the number of threads. */
void mft_run_short_phase(task_t *task, context_t *context);

/* What follows if a gap remains: lanes that search and prove side by side. */
void mft_run_long_phase(task_t *task, const context_t *context);

#endif
