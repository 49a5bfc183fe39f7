/* The fewest tiles, or the most scenarios on one budget. */
#include <inttypes.h>
#include <stdlib.h>

#include "arguments/paths.h"
#include "base/signals.h"
#include "commands/call.h"
#include "commands/commands.h"
#include "commands/filling.h"
#include "commands/proof.h"
#include "write/answer.h"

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

static status_t write_again(const arguments_t *arguments, answer_t answer)
{
    if (!arguments->extra_output)
        return STATUS_ANSWER;
    style_t style = style_of_path(arguments->extra_output);
    output_t output;
    if (!output_open(&output, arguments->extra_output,
                     separator_for(arguments->extra_output, style, 0)))
        return STATUS_RESOURCES;
    answer.is_stored = output.stream != stdout;
    write_answer(output.stream, style, &answer);
    return output_close(&output, STATUS_ANSWER);
}

static status_t publish(const arguments_t *arguments, problem_t *problem, const answer_t *answer,
                        output_t *output)
{
    const mft_solution_t *solution = answer->solution;
    write_answer(output->stream, arguments->style, answer);
    status_t status = output_close(output, STATUS_ANSWER);
    status = first_failure(status, write_again(arguments, *answer));
    if (arguments->style != STYLE_TEXT && mft_solution_decision(solution) == MFT_DECISION_NO)
        inform("to form as many scenarios as possible, use --budget %" PRIu64, answer->max_tiles);
    if (!own_filled(problem, "--fill"))
        return STATUS_RESOURCES;
    trial_t trial = trial_of(problem, mft_solution_tileset(solution));
    status = first_failure(status, write_sheets(&arguments->sheets, &trial,
                                                &problem->scenarios.symbols, answer->sides));
    status =
        first_failure(status, write_formed_lists(&arguments->lists,
                                                 (formed_t){answer->scenarios, solution, NULL}));
    return first_failure(status, verdict(solution));
}

/* A stop can come before a large warm start is checked, and the answer may then be worse. */
static bool loses_warm_start(const problem_t *problem, const mft_solution_t *solution)
{
    if (!problem->tiles || mft_solution_tile_count(solution) <= problem->new_count)
        return false;
    if (problem->fillable) /* the filled tiles would count twice */
        return mft_solution_stop(solution) != MFT_STOP_OPTIMAL;
    mft_report_t *report = NULL;
    require(mft_verify(problem->instance, problem->tiles, &report));
    bool is_feasible = mft_report_is_feasible(report);
    mft_report_free(report);
    return is_feasible;
}

status_t run_solve(const arguments_t *arguments, problem_t *problem, output_t *output)
{
    if (!check_sheets(&arguments->sheets, arguments->sides) ||
        !check_formed_lists(&arguments->lists) ||
        (arguments->extra_output && !output_is_possible(arguments->extra_output)) ||
        (arguments->proof && !output_is_possible(arguments->proof)))
        return STATUS_BAD_INPUT;
    const bool has_budget = arguments->budgets.count;
    mft_options_t *options = make_options(arguments, problem);
    buffer_t proof = {0};
    if (arguments->proof)
        require(mft_options_set_proof(options, collect_proof, &proof));
    mft_solution_t *solution = NULL;
    status_t status = call_solver(arguments, problem, options,
                                  has_budget ? arguments->budgets.first : MFT_NO_LIMIT, &solution);
    mft_options_free(options);
    status_t saved = solution && arguments->proof
                         ? save_proof(arguments, buffer_span(&proof), solution)
                         : STATUS_ANSWER;
    free(proof.bytes);
    if (status != STATUS_ANSWER)
        return status;
    if (!has_budget && is_same_file(arguments->output, arguments->warm_start) &&
        loses_warm_start(problem, solution)) {
        fail_at((place_t){arguments->output, 0},
                "left as it was: the solve stopped before it had checked these tiles");
        mft_solution_free(solution);
        return signals_interrupted() ? STATUS_INTERRUPTED : STATUS_RESOURCES;
    }
    problem->filling = filling_of(solution, problem->fillable, &problem->fillable_names);
    answer_t answer = {.solution = solution,
                       .scenarios = &problem->scenarios,
                       .aliases = &problem->aliases,
                       .sides = arguments->sides,
                       .max_tiles = has_budget ? arguments->budgets.first : arguments->max_tiles,
                       .filling = problem->fillable ? &problem->filling : NULL,
                       .owned = problem->owned,
                       .owned_names = &problem->owned_names,
                       .has_fewest_sides = arguments->fewest_sides,
                       .has_budget = has_budget,
                       .has_proof = arguments->proof,
                       .algorithm = arguments->algorithm,
                       .is_stored = output->stream != stdout};
    status = first_failure(saved, publish(arguments, problem, &answer, output));
    mft_solution_free(solution);
    return status;
}
