/* What the checker's files share: refusals, memory, arithmetic, the reader and columns. */
#ifndef CHECKER_BASE_H
#define CHECKER_BASE_H

#include "checker.h"

#include <setjmp.h>
#include <stdbool.h>

enum { MOST_SIDES = 64, MOST_DEPTH = 4096, LONGEST_WORD = 1 << 16 };

#define LESSER(a, b) ((a) < (b) ? (a) : (b))
#define GREATER(a, b) ((a) > (b) ? (a) : (b))

typedef struct {
    const proof_subject_t *subject;
    proof_verdict_t verdict;
    jmp_buf exit;
    uint64_t steps_left;
    struct block *newest;
    FILE *file;
    size_t line;
    char word[LONGEST_WORD]; /* the next one; empty at the end of the file */
    bool has_blanks;         /* some owned tile may be painted */
    int64_t *sums;           /* by row of any column: zeros, as scratch */
} checker_t;

/* Ends the check. */
__attribute__((format(printf, 3, 4))) _Noreturn void
checker_refuse(checker_t *c, proof_outcome_t outcome, const char *format, ...);

/* Zeroed memory. `checker_forget` frees all that is newer than an earlier value of c->newest. */
void *checker_obtain(checker_t *c, size_t count, size_t size);
void checker_forget(checker_t *c, const struct block *mark);
#define NEW(c, type, count) ((type *)checker_obtain(c, count, sizeof(type)))

static inline void spend(checker_t *c, uint64_t steps)
{
    if (steps > c->steps_left)
        checker_refuse(c, PROOF_UNFINISHED, "the check reached its work limit");
    c->steps_left -= steps;
}

static inline int64_t plus(checker_t *c, int64_t a, int64_t b)
{
    if (__builtin_add_overflow(a, b, &a))
        checker_refuse(c, PROOF_MALFORMED, "a sum does not fit in 64 bits");
    return a;
}

static inline int64_t times(checker_t *c, int64_t a, int64_t b)
{
    if (__builtin_mul_overflow(a, b, &a))
        checker_refuse(c, PROOF_MALFORMED, "a product does not fit in 64 bits");
    return a;
}

static inline int64_t minus(checker_t *c, int64_t a, int64_t b)
{
    return plus(c, a, times(c, b, -1));
}

/* Rounded up. The divisor must be positive. */
static inline int64_t share_of(int64_t amount, int64_t divisor)
{
    return amount / divisor + (amount % divisor > 0);
}

/* ---- Reading ---- */

void checker_read_word(checker_t *c);

/* Each of these takes the next word if it fits. Only `checker_accept` allows for one that does not.
 */
bool checker_accept(checker_t *c, const char *word);
void checker_expect(checker_t *c, const char *word);
int64_t checker_read_number(checker_t *c, int64_t least, int64_t most);
uint32_t checker_read_name(checker_t *c);

/* Reads rising numbers below `limit` and a semicolon, and returns how many there were. */
uint32_t checker_read_set(checker_t *c, uint32_t limit, uint32_t *members, uint32_t room);

/* ---- Columns: the lists (rows) that hold one symbol ---- */

typedef struct {
    uint32_t row;
    int64_t copies;
} entry_t;

typedef struct {
    entry_t *entries; /* by rising row */
    size_t count;
} column_t;

/* By symbol. Each one's entries go to its leader. `copies` is NULL for ones. */
column_t *checker_columns_of(checker_t *c, const symbol_lists_t *lists, const uint32_t *copies,
                             const uint32_t *leader);

/* The sum of some columns, or of the first `count` if `chosen` is NULL. Its rows are in no order.
 */
column_t checker_add_columns(checker_t *c, const column_t *columns, const uint32_t *chosen,
                             uint32_t count);

int64_t checker_most_copies(column_t column);
bool checker_share_row(checker_t *c, column_t first, column_t second);

/* For each column, the number of one with the same rows, which all such columns share. */
uint32_t *checker_match_columns(checker_t *c, const column_t *columns, uint32_t count);

/* ---- Sorting ---- */

typedef struct {
    int64_t key;
    uint32_t index;
} ranked_t;

void checker_sort_falling(checker_t *c, ranked_t *items, size_t count);

/* ---- Sets of scenarios or of symbols, as bits ---- */

typedef uint64_t bits_t;

static inline size_t words_of(size_t bits)
{
    return (bits + 63) / 64;
}

static inline bool has(const bits_t *set, size_t bit)
{
    return set[bit / 64] >> bit % 64 & 1;
}

static inline void flip(bits_t *set, size_t bit)
{
    set[bit / 64] ^= (bits_t)1 << bit % 64;
}

/* `count` empty sets, each for so many members. */
bits_t *checker_new_sets(checker_t *c, size_t count, size_t members);

/* Numbers the columns' rows from 0, those with the most copies first. Returns their number, and the
 * new number of each. */
uint32_t checker_number_rows(checker_t *c, const column_t *columns, uint32_t count,
                             uint32_t **numbers);

#endif
