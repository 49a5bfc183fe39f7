#include "budget/interest.h"

#include "base/tuning.h"

enum { SIZES = 32 };

interest_t mft_interest_new(task_t *task, const budget_board_t *board)
{
    const scenarios_t *scenarios = &board->problem->scenarios;
    const uint32_t count = scenarios->symbols.count;
    const interest_t interest = {ALLOCATE(task, uint64_t, count), ALLOCATE(task, float, count),
                                 ALLOCATE(task, uint8_t, count)};
    for (uint32_t s = 0; s < count; s++) {
        uint64_t size = 0;
        for (size_t i = scenarios->symbols.starts[s]; i < scenarios->symbols.starts[s + 1]; i++)
            size += scenarios->copies[i];
        interest.sizes[s] = (uint8_t)MIN(size, SIZES - 1);
        mft_work(task, 4ULL + list_size(&scenarios->symbols, s));
    }
    return interest;
}

/* About half of all interest goes to the scenarios near the edge, however few they are, and the
 * rest mostly to others of their size. */
float *mft_rate_interest(task_t *task, const budget_board_t *board, interest_t *interest,
                         const word_t *within)
{
    const uint32_t count = board->problem->scenarios.symbols.count;
    double near[SIZES] = {0};
    double all[SIZES] = {0};
    double near_sum = 0;
    for (uint32_t s = 0; s < count; s++) {
        interest->nearness[s] =
            MAX(interest->nearness[s] * (float)0.9, (float)(interest->shortages[s] == 1));
        const double weight = has_bit(within, s) ? (double)weight_of(board, s) : 0;
        near[interest->sizes[s]] += weight * interest->nearness[s];
        all[interest->sizes[s]] += weight;
        near_sum += weight * interest->nearness[s];
        mft_work(task, 6);
    }
    for (uint32_t size = 0; size < SIZES; size++)
        near[size] =
            MAX(near_sum / (double)board->total, NOISE) / 8 + near[size] / MAX(all[size], 1);
    float *rates = ALLOCATE(task, float, count);
    for (uint32_t s = 0; s < count; s++)
        rates[s] = has_bit(within, s) ? (float)near[interest->sizes[s]] + interest->nearness[s] : 0;
    return rates;
}
