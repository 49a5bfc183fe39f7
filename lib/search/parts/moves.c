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

struct part_search {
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
static void charge(part_search_t *s, const part_t *part, int32_t sign)
{
    uint64_t work = 10 + 6ULL * s->cover->row_words;
    for (uint32_t w = 0; w < s->cover->row_words; w++)
        for (word_t rest = s->changed[w]; rest; rest &= rest - 1, work += 2) {
            const uint32_t row = 64 * w + lowest_bit(rest);
            s->loss[part->owners[row]] += sign * part->weights[row];
        }
    mft_work(s->task, work);
}

static void note_state(part_search_t *s, uint32_t p)
{
    pick_set_put(&s->unfinished, p,
                 memcmp(s->parts[p].once, s->all_rows, s->cover->row_words * sizeof(word_t)) != 0);
}

static void enter(part_search_t *s, uint32_t column, uint32_t p)
{
    assert(p < s->part_count);
    part_t *part = &s->parts[p];
    const word_t *rows = rows_of(s->cover, column);
    int32_t loss = 0;
    for (uint32_t w = 0; w < s->cover->row_words; w++) {
        for (word_t rest = rows[w] & ~part->once[w]; rest; rest &= rest - 1)
            loss += part->weights[64 * w + lowest_bit(rest)];
        s->changed[w] = rows[w] & part->once[w] & ~part->twice[w];
        part->twice[w] |= s->changed[w];
        part->once[w] |= rows[w];
    }
    charge(s, part, -1);
    s->kernels.add_to_members((int32_t *)part->owners, rows, s->cover->row_words, (int32_t)column);
    s->loss[column] = loss;
    s->part_of[column] = p;
    s->next[column] = part->first;
    part->first = column;
    note_state(s, p);
}

static void leave(part_search_t *s, uint32_t column)
{
    const uint32_t words = s->cover->row_words;
    part_t *part = &s->parts[s->part_of[column]];
    uint32_t *link = &part->first;
    while (*link != column)
        link = &s->next[*link];
    *link = s->next[column];
    memcpy(s->changed, part->twice, words * sizeof(word_t));
    memset(part->once, 0, 2 * sizeof(word_t) * words);
    for (uint32_t other = part->first; other != NONE;
         other = s->next[other], s->task->work += 2 + words)
        for (uint32_t w = 0; w < words; w++) {
            part->twice[w] |= part->once[w] & rows_of(s->cover, other)[w];
            part->once[w] |= rows_of(s->cover, other)[w];
        }
    for (uint32_t w = 0; w < words; w++)
        s->changed[w] &= ~part->twice[w];
    s->kernels.add_to_members((int32_t *)part->owners, rows_of(s->cover, column), words,
                              -(int32_t)column);
    charge(s, part, 1);
    note_state(s, s->part_of[column]);
}

static void open_part(part_search_t *s)
{
    part_t *part = &s->parts[s->part_count];
    part->once = ALLOCATE(s->task, word_t, 2ULL * s->cover->row_words);
    part->twice = part->once + s->cover->row_words;
    part->weights = ALLOCATE(s->task, int32_t, s->cover->row_count);
    for (uint32_t row = 0; row < s->cover->row_count; row++)
        part->weights[row] = s->first_weight;
    part->owners = ALLOCATE(s->task, uint32_t, 64ULL * s->cover->row_words);
    part->first = NONE;
    note_state(s, s->part_count++);
    mft_work(s->task, s->cover->row_count);
}

part_search_t *mft_part_search_new(task_t *task, const cover_t *cover, const uint32_t *part_of,
                                   uint32_t part_count, uint32_t capacity, int32_t first_weight)
{
    part_search_t *s = ALLOCATE(task, part_search_t, 1);
    *s = (part_search_t){.task = task, .kernels = best_kernels(), .cover = cover};
    s->heaviest = (int32_t)MIN(INT32_MAX / (cover->row_count + 1), HEAVIEST);
    s->first_weight = MIN(first_weight, s->heaviest / 16 + 1);
    s->parts = ALLOCATE(task, part_t, capacity);
    s->unfinished = pick_set_new(task, capacity);
    s->part_of = mft_allocate_none(task, cover->column_count);
    s->next = ALLOCATE(task, uint32_t, cover->column_count);
    s->loss = ALLOCATE(task, int32_t, 64ULL * cover->column_words);
    s->gain = ALLOCATE(task, int32_t, 64ULL * cover->column_words);
    s->best = ALLOCATE(task, word_t, cover->column_words);
    s->moved_at = ALLOCATE(task, uint64_t, cover->column_count);
    s->all_rows = ALLOCATE(task, word_t, cover->row_words);
    s->changed = ALLOCATE(task, word_t, cover->row_words);
    s->missed = ALLOCATE(task, uint32_t, cover->row_count);
    fill_bits(s->all_rows, cover->row_count);
    while (s->part_count < part_count)
        open_part(s);
    for (uint32_t column = 0; column < cover->column_count; column++)
        if (part_of[column] != NONE)
            enter(s, column, part_of[column]);
    return s;
}

void mft_part_search_add_part(part_search_t *s)
{
    open_part(s);
    for (uint32_t column = 0; column < s->cover->column_count; column++)
        if (s->part_of[column] == NONE)
            enter(s, column, s->part_count - 1);
}

static void halve_weights(part_search_t *s)
{
    for (uint32_t p = 0; p < s->part_count; p++) {
        part_t *part = &s->parts[p];
        for (uint32_t w = 0; w < s->cover->row_words; w++)
            s->changed[w] = part->once[w] & ~part->twice[w];
        charge(s, part, -1);
        for (uint32_t row = 0; row < s->cover->row_count; row++)
            part->weights[row] = (part->weights[row] + 1) / 2;
        charge(s, part, 1);
    }
}

/* The column of `row` whose move gains the most; among equals, the one that has rested longest. The
 * last few to move are tabu, unless there is no other. */
static uint32_t best_column(part_search_t *s, uint32_t row)
{
    const uint32_t words = s->cover->column_words;
    word_t *best = memcpy(s->best, columns_of(s->cover, row), words * sizeof(word_t));
    const uint32_t tenure = 1 + mft_random_below(s->task, LONGEST_TABU);
    for (uint32_t age = 0; age < tenure; age++)
        clear_bit(best, s->recent[(s->step - age) % RECENT]);
    word_t any = 0;
    for (uint32_t w = 0; w < words; w++)
        any |= best[w];
    if (!any)
        memcpy(best, columns_of(s->cover, row), words * sizeof(word_t));
    s->kernels.keep_best(best, words, s->gain, s->loss);
    uint32_t column = NONE;
    uint64_t work = 40 + 10ULL * words;
    for (uint32_t w = 0; w < words; w++)
        for (word_t rest = best[w]; rest; rest &= rest - 1, work += 2)
            if (column == NONE || s->moved_at[64 * w + lowest_bit(rest)] < s->moved_at[column])
                column = 64 * w + lowest_bit(rest);
    mft_work(s->task, work);
    assert(column != NONE);
    return column;
}

static void move_once(part_search_t *s)
{
    const cover_t *cover = s->cover;
    /* Mostly the part just robbed goes next, which makes a chain of exchanges. */
    const bool follows = s->unfinished.place[s->robbed] != NONE && mft_random_below(s->task, 4);
    const uint32_t p = follows ? s->robbed : pick_set_any(s->task, &s->unfinished);
    part_t *part = &s->parts[p];
    for (uint32_t w = 0; w < cover->row_words; w++)
        s->changed[w] = s->all_rows[w] & ~part->once[w];
    const uint32_t missed = list_bits(s->changed, cover->row_words, s->missed);
    memset(s->gain, 0, 64 * sizeof *s->gain * cover->column_words);
    for (uint32_t i = 0; i < missed; i++) {
        s->kernels.add_to_members(s->gain, columns_of(cover, s->missed[i]), cover->column_words,
                                  part->weights[s->missed[i]]);
        mft_work(s->task, 4 + 3ULL * cover->column_words);
    }
    assert(missed);
    const uint32_t row = s->missed[mft_random_below(s->task, missed)];
    const uint32_t column = best_column(s, row);
    const int32_t score = s->gain[column] - s->loss[column];
    bool too_heavy = false;
    for (uint32_t i = 0; i < missed && score <= 0; i++)
        too_heavy |= ++part->weights[s->missed[i]] >= s->heaviest;
    s->robbed = s->part_of[column];
    leave(s, column);
    enter(s, column, p);
    s->moved_at[column] = ++s->step;
    s->recent[s->step % RECENT] = column;
    if (too_heavy)
        halve_weights(s);
}

bool mft_part_search_run(part_search_t *s, uint64_t effort)
{
    const uint64_t start = s->task->work;
    while (s->unfinished.count && s->task->work - start < effort)
        move_once(s);
    return !s->unfinished.count;
}

const uint32_t *mft_part_search_parts(const part_search_t *s)
{
    return s->part_of;
}
