/* Seeded random numbers that are the same on every platform. */
#ifndef TESTS_DICE_H
#define TESTS_DICE_H

#include <stdbool.h>
#include <stdint.h>

/* Start one with a seed: `dice_t dice = {seed};` */
typedef struct {
    uint64_t state;
} dice_t;

uint32_t dice_below(dice_t *dice, uint32_t limit);

/* Both ends are included. */
uint32_t dice_between(dice_t *dice, uint32_t low, uint32_t high);
bool dice_percent(dice_t *dice, uint32_t percent);

/* Fills `order` with 0 to count - 1 in random order. */
void dice_permutation(dice_t *dice, uint32_t *order, uint32_t count);

/* A mask with `size` of the lowest `count` bits, or all of them if there are too few. */
uint64_t dice_subset(dice_t *dice, uint32_t count, uint32_t size);

#endif
