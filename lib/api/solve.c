/* mft_solve and mft_solve_budget. */
#include "api/call.h"
#include "base/tuning.h"
#include "budget/budget.h"
#include "fill/given.h"

#include <math.h>

/* Fills in `start` and returns it, or NULL if there is none. */
static warm_start_t *find_start(task_t *store, const call_t *call, warm_start_t *start)
{
    if (!call->options->warm_start)
        return NULL;
    const tiles_t tiles = mft_tileset_resolve(store, call->options->warm_start, call->instance);
    *start = mft_warm_start_of(store, call->instance, &call->result.whole, call->bases, tiles);
    return start;
}

static void set_up(task_t *store, void *argument)
{
    call_t *call = argument;
    call->result.whole = mft_problem_of(store, call->instance);
    call->bases = mft_allow_fill(store, &call->result.whole, call->instance);
    const mft_error_t refusal = mft_check_algorithm(&call->result.whole, call->options->algorithm);
    if (refusal)
        mft_unwind(store, refusal);
    warm_start_t start;
    mft_set_boards(&call->run, &call->result, find_start(store, call, &start));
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
    call->bases = NULL;
    call->is_outline = true;
    return mft_guard(store, outline, call);
}

static mft_error_t prepare_fewest(call_t *call)
{
    return prepare(call, set_up, set_up_outline, call->options->warm_start);
}

static mft_error_t run_fewest(call_t *call)
{
    return mft_run_algorithm(&call->run, &call->result, call->options->algorithm);
}

static void set_up_budget(task_t *store, void *argument)
{
    call_t *call = argument;
    const mft_instance_t *instance = call->instance;
    call->result.whole = mft_problem_of(store, instance);
    call->bases = mft_allow_fill(store, &call->result.whole, instance);
    warm_start_t start;
    mft_start_budget(&call->run, &call->board, &call->result.whole,
                     instance->has_weights ? instance->weights : NULL, call->budget,
                     find_start(store, call, &start));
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
    warm_start_t blank = {.tiles = mft_batches_new(store)};
    mft_batches_add(store, &blank.tiles, NULL, 0, call->budget);
    mft_start_budget(&call->run, &call->board, whole,
                     instance->has_weights ? instance->weights : NULL, call->budget, &blank);
}

static mft_error_t prepare_budget(call_t *call)
{
    if (call->options->algorithm != MFT_ALGORITHM_AUTO ||
        call->options->settings.max_tiles != MFT_NO_LIMIT)
        return MFT_ERROR_RANGE;
    if (call->budget > MFT_MAX_TILES)
        return MFT_ERROR_TOO_LARGE;
    /* The answer must form no less than a warm start, so a stop waits for that. */
    return call->options->warm_start ? mft_guard(&call->run.store, set_up_budget, call)
                                     : prepare(call, set_up_budget, set_up_empty_budget, true);
}

static mft_error_t run_budget(call_t *call)
{
    return mft_run_to_end(&call->run, mft_solve_on_budget, &call->board);
}

typedef struct {
    mft_error_t (*prepare)(call_t *call);
    mft_error_t (*run)(call_t *call);
    job_fn *make_solution;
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

/* Gathers the tiles of the first aim. */
static void begin_painting(task_t *store, void *argument)
{
    call_t *call = argument;
    const result_t *result = &call->result;
    call->painting = (painting_t){&result->whole, call->run.has_budget ? &call->board : NULL,
                                  .best = mft_batches_new(store)};
    tiles_t *all = &call->painting.best;
    if (call->run.has_budget)
        mft_batches_append(store, all, &call->board.best);
    for (const board_t *board = result->boards;
         !call->run.has_budget && board < result->boards + result->split.count; board++) {
        const size_t start = total_items(&all->lists);
        mft_batches_append(store, all, &board->best);
        for (size_t i = start; i < total_items(&all->lists) && board->problem->origin; i++)
            all->lists.items[i] = board->problem->origin[all->lists.items[i]];
    }
}

/* Other sides may form other scenarios, beside those that they had to. */
static void count_formed_again(task_t *store, void *argument)
{
    call_t *call = argument;
    call->board.formed = NULL;
    mft_budget_start_from(store, &call->board, call->painting.best);
}

/* The first aim gets back what the second leaves of the limits. */
static mft_error_t run_both_aims(call_t *call, objective_t objective)
{
    run_t *run = &call->run;
    const settings_t *limits = &call->options->settings;
    mft_error_t error = MFT_OK;
    for (uint64_t cost = UINT64_MAX; !error; mft_keep_share_for_painting(run, limits)) {
        error = objective.run(call);
        if (!error && run->cost < cost) {
            error = mft_guard(&run->store, begin_painting, call);
            if (!error && !call->is_outline)
                error = mft_paint_fewest(run, limits, &call->painting);
            cost = run->has_budget || error ? run->cost : mft_new_count(&call->painting.best);
        }
        if (call->is_outline || !mft_has_limits_left(run, limits))
            break;
        run->stop = 0;
    }
    run->settings = *limits;
    return error || !run->has_budget || call->is_outline
               ? error
               : mft_guard(&run->store, count_formed_again, call);
}

static mft_error_t answer(call_t *call, objective_t objective, void **solution)
{
    const bool paints = call->options->wants_fewest_sides || call->instance->fillable_count;
    if (paints)
        mft_keep_share_for_painting(&call->run, &call->options->settings);
    mft_error_t error = objective.prepare(call);
    if (!error)
        error = paints ? run_both_aims(call, objective) : objective.run(call);
    if (!error && call->options->proof)
        error = write_proof(call);
    return error ? error
                 : mft_handle_new(sizeof(mft_solution_t), objective.make_solution, call, solution);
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
                     (objective_t){prepare_fewest, run_fewest, mft_make_solution}, solution);
}

mft_error_t mft_solve_budget(const mft_instance_t *instance, const mft_options_t *options,
                             uint64_t budget, mft_solution_t **solution)
{
    return make_call(&(call_t){.instance = instance, .options = options, .budget = budget},
                     (objective_t){prepare_budget, run_budget, mft_make_budget_solution}, solution);
}
