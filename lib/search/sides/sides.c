/* Runs the side search on all the tiles, or on windows of them. */
#include "search/sides/sides.h"

#include "base/tuning.h"
#include "model/fill.h"
#include "model/tiles.h"
#include "search/sides/moves.h"
#include "search/sides/windows.h"

enum { LEAST_WINDOW = 32 };

typedef struct {
    task_t *task;
    board_t *board;
    problem_t problem; /* the board's, with fewer scenarios */
    uint64_t end;      /* of the effort */
} driver_t;

static uint64_t most_sides(const problem_t *problem)
{
    return MOST_CELLS / (problem->scenarios.symbols.count / BUNDLE_SIZE + 1);
}

static bool fits_whole(const problem_t *problem, uint64_t tile_count)
{
    return MAX(mft_single_sides(problem, tile_count), problem->symbol_count) <=
           (double)most_sides(problem);
}

/* Takes tiles away and mends the rest, for about `effort` work. False once only `least` are left.
 */
static bool descend(side_search_t *search, uint64_t least, uint64_t effort)
{
    const uint64_t start = search->task->work;
    while (search->kept_cost > least && search->task->work - start < effort)
        if (!search->missing && search->removable.count)
            mft_side_search_remove(search);
        else if (search->missing && search->live.count)
            mft_side_search_step(search);
        else
            return false;
    return search->kept_cost > least;
}

/* Returns the work that it took. */
static uint64_t offer_kept(const side_search_t *search, board_t *board)
{
    task_t *task = search->task;
    const uint64_t start = task->work;
    if (search->kept_cost < board->cost) {
        const mark_t mark = mft_mark(task);
        const tiles_t tiles = mft_side_search_tiles(search);
        mft_offer_or_unwind(task, board, &tiles);
        mft_release(task, mark);
    }
    return task->work - start;
}

/* It goes on until another method is ahead. Offers and fresh starts take only a share of the work.
 */
static void search_whole(const driver_t *d, const tiles_t *tiles)
{
    task_t *task = d->task;
    const uint64_t start = task->work;
    side_search_t search = mft_side_search_new(task, &d->problem, tiles);
    const uint64_t earliest_end = task->work + 8 * (task->work - start);
    uint64_t slice = SIDE_SEARCH_SLICE;
    for (bool goes_on = true; goes_on && task->work < d->end;) {
        goes_on = descend(&search, d->board->lower_bound, MIN(slice, d->end - task->work));
        const uint64_t offering = offer_kept(&search, d->board);
        slice = MAX(SIDE_SEARCH_SLICE, 8 * offering);
        goes_on &= search.kept_cost <= d->board->cost || task->work < earliest_end;
    }
}

/* Replaces the window's tiles by the best that it finds. */
static void search_window(task_t *task, tile_window_t *window, uint64_t effort)
{
    const problem_t *problem = &window->problem;
    if (!fits_whole(problem, window->tiles.total))
        return;
    const mark_t mark = mft_mark(task);
    side_search_t search = mft_side_search_new(task, problem, &window->tiles);
    descend(&search,
            MAX(problem->largest, (problem->peak_sum + problem->sides - 1) / problem->sides),
            effort);
    const tiles_t tiles = mft_side_search_tiles(&search);
    mft_batches_assign(task, &window->tiles, &tiles);
    mft_release(task, mark);
}

/* Returns the work that it took. */
static uint64_t offer_windows(task_t *task, board_t *board, const tile_window_t *windows,
                              uint32_t count)
{
    const uint64_t start = task->work;
    const mark_t mark = mft_mark(task);
    const tiles_t tiles = mft_join_windows(task, windows, count);
    mft_offer_or_unwind(task, board, &tiles);
    mft_release(task, mark);
    return task->work - start;
}

/* One round, in which the windows share `effort`. Small ones are quicker, so the first round takes
 * those. */
static void search_windows(const driver_t *d, const tiles_t *tiles, uint64_t effort)
{
    task_t *task = d->task;
    const uint64_t sides = most_sides(&d->problem) / (effort == FIRST_WINDOW_ROUND ? 4 : 1);
    uint32_t count = 0;
    tile_window_t *windows = mft_cut_windows(task, &d->problem, tiles,
                                             MAX(sides / d->problem.sides, LEAST_WINDOW), &count);
    uint64_t next_offer = task->work + FIRST_WINDOW_ROUND / 4;
    for (uint32_t w = 0; w < count; w++) {
        search_window(task, &windows[w], effort / count);
        if (task->work > next_offer || w + 1 == count) {
            const uint64_t offering = offer_windows(task, d->board, windows, count);
            next_offer = task->work + 8 * offering;
        }
    }
}

void mft_search_sides(task_t *task, board_t *board, const scenarios_t *scenarios, uint64_t effort)
{
    driver_t d = {task, board, *board->problem, task->work + MIN(effort, UINT64_MAX / 2)};
    d.problem.scenarios = *scenarios;
    const mark_t mark = mft_mark(task);
    for (uint64_t round = FIRST_WINDOW_ROUND; task->work < d.end; mft_release(task, mark)) {
        tiles_t tiles = mft_board_best(task, board);
        if (fits_whole(&d.problem, mft_new_count(&tiles))) {
            search_whole(&d, &tiles);
            continue;
        }
        if (d.problem.fillable_count || round > d.end - MIN(d.end, task->work))
            break;
        /* Poor tiles are linked at random, and windows would cut through most symbols. */
        if (round == FIRST_WINDOW_ROUND &&
            tiles.total > board->lower_bound + board->lower_bound / 8)
            tiles = mft_tiles_one_sided(task, &d.problem);
        search_windows(&d, &tiles, round);
        round += round / 2;
    }
    mft_release(task, mark);
}
