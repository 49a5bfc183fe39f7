/* The painter's tiles. */
#include "search/tiles/state.h"

#include <string.h>

enum { MERGE_LOOKS = 256, FIRST_ROW_LIMIT = 512 };

painter_t *mft_painter_new(task_t *task, board_t *board, const scenarios_t *scenarios)
{
    painter_t *p = ALLOCATE(task, painter_t, 1);
    p->task = task;
    p->board = board;
    p->problem = board->problem;
    p->scenarios = scenarios;
    p->sides = MIN(p->problem->sides, p->problem->used_count);
    p->blank = p->problem->symbol_count;
    p->rows = mft_rows_new(task, p->problem);
    p->row_limit = MIN(p->rows.capacity, FIRST_ROW_LIMIT);
    p->kinds = ALLOCATE(task, kind_t, 0);
    p->symbols = ALLOCATE(task, uint32_t, 0);
    p->links = ALLOCATE(task, link_t, 0);
    p->slot_of = mft_allocate_none(task, p->blank + 1);
    p->core = ALLOCATE(task, uint32_t, 0);
    p->in_core = ALLOCATE(task, word_t, words_for(scenarios->symbols.count));
    p->near_rows = ALLOCATE(task, word_t, p->rows.capacity / 64);
    p->kept = ALLOCATE(task, word_t, 0);
    p->alone = ALLOCATE(task, word_t, p->rows.capacity / 64);
    return p;
}

static void link_kind(painter_t *p, uint32_t kind)
{
    for (uint32_t slot = kind * p->sides; slot < (kind + 1) * p->sides; slot++) {
        const uint32_t next = p->slot_of[p->symbols[slot]];
        p->links[slot] =
            next == NONE ? (link_t){slot, slot} : (link_t){next, p->links[next].previous};
        p->links[p->links[slot].previous].next = slot;
        p->links[p->links[slot].next].previous = slot;
        p->slot_of[p->symbols[slot]] = slot;
    }
}

static void unlink_kind(painter_t *p, uint32_t kind)
{
    for (uint32_t slot = kind * p->sides; slot < (kind + 1) * p->sides; slot++) {
        const link_t link = p->links[slot];
        p->links[link.previous].next = link.next;
        p->links[link.next].previous = link.previous;
        p->slot_of[p->symbols[slot]] = link.next == slot ? NONE : link.next;
    }
}

static void remove_kind(painter_t *p, uint32_t kind)
{
    unlink_kind(p, kind);
    const uint32_t last = --p->kind_count;
    if (kind == last)
        return;
    unlink_kind(p, last);
    p->kinds[kind] = p->kinds[last];
    memcpy(sides_of(p, kind), sides_of(p, last), p->sides * sizeof *p->symbols);
    link_kind(p, kind);
}

/* A kind that is the same as these sides, or NONE. Missing one costs only speed. */
static uint32_t find_kind(const painter_t *p, const uint32_t *sides, uint64_t hash)
{
    assert(p->sides);
    uint32_t symbol = p->blank;
    for (uint32_t side = 0; side < p->sides; side++)
        symbol = MIN(symbol, sides[side]);
    uint32_t slot = p->slot_of[symbol];
    for (uint32_t look = 0; look < MERGE_LOOKS && slot != NONE; look++) {
        if (p->kinds[slot / p->sides].hash == hash)
            return slot / p->sides;
        slot = p->links[slot].next == p->slot_of[symbol] ? NONE : p->links[slot].next;
        p->task->work += 4;
    }
    return NONE;
}

static void add_tiles(painter_t *p, const uint32_t *sides, uint64_t copies)
{
    uint64_t hash = 0;
    for (uint32_t side = 0; side < p->sides; side++)
        hash += symbol_hash(sides[side]);
    uint32_t kind = find_kind(p, sides, hash);
    if (kind == NONE) {
        const uint64_t slots = (p->kind_count + 1ULL) * p->sides;
        if (slots >= NONE)
            mft_unwind(p->task, STATUS_NO_ROOM);
        RESERVE(p->task, p->kinds, p->kind_count + 1);
        RESERVE(p->task, p->symbols, slots);
        RESERVE(p->task, p->links, slots);
        kind = p->kind_count++;
        p->kinds[kind] = (kind_t){0, hash};
        memcpy(sides_of(p, kind), sides, p->sides * sizeof *sides);
        link_kind(p, kind);
    }
    p->kinds[kind].copies += copies;
    p->total += copies;
}

