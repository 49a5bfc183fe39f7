#include "budget/fewest.h"

#include "base/run.h"
#include "budget/budget.h"

static void lift_tiles(task_t *task, void *user, const tiles_t *tiles)
{
    budget_board_t *outer = ((fewest_t *)user)->outer;
    const uint64_t count = mft_new_count(tiles);
    if (!is_near_budget(outer, count))
        return;
    const mark_t mark = mft_mark(task);
    const tiles_t within = count > outer->budget ? mft_trim_to_budget(task, outer, tiles) : *tiles;
    mft_budget_offer_or_unwind(task, outer, &within, NULL);
    mft_release(task, mark);
}

static void lift_bound(task_t *task, void *user, uint64_t tiles)
{
    const fewest_t *fewest = user;
    mft_lock(task);
    fewest->outer->fewest = MAX(fewest->outer->fewest, tiles);
    mft_unlock(task);
    if (tiles > fewest->outer->budget)
        mft_budget_bound_or_unwind(task, fewest->outer, fewest->wanted - fewest->lightest,
                                   MFT_REASON_FEWEST);
}

fewest_t *mft_fewest_of(task_t *task, budget_board_t *outer)
{
    fewest_t *fewest = ALLOCATE(task, fewest_t, 1);
    *fewest = (fewest_t){outer, .lightest = UINT64_MAX};
    const uint32_t count = outer->problem->scenarios.symbols.count;
    word_t *chosen = ALLOCATE(task, word_t, words_for(count));
    bool is_whole = true;
    for (uint32_t s = 0; s < count; s++) {
        is_whole &= is_wanted(outer, s);
        mft_work(task, 3);
        if (!is_wanted(outer, s))
            continue;
        set_bit(chosen, s);
        fewest->wanted += weight_of(outer, s);
        fewest->lightest = MIN(fewest->lightest, weight_of(outer, s));
    }
    fewest->problem = is_whole ? *outer->problem : mft_budget_problem(task, outer, chosen);
    fewest->board =
        mft_derived_board(task, &fewest->problem, NULL, (lift_t){lift_tiles, lift_bound, fewest});
    return fewest;
}
