#include "base/kernels.h"

static void add_to_members(int32_t *sums, const word_t *set, uint32_t words, int32_t amount)
{
    for (uint32_t w = 0; w < words; w++, sums += 64)
        for (word_t rest = set[w]; rest; rest &= rest - 1)
            sums[lowest_bit(rest)] = (int32_t)((uint32_t)sums[lowest_bit(rest)] + (uint32_t)amount);
}

static void keep_best(word_t *set, uint32_t words, const int32_t *gains, const int32_t *losses)
{
    int32_t best = INT32_MIN;
    for (size_t w = 0; w < words; w++)
        for (word_t rest = set[w]; rest; rest &= rest - 1)
            best = MAX(best, gains[64 * w + lowest_bit(rest)] - losses[64 * w + lowest_bit(rest)]);
    for (size_t w = 0; w < words; w++)
        for (word_t rest = set[w]; rest; rest &= rest - 1)
            if (gains[64 * w + lowest_bit(rest)] - losses[64 * w + lowest_bit(rest)] < best)
                clear_bit(set + w, lowest_bit(rest));
}

__attribute__((always_inline)) static inline void count_within(const word_t *sets, uint32_t words,
                                                               const word_t *mask,
                                                               const uint32_t *chosen,
                                                               uint32_t count, uint32_t *counts)
{
    for (uint32_t i = 0; i < count; i++) {
        const word_t *set = sets + (size_t)chosen[i] * words;
        uint32_t members = 0;
        for (uint32_t w = 0; w < words; w++)
            members += count_bits(set[w] & mask[w]);
        counts[i] = members;
    }
}

typedef int32_t count_line_fn(const word_t *set, const word_t *mask);

__attribute__((always_inline)) static inline int32_t count_line(const word_t *set,
                                                                const word_t *mask)
{
    int32_t members = 0;
#pragma GCC unroll 8
    for (uint32_t w = 0; w < 8; w++)
        members += (int32_t)count_bits(set[w] & mask[w]);
    return members;
}

__attribute__((always_inline)) static inline uint32_t
find_few_by(count_line_fn *counter, few_within_t *query, const uint32_t *chosen, uint32_t count)
{
    uint64_t lines = 0;
    uint32_t i = 0;
    for (; i < count; i++) {
        const word_t *set = query->sets + (size_t)chosen[i] * query->words;
        int32_t members = -query->allowances[chosen[i]];
        for (uint32_t line = 0; line < query->words && members <= query->limit; line += 8, lines++)
            members += counter(set + line, query->mask + line);
        if (members <= query->limit) {
            query->found = members;
            break;
        }
    }
    query->lines += lines;
    return i;
}

static uint32_t find_few_within(few_within_t *query, const uint32_t *chosen, uint32_t count)
{
    return find_few_by(count_line, query, chosen, count);
}

static void sign(uint32_t *signatures, uint32_t words, const word_t *sets, uint32_t stride,
                 const uint32_t *chosen, uint32_t count)
{
    for (uint32_t w = 0; w < words; w++, signatures += 128) {
        word_t block[64] = {0};
        for (uint32_t j = 0; j < count; j++)
            block[j] = sets[(size_t)chosen[j] * stride + w];
        transpose_bits(block);
        for (uint32_t i = 0; i < 64; i++) {
            signatures[i] = (uint32_t)block[i];
            signatures[64 + i] = (uint32_t)(block[i] >> 32);
        }
    }
}

/* A vector that WebAssembly and every 64-bit processor have. */
typedef uint32_t four_t __attribute__((vector_size(16), aligned(4)));

static inline word_t union_of(four_t bits)
{
    return bits[0] | bits[1] | bits[2] | bits[3];
}

