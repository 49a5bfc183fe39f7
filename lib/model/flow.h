/* Lays a scenario out on tiles by maximum flow, in integers. It is the exact verifier's core, and
 * its failures are the Hall rows that the searches and the LP learn from. */
#ifndef MFT_MODEL_FLOW_H
#define MFT_MODEL_FLOW_H

#include "model/problem.h"

/* A slot is one side of one kind: a position in tiles.lists.items. */
typedef struct {
    uint32_t kind;
    uint32_t slot;
} place_t;

typedef struct {
    uint32_t first; /* its places are places[first, end) */
    uint32_t end;
    uint32_t open;  /* in this scenario, those before this one have no tile left */
    uint32_t via;   /* the slot that it would give up on the path being searched */
    uint32_t taker; /* the slot that would then take the tile */
    uint32_t taker_place;
    uint64_t seen;
} holder_t;

/* A symbol's tiles, their numbers taken modulo 128. Different bits are different tiles. */
typedef struct {
    uint64_t low;
    uint64_t high;
} sketch_t;

typedef struct {
    task_t *task;
    tiles_t tiles; /* those given, then the owned ones */
    uint32_t symbol_count;
    place_t *places;
    holder_t *holders;  /* by symbol */
    sketch_t *sketches; /* by symbol */
    uint32_t *sure;     /* unless NULL, by symbol: copies that all symbols can have at once */
    uint64_t *left;     /* by kind: the copies not laid out */
    uint64_t *shown;    /* by slot: the copies that show it */
    uint32_t *touched;  /* the kinds to reset before the next scenario */
    uint32_t touched_count;
    uint64_t clock;
    uint64_t scale;
    uint32_t spares; /* unless NONE, kind `spares + symbol` grows to meet that symbol's shortage */
    uint64_t shortage; /* of the scenario that mft_flow_next_short found */
    uint32_t *lacking; /* after a shortage: symbols that need more tiles than carry any of them */
    uint32_t lacking_count;
} flow_t;

/* For the tiles and the problem's owned ones. `scale` multiplies the demands and the owned copies,
 * so that `tiles` may hold fractions of a tile in fixed point. */
flow_t mft_flow_new(task_t *task, const problem_t *problem, const tiles_t *tiles, uint64_t scale);

/* How many copies of the scenario find no tile. Unless `whole`, it ends at the first symbol that
 * falls short, which gives a smaller set of lacking symbols and may understate the number. */
uint64_t mft_flow_shortage(flow_t *flow, const scenarios_t *scenarios, uint32_t scenario,
                           bool whole);

/* If the scenarios are many and their symbols few, works out `sure` for them. The flow must be
 * unscaled. */
void mft_flow_expect(flow_t *flow, const scenarios_t *scenarios);

/* A scenario from `first` on, such that all before it can be formed. */
uint32_t mft_flow_skip_sure(const flow_t *flow, const scenarios_t *scenarios, uint32_t first);

/* A quick way to show that a scenario can be formed, which works for most. False says nothing. */
bool mft_flow_is_easy(const flow_t *flow, const scenarios_t *scenarios, uint32_t scenario);

/* The first scenario from `first` on that has a shortage, or NONE. */
uint32_t mft_flow_next_short(flow_t *flow, const scenarios_t *scenarios, uint32_t first,
                             bool whole);

/* The copies that the last scenario needs of its lacking symbols, unscaled. */
uint64_t mft_flow_lacking_demand(const flow_t *flow, const scenarios_t *scenarios,
                                 uint32_t scenario);

#endif
