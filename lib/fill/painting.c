#include "fill/painting.h"

#include "base/run.h"
#include "budget/levels.h"

/* The tiles with another base in place of one. */
static tiles_t change_base(task_t *task, const problem_t *problem, const tiles_t *tiles,
                           uint32_t from, uint32_t to)
{
    const lists_t *kinds = &tiles->lists;
    tiles_t changed = mft_batches_new(task);
    for (uint32_t kind = 0; kind < kinds->count; kind++)
        mft_add_painted(task, problem, &changed,
                        base_of(kinds, kind) == from ? to : base_of(kinds, kind),
                        list_items(kinds, kind), painted_by(kinds, kind), tiles->copies[kind]);
    return changed;
}

static void lift_tiles(task_t *task, void *user, const tiles_t *tiles)
{
    painting_t *painting = user;
    const mark_t mark = mft_mark(task);
    const tiles_t outer =
        change_base(task, painting->problem, tiles, painting->problem->owned.lists.count, NONE);
    mft_lock(task);
    if (mft_painted_count(&outer) < mft_painted_count(&painting->best))
        mft_copy_tiles_locked(task, &task->run->store, &painting->best, &outer);
    mft_unlock(task);
    mft_release(task, mark);
}

static void lift_bound(task_t *task, void *user, uint64_t sides)
{
    painting_t *painting = user;
    mft_lock(task);
    painting->bound = MAX(painting->bound, painting->takes_bounds ? sides : 0);
    mft_unlock(task);
}

/* Any tiles that form as much weight reach each level that more weight needs than they lose. */
static uint64_t sides_for_weight(task_t *task, const budget_board_t *board, uint64_t lost)
{
    const lists_t *symbols = &board->problem->scenarios.symbols;
    const mark_t mark = mft_mark(task);
    const levels_t levels = mft_levels_of(task, board);
    uint64_t *stakes = ALLOCATE(task, uint64_t, levels.count);
    for (uint32_t s = 0; s < symbols->count; s++, mft_work(task, 4))
        for (size_t i = symbols->starts[s]; is_wanted(board, s) && i < symbols->starts[s + 1];
             i++, task->work += 2)
            stakes[levels.level_of[i]] += weight_of(board, s);
    uint64_t sides = 0;
    for (uint32_t symbol = 0; symbol < board->problem->symbol_count; symbol++, mft_work(task, 4)) {
        uint32_t level = levels.first[symbol + 1];
        uint64_t stake = 0;
        while (level > levels.first[symbol] && stake <= lost)
            stake += stakes[--level];
        sides += stake > lost ? levels.sides[level] : 0;
    }
    mft_release(task, mark);
    return sides;
}

static problem_t problem_of_formed(task_t *task, painting_t *painting)
{
    const budget_board_t *board = painting->budget;
    const uint32_t count = board->problem->scenarios.symbols.count;
    word_t *chosen = ALLOCATE(task, word_t, words_for(count));
    uint64_t lost = 0;
    for (uint32_t s = 0; s < count; s++, mft_work(task, 4))
        if (is_wanted(board, s) && has_bit(board->formed, s))
            set_bit(chosen, s);
        else if (is_wanted(board, s))
            lost += weight_of(board, s);
    if (lost)
        painting->bound = sides_for_weight(task, board, lost);
    painting->takes_bounds = !lost;
    return mft_budget_problem(task, board, chosen);
}

board_t *mft_painting_board(task_t *task, painting_t *painting)
{
    problem_t *problem = ALLOCATE(task, problem_t, 1);
    painting->takes_bounds = true;
    *problem = painting->budget ? problem_of_formed(task, painting) : *painting->problem;
    const tiles_t *owned = &painting->problem->owned;
    problem->owned = mft_batches_new(task);
    mft_batches_append(task, &problem->owned, owned);
    problem->owned.total = 0;
    for (uint32_t kind = 0; kind < owned->lists.count; kind++) /* leaves room for the new ones */
        problem->owned.total += problem->owned.copies[kind] = MIN(
            owned->copies[kind], kind < first_fillable(problem) ? problem->largest : UINT64_MAX);
    mft_batches_add(task, &problem->owned, mft_allocate_none(task, problem->sides), problem->sides,
                    mft_new_count(&painting->best));
    problem->fillable_count++;
    problem->counts_sides = true;
    tiles_t start = change_base(task, problem, &painting->best, NONE, owned->lists.count);
    return mft_derived_board(task, problem, &start, (lift_t){lift_tiles, lift_bound, painting});
}
