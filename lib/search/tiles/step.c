/* One step of the painter. It takes no move that makes things worse; a row that it cannot mend
 * grows heavier until one does not. */
#include "search/tiles/choice.h"

#include <string.h>

enum { STEPS_PER_BLIND_MOVE = 256 };

static bool can_take(const painter_t *p, uint32_t slot, uint32_t symbol)
{
    const uint32_t first = slot - slot % p->sides;
    for (uint32_t other = first; other < first + p->sides && symbol != p->blank; other++)
        if (other != slot && p->symbols[other] != p->blank &&
            (p->symbols[other] == symbol || mft_are_apart(p->problem, p->symbols[other], symbol)))
            return false;
    return true;
}

void mft_consider(choice_t *c, repaint_t move, double score)
{
    const painter_t *p = c->painter;
    assert(score >= c->best_score);
    const uint32_t old = p->symbols[move.slot];
    const uint64_t hash =
        p->kinds[move.slot / p->sides].hash - symbol_hash(old) + symbol_hash(move.symbol);
    if (p->tabu[hash % TABU_SLOTS] > p->rows.step || !can_take(p, move.slot, move.symbol) ||
        (move.giver != NONE && !can_take(p, move.giver, old)))
        return;
    c->ties = score > c->best_score ? 1 : c->ties + 1;
    if (c->ties == 1 || !mft_random_below(p->task, c->ties)) {
        c->best_score = score;
        c->best = move;
    }
}

static const word_t *find_near_rows(const choice_t *c)
{
    const rows_t *rows = &c->painter->rows;
    if (c->amount == 1)
        return rows->tight_rows;
    word_t *near = c->painter->near_rows;
    memset(near, 0, rows->words * sizeof *near);
    for (uint32_t r = 0; r < rows->sets.lists.count; r++)
        near[r / 64] |= (word_t)(rows->rows[r].slack < c->amount) << (r % 64);
    mft_work(rows->task, rows->sets.lists.count);
    return near;
}

/* Apart can bar every single repaint. So now and then a random tile takes a symbol of the row, and
 * loses the sides that clash with it. */
static void choose_blindly(choice_t *c)
{
    const painter_t *p = c->painter;
    const rows_t *rows = &p->rows;
    const uint32_t slot = mft_random_below(p->task, p->kind_count * p->sides);
    uint32_t symbol = c->row - rows->capacity;
    if (c->row < rows->capacity)
        symbol =
            list_items(&rows->sets.lists,
                       c->row)[mft_random_below(p->task, list_size(&rows->sets.lists, c->row))];
    if (!touches_row(c, sides_of(p, slot / p->sides)))
        c->best = (repaint_t){slot, symbol, NONE};
}

static void apply(painter_t *p, repaint_t move, uint64_t copies)
{
    const uint32_t kind = move.slot / p->sides;
    uint32_t sides[MFT_MAX_SIDES];
    for (uint32_t side = 0; side < p->sides; side++) {
        const uint32_t old = sides_of(p, kind)[side];
        const bool stays = old == p->blank || !mft_are_apart(p->problem, old, move.symbol);
        sides[side] = stays ? old : p->blank;
    }
    sides[move.slot % p->sides] = move.symbol;
    p->tabu[p->kinds[kind].hash % TABU_SLOTS] = p->rows.step + 1 + mft_random_below(p->task, 3);
    copies = MIN(copies, p->kinds[kind].copies);
    if (move.giver == NONE) {
        mft_painter_change(p, kind, sides, copies);
        return;
    }
    const uint32_t giver = move.giver / p->sides;
    uint32_t returned[MFT_MAX_SIDES];
    memcpy(returned, sides_of(p, giver), p->sides * sizeof *returned);
    returned[move.giver % p->sides] = p->symbols[move.slot];
    copies = MIN(copies, p->kinds[giver].copies);
    /* The later kind goes first, since only later ones are renumbered. */
    mft_painter_change(p, MAX(kind, giver), kind > giver ? sides : returned, copies);
    mft_painter_change(p, MIN(kind, giver), kind > giver ? returned : sides, copies);
}

void mft_painter_step(painter_t *p)
{
    rows_t *rows = &p->rows;
    choice_t c = {.painter = p, .row = pick_set_any(p->task, &rows->shorts), .best.slot = NONE};
    c.amount = -rows->rows[c.row].slack;
    c.near = find_near_rows(&c);
    if (c.row < rows->capacity)
        mft_weigh_trades(&c);
    if (c.best.slot == NONE || rows->spares.count)
        mft_weigh_repaints(&c);
    if (c.best_score <= 0)
        mft_rows_burden(rows, c.row);
    if (c.best.slot == NONE && has_apart(p->problem) &&
        !mft_random_below(p->task, STEPS_PER_BLIND_MOVE))
        choose_blindly(&c);
    if (c.best.slot != NONE)
        apply(p, c.best, (uint64_t)c.amount);
    rows->step++;
}
