/* The fewest tiles, or the most scenarios on one budget. */
#include <inttypes.h>

#include "base/signals.h"
#include "commands/call.h"
#include "commands/commands.h"
#include "output/budget.h"
#include "output/formed.h"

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

static status_t first_failure(status_t earlier, status_t later)
{
    return earlier ? earlier : later;
}

static status_t publish(const arguments_t *arguments, const answer_t *answer, output_t *output)
{
    const mft_solution_t *solution = answer->solution;
    (arguments->budgets.count ? write_budget_answer : write_answer)(output->stream,
                                                                    arguments->style, answer);
    status_t status = output_close(output, STATUS_ANSWER);
    if (arguments->style != STYLE_TEXT && mft_solution_decision(solution) == MFT_DECISION_NO)
        inform("to form as many scenarios as possible, use --budget %" PRIu64, answer->max_tiles);
    if (arguments->sheets.path)
        status =
            first_failure(status, write_sheets(&arguments->sheets, mft_solution_tileset(solution),
                                               answer->sides, answer->aliases));
    if (arguments->formed)
        status = first_failure(status, write_formed_list(arguments->formed, answer, true));
    if (arguments->unformed)
        status = first_failure(status, write_formed_list(arguments->unformed, answer, false));
    return first_failure(status, verdict(solution));
}

static bool can_publish(const arguments_t *arguments)
{
    return (!arguments->sheets.path || check_sheets(&arguments->sheets, arguments->sides)) &&
           (!arguments->formed || output_is_possible(arguments->formed)) &&
           (!arguments->unformed || output_is_possible(arguments->unformed));
}

status_t run_solve(const arguments_t *arguments, problem_t *problem, output_t *output)
{
    if (!can_publish(arguments))
        return STATUS_BAD_INPUT;
    const bool has_budget = arguments->budgets.count;
    mft_options_t *options = make_options(arguments, problem);
    mft_solution_t *solution = NULL;
    status_t status = call_solver(arguments, problem, options,
                                  has_budget ? arguments->budgets.first : MFT_NO_LIMIT, &solution);
    mft_options_free(options);
    if (status != STATUS_ANSWER)
        return status;
    answer_t answer = {.solution = solution,
                       .scenarios = &problem->scenarios,
                       .aliases = &problem->aliases,
                       .sides = arguments->sides,
                       .max_tiles = has_budget ? arguments->budgets.first : arguments->max_tiles,
                       .owned = problem->owned,
                       .algorithm = arguments->algorithm,
                       .is_stored = output->stream != stdout};
    status = publish(arguments, &answer, output);
    mft_solution_free(solution);
    return status;
}
