/* The rows of a budget's program that come on demand. */
#include "base/sort.h"
#include "base/tuning.h"
#include "budget/ilp/model.h"
#include "model/flow.h"
#include "model/tiles.h"

#include <math.h>

enum { HALL_ROWS_PER_ROUND = 10, SPARE_ROWS = 50 };

static bool keep_if_broken(budget_program_t *p, double least)
{
    double sum = p->values[0];
    for (const entry_t *entry = p->entries; entry < p->entries + p->entry_count; entry++)
        sum += entry->coefficient * p->values[entry->index];
    const bool is_broken = sum < least - NEGLIGIBLE;
    if (is_broken)
        mft_finish_row(p, least);
    p->entry_count = 0;
    return is_broken;
}

static void keep_below(budget_program_t *p, uint32_t column, uint32_t limit)
{
    add_entry(p, limit, 1);
    add_entry(p, column, -1);
    keep_if_broken(p, 0);
}

/* A level needs the one below it, and a scenario the one of its levels that is reached least. */
static void add_level_rows(budget_program_t *p)
{
    const problem_t *problem = p->board->problem;
    const lists_t *symbols = &problem->scenarios.symbols;
    const double *reached = p->values + p->first_level;
    for (uint32_t symbol = 0; symbol < problem->symbol_count; symbol++)
        for (uint32_t level = p->levels.first[symbol] + 1; level < p->levels.first[symbol + 1];
             level++)
            keep_below(p, p->first_level + level, p->first_level + level - 1);
    for (uint32_t i = 0; i < p->wanted_count; i++) {
        const uint32_t *levels = p->levels.level_of + symbols->starts[p->wanted[i]];
        uint32_t least = NONE;
        for (uint32_t k = 0; k < list_size(symbols, p->wanted[i]); k++)
            least = least == NONE || reached[levels[k]] < reached[least] ? levels[k] : least;
        if (least != NONE)
            keep_below(p, FIRST_SCENARIO + i, p->first_level + least);
    }
    mft_work(p->task, 2 * total_items(symbols) + 10ULL * p->first_kind + problem->symbol_count);
}

/* By wanted scenario: its copies of the marked symbols, negated. */
static double *negated_demands(const budget_program_t *p, const uint64_t *mark, uint64_t stamp)
{
    const scenarios_t *scenarios = &p->board->problem->scenarios;
    double *demands = ALLOCATE(p->task, double, p->wanted_count);
    for (uint32_t i = 0; i < p->wanted_count; i++)
        demands[i] = -(double)marked_demand(scenarios, p->wanted[i], mark, stamp);
    mft_work(p->task, total_items(&scenarios->symbols));
    return demands;
}

/* The Hall row of the marked symbols, as a mixing inequality (Luedtke, Ahmed and Nemhauser). Go
 * down the scenarios by demand until more weight is passed than may be lost: so much is needed in
 * any case. Above that, each scenario that is formed more than all before it pays for the step down
 * to the next such. */
static bool add_hall_row(budget_program_t *p, const uint64_t *mark, uint64_t stamp)
{
    const double *demands = negated_demands(p, mark, stamp);
    const uint32_t *order = mft_order_by(p->task, demands, p->wanted_count);
    const uint64_t may_lose = p->wanted_weight - p->board->weight;
    double least = 0;
    double most_formed = NOISE;
    uint64_t passed = 0;
    for (uint32_t i = 0; i < p->wanted_count && passed < may_lose; i++) {
        passed += weight_of(p->board, p->wanted[order[i]]);
        const double formed = passed < may_lose ? p->values[FIRST_SCENARIO + order[i]] : INFINITY;
        if (formed <= most_formed)
            continue;
        most_formed = formed + NOISE;
        if (p->entry_count)
            p->entries[p->entry_count - 1].coefficient -= demands[order[i]];
        if (passed < may_lose)
            add_entry(p, FIRST_SCENARIO + order[i], demands[order[i]]);
        else
            least = -demands[order[i]];
    }
    for (uint32_t kind = 0; kind < p->kinds.count; kind++)
        if (adds_marked(p->board->problem, &p->kinds, kind, mark, stamp))
            add_entry(p, p->first_kind + kind, 1);
    mft_work(p->task, 3 * total_items(&p->kinds));
    const uint64_t owned = mft_tiles_touching(p->task, &p->board->problem->owned, mark, stamp);
    return keep_if_broken(p, least - (double)owned);
}

/* The sets to try are those in which a scenario falls short, the most formed first. */
static void add_hall_rows(budget_program_t *p)
{
    task_t *task = p->task;
    const problem_t *problem = p->board->problem;
    const uint64_t scale =
        MAX(1, MIN(1 << 20, MFT_MAX_TILES / 2 /
                                (problem->peak_sum + p->board->budget + p->board->stock.tiles)));
    const tiles_t tiles = mft_program_tiles(p, (double)scale, scale == 1 ? 0.5 : 1.5);
    flow_t flow = mft_flow_new(task, problem, &tiles, scale);
    uint64_t *mark = ALLOCATE(task, uint64_t, problem->symbol_count);
    catalog_t tried = mft_catalog_new(task);
    const double *formed = p->values + FIRST_SCENARIO;
    const uint32_t *order = mft_order_by(task, formed, p->wanted_count);
    for (uint32_t i = p->wanted_count, added = 0; i-- > 0 && added < HALL_ROWS_PER_ROUND;) {
        if (formed[order[i]] < NEGLIGIBLE ||
            !mft_flow_shortage(&flow, &problem->scenarios, p->wanted[order[i]],
                               has_large_counts(problem)))
            continue;
        mft_sort_numbers(task, flow.lacking, flow.lacking_count);
        if (!mft_catalog_add(task, &tried, flow.lacking, flow.lacking_count))
            continue;
        for (uint32_t k = 0; k < flow.lacking_count; k++)
            mark[flow.lacking[k]] = tried.lists.count;
        added += add_hall_row(p, mark, tried.lists.count);
    }
}

void mft_drop_slack_rows(budget_program_t *p)
{
    const uint32_t count = mft_lp_row_count(p->lp);
    if (count < p->row_limit)
        return;
    const mark_t mark = mft_mark(p->task);
    bool *dropped = ALLOCATE(p->task, bool, count);
    for (uint32_t row = p->lasting_rows; row < count; row++)
        dropped[row - p->lasting_rows] =
            mft_lp_dual(p->lp, row) == 0 &&
            mft_lp_activity(p->lp, row) > mft_lp_row_range(p->lp, row).lower + NEGLIGIBLE;
    mft_lp_drop_rows(p->lp, p->lasting_rows, dropped);
    p->row_limit = mft_lp_row_count(p->lp) / 4 * 5 + SPARE_ROWS;
    mft_release(p->task, mark);
}

bool mft_add_broken_rows(budget_program_t *p)
{
    const uint32_t count = mft_lp_row_count(p->lp);
    const mark_t mark = mft_mark(p->task);
    add_level_rows(p);
    if (p->has_kinds && mft_lp_row_count(p->lp) == count)
        add_hall_rows(p);
    mft_release(p->task, mark);
    return mft_lp_row_count(p->lp) > count;
}
