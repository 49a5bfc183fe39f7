/* Finds Hall rows that the program's solution breaks. The flows are exact on values rounded up in
 * fixed point, so every row found is broken, and a row is missed only if it is broken by less than
 * a few millionths. */
#include "base/sort.h"
#include "base/tuning.h"
#include "ilp/multiset/hall.h"
#include "model/flow.h"
#include "model/tiles.h"

#include <math.h>

/* Whether GLPK's branch-and-bound might take the solution for an integer one. */
static bool is_whole(const hall_t *h)
{
    bool is_near = h->rows_are_lazy;
    for (uint32_t kind = 0; kind < h->kinds.lists.count && is_near; kind++) {
        const double value = mft_lp_value(h->relaxation.lp, h->relaxation.first_integer + kind);
        is_near = fabs(value - round(value)) < 2 * GLPK_WHOLE;
    }
    return is_near;
}

/* Adds the rows that the tiles break by the most for their size. It looks at more scenarios for as
 * long as that costs less than solving did. False if it finds none. */
static bool cut_off(hall_t *h, const tiles_t *tiles, uint64_t scale)
{
    task_t *task = h->relaxation.task;
    flow_t flow = mft_flow_new(task, h->problem, tiles, scale);
    const uint32_t count = h->scenarios->symbols.count;
    const uint64_t end = task->work + h->solving_work;
    catalog_t broken = mft_catalog_new(task);
    const lists_t *sets = &broken.lists;
    double *keys = ALLOCATE(task, double, 0);
    for (uint32_t i = 0;
         i < count && (sets->count < ROWS_PER_ROUND || task->work < end || h->rows_are_lazy); i++) {
        h->cursor = (h->cursor + 1) % count;
        const uint64_t shortage =
            mft_flow_shortage(&flow, h->scenarios, h->cursor, has_large_counts(h->problem));
        if (!shortage)
            continue;
        mft_sort_numbers(task, flow.lacking, flow.lacking_count);
        RESERVE(task, keys, sets->count + 1ULL);
        keys[sets->count] = -(double)shortage / flow.lacking_count;
        if (mft_catalog_find(&h->rows, flow.lacking, flow.lacking_count) == NONE)
            mft_catalog_add(task, &broken, flow.lacking, flow.lacking_count);
    }
    const uint32_t *order = mft_order_by(task, keys, sets->count);
    uint32_t added = 0;
    for (uint32_t i = 0; i < sets->count && added < ROWS_PER_ROUND; i++)
        added += mft_hall_add_row(h, list_items(sets, order[i]), list_size(sets, order[i]));
    return added > 0;
}

static void add_scaled(task_t *task, tiles_t *to, const tiles_t *from, double factor)
{
    for (uint32_t kind = 0; kind < from->lists.count; kind++)
        mft_batches_add(task, to, list_items(&from->lists, kind), list_size(&from->lists, kind),
                        (uint64_t)ceil((double)from->copies[kind] * factor));
    mft_work(task, 20ULL * from->lists.count);
}

/* A solution at a corner breaks a great many rows, few of which matter in the end. Those that a
 * point on the way to it from feasible tiles breaks mostly do (Ben-Ameur and Neto). A point that
 * breaks none is where the next way starts. */
static bool cut_off_between(hall_t *h, uint64_t scale)
{
    task_t *task = h->relaxation.task;
    if (!h->inner.total || mft_cost_of(h->problem, &h->inner) / scale > h->relaxation.board->cost) {
        const tiles_t best = mft_board_best(task, h->relaxation.board);
        mft_batches_clear(&h->inner);
        add_scaled(task, &h->inner, &best, (double)scale);
    }
    for (uint32_t quarters = 1; quarters <= 2; quarters++) {
        tiles_t between = mft_hall_tiles(h, (double)scale * quarters / 4, 1.5);
        add_scaled(task, &between, &h->inner, 1 - quarters / 4.0);
        between = mft_tiles_tidy(task, h->problem, &between);
        if (cut_off(h, &between, scale))
            return true;
        mft_batches_assign(task, &h->inner, &between);
    }
    return false;
}

bool mft_hall_separate(hall_t *h, bool is_slow)
{
    task_t *task = h->relaxation.task;
    const mark_t mark = mft_mark(task);
    const uint64_t scale =
        is_whole(h) ? 1 : MIN(1 << 20, 1 + (1ULL << 52) / (h->problem->peak_sum + h->stock.tiles));
    const tiles_t tiles = mft_hall_tiles(h, (double)scale, scale == 1 ? 0.5 : 1.5);
    if (h->rows_are_lazy)
        mft_catalog_clear(&h->rows);
    const bool has_cut = (is_slow && cut_off_between(h, scale)) || cut_off(h, &tiles, scale);
    h->solving_work = 0;
    mft_release(task, mark);
    return has_cut;
}
