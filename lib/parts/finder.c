#include "parts/finder.h"

#include "base/kernels.h"
#include "base/sort.h"

#include <math.h>
#include <string.h>

typedef struct {
    word_t *open;    /* the rows not covered yet */
    word_t *allowed; /* the columns that may still be taken */
    uint32_t *tries; /* one of these must be */
    uint32_t try_count;
    uint32_t next;
    double weight;
} level_t;

/* Columns are renumbered by rising weight, so that a limit on weight cuts off a suffix. */
struct finder {
    task_t *task;
    kernels_t kernels;
    cover_t cover;
    uint32_t *origin;
    uint32_t *rank;
    double *weights;
    uint32_t *listed;
    uint32_t *gains; /* beside `listed`: the open rows that each covers */
    double *merits;  /* by column */
    word_t *common;
    uint32_t *signatures;
    query_t *query;
    uint32_t once_count;
    uint32_t taken[MAX_PART_SIZE];
    level_t levels[MAX_PART_SIZE + 1];
};

finder_t *mft_finder_new(task_t *task, const cover_t *cover, const double *weights,
                         uint32_t max_size)
{
    assert(max_size <= MAX_PART_SIZE);
    const uint32_t count = cover->column_count;
    finder_t *f = ALLOCATE(task, finder_t, 1);
    f->task = task;
    f->kernels = best_kernels();
    f->weights = ALLOCATE(task, double, count);
    f->origin = mft_order_by(task, weights ? weights : f->weights, count);
    f->rank = ALLOCATE(task, uint32_t, count);
    for (uint32_t column = 0; column < count; column++) {
        f->rank[f->origin[column]] = column;
        f->weights[column] = weights ? weights[f->origin[column]] : 0;
    }
    f->cover = mft_cover_select(task, cover, f->origin, count);
    f->listed = ALLOCATE(task, uint32_t, count);
    f->gains = ALLOCATE(task, uint32_t, count);
    f->merits = ALLOCATE(task, double, count);
    f->signatures = ALLOCATE(task, uint32_t, 128ULL * cover->column_words);
    f->common = ALLOCATE(task, word_t, cover->column_words);
    for (uint32_t depth = 0; depth <= max_size; depth++) {
        f->levels[depth].open = ALLOCATE(task, word_t, cover->row_words);
        f->levels[depth].allowed = ALLOCATE(task, word_t, cover->column_words);
        f->levels[depth].tries = ALLOCATE(task, uint32_t, count);
    }
    return f;
}

void mft_finder_want_once(finder_t *f, uint32_t count)
{
    f->once_count = count;
}

static bool report(finder_t *f, uint32_t size)
{
    uint32_t part[MAX_PART_SIZE];
    memcpy(part, f->taken, size * sizeof *part);
    mft_sort_numbers(f->task, part, size);
    size = mft_cover_trim(f->task, &f->cover, part, size);
    double weight = 0;
    for (uint32_t i = 0; i < size; i++) {
        weight += f->weights[part[i]];
        part[i] = f->origin[part[i]];
    }
    mft_sort_numbers(f->task, part, size);
    return f->query->visit(f->query, part, size, weight);
}

/* How many words of a set of columns have one that weighs less than `room`. */
static uint32_t words_below(const finder_t *f, double room)
{
    uint32_t words = f->cover.column_words;
    while (words && f->weights[64 * (size_t)(words - 1)] >= room)
        words--;
    return words;
}

