#include "search/parts/moves.h"

#include "base/kernels.h"
#include "base/pick.h"

#include <string.h>

enum { HEAVIEST = 8192, LONGEST_TABU = 3, RECENT = 4 };

typedef struct {
    word_t *once;  /* the rows that it covers */
    word_t *twice; /* those that it covers more than once */
    int32_t *weights;
    uint32_t *owners; /* by row: the sum of the columns that cover it */
    uint32_t first;   /* its columns form a list */
} part_t;

struct mover {
    task_t *task;
    kernels_t kernels;
    const cover_t *cover;
    part_t *parts;
    uint32_t part_count;
    pick_set_t unfinished; /* the parts that miss a row */
    uint32_t *part_of;
    uint32_t *next;
    int32_t *loss; /* by column: the weight of the rows that only it covers in its part */
    int32_t *gain;
    uint64_t *moved_at; /* by column */
    uint32_t recent[RECENT];
    word_t *best;
    uint64_t step;
    uint32_t robbed;  /* the part that the last move took from */
    int32_t heaviest; /* the weight up to which no sum can overflow */
    int32_t first_weight;
    word_t *all_rows;
    word_t *changed;
    uint32_t *missed;
};

/* Adds the weight of each changed row, times `sign`, to the loss of the one column that covers it.
 */
static void charge(mover_t *m, const part_t *part, int32_t sign)
{
    uint64_t work = 10 + 6ULL * m->cover->row_words;
    for (uint32_t w = 0; w < m->cover->row_words; w++)
        for (word_t rest = m->changed[w]; rest; rest &= rest - 1, work += 2) {
            const uint32_t row = 64 * w + lowest_bit(rest);
            m->loss[part->owners[row]] += sign * part->weights[row];
        }
    mft_work(m->task, work);
}

static void note_state(mover_t *m, uint32_t p)
{
    pick_set_put(&m->unfinished, p,
                 memcmp(m->parts[p].once, m->all_rows, m->cover->row_words * sizeof(word_t)) != 0);
}

static void enter(mover_t *m, uint32_t column, uint32_t p)
{
    part_t *part = &m->parts[p];
    const word_t *rows = rows_of(m->cover, column);
    int32_t loss = 0;
    for (uint32_t w = 0; w < m->cover->row_words; w++) {
        for (word_t rest = rows[w] & ~part->once[w]; rest; rest &= rest - 1)
            loss += part->weights[64 * w + lowest_bit(rest)];
        m->changed[w] = rows[w] & part->once[w] & ~part->twice[w];
        part->twice[w] |= m->changed[w];
        part->once[w] |= rows[w];
    }
    charge(m, part, -1);
    m->kernels.add_to_members((int32_t *)part->owners, rows, m->cover->row_words, (int32_t)column);
    m->loss[column] = loss;
    m->part_of[column] = p;
    m->next[column] = part->first;
    part->first = column;
    note_state(m, p);
}

static void leave(mover_t *m, uint32_t column)
{
    const uint32_t words = m->cover->row_words;
    part_t *part = &m->parts[m->part_of[column]];
    uint32_t *link = &part->first;
    while (*link != column)
        link = &m->next[*link];
    *link = m->next[column];
    memcpy(m->changed, part->twice, words * sizeof(word_t));
    memset(part->once, 0, 2 * sizeof(word_t) * words);
    for (uint32_t other = part->first; other != NONE;
         other = m->next[other], m->task->work += 2 + words)
        for (uint32_t w = 0; w < words; w++) {
            part->twice[w] |= part->once[w] & rows_of(m->cover, other)[w];
            part->once[w] |= rows_of(m->cover, other)[w];
        }
    for (uint32_t w = 0; w < words; w++)
        m->changed[w] &= ~part->twice[w];
    m->kernels.add_to_members((int32_t *)part->owners, rows_of(m->cover, column), words,
                              -(int32_t)column);
    charge(m, part, 1);
    note_state(m, m->part_of[column]);
}

static void open_part(mover_t *m)
{
    part_t *part = &m->parts[m->part_count];
    part->once = ALLOCATE(m->task, word_t, 2ULL * m->cover->row_words);
    part->twice = part->once + m->cover->row_words;
    part->weights = ALLOCATE(m->task, int32_t, m->cover->row_count);
    for (uint32_t row = 0; row < m->cover->row_count; row++)
        part->weights[row] = m->first_weight;
    part->owners = ALLOCATE(m->task, uint32_t, 64ULL * m->cover->row_words);
    part->first = NONE;
    note_state(m, m->part_count++);
    mft_work(m->task, m->cover->row_count);
}

