/* Chooses scenarios rather than sides. It asks the tile search to form some more scenarios, or more
 * weight in place of a few, on the whole budget. That one moves many copies at once, so the size of
 * the counts does not matter. */
#include "base/sort.h"
#include "base/tuning.h"
#include "bounds/bounds.h"
#include "budget/budget.h"
#include "budget/select.h"
#include "model/tiles.h"
#include "search/tiles/tiles.h"

#include <math.h>

typedef struct {
    task_t *task;
    budget_board_t *board;
    uint32_t count; /* of scenarios */
    tiles_t tiles;
    uint64_t weight;
    uint64_t *shortages; /* by scenario */
    uint64_t *spare;     /* the same, for tiles on trial */
    bool has_succeeded;
    levels_t levels;
    uint32_t added;     /* how many more scenarios to ask for */
    uint64_t effort;    /* for one try */
    double spare_sides; /* that a selection must leave */
} inserter_t;

/* Takes tiles that form at least as much as the present ones. */
static void try_tiles(task_t *task, void *user, const tiles_t *tiles)
{
    inserter_t *in = user;
    if (mft_new_count(tiles) > in->board->budget)
        return;
    const uint64_t weight = mft_budget_offer_or_unwind(task, in->board, tiles, in->spare);
    if (weight < in->weight)
        return;
    mft_batches_assign(task, &in->tiles, tiles);
    uint64_t *old = in->shortages;
    in->shortages = in->spare;
    in->spare = old;
    in->weight = weight;
    in->has_succeeded = true;
}

static void ignore_bound(task_t *task, void *user, uint64_t tiles)
{
    (void)task, (void)user, (void)tiles;
}

/* By symbol: how many of the scenarios that are formed have it. */
static uint32_t *count_users(const inserter_t *in)
{
    const lists_t *symbols = &in->board->problem->scenarios.symbols;
    uint32_t *users = ALLOCATE(in->task, uint32_t, in->board->problem->symbol_count);
    for (uint32_t s = 0; s < in->count; s++) {
        for (size_t i = symbols->starts[s]; !in->shortages[s] && i < symbols->starts[s + 1]; i++)
            users[symbols->items[i]]++;
        mft_work(in->task, 2ULL + list_size(symbols, s));
    }
    return users;
}

/* The scenarios from the easiest to the hardest for their weight, blurred. One that is not formed
 * is as hard as it is short, and one that is formed as its share of the copies that it uses. */
static uint32_t *order_by_ease(const inserter_t *in)
{
    const scenarios_t *scenarios = &in->board->problem->scenarios;
    double *keys = ALLOCATE(in->task, double, in->count);
    const uint32_t *users = count_users(in);
    const uint32_t blur = 64U << mft_random_below(in->task, 6);
    for (uint32_t s = 0; s < in->count; s++) {
        keys[s] = (double)in->shortages[s];
        for (size_t i = scenarios->symbols.starts[s];
             !in->shortages[s] && i < scenarios->symbols.starts[s + 1]; i++)
            keys[s] += (double)scenarios->copies[i] / users[scenarios->symbols.items[i]];
        keys[s] *=
            (1024 + mft_random_below(in->task, blur)) / ((double)weight_of(in->board, s) + NOISE);
        mft_work(in->task, 10ULL + list_size(&scenarios->symbols, s));
    }
    return mft_order_by(in->task, keys, in->count);
}

/* Those formed, less the `dropped` hardest, and then the easiest others: `added` more than make up
 * for them. */
