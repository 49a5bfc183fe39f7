/* Sets of small numbers as arrays of 64-bit words. */
#ifndef MFT_BASE_BITS_H
#define MFT_BASE_BITS_H

#include "base/task.h"

typedef uint64_t word_t;

/* If bit s of a word stands for the set s, these are the bits whose sets avoid one of the six
 * members. */
static const word_t AVOIDING[6] = {0x5555555555555555U, 0x3333333333333333U, 0x0f0f0f0f0f0f0f0fU,
                                   0x00ff00ff00ff00ffU, 0x0000ffff0000ffffU, 0x00000000ffffffffU};

static inline uint32_t words_for(uint64_t bits)
{
    return (uint32_t)((bits + 63) / 64);
}

static inline bool has_bit(const word_t *set, size_t bit)
{
    return (set[bit / 64] >> (bit % 64)) & 1;
}

static inline void set_bit(word_t *set, size_t bit)
{
    set[bit / 64] |= (word_t)1 << (bit % 64);
}

static inline void clear_bit(word_t *set, size_t bit)
{
    set[bit / 64] &= ~((word_t)1 << (bit % 64));
}

static inline uint32_t lowest_bit(word_t word)
{
    assert(word);
    return (uint32_t)__builtin_ctzll(word);
}

static inline uint32_t count_bits(word_t word)
{
    return (uint32_t)__builtin_popcountll(word);
}

/* Makes the set {0, ..., bits - 1}. */
static inline void fill_bits(word_t *set, uint32_t bits)
{
    for (uint32_t w = 0; w < bits / 64; w++)
        set[w] = ~(word_t)0;
    if (bits % 64)
        set[bits / 64] = ((word_t)1 << (bits % 64)) - 1;
}

/* Writes the members in rising order and returns their number. */
static inline uint32_t list_bits(const word_t *set, uint32_t words, uint32_t *members)
{
    uint32_t count = 0;
    for (uint32_t w = 0; w < words; w++)
        for (word_t rest = set[w]; rest; rest &= rest - 1)
            members[count++] = 64 * w + lowest_bit(rest);
    return count;
}

/* Transposes 64 by 64 bits by swapping ever smaller blocks across the diagonal. */
static inline void transpose_bits(word_t *block)
{
    word_t mask = 0x00000000ffffffffU;
#pragma GCC unroll 6
    for (uint32_t width = 32; width; width /= 2, mask ^= mask << width)
        for (word_t *low = block; low < block + 64; low += 2ULL * width)
            for (uint32_t i = 0; i < width; i++) {
                const word_t swapped = ((low[i] >> width) ^ low[i + width]) & mask;
                low[i] ^= swapped << width;
                low[i + width] ^= swapped;
            }
}

#endif