static bool keep_signed(word_t *kept, const word_t *set, uint32_t words, const uint32_t *signatures,
                        word_t wanted)
{
    word_t any = 0;
    for (uint32_t w = 0; w < words; w++, signatures += 128) {
        const four_t *fours = (const four_t *)signatures;
        four_t found[2] = {0};
#pragma GCC unroll 16
        for (uint32_t i = 0; i < 16; i++) {
            const four_t lacking =
                (~fours[i] & (uint32_t)wanted) | (~fours[16 + i] & (uint32_t)(wanted >> 32));
            found[i / 8] |= (four_t)(lacking == 0) & (four_t){1, 2, 4, 8} << i % 8 * 4;
        }
        any |= kept[w] = set[w] & (union_of(found[0]) | union_of(found[1]) << 32);
    }
    return any != 0;
}

static void or_shifted(word_t *to, const word_t *from, size_t words, word_t mask, uint32_t shift)
{
    for (size_t i = 0; i < words; i++)
        to[i] |= (from[i] & mask) << shift;
}

#if defined(__x86_64__)
#include <immintrin.h>
#include <string.h>

/* All ones in the elements whose bit is set. */
AVX2 static inline __m256i spread(uint8_t byte)
{
    const __m256i bits = _mm256_setr_epi32(1, 2, 4, 8, 16, 32, 64, 128);
    return _mm256_cmpeq_epi32(_mm256_and_si256(_mm256_set1_epi32(byte), bits), bits);
}

AVX2 static inline __m256i eight_scores(const int32_t *gains, const int32_t *losses, size_t i)
{
    return _mm256_sub_epi32(_mm256_loadu_si256((const __m256i *)gains + i),
                            _mm256_loadu_si256((const __m256i *)losses + i));
}

AVX2 static void keep_best_avx2(word_t *set, uint32_t words, const int32_t *gains,
                                const int32_t *losses)
{
    uint8_t *bytes = (uint8_t *)set;
    const __m256i least = _mm256_set1_epi32(INT32_MIN);
    __m256i best = least;
    for (size_t i = 0; i < 8 * (size_t)words; i++)
        best = _mm256_max_epi32(
            best, _mm256_blendv_epi8(least, eight_scores(gains, losses, i), spread(bytes[i])));
    best = _mm256_max_epi32(best, _mm256_permute2x128_si256(best, best, 1));
    best = _mm256_max_epi32(best, _mm256_shuffle_epi32(best, 0x4e));
    best = _mm256_max_epi32(best, _mm256_shuffle_epi32(best, 0xb1));
    for (size_t i = 0; i < 8 * (size_t)words; i++)
        bytes[i] &= (uint8_t)_mm256_movemask_ps(
            _mm256_castsi256_ps(_mm256_cmpeq_epi32(eight_scores(gains, losses, i), best)));
}

AVX512 static inline __m512i sixteen_scores(const int32_t *gains, const int32_t *losses,
                                            size_t first)
{
    return _mm512_sub_epi32(_mm512_loadu_si512(gains + first), _mm512_loadu_si512(losses + first));
}

AVX512 static void keep_best_avx512(word_t *set, uint32_t words, const int32_t *gains,
                                    const int32_t *losses)
{
    __m512i best = _mm512_set1_epi32(INT32_MIN);
    for (size_t i = 0; i < 64 * (size_t)words; i += 16)
        best = _mm512_mask_max_epi32(best, (__mmask16)(set[i / 64] >> (i % 64)), best,
                                     sixteen_scores(gains, losses, i));
    best = _mm512_set1_epi32(_mm512_reduce_max_epi32(best));
    for (size_t w = 0; w < words; w++) {
        word_t equal = 0;
        for (size_t shift = 0; shift < 64; shift += 16)
            equal |=
                (word_t)_mm512_cmpeq_epi32_mask(sixteen_scores(gains, losses, 64 * w + shift), best)
                << shift;
        set[w] &= equal;
    }
}

AVX2 static void add_to_members_avx2(int32_t *sums, const word_t *set, uint32_t words,
                                     int32_t amount)
{
    const __m256i amounts = _mm256_set1_epi32(amount);
    const uint8_t *bytes = (const uint8_t *)set;
    for (size_t i = 0; i < 8 * (size_t)words; i++) {
        __m256i *eight = (__m256i *)(sums + 8 * i);
        _mm256_storeu_si256(eight, _mm256_add_epi32(_mm256_loadu_si256(eight),
                                                    _mm256_and_si256(spread(bytes[i]), amounts)));
    }
}

