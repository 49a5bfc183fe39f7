/* Steps until the known rows hold, then checks the scenarios for rows that do not. */
#include "base/sort.h"
#include "base/tuning.h"
#include "model/flow.h"
#include "search/tiles/state.h"

enum { ROWS_PER_CHECK = 64 };

/* Learns the row that the scenario shows to be short, if any. */
static void learn_from(tile_search_t *s, flow_t *flow, uint32_t scenario)
{
    const bool is_whole = has_large_counts(s->problem);
    if (!is_whole && mft_flow_is_easy(flow, s->scenarios, scenario))
        return;
    const uint64_t shortage = mft_flow_shortage(flow, s->scenarios, scenario, is_whole);
    if (!shortage)
        return;
    mft_sort_numbers(s->task, flow->lacking, flow->lacking_count);
    mft_rows_learn(&s->rows, flow->lacking, flow->lacking_count, shortage);
}

/* More rows make each step dearer and checks rarer, so the pool grows while checks cost more. */
static void make_room_for_rows(tile_search_t *s, uint32_t count)
{
    if (s->rows.sets.lists.count + count <= s->row_limit)
        return;
    if (s->check_work * 2 > s->step_work && s->row_limit < s->rows.capacity)
        s->row_limit = MIN(s->row_limit + s->row_limit / 2, s->rows.capacity);
    if (s->rows.sets.lists.count + count > s->row_limit)
        mft_rows_forget(&s->rows);
    s->check_work = s->step_work = 0;
}

static void add_to_core(tile_search_t *s, uint32_t scenario)
{
    RESERVE(s->task, s->core, s->core_count + 1);
    s->core[s->core_count++] = scenario;
    set_bit(s->in_core, scenario);
}

/* Scenarios that fell short once tend to again, so the others are checked only when those hold. A
 * check that has found a row ends when the next is long in coming. */
static void check_scenarios(tile_search_t *s, const tiles_t *tiles)
{
    const pick_set_t *shorts = &s->rows.shorts;
    const uint32_t batch = MIN(MAX(ROWS_PER_CHECK, s->kind_count / 16), s->row_limit / 3);
    make_room_for_rows(s, batch);
    const uint64_t start = s->task->work;
    flow_t flow = mft_flow_new(s->task, s->problem, tiles, 1);
    const uint64_t patience = CHECK_PATIENCE + 16 * (s->task->work - start);
    uint64_t end = UINT64_MAX;
    const uint32_t known = s->core_count;
    const uint32_t first = mft_random_below(s->task, known);
    const uint32_t count = s->scenarios->symbols.count;
    for (uint32_t i = 0; i < known + count && shorts->count < batch && s->task->work < end; i++) {
        if (i == known)
            mft_flow_expect(&flow, s->scenarios);
        if (i >= known) {
            const uint32_t next = s->cursor + 1 < count ? s->cursor + 1 : 0;
            s->cursor = mft_flow_skip_sure(&flow, s->scenarios, next);
            i += s->cursor - next;
        }
        if (i >= known && has_bit(s->in_core, s->cursor))
            continue;
        const uint32_t before = shorts->count;
        learn_from(s, &flow, i < known ? s->core[(first + i) % known] : s->cursor);
        if (shorts->count == before)
            continue;
        end = s->task->work + patience;
        if (i >= known)
            add_to_core(s, s->cursor);
    }
}

/* Checks the scenarios, and offers the tiles if they all hold. */
static bool check(tile_search_t *s)
{
    const mark_t mark = mft_mark(s->task);
    const tiles_t tiles = mft_tile_search_tiles(s);
    check_scenarios(s, &tiles);
    if (!s->rows.shorts.count)
        mft_offer_or_unwind(s->task, s->board, &tiles);
    mft_release(s->task, mark);
    return !s->rows.shorts.count;
}

bool mft_tile_search_run(tile_search_t *s, uint64_t effort)
{
    task_t *task = s->task;
    /* The checks get an effort of their own, which allows for the size of the input. */
    const uint64_t check_effort = 8 * effort + 200 * (uint64_t)total_items(&s->scenarios->symbols);
    uint64_t stepping = 0;
    uint64_t checking = 0;
    while (stepping < effort && checking < check_effort && task->work < s->end &&
           s->aim < s->board->cost && s->aim >= s->board->lower_bound &&
           (s->kind_count || !s->rows.shorts.count)) {
        const uint64_t before = task->work;
        if (s->rows.shorts.count) {
            mft_tile_search_step(s);
            stepping += task->work - before;
            s->step_work += task->work - before;
        } else if (check(s)) {
            return true;
        } else {
            checking += task->work - before;
            s->check_work += task->work - before;
        }
    }
    return false;
}
