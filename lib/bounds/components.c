/* Two-sided tiles link the symbols into components. One with k symbols has at least k - 1 tiles, as
 * many as a scenario needs copies of its symbols, and half as many as they need sides. This tries
 * all partitions into components by dynamic programming. */
#include "base/bits.h"
#include "bounds/bounds.h"

/* Extends values of single symbols, at the masks with one bit, to their sums over every set. */
static void sum_over_sets(task_t *task, uint64_t *sums, uint32_t count)
{
    for (uint32_t bit = 1; bit < 1U << count; bit *= 2)
        for (uint32_t rest = 1; rest < bit; rest++)
            sums[bit + rest] = sums[bit] + sums[rest];
    mft_work(task, 1U << count);
}

static uint64_t *least_tiles(task_t *task, const problem_t *problem, const scenarios_t *scenarios)
{
    const uint32_t count = problem->used_count;
    uint64_t *least = ALLOCATE(task, uint64_t, 1U << count);
    uint64_t *sums = ALLOCATE(task, uint64_t, 1U << count);
    uint32_t *bit_of = ALLOCATE(task, uint32_t, problem->symbol_count);
    for (uint32_t symbol = 0, bit = 1; symbol < problem->symbol_count; symbol++)
        if (problem->peak[symbol]) {
            sums[bit_of[symbol] = bit] = problem->peak[symbol];
            bit *= 2;
        }
    sum_over_sets(task, sums, count);
    for (uint32_t set = 1; set < 1U << count; set++)
        least[set] = MAX(count_bits(set) - 1, (sums[set] + 1) / 2);
    for (uint32_t s = 0; s < scenarios->symbols.count; s++) {
        for (uint32_t i = 0; i < count; i++)
            sums[1U << i] = 0;
        for (size_t i = scenarios->symbols.starts[s]; i < scenarios->symbols.starts[s + 1]; i++)
            sums[bit_of[scenarios->symbols.items[i]]] = scenarios->copies[i];
        sum_over_sets(task, sums, count);
        for (uint32_t set = 1; set < 1U << count; set++)
            least[set] = MAX(least[set], sums[set]);
    }
    return least;
}

void mft_bound_by_components(task_t *task, board_t *board, const scenarios_t *scenarios)
{
    const problem_t *problem = board->problem;
    assert(parts_can_bound(problem) && problem->used_count <= COMPONENTS_MAX_SYMBOLS);
    const mark_t mark = mft_mark(task);
    const uint32_t all = (1U << problem->used_count) - 1;
    const uint64_t *whole = least_tiles(task, problem, scenarios);
    uint64_t *split = ALLOCATE(task, uint64_t, all + 1ULL);
    for (uint32_t set = 1; set <= all; set++) {
        /* The lowest symbol's component is the set less `others`. */
        const uint32_t rest = set & (set - 1);
        split[set] = whole[set];
        for (uint32_t others = rest; others; others = (others - 1) & rest)
            split[set] = MIN(split[set], whole[set ^ others] + split[others]);
        mft_work(task, 2ULL << count_bits(rest));
    }
    const uint64_t tiles = split[all] - MIN(split[all], problem->owned_worth);
    mft_bound_or_unwind(task, board, (bound_t){tiles, MFT_REASON_EXHAUSTIVE, 0});
    mft_release(task, mark);
}
