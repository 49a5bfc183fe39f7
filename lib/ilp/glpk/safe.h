/* Sums of doubles that know how far rounding can have moved them. A bound is never read off GLPK's
 * objective: it is summed again from the duals, for which any values give a valid one. */
#ifndef MFT_ILP_GLPK_SAFE_H
#define MFT_ILP_GLPK_SAFE_H

#include <float.h>
#include <math.h>
#include <stdint.h>

typedef struct {
    double value;
    double error;
} safe_sum_t;

/* Adds a term that is itself the result of up to `operations` roundings on numbers of `size`. */
static inline void safe_add(safe_sum_t *sum, double term, double size, uint64_t operations)
{
    sum->value += term;
    sum->error += DBL_EPSILON * (fabs(size) * (double)(operations + 1) + fabs(sum->value));
}

/* The exact sum lies between these two. */
static inline double safe_least(safe_sum_t sum)
{
    return sum.value - 2 * sum.error;
}

static inline double safe_most(safe_sum_t sum)
{
    return sum.value + 2 * sum.error;
}

static inline uint64_t safe_count(double whole)
{
    return whole > 0 && whole < 1e18 ? (uint64_t)whole : 0;
}

/* Whole numbers that the exact sum, rounded up or down, is sure to reach. */
static inline uint64_t safe_ceiling(safe_sum_t sum)
{
    return safe_count(ceil(safe_least(sum)));
}

static inline uint64_t safe_floor(safe_sum_t sum)
{
    return safe_count(floor(safe_least(sum)));
}

#endif
