#include "budget/ilp/model.h"

#include "base/sort.h"
#include "base/tuning.h"

#include <math.h>
#include <string.h>

enum { MOST_KINDS = 3000 };

void mft_finish_row(budget_program_t *p, double least)
{
    add_entry(p, 0, 1);
    mft_lp_add_mixed_row(p->lp, (range_t){least, INFINITY}, p->entries, p->entry_count);
    p->entry_count = 0;
}

static void add_column(budget_program_t *p, double cost, double most)
{
    const uint32_t column = mft_lp_column_count(p->lp);
    mft_lp_add_column(p->lp, cost, 1, NULL, 0);
    mft_lp_set_range(p->lp, column, (range_t){0, most});
}

/* Takes off the sides that the symbol's levels need. */
static void subtract_levels(budget_program_t *p, uint32_t symbol)
{
    const levels_t *levels = &p->levels;
    for (uint32_t level = levels->first[symbol], below = 0; level < levels->first[symbol + 1];
         below = levels->sides[level++])
        add_entry(p, p->first_level + level, (double)below - levels->sides[level]);
}

static void list_wanted(budget_program_t *p)
{
    const uint32_t count = p->board->problem->scenarios.symbols.count;
    p->wanted = ALLOCATE(p->task, uint32_t, count);
    for (uint32_t s = 0; s < count; s++)
        if (is_wanted(p->board, s)) {
            p->wanted[p->wanted_count++] = s;
            p->wanted_weight += weight_of(p->board, s);
        }
    while (2 * p->unit * MAX(p->wanted_count, 1) <= (double)p->wanted_weight)
        p->unit *= 2;
}

budget_program_t mft_budget_program(task_t *task, budget_board_t *board)
{
    budget_program_t p = {task, board, mft_lp_new(task), mft_levels_of(task, board), .unit = 1};
    list_wanted(&p);
    p.first_level = FIRST_SCENARIO + p.wanted_count;
    p.first_kind = p.first_level + p.levels.count;
    p.kinds = mft_lists_new(task);
    p.values = ALLOCATE(task, double, p.first_kind + MOST_KINDS);
    p.entries = ALLOCATE(task, entry_t, p.first_kind + MOST_KINDS);
    add_column(&p, 4 * (double)p.wanted_weight / p.unit, INFINITY);
    for (uint32_t i = 0; i < p.wanted_count; i++)
        add_column(&p, -(double)weight_of(board, p.wanted[i]) / p.unit, 1);
    for (uint32_t level = 0; level < p.levels.count; level++)
        add_column(&p, 0, 1);
    for (uint32_t symbol = 0; symbol < board->problem->symbol_count; symbol++)
        subtract_levels(&p, symbol);
    mft_finish_row(&p, -budget_sides(board));
    p.lasting_rows = 1;
    return p;
}

static bool has_levels(const budget_program_t *p, uint32_t symbol)
{
    return p->levels.first[symbol] < p->levels.first[symbol + 1];
}

static void add_kind(budget_program_t *p, const uint32_t *items, uint32_t size)
{
    uint32_t sorted[MOST_ITEMS];
    mft_sort_numbers(p->task, memcpy(sorted, items, size * sizeof *items), size);
    mft_lists_add(p->task, &p->kinds, sorted, size);
}

/* Lists the kinds on a base that can take no later symbol, among which are all that can take none.
 * Without apart those are the full ones, or else the one of all symbols. False if they are too
 * many.
 */
static bool list_kinds(budget_program_t *p, uint32_t base, uint64_t end)
{
    const problem_t *problem = p->board->problem;
    const uint32_t known = p->kinds.count;
    const uint32_t least = base != NONE;
    const uint32_t full = least + room_of(problem, base);
    uint32_t kind[MOST_ITEMS] = {least ? tag_of(base) : NONE};
    bool has_grown = false;
    for (uint32_t size = least, symbol = 0; p->kinds.count <= MOST_KINDS && p->task->work < end;
         symbol++) {
        mft_work(p->task, 10);
        if (symbol == problem->symbol_count || size == full) {
            if (size == least)
                return true;
            if (has_grown && (size == full || has_apart(problem) || p->kinds.count == known))
                add_kind(p, kind, size);
            has_grown = false;
            symbol = kind[--size];
        } else if (has_levels(p, symbol) && mft_fits_tile(problem, kind, size, symbol)) {
            kind[size++] = symbol;
            has_grown = true;
        }
    }
    p->kinds.count = 0;
    return false;
}

static bool list_all_kinds(budget_program_t *p)
{
    const problem_t *problem = p->board->problem;
    const uint64_t end = p->task->work + LISTING_KINDS;
    bool fit = !p->board->budget || list_kinds(p, NONE, end);
    for (uint32_t base = first_fillable(problem); base < problem->owned.lists.count && fit; base++)
        fit = list_kinds(p, base, end);
    return fit;
}

double mft_most_of_kind(const budget_program_t *p, uint32_t kind)
{
    const uint32_t base = base_of(&p->kinds, kind);
    return (double)(base == NONE ? p->board->budget : p->board->problem->owned.copies[base]);
}

bool mft_add_kinds(budget_program_t *p)
{
    if (p->has_tried_kinds)
        return false;
    p->has_tried_kinds = true;
    p->has_kinds = list_all_kinds(p);
    if (!p->has_kinds)
        return false;
    const mark_t mark = mft_mark(p->task);
    const uint32_t symbol_count = p->board->problem->symbol_count;
    const lists_t kinds_with = mft_lists_transpose(p->task, &p->kinds, symbol_count);
    for (uint32_t kind = 0; kind < p->kinds.count; kind++) {
        add_column(p, 0, mft_most_of_kind(p, kind));
        add_entry(p, p->first_kind + kind, -1);
        if (kind + 1 == p->kinds.count || base_of(&p->kinds, kind + 1) != base_of(&p->kinds, kind))
            mft_finish_row(p, -mft_most_of_kind(p, kind));
    }
    for (uint32_t symbol = 0; symbol < symbol_count; symbol++) {
        if (!has_levels(p, symbol))
            continue;
        for (uint32_t i = 0; i < list_size(&kinds_with, symbol); i++)
            add_entry(p, p->first_kind + list_items(&kinds_with, symbol)[i], 1);
        subtract_levels(p, symbol);
        mft_finish_row(p, 0);
    }
    p->lasting_rows = mft_lp_row_count(p->lp);
    mft_release(p->task, mark);
    return true;
}

tiles_t mft_program_tiles(const budget_program_t *p, double scale, double bias)
{
    const tiles_t tiles = mft_lp_batches(p->lp, p->first_kind, &p->kinds, INFINITY, scale, bias);
    mft_work(p->task, p->kinds.count);
    return tiles;
}
