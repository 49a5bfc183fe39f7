/* Shares a solve's limits between its first aim and the fewest sides. */
#include "base/tuning.h"
#include "solve/schedule.h"
#include "solve/solve.h"
#include "solve/visits.h"

#include <math.h>

void mft_keep_share_for_painting(run_t *run, const settings_t *limits)
{
    const double seconds = fmax(limits->time_limit - mft_run_seconds(run), 0);
    const uint64_t work = limits->work_limit - MIN(limits->work_limit, run->work);
    run->settings = *limits;
    if (isfinite(seconds))
        run->settings.time_limit -= seconds / PAINTING_SHARE;
    if (limits->work_limit != MFT_NO_LIMIT)
        run->settings.work_limit -= work / PAINTING_SHARE;
}

static void paint(task_t *task, void *painting)
{
    context_t c = {.painting = painting};
    if (mft_try_method(task, &c, METHOD_PAINTING, UNLIMITED))
        mft_visit(task, mft_board_goal(c.board), UNLIMITED, mft_run_schedule,
                  &(schedule_t){c.board, true});
}

mft_error_t mft_paint_fewest(run_t *run, const settings_t *limits, painting_t *painting)
{
    const mft_stop_t first_stop = atomic_exchange(&run->stop, 0);
    const double briefly = mft_run_seconds(run) + LEAST_PAINTING_SECONDS;
    run->settings = *limits;
    run->settings.time_limit = fmax(limits->time_limit, briefly);
    if (first_stop == MFT_STOP_CANCELLED || (limits->cancel && *limits->cancel)) {
        run->settings.time_limit = briefly;
        run->settings.cancel = NULL;
        run->settings.progress = NULL;
    }
    const mft_error_t error = mft_run_to_end(run, paint, painting);
    run->settings = *limits;
    if (run->stop != MFT_STOP_CANCELLED)
        run->stop = first_stop;
    return error;
}

bool mft_has_limits_left(const run_t *run, const settings_t *limits)
{
    return (run->stop == MFT_STOP_TIME_LIMIT || run->stop == MFT_STOP_WORK_LIMIT) &&
           mft_run_seconds(run) < limits->time_limit && run->work <= limits->work_limit;
}
