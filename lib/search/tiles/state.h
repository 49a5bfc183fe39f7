/* The tile search keeps a fixed number of tiles and repaints sides until no known Hall row is
 * short. It then checks the scenarios, and learns the rows that they show to be. */
#ifndef MFT_SEARCH_TILES_STATE_H
#define MFT_SEARCH_TILES_STATE_H

#include "model/fill.h"
#include "search/tiles/rows.h"
#include "search/tiles/tiles.h"

enum { TABU_SLOTS = 4096 };

typedef struct {
    uint64_t copies;
    uint64_t hash; /* the sum of the hashes of its symbols and its base */
    uint32_t base;
    uint16_t fixed; /* the sides from here up to `width` may be painted */
    uint16_t width;
} kind_state_t;

/* Links the slots, `kind * sides + side`, that show one symbol into a ring. */
typedef struct {
    uint32_t next;
    uint32_t previous;
} link_t;

struct tile_search {
    task_t *task;
    board_t *board;
    const problem_t *problem;
    const scenarios_t *scenarios;
    uint64_t end;   /* the work at which every try gives up */
    uint32_t sides; /* of the widest kind */
    uint32_t blank;
    rows_t rows;
    kind_state_t *kinds;
    uint32_t kind_count;
    uint64_t cost;
    uint64_t aim;      /* the cost that it tries for */
    uint32_t *symbols; /* by slot */
    link_t *links;     /* by slot */
    uint32_t *slot_of; /* by symbol: one that shows it, or NONE */
    uint32_t *core;    /* the scenarios that have fallen short before */
    uint32_t core_count;
    word_t *in_core;
    uint32_t cursor;     /* the scenario from which the next full check starts */
    uint64_t check_work; /* since rows were last forgotten, like the next */
    uint64_t step_work;
    uint32_t row_limit; /* at which learnt rows are forgotten */
    word_t *near_rows;  /* scratch */
    word_t *kept;       /* scratch */
    word_t *alone;      /* scratch */
    uint64_t
        tabu[TABU_SLOTS]; /* by hash: the step until which the kind's copies stay as they are */
};

static inline uint32_t *sides_of(const tile_search_t *search, uint32_t kind)
{
    return search->symbols + (size_t)kind * search->sides;
}

static inline bool is_open(const tile_search_t *search, uint32_t slot)
{
    const kind_state_t *kind = &search->kinds[slot / search->sides];
    return slot % search->sides >= kind->fixed && slot % search->sides < kind->width;
}

static inline uint64_t symbol_hash(uint32_t symbol)
{
    return mft_mix(symbol + 1ULL);
}

/* Turns copies of a kind into tiles with these sides. With `sides` NULL they go. Kinds may be
 * renumbered. */
void mft_tile_search_change(tile_search_t *search, uint32_t kind, const uint32_t *sides,
                            uint64_t copies);

/* Adds tiles with as many of the symbols as may share one. */
void mft_tile_search_add(tile_search_t *search, uint32_t base, const uint32_t *symbols,
                         uint32_t count, uint64_t copies);

void mft_tile_search_clear(tile_search_t *search);
void mft_tile_search_load(tile_search_t *search, const tiles_t *tiles);
tiles_t mft_tile_search_tiles(const tile_search_t *search);

/* Adds blank tiles, or takes away the tiles or sides that are missed least. */
void mft_tile_search_resize(tile_search_t *search, uint64_t aim);

/* Deals the sides that the symbols need at random onto `total` tiles. None may be fillable. */
void mft_tile_search_deal(tile_search_t *search, uint64_t total);

/* Makes one move towards mending a short row. */
void mft_tile_search_step(tile_search_t *search);

/* Searches for about `effort` work. True if the tiles then form every scenario, and were offered.
 */
bool mft_tile_search_run(tile_search_t *search, uint64_t effort);

#endif
