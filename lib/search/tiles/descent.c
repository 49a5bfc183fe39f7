/* Runs the painter, and chooses the number of tiles to try for. */
#include "base/sort.h"
#include "model/flow.h"
#include "model/tiles.h"
#include "search/tiles/state.h"

enum { ROWS_PER_CHECK = 64, LEAST_PATIENCE = 20000 };

/* Learns the row that the scenario shows to be short, if any. */
static void learn_from(painter_t *p, flow_t *flow, uint32_t scenario)
{
    const bool is_whole = is_bulky(p->problem);
    if (!is_whole && mft_flow_is_easy(flow, p->scenarios, scenario))
        return;
    const uint64_t shortage = mft_flow_shortage(flow, p->scenarios, scenario, is_whole);
    if (!shortage)
        return;
    mft_sort_numbers(p->task, flow->lacking, flow->lacking_count);
    mft_rows_learn(&p->rows, flow->lacking, flow->lacking_count, shortage);
}

/* More rows make each step dearer and checks rarer, so the pool grows while checks cost more. */
static void make_room_for_rows(painter_t *p, uint32_t count)
{
    if (p->rows.sets.lists.count + count <= p->row_limit)
        return;
    if (p->check_work * 2 > p->step_work && p->row_limit < p->rows.capacity)
        p->row_limit = MIN(p->row_limit + p->row_limit / 2, p->rows.capacity);
    if (p->rows.sets.lists.count + count > p->row_limit)
        mft_rows_forget(&p->rows);
    p->check_work = p->step_work = 0;
}

static void add_to_core(painter_t *p, uint32_t scenario)
{
    RESERVE(p->task, p->core, p->core_count + 1);
    p->core[p->core_count++] = scenario;
    set_bit(p->in_core, scenario);
}

/* Scenarios that fell short once tend to again, so the others are checked only when those hold. A
 * check that has found a row ends when the next is long in coming. */
static void check_scenarios(painter_t *p, const tiles_t *tiles)
{
    const pick_set_t *shorts = &p->rows.shorts;
    const uint32_t batch = MIN(MAX(ROWS_PER_CHECK, p->kind_count / 16), p->row_limit / 3);
    make_room_for_rows(p, batch);
    const uint64_t start = p->task->work;
    flow_t flow = mft_flow_new(p->task, p->problem, tiles, 1);
    const uint64_t patience = LEAST_PATIENCE + 16 * (p->task->work - start);
    uint64_t end = UINT64_MAX;
    const uint32_t known = p->core_count;
    const uint32_t first = mft_random_below(p->task, known);
    const uint32_t count = p->scenarios->symbols.count;
    for (uint32_t i = 0; i < known + count && shorts->count < batch && p->task->work < end; i++) {
        if (i >= known)
            p->cursor = p->cursor + 1 < count ? p->cursor + 1 : 0;
        if (i >= known && has_bit(p->in_core, p->cursor))
            continue;
        const uint32_t before = shorts->count;
        learn_from(p, &flow, i < known ? p->core[(first + i) % known] : p->cursor);
        if (shorts->count == before)
            continue;
        end = p->task->work + patience;
        if (i >= known)
            add_to_core(p, p->cursor);
    }
}

/* Checks the scenarios, and offers the tiles if they all hold. */
static bool check(painter_t *p)
{
    const mark_t mark = mft_mark(p->task);
    const tiles_t tiles = mft_painter_tiles(p);
    check_scenarios(p, &tiles);
    if (!p->rows.shorts.count)
        mft_board_offer(p->task, p->board, &tiles);
    mft_release(p->task, mark);
    return !p->rows.shorts.count;
}

bool mft_painter_run(painter_t *p, uint64_t budget)
{
    task_t *task = p->task;
    /* The checks get a budget of their own, which allows for the size of the input. */
    const uint64_t check_budget = 2 * budget + 200 * (uint64_t)total_items(&p->scenarios->symbols);
    uint64_t stepping = 0;
    uint64_t checking = 0;
    while (stepping < budget && checking < check_budget && p->total < p->board->tile_count &&
           p->total >= p->board->lower_bound && (p->total || !p->rows.shorts.count)) {
        const uint64_t before = task->work;
        if (p->rows.shorts.count) {
            mft_painter_step(p);
            stepping += task->work - before;
            p->step_work += task->work - before;
        } else if (check(p)) {
            return true;
        } else {
            checking += task->work - before;
            p->check_work += task->work - before;
        }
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

/* Enough work to touch every symbol many times over. Tiny problems are left to the exact methods
 * soon. */
static uint64_t least_effort(const painter_t *p)
{
    const uint64_t symbols = p->problem->used_count;
    return MIN(2000000, 200 * symbols * symbols * symbols) + 20000 * symbols * (symbols > 8);
}

/* Adds ever more tiles until the search succeeds. What it has learnt on the way stays of use. */
static void grow_until_feasible(painter_t *p, uint64_t effort)
{
    for (uint64_t extra = 1 + p->total / 64; !mft_painter_run(p, effort); extra *= 2) {
        if (p->total + extra >= p->board->tile_count) {
            offer_completed(p);
            return;
        }
        mft_painter_resize(p, p->total + extra);
    }
}

void mft_search_tiles(painter_t *p, uint64_t budget)
{
    const board_t *board = p->board;
    const uint64_t start = p->task->work;
    uint64_t effort = least_effort(p);
    mft_painter_deal(p, board->lower_bound);
    if (!mft_painter_run(p, effort))
        offer_completed(p);
    grow_until_feasible(p, effort);
    /* The stride follows success and failure, and each failure buys the next try more effort. */
    for (uint64_t stride = UINT64_MAX; p->task->work - start < budget;) {
        const uint64_t best = board->tile_count;
        stride = MAX(1, MIN(stride, (best - MIN(best, board->lower_bound) + 1) / 2));
        if (p->total > best)
            load_best(p);
        mft_painter_resize(p, best - MIN(stride, best));
        if (mft_painter_run(p, effort)) {
            stride *= 2;
        } else {
            stride /= 2;
            effort += MIN(effort / 2, 100000000);
        }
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
