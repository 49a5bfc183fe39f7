/* The tile search's tiles. */
#include "search/tiles/state.h"

#include <string.h>

enum { MERGE_LOOKS = 256, FIRST_ROW_LIMIT = 512 };

tile_search_t *mft_tile_search_new(task_t *task, board_t *board, const scenarios_t *scenarios)
{
    tile_search_t *s = ALLOCATE(task, tile_search_t, 1);
    s->task = task;
    s->board = board;
    s->problem = board->problem;
    s->scenarios = scenarios;
    s->end = UINT64_MAX;
    s->sides = MIN(s->problem->sides, s->problem->used_count);
    s->blank = s->problem->symbol_count;
    s->rows = mft_rows_new(task, s->problem);
    s->row_limit = MIN(s->rows.capacity, FIRST_ROW_LIMIT);
    s->kinds = ALLOCATE(task, kind_state_t, 0);
    s->symbols = ALLOCATE(task, uint32_t, 0);
    s->links = ALLOCATE(task, link_t, 0);
    s->slot_of = mft_allocate_none(task, s->blank + 1);
    s->core = ALLOCATE(task, uint32_t, 0);
    s->in_core = ALLOCATE(task, word_t, words_for(scenarios->symbols.count));
    s->near_rows = ALLOCATE(task, word_t, s->rows.capacity / 64);
    s->kept = ALLOCATE(task, word_t, 0);
    s->alone = ALLOCATE(task, word_t, s->rows.capacity / 64);
    return s;
}

static void link_kind(tile_search_t *s, uint32_t kind)
{
    for (uint32_t slot = kind * s->sides; slot < (kind + 1) * s->sides; slot++) {
        const uint32_t next = s->slot_of[s->symbols[slot]];
        s->links[slot] =
            next == NONE ? (link_t){slot, slot} : (link_t){next, s->links[next].previous};
        s->links[s->links[slot].previous].next = slot;
        s->links[s->links[slot].next].previous = slot;
        s->slot_of[s->symbols[slot]] = slot;
    }
}

static void unlink_kind(tile_search_t *s, uint32_t kind)
{
    for (uint32_t slot = kind * s->sides; slot < (kind + 1) * s->sides; slot++) {
        const link_t link = s->links[slot];
        s->links[link.previous].next = link.next;
        s->links[link.next].previous = link.previous;
        s->slot_of[s->symbols[slot]] = link.next == slot ? NONE : link.next;
    }
}

static void remove_kind(tile_search_t *s, uint32_t kind)
{
    unlink_kind(s, kind);
    const uint32_t last = --s->kind_count;
    if (kind == last)
        return;
    unlink_kind(s, last);
    s->kinds[kind] = s->kinds[last];
    memcpy(sides_of(s, kind), sides_of(s, last), s->sides * sizeof *s->symbols);
    link_kind(s, kind);
}

/* A kind that is the same as these sides, or NONE. Missing one costs only speed. */
static uint32_t find_kind(const tile_search_t *s, const uint32_t *sides, uint64_t hash)
{
    assert(s->sides);
    uint32_t symbol = s->blank;
    for (uint32_t side = 0; side < s->sides; side++)
        symbol = MIN(symbol, sides[side]);
    uint32_t slot = s->slot_of[symbol];
    for (uint32_t look = 0; look < MERGE_LOOKS && slot != NONE; look++) {
        if (s->kinds[slot / s->sides].hash == hash)
            return slot / s->sides;
        slot = s->links[slot].next == s->slot_of[symbol] ? NONE : s->links[slot].next;
        s->task->work += 4;
    }
    return NONE;
}

static void add_tiles(tile_search_t *s, const uint32_t *sides, uint64_t copies)
{
    uint64_t hash = 0;
    for (uint32_t side = 0; side < s->sides; side++)
        hash += symbol_hash(sides[side]);
    uint32_t kind = find_kind(s, sides, hash);
    if (kind == NONE) {
        const uint64_t slots = (s->kind_count + 1ULL) * s->sides;
        if (slots >= NONE)
            mft_unwind(s->task, STATUS_NO_ROOM);
        RESERVE(s->task, s->kinds, s->kind_count + 1);
        RESERVE(s->task, s->symbols, slots);
        RESERVE(s->task, s->links, slots);
        kind = s->kind_count++;
        s->kinds[kind] = (kind_state_t){0, hash};
        memcpy(sides_of(s, kind), sides, s->sides * sizeof *sides);
        link_kind(s, kind);
    }
    s->kinds[kind].copies += copies;
    s->total += copies;
}

