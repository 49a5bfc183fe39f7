/* Theorem 5. Sets of scenarios are bit masks. A column y counts the symbols whose scenarios are
 * split into given blocks, each served by one side. A column x counts the tiles whose sides serve
 * two disjoint blocks. Row `block - 1` says that these agree, and one row for each pattern of
 * scenarios that occurs says that all its symbols are counted. */
#include "base/bits.h"
#include "ilp/ilp.h"
#include "ilp/lp.h"
#include "ilp/safe.h"

#include <stdio.h>

enum { MOST_SCENARIOS = 10, MOST_COLUMNS = 50000 };

typedef struct {
    task_t *task;
    board_t *board;
    uint32_t block_count; /* the masks that are not empty */
    lists_t members;      /* by mask: the symbols in exactly those scenarios */
    uint32_t *patterns;   /* by row past the blocks: its mask */
    uint32_t first_tile;  /* the first x column */
    program_t program;
} model_t;

static void add_column(model_t *model, column_t column, const uint32_t *rows, uint32_t count)
{
    if (model->program.rows_of.count == MOST_COLUMNS)
        mft_unwind(model->task, MFT_ERROR_TOO_MANY_SCENARIOS);
    mft_program_add_column(model->task, &model->program, column, rows, count);
}

/* Goes through the partitions of a mask like an odometer. Each block holds the lowest scenario that
 * the ones before it leave, and some subset of the others. */
static void add_partitions(model_t *model, uint32_t mask, uint32_t pattern_row)
{
    uint32_t left[MOST_SCENARIOS + 1] = {mask};
    uint32_t rows[MOST_SCENARIOS + 1] = {mask - 1};
    for (uint32_t depth = 0, number = 0;;) {
        while ((left[depth + 1] = left[depth] & ~(rows[depth] + 1))) {
            depth++;
            rows[depth] = left[depth] - 1;
        }
        column_t column = {0, 1, ""};
        snprintf(column.name, sizeof column.name, "y_%u_%u", mask, number++);
        rows[depth + 1] = pattern_row;
        add_column(model, column, rows, depth + 2);
        while (count_bits(rows[depth] + 1) == 1)
            if (!depth--)
                return;
        const uint32_t lowest = left[depth] & (0 - left[depth]);
        rows[depth] = (lowest | (((rows[depth] + 1 - lowest) - 1) & left[depth])) - 1;
    }
}

/* Each unordered pair of blocks once; a second block of 0 is a blank side. */
static void add_tiles(model_t *model, const bool *occurs)
{
    for (uint32_t first = 1; first <= model->block_count; first++)
        for (uint32_t second = 0; second < first && occurs[first]; second++)
            if (!(first & second) && (!second || occurs[second])) {
                column_t column = {1, -1, ""};
                snprintf(column.name, sizeof column.name, "x_%u_%u", first, second);
                add_column(model, column, (uint32_t[]){first - 1, second - 1}, second ? 2 : 1);
            }
}

static lists_t group_by_pattern(task_t *task, const problem_t *problem, uint32_t *block_count)
{
    const scenarios_t reduced =
        mft_scenarios_reduce(task, &problem->scenarios, problem->symbol_count);
    if (reduced.symbols.count > MOST_SCENARIOS)
        mft_unwind(task, MFT_ERROR_TOO_MANY_SCENARIOS);
    uint32_t *mask = ALLOCATE(task, uint32_t, problem->symbol_count);
    for (uint32_t s = 0; s < reduced.symbols.count; s++)
        for (size_t i = reduced.symbols.starts[s]; i < reduced.symbols.starts[s + 1]; i++)
            mask[reduced.symbols.items[i]] |= 1U << s;
    *block_count = (1U << reduced.symbols.count) - 1;
    return mft_lists_by_label(task, mask, problem->symbol_count, *block_count + 1);
}

static model_t describe(task_t *task, const problem_t *problem)
{
    assert(is_plain(problem));
    model_t model = {.task = task};
    model.members = group_by_pattern(task, problem, &model.block_count);
    model.patterns = ALLOCATE(task, uint32_t, model.block_count);
    model.program = mft_program_new(
        task,
        "Minimum Feasible Tileset by scenario patterns: x_I_J counts the tiles whose sides "
        "serve the scenarios in the bit masks I and J",
        true);
    for (uint32_t block = 1; block <= model.block_count; block++)
        mft_program_add_row(task, &model.program, 0);
    bool *occurs = ALLOCATE(task, bool, model.block_count + 1);
    for (uint32_t mask = 1; mask <= model.block_count; mask++) {
        if (!list_size(&model.members, mask))
            continue;
        const uint32_t row = model.program.row_count;
        model.patterns[row - model.block_count] = mask;
        mft_program_add_row(task, &model.program, list_size(&model.members, mask));
        add_partitions(&model, mask, row);
        for (uint32_t block = mask; block; block = (block - 1) & mask)
            occurs[block] = true;
    }
    model.first_tile = model.program.rows_of.count;
    add_tiles(&model, occurs);
    return model;
}

