#include "support/dice.h"

#include <assert.h>

uint32_t dice_below(dice_t *dice, uint32_t limit)
{
    assert(limit > 0);
    /* A counter, scrambled so that neighbouring seeds have nothing in common. */
    uint64_t bits = dice->state += 0x9e3779b97f4a7c15U;
    for (int round = 0; round < 2; round++)
        bits = (bits ^ (bits >> 32)) * 0xd6e8feb86659fd93U;
    return (uint32_t)(((bits >> 32) * limit) >> 32);
}

uint32_t dice_between(dice_t *dice, uint32_t low, uint32_t high)
{
    return low + dice_below(dice, high - low + 1);
}

bool dice_percent(dice_t *dice, uint32_t percent)
{
    return dice_below(dice, 100) < percent;
}

void dice_permutation(dice_t *dice, uint32_t *order, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        uint32_t other = dice_below(dice, i + 1);
        order[i] = other == i ? i : order[other];
        order[other] = i;
    }
}

uint64_t dice_subset(dice_t *dice, uint32_t count, uint32_t size)
{
    uint64_t subset = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (dice_below(dice, count - i) < size) {
            subset |= UINT64_C(1) << i;
            size--;
        }
    }
    return subset;
}
