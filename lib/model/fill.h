/* Fillable tiles: owned ones whose blank sides may be painted.
 *
 * Among tiles, a kind that ends in the tag of a fillable kind, its `base`, stands for so many of
 * those with the other symbols added. Copies that no kind stands for stay as they are. The base of
 * a new tile is NONE. In the problem, a fillable kind lists each symbol once and then its blanks.
 */
#ifndef MFT_MODEL_FILL_H
#define MFT_MODEL_FILL_H

#include "model/problem.h"

enum { MOST_ITEMS = MFT_MAX_SIDES + 1 /* of a kind, with its tag */ };

static inline uint32_t tag_of(uint32_t base)
{
    return FIRST_TAG + base;
}

static inline uint32_t base_of(const lists_t *kinds, uint32_t kind)
{
    const uint32_t last = list_size(kinds, kind) ? kinds->items[kinds->starts[kind + 1] - 1] : NONE;
    return is_tag(last) ? last - FIRST_TAG : NONE;
}

/* The sides that a kind paints. */
static inline uint32_t painted_by(const lists_t *kinds, uint32_t kind)
{
    return list_size(kinds, kind) - (base_of(kinds, kind) != NONE);
}

static inline uint32_t first_fillable(const problem_t *problem)
{
    return problem->owned.lists.count - problem->fillable_count;
}

/* The sides that a tile on this base has already, */
static inline uint32_t fixed_sides(const problem_t *problem, uint32_t base)
{
    uint32_t count = 0;
    while (base != NONE && list_items(&problem->owned.lists, base)[count] != NONE)
        count++;
    return count;
}

/* all its sides, */
static inline uint32_t width_of(const problem_t *problem, uint32_t base)
{
    return base == NONE ? problem->sides : list_size(&problem->owned.lists, base);
}

/* and those that may be painted. */
static inline uint32_t room_of(const problem_t *problem, uint32_t base)
{
    return width_of(problem, base) - fixed_sides(problem, base);
}

/* What one tile costs that paints so many sides. */
static inline uint32_t unit_cost(const problem_t *problem, uint32_t base, uint32_t painted)
{
    return problem->counts_sides ? painted : base == NONE;
}

/* Does the kind bring a marked symbol to a tile that had none? */
static inline bool adds_marked(const problem_t *problem, const lists_t *kinds, uint32_t kind,
                               const uint64_t *mark, uint64_t stamp)
{
    const uint32_t base = base_of(kinds, kind);
    return has_marked_item(kinds, kind, mark, stamp) &&
           (base == NONE || !has_marked_item(&problem->owned.lists, base, mark, stamp));
}

/* All fillable tiles together. */
typedef struct {
    uint64_t tiles;
    uint64_t blanks; /* up to MFT_MAX_TILES */
    uint32_t widest;
} stock_t;
stock_t mft_stock_of(const problem_t *problem);

/* The problem with only the owned tiles that are not fillable. */
problem_t mft_without_fillable(const problem_t *problem);

uint64_t mft_new_count(const tiles_t *tiles);

/* Of tidy tiles. */
uint64_t mft_painted_count(const tiles_t *tiles);
uint64_t mft_cost_of(const problem_t *problem, const tiles_t *tiles);

/* Writes all sides of a kind: those of its base, its own, and NONE for the rest. Returns their
 * number. */
uint32_t mft_spell_kind(const problem_t *problem, const lists_t *kinds, uint32_t kind,
                        uint32_t sides[MFT_MAX_SIDES]);

/* The way back, from the sides that may be painted. Those past the problem's symbols are blank. */
void mft_add_painted(task_t *task, const problem_t *problem, tiles_t *tiles, uint32_t base,
                     const uint32_t *sides, uint32_t count, uint64_t copies);

/* Appends the copies of each fillable kind that stay as they are, as a kind of just the tag. Before
 * that it lowers the kinds that ask for more copies than there are, and returns false if any did.
 */
bool mft_add_unpainted(task_t *task, const problem_t *problem, tiles_t *tiles);

#endif