void mft_painter_change(painter_t *p, uint32_t kind, const uint32_t *sides, uint64_t copies)
{
    mft_rows_repaint(&p->rows, kind == NONE ? NULL : sides_of(p, kind), sides, p->sides,
                     (int64_t)copies);
    if (kind != NONE) {
        p->total -= copies;
        if (!(p->kinds[kind].copies -= copies))
            remove_kind(p, kind);
    }
    if (sides)
        add_tiles(p, sides, copies);
    mft_work(p->task, 40);
}

void mft_painter_clear(painter_t *p)
{
    while (p->kind_count)
        mft_painter_change(p, p->kind_count - 1, NULL, p->kinds[p->kind_count - 1].copies);
}

void mft_painter_add(painter_t *p, const uint32_t *symbols, uint32_t count, uint64_t copies)
{
    uint32_t sides[MFT_MAX_SIDES] = {0};
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        bool fits = symbols[i] != p->blank;
        for (uint32_t side = 0; side < kept && fits; side++)
            fits = sides[side] != symbols[i] && !mft_are_apart(p->problem, sides[side], symbols[i]);
        if (fits)
            sides[kept++] = symbols[i];
    }
    while (kept < p->sides)
        sides[kept++] = p->blank;
    if (copies)
        mft_painter_change(p, NONE, sides, copies);
}

void mft_painter_load(painter_t *p, const tiles_t *tiles)
{
    mft_painter_clear(p);
    for (uint32_t kind = 0; kind < tiles->lists.count; kind++)
        mft_painter_add(p, list_items(&tiles->lists, kind), list_size(&tiles->lists, kind),
                        tiles->copies[kind]);
}

tiles_t mft_painter_tiles(const painter_t *p)
{
    tiles_t tiles = mft_batches_new(p->task);
    for (uint32_t kind = 0; kind < p->kind_count; kind++) {
        uint32_t sides[MFT_MAX_SIDES];
        uint32_t count = 0;
        for (uint32_t side = 0; side < p->sides; side++)
            if (sides_of(p, kind)[side] != p->blank)
                sides[count++] = sides_of(p, kind)[side];
        mft_batches_add(p->task, &tiles, sides, count, p->kinds[kind].copies);
        mft_work(p->task, 20);
    }
    return tiles;
}

/* The weight of the rows that would fall short, or shorter, without one tile of the kind. */
static double worth(const painter_t *p, uint32_t kind)
{
    const rows_t *rows = &p->rows;
    const uint32_t *sides = sides_of(p, kind);
    double sum = 0;
    for (uint32_t side = 0; side < p->sides; side++)
        if (row_of_symbol(rows, sides[side])->slack <= 0)
            sum += row_of_symbol(rows, sides[side])->weight;
    for (uint32_t w = 0; w < rows->words; w++) {
        word_t touched = 0;
        for (uint32_t side = 0; side < p->sides; side++)
            touched |= rows_with(rows, sides[side])[w];
        for (word_t rest = touched & rows->tight_rows[w]; rest; rest &= rest - 1)
            sum += rows->rows[64 * w + lowest_bit(rest)].weight;
    }
    mft_work(p->task, p->sides * (6ULL + rows->words));
    return sum;
}

void mft_painter_resize(painter_t *p, uint64_t total)
{
    if (p->total < total)
        mft_painter_add(p, NULL, 0, total - p->total);
    while (p->total > total) {
        uint32_t best = NONE;
        double least = 0;
        for (uint32_t look = 0; look < 16 && (best == NONE || least > 0); look++) {
            const uint32_t kind = mft_random_below(p->task, p->kind_count);
            const double value = worth(p, kind);
            if (best == NONE || value < least) {
                best = kind;
                least = value;
            }
        }
        mft_painter_change(p, best, NULL, MIN(p->kinds[best].copies, (p->total - total + 15) / 16));
    }
}