AVX512 static void add_to_members_avx512(int32_t *sums, const word_t *set, uint32_t words,
                                         int32_t amount)
{
    const __m512i amounts = _mm512_set1_epi32(amount);
    for (uint32_t w = 0; w < words; w++)
        for (uint32_t shift = 0; shift < 64; shift += 16, sums += 16) {
            const __m512i old = _mm512_loadu_si512(sums);
            _mm512_storeu_si512(
                sums, _mm512_mask_add_epi32(old, (__mmask16)(set[w] >> shift), old, amounts));
        }
}

AVX2 static void count_within_avx2(const word_t *sets, uint32_t words, const word_t *mask,
                                   const uint32_t *chosen, uint32_t count, uint32_t *counts)
{
    count_within(sets, words, mask, chosen, count, counts);
}

AVX2 static uint32_t find_few_within_avx2(few_within_t *query, const uint32_t *chosen,
                                          uint32_t count)
{
    return find_few_by(count_line, query, chosen, count);
}

AVX512_POPCOUNT static inline int32_t count_line_avx512(const word_t *set, const word_t *mask)
{
    const __m512i counts = _mm512_popcnt_epi64(_mm512_loadu_si512(set) & _mm512_loadu_si512(mask));
    return _mm_cvtsi128_si32(_mm_sad_epu8(_mm512_cvtepi64_epi8(counts), _mm_setzero_si128()));
}

AVX512_POPCOUNT static uint32_t find_few_within_avx512(few_within_t *query, const uint32_t *chosen,
                                                       uint32_t count)
{
    return find_few_by(count_line_avx512, query, chosen, count);
}

AVX2 static bool keep_signed_avx2(word_t *kept, const word_t *set, uint32_t words,
                                  const uint32_t *signatures, word_t wanted)
{
    const __m256i low = _mm256_set1_epi32((int32_t)wanted);
    const __m256i high = _mm256_set1_epi32((int32_t)(wanted >> 32));
    word_t any = 0;
    for (uint32_t w = 0; w < words; w++, signatures += 128) {
        word_t found = 0;
#pragma GCC unroll 8
        for (uint32_t i = 0; i < 8; i++) {
            const __m256i *eight = (const __m256i *)signatures + i;
            const __m256i lacking =
                _mm256_or_si256(_mm256_andnot_si256(_mm256_loadu_si256(eight), low),
                                _mm256_andnot_si256(_mm256_loadu_si256(eight + 8), high));
            found |= (word_t)_mm256_movemask_ps(
                         _mm256_castsi256_ps(_mm256_cmpeq_epi32(lacking, _mm256_setzero_si256())))
                     << 8 * i;
        }
        any |= kept[w] = set[w] & found;
    }
    return any != 0;
}

AVX512 static bool keep_signed_avx512(word_t *kept, const word_t *set, uint32_t words,
                                      const uint32_t *signatures, word_t wanted)
{
    const __m512i low = _mm512_set1_epi32((int32_t)wanted);
    const __m512i high = _mm512_set1_epi32((int32_t)(wanted >> 32));
    word_t any = 0;
    for (uint32_t w = 0; w < words; w++, signatures += 128) {
        word_t found = 0;
#pragma GCC unroll 4
        for (uint32_t i = 0; i < 64; i += 16) {
            const __m512i lacking =
                _mm512_or_si512(_mm512_andnot_si512(_mm512_loadu_si512(signatures + i), low),
                                _mm512_andnot_si512(_mm512_loadu_si512(signatures + 64 + i), high));
            found |= (word_t)_mm512_testn_epi32_mask(lacking, lacking) << i;
        }
        any |= kept[w] = set[w] & found;
    }
    return any != 0;
}

