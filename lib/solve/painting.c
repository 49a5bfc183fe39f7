/* Shares a solve's limits between its first aim and the fewest sides. */
#include "base/tuning.h"
#include "solve/schedule.h"
#include "solve/solve.h"
#include "solve/visits.h"

#include <math.h>

void mft_keep_share_for_painting(run_t *run)
{
    settings_t *settings = &run->settings;
    settings->time_limit *= 1 - 1.0 / PAINTING_SHARE;
    if (settings->work_limit != MFT_NO_LIMIT)
        settings->work_limit -= settings->work_limit / PAINTING_SHARE;
}

static void paint(task_t *task, void *painting)
{
    board_t *board = mft_painting_board(task, painting);
    mft_visit(task, mft_board_goal(board), UNLIMITED, mft_run_schedule, &(schedule_t){board, true});
}

mft_error_t mft_paint_fewest(run_t *run, const settings_t *settings, painting_t *painting)
{
    const mft_stop_t first_stop = atomic_exchange(&run->stop, 0);
    const double briefly = mft_run_seconds(run) + LEAST_PAINTING_SECONDS;
    run->settings.time_limit = fmax(settings->time_limit, briefly);
    run->settings.work_limit = settings->work_limit;
    if (first_stop == MFT_STOP_CANCELLED || (settings->cancel && *settings->cancel)) {
        run->settings.time_limit = briefly;
        run->settings.cancel = NULL;
        run->settings.progress = NULL;
    }
    const mft_error_t error = mft_run_to_end(run, paint, painting);
    run->settings = *settings;
    if (run->stop != MFT_STOP_CANCELLED)
        run->stop = first_stop;
    return error;
}