mover_t *mft_mover_new(task_t *task, const cover_t *cover, const uint32_t *part_of,
                       uint32_t part_count, uint32_t capacity, int32_t first_weight)
{
    mover_t *m = ALLOCATE(task, mover_t, 1);
    *m = (mover_t){.task = task, .kernels = best_kernels(), .cover = cover};
    m->heaviest = (int32_t)MIN(INT32_MAX / (cover->row_count + 1), HEAVIEST);
    m->first_weight = MIN(first_weight, m->heaviest / 16 + 1);
    m->parts = ALLOCATE(task, part_t, capacity);
    m->unfinished = pick_set_new(task, capacity);
    m->part_of = mft_allocate_none(task, cover->column_count);
    m->next = ALLOCATE(task, uint32_t, cover->column_count);
    m->loss = ALLOCATE(task, int32_t, 64ULL * cover->column_words);
    m->gain = ALLOCATE(task, int32_t, 64ULL * cover->column_words);
    m->best = ALLOCATE(task, word_t, cover->column_words);
    m->moved_at = ALLOCATE(task, uint64_t, cover->column_count);
    m->all_rows = ALLOCATE(task, word_t, cover->row_words);
    m->changed = ALLOCATE(task, word_t, cover->row_words);
    m->missed = ALLOCATE(task, uint32_t, cover->row_count);
    fill_bits(m->all_rows, cover->row_count);
    while (m->part_count < part_count)
        open_part(m);
    for (uint32_t column = 0; column < cover->column_count; column++)
        if (part_of[column] != NONE)
            enter(m, column, part_of[column]);
    return m;
}

void mft_mover_add_part(mover_t *m)
{
    open_part(m);
    for (uint32_t column = 0; column < m->cover->column_count; column++)
        if (m->part_of[column] == NONE)
            enter(m, column, m->part_count - 1);
}

static void halve_weights(mover_t *m)
{
    for (uint32_t p = 0; p < m->part_count; p++) {
        part_t *part = &m->parts[p];
        for (uint32_t w = 0; w < m->cover->row_words; w++)
            m->changed[w] = part->once[w] & ~part->twice[w];
        charge(m, part, -1);
        for (uint32_t row = 0; row < m->cover->row_count; row++)
            part->weights[row] = (part->weights[row] + 1) / 2;
        charge(m, part, 1);
    }
}

/* The column of `row` whose move gains the most; among equals, the one that has rested longest. The
 * last few to move are tabu, unless there is no other. */
static uint32_t best_column(mover_t *m, uint32_t row)
{
    const uint32_t words = m->cover->column_words;
    word_t *best = memcpy(m->best, columns_of(m->cover, row), words * sizeof(word_t));
    const uint32_t tenure = 1 + mft_random_below(m->task, LONGEST_TABU);
    for (uint32_t age = 0; age < tenure; age++)
        clear_bit(best, m->recent[(m->step - age) % RECENT]);
    word_t any = 0;
    for (uint32_t w = 0; w < words; w++)
        any |= best[w];
    if (!any)
        memcpy(best, columns_of(m->cover, row), words * sizeof(word_t));
    m->kernels.keep_best(best, words, m->gain, m->loss);
    uint32_t column = NONE;
    uint64_t work = 40 + 10ULL * words;
    for (uint32_t w = 0; w < words; w++)
        for (word_t rest = best[w]; rest; rest &= rest - 1, work += 2)
            if (column == NONE || m->moved_at[64 * w + lowest_bit(rest)] < m->moved_at[column])
                column = 64 * w + lowest_bit(rest);
    mft_work(m->task, work);
    assert(column != NONE);
    return column;
}

static void move_once(mover_t *m)
{
    const cover_t *cover = m->cover;
    /* Mostly the part just robbed goes next, which makes a chain of exchanges. */
    const bool follows = m->unfinished.place[m->robbed] != NONE && mft_random_below(m->task, 4);
    const uint32_t p = follows ? m->robbed : pick_set_any(m->task, &m->unfinished);
    part_t *part = &m->parts[p];
    for (uint32_t w = 0; w < cover->row_words; w++)
        m->changed[w] = m->all_rows[w] & ~part->once[w];
    const uint32_t missed = list_bits(m->changed, cover->row_words, m->missed);
    memset(m->gain, 0, 64 * sizeof *m->gain * cover->column_words);
    for (uint32_t i = 0; i < missed; i++) {
        m->kernels.add_to_members(m->gain, columns_of(cover, m->missed[i]), cover->column_words,
                                  part->weights[m->missed[i]]);
        mft_work(m->task, 4 + 3ULL * cover->column_words);
    }
    const uint32_t row = m->missed[mft_random_below(m->task, missed)];
    const uint32_t column = best_column(m, row);
    const int32_t score = m->gain[column] - m->loss[column];
    bool too_heavy = false;
    for (uint32_t i = 0; i < missed && score <= 0; i++)
        too_heavy |= ++part->weights[m->missed[i]] >= m->heaviest;
    m->robbed = m->part_of[column];
    leave(m, column);
    enter(m, column, p);
    m->moved_at[column] = ++m->step;
    m->recent[m->step % RECENT] = column;
    if (too_heavy)
        halve_weights(m);
}

bool mft_mover_run(mover_t *m, uint64_t budget)
{
    const uint64_t start = m->task->work;
    while (m->unfinished.count && m->task->work - start < budget)
        move_once(m);
    return !m->unfinished.count;
}

const uint32_t *mft_mover_parts(const mover_t *m)
{
    return m->part_of;
}
