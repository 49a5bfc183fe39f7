#include "budget/board.h"

#include "base/run.h"
#include "model/flow.h"
#include "model/tiles.h"

#include <string.h>

static uint32_t scenario_count(const budget_board_t *board)
{
    return board->problem->scenarios.symbols.count;
}

/* The exact verifier. Sets `formed`, and returns its weight. */
static uint64_t count_formed(task_t *task, const budget_board_t *board, const tiles_t *tiles,
                             word_t *formed, uint64_t *shortages)
{
    const scenarios_t *scenarios = &board->problem->scenarios;
    if (mft_new_count(tiles) > board->budget || !mft_tiles_obey_rules(board->problem, tiles) ||
        !mft_tiles_are_in_stock(task, board->problem, tiles))
        mft_unwind(task, MFT_ERROR_INTERNAL);
    const mark_t mark = mft_mark(task);
    flow_t flow = mft_flow_new(task, board->problem, tiles, 1);
    uint64_t weight = 0;
    for (uint32_t s = 0; s < scenario_count(board); s++) {
        if (!has_bit(board->fitting, s))
            continue;
        if (!flow.tiles.lists.count && !shortages && list_size(&scenarios->symbols, s))
            continue; /* there are no tiles at all, as after an early stop */
        const uint64_t shortage = mft_flow_is_easy(&flow, scenarios, s)
                                      ? 0
                                      : mft_flow_shortage(&flow, scenarios, s, shortages != NULL);
        if (shortages)
            shortages[s] = shortage;
        if (shortage)
            continue;
        set_bit(formed, s);
        weight += weight_of(board, s);
    }
    mft_release(task, mark);
    return weight;
}

void mft_budget_start_from(task_t *store, budget_board_t *board, tiles_t tiles)
{
    word_t *formed = ALLOCATE(store, word_t, words_for(scenario_count(board)));
    const uint64_t weight = count_formed(store, board, &tiles, formed, NULL);
    if (board->formed && weight <= board->weight)
        return;
    board->best = tiles;
    board->formed = formed;
    board->weight = weight;
}

/* Publishes the board's new figures and gives up the lock. */
static void publish(task_t *task, budget_board_t *board, uint64_t weight, uint64_t upper_bound)
{
    assert(task->holds_lock && weight >= board->weight && upper_bound <= board->upper_bound);
    run_t *run = task->run;
    const uint64_t gained = weight - board->weight;
    const uint64_t lowered = board->upper_bound - upper_bound;
    if (weight <= upper_bound && (gained || lowered)) {
        board->weight = weight;
        board->upper_bound = upper_bound;
        run->cost -= gained;
        run->least_cost += lowered;
        mft_trace_improvement(task, gained, lowered, weight == upper_bound);
        if (!board->keeps_open)
            mft_run_judge(run);
    }
    mft_unlock(task);
    if (weight > upper_bound)
        mft_unwind(task, MFT_ERROR_INTERNAL);
    mft_halt_if_over(task);
}

uint64_t mft_budget_offer_or_unwind(task_t *task, budget_board_t *board, const tiles_t *tiles,
                                    uint64_t *shortages)
{
    const mark_t mark = mft_mark(task);
    const uint32_t words = words_for(scenario_count(board));
    const tiles_t tidy = mft_tiles_tidy(task, board->problem, tiles);
    word_t *formed = ALLOCATE(task, word_t, words);
    const uint64_t weight = count_formed(task, board, &tidy, formed, shortages);
    mft_lock(task);
    if (weight > board->weight ||
        (weight == board->weight && mft_new_count(&tidy) < mft_new_count(&board->best))) {
        mft_copy_tiles_locked(task, &task->run->store, &board->best, &tidy);
        memcpy(board->formed, formed, words * sizeof *formed);
    }
    publish(task, board, MAX(weight, board->weight), board->upper_bound);
    mft_release(task, mark);
    return weight;
}

void mft_budget_bound_or_unwind(task_t *task, budget_board_t *board, uint64_t most,
                                mft_reason_t reason)
{
    mft_lock(task);
    if (most < board->upper_bound)
        board->reason = reason;
    publish(task, board, board->weight, MIN(most, board->upper_bound));
}

tiles_t mft_budget_best(task_t *task, budget_board_t *board)
{
    tiles_t tiles = mft_batches_new(task);
    mft_lock(task);
    mft_copy_tiles_locked(task, task, &tiles, &board->best);
    mft_unlock(task);
    return tiles;
}

problem_t mft_budget_problem(task_t *task, const budget_board_t *board, const word_t *chosen)
{
    const problem_t *whole = board->problem;
    scenarios_t scenarios = mft_scenarios_new(task);
    for (uint32_t s = 0; s < scenario_count(board); s++)
        if (has_bit(chosen, s)) {
            mft_scenarios_copy(task, &scenarios, &whole->scenarios, s);
            mft_work(task, 20 + 2ULL * list_size(&whole->scenarios.symbols, s));
        }
    problem_t problem = mft_problem_from(task, scenarios, whole->symbol_count, whole);
    problem.owned = whole->owned;
    problem.fillable_count = whole->fillable_count;
    mft_problem_sum_up(&problem);
    return problem;
}
