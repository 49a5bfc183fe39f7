#include "write/curve.h"

#include <inttypes.h>

#include "write/budget.h"

enum { BAR_WIDTH = 30 };

static uint64_t formed_at(const curve_t *curve, uint32_t at)
{
    return mft_solution_formed_weight(curve->points[at].solution);
}

static int column_width(uint64_t largest, const char *heading)
{
    int digits = snprintf(NULL, 0, "%" PRIu64, largest), letters = (int)span_of(heading).size;
    return digits > letters ? digits : letters;
}

static void write_text_point(FILE *out, const curve_t *curve, uint32_t at, int budget_width,
                             int width)
{
    const mft_solution_t *solution = curve->points[at].solution;
    char gain[32] = "";
    if (at)
        snprintf(gain, sizeof gain, "+%" PRIu64, formed_at(curve, at) - formed_at(curve, at - 1));
    fprintf(out, "%*" PRIu64 "  %*" PRIu64 "  %*s  %*" PRIu64 "  %5.1f%%  |", budget_width,
            curve->points[at].budget, width, formed_at(curve, at), width + 1, gain, width,
            mft_solution_upper_bound(solution), percent_formed(solution));
    for (int cell = 1; cell <= BAR_WIDTH; cell++)
        putc(100.0 * cell <= BAR_WIDTH * percent_formed(solution) ? '#' : ' ', out);
    fputs(mft_solution_is_optimal(solution) ? "| optimal\n" : "|\n", out);
}

static void write_text(FILE *out, const curve_t *curve)
{
    const point_t *last = &curve->points[curve->count - 1];
    const uint64_t total = mft_solution_total_weight(last->solution);
    const int budget_width = column_width(last->budget, "budget"),
              width = column_width(total, "formed");
    fprintf(out, "%*s  %*s  %*s  %*s  of %" PRIu64 "\n", budget_width, "budget", width, "formed",
            width + 1, "gain", width, "bound", total);
    for (uint32_t at = 0; at < curve->count; at++)
        write_text_point(out, curve, at, budget_width, width);
    bool ran_out = false;
    for (uint32_t at = 0; at < curve->count; at++)
        ran_out |= mft_solution_stop(curve->points[at].solution) == MFT_STOP_TIME_LIMIT;
    if (ran_out)
        fputs("# Time ran out, and all the budgets share it. To form more, raise --time-limit.\n",
              out);
    const uint64_t count = mft_solution_tile_count(last->solution);
    if (formed_at(curve, curve->count - 1) == total)
        fprintf(out, "# Everything can be formed with %" PRIu64 " tile%s.\n", count, plural(count));
}

static void write_csv(FILE *out, const curve_t *curve)
{
    fputs("budget,tile_count,formed,total,upper_bound,status\n", out);
    for (const point_t *point = curve->points; point < curve->points + curve->count; point++)
        fprintf(
            out, "%" PRIu64 ",%" PRIu64 ",%" PRIu64 ",%" PRIu64 ",%" PRIu64 ",%s\n", point->budget,
            mft_solution_tile_count(point->solution), mft_solution_formed_weight(point->solution),
            mft_solution_total_weight(point->solution), mft_solution_upper_bound(point->solution),
            mft_solution_is_optimal(point->solution) ? "optimal" : "feasible");
}

static void write_json(FILE *out, const curve_t *curve)
{
    fputs("{\"curve\": [", out);
    for (uint32_t at = 0; at < curve->count; at++) {
        fputs(at ? ",\n{" : "\n{", out);
        write_json_budget_figures(
            out, &(answer_t){.solution = curve->points[at].solution,
                             .aliases = curve->aliases,
                             .sides = curve->sides,
                             .filling = curve->fills ? &curve->points[at].filling : NULL,
                             .has_fewest_sides = curve->has_fewest_sides,
                             .max_tiles = curve->points[at].budget});
        putc('}', out);
    }
    fputs("\n],\n ", out);
    write_json_notes(out);
    fputs("}\n", out);
}

void write_curve(FILE *out, style_t style, const curve_t *curve)
{
    if (style == STYLE_JSON)
        write_json(out, curve);
    else if (style == STYLE_CSV)
        write_csv(out, curve);
    else
        write_text(out, curve);
}
