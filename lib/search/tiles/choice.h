/* The tile search's choice of a move that mends a short row. Either some copies of a kind get one
 * of the row's symbols on a side, or they trade it with a kind that has two of them. */
#ifndef MFT_SEARCH_TILES_CHOICE_H
#define MFT_SEARCH_TILES_CHOICE_H

#include "search/tiles/state.h"

typedef struct {
    uint32_t slot;
    uint32_t symbol;
    uint32_t giver; /* unless NONE, the slot that gets the old symbol in return */
} repaint_t;

/* Scores are changes in the weighted sum of the rows' shortages. */
typedef struct {
    tile_search_t *search;
    uint32_t row;
    int64_t amount;     /* the copies to repaint, if the kind has so many */
    const word_t *near; /* the rows that would be short with `amount` fewer tiles */
    repaint_t best;     /* its slot is NONE until a move scores 0 or more */
    double best_score;
    uint32_t ties;
    bool pays;       /* a blank side can only be painted if another is erased: */
    uint32_t erased; /* this slot, or NONE */
    double erasure_loss;
} choice_t;

static inline double gain_of(const choice_t *c, const row_t *row)
{
    return row->slack < 0 ? row->weight * (double)MIN(c->amount, -row->slack) : 0;
}

static inline double loss_of(const choice_t *c, const row_t *row)
{
    return row->slack < c->amount ? row->weight * (double)(c->amount - MAX(row->slack, 0)) : 0;
}

/* Taking a symbol off a side may break rows that are not known, the likelier the fewer tiles it has
 * to spare. This is small enough to only break ties. */
static inline double risk_of(const choice_t *c, uint32_t symbol)
{
    const double amount = (double)c->amount;
    const double spare = (double)MAX(row_of_symbol(&c->search->rows, symbol)->slack, 0);
    if (symbol == c->search->blank)
        return 0;
    return spare > 0 ? amount * amount / (4 * (amount + spare)) : amount / 4;
}

static inline bool touches_row(const choice_t *c, const uint32_t *sides)
{
    const rows_t *rows = &c->search->rows;
    bool touches = false;
    for (uint32_t side = 0; side < c->search->sides; side++)
        touches |= c->row < rows->capacity ? has_bit(rows_with(rows, sides[side]), c->row)
                                           : sides[side] == c->row - rows->capacity;
    return touches;
}

/* Both need the amount, and the second the first. */
void mft_find_near_rows(choice_t *choice);
void mft_find_erasure(choice_t *choice);

/* The rows that the other sides of the slot's kind touch. */
void mft_find_kept_rows(const tile_search_t *search, uint32_t slot, word_t *kept);

/* Keeps a move that scores at least as well as the best, unless it is tabu or breaks a rule. */
void mft_consider(choice_t *choice, repaint_t move, double score);

#endif
