#include "ilp/packing/master.h"

#include "base/sort.h"
#include "base/tuning.h"
#include "ilp/glpk/safe.h"
#include "ilp/packing/pricing.h"

void mft_master_add(master_t *m, const uint32_t *types, uint32_t size)
{
    if (mft_catalog_add(m->relaxation.task, &m->parts, types, size))
        mft_lp_add_column(m->relaxation.lp, -1, 1, types, size);
}

static void read_weights(master_t *m)
{
    const double least = (1 + SEARCH_ROUNDING) * m->leftover_share;
    for (uint32_t type = 0; type < m->cover->column_count; type++)
        m->weights[type] = MAX(-mft_lp_dual(m->relaxation.lp, type), least);
}

static double weight_of(const master_t *m, uint32_t part)
{
    double weight = 0;
    for (size_t i = m->parts.lists.starts[part]; i < m->parts.lists.starts[part + 1]; i++)
        weight += m->weights[m->parts.lists.items[i]];
    return weight;
}

/* What every part without an upper limit weighs, given that no unknown part is below `limit`. */
static double least_weight(const master_t *m, double limit)
{
    for (uint32_t part = 0; part < m->parts.lists.count; part++)
        if (isinf(mft_lp_range(m->relaxation.lp, column_of(m, part)).upper))
            limit = MIN(limit, weight_of(m, part));
    return limit * (1 - SEARCH_ROUNDING);
}

/* Weak duality. Scaled by the least weight, the duals pay for the parts without an upper limit; the
 * others count at the better end of their range. Returns the most parts there can be. */
static uint64_t dual_bound(const master_t *m, double limit)
{
    const relaxation_t *r = &m->relaxation;
    const double least = least_weight(m, limit);
    assert(least > 0 && least <= 1);
    const uint32_t symbols = r->board->problem->used_count;
    safe_sum_t tiles = {symbols, 0};
    for (uint32_t type = 0; type < m->cover->column_count; type++) {
        const double term = m->weights[type] / least * list_size(&m->types->members, type);
        safe_add(&tiles, -term, term, 2);
    }
    for (uint32_t part = 0; part < m->parts.lists.count; part++) {
        const range_t range = mft_lp_range(r->lp, column_of(m, part));
        const double profit = 1 - weight_of(m, part) / least;
        const double end = profit > 0 && !isinf(range.upper) ? range.upper : range.lower;
        safe_add(&tiles, -profit * end, (2 + fabs(profit)) * (end + 1), MAX_PART_SIZE);
    }
    mft_work(r->task, 30ULL * m->parts.lists.count);
    return symbols - safe_ceiling(tiles);
}

static void vary_parts_in_use(master_t *m, const part_pricing_t *pricing)
{
    const relaxation_t *r = &m->relaxation;
    uint32_t *in_use = ALLOCATE(r->task, uint32_t, m->parts.lists.count);
    uint32_t count = 0;
    for (uint32_t part = 0; part < m->parts.lists.count; part++)
        if (mft_lp_reduced_cost(r->lp, column_of(m, part)) < NOISE)
            in_use[count++] = part;
    mft_shuffle(r->task, in_use, count);
    mft_vary_parts(r->task, pricing, in_use, MIN(count, 2 * pricing->wanted));
}

typedef enum { GREW, COMPLETE, UNSURE } pricing_outcome_t;

static pricing_outcome_t price(master_t *m, double limit)
{
    task_t *task = m->relaxation.task;
    const mark_t mark = mft_mark(task);
    catalog_t found = mft_catalog_new(task);
    const part_pricing_t pricing = {m->cover,
                                    m->multi,
                                    m->weights,
                                    m->max_size,
                                    &m->parts,
                                    &found,
                                    32 + m->cover->column_count / 2};
    bool is_complete = mft_price_parts(task, &pricing, limit, QUICK_PRICING);
    if (!is_complete && !m->multi)
        vary_parts_in_use(m, &pricing);
    if (!is_complete && !found.lists.count)
        is_complete = mft_price_parts(task, &pricing, limit, m->pricing_effort);
    for (uint32_t part = 0; part < found.lists.count; part++)
        mft_master_add(m, list_items(&found.lists, part), list_size(&found.lists, part));
    mft_release(task, mark);
    return is_complete ? COMPLETE : found.lists.count ? GREW : UNSURE;
}

static void drop_dear_parts(master_t *m)
{
    const relaxation_t *r = &m->relaxation;
    const uint32_t count = m->parts.lists.count;
    const uint32_t kept = 200 + 2 * m->cover->column_count;
    if (count < 2 * kept)
        return;
    const mark_t mark = mft_mark(r->task);
    double *costs = ALLOCATE(r->task, double, count);
    bool *dropped = ALLOCATE(r->task, bool, count);
    for (uint32_t part = 0; part < count; part++)
        costs[part] = mft_lp_reduced_cost(r->lp, column_of(m, part));
    const uint32_t *order = mft_order_by(r->task, costs, count);
    for (uint32_t i = kept; i < count; i++)
        dropped[order[i]] = costs[order[i]] > LP_MARGIN;
    mft_lp_drop_columns(r->lp, r->first_integer, dropped);
    mft_catalog_drop(r->task, &m->parts, dropped);
    mft_release(r->task, mark);
    mft_lp_solve(r->lp);
}

uint64_t mft_master_solve(master_t *m, uint64_t floor_parts)
{
    relaxation_t *r = &m->relaxation;
    for (;;) {
        mft_lp_solve(r->lp);
        const double parts = -mft_lp_objective(r->lp);
        const uint64_t allowed = mft_parts_allowed(r->board);
        if (parts > (double)allowed - LP_MARGIN)
            return allowed;
        if (m->is_root)
            drop_dear_parts(m);
        read_weights(m);
        /* Parts above this weight could not lift the objective to the next whole number. */
        const double goal = MAX(floor(parts + LP_MARGIN), (double)floor_parts) + 1;
        const double limit = MIN((parts + LP_SLACK * goal) / goal, 1 - NOISE);
        const pricing_outcome_t outcome = price(m, limit);
        if (outcome == COMPLETE && r->board->witness)
            mft_witness_weights(r->task, r->board, m->types, m->weights, least_weight(m, limit),
                                allowed);
        if (outcome != GREW)
            return outcome == COMPLETE ? dual_bound(m, limit) : allowed;
    }
}

void mft_master_set_size(master_t *m, uint32_t size)
{
    /* A minimal part has no more types than there are rows, unless second copies count. */
    const uint32_t largest = MIN(m->cover->column_count, m->multi ? NONE : m->cover->row_count);
    m->max_size = size;
    m->leftover_share = size >= largest ? 0 : 1.0 / (size + 1);
    for (uint32_t type = 0; type < m->cover->column_count; type++)
        mft_lp_set_cost(m->relaxation.lp, type, -m->leftover_share);
}

bool mft_master_converge(master_t *m, uint64_t end)
{
    const double limit = 1 - LP_MARGIN;
    pricing_outcome_t outcome = GREW;
    while (outcome == GREW && m->relaxation.task->work < end) {
        mft_lp_solve(m->relaxation.lp);
        drop_dear_parts(m);
        read_weights(m);
        outcome = price(m, limit);
    }
    const double least = least_weight(m, limit);
    for (uint32_t type = 0; type < m->cover->column_count; type++)
        m->weights[type] /= least;
    return outcome == COMPLETE;
}
