/* A symbol on just one tile is lone. Every other takes two sides or more, so T tiles of K sides
 * need
 *
 *     K T >= 2 n - lone symbols + waste,
 *
 * where the waste is the blank sides and each symbol's sides beyond two. If any few symbols occur
 * together, lone symbols must keep their distance, and too many of them cause waste:
 *
 * - Any 2: no tile has two lone symbols.
 * - Any 3: a symbol on two tiles joins neither two lone tiles, nor the same lone tile and other
 * tile as a second one does.
 * - Any 4: each other tile is joined to lone tiles by just one such symbol, and a symbol on three
 * tiles is on at most two lone ones. */
#include "bounds/bounds.h"
#include "parts/finder.h"

#include <inttypes.h>

enum { MOST_TOGETHER = 4 };

/* The least waste with so many lone tiles. Their other sides are blank, or show a symbol that leads
 * to another tile, or one of three or more sides, which wastes a third for each. */
static uint64_t least_waste(uint64_t tiles, uint64_t sides, uint64_t lone, uint32_t together)
{
    const uint64_t ends = lone * (sides - 1);
    const uint64_t joined = (tiles - lone) * (together == 3 ? MIN(sides, lone) : 1);
    const uint64_t ends_per_waste = together == 3 ? 3 : 2;
    return together < 3 ? 0 : (ends - MIN(ends, joined) + ends_per_waste - 1) / ends_per_waste;
}

static bool could_suffice(task_t *task, const problem_t *problem, uint64_t tiles, uint64_t singles,
                          uint32_t together)
{
    mft_work(task, 10 * MIN(tiles, singles));
    for (uint64_t lone = 0; lone <= MIN(tiles, singles); lone++)
        if (problem->sides * tiles + lone >=
            2ULL * problem->used_count + least_waste(tiles, problem->sides, lone, together))
            return true;
    return false;
}

/* Blank tiles can always be added, so a count that cannot suffice rules out all below it. */
static uint64_t least_tiles(task_t *task, const problem_t *problem, uint32_t together)
{
    uint64_t singles = 0;
    for (uint32_t symbol = 0; symbol < problem->symbol_count; symbol++)
        singles += problem->peak[symbol] == 1;
    uint64_t low = 0;
    uint64_t high = 2ULL * problem->used_count;
    while (low < high) {
        const uint64_t middle = (low + high) / 2;
        if (could_suffice(task, problem, middle, singles, together))
            high = middle;
        else
            low = middle + 1;
    }
    return low - MIN(low, problem->owned_worth);
}

static void give_bound(task_t *task, board_t *board, uint32_t together)
{
    const uint64_t tiles = least_tiles(task, board->problem, together);
    if (wants_witness(board, tiles)) {
        text_t rule = mft_text_new(task);
        mft_text_add(&rule, "spacing %u %" PRIu64 "\n", together,
                     tiles + board->problem->owned_worth);
        mft_witness_keep(task, board->witness, &rule, tiles);
    }
    mft_bound_or_unwind(task, board, (bound_t){tiles, MFT_REASON_SPACING, together});
}

void mft_bound_by_spacing(task_t *task, board_t *board, const scenarios_t *reduced, uint64_t effort)
{
    const uint64_t start = task->work;
    const problem_t *problem = board->problem;
    if (least_tiles(task, problem, MOST_TOGETHER) <= board->lower_bound ||
        !cover_fits(problem->symbol_count, reduced->symbols.count))
        return;
    const mark_t mark = mft_mark(task);
    const cover_t cover = mft_cover_of(task, reduced, problem->symbol_count);
    /* An unused symbol would pass for a part, so it is made too heavy for one. */
    double *weights = ALLOCATE(task, double, problem->symbol_count);
    for (uint32_t symbol = 0; symbol < problem->symbol_count; symbol++)
        weights[symbol] = !problem->peak[symbol];
    finder_t *finder = mft_finder_new(task, &cover, weights, MOST_TOGETHER);
    for (uint32_t together = 2;
         together <= MOST_TOGETHER &&
         mft_rule_out_parts(finder, together, effort - MIN(effort, task->work - start));
         together++)
        give_bound(task, board, together);
    mft_release(task, mark);
}
