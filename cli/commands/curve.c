/* The most scenarios on each budget of a range. */
#include <math.h>
#include <stdlib.h>

#include "base/clock.h"
#include "base/signals.h"
#include "commands/call.h"
#include "commands/commands.h"
#include "write/curve.h"

/* What is left of the limits, which hold for the whole curve. */
typedef struct {
    double deadline;
    uint64_t work;
} allowance_t;

static void share_limits(mft_options_t *options, allowance_t left, uint32_t budget_count)
{
    double seconds = fmax(left.deadline - monotonic_seconds(), 0);
    require(mft_options_set_time_limit(options, seconds / budget_count));
    if (left.work != MFT_NO_LIMIT)
        require(mft_options_set_work_limit(options, left.work / budget_count));
}

/* With a warm start, even an empty one, a solve has first tiles however short its share of the time
 * is. */
static void start_from(mft_options_t *options, const point_t *point, const mft_tileset_t *fillable)
{
    const mft_tileset_t *found = mft_solution_tileset(point->solution);
    mft_tileset_t *tiles = NULL;
    require(mft_tileset_new(&tiles));
    for (uint32_t kind = 0; kind < mft_tileset_kind_count(found); kind++)
        require(copy_kind(tiles, found, kind));
    require(add_to_warm_start(tiles, &point->filling, fillable));
    require(mft_options_set_warm_start(options, tiles));
    mft_tileset_free(tiles);
}

/* Each solve starts from the tiles of the one before, so the curve never falls. */
static status_t solve_all(const arguments_t *arguments, const problem_t *problem, curve_t *curve)
{
    const budgets_t *budgets = &arguments->budgets;
    allowance_t left = {monotonic_seconds() + arguments->time_limit, arguments->work_limit};
    mft_options_t *options = make_options(arguments, problem);
    if (!arguments->warm_start)
        start_from(options, &(point_t){0}, NULL);
    status_t status = STATUS_ANSWER;
    while (status == STATUS_ANSWER && curve->count < budgets->count) {
        point_t *point = &curve->points[curve->count];
        point->budget = budgets->first + curve->count * budgets->step;
        share_limits(options, left, budgets->count - curve->count);
        status = call_solver(arguments, problem, options, point->budget, &point->solution);
        if (status != STATUS_ANSWER)
            break;
        curve->count++;
        uint64_t work = mft_solution_work(point->solution);
        if (left.work != MFT_NO_LIMIT)
            left.work -= work < left.work ? work : left.work;
        point->filling = filling_of(point->solution, problem->fillable, &problem->fillable_names);
        start_from(options, point, problem->fillable);
        if (signals_interrupted())
            status = STATUS_INTERRUPTED;
    }
    mft_options_free(options);
    return status;
}

status_t run_curve(const arguments_t *arguments, problem_t *problem, output_t *output)
{
    curve_t curve = {.points = allocate(arguments->budgets.count, sizeof(point_t)),
                     .aliases = &problem->aliases,
                     .sides = arguments->sides,
                     .fills = problem->fillable,
                     .has_fewest_sides = arguments->fewest_sides};
    status_t status = solve_all(arguments, problem, &curve);
    if (curve.count) {
        write_curve(output->stream, arguments->style, &curve);
        status = output_close(output, status);
    }
    for (uint32_t at = 0; at < curve.count; at++) {
        mft_solution_free(curve.points[at].solution);
        filling_free(&curve.points[at].filling);
    }
    free(curve.points);
    return status;
}
