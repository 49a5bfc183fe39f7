#include "ilp/multiset/hall.h"

#include "base/tuning.h"
#include "ilp/glpk/safe.h"
#include "ilp/multiset/pricing.h"
#include "ilp/multiset/tree.h"
#include "model/tiles.h"

#include <string.h>

/* Artificial columns at a high cost keep every node feasible. Column 0 touches every row, and one
 * for each symbol takes a side off it. */
enum { ARTIFICIAL_COST = 1000, QUICK_ROUNDS = 3 };

static uint32_t column_of(const hall_t *h, uint32_t kind)
{
    return h->relaxation.first_integer + kind;
}

static void mark_symbols(hall_t *h, const uint32_t *symbols, uint32_t size)
{
    h->stamp++;
    for (uint32_t i = 0; i < size && symbols[i] < FIRST_TAG; i++)
        h->mark[symbols[i]] = h->stamp;
}

/* Most kinds touch a large set. Its row is then written as the total less the kinds that do not,
 * which has far fewer entries. */
static int coefficient_of(const hall_t *h, uint32_t set_size, uint32_t base, bool touches)
{
    return base != NONE ? touches : !set_size ? 1 : touches - (set_size >= h->large_size);
}

static uint64_t largest_marked_demand(const hall_t *h)
{
    const lists_t *symbols = &h->scenarios->symbols;
    uint64_t most = 0;
    for (uint32_t s = 0; s < symbols->count; s++) {
        const uint64_t demand = marked_demand(h->scenarios, s, h->mark, h->stamp);
        most = MAX(most, demand);
        mft_work(h->relaxation.task, 2ULL + list_size(symbols, s));
    }
    return most;
}

uint32_t mft_hall_row_entries(hall_t *h, const uint32_t *symbols, uint32_t size)
{
    const lists_t *kinds = &h->kinds.lists;
    mark_symbols(h, symbols, size);
    RESERVE(h->relaxation.task, h->entries, kinds->count + 2ULL);
    uint32_t count = 0;
    if (!size || size >= h->large_size)
        h->entries[count++] = (entry_t){total_column(h), size ? 1 : -1};
    for (uint32_t kind = 0; kind < kinds->count; kind++) {
        const int coefficient = coefficient_of(
            h, size, base_of(kinds, kind), adds_marked(h->problem, kinds, kind, h->mark, h->stamp));
        h->entries[count] = (entry_t){column_of(h, kind), coefficient};
        count += coefficient != 0;
    }
    mft_work(h->relaxation.task, 2ULL * kinds->count + total_items(kinds));
    return count;
}

static double activity_of(const hall_t *h, uint32_t count)
{
    double sum = 0;
    for (const entry_t *entry = h->entries; entry < h->entries + count; entry++)
        sum += entry->coefficient * mft_lp_value(h->relaxation.lp, entry->index);
    return sum;
}

/* A lazy row may be in the program though it is not known, so it must be clearly broken. */
bool mft_hall_add_row(hall_t *h, const uint32_t *symbols, uint32_t size)
{
    task_t *task = h->relaxation.task;
    if (!mft_catalog_add(task, &h->rows, symbols, size))
        return false;
    uint32_t count = mft_hall_row_entries(h, symbols, size);
    h->entries[count++] = (entry_t){0, size > 0};
    const uint64_t demand = size == 1 ? h->problem->peak[*symbols] : largest_marked_demand(h);
    const uint64_t owned = mft_tiles_touching(task, &h->problem->owned, h->mark, h->stamp);
    const double needed = (double)(demand - MIN(demand, owned));
    if (h->rows_are_lazy && activity_of(h, count) > needed - NEGLIGIBLE)
        return false;
    RESERVE(task, h->duals, h->rows.lists.count);
    mft_lp_add_mixed_row(h->relaxation.lp, (range_t){needed, size ? INFINITY : 0}, h->entries,
                         count);
    return true;
}

