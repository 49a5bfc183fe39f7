/* The best answers by exhaustive search, with no use of the library. */
#ifndef TESTS_BRUTE_H
#define TESTS_BRUTE_H

#include "support/case.h"

enum { BRUTE_TILES_MAX_SYMBOLS = 10, BRUTE_PARTS_MAX_SYMBOLS = 16 };

/* Tries all tilesets, smallest first, and stores the first that works unless `tiles` is NULL.
 * Takes any case, but is quick only up to about seven symbols and a dozen tiles. */
uint64_t brute_by_tiles(const case_t *c, case_tiles_t *tiles);

/* Tries all partitions of the symbols (Lemma 4). Takes sets with two sides and no rule at all. */
uint64_t brute_by_parts(const case_t *c);

/* By parts where that applies, else by tiles. */
uint64_t brute_optimum(const case_t *c);

/* The most weight that so many tiles form, by trying all. Quick while kinds^budget is small. */
uint64_t brute_most_weight(const case_t *c, uint64_t budget);

#endif