/* Takes `column` and reports the parts that one more completes: the columns in every open row. */
static bool finish_after(finder_t *f, uint32_t depth, uint32_t column)
{
    const level_t *level = &f->levels[depth];
    const double weight = level->weight + f->weights[column];
    const uint32_t words = words_below(f, f->query->limit - weight);
    const word_t *covered = rows_of(&f->cover, column);
    const word_t *common = level->allowed;
    uint32_t rows = 0;
    word_t any = 1;
    for (uint32_t w = 0; w < f->cover.row_words && any; w++)
        for (word_t rest = level->open[w] & ~covered[w]; rest && any; rest &= rest - 1, rows++) {
            const word_t *columns = columns_of(&f->cover, 64 * w + lowest_bit(rest));
            any = 0;
            for (uint32_t i = 0; i < words; i++)
                any |= f->common[i] = common[i] & columns[i];
            common = f->common;
        }
    mft_work(f->task, 8 + rows * (2ULL + words) / 2);
    f->taken[depth] = column;
    if (!rows)
        return report(f, depth + 1);
    for (uint32_t w = 0; w < words && any; w++)
        for (word_t rest = common[w]; rest; rest &= rest - 1) {
            f->taken[depth + 1] = 64 * w + lowest_bit(rest);
            if (weight + f->weights[f->taken[depth + 1]] < f->query->limit && !report(f, depth + 2))
                return false;
        }
    return true;
}

/* Up to 64, which are the hardest. Returns their number. */
static uint32_t first_open_rows(const finder_t *f, const level_t *level, uint32_t *rows)
{
    uint32_t count = 0;
    for (uint32_t w = 0; w < f->cover.row_words && count < 64; w++)
        for (word_t rest = level->open[w]; rest && count < 64; rest &= rest - 1)
            rows[count++] = 64 * w + lowest_bit(rest);
    return count;
}

static bool cover_open_rows(const finder_t *f, const level_t *level, uint32_t first,
                            uint32_t second)
{
    uint32_t w = 0;
    while (w < f->cover.row_words &&
           !(level->open[w] & ~rows_of(&f->cover, first)[w] & ~rows_of(&f->cover, second)[w]))
        w++;
    f->task->work += 8 + w;
    return w == f->cover.row_words;
}

/* Takes `column` and reports the parts that at most one more completes. `wanted` has a bit for each
 * row signed. */
static bool finish_signed(finder_t *f, uint32_t depth, uint32_t column, word_t wanted)
{
    const level_t *level = &f->levels[depth];
    const double weight = level->weight + f->weights[column];
    const uint32_t words = words_below(f, f->query->limit - weight);
    f->taken[depth] = column;
    wanted &= ~signature_of(f->signatures, column);
    if (!wanted && cover_open_rows(f, level, column, column))
        return report(f, depth + 1);
    mft_work(f->task, 4 + 2ULL * words);
    if (!f->kernels.keep_signed(f->common, level->allowed, words, f->signatures, wanted))
        return true;
    for (uint32_t w = 0; w < words; w++)
        for (word_t rest = f->common[w]; rest; rest &= rest - 1) {
            const uint32_t last = f->taken[depth + 1] = 64 * w + lowest_bit(rest);
            if (weight + f->weights[last] < f->query->limit &&
                cover_open_rows(f, level, column, last) && !report(f, depth + 2))
                return false;
        }
    return true;
}

/* Reports the parts that one of the first `count` tries completes alone, from column `first` on. */
static bool finish_alone(finder_t *f, uint32_t depth, uint32_t count, uint32_t first, word_t wanted)
{
    const level_t *level = &f->levels[depth];
    mft_work(f->task, count);
    for (uint32_t i = count; i-- > 0 && level->tries[i] >= first;) {
        const uint32_t column = f->taken[depth] = level->tries[i];
        if (signature_of(f->signatures, column) == wanted &&
            level->weight + f->weights[column] < f->query->limit &&
            cover_open_rows(f, level, column, column) && !report(f, depth + 1))
            return false;
    }
    return true;
}

/* Reports the parts that at most two more columns complete. This is where nearly all the time goes.
 * Each column is signed with the first open rows, so that one comparison rules a pair out. One of
 * the two covers the hardest row, and one has less than half the weight that is left. */
