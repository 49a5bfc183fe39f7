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

/* A whole number that the exact sum, rounded up, is sure to reach. */
static inline uint64_t safe_ceiling(safe_sum_t sum)
{
    const double least = ceil(sum.value - 2 * sum.error);
    return least > 0 && least < 1e18 ? (uint64_t)least : 0;
}

#endif