void mft_hall_add_kind(hall_t *h, const uint32_t *symbols, uint32_t size)
{
    if (!mft_catalog_add(h->relaxation.task, &h->kinds, symbols, size))
        return;
    const lists_t *rows = &h->rows.lists;
    const uint32_t base = base_of(&h->kinds.lists, h->kinds.lists.count - 1);
    RESERVE(h->relaxation.task, h->entries, rows->count + 1ULL);
    uint32_t count = 0;
    if (base != NONE) {
        mark_symbols(h, list_items(&h->problem->owned.lists, base), fixed_sides(h->problem, base));
        h->entries[count++] = (entry_t){stock_row(h, base), 1};
    }
    mark_symbols(h, symbols, size);
    for (uint32_t row = 0; row < rows->count; row++) {
        const bool touches = has_marked_item(rows, row, h->mark, h->stamp) &&
                             (base == NONE || !has_marked_item(rows, row, h->mark, h->stamp - 1));
        const int coefficient = coefficient_of(h, list_size(rows, row), base, touches);
        h->entries[count] = (entry_t){row, coefficient};
        count += coefficient != 0;
    }
    mft_work(h->relaxation.task, 2ULL * rows->count + total_items(rows));
    mft_lp_add_mixed_column(h->relaxation.lp, unit_cost(h->problem, base, size - 1), h->entries,
                            count);
}

tiles_t mft_hall_tiles(const hall_t *h, double scale, double bias)
{
    const tiles_t tiles = mft_lp_batches(h->relaxation.lp, column_of(h, 0), &h->kinds.lists,
                                         (double)h->problem->largest, scale, bias);
    mft_work(h->relaxation.task, 8ULL * h->kinds.lists.count);
    return tiles;
}

static void drop_slack_rows(hall_t *h)
{
    task_t *task = h->relaxation.task;
    const uint32_t count = h->rows.lists.count;
    if (count < h->row_limit)
        return;
    const mark_t mark = mft_mark(task);
    bool *dropped = ALLOCATE(task, bool, count);
    for (uint32_t row = 0; row < count; row++) {
        dropped[row] =
            list_size(&h->rows.lists, row) > 1 && mft_lp_dual(h->relaxation.lp, row) == 0 &&
            mft_lp_activity(h->relaxation.lp, row) >
                mft_lp_row_range(h->relaxation.lp, row).lower * (1 + LP_MARGIN) + NEGLIGIBLE;
    }
    mft_lp_drop_rows(h->relaxation.lp, 0, dropped);
    mft_catalog_drop(task, &h->rows, dropped);
    /* The limit only grows, so that rows cannot come and go for ever. */
    h->row_limit = MAX(h->row_limit + 1, h->rows.lists.count + 2 * ROWS_PER_ROUND);
    mft_release(task, mark);
}

static uint32_t cost_of_kind(const hall_t *h, uint32_t kind)
{
    return unit_cost(h->problem, base_of(&h->kinds.lists, kind), painted_by(&h->kinds.lists, kind));
}

static bool is_unlimited(const hall_t *h, uint32_t kind)
{
    return isinf(mft_lp_range(h->relaxation.lp, column_of(h, kind)).upper);
}

/* Raises `most`, and lowers the duals of the stock, until they hold for the known kinds without an
 * upper limit too. Returns what each known kind is worth before the dual of its stock. */
static double *allow_for_known(hall_t *h, const kind_pricing_t *pricing, double *most)
{
    double *worth = mft_known_worths(pricing);
    for (uint32_t kind = 0; kind < h->kinds.lists.count; kind++) {
        const uint32_t base = base_of(&h->kinds.lists, kind);
        if (!is_unlimited(h, kind))
            continue;
        if (base == NONE)
            *most = MAX(*most, worth[kind]);
        else
            h->duals[stock_row(h, base)] =
                MIN(h->duals[stock_row(h, base)], cost_of_kind(h, kind) - worth[kind]);
    }
    return worth;
}

/* Weak duality. Scaled down by the most that a new kind without an upper limit is worth, the duals
 * leave no such kind a negative reduced cost; the others count at the worse end of their range. */