static bool finish_with_pairs(finder_t *f, uint32_t depth)
{
    level_t *level = &f->levels[depth];
    const double room = f->query->limit - level->weight;
    const uint32_t words = words_below(f, room);
    uint32_t rows[64];
    const uint32_t row_count = first_open_rows(f, level, rows);
    assert(row_count);
    f->kernels.sign(f->signatures, words, f->cover.by_row, f->cover.column_words, rows, row_count);
    mft_work(f->task, 60 + (uint64_t)words * row_count);
    for (uint32_t w = 0; w < words; w++)
        f->common[w] = level->allowed[w] & columns_of(&f->cover, rows[0])[w];
    uint32_t count = list_bits(f->common, words, level->tries);
    const uint32_t light = words_below(f, room / 2);
    const word_t wanted = UINT64_MAX >> (64 - row_count);
    if (64 * light < count) {
        if (!finish_alone(f, depth, count, 64 * light, wanted))
            return false;
        count = list_bits(level->allowed, light, level->tries);
    }
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t column = level->tries[i];
        clear_bit(level->allowed, column);
        if (level->weight + f->weights[column] < f->query->limit &&
            !finish_signed(f, depth, column, wanted))
            return false;
    }
    return true;
}

/* Bars the columns that cannot be in a part with `picks` more and less than `room` more weight, and
 * lists the rest with their gains. */
static uint32_t weed_out(finder_t *f, level_t *level, uint32_t open, uint32_t picks, double room)
{
    const cover_t *cover = &f->cover;
    uint32_t count = list_bits(level->allowed, words_below(f, room), f->listed);
    f->kernels.count_within(cover->by_column, cover->row_words, level->open, f->listed, count,
                            f->gains);
    mft_work(f->task, 20 + count * (8ULL + cover->row_words) / 2);
    uint32_t most = 0;
    double cheapest = INFINITY; /* weight for each row covered */
    for (uint32_t i = 0; i < count; i++) {
        most = MAX(most, f->gains[i]);
        if (f->gains[i] && f->weights[f->listed[i]] < cheapest * f->gains[i])
            cheapest = f->weights[f->listed[i]] / f->gains[i];
    }
    memset(level->allowed, 0, cover->column_words * sizeof(word_t));
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count && most; i++) {
        const uint32_t column = f->listed[i];
        const uint32_t gain = f->gains[i];
        const double others = gain < open ? MAX(f->weights[0], (open - gain) * cheapest) : 0;
        const bool stays = (gain > 0) & (gain + (uint64_t)(picks - 1) * most >= open) &
                           (f->weights[column] + others < room);
        level->allowed[column / 64] |= (word_t)stays << (column % 64);
        f->listed[kept] = column;
        f->gains[kept] = gain;
        kept += stays;
    }
    return kept;
}

/* The open row with the fewest allowed columns among the first few. */
static uint32_t scarcest_row(finder_t *f, const level_t *level, uint32_t *column_count)
{
    uint32_t rows[64];
    uint32_t counts[64];
    const uint32_t count = first_open_rows(f, level, rows);
    f->kernels.count_within(f->cover.by_row, f->cover.column_words, level->allowed, rows, count,
                            counts);
    mft_work(f->task, count * (4ULL + f->cover.column_words) / 2);
    uint32_t best = NONE;
    *column_count = NONE;
    for (uint32_t i = 0; i < count; i++)
        if (counts[i] < *column_count) {
            *column_count = counts[i];
            best = rows[i];
        }
    return best;
}

/* A part must have a column in any open row, one that covers its share of the rows, and one that
 * does so for no more than its share of the weight. Tries whichever of the three are fewest. */
