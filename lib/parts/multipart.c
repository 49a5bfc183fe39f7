#include "parts/multipart.h"

#include "base/sort.h"

#include <string.h>

enum { PADDING = 64 };

multicover_t mft_multicover_of(task_t *task, const scenarios_t *reduced, uint32_t column_count)
{
    const lists_t *symbols = &reduced->symbols;
    multicover_t multi = {mft_cover_of(task, reduced, column_count),
                          (symbols->count + PADDING - 1) / PADDING * PADDING, NULL};
    multi.spared = ALLOCATE(task, int8_t, (uint64_t)column_count * multi.stride);
    for (uint32_t symbol = 0; symbol < column_count; symbol++) {
        memset(multi.spared + (size_t)symbol * multi.stride, 1, multi.stride);
        mft_work(task, multi.stride);
    }
    for (uint32_t row = 0; row < symbols->count; row++) {
        for (size_t i = symbols->starts[row]; i < symbols->starts[row + 1]; i++)
            multi.spared[(size_t)symbols->items[i] * multi.stride + row] =
                (int8_t)(1 - (int)MIN(reduced->copies[i], MAX_PART_SIZE));
        mft_work(task, 4ULL * list_size(symbols, row));
    }
    return multi;
}

typedef struct {
    int16_t *sums;   /* by row: the tiles spared so far */
    word_t *allowed; /* the symbols that may still be taken */
    word_t *tries;   /* one of these must be */
    double weight;
} level_t;

typedef struct {
    task_t *task;
    const multicover_t *multi;
    const double *weights;
    double lightest;
    query_t *query;
    uint32_t taken[MAX_PART_SIZE];
    level_t levels[MAX_PART_SIZE + 1];
} multifinder_t;

/* Returns the least sum. The fixed inner length lets compilers use vectors. */
static int16_t add_row_sums(int16_t *restrict to, const int16_t *restrict from,
                            const int8_t *restrict spared, uint32_t stride)
{
    int16_t least = INT16_MAX;
    for (uint32_t start = 0; start < stride;
         start += PADDING, to += PADDING, from += PADDING, spared += PADDING)
        for (uint32_t i = 0; i < PADDING; i++) {
            to[i] = (int16_t)(from[i] + spared[i]);
            least = (int16_t)MIN(least, to[i]);
        }
    return least;
}

/* A row with the least sum needs a symbol that it lacks. If that sum leaves no pick to spare, all
 * such rows need every further one. */
static void choose_tries(multifinder_t *s, uint32_t depth, int16_t least)
{
    const cover_t *cover = &s->multi->cover;
    level_t *level = &s->levels[depth];
    const uint32_t needed = (uint32_t)(1 - least);
    const double room = s->query->limit - level->weight;
    const bool fits = depth + needed <= s->query->max_size && needed * s->lightest < room;
    const bool is_tight =
        depth + needed == s->query->max_size || (needed + 1) * s->lightest >= room;
    word_t any = 0;
    for (uint32_t w = 0; w < cover->column_words; w++)
        any |= level->tries[w] = fits ? level->allowed[w] : 0;
    uint32_t row = 0;
    for (bool more = true; row < cover->row_count && any && more; row++) {
        if (level->sums[row] != least)
            continue;
        any = 0;
        for (uint32_t w = 0; w < cover->column_words; w++)
            any |= level->tries[w] &= columns_of(cover, row)[w];
        more = is_tight;
    }
    mft_work(s->task, 20ULL + row / 2 + s->multi->stride / 8);
}

static uint32_t next_try(const multifinder_t *s, level_t *level)
{
    for (uint32_t w = 0; w < s->multi->cover.column_words; w++)
        while (level->tries[w]) {
            const uint32_t symbol = 64 * w + lowest_bit(level->tries[w]);
            clear_bit(level->tries, symbol);
            clear_bit(level->allowed, symbol);
            if (level->weight + s->weights[symbol] < s->query->limit)
                return symbol;
        }
    return NONE;
}

static bool report(multifinder_t *s, uint32_t size)
{
    uint32_t part[MAX_PART_SIZE];
    memcpy(part, s->taken, size * sizeof *part);
    mft_sort_numbers(s->task, part, size);
    mft_work(s->task, 50);
    return s->query->visit(s->query, part, size, s->levels[size].weight);
}

static bool seek(multifinder_t *s)
{
    const multicover_t *multi = s->multi;
    const uint64_t start = s->task->work;
    choose_tries(s, 0, 0);
    for (uint32_t depth = 0; s->task->work - start < s->query->effort;) {
        level_t *level = &s->levels[depth];
        const uint32_t symbol = s->taken[depth] = next_try(s, level);
        if (symbol == NONE) {
            if (!depth--)
                return true;
            continue;
        }
        level_t *below = level + 1;
        assert(below->allowed);
        below->weight = level->weight + s->weights[symbol];
        const int16_t least =
            add_row_sums(below->sums, level->sums, multi->spared + (size_t)symbol * multi->stride,
                         multi->stride);
        if (least > 0 && !report(s, depth + 1))
            return false;
        if (least > 0 || depth + 1 == s->query->max_size)
            continue;
        memcpy(below->allowed, level->allowed, multi->cover.column_words * sizeof(word_t));
        choose_tries(s, ++depth, least);
    }
    return false;
}

bool mft_find_multiparts(task_t *task, const multicover_t *multi, const double *weights,
                         query_t *query)
{
    const mark_t mark = mft_mark(task);
    multifinder_t s = {task, multi, weights, query->limit, query, {0}, {{0}}};
    for (uint32_t depth = 0; depth <= query->max_size; depth++) {
        s.levels[depth].sums = ALLOCATE(task, int16_t, multi->stride);
        s.levels[depth].allowed = ALLOCATE(task, word_t, multi->cover.column_words);
        s.levels[depth].tries = ALLOCATE(task, word_t, multi->cover.column_words);
    }
    fill_bits(s.levels[0].allowed, multi->cover.column_count);
    for (uint32_t symbol = 0; symbol < multi->cover.column_count; symbol++)
        s.lightest = MIN(s.lightest, weights[symbol]);
    const bool saw_all = seek(&s);
    mft_release(task, mark);
    return saw_all;
}
