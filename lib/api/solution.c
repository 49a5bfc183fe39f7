/* mft_solve and its solution. */
#include "api/handles.h"
#include "base/tuning.h"
#include "solve/solve.h"

struct mft_solution {
    mft_tileset_t tileset;
    bound_t bound;
    mft_stop_t stop;
    mft_decision_t decision;
    uint64_t one_sided_count;
    uint64_t work;
    char explanation[256];
    record_t methods[MOST_METHODS];
    uint32_t method_count;
};

typedef struct {
    const mft_instance_t *instance;
    const mft_options_t *options;
    run_t run;
    result_t result;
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
    call->run.tile_count = call->run.lower_bound = 0;
    return mft_guard(store, set_up_outline, call);
}

/* The tileset has all the instance's names, under the same ids. */
static void add_tiles(mft_tileset_t *tileset, const board_t *board, uint32_t side_count)
{
    const lists_t *kinds = &board->best.lists;
    const uint32_t *origin = board->problem->origin;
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
        tiles->copies[tiles->lists.count] = board->best.copies[kind];
        tiles->lists.starts[tiles->lists.count + 1] = total_items(&tiles->lists) + side_count;
        tiles->lists.count++;
    }
    tiles->total += board->best.total;
}

static mft_decision_t decide(uint64_t asked, uint64_t tiles, uint64_t bound)
{
    if (asked == MFT_NO_LIMIT)
        return MFT_DECISION_NONE;
    if (tiles <= asked)
        return MFT_DECISION_YES;
    return bound > asked ? MFT_DECISION_NO : MFT_DECISION_UNDECIDED;
}

static void fill_solution(task_t *memory, void *argument)
{
    const call_t *call = argument;
    mft_solution_t *solution = (mft_solution_t *)memory;
    const names_t *names = &call->instance->names;
    mft_tileset_init(&solution->tileset, names->text, names->starts, names->count);
    for (uint32_t p = 0; p < call->result.split.count; p++)
        add_tiles(&solution->tileset, &call->result.boards[p], call->instance->sides);
    solution->bound =
        mft_explain(&call->result, solution->explanation, sizeof solution->explanation);
    solution->stop = call->run.stop;
    solution->decision =
        decide(call->run.settings.max_tiles, solution->tileset.tiles.total, solution->bound.tiles);
    solution->one_sided_count = call->result.whole.peak_sum;
    solution->work = call->run.work;
    solution->method_count = call->run.trace.record_count;
    for (uint32_t method = 0; method < solution->method_count; method++)
        solution->methods[method] = call->run.trace.records[method];
}

mft_error_t mft_solve(const mft_instance_t *instance, const mft_options_t *options,
                      mft_solution_t **solution)
{
    if (solution)
        *solution = NULL;
    if (!instance || !solution)
        return MFT_ERROR_NULL;
    const mft_options_t defaults = mft_default_options();
    call_t call = {.instance = instance, .options = options ? options : &defaults};
    mft_run_begin(&call.run, &call.options->settings);
    mft_error_t error = prepare(&call);
    if (!error)
        error = mft_run_algorithm(&call.run, &call.result, call.options->algorithm);
    void *handle = NULL;
    if (!error)
        error = mft_handle_new(sizeof **solution, fill_solution, &call, &handle);
    mft_run_end(&call.run);
    *solution = handle;
    return error;
}

void mft_solution_free(mft_solution_t *solution)
{
    mft_handle_free(solution);
}

const mft_tileset_t *mft_solution_tileset(const mft_solution_t *solution)
{
    return solution ? &solution->tileset : NULL;
}

uint64_t mft_solution_tile_count(const mft_solution_t *solution)
{
    return mft_tileset_tile_count(mft_solution_tileset(solution));
}

int32_t mft_solution_is_optimal(const mft_solution_t *solution)
{
    return solution && solution->bound.tiles == solution->tileset.tiles.total;
}

uint64_t mft_solution_lower_bound(const mft_solution_t *solution)
{
    return solution ? solution->bound.tiles : 0;
}

mft_stop_t mft_solution_stop(const mft_solution_t *solution)
{
    return solution ? solution->stop : 0;
}

mft_decision_t mft_solution_decision(const mft_solution_t *solution)
{
    return solution ? solution->decision : MFT_DECISION_NONE;
}

mft_reason_t mft_solution_reason(const mft_solution_t *solution)
{
    return solution ? solution->bound.reason : 0;
}

const char *mft_solution_explanation(const mft_solution_t *solution)
{
    return solution ? solution->explanation : NULL;
}

uint64_t mft_solution_one_sided_count(const mft_solution_t *solution)
{
    return solution ? solution->one_sided_count : 0;
}

uint64_t mft_solution_work(const mft_solution_t *solution)
{
    return solution ? solution->work : 0;
}

uint32_t mft_solution_method_count(const mft_solution_t *solution)
{
    return solution ? solution->method_count : 0;
}

static record_t method_record(const mft_solution_t *solution, uint32_t method)
{
    return method < mft_solution_method_count(solution) ? solution->methods[method] : (record_t){0};
}

const char *mft_solution_method_name(const mft_solution_t *solution, uint32_t method)
{
    return method_record(solution, method).name;
}

mft_ending_t mft_solution_method_ending(const mft_solution_t *solution, uint32_t method)
{
    return method_record(solution, method).ending;
}

uint64_t mft_solution_method_work(const mft_solution_t *solution, uint32_t method)
{
    return method_record(solution, method).work;
}

uint64_t mft_solution_method_answer_gain(const mft_solution_t *solution, uint32_t method)
{
    return method_record(solution, method).answer_gain;
}

uint64_t mft_solution_method_bound_gain(const mft_solution_t *solution, uint32_t method)
{
    return method_record(solution, method).bound_gain;
}
