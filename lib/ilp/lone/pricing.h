/* The lone LP as prices. A symbol is lone if it has just as many sides as its peak, so that a
 * scenario at that peak takes all its tiles. Any tileset falls into these pieces:
 *
 * - A lone tile: lone symbols, no two of which peak together. Its other sides are ports of the one
 * that peaks most often.
 * - A link: a symbol with a peak of 1 and two sides.
 * - A bridge: a link between two ports. It never occurs while both their symbols peak.
 * - A fork: two links from ports to the same other tile. They never both occur while those symbols
 * peak.
 *
 * If no piece is worth more than it costs, the symbols' prices add up to a bound. Prices are whole
 * numbers of units, so no rounding can make that false. */
#ifndef MFT_ILP_LONE_PRICING_H
#define MFT_ILP_LONE_PRICING_H

#include "base/bits.h"
#include "model/problem.h"

static const int64_t PRICE_UNIT = (int64_t)1 << 30;

/* The used symbols, renumbered so that those that peak most often come first. */
typedef struct {
    task_t *task;
    uint32_t count;
    uint32_t sides;
    uint32_t words;         /* in a set of scenarios */
    const uint32_t *origin; /* by symbol: its number in the problem */
    uint32_t *peak;
    word_t *peaks_in;   /* by symbol: the scenarios in which it peaks */
    word_t *compatible; /* by symbol: the later ones that never peak with it */
} peaks_t;

peaks_t mft_peaks_of(task_t *task, const problem_t *problem, const scenarios_t *scenarios);

typedef struct {
    int64_t *symbol;                          /* by symbol */
    int64_t *port;                            /* by symbol */
    int64_t any_side, plain_side, first_side; /* see the rows in lone.c */
    int64_t fork_side;                        /* of a side on a tile where links from ports meet */
} prices_t;

typedef enum { PIECE_LONE_TILE, PIECE_BRIDGE, PIECE_FORK } piece_t;

/* Each adds pieces that are worth more than they cost to `found`: first the piece_t, then the
 * symbols. A lone tile lists its own in rising order; the others list two ports and then their
 * links. */

/* Returns a worth that no lone tile exceeds. */
int64_t mft_price_lone_tiles(const peaks_t *peaks, const prices_t *prices, catalog_t *found);

/* Lowers the prices of links until no bridge, or no fork, is worth more than it costs. */
void mft_price_bridges(const peaks_t *peaks, const prices_t *prices, catalog_t *found);
void mft_price_forks(const peaks_t *peaks, const prices_t *prices, catalog_t *found);

#endif
