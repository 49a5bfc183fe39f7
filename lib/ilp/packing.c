/* The packing LP: as many parts as possible, with each type in no more of them than it has symbols.
 *
 * Parts up to a size are columns, found by pricing. Larger ones are relaxed: each symbol left over
 * counts as its share of a part one larger. That keeps pricing cheap and every bound valid. The
 * size rises until no symbol is left over in that way. */
#include "base/sort.h"
#include "ilp/fitting.h"
#include "ilp/ilp.h"
#include "ilp/pricing.h"
#include "ilp/safe.h"
#include "ilp/tree.h"
#include "model/finder.h"

/* Column `type` counts that type's leftover symbols; the parts follow. */
typedef struct {
    relaxation_t relaxation;
    const types_t *types;
    const cover_t *cover;
    const multicover_t *multi;
    catalog_t parts;
    uint32_t first_size;
    uint32_t max_size;
    double *weights; /* by type: its dual */
    uint64_t pricing_budget;
    bool is_root;
} packer_t;

static uint32_t column_of(const packer_t *p, uint32_t part)
{
    return p->relaxation.first_integer + part;
}

static void add_part(packer_t *p, const uint32_t *types, uint32_t size)
{
    if (mft_catalog_add(p->relaxation.task, &p->parts, types, size))
        mft_lp_add_column(p->relaxation.lp, -1, 1, types, size);
}

