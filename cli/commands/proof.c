#include "commands/proof.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "arguments/paths.h"
#include "base/unicode.h"
#include "commands/commands.h"

int32_t collect_proof(void *buffer, const char *bytes, uint64_t size)
{
    buffer_append(buffer, (span_t){bytes, (size_t)size});
    return 0;
}

status_t save_proof(const arguments_t *arguments, span_t proof, const mft_solution_t *solution)
{
    output_t output;
    if (!output_open(&output, arguments->proof, 0))
        return STATUS_RESOURCES;
    fwrite(proof.start, 1, proof.size, output.stream);
    place_t place = {output.name, 0};
    uint64_t proved = mft_solution_proved_bound(solution);
    if (arguments->budgets.count)
        note_at(place,
                "the bound of a budget has no proof; this shows that forming all scenarios takes "
                "at least %" PRIu64 " tile%s",
                proved, plural(proved));
    else if (proved < mft_solution_lower_bound(solution))
        note_at(place,
                "this proves a bound of %" PRIu64 "; no proof was found for the solver's %" PRIu64,
                proved, mft_solution_lower_bound(solution));
    if (arguments->fewest_sides)
        inform("the proof is about the number of new tiles, and does not cover the sides painted");
    return output_close(&output, STATUS_ANSWER);
}

static uint32_t find_symbol(void *symbols, const char *name)
{
    span_t text = span_of(name);
    return valid_utf8_size(text) == text.size ? symbols_find(symbols, text) : MFT_NO_SYMBOL;
}

static proof_verdict_t run_checker(problem_t *problem, FILE *file, uint64_t step_limit)
{
    subject_t *copy = &problem->subject;
    mft_tileset_t *owned = NULL; /* with the filled ones as they were given */
    require(mft_tileset_new(&owned));
    const filling_t *filling = &problem->filling;
    uint32_t first = mft_tileset_kind_count(problem->owned) - filling_count(filling);
    for (uint32_t kind = 0; kind < mft_tileset_kind_count(problem->owned); kind++)
        require(kind < first ? copy_kind(owned, problem->owned, kind)
                             : copy_kind(owned, filling->given, kind - first));
    subject_add_kinds(&copy->owned, problem->instance, owned);
    proof_subject_t subject = {.symbol_count = mft_instance_symbol_count(problem->instance),
                               .scenarios = copy->scenarios.lists,
                               .same = copy->same.lists,
                               .apart = copy->apart.lists,
                               .groups = copy->groups.lists,
                               .owned = copy->owned.lists,
                               .copies = copy->copies,
                               .find = find_symbol,
                               .user = &problem->scenarios.symbols};
    subject.owned_copies = allocate(subject.owned.count, sizeof *subject.owned_copies);
    subject.owned_blanks = allocate(subject.owned.count, sizeof *subject.owned_blanks);
    for (uint32_t kind = 0; kind < subject.owned.count; kind++) {
        subject.owned_copies[kind] = mft_tileset_copies(owned, kind);
        subject.owned_blanks[kind] = kind < first ? 0 : count_blanks(owned, kind);
    }
    proof_verdict_t verdict = checker_run(&subject, file, step_limit);
    free(subject.owned_copies);
    free(subject.owned_blanks);
    mft_tileset_free(owned);
    return verdict;
}

/* Those of --sides, or else the most that a tile has a symbol on. */
static uint32_t sides_in_use(const arguments_t *arguments, const mft_tileset_t *tiles)
{
    uint32_t most = arguments->sides;
    for (uint32_t kind = 0; kind < mft_tileset_kind_count(tiles); kind++) {
        uint32_t count = 0;
        for (uint32_t side = 0; side < mft_tileset_side_count(tiles, kind); side++)
            count += mft_tileset_side(tiles, kind, side) != NULL;
        most = count > most ? count : most;
    }
    return most;
}

status_t test_proof(const arguments_t *arguments, problem_t *problem, proof_verdict_t *verdict)
{
    bool is_piped = is_stdio(arguments->proof);
    place_t place = {is_piped ? "standard input" : arguments->proof, 0};
    FILE *file = is_piped ? stdin : fopen(arguments->proof, "rb");
    if (!file) {
        fail_at(place, "%s", strerror(errno));
        return STATUS_BAD_INPUT;
    }
    *verdict = run_checker(problem, file, arguments->work_limit);
    if (!is_piped)
        fclose(file);
    uint32_t sides = sides_in_use(arguments, problem->tiles);
    if (verdict->outcome == PROOF_HOLDS && verdict->sides < sides) {
        verdict->outcome = PROOF_FAILS;
        snprintf(verdict->message, sizeof verdict->message,
                 "it is about tiles with %u side%s, but these have %u", verdict->sides,
                 plural(verdict->sides), sides);
    }
    if (verdict->outcome == PROOF_HOLDS)
        return STATUS_ANSWER;
    fail_at((place_t){place.name, verdict->line}, "%s", verdict->message);
    return verdict->outcome == PROOF_FAILS       ? STATUS_NO
           : verdict->outcome == PROOF_MALFORMED ? STATUS_BAD_INPUT
                                                 : STATUS_RESOURCES;
}
