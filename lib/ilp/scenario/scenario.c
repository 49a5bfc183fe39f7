/* Solves the program of Theorem 5: a dive for good tiles, then GLPK's branch-and-bound for better.
 */
#include "base/tuning.h"
#include "ilp/scenario/model.h"

#include "ilp/glpk/branch.h"
#include "ilp/glpk/safe.h"

typedef struct {
    relaxation_t relaxation;
    scenario_model_t model;
} solver_t;

/* By block: the symbols that want a side for it. */
static lists_t assign_blocks(const scenario_model_t *model, uint32_t symbol_count,
                             const double *values)
{
    task_t *task = model->task;
    const lists_t *rows_of = &model->program.rows_of;
    uint32_t *column_of = mft_allocate_none(task, symbol_count);
    uint32_t *taken = ALLOCATE(task, uint32_t, model->block_count + 1);
    for (uint32_t column = 0; column < model->first_tile; column++) {
        const uint32_t row = list_items(rows_of, column)[list_size(rows_of, column) - 1];
        const uint32_t mask = model->patterns[row - model->block_count];
        for (long copy = lround(values[column]);
             copy > 0 && taken[mask] < list_size(&model->members, mask); copy--)
            column_of[list_items(&model->members, mask)[taken[mask]++]] = column;
    }
    lists_t blocks = mft_lists_new(task);
    for (uint32_t symbol = 0; symbol < symbol_count; symbol++) {
        const uint32_t column = column_of[symbol];
        mft_lists_add(task, &blocks, column == NONE ? NULL : list_items(rows_of, column),
                      column == NONE ? 0 : list_size(rows_of, column) - 1);
        mft_work(task, 20);
    }
    return mft_lists_transpose(task, &blocks, model->block_count);
}

static void offer_solution(void *user, const double *values)
{
    const solver_t *solver = user;
    const scenario_model_t *model = &solver->model;
    board_t *board = solver->relaxation.board;
    task_t *task = model->task;
    const lists_t *rows_of = &model->program.rows_of;
    const mark_t mark = mft_mark(task);
    const lists_t waiting = assign_blocks(model, board->problem->symbol_count, values);
    uint32_t *served = ALLOCATE(task, uint32_t, model->block_count);
    tiles_t tiles = mft_batches_new(task);
    for (uint32_t column = model->first_tile; column < rows_of->count; column++)
        for (long copy = lround(values[column]); copy > 0; copy--) {
            uint32_t sides[] = {NONE, NONE};
            for (uint32_t side = 0; side < list_size(rows_of, column); side++) {
                const uint32_t block = list_items(rows_of, column)[side];
                if (served[block] < list_size(&waiting, block))
                    sides[side] = list_items(&waiting, block)[served[block]++];
            }
            mft_batches_add(task, &tiles, sides, 2, 1);
            mft_work(task, 20);
        }
    mft_offer_or_unwind(task, board, &tiles);
    mft_release(task, mark);
}

static void offer_if_whole(relaxation_t *r)
{
    const mark_t mark = mft_mark(r->task);
    const uint32_t count = mft_lp_column_count(r->lp);
    double *values = ALLOCATE(r->task, double, count);
    bool is_whole = true;
    for (uint32_t column = 0; column < count; column++) {
        values[column] = mft_lp_value(r->lp, column);
        is_whole &= fabs(values[column] - round(values[column])) < LP_MARGIN;
    }
    if (is_whole)
        offer_solution(r, values);
    mft_release(r->task, mark);
}

/* Weak duality, where no column of an optimal solution exceeds the number of symbols. The duals
 * hold for the program with equations whatever their signs, and it has the same optimum. */
static uint64_t solve_relaxation(relaxation_t *r, uint64_t cutoff)
{
    (void)cutoff;
    const program_t *program = &((solver_t *)r)->model.program;
    const double most = r->board->problem->used_count;
    mft_lp_solve(r->lp);
    safe_sum_t sum = {0, 0};
    for (uint32_t row = 0; row < program->row_count; row++) {
        const double term = mft_lp_dual(r->lp, row) * (double)program->right_sides[row];
        safe_add(&sum, term, term, 1);
    }
    for (uint32_t c = 0; c < program->rows_of.count; c++) {
        double reduced = program->columns[c].cost;
        double size = 1;
        for (uint32_t i = 0; i < list_size(&program->rows_of, c); i++) {
            const double dual = mft_lp_dual(r->lp, list_items(&program->rows_of, c)[i]);
            reduced -= program->columns[c].coefficient * dual;
            size += fabs(dual);
        }
        const double end = reduced < 0 ? most : mft_lp_range(r->lp, c).lower;
        safe_add(&sum, reduced * end, size * most, MOST_SCENARIOS + 2);
        mft_work(r->task, 40);
    }
    return safe_ceiling(sum);
}

/* Sides may be left blank here, so that rounding any column up stays feasible. */
static lp_t *load(task_t *task, const scenario_model_t *model)
{
    const program_t *program = &model->program;
    lp_t *lp = mft_lp_new(task);
    for (uint32_t row = 0; row < program->row_count; row++) {
        const double side = (double)program->right_sides[row];
        mft_lp_add_row(lp, row < model->block_count ? -INFINITY : side, side, NULL, 0);
    }
    for (uint32_t c = 0; c < program->rows_of.count; c++)
        mft_lp_add_column(lp, program->columns[c].cost, program->columns[c].coefficient,
                          list_items(&program->rows_of, c), list_size(&program->rows_of, c));
    return lp;
}

static void solve(task_t *task, void *argument)
{
    enum { DIVES = 4 };
    solver_t *solver = argument;
    relaxation_t *r = &solver->relaxation;
    board_t *board = r->board;
    r->lp = load(task, &solver->model);
    mft_bound_or_unwind(task, board, (bound_t){solve_relaxation(r, 0), MFT_REASON_PACKING_LP, 0});
    for (uint32_t dive = 0; dive < DIVES; dive++)
        mft_dive(r);
    mft_lp_solve(r->lp);
    const integer_search_t search = {offer_solution, NULL, &board->cost, NONE, solver};
    if (mft_lp_solve_integers(r->lp, &search) && board->problem->used_count <= MOST_TRUSTED)
        mft_bound_or_unwind(task, board, (bound_t){board->cost, MFT_REASON_EXHAUSTIVE, 0});
}

void mft_solve_scenario_ilp(task_t *task, board_t *board)
{
    solver_t solver = {{task, board, NULL, 0, solve_relaxation, offer_if_whole, 0},
                       mft_scenario_model(task, board->problem)};
    mft_with_glpk(task, solve, &solver);
}