static void choose_tries(finder_t *f, level_t *level, uint32_t open, uint32_t picks)
{
    const double room = f->query->limit - level->weight;
    if (f->weights[0] * picks > room)
        picks = (uint32_t)(MAX(room, 0) / f->weights[0]) + (room > 0);
    const uint32_t count = picks ? weed_out(f, level, open, picks, room) : 0;
    uint32_t large = 0;
    uint32_t cheap = 0;
    for (uint32_t i = 0; i < count; i++) {
        large += (uint64_t)f->gains[i] * picks >= open;
        cheap += f->gains[i] * room >= open * f->weights[f->listed[i]];
    }
    level->try_count = level->next = 0;
    if (!large || !cheap)
        return;
    uint32_t in_row = 0;
    const word_t *row = columns_of(&f->cover, scarcest_row(f, level, &in_row));
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t column = f->listed[i];
        const double surplus = f->gains[i] * room - open * f->weights[column];
        f->merits[column] = surplus;
        level->tries[level->try_count] = column;
        level->try_count += in_row <= MIN(large, cheap) ? has_bit(row, column)
                            : large <= cheap            ? (uint64_t)f->gains[i] * picks >= open
                                                        : surplus >= 0;
    }
    if (picks > 2)
        mft_sort_falling(f->task, level->tries, level->try_count, f->merits);
}

/* Sets up the level below `depth` with one more column, and returns its number of open rows. */
static uint32_t take(finder_t *f, uint32_t depth, uint32_t column)
{
    const level_t *level = &f->levels[depth];
    level_t *below = &f->levels[depth + 1];
    f->taken[depth] = column;
    below->weight = level->weight + f->weights[column];
    memcpy(below->allowed, level->allowed, f->cover.column_words * sizeof(word_t));
    for (uint32_t w = 0; w < f->cover.row_words; w++)
        below->open[w] = level->open[w] & ~rows_of(&f->cover, column)[w];
    for (uint32_t row = 0; row < f->once_count; row++)
        for (uint32_t w = 0; w < f->cover.column_words && has_bit(rows_of(&f->cover, column), row);
             w++)
            below->allowed[w] &= ~columns_of(&f->cover, row)[w];
    f->task->work += f->once_count;
    uint32_t open = 0;
    f->kernels.count_within(below->open, f->cover.row_words, below->open, (uint32_t[]){0}, 1,
                            &open);
    return open;
}

bool mft_find_parts(finder_t *f, query_t *query, const uint32_t *given, uint32_t given_count)
{
    assert(given_count < query->max_size && f->levels[query->max_size].open);
    f->query = query;
    const uint64_t start = f->task->work;
    fill_bits(f->levels[0].open, f->cover.row_count);
    fill_bits(f->levels[0].allowed, f->cover.column_count);
    uint32_t open = f->cover.row_count;
    for (uint32_t i = 0; i < given_count; i++)
        open = take(f, i, f->rank[given[i]]);
    uint32_t depth = given_count;
    choose_tries(f, &f->levels[depth], open, query->max_size - depth);
    while (f->task->work - start < query->effort) {
        level_t *level = &f->levels[depth];
        if (level->next == level->try_count) {
            if (depth-- == given_count)
                return true;
            continue;
        }
        const uint32_t column = level->tries[level->next++];
        clear_bit(level->allowed, column);
        const double weight = level->weight + f->weights[column];
        if (weight >= query->limit)
            continue;
        const uint32_t picks = query->max_size - depth - 1;
        if (picks == 1 || (picks && weight + 2 * f->weights[0] >= query->limit)) {
            if (!finish_after(f, depth, column))
                return false;
        } else if ((open = take(f, depth, column))) {
            assert(picks >= 2); /* a last pick was chosen to cover all */
            if (picks > 2 && weight + 3 * f->weights[0] < query->limit)
                choose_tries(f, &f->levels[++depth], open, picks);
            else if (!finish_with_pairs(f, depth + 1))
                return false;
        } else if (!report(f, depth + 1)) {
            return false;
        }
    }
    return false;
}

static bool stop_at_first(query_t *query, const uint32_t *columns, uint32_t size, double weight)
{
    (void)query, (void)columns, (void)size, (void)weight;
    return false;
}

bool mft_rule_out_parts(finder_t *f, uint32_t max_size, uint64_t effort)
{
    query_t query = {1, max_size, effort, stop_at_first, NULL};
    return mft_find_parts(f, &query, NULL, 0);
}
