#include "write/budget.h"

#include <inttypes.h>
#include <math.h>

#include "base/unicode.h"
#include "write/formed.h"
#include "write/tileset.h"
#include "write/trace.h"

double percent_formed(const mft_solution_t *solution)
{
    uint64_t formed = mft_solution_formed_weight(solution),
             total = mft_solution_total_weight(solution);
    return formed == total ? 100 : fmin(floor(1000 * (double)formed / (double)total) / 10, 99.9);
}

static void write_headline(FILE *out, const answer_t *answer)
{
    const mft_solution_t *solution = answer->solution;
    uint64_t count = mft_solution_tile_count(solution), total = mft_solution_total_weight(solution);
    bool has_weights = answer->scenarios->weights;
    fprintf(out, "# %" PRIu64 " tile%s", count, plural(count));
    if (answer->owned || answer->filling)
        fprintf(out, " and the %" PRIu64 " owned", owned_count(answer));
    fprintf(out, " can form %s%" PRIu64 " of %" PRIu64, has_weights ? "a weight of " : "",
            mft_solution_formed_weight(solution), total);
    if (!has_weights)
        fprintf(out, " scenario%s", plural(total));
    fprintf(out, " (%g%%), %s", percent_formed(solution),
            mft_solution_is_optimal(solution) ? "proved optimal: " : "the best found; ");
    write_escaped(out, mft_solution_explanation(solution), "");
    fputs(".\n", out);
}

void write_budget_text(FILE *out, const answer_t *answer)
{
    const mft_solution_t *solution = answer->solution;
    uint64_t formed = mft_solution_formed_weight(solution);
    uint64_t gap = mft_solution_upper_bound(solution) - formed;
    uint64_t spare = answer->max_tiles - mft_solution_tile_count(solution);
    write_text_tiles(out, answer);
    write_headline(out, answer);
    if (gap)
        fprintf(out, "# The gap is %" PRIu64 ". %s\n", gap, how_to_narrow(answer));
    write_text_painted(out, answer);
    if (spare && formed == mft_solution_total_weight(solution))
        fprintf(out,
                "# Fewer tiles than the budget form everything: %" PRIu64
                " to spare. Without --budget, solve finds the fewest.\n",
                spare);
    write_formed_summary(out, (formed_t){answer->scenarios, solution, NULL});
}

void write_json_budget_figures(FILE *out, const answer_t *answer)
{
    const mft_solution_t *solution = answer->solution;
    fprintf(out,
            "\"status\": \"%s\", \"budget\": %" PRIu64 ", \"tile_count\": %" PRIu64
            ", \"formed\": %" PRIu64 ", \"total\": %" PRIu64 ", \"upper_bound\": %" PRIu64
            ",\n \"sides\": %u, \"stop\": \"%s\", \"reason\": \"%s\", \"explanation\": ",
            mft_solution_is_optimal(solution) ? "optimal" : "feasible", answer->max_tiles,
            mft_solution_tile_count(solution), mft_solution_formed_weight(solution),
            mft_solution_total_weight(solution), mft_solution_upper_bound(solution), answer->sides,
            mft_stop_name(mft_solution_stop(solution)),
            mft_reason_name(mft_solution_reason(solution)));
    write_json_string(out, mft_solution_explanation(solution));
    fputs(",\n ", out);
    write_json_methods(out, solution);
    fputs(",\n ", out);
    write_json_tiles(out, answer);
}

void write_budget_json(FILE *out, const answer_t *answer)
{
    putc('{', out);
    write_json_budget_figures(out, answer);
    if (answer->has_proof)
        fprintf(out, ", \"proved_bound\": %" PRIu64, mft_solution_proved_bound(answer->solution));
    fputs(",\n ", out);
    write_json_formed(out, (formed_t){answer->scenarios, answer->solution, NULL});
    fputs(",\n ", out);
    write_json_notes(out);
    fputs("}\n", out);
}
