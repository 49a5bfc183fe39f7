/* Theorem 9 in full: a column for each pair of symbols, and a row for each set of symbols within a
 * scenario. Any other set needs no more than its share of one scenario does. */
#include "base/bits.h"
#include "base/sort.h"
#include "ilp/multiset/multiset.h"
#include "model/tiles.h"

#include <stdio.h>

enum { MOST_ENTRIES = 20000000, WIDEST_SCENARIO = 20, MOST_SUBSETS = 1 << 24 };

typedef struct {
    task_t *task;
    const problem_t *problem;
    catalog_t sets;
    uint64_t *demands;
} hall_rows_t;

static void add_subsets(hall_rows_t *rows, const scenarios_t *scenarios, uint32_t s,
                        uint32_t *copies)
{
    const uint32_t size = list_size(&scenarios->symbols, s);
    uint32_t symbols[WIDEST_SCENARIO];
    for (uint32_t i = 0; i < size; i++) {
        symbols[i] = list_items(&scenarios->symbols, s)[i];
        copies[symbols[i]] = scenario_copies(scenarios, s)[i];
    }
    mft_sort_numbers(rows->task, symbols, size);
    for (uint32_t mask = 1; mask < 1U << size; mask++) {
        uint32_t subset[WIDEST_SCENARIO];
        uint32_t count = 0;
        uint64_t demand = 0;
        for (word_t rest = mask; rest; rest &= rest - 1) {
            subset[count] = symbols[lowest_bit(rest)];
            demand += copies[subset[count++]];
        }
        if (mft_catalog_add(rows->task, &rows->sets, subset, count)) {
            RESERVE(rows->task, rows->demands, rows->sets.lists.count);
            rows->demands[rows->sets.lists.count - 1] = 0;
        }
        uint64_t *most = &rows->demands[mft_catalog_find(&rows->sets, subset, count)];
        *most = MAX(*most, demand);
        if (total_items(&rows->sets.lists) * (uint64_t)rows->problem->used_count > MOST_ENTRIES)
            mft_unwind(rows->task, MFT_ERROR_MODEL_TOO_LARGE);
    }
}

static hall_rows_t list_rows(task_t *task, const problem_t *problem)
{
    const scenarios_t reduced =
        mft_scenarios_reduce(task, &problem->scenarios, problem->symbol_count);
    uint64_t subsets = 0;
    for (uint32_t s = 0; s < reduced.symbols.count; s++) {
        const uint32_t size = list_size(&reduced.symbols, s);
        if (size > WIDEST_SCENARIO || (subsets += 1U << size) > MOST_SUBSETS)
            mft_unwind(task, MFT_ERROR_MODEL_TOO_LARGE);
    }
    hall_rows_t rows = {task, problem, mft_catalog_new(task), NULL};
    rows.demands = ALLOCATE(task, uint64_t, 0);
    uint32_t *copies = ALLOCATE(task, uint32_t, problem->symbol_count);
    for (uint32_t s = 0; s < reduced.symbols.count; s++)
        add_subsets(&rows, &reduced, s, copies);
    return rows;
}

/* A tile is in the rows of either of its symbols. */
static void add_kind(task_t *task, program_t *program, const lists_t *rows_with, uint32_t first,
                     uint32_t second, uint32_t *merged)
{
    uint32_t count = 0;
    size_t left = rows_with->starts[first];
    size_t right = rows_with->starts[second];
    while (left < rows_with->starts[first + 1] || right < rows_with->starts[second + 1]) {
        const uint32_t from_left =
            left < rows_with->starts[first + 1] ? rows_with->items[left] : NONE;
        const uint32_t from_right =
            right < rows_with->starts[second + 1] ? rows_with->items[right] : NONE;
        merged[count++] = MIN(from_left, from_right);
        left += from_left <= from_right;
        right += from_right <= from_left;
    }
    column_t column = {1, 1, ""};
    snprintf(column.name, sizeof column.name, "x_%u_%u", first, second);
    mft_program_add_column(task, program, column, merged, count);
}

program_t mft_hall_program(task_t *task, const problem_t *problem)
{
    assert(problem->sides == 2 && problem->used_count <= HALL_MAX_SYMBOLS);
    const hall_rows_t rows = list_rows(task, problem);
    const lists_t *sets = &rows.sets.lists;
    program_t program = mft_program_new(
        task,
        "Minimum Feasible Tileset by Hall's condition: x_A_B counts the tiles with symbols A "
        "and B, numbered from 0 in order of first mention",
        false);
    uint64_t *mark = ALLOCATE(task, uint64_t, problem->symbol_count);
    for (uint32_t row = 0; row < sets->count; row++) {
        for (size_t i = sets->starts[row]; i < sets->starts[row + 1]; i++)
            mark[sets->items[i]] = row + 1;
        const uint64_t owned = mft_tiles_touching(task, &problem->owned, mark, row + 1);
        mft_program_add_row(task, &program, rows.demands[row] - MIN(rows.demands[row], owned));
    }
    const lists_t rows_with = mft_lists_transpose(task, sets, problem->symbol_count);
    uint32_t *merged = ALLOCATE(task, uint32_t, sets->count);
    for (uint32_t first = 0; first < problem->symbol_count; first++)
        for (uint32_t second = first; second < problem->symbol_count && problem->peak[first];
             second++)
            if (first == second ||
                (problem->peak[second] && !mft_are_apart(problem, first, second)))
                add_kind(task, &program, &rows_with, first, second, merged);
    return program;
}