static uint64_t dual_bound(hall_t *h, const double *worth, double most)
{
    const problem_t *problem = h->problem;
    const uint32_t row_count = h->rows.lists.count;
    const uint32_t sides = MAX(problem->sides, h->stock.widest);
    uint32_t paid = 0;
    double lowest = 0;
    for (uint32_t row = 0; row < row_count; row++) {
        paid += h->duals[row] != 0;
        lowest = MIN(lowest, h->duals[row]);
    }
    /* The terms of a worth add up to at most this much more if their signs are dropped. */
    const double cancelled = 2 * (problem->counts_sides - lowest) * sides;
    const double rounding = DBL_EPSILON * (paid + 2 * sides + 2); /* of worths */
    if (!problem->counts_sides)
        most += (most + cancelled) * rounding;
    for (uint32_t base = first_fillable(problem); base < problem->owned.lists.count; base++)
        h->duals[stock_row(h, base)] -= cancelled * rounding;
    safe_sum_t sum = {0, 0};
    for (uint32_t row = 0; row < row_count; row++) {
        const range_t range = mft_lp_row_range(h->relaxation.lp, row);
        const double term = h->duals[row] / most * (h->duals[row] < 0 ? range.upper : range.lower);
        if (term != 0)
            safe_add(&sum, term, term, 3);
    }
    for (uint32_t kind = 0; kind < h->kinds.lists.count; kind++) {
        const range_t range = mft_lp_range(h->relaxation.lp, column_of(h, kind));
        const uint32_t base = base_of(&h->kinds.lists, kind);
        const double net = worth[kind] + (base == NONE ? 0 : h->duals[stock_row(h, base)]);
        const double reduced = cost_of_kind(h, kind) - net / most;
        const double end = reduced < 0 && !isinf(range.upper) ? range.upper : range.lower;
        if (range.lower > 0 || !isinf(range.upper))
            safe_add(&sum, reduced * end,
                     (1 + fabs(worth[kind]) + cancelled) * (isinf(range.upper) ? end : range.upper),
                     paid + 4ULL);
    }
    return safe_ceiling(sum);
}

static void read_duals(hall_t *h)
{
    const relaxation_t *r = &h->relaxation;
    for (uint32_t row = 0; row < h->rows.lists.count; row++) {
        const double dual = mft_lp_dual(r->lp, row);
        h->duals[row] =
            dual > 0 || (dual < 0 && !isinf(mft_lp_row_range(r->lp, row).upper)) ? dual : 0;
    }
    h->duals[r->urgent_rows] = 0; /* the total is no part of the argument */
}

/* Adds kinds that would lower the objective, and raises `bound` to what the duals show. */
static bool price(hall_t *h, uint64_t *bound)
{
    relaxation_t *r = &h->relaxation;
    const problem_t *problem = h->problem;
    const mark_t mark = mft_mark(r->task);
    read_duals(h);
    /* The margin costs the bound at most a thousandth of a tile. */
    const double tiles = MAX(mft_lp_objective(r->lp), 1) + (double)h->stock.tiles;
    const double unit = r->board->witness ? mft_hall_make_duals_whole(h) : 1;
    const double margin = unit * MIN(LP_SLACK, NEGLIGIBLE / tiles);
    const kind_pricing_t pricing =
        mft_kind_pricing(r->task, problem, &h->rows.lists, h->duals, &h->kinds);
    catalog_t found = mft_catalog_new(r->task);
    double most =
        problem->counts_sides ? 1 : mft_price_kinds(&pricing, NONE, unit + margin, &found);
    for (uint32_t base = first_fillable(problem); base < problem->owned.lists.count; base++) {
        double *dual = &h->duals[stock_row(h, base)];
        *dual = -mft_price_kinds(&pricing, base, MAX(-*dual, 0) + margin, &found);
        *dual = r->board->witness ? ceil(*dual) : *dual; /* worths are whole */
    }
    const double *worth = allow_for_known(h, &pricing, &most);
    const uint64_t shown = r->board->witness ? mft_hall_leaf(h, worth, floor(most), *bound)
                                             : dual_bound(h, worth, most);
    *bound = MAX(*bound, shown);
    for (uint32_t kind = 0; kind < found.lists.count; kind++)
        mft_hall_add_kind(h, list_items(&found.lists, kind), list_size(&found.lists, kind));
    mft_release(r->task, mark);
    return found.lists.count > 0;
}

static bool uses_artificial(const hall_t *h)
{
    double sum = 0;
    for (uint32_t column = 0; column < total_column(h); column++)
        sum += mft_lp_value(h->relaxation.lp, column);
    return sum >= NOISE;
}

static uint64_t solve_node(relaxation_t *r, uint64_t cutoff)
{
    hall_t *h = (hall_t *)r;
    for (uint64_t bound = r->board->lower_bound, rounds = 0;;) {
        const uint64_t start = r->task->work;
        mft_lp_solve(r->lp);
        h->solving_work += r->task->work - start;
        /* While the objective is at the bound, no kind can take it any lower that matters. */
        const bool is_low =
            mft_lp_objective(r->lp) <= (double)bound + LP_SLACK && !uses_artificial(h);
        const bool grew = !is_low && price(h, &bound);
        if (h->is_root)
            mft_bound_or_unwind(r->task, r->board, (bound_t){bound, MFT_REASON_HALL_LP, 0});
        if (bound >= cutoff)
            return bound;
        if (grew)
            continue;
        drop_slack_rows(h);
        if (!mft_hall_separate(h, ++rounds > QUICK_ROUNDS))
            return bound;
    }
}

