#define _GNU_SOURCE /* for sched_getaffinity */

#include <inttypes.h>
#include <sched.h>
#include <unistd.h>

#include "base/signals.h"
#include "commands/commands.h"
#include "output/answer.h"
#include "output/progress.h"
#include "output/trace.h"

static uint32_t core_count(void)
{
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (uint32_t)CPU_COUNT(&allowed);
#endif
    long count = sysconf(_SC_NPROCESSORS_ONLN);
    return count > 0 ? (uint32_t)count : 1;
}

static mft_options_t *make_options(const arguments_t *arguments, const problem_t *problem)
{
    mft_options_t *options = NULL;
    require(mft_options_new(&options));
    require(mft_options_set_algorithm(options, arguments->algorithm));
    if (arguments->time_limit >= 0)
        require(mft_options_set_time_limit(options, arguments->time_limit));
    require(mft_options_set_work_limit(options, arguments->work_limit));
    require(mft_options_set_memory_limit(options, arguments->memory_limit));
    require(
        mft_options_set_threads(options, arguments->threads ? arguments->threads : core_count()));
    require(mft_options_set_seed(options, arguments->seed));
    require(mft_options_set_max_tiles(options, arguments->max_tiles));
    require(mft_options_set_warm_start(options, problem->tiles));
    require(mft_options_set_cancel(options, signals_defer()));
    return options;
}

static status_t solve(const arguments_t *arguments, const problem_t *problem,
                      mft_solution_t **solution)
{
    mft_options_t *options = make_options(arguments, problem);
    progress_t progress = {0};
    if (arguments->verbose)
        require(mft_options_set_trace(options, trace_improvement, stderr));
    else if (!arguments->quiet && isatty(STDERR_FILENO))
        require(mft_options_set_progress(options, progress_show, &progress));
    double start = monotonic_seconds();
    mft_error_t error = mft_solve(problem->instance, options, solution);
    progress_erase(&progress);
    mft_options_free(options);
    if (error != MFT_OK)
        return status_of(error);
    if (arguments->verbose)
        write_method_table(stderr, *solution);
    uint64_t count = mft_solution_tile_count(*solution);
    inform("%" PRIu64 " tile%s, lower bound %" PRIu64 " (%s) after %.2f s and %" PRIu64 " steps",
           count, plural(count), mft_solution_lower_bound(*solution),
           mft_stop_name(mft_solution_stop(*solution)), monotonic_seconds() - start,
           mft_solution_work(*solution));
    return STATUS_ANSWER;
}

static status_t verdict(const mft_solution_t *solution)
{
    if (signals_interrupted())
        return STATUS_INTERRUPTED;
    switch (mft_solution_decision(solution)) {
    case MFT_DECISION_NO:
        return STATUS_NO;
    case MFT_DECISION_UNDECIDED:
        return STATUS_RESOURCES;
    default:
        return STATUS_ANSWER;
    }
}

static status_t publish(const arguments_t *arguments, const answer_t *answer, output_t *output)
{
    write_answer(output->stream, arguments->style, answer);
    status_t written = output_close(output, STATUS_ANSWER), drawn = STATUS_ANSWER;
    if (arguments->sheets.path)
        drawn = write_sheets(&arguments->sheets, mft_solution_tileset(answer->solution),
                             answer->sides, answer->aliases);
    return written ? written : drawn ? drawn : verdict(answer->solution);
}

status_t run_solve(const arguments_t *arguments, problem_t *problem, output_t *output)
{
    if (arguments->sheets.path && !check_sheets(&arguments->sheets, arguments->sides))
        return STATUS_BAD_INPUT;
    mft_solution_t *solution = NULL;
    status_t status = solve(arguments, problem, &solution);
    if (status != STATUS_ANSWER)
        return status;
    answer_t answer = {.solution = solution,
                       .aliases = &problem->aliases,
                       .sides = arguments->sides,
                       .max_tiles = arguments->max_tiles,
                       .owned = problem->owned,
                       .algorithm = arguments->algorithm};
    status = publish(arguments, &answer, output);
    mft_solution_free(solution);
    return status;
}
