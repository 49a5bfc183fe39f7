/* Lists the minimal parts below a weight and a size, by branch and bound. It prices columns for the
 * packing LP, and finds the smallest part. */
#ifndef MFT_PARTS_FINDER_H
#define MFT_PARTS_FINDER_H

#include "parts/cover.h"

enum { MAX_PART_SIZE = 48 };

typedef struct query {
    double limit; /* parts must weigh less; `visit` may lower it */
    uint32_t max_size;
    uint64_t effort; /* of work */
    /* Takes a part's columns in rising order, and returns whether to go on. It may see a part
     * again. */
    bool (*visit)(struct query *query, const uint32_t *columns, uint32_t size, double weight);
    void *user;
} query_t;

typedef struct finder finder_t;

/* `weights` are by column and not negative, or NULL for all zero. */
finder_t *mft_finder_new(task_t *task, const cover_t *cover, const double *weights,
                         uint32_t max_size);

/* Lets the finder skip the parts that cover one of the first `count` rows more than once. */
void mft_finder_want_once(finder_t *finder, uint32_t count);

/* Visits the parts that extend the given columns. True if it saw them all. */
bool mft_find_parts(finder_t *finder, query_t *query, const uint32_t *given, uint32_t given_count);

/* True if a search within the effort shows that no part weighs less than 1 and is this small. */
bool mft_rule_out_parts(finder_t *finder, uint32_t max_size, uint64_t effort);

#endif
