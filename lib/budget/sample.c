#include "budget/sample.h"

#include "base/sort.h"
#include "base/union.h"
#include "model/bundle.h"

#include <math.h>

static double priority_of(const budget_board_t *board, const float *interest, uint32_t s)
{
    return is_wanted(board, s) ? (double)weight_of(board, s) * interest[s] : 0;
}

/* The priority from which a scenario is sure to be drawn, or 0 if all are. */
static double find_threshold(task_t *task, const budget_board_t *board, const float *interest,
                             uint32_t size)
{
    enum { MOST_PASSES = 6 };
    const uint32_t count = board->problem->scenarios.symbols.count;
    double threshold = INFINITY;
    for (uint32_t pass = 0, sure = NONE; pass < MOST_PASSES; pass++) {
        uint32_t wanted = 0;
        uint32_t above = 0;
        double below = 0;
        for (uint32_t s = 0; s < count; s++) {
            const double priority = priority_of(board, interest, s);
            wanted += priority > 0;
            above += priority >= threshold;
            below += priority < threshold ? priority : 0;
            mft_work(task, 3);
        }
        if (wanted <= size)
            return 0;
        if (above == sure || above >= size)
            break;
        sure = above;
        threshold = below / (size - above);
    }
    return threshold;
}

/* Adds the weight to that of an equal scenario if there is one. `key` is scratch, and `copies` by
 * symbol. */
static void add_to_sample(task_t *task, sample_t *sample, catalog_t *keys, const scenarios_t *from,
                          uint32_t s, double weight, uint32_t *key, uint32_t *copies)
{
    const uint32_t size = list_size(&from->symbols, s);
    for (uint32_t i = 0; i < size; i++)
        copies[key[i] = list_items(&from->symbols, s)[i]] = scenario_copies(from, s)[i];
    mft_sort_numbers(task, key, size);
    for (uint32_t i = 0; i < size; i++)
        key[size + i] = copies[key[i]];
    if (mft_catalog_add(task, keys, key, 2 * size)) {
        mft_scenarios_copy(task, &sample->scenarios, from, s);
        RESERVE(task, sample->weights, keys->lists.count);
        sample->weights[keys->lists.count - 1] = 0;
    }
    sample->weights[mft_catalog_find(keys, key, 2 * size)] += weight;
    mft_work(task, 100 + 30ULL * size);
}

static sample_t new_sample(task_t *task)
{
    return (sample_t){mft_scenarios_new(task), .weights = ALLOCATE(task, double, 0)};
}

static void append(task_t *task, sample_t *to, const sample_t *from, uint32_t s)
{
    if (s == NONE)
        mft_lists_add(task, &to->scenarios.symbols, NULL, 0);
    else
        mft_scenarios_copy(task, &to->scenarios, &from->scenarios, s);
    RESERVE(task, to->weights, to->scenarios.symbols.count);
    to->weights[to->scenarios.symbols.count - 1] = s == NONE ? 0 : from->weights[s];
    mft_work(task, 50);
}

/* Steps evenly through the chances, so that the sample is spread over the whole list. */
sample_t mft_draw_sample(task_t *task, const budget_board_t *board, const float *interest,
                         uint32_t size, bool mixes)
{
    const problem_t *problem = board->problem;
    const double threshold = find_threshold(task, board, interest, size);
    sample_t sorted = new_sample(task);
    const mark_t mark = mft_mark(task);
    sample_t drawn = new_sample(task);
    catalog_t keys = mft_catalog_new(task);
    uint32_t *key = ALLOCATE(task, uint32_t, 2ULL * problem->symbol_count);
    uint32_t *copies = ALLOCATE(task, uint32_t, problem->symbol_count);
    double due = mft_random_below(task, 1024) / 1024.0;
    for (uint32_t s = 0; s < problem->scenarios.symbols.count; s++) {
        const double priority = priority_of(board, interest, s);
        const double chance = priority >= threshold ? priority > 0 : priority / threshold;
        mft_work(task, 5);
        if ((due += chance) < 1)
            continue;
        due -= 1;
        add_to_sample(task, &drawn, &keys, &problem->scenarios, s,
                      (double)weight_of(board, s) / chance, key, copies);
    }
    uint32_t *order = new_singletons(task, keys.lists.count);
    if (mixes)
        mft_shuffle(task, order, keys.lists.count);
    mft_sort_falling(task, order, keys.lists.count, drawn.weights);
    for (uint32_t i = 0; i < keys.lists.count; i++)
        append(task, &sorted, &drawn, order[i]);
    mft_release(task, mark);
    return sorted;
}

sample_t mft_pad_sample(task_t *task, const sample_t *sample)
{
    sample_t padded = new_sample(task);
    const uint32_t *count = &padded.scenarios.symbols.count;
    for (uint32_t s = 0; s < sample->scenarios.symbols.count; s++) {
        while (*count % 64 && sample->weights[s] < 0.75 * padded.weights[*count - *count % 64])
            append(task, &padded, sample, NONE);
        append(task, &padded, sample, s);
    }
    padded.word_weights = ALLOCATE(task, double, *count / 64 + BUNDLE_WORDS);
    for (uint32_t first = 0, s = 0; first < *count; s = first += 64) {
        for (; s < MIN(first + 64, *count) && padded.weights[s] > 0; s++)
            padded.word_weights[first / 64] += padded.weights[s];
        padded.word_weights[first / 64] /= s - first;
    }
    return padded;
}

double mft_weight_gained(task_t *task, const sample_t *sample, uint32_t word, word_t before,
                         word_t after)
{
    double gain = 0;
    for (word_t rest = before ^ after; rest; rest &= rest - 1, task->work += 3)
        gain += sample->weights[64 * word + lowest_bit(rest)] *
                (after >> lowest_bit(rest) & 1 ? 1 : -1);
    return gain;
}
