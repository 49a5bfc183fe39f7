/* Makes a solution of what a call has found. */
#include "api/call.h"
#include "base/tuning.h"
#include "fill/given.h"
#include "model/given.h"

#include <string.h>

/* Adds the new ones. The tileset has all the instance's names, under the same ids. */
static void add_tiles(mft_solution_t *solution, const tiles_t *best, const uint32_t *origin,
                      uint32_t side_count)
{
    const lists_t *kinds = &best->lists;
    tiles_t *tiles = &solution->tileset.tiles;
    mft_batches_expect(&solution->tileset.memory, tiles, kinds->count,
                       (uint64_t)kinds->count * side_count);
    for (uint32_t kind = 0; kind < kinds->count; kind++) {
        if (base_of(kinds, kind) != NONE)
            continue;
        const uint32_t *symbols = list_items(kinds, kind);
        uint32_t *sides = tiles->lists.items + total_items(&tiles->lists);
        for (uint32_t side = 0; side < side_count; side++)
            sides[side] = side >= list_size(kinds, kind) ? NONE
                          : origin                       ? origin[symbols[side]]
                                                         : symbols[side];
        tiles->copies[tiles->lists.count] = best->copies[kind];
        tiles->lists.starts[tiles->lists.count + 1] = total_items(&tiles->lists) + side_count;
        tiles->lists.count++;
        tiles->total += best->copies[kind];
    }
    solution->painted += mft_painted_count(best);
}

static mft_decision_t decide(uint64_t asked, uint64_t tiles, uint64_t bound)
{
    if (asked == MFT_NO_LIMIT)
        return MFT_DECISION_NONE;
    if (tiles <= asked)
        return MFT_DECISION_YES;
    return bound > asked ? MFT_DECISION_NO : MFT_DECISION_UNDECIDED;
}

/* What both objectives have in common, with all scenarios as formed. */
static mft_solution_t *begin_solution(task_t *memory, const call_t *call)
{
    mft_solution_t *solution = (mft_solution_t *)memory;
    const names_t *names = &call->instance->names;
    mft_tileset_init(&solution->tileset, names->text, names->starts, names->count);
    solution->filled = solution->tileset;
    solution->filled.tiles = mft_batches_new(memory);
    if (call->painting.problem) {
        add_tiles(solution, &call->painting.best, NULL, call->instance->sides);
        solution->origins =
            mft_paint_as_given(memory, call->instance, &call->result.whole, call->bases,
                               &call->painting.best, &solution->filled.tiles);
        solution->painted_bound = call->painting.bound;
    }
    solution->stop = call->run.stop;
    solution->one_sided_count = call->result.whole.peak_sum;
    solution->work = call->run.work;
    solution->proved_bound = call->prover.proved;
    solution->formed_weight = solution->total_weight = solution->upper_bound =
        call->instance->total_weight;
    solution->scenario_count = call->instance->scenarios.symbols.count;
    solution->method_count = call->run.trace.record_count;
    memcpy(solution->methods, call->run.trace.records, sizeof solution->methods);
    return solution;
}

/* The boards have verified their tiles, but on problems that these steps have changed. */
static void check_as_given(task_t *memory, const call_t *call, const mft_solution_t *solution)
{
    const mft_instance_t *instance = call->instance;
    const bool is_late =
        solution->stop == MFT_STOP_TIME_LIMIT || solution->stop == MFT_STOP_CANCELLED;
    const uint64_t entries = total_items(&instance->scenarios.symbols) +
                             (uint64_t)ENTRIES_FOR_A_SYMBOL * instance->names.count;
    if ((!instance->has_same && !call->result.split.problem_of && !call->is_outline &&
         !instance->fillable_count) ||
        (is_late && entries > MOST_ENTRIES_CHECKED_LATE))
        return;
    const mark_t mark = mft_mark(memory);
    const mft_instance_t filled = mft_instance_as_filled(memory, instance, &solution->filled.tiles);
    if (!mft_tiles_suit_instance(memory, &filled, &call->result.whole, &solution->tileset.tiles,
                                 solution->formed))
        mft_unwind(memory, MFT_ERROR_INTERNAL);
    mft_release(memory, mark);
}

void mft_make_solution(task_t *memory, void *argument)
{
    const call_t *call = argument;
    mft_solution_t *solution = begin_solution(memory, call);
    for (const board_t *board = call->result.boards;
         !call->painting.problem && board < call->result.boards + call->result.split.count; board++)
        add_tiles(solution, &board->best, board->problem->origin, call->instance->sides);
    check_as_given(memory, call, solution);
    const uint64_t tiles = solution->tileset.tiles.total;
    solution->bound = mft_explain(&call->result, call->instance->fillable_count, !tiles,
                                  solution->explanation, sizeof solution->explanation);
    solution->is_optimal = solution->bound.tiles == tiles;
    if (solution->is_optimal) /* fewer sides may have left a tile blank */
        solution->stop = MFT_STOP_OPTIMAL;
    solution->decision = decide(call->run.settings.max_tiles, tiles, solution->bound.tiles);
}

void mft_make_budget_solution(task_t *memory, void *argument)
{
    const call_t *call = argument;
    const budget_board_t *board = &call->board;
    mft_solution_t *solution = begin_solution(memory, call);
    if (!call->painting.problem)
        add_tiles(solution, &board->best, NULL, call->instance->sides);
    const uint32_t words = words_for(solution->scenario_count);
    solution->formed =
        memcpy(ALLOCATE(memory, word_t, words), board->formed, words * sizeof(word_t));
    check_as_given(memory, call, solution);
    solution->formed_weight = board->weight;
    solution->upper_bound = board->upper_bound;
    solution->is_optimal = board->weight == board->upper_bound;
    if (solution->is_optimal)
        solution->stop = MFT_STOP_OPTIMAL;
    solution->bound = (bound_t){board->fewest, board->reason, 0};
    mft_explain_budget(board, call->instance->fillable_count, solution->explanation,
                       sizeof solution->explanation);
}
