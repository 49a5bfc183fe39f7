/* Runs the painter, and chooses the number of tiles to try for. */
#include "base/sort.h"
#include "model/flow.h"
#include "model/tiles.h"
#include "search/painter.h"

enum { ROWS_PER_CHECK = 64 };

/* Learns the row that the scenario shows to be short, if any. */
static bool learn_from(painter_t *p, flow_t *flow, uint32_t scenario)
{
    const uint64_t shortage = mft_flow_shortage(flow, p->scenarios, scenario, false);
    if (!shortage)
        return false;
    mft_sort_numbers(p->task, flow->lacking, flow->lacking_count);
    mft_rows_learn(&p->rows, flow->lacking, flow->lacking_count, shortage);
    return true;
}

/* Scenarios that fell short once tend to again, so the others are checked only when those hold. */
static void check_scenarios(painter_t *p, const tiles_t *tiles)
{
    const uint32_t batch = MAX(ROWS_PER_CHECK, MIN(p->kind_count / 16, p->row_limit / 2));
    if (p->rows.sets.lists.count + batch > p->row_limit)
        mft_rows_forget(&p->rows);
    flow_t flow = mft_flow_new(p->task, p->problem, tiles, 1);
    uint32_t found = 0;
    const uint32_t first = mft_random_below(p->task, p->core_count);
    for (uint32_t i = 0; i < p->core_count && p->rows.shorts.count < batch; i++)
        found += learn_from(p, &flow, p->core[(first + i) % p->core_count]);
    if (found)
        return;
    const uint32_t count = p->scenarios->symbols.count;
    for (uint32_t i = 0; i < count && found < batch; i++) {
        p->cursor = p->cursor + 1 < count ? p->cursor + 1 : 0;
        const uint32_t known = p->rows.shorts.count;
        if (has_bit(p->in_core, p->cursor) || !learn_from(p, &flow, p->cursor) ||
            p->rows.shorts.count == known)
            continue;
        found++;
        RESERVE(p->task, p->core, p->core_count + 1);
        p->core[p->core_count++] = p->cursor;
        set_bit(p->in_core, p->cursor);
    }
}

bool mft_painter_run(painter_t *p, uint64_t budget)
{
    task_t *task = p->task;
    const uint64_t start = task->work;
    uint64_t checking = 0; /* does not count, lest a large input leave no time to search */
    while (task->work - start - checking < budget && p->total < p->board->tile_count &&
           p->total >= p->board->lower_bound) {
        if (p->rows.shorts.count && p->total) {
            mft_painter_step(p);
            continue;
        }
        if (p->rows.shorts.count)
            return false;
        const uint64_t before = task->work;
        const mark_t mark = mft_mark(task);
        const tiles_t tiles = mft_painter_tiles(p);
        check_scenarios(p, &tiles);
        if (!p->rows.shorts.count)
            mft_board_offer(task, p->board, &tiles);
        mft_release(task, mark);
        if (!p->rows.shorts.count)
            return true;
        checking += (task->work - before) / 4 * 3;
    }
    return false;
}

/* Adds whatever tiles the painter's still lack. */
static void offer_completed(painter_t *p)
{
    const mark_t mark = mft_mark(p->task);
    tiles_t tiles = mft_painter_tiles(p);
    mft_tiles_complete(p->task, p->problem, p->scenarios, &tiles);
    mft_board_offer(p->task, p->board, &tiles);
    mft_release(p->task, mark);
}

static void load_best(painter_t *p)
{
    const mark_t mark = mft_mark(p->task);
    const tiles_t best = mft_board_best(p->task, p->board);
    mft_painter_load(p, &best);
    mft_release(p->task, mark);
}

/* Enough work to touch every symbol and tile several times over. */
static uint64_t least_effort(const painter_t *p)
{
    return 2000000 + 20000ULL * p->problem->used_count;
}

void mft_search_tiles(painter_t *p, uint64_t budget)
{
    const board_t *board = p->board;
    const uint64_t start = p->task->work;
    uint64_t effort = least_effort(p);
    mft_painter_deal(p, board->lower_bound);
    if (!mft_painter_run(p, 2 * effort))
        offer_completed(p);
    /* The stride halves with each failure. Once it is one tile, the effort grows instead. */
    for (uint64_t stride = UINT64_MAX; p->task->work - start < budget;) {
        const uint64_t best = board->tile_count;
        stride = MAX(1, MIN(stride, (best - MIN(best, board->lower_bound)) / 2));
        if (stride > 1 || p->total + 1 != best)
            load_best(p);
        mft_painter_resize(p, p->total - (p->total >= best ? MIN(stride, p->total) : 0));
        if (mft_painter_run(p, effort))
            stride *= 2;
        else if (stride == 1)
            effort += MIN(effort / 2, 100000000);
        else
            stride /= 4;
        mft_work(p->task, 100);
    }
}

void mft_polish_tiles(painter_t *p, const tiles_t *sketch, uint64_t budget)
{
    const board_t *board = p->board;
    for (uint64_t extra = 0; board->lower_bound + extra < board->tile_count;
         extra = 4 * extra + 1) {
        mft_painter_load(p, sketch);
        mft_painter_resize(p, board->lower_bound + extra);
        if (mft_painter_run(p, budget))
            return;
    }
}
