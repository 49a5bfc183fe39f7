#include "dp/table.h"

enum { LONGEST_RUN = 4096 };

table_t mft_table_new(task_t *task, uint32_t symbol_count)
{
    return (table_t){ALLOCATE(task, word_t, table_words(symbol_count)), MAX(symbol_count, 6)};
}

void mft_table_extend(task_t *task, const kernels_t *kernels, table_t *to, const table_t *from,
                      uint32_t part, uint32_t symbol_count)
{
    word_t mask = ~(word_t)0;
    for (uint32_t symbol = 0; symbol < 6; symbol++)
        if (part >> symbol & 1)
            mask &= AVOIDING[symbol];
    /* Words that differ only below the part's lowest high symbol lie side by side. */
    const size_t high = part >> 6;
    const size_t words = table_words(symbol_count);
    const size_t marks = high | words | LONGEST_RUN;
    const size_t run = marks & (0 - marks);
    const size_t free = (words - 1) & ~high & ~(run - 1);
    size_t word = 0;
    do {
        if (run == 1)
            to->words[word | high] |= (from->words[word] & mask) << (part % 64);
        else
            kernels->or_shifted(to->words + (word | high), from->words + word, run, mask,
                                part % 64);
        mft_work(task, 2 + run / 2);
        word = (word - free) & free;
    } while (word);
}

void mft_table_close(task_t *task, const kernels_t *kernels, table_t *table)
{
    for (uint32_t symbol = 0; symbol < table->symbol_count; symbol++)
        mft_table_extend(task, kernels, table, table, 1U << symbol, table->symbol_count);
}

static word_t reversed(word_t word)
{
    for (uint32_t symbol = 0; symbol < 6; symbol++)
        word = (word & AVOIDING[symbol]) << (1U << symbol) |
               (word >> (1U << symbol) & AVOIDING[symbol]);
    return word;
}

void mft_table_dualize(task_t *task, table_t *table)
{
    const size_t words = table_words(table->symbol_count);
    for (size_t low = 0; low < (words + 1) / 2; low++) {
        const word_t first = table->words[low];
        table->words[low] = ~reversed(table->words[words - 1 - low]);
        table->words[words - 1 - low] = ~reversed(first);
        mft_work(task, 8);
    }
}

word_t mft_table_minimal(const table_t *table, size_t word)
{
    word_t minimal = table->words[word];
    for (uint32_t symbol = 0; symbol < 6; symbol++)
        minimal &= ~((table->words[word] & AVOIDING[symbol]) << (1U << symbol));
    for (size_t rest = word; rest && minimal; rest &= rest - 1)
        minimal &= ~table->words[word ^ (rest & (0 - rest))];
    return minimal;
}