static word_t *choose_scenarios(const inserter_t *in, uint32_t dropped, uint32_t added)
{
    const budget_board_t *board = in->board;
    word_t *chosen = ALLOCATE(in->task, word_t, words_for(in->count));
    const uint32_t *order = order_by_ease(in);
    uint64_t owed = 0;
    for (uint32_t i = in->count; i-- > 0;) {
        if (!is_wanted(board, order[i]) || in->shortages[order[i]])
            continue;
        if (dropped)
            owed += weight_of(board, order[i]);
        else
            set_bit(chosen, order[i]);
        dropped -= dropped > 0;
    }
    for (uint32_t i = 0; i < in->count && (owed || added); i++)
        if (is_wanted(board, order[i]) && in->shortages[order[i]]) {
            set_bit(chosen, order[i]);
            added -= !owed;
            owed -= MIN(owed, weight_of(board, order[i]));
        }
    return chosen;
}

static bool try_scenarios(inserter_t *in, const word_t *chosen, uint64_t effort)
{
    task_t *task = in->task;
    const uint64_t budget = in->board->budget;
    const mark_t mark = mft_mark(task);
    const problem_t problem = mft_budget_problem(task, in->board, chosen);
    in->has_succeeded = false;
    board_t *board = mft_derived_board(task, &problem, NULL, (lift_t){try_tiles, ignore_bound, in});
    mft_bound_by_counting(task, board);
    if (board->cost > budget && board->lower_bound <= budget) {
        const tiles_t sketch = mft_tiles_tidy(task, &problem, &in->tiles);
        mft_mend_tiles(mft_tile_search_new(task, board, &problem.scenarios), &sketch, budget,
                       effort);
    }
    mft_release(task, mark);
    return in->has_succeeded;
}

static void load_best(inserter_t *in)
{
    const mark_t mark = mft_mark(in->task);
    const tiles_t best = mft_budget_best(in->task, in->board);
    try_tiles(in->task, in, &best);
    mft_release(in->task, mark);
}

/* Asks for more the better it goes, or else for others. */
static void try_nearby(inserter_t *in)
{
    task_t *task = in->task;
    uint32_t dropped = 0;
    if (in->added <= 1) {
        dropped = mft_random_below(task, 2);
        dropped <<= mft_random_below(task, 3);
    }
    const uint32_t asked = dropped ? mft_random_below(task, 2) : in->added;
    const bool has_succeeded = try_scenarios(in, choose_scenarios(in, dropped, asked), in->effort);
    if (!dropped)
        in->added = has_succeeded ? MIN(2 * in->added, in->count) : (in->added + 1) / 2;
    in->effort += has_succeeded ? 0 : FIRST_MENDING / 64;
}

/* Leaves more sides spare each time that a selection cannot be formed. */
static void try_selection(inserter_t *in, uint64_t effort)
{
    const double sides = budget_sides(in->board);
    const selection_t selection =
        mft_select_scenarios(in->task, in->board, &in->levels, sides - in->spare_sides, effort);
    if (selection.weight <= in->weight)
        in->spare_sides = floor(in->spare_sides / 2);
    else if (!try_scenarios(in, selection.chosen, effort))
        in->spare_sides += 1 + floor(MIN(in->spare_sides, (sides - in->spare_sides) / 4));
    in->spare_sides = MIN(in->spare_sides, sides);
}

void mft_insert_scenarios(task_t *task, budget_board_t *board)
{
    inserter_t in = {task,
                     board,
                     board->problem->scenarios.symbols.count,
                     mft_batches_new(task),
                     .levels = mft_levels_of(task, board),
                     .added = 1,
                     .effort = FIRST_MENDING};
    in.shortages = ALLOCATE(task, uint64_t, in.count);
    in.spare = ALLOCATE(task, uint64_t, in.count);
    load_best(&in);
    const uint64_t start = task->work;
    for (uint64_t selecting = 0;;) {
        const mark_t mark = mft_mark(task);
        const uint64_t now = task->work;
        if (board->weight > in.weight)
            load_best(&in);
        if (3 * selecting > now - start) {
            try_nearby(&in);
        } else {
            try_selection(&in, 2 * FIRST_MENDING + selecting / 32);
            selecting += task->work - now;
        }
        mft_release(task, mark);
    }
}
