/* A set of up to 256 scenarios, in vectors that every 64-bit processor has. */
#ifndef MFT_MODEL_BUNDLE_H
#define MFT_MODEL_BUNDLE_H

#include "base/bits.h"

enum { BUNDLE_WORDS = 4, BUNDLE_SIZE = 64 * BUNDLE_WORDS };

typedef word_t word_pair_t __attribute__((vector_size(16), aligned(8)));

typedef struct {
    word_pair_t low;
    word_pair_t high;
} bundle_t;

static const bundle_t NO_SCENARIOS = {{0, 0}, {0, 0}};
static const bundle_t ALL_SCENARIOS = {{UINT64_MAX, UINT64_MAX}, {UINT64_MAX, UINT64_MAX}};

static inline bundle_t both(bundle_t a, bundle_t b)
{
    return (bundle_t){a.low & b.low, a.high & b.high};
}

static inline bundle_t either(bundle_t a, bundle_t b)
{
    return (bundle_t){a.low | b.low, a.high | b.high};
}

static inline bundle_t without(bundle_t a, bundle_t b)
{
    return (bundle_t){a.low & ~b.low, a.high & ~b.high};
}

static inline bundle_t difference(bundle_t a, bundle_t b)
{
    return (bundle_t){a.low ^ b.low, a.high ^ b.high};
}

static inline bool is_empty(bundle_t a)
{
    const word_pair_t any = a.low | a.high;
    return !(any[0] | any[1]);
}

static inline uint32_t bundle_size(bundle_t a)
{
    return count_bits(a.low[0]) + count_bits(a.low[1]) + count_bits(a.high[0]) +
           count_bits(a.high[1]);
}

static inline word_t bundle_word(bundle_t a, uint32_t word)
{
    return word < 2 ? a.low[word] : a.high[word - 2];
}

static inline void bundle_add(bundle_t *a, uint32_t scenario)
{
    assert(scenario < BUNDLE_SIZE);
    word_pair_t *pair = scenario < 128 ? &a->low : &a->high;
    (*pair)[scenario / 64 % 2] |= (word_t)1 << (scenario % 64);
}

#endif
