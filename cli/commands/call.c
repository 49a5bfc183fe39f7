#include "commands/call.h"

#include <inttypes.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/cores.h"
#include "base/signals.h"
#include "write/progress.h"
#include "write/trace.h"

mft_options_t *make_options(const arguments_t *arguments, const problem_t *problem)
{
    mft_options_t *options = NULL;
    require(mft_options_new(&options));
    require(mft_options_set_algorithm(options, arguments->algorithm));
    require(mft_options_set_time_limit(options, arguments->time_limit));
    require(mft_options_set_work_limit(options, arguments->work_limit));
    require(mft_options_set_memory_limit(options, arguments->memory_limit));
    require(
        mft_options_set_threads(options, arguments->threads ? arguments->threads : usable_cores()));
    require(mft_options_set_seed(options, arguments->seed));
    require(mft_options_set_max_tiles(options, arguments->max_tiles));
    require(mft_options_set_fewest_sides(options, arguments->fewest_sides));
    require(mft_options_set_warm_start(options, problem->tiles));
    require(mft_options_set_cancel(options, signals_defer()));
    return options;
}

static void say_how_it_ended(const mft_solution_t *solution, uint64_t budget, double seconds)
{
    char figures[128];
    uint64_t count = mft_solution_tile_count(solution);
    if (budget == MFT_NO_LIMIT)
        snprintf(figures, sizeof figures, "%" PRIu64 " tile%s, lower bound %" PRIu64, count,
                 plural(count), mft_solution_lower_bound(solution));
    else
        snprintf(figures, sizeof figures,
                 "budget %" PRIu64 ": %" PRIu64 " formed, upper bound %" PRIu64, budget,
                 mft_solution_formed_weight(solution), mft_solution_upper_bound(solution));
    inform("%s (%s) after %.2f s and %" PRIu64 " steps", figures,
           mft_stop_name(mft_solution_stop(solution)), seconds, mft_solution_work(solution));
}

status_t call_solver(const arguments_t *arguments, const problem_t *problem, mft_options_t *options,
                     uint64_t budget, mft_solution_t **solution)
{
    const bool has_budget = budget != MFT_NO_LIMIT;
    progress_t progress = {0};
    if (arguments->verbose)
        require(mft_options_set_trace(options, has_budget ? trace_formed : trace_tiles, stderr));
    if (arguments->progress)
        require(mft_options_set_progress(options, progress_report, &progress));
    else if (!arguments->verbose && !arguments->quiet && isatty(STDERR_FILENO))
        require(mft_options_set_progress(options, progress_show, &progress));
    double start = monotonic_seconds();
    mft_error_t error = has_budget ? mft_solve_budget(problem->instance, options, budget, solution)
                                   : mft_solve(problem->instance, options, solution);
    progress_erase(&progress);
    if (error != MFT_OK)
        return status_of(error);
    if (arguments->verbose)
        write_method_table(stderr, *solution, has_budget);
    say_how_it_ended(*solution, budget, monotonic_seconds() - start);
    return STATUS_ANSWER;
}
