/* mft_solve and mft_solve_budget. */
#include "solve/solve.h"
#include "api/handles.h"
#include "base/tuning.h"

#include <string.h>

typedef struct {
    const mft_instance_t *instance;
    const mft_options_t *options;
    run_t run;
    result_t result; /* on a budget, only its whole problem */
    uint64_t budget;
    budget_board_t board;
} call_t;

static void set_up(task_t *store, void *argument)
{
    call_t *call = argument;
    call->result.whole = mft_problem_of(store, call->instance);
    const mft_error_t refusal = mft_check_algorithm(&call->result.whole, call->options->algorithm);
    if (refusal)
        mft_unwind(store, refusal);
    tiles_t start;
    if (call->options->warm_start)
        start = mft_tileset_resolve(store, call->options->warm_start, call->instance);
    mft_set_boards(&call->run, &call->result, call->options->warm_start ? &start : NULL);
}

static void set_up_outline(task_t *store, void *argument)
{
    call_t *call = argument;
    call->result.whole = mft_problem_outline(store, call->instance);
    mft_set_boards(&call->run, &call->result, NULL);
}

/* Merging and splitting a large instance can be stopped. A warm start is always read in full. */
static mft_error_t prepare(call_t *call)
{
    task_t *store = &call->run.store;
    store->watched = call->options->warm_start ? NULL : &call->run;
    store->next_check = SET_UP_ALWAYS_DONE;
    const status_t status = mft_guard(store, set_up, call);
    store->watched = NULL;
    if (status != STATUS_HALTED)
        return status;
    call->run.cost = call->run.least_cost = 0;
    return mft_guard(store, set_up_outline, call);
}

/* The tileset has all the instance's names, under the same ids. */
static void add_tiles(mft_tileset_t *tileset, const tiles_t *best, const uint32_t *origin,
                      uint32_t side_count)
{
    const lists_t *kinds = &best->lists;
    tiles_t *tiles = &tileset->tiles;
    mft_lists_reserve(&tileset->memory, &tiles->lists, kinds->count,
                      (uint64_t)kinds->count * side_count);
    RESERVE(&tileset->memory, tiles->copies, (uint64_t)tiles->lists.count + kinds->count);
    for (uint32_t kind = 0; kind < kinds->count; kind++) {
        const uint32_t *symbols = list_items(kinds, kind);
        uint32_t *sides = tiles->lists.items + total_items(&tiles->lists);
        for (uint32_t side = 0; side < side_count; side++)
            sides[side] = side >= list_size(kinds, kind) ? NONE
                          : origin                       ? origin[symbols[side]]
                                                         : symbols[side];
        tiles->copies[tiles->lists.count] = best->copies[kind];
        tiles->lists.starts[tiles->lists.count + 1] = total_items(&tiles->lists) + side_count;
        tiles->lists.count++;
    }
    tiles->total += best->total;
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
    solution->stop = call->run.stop;
    solution->one_sided_count = call->result.whole.peak_sum;
    solution->work = call->run.work;
    solution->formed_weight = solution->total_weight = solution->upper_bound =
        call->instance->total_weight;
    solution->scenario_count = call->instance->scenarios.symbols.count;
    solution->method_count = call->run.trace.record_count;
    memcpy(solution->methods, call->run.trace.records, sizeof solution->methods);
    return solution;
}

static void fill_solution(task_t *memory, void *argument)
{
    const call_t *call = argument;
    mft_solution_t *solution = begin_solution(memory, call);
    for (const board_t *board = call->result.boards;
         board < call->result.boards + call->result.split.count; board++)
        add_tiles(&solution->tileset, &board->best, board->problem->origin, call->instance->sides);
    const uint64_t tiles = solution->tileset.tiles.total;
    solution->bound =
        mft_explain(&call->result, solution->explanation, sizeof solution->explanation);
    solution->is_optimal = solution->bound.tiles == tiles;
    solution->decision = decide(call->run.settings.max_tiles, tiles, solution->bound.tiles);
}

static mft_error_t run_fewest(call_t *call)
{
    const mft_error_t error = prepare(call);
    return error ? error : mft_run_algorithm(&call->run, &call->result, call->options->algorithm);
}

static void set_up_budget(task_t *store, void *argument)
{
    call_t *call = argument;
    const mft_instance_t *instance = call->instance;
    call->result.whole = mft_problem_of(store, instance);
    tiles_t start;
    if (call->options->warm_start)
        start = mft_tileset_resolve(store, call->options->warm_start, instance);
    mft_budget_board_init(&call->run, &call->board, &call->result.whole,
                          instance->has_weights ? instance->weights : NULL, call->budget,
                          call->options->warm_start ? &start : NULL);
}

static mft_error_t run_budget(call_t *call)
{
    if (call->options->algorithm != MFT_ALGORITHM_AUTO ||
        call->options->settings.max_tiles != MFT_NO_LIMIT)
        return MFT_ERROR_RANGE;
    if (call->budget > MFT_MAX_TILES)
        return MFT_ERROR_TOO_LARGE;
    const mft_error_t error = mft_guard(&call->run.store, set_up_budget, call);
    return error ? error : mft_run_budget(&call->run, &call->board);
}

static void fill_budget_solution(task_t *memory, void *argument)
{
    const call_t *call = argument;
    const budget_board_t *board = &call->board;
    mft_solution_t *solution = begin_solution(memory, call);
    add_tiles(&solution->tileset, &board->best, NULL, call->instance->sides);
    const uint32_t words = words_for(solution->scenario_count);
    solution->formed =
        memcpy(ALLOCATE(memory, word_t, words), board->formed, words * sizeof(word_t));
    solution->formed_weight = board->weight;
    solution->upper_bound = board->upper_bound;
    solution->is_optimal = board->weight == board->upper_bound;
    solution->bound = (bound_t){board->fewest, board->reason, 0};
    mft_explain_budget(board, solution->explanation, sizeof solution->explanation);
}

static mft_error_t make_call(call_t call, mft_error_t (*run)(call_t *), job_fn *fill,
                             mft_solution_t **solution)
{
    if (solution)
        *solution = NULL;
    if (!call.instance || !solution)
        return MFT_ERROR_NULL;
    const mft_options_t defaults = mft_default_options();
    if (!call.options)
        call.options = &defaults;
    mft_run_begin(&call.run, &call.options->settings);
    mft_error_t error = run(&call);
    void *handle = NULL;
    if (!error)
        error = mft_handle_new(sizeof **solution, fill, &call, &handle);
    mft_run_end(&call.run);
    *solution = handle;
    return error;
}

mft_error_t mft_solve(const mft_instance_t *instance, const mft_options_t *options,
                      mft_solution_t **solution)
{
    return make_call((call_t){.instance = instance, .options = options}, run_fewest, fill_solution,
                     solution);
}

mft_error_t mft_solve_budget(const mft_instance_t *instance, const mft_options_t *options,
                             uint64_t budget, mft_solution_t **solution)
{
    return make_call((call_t){.instance = instance, .options = options, .budget = budget},
                     run_budget, fill_budget_solution, solution);
}
