#include "search/tiles/rows.h"

#include "base/sort.h"
#include "model/tiles.h"

#include <string.h>

enum { FEWEST_ROWS = 256, MOST_ROWS = 32768, MATRIX_BITS = 1 << 28 };

static void add_slack(rows_t *rows, uint32_t r, int64_t amount)
{
    row_t *row = &rows->rows[r];
    if (row->slack < 0 || row->slack + amount < 0)
        row->last_short = rows->step;
    row->slack += amount;
    pick_set_put(&rows->shorts, r, row->slack < 0);
    if (r >= rows->capacity) {
        pick_set_put(&rows->spares, r - rows->capacity, row->slack > 0);
        return;
    }
    (row->slack < 0 ? set_bit : clear_bit)(rows->short_rows, r);
    (row->slack <= 0 ? set_bit : clear_bit)(rows->tight_rows, r);
}

rows_t mft_rows_new(task_t *task, const problem_t *problem)
{
    const uint32_t symbols = problem->symbol_count;
    rows_t rows = {.task = task, .symbol_count = symbols, .sets = mft_catalog_new(task)};
    rows.capacity = MIN(MAX(MATRIX_BITS / (symbols + 1), FEWEST_ROWS), MOST_ROWS) / 64 * 64;
    rows.rows = ALLOCATE(task, row_t, rows.capacity + symbols + 1);
    rows.by_symbol = ALLOCATE(task, word_t, (symbols + 1ULL) * (rows.capacity / 64));
    rows.short_rows = ALLOCATE(task, word_t, rows.capacity / 64);
    rows.tight_rows = ALLOCATE(task, word_t, rows.capacity / 64);
    rows.shorts = pick_set_new(task, rows.capacity + symbols + 1);
    rows.spares = pick_set_new(task, symbols + 1);
    const mark_t mark = mft_mark(task);
    const uint64_t *owned = mft_owned_by_symbol(task, problem);
    for (uint32_t symbol = 0; symbol < symbols; symbol++) {
        row_of_symbol(&rows, symbol)->weight = 1;
        add_slack(&rows, rows.capacity + symbol,
                  -(int64_t)(problem->peak[symbol] - MIN(problem->peak[symbol], owned[symbol])));
        mft_work(task, 10);
    }
    mft_release(task, mark);
    return rows;
}

static word_t touched_rows(const rows_t *rows, const uint32_t *sides, uint32_t count, uint32_t w)
{
    word_t touched = 0;
    for (uint32_t side = 0; sides && side < count; side++)
        touched |= rows_with(rows, sides[side])[w];
    return touched;
}

void mft_rows_repaint(rows_t *rows, const uint32_t *before, const uint32_t *after, uint32_t sides,
                      int64_t copies)
{
    uint64_t work = 10 + sides * (4 + 2ULL * rows->words);
    for (uint32_t w = 0; w < rows->words; w++) {
        const word_t now = touched_rows(rows, after, sides, w);
        for (word_t rest = now ^ touched_rows(rows, before, sides, w); rest;
             rest &= rest - 1, work += 8)
            add_slack(rows, 64 * w + lowest_bit(rest),
                      now >> lowest_bit(rest) & 1 ? copies : -copies);
    }
    for (uint32_t side = 0; side < sides; side++) {
        if (before && after && before[side] == after[side])
            continue;
        if (after)
            add_slack(rows, rows->capacity + after[side], copies);
        if (before)
            add_slack(rows, rows->capacity + before[side], -copies);
    }
    mft_work(rows->task, work);
}

static void mark_members(rows_t *rows, uint32_t r, void (*mark)(word_t *, size_t))
{
    const lists_t *sets = &rows->sets.lists;
    for (size_t i = sets->starts[r]; i < sets->starts[r + 1]; i++)
        mark(rows_with(rows, sets->items[i]), r);
    mft_work(rows->task, 4ULL * list_size(sets, r));
}

void mft_rows_learn(rows_t *rows, const uint32_t *symbols, uint32_t count, uint64_t shortage)
{
    uint32_t r = mft_catalog_find(&rows->sets, symbols, count);
    if (r == NONE) {
        r = rows->sets.lists.count;
        assert(r < rows->capacity);
        mft_catalog_add(rows->task, &rows->sets, symbols, count);
        rows->rows[r] = (row_t){.weight = 1};
        rows->words = words_for(r + 1);
        mark_members(rows, r, set_bit);
    }
    add_slack(rows, r, MIN(0, -(int64_t)shortage - rows->rows[r].slack));
}

void mft_rows_raise_weight(rows_t *rows, uint32_t row)
{
    rows->rows[row].weight += 1 + rows->rows[row].weight / 100;
    if (rows->rows[row].weight < 1e6)
        return;
    for (uint32_t r = 0; r < rows->sets.lists.count; r++)
        rows->rows[r].weight = 1 + rows->rows[r].weight / 100;
    for (uint32_t symbol = 0; symbol < rows->symbol_count; symbol++)
        row_of_symbol(rows, symbol)->weight = 1 + row_of_symbol(rows, symbol)->weight / 100;
    mft_work(rows->task, (uint64_t)rows->sets.lists.count + rows->symbol_count);
}

void mft_rows_forget(rows_t *rows)
{
    assert(!rows->shorts.count);
    task_t *task = rows->task;
    const mark_t mark = mft_mark(task);
    const uint32_t count = rows->sets.lists.count;
    double *keys = ALLOCATE(task, double, count);
    bool *dropped = ALLOCATE(task, bool, count);
    for (uint32_t r = 0; r < count; r++) {
        keys[r] = (double)rows->rows[r].last_short;
        mark_members(rows, r, clear_bit);
    }
    const uint32_t *order = mft_order_by(task, keys, count);
    for (uint32_t i = 0; i < count / 2; i++)
        dropped[order[i]] = true;
    mft_catalog_drop(task, &rows->sets, dropped);
    memset(rows->tight_rows, 0, rows->words * sizeof(word_t));
    for (uint32_t r = 0, kept = 0; r < count; r++)
        if (!dropped[r]) {
            rows->rows[kept] = rows->rows[r];
            mark_members(rows, kept, set_bit);
            add_slack(rows, kept++, 0);
        }
    rows->words = words_for(rows->sets.lists.count);
    mft_release(task, mark);
}
