#include "ilp/packing/exact_cover.h"

#include "base/sort.h"

#include <string.h>

static void settle(fitter_t *f, uint32_t symbol)
{
    assert(symbol < f->symbol_count && !f->is_settled[symbol]);
    f->is_settled[symbol] = 1;
    f->settled[f->settled_count++] = symbol;
}

static void swap_candidates(candidate_t *left, candidate_t *right)
{
    const candidate_t candidate = *left;
    *left = *right;
    *right = candidate;
}

/* Moves the candidates that are still possible to the front of pool[level->first, end), and counts
 * them by symbol. A level's candidates thus lie within those of the level above, whose order no
 * longer matters. */
static void filter(fitter_t *f, cover_level_t *level, size_t end)
{
    candidate_t *kept = f->pool + level->first;
    for (candidate_t *candidate = kept; candidate < f->pool + end; candidate++) {
        uint8_t is_out = candidate->excess > level->slack;
        for (uint32_t k = 0; k < f->width; k++)
            is_out |= f->is_settled[candidate->symbols[k]];
        swap_candidates(kept, candidate);
        kept += !is_out;
    }
    level->end = (size_t)(kept - f->pool);
    memset(f->degrees, 0, f->symbol_count * sizeof *f->degrees);
    for (size_t i = level->first; i < level->end; i++)
        for (uint32_t k = 0; k < f->width; k++)
            f->degrees[f->pool[i].symbols[k]]++;
    mft_work(f->task, 3 * (uint64_t)(end + level->end - 2 * level->first) + f->symbol_count);
}

/* Leaves over the symbols without a candidate, and picks the one with the fewest branches. */
static void choose_symbol(fitter_t *f, cover_level_t *level)
{
    uint64_t fewest = UINT64_MAX;
    level->symbol = NONE;
    for (uint32_t symbol = 0; symbol < f->symbol_count && level->slack >= 0; symbol++) {
        if (f->is_settled[symbol])
            continue;
        const uint64_t branches =
            f->degrees[symbol] + (uint64_t)(f->weights[symbol] <= level->slack);
        if (!f->degrees[symbol]) {
            level->slack -= f->weights[symbol];
            settle(f, symbol);
        } else if (branches < fewest) {
            fewest = branches;
            level->symbol = symbol;
        }
    }
    if (level->slack < 0)
        level->symbol = NONE;
}

/* Candidates with rare symbols go first, which keeps the obliging symbols for the end. */
static void order_holders(fitter_t *f, cover_level_t *level)
{
    level->next = level->holders_end = level->first;
    for (size_t i = level->first; i < level->end; i++)
        for (uint32_t k = 0; k < f->width; k++)
            if (f->pool[i].symbols[k] == level->symbol) {
                swap_candidates(&f->pool[i], &f->pool[level->holders_end++]);
                break;
            }
    mft_work(f->task, 3 * (uint64_t)(level->end - level->first));
    const uint32_t count = (uint32_t)(level->holders_end - level->first);
    if (count < 3)
        return;
    const mark_t mark = mft_mark(f->task);
    double *keys = ALLOCATE(f->task, double, count);
    candidate_t *holders = memcpy(ALLOCATE(f->task, candidate_t, count), f->pool + level->first,
                                  count * sizeof *holders);
    for (uint32_t i = 0; i < count; i++) {
        for (uint32_t k = 0; k < f->width && holders[i].symbols[k] < f->symbol_count; k++)
            keys[i] += f->degrees[holders[i].symbols[k]];
        keys[i] *= 1 + mft_random_below(f->task, 1024) / 5120.0;
        keys[i] *= 1 + 4 * holders[i].excess / ((double)level->slack + 1);
    }
    const uint32_t *order = mft_order_by(f->task, keys, count);
    for (uint32_t i = 0; i < count; i++)
        f->pool[level->first + i] = holders[order[i]];
    mft_release(f->task, mark);
}

/* False if the node is a dead end. */
static bool open_level(fitter_t *f, cover_level_t *level, size_t end)
{
    filter(f, level, end);
    choose_symbol(f, level);
    level->settled_count = f->settled_count;
    if (level->symbol != NONE)
        order_holders(f, level);
    return level->symbol != NONE;
}

/* Takes the level's next branch and sets up the level below. False if there is none left. */
static bool branch(fitter_t *f, cover_level_t *level)
{
    while (f->settled_count > level->settled_count)
        f->is_settled[f->settled[--f->settled_count]] = 0;
    if (level->next > level->holders_end)
        return false;
    cover_level_t *below = level + 1;
    *below = (cover_level_t){
        .first = level->holders_end, .slack = level->slack, .part_count = level->part_count};
    if (level->next++ == level->holders_end) {
        below->slack -= f->weights[level->symbol];
        settle(f, level->symbol);
        return below->slack >= 0;
    }
    const candidate_t *candidate = &f->pool[level->next - 1];
    f->chosen[below->part_count++] = *candidate;
    below->slack -= candidate->excess;
    for (uint32_t k = 0; k < f->width && candidate->symbols[k] < f->symbol_count; k++)
        settle(f, candidate->symbols[k]);
    return true;
}

static bool rest_is_part(fitter_t *f)
{
    const cover_t *cover = f->cover;
    fill_bits(f->rest, f->symbol_count);
    for (const candidate_t *part = f->chosen; part < f->chosen + f->wanted - 1; part++)
        for (uint32_t k = 0; k < f->width && part->symbols[k] < f->symbol_count; k++)
            clear_bit(f->rest, part->symbols[k]);
    mft_work(f->task, f->symbol_count);
    for (uint32_t row = 0; row < cover->row_count; row++) {
        word_t covering = 0;
        for (uint32_t w = 0; w < cover->column_words; w++)
            covering |= f->rest[w] & columns_of(cover, row)[w];
        mft_work(f->task, 1ULL + cover->column_words);
        if (!covering)
            return false;
    }
    return true;
}

fit_t mft_search_exact_cover(fitter_t *f, uint64_t effort)
{
    memset(f->is_settled, 0, f->symbol_count);
    f->settled_count = 0;
    cover_level_t *level = f->levels;
    *level = (cover_level_t){.slack = f->slack + (int64_t)f->takes_rest * UNIT};
    if (!open_level(f, level, f->candidate_count))
        return REFUTED;
    const uint64_t start = f->task->work;
    for (uint64_t end = UINT64_MAX; f->task->work < end;) {
        if (!branch(f, level)) {
            if (level-- == f->levels)
                return REFUTED;
            end = MIN(end, 2 * f->task->work - start + effort);
        } else if (level[1].part_count == f->wanted - f->takes_rest) {
            if (!f->takes_rest || rest_is_part(f))
                return FITTED;
        } else {
            level += open_level(f, level + 1, level->end);
        }
    }
    return GAVE_UP;
}
