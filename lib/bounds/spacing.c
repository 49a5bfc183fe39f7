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
#include "model/tiles.h"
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

/* For a problem that counts sides, whose tiles are all owned. With any 3 together, a symbol on just
 * two tiles has them to itself if one is lone, and else shares them with at most one more. With two
 * sides, each symbol beyond the tiles takes a tree, which has more symbols than occur together. */
static uint64_t least_painted(task_t *task, const problem_t *problem, uint32_t together)
{
    const uint64_t symbols = problem->used_count;
    const uint64_t tiles = MIN(problem->owned.total, symbols);
    uint64_t least = UINT64_MAX;
    for (uint64_t lone = 0; lone <= tiles; lone++, mft_work(task, 5)) {
        const uint64_t on_two =
            together < 3 || tiles == symbols ? symbols : (tiles - lone) * (tiles - 1);
        least = MIN(least, 3 * symbols - 2 * lone - MIN(on_two, symbols - lone));
    }
    uint32_t widest = 0;
    for (uint32_t kind = 0; kind < problem->owned.lists.count; kind++)
        widest = MAX(widest, list_size(&problem->owned.lists, kind));
    if (widest <= 2)
        least = MAX(least, symbols + (symbols - tiles) * (together - 1));
    const uint64_t *owned = mft_owned_by_symbol(task, problem);
    for (uint32_t symbol = 0; symbol < problem->symbol_count; symbol++)
        least -= MIN(least, owned[symbol]);
    return least;
}

static uint64_t least_cost(task_t *task, const problem_t *problem, uint32_t together)
{
    return (problem->counts_sides ? least_painted : least_tiles)(task, problem, together);
}

static void give_bound(task_t *task, board_t *board, uint32_t together)
{
    const uint64_t tiles = least_cost(task, board->problem, together);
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
    if (least_cost(task, problem, MOST_TOGETHER) <= board->lower_bound ||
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
