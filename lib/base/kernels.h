/* The inner loops that gain from wide vectors. All versions give the same results. */
#ifndef MFT_BASE_KERNELS_H
#define MFT_BASE_KERNELS_H

#include "base/bits.h"
#include "base/vectors.h"

typedef struct {
    const word_t *sets;
    const word_t *mask;
    const int32_t *allowances; /* by set */
    uint32_t words;            /* of each set; a multiple of 8 */
    int32_t limit;
    int32_t found;  /* the members of the set found, less its allowance */
    uint64_t lines; /* of 8 words, read so far */
} few_within_t;

typedef struct {
    /* Adds `amount` to sums[i] for each i in the set; sums wrap. Arrays have 64 entries a word. */
    void (*add_to_members)(int32_t *sums, const word_t *set, uint32_t words, int32_t amount);

    /* Narrows a set that is not empty to the members with the largest gains[i] - losses[i]. */
    void (*keep_best)(word_t *set, uint32_t words, const int32_t *gains, const int32_t *losses);

    /* For each of the chosen sets, which lie `words` apart, counts its members within `mask`. */
    void (*count_within)(const word_t *sets, uint32_t words, const word_t *mask,
                         const uint32_t *chosen, uint32_t count, uint32_t *counts);

    /* to[i] |= (from[i] & mask) << shift. */
    void (*or_shifted)(word_t *to, const word_t *from, size_t words, word_t mask, uint32_t shift);

    /* The first of the chosen sets whose members within the mask, less its allowance, are at most
     * the limit. Returns an index into `chosen`, or `count`. */
    uint32_t (*find_few_within)(few_within_t *query, const uint32_t *chosen, uint32_t count);

    /* Gives each number below 64 * words a signature: bit j tells whether it is in the j-th of up
     * to 64 chosen sets, which lie `stride` apart. The low halves of 64 signatures are followed by
     * their high halves. */
    void (*sign)(uint32_t *signatures, uint32_t words, const word_t *sets, uint32_t stride,
                 const uint32_t *chosen, uint32_t count);

    /* Finds the members of a set whose signatures have all the wanted bits. False if there is none.
     */
    bool (*keep_signed)(word_t *kept, const word_t *set, uint32_t words, const uint32_t *signatures,
                        word_t wanted);
} kernels_t;

static inline word_t signature_of(const uint32_t *signatures, uint32_t number)
{
    const uint32_t *low = signatures + (size_t)(number / 64) * 128 + number % 64;
    return low[0] | (word_t)low[64] << 32;
}

/* The widest up to a level, which the processor must run. */
kernels_t mft_kernels_up_to(kernel_level_t level);

static inline kernels_t best_kernels(void)
{
    return mft_kernels_up_to(best_kernel_level());
}

#endif
