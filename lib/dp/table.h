/* Families of subsets of up to 30 symbols: one bit for each subset. */
#ifndef MFT_DP_TABLE_H
#define MFT_DP_TABLE_H

#include "base/kernels.h"

/* The six lowest symbols choose the bit and the others the word, so tables span six or more. */
typedef struct {
    word_t *words;
    uint32_t symbol_count;
} table_t;

static inline size_t table_words(uint32_t symbol_count)
{
    return symbol_count > 6 ? (size_t)1 << (symbol_count - 6) : 1;
}

table_t mft_table_new(task_t *task, uint32_t symbol_count);

/* Adds the union of `part` with each set in `from` that avoids it and lies within the lowest
 * `symbol_count` symbols. The tables may be the same. */
void mft_table_extend(task_t *task, const kernels_t *kernels, table_t *to, const table_t *from,
                      uint32_t part, uint32_t symbol_count);

/* Adds all supersets of its sets. */
void mft_table_close(task_t *task, const kernels_t *kernels, table_t *table);

/* Holds a set afterwards exactly if it did not hold the set's complement. */
void mft_table_dualize(task_t *task, table_t *table);

/* Of a table closed upward: the sets in one of its words that have no subset in the table. */
word_t mft_table_minimal(const table_t *table, size_t word);

#endif
