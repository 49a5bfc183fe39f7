/* Chooses the number of tiles that the search tries for. */
#include "base/tuning.h"
#include "search/tiles/state.h"

static void load_best(tile_search_t *s)
{
    const mark_t mark = mft_mark(s->task);
    const tiles_t best = mft_board_best(s->task, s->board);
    mft_tile_search_load(s, &best);
    mft_release(s->task, mark);
}

/* Tiny problems are left to the exact methods soon. */
static uint64_t least_effort(const tile_search_t *s)
{
    const uint64_t symbols = s->problem->used_count;
    return MIN(TILE_SEARCH_FIRST_TRY, 200 * symbols * symbols * symbols) +
           TILE_SEARCH_PER_SYMBOL * symbols * (symbols > 8);
}

void mft_search_tiles(tile_search_t *s, uint64_t effort)
{
    const board_t *board = s->board;
    s->end = s->task->work + MIN(effort, UINT64_MAX / 2);
    uint64_t one_try = least_effort(s);
    if (!s->problem->fillable_count) {
        mft_tile_search_deal(s, board->lower_bound);
        mft_tile_search_run(s, one_try);
    }
    if (s->problem->fillable_count ||
        (s->task->work < s->end && board->cost < s->problem->peak_sum))
        load_best(s);
    /* The stride follows success and failure, and each failure buys the next try more effort. */
    for (uint64_t stride = UINT64_MAX; s->task->work < s->end;) {
        const uint64_t best = board->cost;
        stride = MAX(1, MIN(stride, (best - MIN(best, board->lower_bound) + 1) / 2));
        if (s->cost > best)
            load_best(s);
        mft_tile_search_resize(s, best - MIN(stride, best));
        if (mft_tile_search_run(s, one_try)) {
            stride *= 2;
        } else {
            stride /= 2;
            one_try += MIN(one_try / 2, TILE_SEARCH_MOST_ADDED);
        }
        mft_work(s->task, 100);
    }
}

bool mft_mend_tiles(tile_search_t *s, const tiles_t *sketch, uint64_t cost, uint64_t effort)
{
    mft_tile_search_load(s, sketch);
    mft_tile_search_resize(s, cost);
    return mft_tile_search_run(s, effort);
}

void mft_polish_tiles(tile_search_t *s, const tiles_t *sketch, uint64_t effort)
{
    const board_t *board = s->board;
    for (uint64_t extra = 0; board->lower_bound + extra < board->cost; extra = 4 * extra + 1)
        if (mft_mend_tiles(s, sketch, board->lower_bound + extra, effort))
            return;
}
