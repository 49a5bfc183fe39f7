/* For scenarios that lack few symbols each. A move then costs only the rows of one row's columns,
 * so all the parts can be searched at once, however large they are. A cell is one row in one part.
 * It takes a cell that is not covered and moves the best column of that row into the part. A cell
 * for which no move gains grows heavier. */
#include "base/pick.h"
#include "base/tuning.h"
#include "search/parts/parts.h"

typedef struct {
    uint32_t covers; /* the columns of the part that cover the row */
    uint32_t weight;
} cell_t;

typedef struct {
    task_t *task;
    lists_t columns_of; /* by row: the symbols that the scenario lacks */
    lists_t rows_of;
    parts_t parts;
    cell_t *cells; /* by part and row */
    pick_set_t uncovered;
    uint64_t *moved_at; /* by column */
    uint64_t step;
} sparse_t;

static lists_t lacking_symbols(task_t *task, const problem_t *problem, const lists_t *held)
{
    lists_t lacking = mft_lists_new(task);
    uint32_t *held_by = mft_allocate_none(task, problem->symbol_count);
    uint32_t *symbols = ALLOCATE(task, uint32_t, problem->symbol_count);
    for (uint32_t s = 0; s < held->count; s++) {
        for (size_t i = held->starts[s]; i < held->starts[s + 1]; i++)
            held_by[held->items[i]] = s;
        uint32_t count = 0;
        for (uint32_t symbol = 0; symbol < problem->symbol_count; symbol++)
            if (held_by[symbol] != s && problem->peak[symbol])
                symbols[count++] = symbol;
        mft_lists_add(task, &lacking, symbols, count);
        mft_work(task, 2ULL * problem->symbol_count);
    }
    return lacking;
}

static void add_covers(sparse_t *s, uint32_t column, int32_t change)
{
    const uint32_t first = s->parts.part_of[column] * s->columns_of.count;
    for (size_t i = s->rows_of.starts[column]; i < s->rows_of.starts[column + 1]; i++) {
        const uint32_t cell = first + s->rows_of.items[i];
        s->cells[cell].covers += (uint32_t)change;
        pick_set_put(&s->uncovered, cell, !s->cells[cell].covers);
    }
    mft_work(s->task, 4ULL * list_size(&s->rows_of, column));
}

static int64_t gain_of(const sparse_t *s, uint32_t column, uint32_t part)
{
    const cell_t *from = s->cells + (size_t)s->parts.part_of[column] * s->columns_of.count;
    const cell_t *to = s->cells + (size_t)part * s->columns_of.count;
    int64_t gain = 0;
    for (size_t i = s->rows_of.starts[column]; i < s->rows_of.starts[column + 1]; i++) {
        const uint32_t row = s->rows_of.items[i];
        gain += (int64_t)!to[row].covers * to[row].weight -
                (int64_t)(from[row].covers == 1) * from[row].weight;
    }
    s->task->work += 6 + 2ULL * list_size(&s->rows_of, column);
    return gain;
}

static void move_once(sparse_t *s)
{
    const uint32_t cell = pick_set_any(s->task, &s->uncovered);
    const uint32_t part = cell / s->columns_of.count;
    const uint32_t row = cell % s->columns_of.count;
    uint32_t best = NONE;
    int64_t best_gain = 0;
    for (size_t i = s->columns_of.starts[row]; i < s->columns_of.starts[row + 1]; i++) {
        const uint32_t column = s->columns_of.items[i];
        const int64_t gain = gain_of(s, column, part);
        if (best == NONE || gain > best_gain ||
            (gain == best_gain && s->moved_at[column] < s->moved_at[best])) {
            best = column;
            best_gain = gain;
        }
    }
    s->cells[cell].weight += best_gain <= 0;
    mft_work(s->task, 20);
    if (best_gain < 0)
        return;
    add_covers(s, best, -1);
    s->parts.part_of[best] = part;
    add_covers(s, best, 1);
    s->moved_at[best] = ++s->step;
}

/* Starts from random parts. */
static void seek_parts(sparse_t s, board_t *board, uint32_t count, uint64_t end)
{
    task_t *task = s.task;
    const uint32_t cells = count * s.columns_of.count;
    s.parts = (parts_t){count, ALLOCATE(task, uint32_t, s.rows_of.count)};
    s.moved_at = ALLOCATE(task, uint64_t, s.rows_of.count);
    s.cells = ALLOCATE(task, cell_t, cells);
    s.uncovered = pick_set_new(task, cells);
    for (uint32_t cell = 0; cell < cells; cell++) {
        s.cells[cell].weight = 1;
        pick_set_put(&s.uncovered, cell, true);
    }
    for (uint32_t column = 0; column < s.rows_of.count; column++) {
        s.parts.part_of[column] = mft_random_below(task, count);
        add_covers(&s, column, 1);
    }
    while (s.uncovered.count && task->work < end)
        move_once(&s);
    if (!s.uncovered.count)
        mft_offer_parts_or_unwind(task, board, &s.parts);
}

bool mft_sparse_search_suits(const problem_t *problem, const scenarios_t *scenarios)
{
    enum { MOST_LACKING = 32, LEAST_PART = 16 };
    const uint64_t rows = scenarios->symbols.count;
    const uint64_t lacking = rows * problem->used_count - total_items(&scenarios->symbols);
    return lacking < NONE && lacking <= rows * MIN(MOST_LACKING, problem->used_count / LEAST_PART);
}

void mft_search_sparse_parts(task_t *task, board_t *board, const scenarios_t *scenarios)
{
    const problem_t *problem = board->problem;
    sparse_t s = {task, .columns_of = lacking_symbols(task, problem, &scenarios->symbols)};
    s.rows_of = mft_lists_transpose(task, &s.columns_of, problem->symbol_count);
    const mark_t mark = mft_mark(task);
    for (uint64_t effort = SPARSE_TRY_PER_ENTRY * total_items(&s.rows_of);; effort += effort / 4) {
        const uint64_t count = mft_parts_reached(board) + 1;
        if (count > problem->used_count - problem->largest)
            return;
        seek_parts(s, board, (uint32_t)count, task->work + effort);
        mft_release(task, mark);
    }
}
