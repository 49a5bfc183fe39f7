/* Keeps every scenario laid out as far as it can be, while the sides of the tiles change. A bit
 * stands for a scenario, so one search for augmenting paths serves a whole bundle of them. */
#ifndef MFT_MODEL_LAYOUTS_H
#define MFT_MODEL_LAYOUTS_H

#include "model/bundle.h"
#include "model/problem.h"

/* One side of one tile. */
typedef struct {
    uint32_t symbol;  /* NONE if it is blank */
    uint32_t sibling; /* the next side of its tile, as a ring */
    uint32_t next;    /* the next side with its symbol, or NONE */
} side_t;

/* What a side's two ends ask of each other. A scenario is short where both hold. Moving the symbol
 * to another side costs about the scenarios in which it needs this side and that one is blocked. */
typedef struct {
    bundle_t needed;  /* without this side, the symbol would lack a tile */
    bundle_t blocked; /* another symbol on the tile needs it */
} claims_t;

/* In each of these scenarios, one copy of the symbol has no tile. */
typedef struct {
    uint32_t symbol;
    uint32_t bundle;
    uint32_t next; /* scratch: another of the same symbol and bundle */
    bundle_t scenarios;
} shortage_t;

/* A cell is a symbol in one bundle: `symbol * bundle_count + bundle`. Sides are indexed likewise.
 */
typedef struct {
    task_t *task;
    uint32_t bundle_count;
    uint32_t side_count;
    side_t *sides;
    uint32_t *first_side; /* by symbol */
    uint32_t *degree;     /* by symbol: its sides */
    bundle_t *shown;      /* by side */
    claims_t *claims;     /* by side */
    shortage_t *shortages;
    uint32_t shortage_count;
    bundle_t *lacking; /* by cell: where the symbol is in a set that has too few tiles */
    uint32_t *lacking_cells;
    uint32_t lacking_count;
    uint32_t *grown; /* scratch: the cells that have yet to pass on where they lack */
    uint32_t grown_count;
    bool *has_grown;
    bundle_t *shaken; /* by bundle: where a change since the last repair may have freed a tile */
    uint32_t *first_shortage; /* by cell; NONE between repairs */
    bundle_t *seen;           /* by symbol; empty between searches */
    struct path *paths;
    uint32_t *stale; /* a ring of the cells whose claims may be out of date */
    uint32_t stale_first;
    uint32_t stale_count;
    uint32_t cell_count;
    bool *is_stale; /* by cell */
} layouts_t;

static inline size_t index_of(const layouts_t *layouts, uint32_t side_or_symbol, uint32_t bundle)
{
    assert(bundle < layouts->bundle_count);
    return (size_t)side_or_symbol * layouts->bundle_count + bundle;
}

static inline void mark_stale(layouts_t *layouts, uint32_t symbol, uint32_t bundle)
{
    const size_t cell = index_of(layouts, symbol, bundle);
    if (layouts->is_stale[cell])
        return;
    layouts->is_stale[cell] = true;
    const uint32_t end = layouts->stale_first + layouts->stale_count++;
    layouts->stale[end < layouts->cell_count ? end : end - layouts->cell_count] = (uint32_t)cell;
}

/* Each list is one tile, with NONE for a blank; a side's number is its place in the items. */
layouts_t mft_layouts_new(task_t *task, const scenarios_t *scenarios, uint32_t symbol_count,
                          const lists_t *tiles);

/* Keeps all that changes, so that it can be put back faster than by a repair. */
typedef struct {
    layouts_t counts;
    char *bytes;
} snapshot_t;

snapshot_t mft_snapshot_new(task_t *task);
void mft_layouts_save(layouts_t *layouts, snapshot_t *snapshot);
void mft_layouts_restore(layouts_t *layouts, snapshot_t *snapshot);

/* Tiles spelled out, with a list for each copy: the new ones, the fillable ones, and the rest. */
typedef struct {
    lists_t tiles;
    uint32_t *bases; /* by new or fillable tile */
    uint32_t open_tiles;
    uint32_t open_sides; /* of those tiles */
    bool *is_fixed;      /* by open side: it came painted */
} singles_t;

/* Blank tiles are added so that `count` are new. */
singles_t mft_single_tiles(task_t *task, const problem_t *problem, const tiles_t *tiles,
                           uint64_t count);

/* The way back, with these symbols on the open sides. */
tiles_t mft_tiles_from_sides(task_t *task, const problem_t *problem, const singles_t *singles,
                             const uint32_t *symbols);

/* The number of sides in those lists. It is a double since it can pass any integer. */
double mft_single_sides(const problem_t *problem, uint64_t tile_count);

/* Layouts with so many sides or symbols, times bundles, take about 70 MB. */
enum { MOST_CELLS = 1 << 19 };

/* May this side of a new tile change to the symbol, or to NONE? */
bool mft_layouts_can_take(const layouts_t *layouts, const problem_t *problem, uint32_t side,
                          uint32_t symbol);

/* Gives a side another symbol, or NONE. What it showed goes short until the next repair. */
void mft_layouts_paint(layouts_t *layouts, uint32_t side, uint32_t symbol);

/* Lays out all that can be. The shortages and `lacking` are then exact. */
void mft_layouts_repair(layouts_t *layouts);

/* The copies without a tile, over all scenarios. */
uint64_t mft_layouts_missing(const layouts_t *layouts);

/* Brings the claims up to date after a repair. They are exact where the tiles and symbols that a
 * scenario involves form no cycle, and elsewhere an estimate. */
void mft_layouts_update_claims(layouts_t *layouts);

#endif
