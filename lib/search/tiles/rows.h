/* The Hall rows that the tile search knows. A row is a set of symbols; its slack is the number of
 * tiles that carry one of them, less the most copies of them that a scenario was seen to need. */
#ifndef MFT_SEARCH_TILES_ROWS_H
#define MFT_SEARCH_TILES_ROWS_H

#include "base/bits.h"
#include "base/pick.h"
#include "model/problem.h"

typedef struct {
    int64_t slack;
    double weight;
    uint64_t last_short; /* the step at which it last was */
} row_t;

/* The first rows are the sets learnt; each symbol alone makes the row `capacity + symbol`. */
typedef struct {
    task_t *task;
    uint32_t symbol_count; /* this number also stands for a blank side */
    uint32_t capacity;
    uint32_t words; /* of the bit sets that are in use */
    catalog_t sets;
    row_t *rows;
    word_t *by_symbol; /* the learnt rows that hold it */
    word_t *short_rows;
    word_t *tight_rows; /* those without slack, the short ones included */
    pick_set_t shorts;  /* all rows with a negative slack */
    pick_set_t spares;  /* the symbols with slack */
    uint64_t step;
} rows_t;

static inline word_t *rows_with(const rows_t *rows, uint32_t symbol)
{
    return rows->by_symbol + (size_t)symbol * (rows->capacity / 64);
}

static inline row_t *row_of_symbol(const rows_t *rows, uint32_t symbol)
{
    return &rows->rows[rows->capacity + symbol];
}

/* With the slacks of no tiles but the owned ones. */
rows_t mft_rows_new(task_t *task, const problem_t *problem);

/* Accounts for `copies` tiles changing from one list of sides to another. Either may be NULL. */
void mft_rows_repaint(rows_t *rows, const uint32_t *before, const uint32_t *after, uint32_t sides,
                      int64_t copies);

/* Learns that these symbols, in rising order, are `shortage` tiles short. There must be room. */
void mft_rows_learn(rows_t *rows, const uint32_t *symbols, uint32_t count, uint64_t shortage);

/* Makes a row heavier. */
void mft_rows_raise_weight(rows_t *rows, uint32_t row);

/* Forgets the half of the learnt rows that have held for longest. None may be short. */
void mft_rows_forget(rows_t *rows);

#endif
