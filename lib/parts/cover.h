/* Parts as covers. A type covers the scenarios that lack it, and a part must cover them all. */
#ifndef MFT_PARTS_COVER_H
#define MFT_PARTS_COVER_H

#include "base/bits.h"
#include "model/scenarios.h"

/* A bit matrix, stored both ways. Rows are scenarios; the hardest to cover come first. */
typedef struct {
    uint32_t column_count;
    uint32_t row_count;
    uint32_t column_words; /* in a set of columns */
    uint32_t row_words;    /* in a set of rows */
    word_t *by_column;
    word_t *by_row;
} cover_t;

static inline const word_t *rows_of(const cover_t *cover, uint32_t column)
{
    assert(column < cover->column_count);
    return cover->by_column + (size_t)column * cover->row_words;
}

static inline const word_t *columns_of(const cover_t *cover, uint32_t row)
{
    assert(row < cover->row_count);
    return cover->by_row + (size_t)row * cover->column_words;
}

static inline bool cover_fits(uint64_t column_count, uint64_t row_count)
{
    return column_count * row_count <= 1U << 28;
}

cover_t mft_cover_of(task_t *task, const scenarios_t *reduced, uint32_t column_count);

/* The matrix of the chosen columns, in that order. */
cover_t mft_cover_select(task_t *task, const cover_t *cover, const uint32_t *columns,
                         uint32_t count);

/* Drops columns from a cover, the last first, while it stays one. Returns how many are left. */
uint32_t mft_cover_trim(task_t *task, const cover_t *cover, uint32_t *columns, uint32_t count);

#endif
