/* The default algorithm: shares the time among the boards, and runs the schedule on each. */
#include "base/tuning.h"
#include "solve/schedule.h"
#include "solve/solve.h"

typedef struct {
    board_t *board;
    bool with_lanes;
} visit_t;

static void solve_board(task_t *task, void *argument)
{
    const visit_t *visit = argument;
    mft_run_schedule(task, visit->board, visit->with_lanes);
}

/* Several boards share the time by visits of growing length, the first without lanes. */
status_t mft_solve_auto(task_t *task, result_t *result)
{
    const uint32_t count = result->split.count;
    uint64_t effort = FIRST_VISIT;
    for (bool again = true, first = count > 1; again && !task->run->stop; first = false) {
        again = first;
        for (uint32_t p = 0; p < count && !task->run->stop; p++) {
            visit_t visit = {&result->boards[p], !first};
            task->goal = mft_board_goal(visit.board);
            task->deadline = count > 1 && !first ? task->work + effort : UNLIMITED;
            task->next_check = task->work;
            const status_t status =
                visit.board->closed ? MFT_OK : mft_guard(task, solve_board, &visit);
            mft_release(task, 0);
            if (status > MFT_OK)
                return status;
            again |= status == STATUS_SPENT;
        }
        effort = MIN(3 * effort, UINT64_MAX / 8);
    }
    return MFT_OK;
}
