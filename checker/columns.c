#include "base.h"

#include <stdlib.h>

column_t *checker_columns_of(checker_t *c, const symbol_lists_t *lists, const uint32_t *copies,
                             const uint32_t *leader)
{
    column_t *columns = NEW(c, column_t, c->subject->symbol_count);
    const size_t total = lists->count ? lists->starts[lists->count] : 0;
    for (size_t i = 0; i < total; i++)
        columns[leader[lists->symbols[i]]].count++;
    entry_t *room = NEW(c, entry_t, total);
    for (uint32_t symbol = 0; symbol < c->subject->symbol_count; symbol++) {
        columns[symbol].entries = room;
        room += columns[symbol].count;
        columns[symbol].count = 0;
    }
    for (uint32_t row = 0; row < lists->count; row++)
        for (size_t i = lists->starts[row]; i < lists->starts[row + 1]; i++) {
            column_t *column = &columns[leader[lists->symbols[i]]];
            if (copies && !copies[i])
                continue;
            if (!column->count || column->entries[column->count - 1].row != row)
                column->entries[column->count++].row = row;
            entry_t *last = &column->entries[column->count - 1];
            last->copies = plus(c, last->copies, copies ? copies[i] : 1);
        }
    return columns;
}

column_t checker_add_columns(checker_t *c, const column_t *columns, const uint32_t *chosen,
                             uint32_t count)
{
    size_t rows = 0;
    for (uint32_t i = 0; i < count; i++) {
        const column_t column = columns[chosen ? chosen[i] : i];
        spend(c, 2 + 2 * column.count);
        for (const entry_t *entry = column.entries; entry != column.entries + column.count;
             entry++) {
            rows += !c->sums[entry->row];
            c->sums[entry->row] = plus(c, c->sums[entry->row], entry->copies);
        }
    }
    column_t sum = {NEW(c, entry_t, rows), 0};
    for (uint32_t i = 0; sum.count < rows; i++) {
        const column_t column = columns[chosen ? chosen[i] : i];
        for (const entry_t *entry = column.entries; entry != column.entries + column.count; entry++)
            if (c->sums[entry->row]) {
                sum.entries[sum.count++] = (entry_t){entry->row, c->sums[entry->row]};
                c->sums[entry->row] = 0;
            }
    }
    return sum;
}

int64_t checker_most_copies(column_t column)
{
    int64_t most = 0;
    for (size_t i = 0; i < column.count; i++)
        most = GREATER(most, column.entries[i].copies);
    return most;
}

bool checker_share_row(checker_t *c, column_t first, column_t second)
{
    size_t i = 0, j = 0;
    while (i < first.count && j < second.count && first.entries[i].row != second.entries[j].row)
        if (first.entries[i].row < second.entries[j].row)
            i++;
        else
            j++;
    spend(c, 2 + i + j);
    return i < first.count && j < second.count;
}

static int compare_rows(const void *left, const void *right)
{
    const column_t *a = *(const column_t *const *)left, *b = *(const column_t *const *)right;
    if (a->count != b->count)
        return a->count < b->count ? -1 : 1;
    for (size_t i = 0; i < a->count; i++)
        if (a->entries[i].row != b->entries[i].row)
            return a->entries[i].row < b->entries[i].row ? -1 : 1;
    return 0;
}

uint32_t *checker_match_columns(checker_t *c, const column_t *columns, uint32_t count)
{
    typedef const column_t *pointer_t;
    uint32_t *match = NEW(c, uint32_t, count);
    pointer_t *sorted = NEW(c, pointer_t, count);
    for (uint32_t i = 0; i < count; i++)
        sorted[i] = &columns[i];
    qsort(sorted, count, sizeof(pointer_t), compare_rows);
    for (uint32_t i = 0, first = 0; i < count; i++) {
        first = compare_rows(&sorted[first], &sorted[i]) ? i : first;
        match[sorted[i] - columns] = (uint32_t)(sorted[first] - columns);
    }
    return match;
}

static int compare_falling(const void *left, const void *right)
{
    const ranked_t *a = left, *b = right;
    return a->key != b->key ? (a->key < b->key ? 1 : -1)
                            : (a->index > b->index) - (a->index < b->index);
}

void checker_sort_falling(checker_t *c, ranked_t *items, size_t count)
{
    spend(c, 30 * (uint64_t)count);
    qsort(items, count, sizeof *items, compare_falling);
}

bits_t *checker_new_sets(checker_t *c, size_t count, size_t members)
{
    if ((uint64_t)count * members > 1ULL << 32)
        checker_refuse(c, PROOF_MALFORMED,
                       "for this rule, symbols times scenarios must not pass 2^32");
    return NEW(c, bits_t, count * words_of(members));
}

uint32_t checker_number_rows(checker_t *c, const column_t *columns, uint32_t count,
                             uint32_t **numbers)
{
    const column_t sum = checker_add_columns(c, columns, NULL, count);
    ranked_t *rows = NEW(c, ranked_t, sum.count);
    for (size_t i = 0; i < sum.count; i++)
        rows[i] = (ranked_t){sum.entries[i].copies, sum.entries[i].row};
    checker_sort_falling(c, rows, sum.count);
    *numbers = NEW(c, uint32_t, c->subject->scenarios.count);
    for (uint32_t i = 0; i < sum.count; i++)
        (*numbers)[rows[i].index] = i;
    return (uint32_t)sum.count;
}
