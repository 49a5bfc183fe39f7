#include "write/answer.h"

#include <inttypes.h>
#include <math.h>

#include "base/message.h"
#include "base/unicode.h"
#include "write/budget.h"
#include "write/filling.h"
#include "write/tileset.h"
#include "write/trace.h"

/* ---- Text ---- */

const char *how_to_narrow(const answer_t *answer)
{
    switch (mft_solution_stop(answer->solution)) {
    case MFT_STOP_DECIDED:
        return "To narrow it, leave out --max-tiles.";
    case MFT_STOP_TIME_LIMIT:
        return "Time ran out. To narrow it, raise --time-limit; --warm-start resumes from here.";
    case MFT_STOP_WORK_LIMIT:
        return "To narrow it, raise --work-limit; --warm-start resumes from here.";
    case MFT_STOP_MEMORY_LIMIT:
        return "Memory ran short. To narrow it, raise --memory-limit or free some memory.";
    case MFT_STOP_CANCELLED:
        return "Interrupted. To narrow it, run for longer; --warm-start resumes from here.";
    default:
        return answer->algorithm == MFT_ALGORITHM_AUTO ? "Another --seed may narrow it."
                                                       : "To narrow it, use --algorithm auto.";
    }
}

static void write_verdict(FILE *out, const answer_t *answer)
{
    uint64_t count = mft_solution_tile_count(answer->solution);
    uint64_t gap = count - mft_solution_lower_bound(answer->solution);
    fprintf(out, "# %" PRIu64 " tile%s", count, plural(count));
    if (answer->owned || answer->filling)
        fprintf(out, " to add to the %" PRIu64 " owned", owned_count(answer));
    fputs(gap ? ", the best found; " : ", proved optimal: ", out);
    write_escaped(out, mft_solution_explanation(answer->solution), "");
    fputs(".\n", out);
    if (gap)
        fprintf(out, "# The gap is %" PRIu64 " tile%s. %s\n", gap, plural(gap),
                how_to_narrow(answer));
}

void write_text_painted(FILE *out, const answer_t *answer)
{
    if (!answer->has_fewest_sides)
        return;
    uint64_t count = mft_solution_painted_count(answer->solution);
    uint64_t bound = mft_solution_painted_bound(answer->solution);
    fprintf(out, "# %" PRIu64 " side%s to paint, ", count, plural(count));
    if (count == bound)
        fputs("proved the fewest with so many tiles.\n", out);
    else if (!bound)
        fputs("the best found.\n", out);
    else
        fprintf(out, "the best found; with so many tiles it takes at least %" PRIu64 ".\n", bound);
}

/* The one-sided count leaves owned tiles aside, so it is no measure for those to add. */
static void write_saving(FILE *out, const answer_t *answer)
{
    uint64_t plain = mft_solution_one_sided_count(answer->solution);
    uint64_t saved = plain - mft_solution_tile_count(answer->solution);
    if (answer->owned || answer->filling || !plain)
        return;
    if (saved)
        fprintf(out, "# This saves %" PRIu64 " (%.0f%%) against %" PRIu64 " one-sided tile%s.\n",
                saved, floor(100 * (double)saved / (double)plain), plain, plural(plain));
    else
        fputs("# This saves nothing against one-sided tiles.\n", out);
}

static void write_bound_alone(FILE *out, const answer_t *answer)
{
    fputs("# Too few tiles: ", out);
    write_escaped(out, mft_solution_explanation(answer->solution), "");
    fputs(".\n", out);
}

/* A bound may say "no" before any search, when the tiles are not worth reading. */
static void write_text(FILE *out, const answer_t *answer)
{
    mft_decision_t decision = mft_solution_decision(answer->solution);
    if (decision == MFT_DECISION_NO && !mft_solution_is_optimal(answer->solution) &&
        !answer->is_stored) {
        write_bound_alone(out, answer);
    } else {
        write_text_tiles(out, answer);
        write_verdict(out, answer);
        write_text_painted(out, answer);
        write_saving(out, answer);
    }
    if (decision == MFT_DECISION_NO)
        fprintf(out, "# To form as many scenarios as possible, use --budget %" PRIu64 ".\n",
                answer->max_tiles);
    if (decision != MFT_DECISION_NONE)
        fprintf(out, "# Possible with at most %" PRIu64 " tile%s: %s.\n", answer->max_tiles,
                plural(answer->max_tiles), mft_decision_name(decision));
}

/* ---- JSON ---- */

static void write_json_figures(FILE *out, const answer_t *answer)
{
    const mft_solution_t *solution = answer->solution;
    fprintf(out,
            "{\"status\": \"%s\", \"tile_count\": %" PRIu64 ", \"lower_bound\": %" PRIu64
            ", \"sides\": %u,\n \"stop\": \"%s\", \"one_sided_count\": %" PRIu64,
            mft_solution_is_optimal(solution) ? "optimal" : "feasible",
            mft_solution_tile_count(solution), mft_solution_lower_bound(solution), answer->sides,
            mft_stop_name(mft_solution_stop(solution)), mft_solution_one_sided_count(solution));
    if (mft_solution_decision(solution) != MFT_DECISION_NONE)
        fprintf(out, ", \"decision\": \"%s\"", mft_decision_name(mft_solution_decision(solution)));
    if (answer->has_proof)
        fprintf(out, ", \"proved_bound\": %" PRIu64, mft_solution_proved_bound(solution));
    fputs(",\n \"reason\": ", out);
    write_json_string(out, mft_reason_name(mft_solution_reason(solution)));
    fputs(", \"explanation\": ", out);
    write_json_string(out, mft_solution_explanation(solution));
}

static void write_json(FILE *out, const answer_t *answer)
{
    write_json_figures(out, answer);
    fputs(",\n ", out);
    write_json_methods(out, answer->solution);
    fputs(",\n ", out);
    write_json_tiles(out, answer);
    fputs(",\n ", out);
    write_json_notes(out);
    fputs("}\n", out);
}

void write_answer(FILE *out, style_t style, const answer_t *answer)
{
    if (style == STYLE_JSON)
        (answer->has_budget ? write_budget_json : write_json)(out, answer);
    else if (style == STYLE_CSV)
        (answer->filling ? write_csv_filling : write_csv_tiles)(out, answer);
    else
        (answer->has_budget ? write_budget_text : write_text)(out, answer);
}
