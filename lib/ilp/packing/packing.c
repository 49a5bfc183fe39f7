/* Runs the packing LP: for a bound at the root, then the end game, then branching. */
#include "ilp/packing/packing.h"
#include "base/sort.h"
#include "ilp/packing/fitting.h"
#include "ilp/packing/master.h"

#include "base/tuning.h"

#include <math.h>

static uint64_t solve_node(relaxation_t *r, uint64_t cutoff)
{
    const uint32_t symbols = r->board->problem->used_count;
    return symbols - mft_master_solve((master_t *)r, symbols - cutoff);
}

static void round_down(relaxation_t *r)
{
    const master_t *m = (master_t *)r;
    const lists_t *parts = &m->parts.lists;
    const mark_t mark = mft_mark(r->task);
    packing_t packing = mft_batches_new(r->task);
    uint32_t *taken = ALLOCATE(r->task, uint32_t, m->cover->column_count);
    for (uint32_t part = 0; part < parts->count; part++) {
        uint32_t copies = (uint32_t)MAX(0, mft_lp_value(r->lp, column_of(m, part)) + NEGLIGIBLE);
        for (size_t i = parts->starts[part]; i < parts->starts[part + 1]; i++)
            copies = MIN(copies,
                         list_size(&m->types->members, parts->items[i]) - taken[parts->items[i]]);
        for (size_t i = parts->starts[part]; i < parts->starts[part + 1]; i++)
            taken[parts->items[i]] += copies;
        if (copies)
            mft_batches_add(r->task, &packing, list_items(parts, part), list_size(parts, part),
                            copies);
    }
    mft_offer_packing_or_unwind(r->task, r->board, m->types, &packing);
    mft_release(r->task, mark);
}

static void start_from_best(master_t *m)
{
    task_t *task = m->relaxation.task;
    board_t *board = m->relaxation.board;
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
            types[i] = m->types->type_of[list_items(&members, part)[i]];
        if (!m->multi)
            size = mft_cover_trim(task, m->cover, types, size);
        mft_sort_numbers(task, types, size);
        if (size <= MAX_PART_SIZE)
            mft_master_add(m, types, size);
    }
    mft_release(task, mark);
}

static bool has_leftovers(const master_t *m)
{
    double sum = 0;
    for (uint32_t type = 0; type < m->cover->column_count; type++)
        sum += mft_lp_value(m->relaxation.lp, type);
    return sum * m->leftover_share > LP_SLACK;
}

/* A size that lowered the bound is followed by the next, whose pricing may still be affordable. */
static void solve_root(master_t *m)
{
    relaxation_t *r = &m->relaxation;
    for (uint32_t size = m->first_size;;) {
        mft_master_set_size(m, size);
        if (!r->board->problem->owned.total) /* else a tree of new tiles need not be a part */
            start_from_best(m);
        const uint64_t before = mft_parts_allowed(r->board);
        const uint64_t most = mft_master_solve(m, mft_parts_reached(r->board));
        mft_bound_parts_or_unwind(r->task, r->board, most, MFT_REASON_PACKING_LP, 0);
        if (size == MAX_PART_SIZE || !has_leftovers(m))
            return;
        const bool creeps = most < before || m->multi || size < m->first_size + 2;
        size = MIN(creeps ? size + 1 : 2 * size, MAX_PART_SIZE);
    }
}

/* Small parts keep the weights even and the candidates few, so it takes the least size that will
 * do. */
static void play_end_game(master_t *m)
{
    const relaxation_t *r = &m->relaxation;
    const uint32_t count = m->cover->column_count;
    const uint32_t size_before = m->max_size;
    const uint64_t effort = MIN(END_GAME_PER_PAIR * count * count, LONGEST_END_GAME);
    const uint64_t end = r->task->work + effort / 2;
    const uint32_t last = MIN(m->first_size + 1, FITTING_MAX_SIZE);
    for (uint32_t size = m->first_size; size <= last && count == r->board->problem->used_count;
         size++) {
        mft_master_set_size(m, size);
        if (!mft_master_converge(m, end))
            break;
        if (size == last || !has_leftovers(m)) {
            mft_fit_parts(r->task, r->board, m->types, m->cover, m->weights, size, effort);
            break;
        }
    }
    mft_master_set_size(m, size_before);
}

static void solve_tree(task_t *task, void *argument)
{
    master_t *m = argument;
    relaxation_t *r = &m->relaxation;
    r->lp = mft_lp_new(task);
    for (uint32_t type = 0; type < m->cover->column_count; type++) {
        mft_lp_add_row(r->lp, -INFINITY, list_size(&m->types->members, type), NULL, 0);
        mft_lp_add_column(r->lp, 0, 1, &type, 1);
    }
    solve_root(m);
    if (m->multi)
        return;
    round_down(r);
    m->pricing_effort = END_GAME_PRICING;
    play_end_game(m);
    if (r->board->witness) /* proofs have no rule for branching on parts */
        return;
    m->is_root = false;
    m->pricing_effort = NODE_PRICING;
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
    master_t m = {.relaxation = {task, board, NULL, cover->column_count, solve_node, round_down, 0},
                  .types = types,
                  .cover = cover,
                  .multi = multi,
                  .first_size = (uint32_t)MAX(useful, smallest),
                  .pricing_effort = UNLIMITED,
                  .is_root = true};
    m.parts = mft_catalog_new(task);
    m.weights = ALLOCATE(task, double, cover->column_count);
    mft_with_glpk(task, solve_tree, &m);
    mft_release(task, mark);
}

/* While the bound is that of the smallest part, even weights are as good as any duals, and need no
 * LP. */
static void play_even_end_game(task_t *task, board_t *board, const types_t *types,
                               const cover_t *cover, uint32_t smallest)
{
    const uint32_t count = cover->column_count;
    if (count != board->problem->used_count || smallest > FITTING_MAX_SIZE ||
        count / smallest != mft_parts_allowed(board))
        return;
    const mark_t mark = mft_mark(task);
    double *weights = ALLOCATE(task, double, count);
    for (uint32_t column = 0; column < count; column++)
        weights[column] = nextafter(1.0 / smallest, 1);
    mft_fit_parts(task, board, types, cover, weights, smallest,
                  MIN(EVEN_END_GAME_PER_PAIR * count * count, LONGEST_EVEN_END_GAME));
    mft_release(task, mark);
}

void mft_solve_packing(task_t *task, board_t *board, const types_t *types, const cover_t *cover,
                       uint32_t smallest)
{
    assert(is_plain(board->problem));
    play_even_end_game(task, board, types, cover, smallest);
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
