#include "parts/cover.h"

#include <string.h>

static cover_t new_cover(task_t *task, uint32_t column_count, uint32_t row_count)
{
    cover_t cover = {column_count, row_count, words_for(column_count), words_for(row_count), 0, 0};
    cover.by_column = ALLOCATE(task, word_t, (uint64_t)column_count * cover.row_words);
    cover.by_row = ALLOCATE(task, word_t, (uint64_t)row_count * cover.column_words);
    return cover;
}

static void transpose(task_t *task, const word_t *from, uint32_t height, word_t *to, uint32_t width)
{
    for (size_t top = 0; top < height; top += 64)
        for (size_t left = 0; left < width; left += 64) {
            word_t block[64] = {0};
            for (size_t i = 0; i < MIN(64, height - top); i++)
                block[i] = from[(top + i) * words_for(width) + left / 64];
            transpose_bits(block);
            for (size_t i = 0; i < MIN(64, width - left); i++)
                to[(left + i) * words_for(height) + top / 64] = block[i];
            mft_work(task, 400);
        }
}

cover_t mft_cover_of(task_t *task, const scenarios_t *reduced, uint32_t column_count)
{
    const lists_t *held = &reduced->symbols;
    cover_t cover = new_cover(task, column_count, held->count);
    for (uint32_t row = 0; row < held->count; row++) {
        word_t *columns = cover.by_row + (size_t)row * cover.column_words;
        fill_bits(columns, column_count);
        for (size_t i = held->starts[row]; i < held->starts[row + 1]; i++)
            clear_bit(columns, held->items[i]);
        mft_work(task, (uint64_t)cover.column_words + list_size(held, row));
    }
    transpose(task, cover.by_row, cover.row_count, cover.by_column, column_count);
    return cover;
}

cover_t mft_cover_select(task_t *task, const cover_t *cover, const uint32_t *columns,
                         uint32_t count)
{
    cover_t chosen = new_cover(task, count, cover->row_count);
    for (uint32_t i = 0; i < count; i++) {
        memcpy(chosen.by_column + (size_t)i * cover->row_words, rows_of(cover, columns[i]),
               cover->row_words * sizeof(word_t));
        mft_work(task, cover->row_words);
    }
    transpose(task, chosen.by_column, count, chosen.by_row, cover->row_count);
    return chosen;
}

static bool is_needed(const cover_t *cover, const uint32_t *columns, uint32_t count, uint32_t index)
{
    for (uint32_t w = 0; w < cover->row_words; w++) {
        word_t own = rows_of(cover, columns[index])[w];
        for (uint32_t i = 0; i < count && own; i++)
            if (i != index)
                own &= ~rows_of(cover, columns[i])[w];
        if (own)
            return true;
    }
    return false;
}

uint32_t mft_cover_trim(task_t *task, const cover_t *cover, uint32_t *columns, uint32_t count)
{
    for (uint32_t i = count; i-- > 0;) {
        mft_work(task, 2ULL * count + cover->row_words);
        if (!is_needed(cover, columns, count, i)) {
            count--;
            memmove(columns + i, columns + i + 1, (count - i) * sizeof *columns);
        }
    }
    return count;
}
