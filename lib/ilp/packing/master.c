#include "ilp/packing/master.h"

#include "base/sort.h"
#include "ilp/glpk/safe.h"
#include "ilp/packing/pricing.h"

void mft_packer_add(packer_t *p, const uint32_t *types, uint32_t size)
{
    if (mft_catalog_add(p->relaxation.task, &p->parts, types, size))
        mft_lp_add_column(p->relaxation.lp, -1, 1, types, size);
}

static void read_weights(packer_t *p)
{
    const double least = (1 + 1e-12) * p->leftover_share;
    for (uint32_t type = 0; type < p->cover->column_count; type++)
        p->weights[type] = MAX(-mft_lp_dual(p->relaxation.lp, type), least);
}

static double weight_of(const packer_t *p, uint32_t part)
{
    double weight = 0;
    for (size_t i = p->parts.lists.starts[part]; i < p->parts.lists.starts[part + 1]; i++)
        weight += p->weights[p->parts.lists.items[i]];
    return weight;
}

/* What every part without an upper limit weighs, given that no unknown part is below `limit`. */
static double least_weight(const packer_t *p, double limit)
{
    for (uint32_t part = 0; part < p->parts.lists.count; part++)
        if (isinf(mft_lp_range(p->relaxation.lp, column_of(p, part)).upper))
            limit = MIN(limit, weight_of(p, part));
    return limit * (1 - 1e-11); /* far above the rounding in a weight and in the search for one */
}

/* Weak duality. Scaled by the least weight, the duals pay for the parts without an upper limit; the
 * others count at the better end of their range. Returns the most parts there can be. */
static uint64_t dual_bound(const packer_t *p, double limit)
{
    const relaxation_t *r = &p->relaxation;
    const double least = least_weight(p, limit);
    const uint32_t symbols = r->board->problem->used_count;
    safe_sum_t tiles = {symbols, 0};
    for (uint32_t type = 0; type < p->cover->column_count; type++) {
        const double term = p->weights[type] / least * list_size(&p->types->members, type);
        safe_add(&tiles, -term, term, 2);
    }
    for (uint32_t part = 0; part < p->parts.lists.count; part++) {
        const range_t range = mft_lp_range(r->lp, column_of(p, part));
        const double profit = 1 - weight_of(p, part) / least;
        const double end = profit > 0 && !isinf(range.upper) ? range.upper : range.lower;
        safe_add(&tiles, -profit * end, (2 + fabs(profit)) * (end + 1), MAX_PART_SIZE);
    }
    mft_work(r->task, 30ULL * p->parts.lists.count);
    return symbols - safe_ceiling(tiles);
}

static void vary_parts_in_use(packer_t *p, const part_market_t *market)
{
    const relaxation_t *r = &p->relaxation;
    uint32_t *in_use = ALLOCATE(r->task, uint32_t, p->parts.lists.count);
    uint32_t count = 0;
    for (uint32_t part = 0; part < p->parts.lists.count; part++)
        if (mft_lp_reduced_cost(r->lp, column_of(p, part)) < 1e-9)
            in_use[count++] = part;
    mft_shuffle(r->task, in_use, count);
    mft_vary_parts(r->task, market, in_use, MIN(count, 2 * market->wanted));
}

typedef enum { GREW, PROVED, UNSURE } pricing_t;

static pricing_t price(packer_t *p, double limit)
{
    task_t *task = p->relaxation.task;
    const mark_t mark = mft_mark(task);
    catalog_t found = mft_catalog_new(task);
    const part_market_t market = {p->cover,
                                  p->multi,
                                  p->weights,
                                  p->max_size,
                                  &p->parts,
                                  &found,
                                  32 + p->cover->column_count / 2};
    bool is_proved = mft_price_parts(task, &market, limit, 500000);
    if (!is_proved && !p->multi)
        vary_parts_in_use(p, &market);
    if (!is_proved && !found.lists.count)
        is_proved = mft_price_parts(task, &market, limit, p->pricing_budget);
    for (uint32_t part = 0; part < found.lists.count; part++)
        mft_packer_add(p, list_items(&found.lists, part), list_size(&found.lists, part));
    mft_release(task, mark);
    return is_proved ? PROVED : found.lists.count ? GREW : UNSURE;
}

static void drop_dear_parts(packer_t *p)
{
    const relaxation_t *r = &p->relaxation;
    const uint32_t count = p->parts.lists.count;
    const uint32_t kept = 200 + 2 * p->cover->column_count;
    if (count < 2 * kept)
        return;
    const mark_t mark = mft_mark(r->task);
    double *costs = ALLOCATE(r->task, double, count);
    bool *dropped = ALLOCATE(r->task, bool, count);
    for (uint32_t part = 0; part < count; part++)
        costs[part] = mft_lp_reduced_cost(r->lp, column_of(p, part));
    const uint32_t *order = mft_order_by(r->task, costs, count);
    for (uint32_t i = kept; i < count; i++)
        dropped[order[i]] = costs[order[i]] > 1e-6;
    mft_lp_drop_columns(r->lp, r->first_integer, dropped);
    mft_catalog_drop(r->task, &p->parts, dropped);
    mft_release(r->task, mark);
    mft_lp_solve(r->lp);
}

uint64_t mft_packer_solve(packer_t *p, uint64_t floor_parts)
{
    relaxation_t *r = &p->relaxation;
    for (;;) {
        mft_lp_solve(r->lp);
        const double parts = -mft_lp_objective(r->lp);
        const uint64_t allowed = mft_parts_allowed(r->board);
        if (parts > (double)allowed - 1e-6)
            return allowed;
        if (p->is_root)
            drop_dear_parts(p);
        read_weights(p);
        /* Parts above this weight could not lift the objective to the next whole number. */
        const double goal = MAX(floor(parts + 1e-6), (double)floor_parts) + 1;
        const double limit = MIN((parts + 1e-7 * goal) / goal, 1 - 1e-9);
        const pricing_t outcome = price(p, limit);
        if (outcome != GREW)
            return outcome == PROVED ? dual_bound(p, limit) : allowed;
    }
}

void mft_packer_set_size(packer_t *p, uint32_t size)
{
    /* A minimal part has no more types than there are rows, unless second copies count. */
    const uint32_t largest = MIN(p->cover->column_count, p->multi ? NONE : p->cover->row_count);
    p->max_size = size;
    p->leftover_share = size >= largest ? 0 : 1.0 / (size + 1);
    for (uint32_t type = 0; type < p->cover->column_count; type++)
        mft_lp_set_cost(p->relaxation.lp, type, -p->leftover_share);
}

bool mft_packer_converge(packer_t *p, uint64_t end)
{
    const double limit = 1 - 1e-6;
    pricing_t outcome = GREW;
    while (outcome == GREW && p->relaxation.task->work < end) {
        mft_lp_solve(p->relaxation.lp);
        drop_dear_parts(p);
        read_weights(p);
        outcome = price(p, limit);
    }
    const double least = least_weight(p, limit);
    for (uint32_t type = 0; type < p->cover->column_count; type++)
        p->weights[type] /= least;
    return outcome == PROVED;
}