/* Each half of 64 signatures stays in four registers while its 32 sets pass. */
AVX512 static void sign_avx512(uint32_t *signatures, uint32_t words, const word_t *sets,
                               uint32_t stride, const uint32_t *chosen, uint32_t count)
{
    for (uint32_t half = 0; half < 2 * words; half++, signatures += 64) {
        __m512i sixteens[4] = {0};
        __m512i bit = _mm512_set1_epi32(1);
        for (uint32_t j = half % 2 * 32; j < count && j < half % 2 * 32 + 32; j++) {
            const char *word = (const char *)(sets + (size_t)chosen[j] * stride + half / 2);
#pragma GCC unroll 4
            for (size_t i = 0; i < 4; i++) {
                __mmask16 members;
                memcpy(&members, word + 2 * i, sizeof members);
                sixteens[i] = _mm512_mask_or_epi32(sixteens[i], members, sixteens[i], bit);
            }
            bit = _mm512_add_epi32(bit, bit);
        }
#pragma GCC unroll 4
        for (size_t i = 0; i < 4; i++)
            _mm512_storeu_si512(signatures + 16 * i, sixteens[i]);
    }
}

AVX512_POPCOUNT static void count_within_avx512(const word_t *sets, uint32_t words,
                                                const word_t *mask, const uint32_t *chosen,
                                                uint32_t count, uint32_t *counts)
{
    if (words <= 4) {
        count_within(sets, words, mask, chosen, count, counts);
        return;
    }
    const __mmask8 last = (__mmask8)((2U << (words - 1) % 8) - 1);
    for (uint32_t i = 0; i < count; i++) {
        const word_t *set = sets + (size_t)chosen[i] * words;
        __m512i sums = _mm512_setzero_si512();
        for (uint32_t w = 0; w < words; w += 8) {
            const __mmask8 within = w + 8 < words ? 0xff : last;
            sums = _mm512_add_epi64(sums, _mm512_popcnt_epi64(_mm512_and_si512(
                                              _mm512_maskz_loadu_epi64(within, set + w),
                                              _mm512_maskz_loadu_epi64(within, mask + w))));
        }
        counts[i] = (uint32_t)_mm512_reduce_add_epi64(sums);
    }
}

AVX2 static void or_shifted_avx2(word_t *to, const word_t *from, size_t words, word_t mask,
                                 uint32_t shift)
{
    const __m256i masks = _mm256_set1_epi64x((long long)mask);
    const __m128i by = _mm_cvtsi32_si128((int)shift);
    size_t i = 0;
    for (; i + 4 <= words; i += 4) {
        const __m256i source = _mm256_loadu_si256((const __m256i *)(from + i));
        __m256i *target = (__m256i *)(to + i);
        _mm256_storeu_si256(target,
                            _mm256_or_si256(_mm256_loadu_si256(target),
                                            _mm256_sll_epi64(_mm256_and_si256(source, masks), by)));
    }
    for (; i < words; i++)
        to[i] |= (from[i] & mask) << shift;
}
#endif

kernels_t mft_kernels_up_to(kernel_level_t level)
{
    kernels_t kernels = {add_to_members,  keep_best, count_within, or_shifted,
                         find_few_within, sign,      keep_signed};
#if defined(__x86_64__)
    if (level >= KERNELS_AVX2)
        kernels =
            (kernels_t){add_to_members_avx2,  keep_best_avx2, count_within_avx2, or_shifted_avx2,
                        find_few_within_avx2, sign,           keep_signed_avx2};
    if (level >= KERNELS_AVX512) {
        kernels.add_to_members = add_to_members_avx512;
        kernels.keep_best = keep_best_avx512;
        kernels.sign = sign_avx512;
        kernels.keep_signed = keep_signed_avx512;
        if (level >= KERNELS_AVX512_POPCOUNT) {
            kernels.count_within = count_within_avx512;
            kernels.find_few_within = find_few_within_avx512;
        }
    }
#else
    (void)level;
#endif
    return kernels;
}
