/* First tiles for a budget. Both ways go by how much weight needs each copy of a symbol. */
#include "base/run.h"
#include "base/sort.h"
#include "base/union.h"
#include "budget/budget.h"
#include "budget/levels.h"
#include "model/tiles.h"

/* By level: the weight that needs so many copies or more, among the scenarios not `dropped`. */
static double *weigh_levels(task_t *task, const budget_board_t *board, const levels_t *levels,
                            const word_t *dropped)
{
    const lists_t *symbols = &board->problem->scenarios.symbols;
    double *needs = ALLOCATE(task, double, levels->count);
    for (uint32_t s = 0; s < symbols->count; s++) {
        mft_work(task, 4);
        if (!is_wanted(board, s) || (dropped && has_bit(dropped, s)))
            continue;
        for (size_t i = symbols->starts[s]; i < symbols->starts[s + 1]; i++)
            needs[levels->level_of[i]] += (double)weight_of(board, s);
        mft_work(task, 2ULL * list_size(symbols, s));
    }
    for (uint32_t symbol = 0; symbol < board->problem->symbol_count; symbol++)
        for (uint32_t level = levels->first[symbol + 1]; level > levels->first[symbol] + 1; level--)
            needs[level - 2] += needs[level - 1];
    return needs;
}

/* By level: its symbol, and the sides that it takes beyond the level below. */
typedef struct {
    levels_t levels;
    uint32_t *symbols;
    uint32_t *steps;
} ladder_t;

static ladder_t ladder_of(task_t *task, const budget_board_t *board)
{
    const levels_t levels = mft_levels_of(task, board);
    const ladder_t ladder = {levels, ALLOCATE(task, uint32_t, levels.count),
                             ALLOCATE(task, uint32_t, levels.count)};
    for (uint32_t symbol = 0; symbol < board->problem->symbol_count; symbol++)
        for (uint32_t level = levels.first[symbol]; level < levels.first[symbol + 1]; level++) {
            ladder.symbols[level] = symbol;
            ladder.steps[level] =
                levels.sides[level] - (level > levels.first[symbol] ? levels.sides[level - 1] : 0);
        }
    return ladder;
}

/* Drops the scenarios on the least needed levels, up to an eighth of the sides in use. False once
 * the rest have room. */
static bool drop_scenarios(task_t *task, const budget_board_t *board, const ladder_t *ladder,
                           word_t *dropped)
{
    const levels_t *levels = &ladder->levels;
    const lists_t *symbols = &board->problem->scenarios.symbols;
    const mark_t mark = mft_mark(task);
    double *needs = weigh_levels(task, board, levels, dropped);
    double used = 0;
    for (uint32_t level = 0; level < levels->count; level++)
        used += needs[level] > 0 ? ladder->steps[level] : 0;
    double excess = MIN(used - budget_sides(board), used / 8);
    const bool drops = excess > 0;
    const uint32_t *order = mft_order_by(task, needs, levels->count);
    for (uint32_t i = 0; i < levels->count && excess > 0; i++)
        if (needs[order[i]] > 0 && ladder->steps[order[i]]) {
            excess -= ladder->steps[order[i]];
            needs[order[i]] = 0;
        }
    for (uint32_t level = 1; level < levels->count; level++)
        if (ladder->symbols[level] == ladder->symbols[level - 1] && needs[level - 1] == 0)
            needs[level] = 0;
    for (uint32_t s = 0; s < symbols->count && drops; s++) {
        for (size_t i = symbols->starts[s];
             is_wanted(board, s) && !has_bit(dropped, s) && i < symbols->starts[s + 1];
             i++, task->work += 2)
            if (needs[levels->level_of[i]] == 0)
                set_bit(dropped, s);
        mft_work(task, 4);
    }
    mft_release(task, mark);
    return drops;
}

/* Runs of sides with one symbol, the most needed first, until they fill the tiles. */
static batches_t choose_runs(task_t *task, const budget_board_t *board, const ladder_t *ladder,
                             const double *needs)
{
    uint32_t *order = new_singletons(task, ladder->levels.count);
    mft_sort_falling(task, order, ladder->levels.count, needs);
    batches_t runs = mft_batches_new(task);
    for (uint32_t i = 0; i < ladder->levels.count && (double)runs.total < budget_sides(board);
         i++) {
        if (ladder->steps[order[i]])
            mft_batches_add(task, &runs, &ladder->symbols[order[i]], 1, ladder->steps[order[i]]);
        mft_work(task, 20);
    }
    return runs;
}

/* Lays the runs along the first side of all tiles, then along the second from the other end, and so
 * on. A symbol that does not fit its tile is left out. */
static tiles_t deal_runs(task_t *task, const budget_board_t *board, batches_t runs)
{
    const problem_t *problem = board->problem;
    tiles_t tiles = mft_batches_new(task);
    mft_batches_add(task, &tiles, NULL, 0, MIN(board->budget, runs.total));
    mft_add_unpainted(task, problem, &tiles);
    uint32_t run = 0;
    for (uint32_t side = 0;
         side < MAX(problem->sides, board->stock.widest) && run < runs.lists.count; side++) {
        tiles_t next = mft_batches_new(task);
        for (uint32_t kind = tiles.lists.count; kind-- > 0;) {
            uint32_t sides[MOST_ITEMS + 1];
            const uint32_t size = list_size(&tiles.lists, kind);
            for (uint32_t i = 0; i < size; i++)
                sides[i] = list_items(&tiles.lists, kind)[i];
            const uint32_t base = size && is_tag(*sides) ? *sides - FIRST_TAG : NONE;
            for (uint64_t left = tiles.copies[kind], copies = 0; left; left -= copies) {
                const bool has_run = run < runs.lists.count && side < room_of(problem, base);
                copies = has_run ? MIN(left, runs.copies[run]) : left;
                sides[size] = has_run ? runs.lists.items[run] : NONE;
                mft_batches_add(
                    task, &next, sides,
                    size + (has_run && mft_fits_tile(problem, sides, size, sides[size])), copies);
                if (has_run && !(runs.copies[run] -= copies))
                    run++;
                mft_work(task, 30ULL + size);
            }
        }
        tiles = next;
    }
    return tiles;
}