void mft_tile_search_change(tile_search_t *s, uint32_t kind, const uint32_t *sides, uint64_t copies)
{
    mft_rows_repaint(&s->rows, kind == NONE ? NULL : sides_of(s, kind), sides, s->sides,
                     (int64_t)copies);
    if (kind != NONE) {
        assert(kind < s->kind_count && copies <= s->kinds[kind].copies);
        s->total -= copies;
        if (!(s->kinds[kind].copies -= copies))
            remove_kind(s, kind);
    }
    if (sides)
        add_tiles(s, sides, copies);
    mft_work(s->task, 40);
}

void mft_tile_search_clear(tile_search_t *s)
{
    while (s->kind_count)
        mft_tile_search_change(s, s->kind_count - 1, NULL, s->kinds[s->kind_count - 1].copies);
}

void mft_tile_search_add(tile_search_t *s, const uint32_t *symbols, uint32_t count, uint64_t copies)
{
    uint32_t sides[MFT_MAX_SIDES] = {0};
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++)
        if (symbols[i] != s->blank && mft_fits_tile(s->problem, sides, kept, symbols[i]))
            sides[kept++] = symbols[i];
    while (kept < s->sides)
        sides[kept++] = s->blank;
    if (copies)
        mft_tile_search_change(s, NONE, sides, copies);
}

void mft_tile_search_load(tile_search_t *s, const tiles_t *tiles)
{
    mft_tile_search_clear(s);
    for (uint32_t kind = 0; kind < tiles->lists.count; kind++)
        mft_tile_search_add(s, list_items(&tiles->lists, kind), list_size(&tiles->lists, kind),
                            tiles->copies[kind]);
}

tiles_t mft_tile_search_tiles(const tile_search_t *s)
{
    tiles_t tiles = mft_batches_new(s->task);
    for (uint32_t kind = 0; kind < s->kind_count; kind++) {
        uint32_t sides[MFT_MAX_SIDES];
        uint32_t count = 0;
        for (uint32_t side = 0; side < s->sides; side++)
            if (sides_of(s, kind)[side] != s->blank)
                sides[count++] = sides_of(s, kind)[side];
        mft_batches_add(s->task, &tiles, sides, count, s->kinds[kind].copies);
        mft_work(s->task, 20);
    }
    return tiles;
}

/* The weight of the rows that would fall short, or shorter, without one tile of the kind. */
static double worth(const tile_search_t *s, uint32_t kind)
{
    const rows_t *rows = &s->rows;
    const uint32_t *sides = sides_of(s, kind);
    double sum = 0;
    for (uint32_t side = 0; side < s->sides; side++)
        if (row_of_symbol(rows, sides[side])->slack <= 0)
            sum += row_of_symbol(rows, sides[side])->weight;
    for (uint32_t w = 0; w < rows->words; w++) {
        word_t touched = 0;
        for (uint32_t side = 0; side < s->sides; side++)
            touched |= rows_with(rows, sides[side])[w];
        for (word_t rest = touched & rows->tight_rows[w]; rest; rest &= rest - 1)
            sum += rows->rows[64 * w + lowest_bit(rest)].weight;
    }
    mft_work(s->task, s->sides * (6ULL + rows->words));
    return sum;
}

void mft_tile_search_resize(tile_search_t *s, uint64_t total)
{
    if (s->total < total)
        mft_tile_search_add(s, NULL, 0, total - s->total);
    while (s->total > total) {
        uint32_t best = NONE;
        double least = 0;
        for (uint32_t look = 0; look < 16 && (best == NONE || least > 0); look++) {
            const uint32_t kind = mft_random_below(s->task, s->kind_count);
            const double value = worth(s, kind);
            if (best == NONE || value < least) {
                best = kind;
                least = value;
            }
        }
        mft_tile_search_change(s, best, NULL,
                               MIN(s->kinds[best].copies, (s->total - total + 15) / 16));
    }
}