static void round_solution(relaxation_t *r)
{
    hall_t *h = (hall_t *)r;
    const mark_t mark = mft_mark(r->task);
    const tiles_t sketch = mft_hall_tiles(h, 1, LP_MARGIN);
    tiles_t tiles = mft_hall_tiles(h, 1, 0.5);
    mft_add_unpainted(r->task, h->problem, &tiles); /* rounding may have passed the stock */
    mft_tiles_complete(r->task, h->problem, h->scenarios, &tiles);
    if (!h->problem->counts_sides || !mft_new_count(&tiles))
        mft_offer_or_unwind(r->task, r->board, &tiles);
    if (h->polisher)
        h->polisher->polish(h->polisher->user, &sketch,
                            POLISH_PER_KIND * h->kinds.lists.count +
                                MIN((r->task->work - h->polished_at) / 4, LONGEST_POLISH));
    h->polished_at = r->task->work;
    mft_release(r->task, mark);
}

static void start_from_best(hall_t *h)
{
    task_t *task = h->relaxation.task;
    const tiles_t best = mft_board_best(task, h->relaxation.board);
    for (uint32_t kind = 0; kind < MIN(best.lists.count, 2 * HALL_MAX_SYMBOLS); kind++) {
        uint32_t sides[MOST_ITEMS];
        const uint32_t size = list_size(&best.lists, kind);
        memcpy(sides, list_items(&best.lists, kind), size * sizeof *sides);
        mft_hall_add_kind(h, sides,
                          base_of(&best.lists, kind) == NONE
                              ? mft_fill_kind(task, h->problem, sides, size)
                              : size);
    }
}

static void add_stock_rows(hall_t *h)
{
    const tiles_t *owned = &h->problem->owned;
    for (uint32_t base = first_fillable(h->problem); base < owned->lists.count; base++) {
        mft_catalog_add(h->relaxation.task, &h->rows, &(uint32_t){tag_of(base)}, 1);
        mft_lp_add_row(h->relaxation.lp, 0, (double)owned->copies[base], NULL, 0);
    }
    RESERVE(h->relaxation.task, h->duals, h->rows.lists.count);
}

/* From this size on, a random kind touches a set more often than not. */
static uint32_t least_large_size(const problem_t *problem)
{
    for (uint32_t size = 2;; size++) {
        double misses = 1;
        for (uint32_t side = 0; side < problem->sides; side++)
            misses *= 1 - (double)size / MAX(problem->used_count, size);
        if (misses < 0.5)
            return size;
    }
}

hall_t *mft_hall_solve_root(task_t *task, board_t *board, const scenarios_t *scenarios,
                            const polisher_t *polisher)
{
    const problem_t *problem = board->problem;
    const uint32_t used = problem->used_count;
    assert(used <= HALL_MAX_SYMBOLS);
    hall_t *h = ALLOCATE(task, hall_t, 1);
    *h = (hall_t){
        .relaxation = {task, board, mft_lp_new(task), 2 + used, solve_node, round_solution, used},
        .problem = problem,
        .scenarios = scenarios,
        .polisher = polisher,
        .stock = mft_stock_of(problem),
        .row_limit = used + problem->fillable_count + 3 * ROWS_PER_ROUND,
        .large_size = least_large_size(problem),
        .polished_at = task->work,
        .is_root = true};
    h->inner = mft_batches_new(task);
    h->leaf = mft_text_new(task);
    h->rows = mft_catalog_new(task);
    h->kinds = mft_catalog_new(task);
    h->duals = ALLOCATE(task, double, 0);
    h->entries = ALLOCATE(task, entry_t, 0);
    h->mark = ALLOCATE(task, uint64_t, problem->symbol_count);
    relaxation_t *r = &h->relaxation;
    mft_lp_add_column(r->lp, ARTIFICIAL_COST, 1, NULL, 0);
    for (uint32_t symbol = 0; symbol < problem->symbol_count; symbol++)
        if (problem->peak[symbol])
            mft_hall_add_row(h, &symbol, 1);
    for (uint32_t row = 0; row < used; row++)
        mft_lp_add_column(r->lp, ARTIFICIAL_COST, -1, &row, 1);
    mft_lp_add_column(r->lp, 0, 1, NULL, 0);
    mft_hall_add_row(h, &used, 0);
    add_stock_rows(h);
    start_from_best(h);
    solve_node(r, UINT64_MAX);
    h->is_root = false;
    round_solution(r);
    return h;
}
