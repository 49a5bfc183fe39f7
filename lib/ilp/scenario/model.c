#include "ilp/scenario/model.h"
#include "base/bits.h"

#include <stdio.h>

enum { MOST_COLUMNS = 50000 };

static void add_column(scenario_model_t *model, column_t column, const uint32_t *rows,
                       uint32_t count)
{
    if (model->program.rows_of.count == MOST_COLUMNS)
        mft_unwind(model->task, MFT_ERROR_TOO_MANY_SCENARIOS);
    mft_program_add_column(model->task, &model->program, column, rows, count);
}

/* Goes through the partitions of a mask like an odometer. Each block holds the lowest scenario that
 * the ones before it leave, and some subset of the others. */
static void add_partitions(scenario_model_t *model, uint32_t mask, uint32_t pattern_row)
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

/* Each unordered pair of blocks once; a second block of 0 is a blank side. Stars are as good as any
 * trees (Theorem 1), so one side of a tile may be taken to serve all the scenarios of its symbol.
 */
static void add_tiles(scenario_model_t *model, const bool *occurs)
{
    for (uint32_t first = 1; first <= model->block_count; first++)
        for (uint32_t second = 0; second < first && occurs[first]; second++)
            if (!(first & second) &&
                (!second || (occurs[second] && (list_size(&model->members, first) ||
                                                list_size(&model->members, second))))) {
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

scenario_model_t mft_scenario_model(task_t *task, const problem_t *problem)
{
    assert(is_plain(problem));
    scenario_model_t model = {.task = task};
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
    return mft_scenario_model(task, problem).program;
}
