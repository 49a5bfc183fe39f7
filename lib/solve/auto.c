/* The default algorithm: shares the time among the boards, and runs the schedule on each. */
#include "base/tuning.h"
#include "solve/schedule.h"
#include "solve/solve.h"
#include "solve/visits.h"

/* Among several boards, the first round is without lanes. */
static bool visit_boards(task_t *task, void *argument, uint64_t effort)
{
    const result_t *result = argument;
    const uint32_t count = result->split.count;
    const bool is_brief = count > 1 && effort == FIRST_VISIT;
    bool again = is_brief;
    for (board_t *board = result->boards; board < result->boards + count; board++)
        if (!board->closed)
            again |=
                mft_visit(task, mft_board_goal(board), count > 1 && !is_brief ? effort : UNLIMITED,
                          mft_run_schedule, &(schedule_t){board, !is_brief});
    return again;
}

void mft_solve_auto(task_t *task, void *result)
{
    if (!task->run->stop)
        mft_run_rounds(task, visit_boards, result);
}
