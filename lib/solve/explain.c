/* Puts the argument behind a bound into words. */
#include "solve/solve.h"

#include <inttypes.h>
#include <stdio.h>

static const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

static void write_argument(const problem_t *problem, bound_t bound, char *text, size_t size)
{
    const bool owns = problem->owned.total > 0;
    const uint64_t figure = bound.figure;
    switch (bound.reason) {
    case MFT_REASON_SCENARIO:
        snprintf(text, size, "one scenario needs %" PRIu64 " tile%s%s", bound.tiles,
                 plural(bound.tiles), owns ? " beyond the owned ones" : " at once");
        break;
    case MFT_REASON_SIDES:
        snprintf(text, size, "the symbols need %" PRIu64 "%s side%s %s", figure,
                 owns ? " more" : "", plural(figure),
                 problem->fillable_count ? "than are blank" : "in all");
        break;
    case MFT_REASON_APART:
        snprintf(text, size, "symbols that may not share a tile need %" PRIu64 "%s side%s in all",
                 bound.tiles, owns ? " more" : "", plural(bound.tiles));
        break;
    case MFT_REASON_MATCHING:
        if (!figure) {
            snprintf(text, size,
                     "any two of the %u symbols occur together, and saving a tile takes three",
                     problem->used_count);
            break;
        }
        snprintf(text, size,
                 "the %u symbols make at most %" PRIu64 " separate pair%s that no scenario needs "
                 "together, and saving any other tile takes three symbols",
                 problem->used_count, figure, plural(figure));
        break;
    case MFT_REASON_SMALLEST_PART:
        snprintf(text, size,
                 "any %" PRIu64
                 " of the %u symbols occur together, and saving a tile takes %" PRIu64,
                 figure - 1, problem->used_count, figure);
        break;
    case MFT_REASON_PACKING_LP:
        snprintf(text, size, "a linear program limits the tiles that sharing sides can save");
        break;
    case MFT_REASON_HALL_LP:
        snprintf(text, size, "a linear program shows that even fractions of tiles do no better");
        break;
    case MFT_REASON_GROUPS:
        snprintf(text, size, "each group needs tiles of its own");
        break;
    case MFT_REASON_CORE:
        snprintf(
            text, size,
            "even with one copy of each symbol and no symbols apart, the scenarios need that many");
        break;
    case MFT_REASON_AFRESH:
        snprintf(text, size,
                 "however the tiles to fill are painted, they count as only %" PRIu64
                 " of the %" PRIu64 " needed",
                 figure - bound.tiles, figure);
        break;
    case MFT_REASON_SPACING:
        snprintf(text, size,
                 "any %" PRIu64
                 " of the %u symbols occur together, which lets few of them do with one side",
                 figure, problem->used_count);
        break;
    case MFT_REASON_LONE_LP:
        snprintf(text, size,
                 "a linear program limits the symbols that can do without a spare side");
        break;
    default:
        snprintf(text, size, "a complete search found no way with %" PRIu64, bound.tiles - 1);
    }
}

bound_t mft_explain(const result_t *result, bool fills, bool adds_none, char *sentence, size_t size)
{
    bound_t bound = result->boards[0].bound;
    for (uint32_t p = 1; p < result->split.count; p++)
        bound = (bound_t){bound.tiles + result->boards[p].bound.tiles, MFT_REASON_GROUPS, 0};
    if (!bound.tiles) {
        snprintf(sentence, size, "%s",
                 !fills      ? "no tileset has fewer than 0 tiles"
                 : adds_none ? "no new tile is needed"
                             : "the tiles to fill may be enough");
        return bound;
    }
    char argument[192];
    write_argument(&result->whole, bound, argument, sizeof argument);
    snprintf(sentence, size, "%s, so at least %" PRIu64 "%s tile%s", argument, bound.tiles,
             result->whole.owned.total ? " more" : "", plural(bound.tiles));
    return bound;
}

void mft_explain_budget(const budget_board_t *board, bool fills, char *sentence, size_t size)
{
    const uint64_t most = board->upper_bound;
    const char *more = board->problem->owned.total ? " more" : "";
    char argument[128];
    if (board->reason == MFT_REASON_FEWEST)
        snprintf(argument, sizeof argument,
                 "forming all that fit takes at least %" PRIu64 "%s tiles", board->fewest, more);
    else if (board->reason == MFT_REASON_SIDES)
        snprintf(argument, sizeof argument,
                 "the tiles have too few sides for the symbols of any more");
    else if (board->reason == MFT_REASON_EXHAUSTIVE && most == board->weight)
        snprintf(argument, sizeof argument, "a complete search found no better tiles");
    else if (board->reason == MFT_REASON_EXHAUSTIVE)
        snprintf(argument, sizeof argument, "a search ruled out %" PRIu64 " or more", most + 1);
    else if (most < board->total && fills && !board->budget)
        snprintf(argument, sizeof argument, "each %s needs a new tile",
                 most ? "of the others" : "scenario");
    else if (most < board->total)
        snprintf(argument, sizeof argument,
                 "each %s needs more than %" PRIu64 "%s tile%s by itself",
                 most ? "of the others" : "scenario", board->budget, *more ? " new" : "",
                 plural(board->budget));
    else
        snprintf(argument, sizeof argument, "there are no more scenarios");
    snprintf(sentence, size, "%s, so at most %" PRIu64 " can be formed", argument, most);
}
