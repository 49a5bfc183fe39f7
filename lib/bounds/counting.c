#include "bounds/bounds.h"
#include "model/flow.h"
#include "model/tiles.h"

static void bound_by_sides(task_t *task, board_t *board, const uint64_t *needed)
{
    const problem_t *problem = board->problem;
    uint64_t *by_group = ALLOCATE(task, uint64_t, problem->group_count);
    for (uint32_t symbol = 0; symbol < problem->symbol_count; symbol++)
        by_group[problem->group ? problem->group[symbol] : 0] += needed[symbol];
    uint64_t sides = 0;
    uint64_t tiles = 0;
    for (uint32_t group = 0; group < problem->group_count; group++) {
        sides += by_group[group];
        tiles += (by_group[group] + problem->sides - 1) / problem->sides;
    }
    const uint64_t pooled = (sides + problem->sides - 1) / problem->sides;
    mft_bound_or_unwind(
        task, board,
        (bound_t){tiles, tiles > pooled ? MFT_REASON_GROUPS : MFT_REASON_SIDES, sides});
}

static void bound_by_apart(task_t *task, board_t *board, const uint64_t *needed)
{
    const lists_t *lists = &board->problem->apart_lists;
    uint64_t *by_list = ALLOCATE(task, uint64_t, board->problem->apart_count);
    uint64_t most = 0;
    for (uint32_t symbol = 0; symbol < lists->count; symbol++)
        for (size_t i = lists->starts[symbol]; i < lists->starts[symbol + 1]; i++) {
            by_list[lists->items[i]] += needed[symbol];
            most = MAX(most, by_list[lists->items[i]]);
        }
    mft_bound_or_unwind(task, board, (bound_t){most, MFT_REASON_APART, 0});
}

/* A new tile adds at most one copy to what the owned tiles can show of a scenario. */
static void bound_by_shortage(task_t *task, board_t *board)
{
    const problem_t *problem = board->problem;
    const tiles_t none = mft_batches_new(task);
    flow_t flow = mft_flow_new(task, problem, &none, 1);
    uint64_t most = 0;
    for (uint32_t s = 0; (s = mft_flow_next_short(&flow, &problem->scenarios, s, true)) != NONE;
         s++)
        most = MAX(most, flow.shortage);
    mft_bound_or_unwind(task, board, (bound_t){most, MFT_REASON_SCENARIO, 0});
    if (!most)
        mft_offer_or_unwind(task, board, &none);
}

void mft_bound_by_counting(task_t *task, board_t *board)
{
    const problem_t *problem = board->problem;
    const mark_t mark = mft_mark(task);
    const uint64_t *needed = mft_sides_needed(task, problem);
    bound_by_sides(task, board, needed);
    if (problem->apart_count)
        bound_by_apart(task, board, needed);
    if (problem->owned.total && board->lower_bound < MAX(problem->largest, 1))
        bound_by_shortage(task, board);
    mft_release(task, mark);
}
