/* One step of the tile search. It takes no move that makes things worse; a row that it cannot mend
 * grows heavier until one does not. */
#include "search/tiles/moves.h"

#include <string.h>

enum { STEPS_PER_BLIND_MOVE = 256 };

/* Apart can bar every single repaint. So now and then a random tile takes a symbol of the row, and
 * loses the sides that clash with it. */
static void choose_blindly(choice_t *c)
{
    const tile_search_t *s = c->search;
    const rows_t *rows = &s->rows;
    const uint32_t slot = mft_random_below(s->task, s->kind_count * s->sides);
    uint32_t symbol = c->row - rows->capacity;
    if (c->row < rows->capacity)
        symbol =
            list_items(&rows->sets.lists,
                       c->row)[mft_random_below(s->task, list_size(&rows->sets.lists, c->row))];
    const kind_state_t *kind = &s->kinds[slot / s->sides];
    const uint32_t *sides = sides_of(s, slot / s->sides);
    if (is_open(s, slot) && !touches_row(c, sides) && !(c->pays && s->symbols[slot] == s->blank) &&
        mft_fits_tile(s->problem, sides, kind->fixed, symbol))
        c->best = (repaint_t){slot, symbol, NONE};
}

static void apply(tile_search_t *s, repaint_t move, uint64_t copies)
{
    const uint32_t kind = move.slot / s->sides;
    uint32_t sides[MFT_MAX_SIDES];
    for (uint32_t side = 0; side < s->sides; side++) {
        const uint32_t old = sides_of(s, kind)[side];
        const bool stays = old == s->blank || !mft_are_apart(s->problem, old, move.symbol);
        sides[side] = stays ? old : s->blank;
    }
    sides[move.slot % s->sides] = move.symbol;
    s->tabu[s->kinds[kind].hash % TABU_SLOTS] = s->rows.step + 1 + mft_random_below(s->task, 3);
    copies = MIN(copies, s->kinds[kind].copies);
    if (move.giver == NONE) {
        mft_tile_search_change(s, kind, sides, copies);
        return;
    }
    const uint32_t giver = move.giver / s->sides;
    uint32_t returned[MFT_MAX_SIDES];
    memcpy(returned, sides_of(s, giver), s->sides * sizeof *returned);
    returned[move.giver % s->sides] = s->symbols[move.slot];
    copies = MIN(copies, s->kinds[giver].copies);
    /* The later kind goes first, since only later ones are renumbered. */
    mft_tile_search_change(s, MAX(kind, giver), kind > giver ? sides : returned, copies);
    mft_tile_search_change(s, MIN(kind, giver), kind > giver ? returned : sides, copies);
}

void mft_tile_search_step(tile_search_t *s)
{
    rows_t *rows = &s->rows;
    choice_t c = {.search = s, .row = pick_set_any(s->task, &rows->shorts), .best.slot = NONE};
    c.amount = -rows->rows[c.row].slack;
    if (s->problem->counts_sides && s->cost < s->aim)
        c.amount = (int64_t)MIN((uint64_t)c.amount, s->aim - s->cost);
    mft_find_near_rows(&c);
    c.pays = s->problem->counts_sides && s->cost == s->aim;
    if (c.pays)
        mft_find_erasure(&c);
    if (c.row < rows->capacity)
        mft_weigh_trades(&c);
    if (c.best.slot == NONE || rows->spares.count)
        mft_weigh_repaints(&c);
    if (c.best_score <= 0)
        mft_rows_raise_weight(rows, c.row);
    if (c.best.slot == NONE && has_apart(s->problem) &&
        !mft_random_below(s->task, STEPS_PER_BLIND_MOVE))
        choose_blindly(&c);
    if (c.best.slot != NONE)
        apply(s, c.best, (uint64_t)c.amount);
    rows->step++;
}
