#include "budget/pair_table.h"

#include <math.h>
#include <string.h>

#define INLINE __attribute__((always_inline)) static inline

/* A loss counts as clear at so many standard deviations. */
enum { SURE = 3 };

INLINE void find_formed(lanes_t *formed, const lanes_t *served, const lanes_t *rest,
                        uint32_t places)
{
    const lanes_t *second = served + places;
    lanes_t sum = {0};
    for (uint32_t p = 1; p < places; p++) {
        lanes_t with_first = {0};
        lanes_t with_second = {0};
        for (uint32_t q = 0; q < p; q++, rest++) {
            with_first |= *rest & served[q];
            with_second |= *rest & second[q];
        }
        sum |= (with_first & second[p]) | (with_second & served[p]);
    }
    *formed = sum;
}

/* A set of k places is in the table where the first k tiles can serve it. */
INLINE void fill(lanes_t *row, const lanes_t *shown, uint32_t places, lanes_t *sets)
{
    const uint32_t all = (1U << places) - 1;
    sets[0] = ~(lanes_t){0};
    for (uint32_t set = 1; set < all; set++) {
        const lanes_t *tile = shown + (size_t)(count_bits(set) - 1) * places;
        lanes_t sum = {0};
        for (uint32_t rest = set; rest; rest &= rest - 1)
            sum |= sets[set ^ (rest & -rest)] & tile[lowest_bit(rest)];
        sets[set] = sum;
    }
    memcpy(row + 1, shown + (size_t)(places - 2) * places, 2ULL * places * sizeof *row);
    lanes_t *next = row + 1 + 2ULL * places;
    for (uint32_t p = 1; p < places; p++)
        for (uint32_t q = 0; q < p; q++)
            *next++ = sets[all ^ 1U << p ^ 1U << q];
    find_formed(row, row + 1, row + 1 + 2ULL * places, places);
}

/* Writes the beginning of the row as it is after the move. */
INLINE void try_move(lanes_t *after, const lanes_t *row, const pair_move_t *move, uint32_t bundle,
                     uint32_t places)
{
    const size_t first = (size_t)bundle * places;
    for (uint32_t p = 0; p < places; p++) {
        after[1 + p] = (row[1 + p] & ~move->lost[0][first + p]) | move->won[0][first + p];
        after[1 + places + p] =
            (row[1 + places + p] & ~move->lost[1][first + p]) | move->won[1][first + p];
    }
    find_formed(after, after + 1, row + 1 + 2ULL * places, places);
}

INLINE double rate(const pair_table_t *table, const pair_move_t *move, double least, uint32_t *seen)
{
    const uint32_t places = table->place_count;
    double gain = 0;
    double variance = 0;
    for (uint32_t bundle = 0; bundle < table->bundle_count; bundle++) {
        const lanes_t *row = table->rows + bundle * row_size(places);
        lanes_t after[1 + 2 * MOST_PLACES];
        try_move(after, row, move, bundle, places);
        for (uint32_t w = 0; w < BUNDLE_WORDS; w++) {
            const double weight = table->weights[bundle * BUNDLE_WORDS + w];
            const int won = (int)count_bits(after[0][w] & ~row[0][w]);
            const int lost = (int)count_bits(row[0][w] & ~after[0][w]);
            gain += weight * (won - lost);
            variance += weight * weight * (won + lost);
        }
        *seen = bundle + 1;
        const double deficit = least * *seen / table->bundle_count - gain;
        if (gain < 0 && deficit > 0 && deficit * deficit > SURE * SURE * variance)
            return -INFINITY;
    }
    return gain;
}

INLINE void apply(const pair_table_t *table, const pair_move_t *move, uint32_t bundle)
{
    lanes_t *row = table->rows + bundle * row_size(table->place_count);
    try_move(row, row, move, bundle, table->place_count);
}

#define TARGET_portable
#define TARGET_avx2 AVX2
#define KERNELS(name)                                                                              \
    TARGET_##name static void fill_##name(lanes_t *row, const lanes_t *shown, uint32_t places,     \
                                          lanes_t *sets)                                           \
    {                                                                                              \
        fill(row, shown, places, sets);                                                            \
    }                                                                                              \
    TARGET_##name static double rate_##name(const pair_table_t *table, const pair_move_t *move,    \
                                            double least, uint32_t *seen)                          \
    {                                                                                              \
        return rate(table, move, least, seen);                                                     \
    }                                                                                              \
    TARGET_##name static void apply_##name(const pair_table_t *table, const pair_move_t *move,     \
                                           uint32_t bundle)                                        \
    {                                                                                              \
        apply(table, move, bundle);                                                                \
    }

KERNELS(portable)
#if defined(__x86_64__)
KERNELS(avx2)
#endif

pair_kernels_t mft_pair_kernels_up_to(kernel_level_t level)
{
#if defined(__x86_64__)
    if (level >= KERNELS_AVX2)
        return (pair_kernels_t){fill_avx2, rate_avx2, apply_avx2};
#else
    (void)level;
#endif
    return (pair_kernels_t){fill_portable, rate_portable, apply_portable};
}
