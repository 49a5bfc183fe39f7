/* Which vector instructions a kernel may use. */
#ifndef MFT_BASE_VECTORS_H
#define MFT_BASE_VECTORS_H

/* Each level has those before it. */
typedef enum {
    KERNELS_PORTABLE,
    KERNELS_AVX2,
    KERNELS_AVX512,
    KERNELS_AVX512_POPCOUNT
} kernel_level_t;

#define AVX2 __attribute__((target("avx2,popcnt")))
#define AVX512 __attribute__((target("avx512f")))
#define AVX512_POPCOUNT __attribute__((target("avx512f,avx512vl,avx512vpopcntdq,popcnt")))

/* The highest that this processor runs. */
static inline kernel_level_t best_kernel_level(void)
{
#if defined(__x86_64__)
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("popcnt"))
        return KERNELS_PORTABLE;
    if (!__builtin_cpu_supports("avx512f"))
        return KERNELS_AVX2;
    if (!__builtin_cpu_supports("avx512vl") || !__builtin_cpu_supports("avx512vpopcntdq"))
        return KERNELS_AVX512;
    return KERNELS_AVX512_POPCOUNT;
#else
    return KERNELS_PORTABLE;
#endif
}

#endif