static void read_weights(packer_t *p)
{
    const double least = (1 + 1e-12) / (p->max_size + 1);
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
        add_part(p, list_items(&found.lists, part), list_size(&found.lists, part));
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

/* Returns the most parts there can be, caring for no fewer than `floor_parts`. */
static uint64_t solve_for_parts(packer_t *p, uint64_t floor_parts)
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

static uint64_t solve_node(relaxation_t *r, uint64_t cutoff)
{
    const uint32_t symbols = r->board->problem->used_count;
    return symbols - solve_for_parts((packer_t *)r, symbols - cutoff);
}

static void round_down(relaxation_t *r)
{
    const packer_t *p = (packer_t *)r;
    const lists_t *parts = &p->parts.lists;
    const mark_t mark = mft_mark(r->task);
    packing_t packing = mft_batches_new(r->task);
    uint32_t *taken = ALLOCATE(r->task, uint32_t, p->cover->column_count);
    for (uint32_t part = 0; part < parts->count; part++) {
        uint32_t copies = (uint32_t)MAX(0, mft_lp_value(r->lp, column_of(p, part)) + 1e-3);
        for (size_t i = parts->starts[part]; i < parts->starts[part + 1]; i++)
            copies = MIN(copies,
                         list_size(&p->types->members, parts->items[i]) - taken[parts->items[i]]);
        for (size_t i = parts->starts[part]; i < parts->starts[part + 1]; i++)
            taken[parts->items[i]] += copies;
        if (copies)
            mft_batches_add(r->task, &packing, list_items(parts, part), list_size(parts, part),
                            copies);
    }
    mft_offer_packing(r->task, r->board, p->types, &packing);
    mft_release(r->task, mark);
}

static void start_from_best(packer_t *p)
{
    task_t *task = p->relaxation.task;
    board_t *board = p->relaxation.board;
    const mark_t mark = mft_mark(task);
    const parts_t best = mft_parts_of_board(task, board);
    const lists_t members =
        mft_lists_by_label(task, best.part_of, board->problem->symbol_count, best.count);
    uint32_t *types = ALLOCATE(task, uint32_t, board->problem->symbol_count);
    for (uint32_t part = 0; part < members.count; part++) {
        uint32_t size = list_size(&members, part);
        if (size > 4 * MAX_PART_SIZE)
            continue;
        for (uint32_t i = 0; i < size; i++)
            types[i] = p->types->type_of[list_items(&members, part)[i]];
        if (!p->multi)
            size = mft_cover_trim(task, p->cover, types, size);
        mft_sort_numbers(task, types, size);
        if (size <= MAX_PART_SIZE)
            add_part(p, types, size);
    }
    mft_release(task, mark);
}

static bool has_leftovers(const packer_t *p)
{
    double sum = 0;
    for (uint32_t type = 0; type < p->cover->column_count; type++)
        sum += mft_lp_value(p->relaxation.lp, type);
    return sum > 1e-6;
}

static void set_size(packer_t *p, uint32_t size)
{
    p->max_size = size;
    for (uint32_t type = 0; type < p->cover->column_count; type++)
        mft_lp_set_cost(p->relaxation.lp, type, size == MAX_PART_SIZE ? 0 : -1.0 / (size + 1));
}

/* A size that lowered the bound is followed by the next, whose pricing may still be affordable. */
static void solve_root(packer_t *p)
{
    relaxation_t *r = &p->relaxation;
    for (uint32_t size = p->first_size;;) {
        set_size(p, size);
        if (!r->board->problem->owned.total) /* else a tree of new tiles need not be a part */
            start_from_best(p);
        const uint64_t before = mft_parts_allowed(r->board);
        const uint64_t most = solve_for_parts(p, mft_parts_reached(r->board));
        mft_prove_parts(r->task, r->board, most, MFT_REASON_PACKING_LP, 0);
        if (is_plain(r->board->problem))
            round_down(r);
        if (size == MAX_PART_SIZE || !has_leftovers(p))
            return;
        const bool creeps = most < before || p->multi || size < p->first_size + 2;
        size = MIN(creeps ? size + 1 : 2 * size, MAX_PART_SIZE);
    }
}

/* Prices to the very end. True if then, with the weights scaled, every part weighs at least 1. */
static bool converge(packer_t *p, uint64_t end)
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

/* Small parts keep the weights even and the candidates few, so it takes the least size that will
 * do. */
static void play_end_game(packer_t *p)
{
    const relaxation_t *r = &p->relaxation;
    const uint32_t count = p->cover->column_count;
    const uint32_t size_before = p->max_size;
    const uint64_t budget = MIN(1000000ULL * count * count, 8000000000);
    const uint64_t end = r->task->work + budget / 2;
    const uint32_t last = MIN(p->first_size + 1, FITTING_MAX_SIZE);
    for (uint32_t size = p->first_size; size <= last && count == r->board->problem->used_count;
         size++) {
        set_size(p, size);
        if (!converge(p, end))
            break;
        if (size == last || !has_leftovers(p)) {
            mft_fit_parts(r->task, r->board, p->types, p->cover, p->weights, size, budget);
            break;
        }
    }
    set_size(p, size_before);
}

static void solve_tree(task_t *task, void *argument)
{
    packer_t *p = argument;
    relaxation_t *r = &p->relaxation;
    r->lp = mft_lp_new(task);
    for (uint32_t type = 0; type < p->cover->column_count; type++) {
        mft_lp_add_row(r->lp, -INFINITY, list_size(&p->types->members, type), NULL, 0);
        mft_lp_add_column(r->lp, 0, 1, &type, 1);
    }
    solve_root(p);
    if (!is_plain(r->board->problem))
        return;
    p->pricing_budget = 1000000000;
    play_end_game(p);
    p->is_root = false;
    p->pricing_budget = 20000000;
    mft_branch_and_bound(r);
}

static void solve_packing(task_t *task, board_t *board, const types_t *types, const cover_t *cover,
                          const multicover_t *multi, uint32_t smallest)
{
    /* Below this size the leftovers alone would make as many parts as are allowed already. */
    const uint64_t useful = board->problem->used_count / MAX(mft_parts_allowed(board), 1);
    if (MAX(useful, smallest) > MAX_PART_SIZE)
        return;
    const mark_t mark = mft_mark(task);
    packer_t p = {.relaxation = {task, board, NULL, cover->column_count, solve_node, round_down},
                  .types = types,
                  .cover = cover,
                  .multi = multi,
                  .first_size = (uint32_t)MAX(useful, smallest),
                  .pricing_budget = UINT64_MAX / 2,
                  .is_root = true};
    p.parts = mft_catalog_new(task);
    p.weights = ALLOCATE(task, double, cover->column_count);
    mft_with_glpk(task, solve_tree, &p);
    mft_release(task, mark);
}

void mft_solve_packing(task_t *task, board_t *board, const types_t *types, const cover_t *cover,
                       uint32_t smallest)
{
    solve_packing(task, board, types, cover, NULL, smallest);
}

void mft_bound_by_multiparts(task_t *task, board_t *board, const scenarios_t *reduced,
                             uint32_t smallest)
{
    /* Twins may differ in their copies and share a part, so each symbol is a type of its own. */
    const problem_t *problem = board->problem;
    const mark_t mark = mft_mark(task);
    types_t types = {.type_of = mft_allocate_none(task, problem->symbol_count)};
    for (uint32_t symbol = 0, count = 0; symbol < problem->symbol_count; symbol++)
        if (problem->peak[symbol])
            types.type_of[symbol] = count++;
    types.members =
        mft_lists_by_label(task, types.type_of, problem->symbol_count, problem->used_count);
    types.scenarios = mft_scenarios_rename(task, reduced, types.type_of, problem->used_count, true);
    const multicover_t multi = mft_multicover_of(task, &types.scenarios, problem->used_count);
    solve_packing(task, board, &types, &multi.cover, &multi, smallest);
    mft_release(task, mark);
}
