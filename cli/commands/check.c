/* The commands that take tiles: check, and layout, which starts with a check. */
#include <stdlib.h>

#include "arguments/paths.h"
#include "base/unicode.h"
#include "commands/commands.h"
#include "commands/proof.h"
#include "read/grid/count.h"
#include "write/layout.h"
#include "write/report.h"

status_t run_check(const arguments_t *arguments, problem_t *problem, output_t *output)
{
    const lists_t *lists = &arguments->lists;
    if (!check_formed_lists(lists))
        return STATUS_BAD_INPUT;
    trial_t trial = trial_of(problem, problem->tiles);
    mft_report_t *report = NULL;
    require(mft_verify(problem->instance, problem->tiles, &report));
    proof_verdict_t verdict;
    status_t proved = arguments->proof ? test_proof(arguments, problem, &verdict) : STATUS_ANSWER;
    /* A bound above tiles that work shows a fault in the checker or the verifier. */
    if (arguments->proof && proved == STATUS_ANSWER && trial_passes(&trial, report) &&
        verdict.bound > mft_tileset_tile_count(problem->tiles))
        proved = status_of(MFT_ERROR_INTERNAL);
    if (proved > STATUS_NO) {
        mft_report_free(report);
        return proved;
    }
    trial.proof = arguments->proof ? &verdict : NULL;
    /* A list on standard output takes the report's place. */
    if (!is_stdio(arguments->output) || !(is_stdio(lists->formed) || is_stdio(lists->unformed)))
        write_report(output->stream, arguments->style, &trial, report);
    status_t status = output_close(output, STATUS_ANSWER);
    status =
        first_failure(status, write_formed_lists(lists, (formed_t){trial.scenarios, NULL, report}));
    uint32_t formed = trial.count - mft_report_shortage_count(report);
    if (formed && formed < trial.count && !lists->formed && !lists->unformed)
        inform("the tiles can form %u of the scenarios; --formed - lists them", formed);
    status = first_failure(status, trial_passes(&trial, report) ? proved : STATUS_NO);
    mft_report_free(report);
    return status;
}

/* The first scenario whose name is spelled so, or else the first that differs only in case. */
static bool find_by_name(const scenarios_t *scenarios, span_t name, uint32_t *found)
{
    buffer_t wanted = {0}, candidate = {0};
    bool matches = false;
    for (int pass = 0; pass < 2 && !matches; pass++) {
        tidy(&wanted, name, pass == 1);
        for (uint32_t at = 0; at < scenarios->count && !matches && wanted.size; at++) {
            tidy(&candidate, span_of(scenarios_name(scenarios, at)), pass == 1);
            matches = span_equals(buffer_span(&wanted), buffer_span(&candidate));
            *found = at;
        }
    }
    free(wanted.bytes);
    free(candidate.bytes);
    return matches;
}

static bool select_scenario(trial_t *trial, const char *wanted)
{
    span_t name = span_of(wanted);
    size_t count = trial->count;
    trial->count = 1;
    if (valid_utf8_size(name) == name.size && find_by_name(trial->scenarios, name, &trial->first))
        return true;
    count_t number = parse_count(name);
    trial->first = (uint32_t)(number.value - 1);
    /* Where the scenarios are words, a number that is none of them must not pick another. */
    if (trial->scenarios->symbols.letters)
        return fail("--scenario: \"%s\" is not among the words", wanted);
    return (number.kind == COUNT_WHOLE && number.value >= 1 && number.value <= count) ||
           fail("--scenario: \"%s\" is neither a scenario's name nor a number from 1 to %zu",
                wanted, count);
}

status_t run_layout(const arguments_t *arguments, problem_t *problem, output_t *output)
{
    trial_t trial = trial_of(problem, problem->tiles);
    trial.tile_names = &problem->tile_names;
    trial.owned_names = &problem->owned_names;
    uint32_t sides = sides_to_print(arguments, problem->tiles);
    if ((arguments->scenario && !select_scenario(&trial, arguments->scenario)) ||
        !check_sheets(&arguments->sheets, sides))
        return STATUS_BAD_INPUT;
    mft_report_t *report = NULL;
    require(mft_verify(problem->instance, problem->tiles, &report));
    status_t status = trial_passes(&trial, report) ? STATUS_ANSWER : STATUS_NO;
    if (status == STATUS_NO)
        write_report(stderr, STYLE_TEXT, &trial, report);
    if (!mft_report_clash_count(report) && !trial.fault &&
        count_shortages(&trial, report) < trial.count) {
        write_layouts(output->stream, arguments->style, &trial, report);
        status_t written = output_close(output, STATUS_ANSWER);
        written = first_failure(
            written, write_sheets(&arguments->sheets, &trial, &problem->scenarios.symbols, sides));
        status = first_failure(written, status);
    }
    mft_report_free(report);
    return status;
}
