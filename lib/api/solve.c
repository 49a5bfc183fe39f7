/* mft_solve and mft_solve_budget. */
#include "solve/solve.h"
#include "api/handles.h"
#include "base/tuning.h"
#include "budget/budget.h"
#include "model/given.h"
#include "solve/prove.h"

#include <math.h>
#include <string.h>

typedef struct {
    const mft_instance_t *instance;
    const mft_options_t *options;
    run_t run;
    result_t result; /* on a budget, only its whole problem */
    bool is_outline;
    uint64_t budget;
    budget_board_t board;
    run_t proof_run;
    prover_t prover;
    mft_options_t defaults;
    void *solution;
    mft_error_t error;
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

/* Merging, splitting and checking first tiles can be stopped on a large instance, and `outline`
 * then takes over. If there are such tiles, a time limit of 0 asks for them. */
static mft_error_t prepare(call_t *call, job_fn *whole, job_fn *outline, bool has_first_tiles)
{
    task_t *store = &call->run.store;
    settings_t *settings = &call->run.settings;
    const double time_limit = settings->time_limit;
    if (has_first_tiles && time_limit == 0)
        settings->time_limit = INFINITY;
    store->watched = &call->run;
    store->next_check = has_first_tiles ? FIRST_TILES_ALWAYS_READ : SET_UP_ALWAYS_DONE;
    const status_t status = mft_guard(store, whole, call);
    store->watched = NULL;
    settings->time_limit = time_limit;
    if (status != STATUS_HALTED)
        return status;
    call->run.cost = call->run.least_cost = 0;
    call->is_outline = true;
    return mft_guard(store, outline, call);
}

/* The tileset has all the instance's names, under the same ids. */
static void add_tiles(mft_tileset_t *tileset, const tiles_t *best, const uint32_t *origin,
                      uint32_t side_count)
{
    const lists_t *kinds = &best->lists;
    tiles_t *tiles = &tileset->tiles;
    mft_batches_expect(&tileset->memory, tiles, kinds->count, (uint64_t)kinds->count * side_count);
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
    if ((!instance->has_same && !call->result.split.problem_of && !call->is_outline) ||
        (is_late && entries > MOST_ENTRIES_CHECKED_LATE))
        return;
    if (!mft_tiles_suit_instance(memory, instance, &call->result.whole, &solution->tileset.tiles,
                                 solution->formed))
        mft_unwind(memory, MFT_ERROR_INTERNAL);
}

static void fill_solution(task_t *memory, void *argument)
{
    const call_t *call = argument;
    mft_solution_t *solution = begin_solution(memory, call);
    for (const board_t *board = call->result.boards;
         board < call->result.boards + call->result.split.count; board++)
        add_tiles(&solution->tileset, &board->best, board->problem->origin, call->instance->sides);
    check_as_given(memory, call, solution);
    const uint64_t tiles = solution->tileset.tiles.total;
    solution->bound =
        mft_explain(&call->result, solution->explanation, sizeof solution->explanation);
    solution->is_optimal = solution->bound.tiles == tiles;
    solution->decision = decide(call->run.settings.max_tiles, tiles, solution->bound.tiles);
}

static mft_error_t run_fewest(call_t *call)
{
    const mft_error_t error = prepare(call, set_up, set_up_outline, call->options->warm_start);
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
    mft_start_budget(&call->run, &call->board, &call->result.whole,
                     instance->has_weights ? instance->weights : NULL, call->budget,
                     call->options->warm_start ? &start : NULL);
}

/* No new tiles. Without owned ones only empty scenarios are formed, so nothing need be merged. */
static void set_up_empty_budget(task_t *store, void *argument)
{
    call_t *call = argument;
    const mft_instance_t *instance = call->instance;
    problem_t *whole = &call->result.whole;
    if (instance->owned.total) {
        *whole = mft_problem_of(store, instance);
    } else {
        *whole = mft_problem_outline(store, instance);
        whole->scenarios = instance->scenarios;
    }
    tiles_t blank = mft_batches_new(store);
    mft_batches_add(store, &blank, NULL, 0, call->budget);
    mft_start_budget(&call->run, &call->board, whole,
                     instance->has_weights ? instance->weights : NULL, call->budget, &blank);
}

static mft_error_t run_budget(call_t *call)
{
    if (call->options->algorithm != MFT_ALGORITHM_AUTO ||
        call->options->settings.max_tiles != MFT_NO_LIMIT)
        return MFT_ERROR_RANGE;
    if (call->budget > MFT_MAX_TILES)
        return MFT_ERROR_TOO_LARGE;
    /* The answer must form no less than a warm start, so a stop waits for that. */
    const mft_error_t error = call->options->warm_start
                                  ? mft_guard(&call->run.store, set_up_budget, call)
                                  : prepare(call, set_up_budget, set_up_empty_budget, true);
    return error ? error : mft_run_to_end(&call->run, mft_solve_on_budget, &call->board);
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
    check_as_given(memory, call, solution);
    solution->formed_weight = board->weight;
    solution->upper_bound = board->upper_bound;
    solution->is_optimal = board->weight == board->upper_bound;
    solution->bound = (bound_t){board->fewest, board->reason, 0};
    mft_explain_budget(board, solution->explanation, sizeof solution->explanation);
}

typedef struct {
    mft_error_t (*run)(call_t *call);
    job_fn *fill;
} objective_t;

/* An outline has no scenarios to argue from. A budget's own bound has no rule, so the proof is
 * about the tiles that would form everything. */
static mft_error_t write_proof(call_t *call)
{
    const run_t *run = &call->run;
    call->prover = (prover_t){.result = &call->result,
                              .names = &call->instance->names,
                              .most = call->is_outline  ? 0
                                      : run->has_budget ? MFT_NO_LIMIT
                                                        : run->least_cost,
                              .effort = MAX(LEAST_PROOF_EFFORT, PROOF_EFFORT_FACTOR * run->work),
                              .write = call->options->proof,
                              .user = call->options->proof_user};
    mft_proof_run_begin(&call->proof_run, run);
    pthread_cleanup_push(mft_run_end, &call->proof_run);
    call->error = mft_prove(&call->proof_run, &call->prover);
    pthread_cleanup_pop(1);
    return call->error;
}

static mft_error_t answer(call_t *call, objective_t objective, void **solution)
{
    mft_error_t error = objective.run(call);
    if (!error && call->options->proof)
        error = write_proof(call);
    return error ? error : mft_handle_new(sizeof(mft_solution_t), objective.fill, call, solution);
}

static mft_error_t make_call(call_t *call, objective_t objective, mft_solution_t **solution)
{
    if (solution)
        *solution = NULL;
    if (!call->instance || !solution)
        return MFT_ERROR_NULL;
    call->defaults = mft_default_options();
    if (!call->options)
        call->options = &call->defaults;
    mft_run_begin(&call->run, &call->options->settings);
    pthread_cleanup_push(mft_run_end, &call->run); /* a callback may end its thread */
    call->error = answer(call, objective, &call->solution);
    pthread_cleanup_pop(1);
    *solution = call->solution;
    return call->error;
}

mft_error_t mft_solve(const mft_instance_t *instance, const mft_options_t *options,
                      mft_solution_t **solution)
{
    return make_call(&(call_t){.instance = instance, .options = options},
                     (objective_t){run_fewest, fill_solution}, solution);
}

mft_error_t mft_solve_budget(const mft_instance_t *instance, const mft_options_t *options,
                             uint64_t budget, mft_solution_t **solution)
{
    return make_call(&(call_t){.instance = instance, .options = options, .budget = budget},
                     (objective_t){run_budget, fill_budget_solution}, solution);
}