/* Makes the scenarios that are left at last decide, and all only break ties. */
static void weigh_by_the_rest(task_t *task, const budget_board_t *board, const ladder_t *ladder,
                              double *needs)
{
    word_t *dropped = ALLOCATE(task, word_t, words_for(board->problem->scenarios.symbols.count));
    if (!drop_scenarios(task, board, ladder, dropped))
        return;
    while (drop_scenarios(task, board, ladder, dropped))
        continue;
    const double *left = weigh_levels(task, board, &ladder->levels, dropped);
    for (uint32_t level = 0; level < ladder->levels.count; level++)
        needs[level] = left[level] + needs[level] / (2 * (double)board->total);
}

tiles_t mft_deal_tiles(task_t *task, const budget_board_t *board, bool drops)
{
    tiles_t tiles = mft_batches_new(task);
    const mark_t mark = mft_mark(task);
    const ladder_t ladder = ladder_of(task, board);
    double *needs = weigh_levels(task, board, &ladder.levels, NULL);
    if (drops)
        weigh_by_the_rest(task, board, &ladder, needs);
    const tiles_t dealt = deal_runs(task, board, choose_runs(task, board, &ladder, needs));
    mft_batches_assign(task, &tiles, &dealt);
    mft_release(task, mark);
    return tiles;
}

tiles_t mft_trim_to_budget(task_t *task, const budget_board_t *board, const tiles_t *tiles)
{
    const lists_t *kinds = &tiles->lists;
    tiles_t trimmed = mft_batches_new(task);
    const mark_t mark = mft_mark(task);
    const levels_t levels = mft_levels_of(task, board);
    const double *needs = weigh_levels(task, board, &levels, NULL);
    double *sides = ALLOCATE(task, double, board->problem->symbol_count);
    double *worths = ALLOCATE(task, double, kinds->count);
    for (uint32_t kind = 0; kind < kinds->count; kind++)
        for (uint32_t i = 0; i < painted_by(kinds, kind); i++)
            sides[list_items(kinds, kind)[i]] += (double)tiles->copies[kind];
    for (uint32_t kind = 0; kind < kinds->count; kind++)
        for (uint32_t i = 0; i < painted_by(kinds, kind); i++) {
            const uint32_t symbol = list_items(kinds, kind)[i];
            if (levels.first[symbol] < levels.first[symbol + 1])
                worths[kind] += needs[levels.first[symbol]] / (sides[symbol] * sides[symbol]);
        }
    uint32_t *order = new_singletons(task, kinds->count);
    mft_sort_falling(task, order, kinds->count, worths);
    uint64_t left = board->budget;
    for (uint32_t i = 0; i < kinds->count; i++) {
        const bool is_new = base_of(kinds, order[i]) == NONE;
        const uint64_t copies = MIN(tiles->copies[order[i]], is_new ? left : UINT64_MAX);
        if (copies)
            mft_batches_add(task, &trimmed, list_items(kinds, order[i]), list_size(kinds, order[i]),
                            copies);
        left -= is_new ? copies : 0;
    }
    mft_release(task, mark);
    return trimmed;
}

static void start_from(task_t *store, budget_board_t *board, const tiles_t *start)
{
    const tiles_t tiles = mft_tiles_tidy(store, board->problem, start);
    if (!mft_tiles_obey_rules(board->problem, &tiles))
        mft_unwind(store, MFT_ERROR_WARM_START);
    mft_budget_start_from(
        store, board,
        mft_new_count(&tiles) > board->budget ? mft_trim_to_budget(store, board, &tiles) : tiles);
}

static void start_warm(task_t *store, budget_board_t *board, const warm_start_t *start)
{
    const problem_t *problem = board->problem;
    const tiles_t tidy = mft_tiles_tidy(store, problem, &start->tiles);
    if (problem->fillable_count)
        start_from(store, board, &start->hosted);
    if (!problem->fillable_count || mft_tiles_obey_rules(problem, &tidy))
        start_from(store, board, &tidy);
}

void mft_start_budget(run_t *run, budget_board_t *board, const problem_t *problem,
                      const uint64_t *weights, uint64_t budget, const warm_start_t *start)
{
    task_t *store = &run->store;
    const uint32_t count = problem->scenarios.symbols.count;
    *board =
        (budget_board_t){problem, weights, budget, mft_stock_of(problem), .reason = MFT_REASON_FIT};
    for (uint32_t s = 0; s < count; s++)
        board->total += weight_of(board, s);
    board->fitting = ALLOCATE(store, word_t, words_for(count));
    fill_bits(board->fitting, count);
    if (start)
        start_warm(store, board, start);
    if (!start || ((start->tiles.total < budget || problem->fillable_count) &&
                   board->weight < board->total)) {
        const tiles_t dealt = mft_deal_tiles(store, board, false);
        start_from(store, board, &dealt);
    }
    board->upper_bound = board->total;
    run->has_budget = true;
    run->total_weight = board->total;
    run->cost = board->total - board->weight;
}
