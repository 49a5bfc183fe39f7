#include "model/board.h"

#include "base/run.h"
#include "model/fill.h"
#include "model/tiles.h"

static void check_feasible(task_t *task, const problem_t *problem, const tiles_t *tiles)
{
    if (!mft_tiles_are_feasible(task, problem, tiles))
        mft_unwind(task, MFT_ERROR_INTERNAL);
}

static tiles_t first_tiles(task_t *task, const problem_t *problem, tiles_t *start)
{
    if (problem->counts_sides)
        return mft_tiles_tidy(task, problem, start);
    if (start && mft_cost_of(problem, start) < problem->peak_sum) {
        mft_tiles_complete(task, problem, &problem->scenarios, start);
        if (mft_cost_of(problem, start) < problem->peak_sum)
            return mft_tiles_tidy(task, problem, start);
    }
    return mft_tiles_one_sided(task, problem);
}

static void set_up(task_t *task, board_t *board, const problem_t *problem, tiles_t *start)
{
    board->problem = problem;
    board->memory = task;
    board->best = first_tiles(task, problem, start);
    check_feasible(task, problem, &board->best);
    const uint64_t bound = problem->largest - MIN(problem->largest, problem->owned.total);
    board->bound = (bound_t){bound, MFT_REASON_SCENARIO, problem->largest};
    board->cost = mft_cost_of(problem, &board->best);
    board->lower_bound = bound;
    board->closed = bound == board->cost;
}

void mft_board_init(run_t *run, board_t *board, const problem_t *problem, tiles_t *start)
{
    set_up(&run->store, board, problem, start);
    run->cost += board->cost;
    run->least_cost += board->lower_bound;
}

board_t *mft_derived_board(task_t *task, const problem_t *problem, tiles_t *start, lift_t lift)
{
    assert(lift.tiles && lift.bound);
    board_t *board = ALLOCATE(task, board_t, 1);
    set_up(task, board, problem, start);
    board->lift = lift;
    lift.bound(task, lift.user, board->lower_bound);
    lift.tiles(task, lift.user, &board->best);
    return board;
}

static void ignore_tiles(task_t *task, void *user, const tiles_t *tiles)
{
    (void)task, (void)user, (void)tiles;
}

board_t *mft_witness_board(task_t *task, const problem_t *problem, tiles_t *start,
                           witness_t *witness)
{
    board_t *board = ALLOCATE(task, board_t, 1);
    set_up(task, board, problem, start);
    board->lift.tiles = ignore_tiles;
    board->witness = witness;
    board->lower_bound = board->bound.tiles = MIN(witness->tiles, board->cost);
    board->closed = board->lower_bound == board->cost;
    return board;
}

static bool is_closed(const void *board)
{
    return ((const board_t *)board)->closed;
}

goal_t mft_board_goal(const board_t *board)
{
    return (goal_t){is_closed, board};
}

typedef struct {
    tiles_t *to;
    const tiles_t *from;
} copy_t;

static void copy_tiles(task_t *task, void *argument)
{
    const copy_t *copy = argument;
    mft_batches_assign(task, copy->to, copy->from);
}

void mft_copy_tiles_locked(task_t *task, task_t *owner, tiles_t *to, const tiles_t *from)
{
    assert(task->holds_lock);
    const status_t status = mft_guard(owner, copy_tiles, &(copy_t){to, from});
    if (status != MFT_OK) {
        mft_unlock(task);
        mft_unwind(task, status);
    }
}

static void add_to_totals(task_t *task, const board_t *board, uint64_t saved, uint64_t raised)
{
    task->run->cost -= saved;
    task->run->least_cost += raised;
    mft_trace_improvement(task, saved, raised, board->closed);
    mft_run_judge(task->run);
}

/* Publishes the board's figures and gives up the lock. */
static void publish(task_t *task, board_t *board, uint64_t cost)
{
    assert(task->holds_lock);
    const uint64_t saved = board->cost - cost;
    const uint64_t raised = board->bound.tiles - board->lower_bound;
    const bool is_sound = board->bound.tiles <= cost;
    if (is_sound && (saved || raised)) {
        board->cost = cost;
        board->lower_bound = board->bound.tiles;
        board->closed = board->bound.tiles == cost;
        if (!board->lift.tiles)
            add_to_totals(task, board, saved, raised);
    }
    mft_unlock(task);
    if (!is_sound)
        mft_unwind(task, MFT_ERROR_INTERNAL);
    mft_halt_if_over(task);
}

void mft_offer_or_unwind(task_t *task, board_t *board, const tiles_t *tiles)
{
    const mark_t mark = mft_mark(task);
    const tiles_t tidy = mft_tiles_tidy(task, board->problem, tiles);
    const uint64_t cost = mft_cost_of(board->problem, &tidy);
    if (cost < board->cost) {
        check_feasible(task, board->problem, &tidy);
        /* Lifting comes first, since publishing may leave the task nothing to do. */
        if (board->lift.tiles)
            board->lift.tiles(task, board->lift.user, &tidy);
        mft_lock(task);
        if (cost < board->cost)
            mft_copy_tiles_locked(task, board->memory, &board->best, &tidy);
        publish(task, board, MIN(cost, board->cost));
    }
    mft_release(task, mark);
}

void mft_bound_or_unwind(task_t *task, board_t *board, bound_t bound)
{
    if (board->witness)
        bound.tiles = MIN(bound.tiles, board->witness->tiles);
    if (bound.tiles <= board->lower_bound)
        return;
    if (board->lift.bound)
        board->lift.bound(task, board->lift.user, bound.tiles);
    mft_lock(task);
    if (bound.tiles > board->bound.tiles)
        board->bound = bound;
    publish(task, board, board->cost);
}

tiles_t mft_board_best(task_t *task, board_t *board)
{
    tiles_t tiles = mft_batches_new(task);
    mft_lock(task);
    mft_copy_tiles_locked(task, task, &tiles, &board->best);
    mft_unlock(task);
    mft_work(task, total_items(&tiles.lists));
    return tiles;
}