program_t mft_scenario_program(task_t *task, const problem_t *problem)
{
    return describe(task, problem).program;
}

/* By block: the symbols that want a side for it. */
static lists_t assign_blocks(const model_t *model, const double *values)
{
    task_t *task = model->task;
    const lists_t *rows_of = &model->program.rows_of;
    const uint32_t symbol_count = model->board->problem->symbol_count;
    uint32_t *column_of = mft_allocate_none(task, symbol_count);
    uint32_t *taken = ALLOCATE(task, uint32_t, model->block_count + 1);
    for (uint32_t column = 0; column < model->first_tile; column++) {
        const uint32_t row = list_items(rows_of, column)[list_size(rows_of, column) - 1];
        const uint32_t mask = model->patterns[row - model->block_count];
        for (long copy = lround(values[column]); copy > 0; copy--) {
            if (taken[mask] == list_size(&model->members, mask))
                mft_unwind(task, MFT_ERROR_GLPK);
            column_of[list_items(&model->members, mask)[taken[mask]++]] = column;
        }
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
    const model_t *model = user;
    task_t *task = model->task;
    const lists_t *rows_of = &model->program.rows_of;
    const mark_t mark = mft_mark(task);
    const lists_t waiting = assign_blocks(model, values);
    uint32_t *served = ALLOCATE(task, uint32_t, model->block_count);
    tiles_t tiles = mft_batches_new(task);
    for (uint32_t column = model->first_tile; column < rows_of->count; column++)
        for (long copy = lround(values[column]); copy > 0; copy--) {
            uint32_t sides[2];
            for (uint32_t side = 0; side < list_size(rows_of, column); side++) {
                const uint32_t block = list_items(rows_of, column)[side];
                if (served[block] == list_size(&waiting, block))
                    mft_unwind(task, MFT_ERROR_GLPK);
                sides[side] = list_items(&waiting, block)[served[block]++];
            }
            mft_batches_add(task, &tiles, sides, list_size(rows_of, column), 1);
            mft_work(task, 20);
        }
    mft_board_offer(task, model->board, &tiles);
    mft_release(task, mark);
}

/* Weak duality, where no column of an optimal solution exceeds the number of symbols. */
static uint64_t dual_bound(const model_t *model, const lp_t *lp)
{
    const program_t *program = &model->program;
    const double most = model->board->problem->used_count;
    safe_sum_t sum = {0, 0};
    for (uint32_t row = 0; row < program->row_count; row++) {
        const double term = mft_lp_dual(lp, row) * (double)program->right_sides[row];
        safe_add(&sum, term, term, 1);
    }
    for (uint32_t c = 0; c < program->rows_of.count; c++) {
        double reduced = program->columns[c].cost;
        double size = 1;
        for (uint32_t i = 0; i < list_size(&program->rows_of, c); i++) {
            const double dual = mft_lp_dual(lp, list_items(&program->rows_of, c)[i]);
            reduced -= program->columns[c].coefficient * dual;
            size += fabs(dual);
        }
        safe_add(&sum, MIN(reduced, 0) * most, size * most, MOST_SCENARIOS + 2);
    }
    return safe_ceiling(sum);
}

static void solve_model(task_t *task, void *argument)
{
    model_t *model = argument;
    const program_t *program = &model->program;
    lp_t *lp = mft_lp_new(task);
    for (uint32_t row = 0; row < program->row_count; row++) {
        const double side = (double)program->right_sides[row];
        mft_lp_add_row(lp, side, side, NULL, 0);
    }
    for (uint32_t c = 0; c < program->rows_of.count; c++)
        mft_lp_add_column(lp, program->columns[c].cost, program->columns[c].coefficient,
                          list_items(&program->rows_of, c), list_size(&program->rows_of, c));
    mft_lp_solve(lp);
    board_t *board = model->board;
    mft_board_prove(task, board, (bound_t){dual_bound(model, lp), MFT_REASON_PACKING_LP, 0});
    /* With coefficients of 1 and these right-hand sides, GLPK's tolerances stay far below a unit.
     */
    if (mft_lp_solve_integers(lp, offer_solution, model) && board->problem->used_count <= 1000000)
        mft_board_prove(task, board, (bound_t){board->tile_count, MFT_REASON_EXHAUSTIVE, 0});
}

void mft_solve_scenario_ilp(task_t *task, board_t *board)
{
    model_t model = describe(task, board->problem);
    model.board = board;
    mft_with_glpk(task, solve_model, &model);
}
