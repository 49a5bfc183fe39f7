#include "budget/rate.h"

#define INLINE __attribute__((always_inline)) static inline

INLINE int64_t weigh(const stakes_t *stakes, bundle_t gained, bundle_t lost)
{
    int64_t sum = 0;
#pragma GCC unroll 2
    for (uint32_t w = 0; w < 2; w++)
        sum += stakes->weights[w] * ((int64_t)count_bits(gained.low[w]) - count_bits(lost.low[w])) +
               stakes->weights[2 + w] *
                   ((int64_t)count_bits(gained.high[w]) - count_bits(lost.high[w]));
    return sum;
}

INLINE void swaps(const stakes_t *stakes, uint32_t bundles, const claims_t *claims, uint32_t count,
                  int64_t *gains)
{
    for (uint32_t i = 0; i < count; i++) {
        gains[i] = 0;
        for (const stakes_t *s = stakes; s < stakes + bundles; s++, claims++) {
            const bundle_t lost =
                either(both(claims->needed, s->blocked), both(claims->blocked, s->needed));
            const bundle_t gained =
                either(without(s->conflict, either(claims->needed, claims->blocked)),
                       both(s->open, both(claims->needed, claims->blocked)));
            gains[i] += weigh(s, gained, lost);
        }
    }
}

INLINE void repaints(const stakes_t *stakes, uint32_t bundles, const bundle_t *lacking,
                     uint32_t count, int64_t *gains)
{
    for (uint32_t i = 0; i < count; i++) {
        gains[i] = 0;
        for (const stakes_t *s = stakes; s < stakes + bundles; s++, lacking++)
            gains[i] += weigh(s, both(*lacking, s->open), NO_SCENARIOS);
    }
}

#if defined(__x86_64__)
#include <immintrin.h>

AVX2 static void swaps_avx2(const stakes_t *stakes, uint32_t bundles, const claims_t *claims,
                            uint32_t count, int64_t *gains)
{
    swaps(stakes, bundles, claims, count, gains);
}

AVX2 static void repaints_avx2(const stakes_t *stakes, uint32_t bundles, const bundle_t *lacking,
                               uint32_t count, int64_t *gains)
{
    repaints(stakes, bundles, lacking, count, gains);
}

AVX512_POPCOUNT static inline __m256i load(const void *bundle)
{
    return _mm256_loadu_si256(bundle);
}

AVX512_POPCOUNT static inline int64_t add_up(__m256i sums)
{
    const __m128i halves =
        _mm_add_epi64(_mm256_castsi256_si128(sums), _mm256_extracti128_si256(sums, 1));
    return _mm_cvtsi128_si64(halves) + _mm_extract_epi64(halves, 1);
}

AVX512_POPCOUNT static void swaps_avx512(const stakes_t *stakes, uint32_t bundles,
                                         const claims_t *claims, uint32_t count, int64_t *gains)
{
    for (uint32_t i = 0; i < count; i++) {
        __m256i sums = _mm256_setzero_si256();
        for (const stakes_t *s = stakes; s < stakes + bundles; s++, claims++) {
            const __m256i needed = load(&claims->needed);
            const __m256i blocked = load(&claims->blocked);
            const __m256i lost = (needed & load(&s->blocked)) | (blocked & load(&s->needed));
            const __m256i gained =
                (load(&s->conflict) & ~(needed | blocked)) | (load(&s->open) & needed & blocked);
            sums += _mm256_mul_epi32(_mm256_popcnt_epi64(gained) - _mm256_popcnt_epi64(lost),
                                     load(s->weights));
        }
        gains[i] = add_up(sums);
    }
}

AVX512_POPCOUNT static void repaints_avx512(const stakes_t *stakes, uint32_t bundles,
                                            const bundle_t *lacking, uint32_t count, int64_t *gains)
{
    for (uint32_t i = 0; i < count; i++) {
        __m256i sums = _mm256_setzero_si256();
        for (const stakes_t *s = stakes; s < stakes + bundles; s++, lacking++)
            sums += _mm256_mul_epi32(_mm256_popcnt_epi64(load(lacking) & load(&s->open)),
                                     load(s->weights));
        gains[i] = add_up(sums);
    }
}
#endif

raters_t mft_raters_up_to(kernel_level_t level)
{
#if defined(__x86_64__)
    if (level >= KERNELS_AVX512_POPCOUNT)
        return (raters_t){swaps_avx512, repaints_avx512};
    if (level >= KERNELS_AVX2)
        return (raters_t){swaps_avx2, repaints_avx2};
#else
    (void)level;
#endif
    return (raters_t){swaps, repaints};
}
