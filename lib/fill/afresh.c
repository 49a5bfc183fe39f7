#include "fill/afresh.h"

#include "fill/host.h"
#include "model/tiles.h"

static void lift_tiles(task_t *task, void *user, const tiles_t *tiles)
{
    const afresh_t *afresh = user;
    const problem_t *problem = afresh->outer->problem;
    if (tiles->total >= afresh->outer->cost + afresh->worth)
        return;
    const mark_t mark = mft_mark(task);
    tiles_t hosted = mft_host_tiles(task, problem, tiles);
    if (mft_new_count(&hosted) < afresh->outer->cost) {
        mft_tiles_complete(task, problem, &problem->scenarios, &hosted); /* a host may be in use */
        mft_offer_or_unwind(task, afresh->outer, &hosted);
    }
    mft_release(task, mark);
}

static void lift_bound(task_t *task, void *user, uint64_t tiles)
{
    const afresh_t *afresh = user;
    mft_bound_or_unwind(task, afresh->outer,
                        (bound_t){tiles - MIN(tiles, afresh->worth), MFT_REASON_AFRESH, tiles});
}

/* More sides can only help. They are taken if the fillable tiles with that many would do much of
 * the job. */
static uint32_t choose_sides(const problem_t *problem)
{
    double blanks[MFT_MAX_SIDES + 1] = {0};
    for (uint32_t base = first_fillable(problem); base < problem->owned.lists.count; base++)
        blanks[width_of(problem, base)] +=
            (double)problem->owned.copies[base] * room_of(problem, base);
    uint32_t sides = MFT_MAX_SIDES;
    for (double sum = blanks[sides]; sides > problem->sides && 2 * sum < (double)problem->peak_sum;)
        sum += blanks[--sides];
    return sides;
}

/* Sides that fill a tile, or that clash, stay owned. */
static bool stays_owned(const afresh_t *afresh, uint32_t base)
{
    const problem_t *outer = afresh->outer->problem;
    const uint32_t fixed = fixed_sides(outer, base);
    return fixed >= afresh->problem.sides ||
           mft_find_clash(outer, list_items(&outer->owned.lists, base), fixed, (uint32_t[2]){0});
}

/* Cutting a tile up only helps. */
static void cut_fillable(task_t *task, afresh_t *afresh, uint32_t base)
{
    const problem_t *outer = afresh->outer->problem;
    const uint32_t sides = afresh->problem.sides;
    const uint32_t *symbols = list_items(&outer->owned.lists, base);
    const uint32_t fixed = fixed_sides(outer, base);
    const uint64_t copies = outer->owned.copies[base];
    const bool stays = stays_owned(afresh, base);
    if (stays)
        mft_batches_add(task, &afresh->problem.owned, symbols, fixed, copies);
    for (uint32_t side = stays ? fixed : 0; side < width_of(outer, base); side += sides)
        afresh->worth = MIN(afresh->worth + copies, MFT_MAX_TILES);
    mft_work(task, 20);
}

/* The fillable tiles can all show their side of this number at once, counted round. If each has one
 * side painted, any tiles that form this scenario can be hosted. */
static void add_shown_sides(task_t *task, const afresh_t *afresh, scenarios_t *scenarios,
                            uint32_t side)
{
    const problem_t *outer = afresh->outer->problem;
    const mark_t mark = mft_mark(task);
    uint32_t *copies = ALLOCATE(task, uint32_t, outer->symbol_count);
    for (uint32_t base = first_fillable(outer); base < outer->owned.lists.count;
         base++, mft_work(task, 20))
        if (fixed_sides(outer, base) && !stays_owned(afresh, base)) {
            uint32_t *sum =
                &copies[list_items(&outer->owned.lists, base)[side % fixed_sides(outer, base)]];
            *sum = (uint32_t)MIN(*sum + outer->owned.copies[base], MFT_MAX_COPIES);
        }
    const uint32_t known = scenarios->symbols.count;
    for (uint32_t symbol = 0; symbol < outer->symbol_count; symbol++, mft_work(task, 4))
        if (copies[symbol] && outer->peak[symbol])
            mft_scenarios_extend(task, scenarios, scenarios->symbols.count == known, symbol,
                                 copies[symbol]);
    mft_release(task, mark);
}

static scenarios_t list_scenarios(task_t *task, const afresh_t *afresh)
{
    const problem_t *outer = afresh->outer->problem;
    scenarios_t scenarios =
        mft_scenarios_rename(task, &outer->scenarios, NULL, outer->symbol_count, true);
    uint32_t most = 0;
    for (uint32_t base = first_fillable(outer); base < outer->owned.lists.count; base++)
        most = MAX(most, fixed_sides(outer, base));
    for (uint32_t side = 0; side < most; side++)
        add_shown_sides(task, afresh, &scenarios, side);
    return scenarios;
}

afresh_t *mft_afresh_of(task_t *task, board_t *outer)
{
    const problem_t *problem = outer->problem;
    const problem_t fixed = mft_without_fillable(problem);
    afresh_t *afresh = ALLOCATE(task, afresh_t, 1);
    *afresh = (afresh_t){outer, .problem = fixed};
    afresh->problem.sides = choose_sides(problem);
    afresh->problem = mft_problem_from(task, list_scenarios(task, afresh), problem->symbol_count,
                                       &afresh->problem);
    mft_batches_append(task, &afresh->problem.owned, &fixed.owned);
    for (uint32_t base = first_fillable(problem); base < problem->owned.lists.count; base++)
        cut_fillable(task, afresh, base);
    mft_problem_sum_up(&afresh->problem);
    afresh->board =
        mft_derived_board(task, &afresh->problem, NULL, (lift_t){lift_tiles, lift_bound, afresh});
    return afresh;
}

static bool is_spent(const void *subject)
{
    const afresh_t *afresh = subject;
    return afresh->board->closed || afresh->outer->closed;
}

goal_t mft_afresh_goal(const afresh_t *afresh)
{
    return (goal_t){is_spent, afresh};
}
