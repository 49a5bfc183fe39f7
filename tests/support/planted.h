/* Sets of any number of symbols, built around a known best packing. Symbol i is named "<i>". */
#ifndef TESTS_PLANTED_H
#define TESTS_PLANTED_H

#include "support/dice.h"

#include <mft.h>

/* An instance with this many symbols and no scenario. */
mft_instance_t *numbered_instance(uint32_t symbol_count);

/* Each scenario lacks just one symbol of each planted part, so it needs as many tiles as the parts
 * make: (size - 1) * part_count. */
mft_instance_t *plant_tight_parts(dice_t *dice, uint32_t part_count, uint32_t size,
                                  uint32_t scenario_count);

/* Plants counts[k] parts of k symbols, for k below PLANTED_SIZES. A symbol of such a part weighs
 * 1/k, and some scenario holds each set that weighs less than 1. So no packing has more parts,
 * though no one scenario shows that. */
enum { PLANTED_SIZES = 6 };
mft_instance_t *plant_weighted_parts(dice_t *dice, const uint32_t counts[PLANTED_SIZES]);

#endif
