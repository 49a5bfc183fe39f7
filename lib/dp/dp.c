/* Layer j holds the sets that contain j disjoint parts. Such sets are closed upward, so only
 * minimal parts matter. Taken by rising highest symbol, the first j of k parts leave the top k - j
 * symbols alone: each layer down is half the size, and the last needs a single bit. */
#include "dp/dp.h"

#include "dp/table.h"
#include "parts/parts.h"

typedef struct {
    task_t *task;
    board_t *board;
    kernels_t kernels;
    uint32_t count;
    uint32_t symbols[DP_MAX_SYMBOLS];
    uint32_t *parts; /* the minimal ones, in rising order */
    size_t part_count;
    uint32_t smallest;
    table_t layers[DP_MAX_SYMBOLS / 2 + 1];
} dp_t;

static uint32_t all_of(uint32_t count)
{
    return (1U << count) - 1;
}

/* A set is a part unless its complement contains that of a scenario. */
static void build_first_layer(dp_t *dp)
{
    const problem_t *problem = dp->board->problem;
    const lists_t *scenarios = &problem->scenarios.symbols;
    uint32_t *bit_of = ALLOCATE(dp->task, uint32_t, problem->symbol_count);
    for (uint32_t symbol = 0; symbol < problem->symbol_count; symbol++)
        if (problem->peak[symbol]) {
            bit_of[symbol] = 1U << dp->count;
            dp->symbols[dp->count++] = symbol;
        }
    table_t *table = &dp->layers[1];
    *table = mft_table_new(dp->task, dp->count);
    for (uint32_t s = 0; s < scenarios->count; s++) {
        uint32_t lacking = all_of(dp->count);
        for (size_t i = scenarios->starts[s]; i < scenarios->starts[s + 1]; i++)
            lacking ^= bit_of[scenarios->items[i]];
        set_bit(table->words, lacking);
        mft_work(dp->task, 10ULL + list_size(scenarios, s));
    }
    mft_table_close(dp->task, &dp->kernels, table);
    mft_table_dualize(dp->task, table);
}

static void list_minimal_parts(dp_t *dp)
{
    dp->parts = ALLOCATE(dp->task, uint32_t, 0);
    dp->smallest = dp->count;
    for (size_t word = 0; word < table_words(dp->count); word++) {
        mft_work(dp->task, 8);
        for (word_t rest = mft_table_minimal(&dp->layers[1], word); rest; rest &= rest - 1) {
            const uint32_t part = (uint32_t)(64 * word) + lowest_bit(rest);
            RESERVE(dp->task, dp->parts, dp->part_count + 1);
            dp->parts[dp->part_count++] = part;
            dp->smallest = MIN(dp->smallest, count_bits(part));
        }
    }
}

static uint32_t highest_symbol(uint32_t part)
{
    return 31 - (uint32_t)__builtin_clz(part);
}

static void build_layer(dp_t *dp, uint32_t layer, uint32_t wanted)
{
    const uint32_t span = dp->count - (wanted - layer);
    const uint32_t largest = dp->count - (wanted - 1) * dp->smallest;
    dp->layers[layer] = mft_table_new(dp->task, span);
    for (size_t i = 0; i < dp->part_count && dp->parts[i] <= all_of(span); i++) {
        mft_work(dp->task, 4);
        if (count_bits(dp->parts[i]) <= largest)
            mft_table_extend(dp->task, &dp->kernels, &dp->layers[layer], &dp->layers[layer - 1],
                             dp->parts[i], highest_symbol(dp->parts[i]));
    }
    mft_table_close(dp->task, &dp->kernels, &dp->layers[layer]);
}

/* A part within `set` below whose top the set has `others` more parts, or 0. */
static uint32_t find_top_part(const dp_t *dp, uint32_t set, uint32_t others)
{
    for (size_t i = 0; i < dp->part_count && dp->parts[i] <= set; i++) {
        const uint32_t part = dp->parts[i];
        const uint32_t below = set & ~part & all_of(highest_symbol(part));
        mft_work(dp->task, 4);
        if (!(part & ~set) && (!others || has_bit(dp->layers[others].words, below)))
            return part;
    }
    return 0;
}

static void add_part(const dp_t *dp, parts_t *parts, uint32_t part)
{
    for (uint32_t rest = part; rest; rest &= rest - 1)
        parts->part_of[dp->symbols[lowest_bit(rest)]] = parts->count;
    parts->count++;
}

/* Offers `wanted` parts if there are so many. */
static bool pack(dp_t *dp, uint32_t wanted)
{
    if (wanted * dp->smallest > dp->count)
        return false;
    for (uint32_t layer = 2; layer < wanted; layer++)
        build_layer(dp, layer, wanted);
    parts_t parts = {0, mft_allocate_none(dp->task, dp->board->problem->symbol_count)};
    for (uint32_t set = all_of(dp->count); parts.count < wanted;) {
        const uint32_t part = find_top_part(dp, set, wanted - parts.count - 1);
        assert(part || !parts.count);
        if (!part)
            return false;
        add_part(dp, &parts, part);
        set &= ~part & all_of(highest_symbol(part));
    }
    mft_offer_parts_or_unwind(dp->task, dp->board, &parts);
    return true;
}

/* A greedy packing, smallest parts first, spares the rounds that it settles. */
static void pack_greedily(dp_t *dp)
{
    parts_t parts = {0, mft_allocate_none(dp->task, dp->board->problem->symbol_count)};
    uint32_t used = 0;
    for (uint32_t size = dp->smallest; size <= dp->count - count_bits(used); size++)
        for (size_t i = 0; i < dp->part_count; i++) {
            mft_work(dp->task, 2);
            if ((dp->parts[i] & used) || count_bits(dp->parts[i]) != size)
                continue;
            used |= dp->parts[i];
            add_part(dp, &parts, dp->parts[i]);
        }
    mft_offer_parts_or_unwind(dp->task, dp->board, &parts);
}

void mft_solve_by_dp(task_t *task, board_t *board)
{
    assert(is_plain(board->problem) && board->problem->used_count <= DP_MAX_SYMBOLS);
    const mark_t start = mft_mark(task);
    dp_t dp = {.task = task, .board = board, .kernels = best_kernels()};
    build_first_layer(&dp);
    list_minimal_parts(&dp);
    pack_greedily(&dp);
    const mark_t mark = mft_mark(task);
    uint32_t wanted = (uint32_t)mft_parts_reached(board) + 1;
    for (; wanted <= mft_parts_allowed(board) && pack(&dp, wanted); wanted++)
        mft_release(task, mark);
    mft_bound_parts_or_unwind(task, board, wanted - 1, MFT_REASON_EXHAUSTIVE, 0);
    mft_release(task, start);
}
