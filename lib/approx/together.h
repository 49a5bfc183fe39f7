/* Which types occur together. The graph of those that do not is far too dense to store. */
#ifndef MFT_APPROX_TOGETHER_H
#define MFT_APPROX_TOGETHER_H

#include "base/bits.h"
#include "parts/parts.h"

/* The scenarios of a type that is tested again and again, as a set. */
typedef struct {
    uint32_t type;
    uint32_t tests; /* in a row */
    bool is_marked;
    word_t *scenarios;
} repeated_type_t;

typedef struct {
    task_t *task;
    const types_t *types;
    lists_t scenarios;    /* by type */
    uint64_t *signatures; /* by type: which of the 64 largest scenarios hold it */
    bool signatures_suffice;
    repeated_type_t *repeated;
    uint32_t *by_load; /* the types, those that meet the most symbols first */
} together_t;

together_t mft_together_new(task_t *task, const types_t *types);

/* Does one scenario hold all three? They need not differ. */
bool mft_share_scenario(const together_t *together, uint32_t first, uint32_t second,
                        uint32_t third);

static inline bool occur_together(const together_t *together, uint32_t first, uint32_t second,
                                  uint32_t third)
{
    const uint64_t *signatures = together->signatures;
    mft_work(together->task, 2);
    return (signatures[first] & signatures[second] & signatures[third]) ||
           (!together->signatures_suffice && mft_share_scenario(together, first, second, third));
}

static inline bool can_pair(const together_t *together, uint32_t first, uint32_t second)
{
    return !occur_together(together, first, second, second);
}

/* A maximum matching of symbols that can pair: each symbol's mate, or NONE. It ends early on
 * reaching `most` pairs, which must be a valid limit. If it does not, `barrier` has the symbols of
 * a set of Tutte and Berge marked, unless it is NULL. */
uint32_t *mft_match(const together_t *together, uint32_t symbol_count, uint64_t most,
                    uint32_t *pair_count, bool *barrier);

#endif
