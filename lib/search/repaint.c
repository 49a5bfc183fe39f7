/* Chooses the painter's moves: some copies of a kind get a symbol of a short row on one side. */
#include "search/painter.h"

#include <math.h>
#include <string.h>

enum { MOST_SYMBOLS = 8, MOST_SLOTS = 512 };

typedef struct {
    painter_t *painter;
    uint32_t row;
    int64_t amount;     /* the copies to repaint, if the kind has so many */
    const word_t *near; /* the rows that would be short with `amount` fewer tiles */
    uint32_t symbols[MOST_SYMBOLS];
    uint32_t symbol_count;
    double best_score;
    uint32_t best_slot;
    uint32_t best_symbol;
    uint32_t ties;
} choice_t;

static double gain_of(const choice_t *c, const row_t *row)
{
    return row->slack < 0 ? row->weight * (double)MIN(c->amount, -row->slack) : 0;
}

static double loss_of(const choice_t *c, const row_t *row)
{
    return row->slack < c->amount ? row->weight * (double)(c->amount - MAX(row->slack, 0)) : 0;
}

/* Of the row's symbols, a run from a random place. */
static void choose_symbols(choice_t *c)
{
    const rows_t *rows = &c->painter->rows;
    if (c->row >= rows->capacity) {
        c->symbols[c->symbol_count++] = c->row - rows->capacity;
        return;
    }
    const uint32_t size = list_size(&rows->sets.lists, c->row);
    const uint32_t first = mft_random_below(rows->task, size);
    for (; c->symbol_count < MIN(size, MOST_SYMBOLS); c->symbol_count++)
        c->symbols[c->symbol_count] =
            list_items(&rows->sets.lists, c->row)[(first + c->symbol_count) % size];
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

static bool clashes(const painter_t *p, const uint32_t *sides, uint32_t replaced, uint32_t symbol)
{
    for (uint32_t side = 0; side < p->sides && has_apart(p->problem); side++)
        if (side != replaced && sides[side] != p->blank &&
            mft_are_apart(p->problem, sides[side], symbol))
            return true;
    return false;
}

static void consider(choice_t *c, uint32_t kind, uint32_t side, uint32_t symbol, double score)
{
    const painter_t *p = c->painter;
    const uint32_t *sides = sides_of(p, kind);
    const uint64_t hash = p->kinds[kind].hash - symbol_hash(sides[side]) + symbol_hash(symbol);
    if (p->tabu[hash % TABU_SLOTS] > p->rows.step || clashes(p, sides, side, symbol))
        return;
    c->ties = score > c->best_score ? 1 : c->ties + 1;
    if (c->ties == 1 || !mft_random_below(p->task, c->ties)) {
        c->best_score = score;
        c->best_slot = kind * p->sides + side;
        c->best_symbol = symbol;
    }
}

/* `gains` are by candidate symbol. A row that only the old symbol touched loses, unless it also
 * holds the new one. */
static void weigh_side(choice_t *c, uint32_t kind, uint32_t side, const double *gains, double most)
{
    const painter_t *p = c->painter;
    const rows_t *rows = &p->rows;
    const uint32_t old = sides_of(p, kind)[side];
    const double own = loss_of(c, row_of_symbol(rows, old));
    if (most - own < c->best_score)
        return;
    uint64_t work = 0;
    for (uint32_t i = 0; i < c->symbol_count; i++) {
        const word_t *before = rows_with(rows, old);
        const word_t *after = rows_with(rows, c->symbols[i]);
        double score = gains[i] - own;
        for (uint32_t w = 0; w < rows->words && score >= c->best_score; w++, work += 2)
            for (word_t rest = p->alone[w] & before[w] & ~after[w]; rest;
                 rest &= rest - 1, work += 4)
                score -= loss_of(c, &rows->rows[64 * w + lowest_bit(rest)]);
        if (score >= c->best_score)
            consider(c, kind, side, c->symbols[i], score);
    }
    p->task->work += work + 4ULL * c->symbol_count;
}

static bool touches_row(const choice_t *c, const uint32_t *sides)
{
    const rows_t *rows = &c->painter->rows;
    bool touches = false;
    for (uint32_t side = 0; side < c->painter->sides; side++)
        touches |= c->row < rows->capacity ? has_bit(rows_with(rows, sides[side]), c->row)
                                           : sides[side] == c->row - rows->capacity;
    return touches;
}

static void weigh_kind(choice_t *c, uint32_t kind)
{
    painter_t *p = c->painter;
    const rows_t *rows = &p->rows;
    const uint32_t *sides = sides_of(p, kind);
    mft_work(p->task, 2ULL + p->sides);
    if (touches_row(c, sides))
        return;
    double gains[MOST_SYMBOLS];
    for (uint32_t i = 0; i < c->symbol_count; i++)
        gains[i] = gain_of(c, row_of_symbol(rows, c->symbols[i]));
    for (uint32_t w = 0; w < rows->words; w++) {
        word_t once = 0;
        word_t twice = 0;
        for (uint32_t side = 0; side < p->sides; side++) {
            twice |= once & rows_with(rows, sides[side])[w];
            once |= rows_with(rows, sides[side])[w];
        }
        p->alone[w] = once & ~twice & c->near[w];
        const word_t untouched = rows->short_rows[w] & ~once;
        for (uint32_t i = 0; i < c->symbol_count && untouched; i++)
            for (word_t rest = untouched & rows_with(rows, c->symbols[i])[w]; rest;
                 rest &= rest - 1) {
                gains[i] += gain_of(c, &rows->rows[64 * w + lowest_bit(rest)]);
                p->task->work += 4;
            }
    }
    p->task->work += (2ULL + p->sides) * (rows->words + 2) + 4ULL * c->symbol_count;
    double most = 0;
    for (uint32_t i = 0; i < c->symbol_count; i++)
        most = MAX(most, gains[i]);
    for (uint32_t side = 0; side < p->sides; side++)
        weigh_side(c, kind, side, gains, most);
}

/* Among too many kinds, a sample that favours those with a side to spare. */
static void weigh_kinds(choice_t *c)
{
    painter_t *p = c->painter;
    const uint32_t most = MAX(MOST_SLOTS / p->sides, 16);
    if (p->kind_count <= most) {
        for (uint32_t kind = 0; kind < p->kind_count; kind++)
            weigh_kind(c, kind);
        return;
    }
    for (uint32_t look = 0; look < most / 4; look++) {
        weigh_kind(c, mft_random_below(p->task, p->kind_count));
        if (!p->rows.spares.count)
            continue;
        uint32_t *slot = &p->slot_of[pick_set_any(p->task, &p->rows.spares)];
        *slot = p->links[*slot].next;
        weigh_kind(c, *slot / p->sides);
    }
}

/* For when apart bars every single repaint, and now and then lest it fence the search in: a random
 * tile takes the symbol, and loses the sides that clash with it. */
static void choose_blindly(choice_t *c)
{
    const painter_t *p = c->painter;
    const uint32_t slot = mft_random_below(p->task, p->kind_count * p->sides);
    c->best_slot = touches_row(c, sides_of(p, slot / p->sides)) ? NONE : slot;
    c->best_symbol = c->symbols[0];
}

static void apply(const choice_t *c)
{
    painter_t *p = c->painter;
    const uint32_t kind = c->best_slot / p->sides;
    uint32_t sides[MFT_MAX_SIDES];
    for (uint32_t side = 0; side < p->sides; side++) {
        const uint32_t old = sides_of(p, kind)[side];
        const bool stays = old == p->blank || !mft_are_apart(p->problem, old, c->best_symbol);
        sides[side] = stays ? old : p->blank;
    }
    sides[c->best_slot % p->sides] = c->best_symbol;
    p->tabu[p->kinds[kind].hash % TABU_SLOTS] = p->rows.step + 2 + mft_random_below(p->task, 4);
    mft_painter_change(p, kind, sides, MIN((uint64_t)c->amount, p->kinds[kind].copies));
}

void mft_painter_step(painter_t *p)
{
    rows_t *rows = &p->rows;
    choice_t c = {.painter = p, .best_score = -INFINITY, .best_slot = NONE};
    c.row = pick_set_any(p->task, &rows->shorts);
    c.amount = -rows->rows[c.row].slack;
    if (1)
        c.amount = (c.amount + 1) / 2;
    c.near = find_near_rows(&c);
    choose_symbols(&c);
    weigh_kinds(&c);
    if (c.best_score <= 0) {
        if (0)
            for (uint32_t i = 0; i < rows->shorts.count; i++)
                rows->rows[rows->shorts.members[i]].weight++;
        else
            rows->rows[c.row].weight++;
    }
    if (c.best_slot == NONE ||
        (has_apart(p->problem) && c.best_score <= 0 && !mft_random_below(p->task, 256)))
        choose_blindly(&c);
    if (c.best_slot != NONE && (c.best_score >= 0 || !0))
        apply(&c);
    rows->step++;
}
