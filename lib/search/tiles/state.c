/* The tile search's tiles. */
#include "search/tiles/choice.h"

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
    s->sides = MAX(s->problem->counts_sides ? 0 : MIN(s->problem->sides, s->problem->used_count),
                   mft_stock_of(s->problem).widest);
    s->blank = s->problem->symbol_count;
    const problem_t fixed = mft_without_fillable(s->problem);
    s->rows = mft_rows_new(task, &fixed);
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

static uint32_t cost_of_kind(const tile_search_t *s, uint32_t kind)
{
    uint32_t painted = 0;
    for (uint32_t side = s->kinds[kind].fixed; side < s->sides && s->problem->counts_sides; side++)
        painted += sides_of(s, kind)[side] != s->blank;
    return unit_cost(s->problem, s->kinds[kind].base, painted);
}

static void add_tiles(tile_search_t *s, uint32_t base, const uint32_t *sides, uint64_t copies)
{
    uint64_t hash = base == NONE ? 0 : symbol_hash(tag_of(base) + 1);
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
        s->kinds[kind] = (kind_state_t){0, hash, base, (uint16_t)fixed_sides(s->problem, base),
                                        (uint16_t)MIN(width_of(s->problem, base), s->sides)};
        memcpy(sides_of(s, kind), sides, s->sides * sizeof *sides);
        link_kind(s, kind);
    }
    s->kinds[kind].copies += copies;
    s->cost += copies * cost_of_kind(s, kind);
}

void mft_tile_search_change(tile_search_t *s, uint32_t kind, const uint32_t *sides, uint64_t copies)
{
    assert(kind < s->kind_count && copies <= s->kinds[kind].copies);
    const uint32_t base = s->kinds[kind].base;
    mft_rows_repaint(&s->rows, sides_of(s, kind), sides, s->sides, (int64_t)copies);
    s->cost -= copies * cost_of_kind(s, kind);
    if (!(s->kinds[kind].copies -= copies))
        remove_kind(s, kind);
    if (sides)
        add_tiles(s, base, sides, copies);
    mft_work(s->task, 40);
}

void mft_tile_search_clear(tile_search_t *s)
{
    while (s->kind_count)
        mft_tile_search_change(s, s->kind_count - 1, NULL, s->kinds[s->kind_count - 1].copies);
}

void mft_tile_search_add(tile_search_t *s, uint32_t base, const uint32_t *symbols, uint32_t count,
                         uint64_t copies)
{
    uint32_t sides[MFT_MAX_SIDES] = {0};
    uint32_t kept = 0;
    for (; kept < fixed_sides(s->problem, base); kept++)
        sides[kept] = list_items(&s->problem->owned.lists, base)[kept];
    for (uint32_t i = 0; i < count; i++)
        if (symbols[i] < s->blank && mft_fits_tile(s->problem, sides, kept, symbols[i]))
            sides[kept++] = symbols[i];
    while (kept < s->sides)
        sides[kept++] = s->blank;
    if (!copies)
        return;
    mft_rows_repaint(&s->rows, NULL, sides, s->sides, (int64_t)copies);
    add_tiles(s, base, sides, copies);
    mft_work(s->task, 40);
}

void mft_tile_search_load(tile_search_t *s, const tiles_t *tiles)
{
    mft_tile_search_clear(s);
    const mark_t mark = mft_mark(s->task);
    tiles_t all = mft_batches_new(s->task);
    mft_batches_append(s->task, &all, tiles);
    mft_add_unpainted(s->task, s->problem, &all);
    for (uint32_t kind = 0; kind < all.lists.count; kind++)
        mft_tile_search_add(s, base_of(&all.lists, kind), list_items(&all.lists, kind),
                            list_size(&all.lists, kind), all.copies[kind]);
    mft_release(s->task, mark);
}

tiles_t mft_tile_search_tiles(const tile_search_t *s)
{
    tiles_t tiles = mft_batches_new(s->task);
    for (uint32_t kind = 0; kind < s->kind_count; kind++) {
        const kind_state_t *state = &s->kinds[kind];
        mft_add_painted(s->task, s->problem, &tiles, state->base, sides_of(s, kind) + state->fixed,
                        s->sides - state->fixed, state->copies);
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

static void remove_tiles(tile_search_t *s, uint64_t most)
{
    uint32_t best = NONE;
    double least = 0;
    for (uint32_t look = 0; best == NONE || (look < 16 && least > 0); mft_work(s->task, 4)) {
        const uint32_t kind = mft_random_below(s->task, s->kind_count);
        if (s->kinds[kind].base != NONE)
            continue;
        const double value = worth(s, kind);
        if (!look++ || value < least) {
            best = kind;
            least = value;
        }
    }
    mft_tile_search_change(s, best, NULL, MIN(s->kinds[best].copies, most));
}

static void remove_sides(tile_search_t *s, uint64_t most)
{
    choice_t c = {.search = s, .amount = (int64_t)most};
    mft_find_near_rows(&c);
    mft_find_erasure(&c);
    if (c.erased == NONE)
        return;
    uint32_t sides[MFT_MAX_SIDES];
    const uint32_t kind = c.erased / s->sides;
    memcpy(sides, sides_of(s, kind), s->sides * sizeof *sides);
    const int64_t spare = row_of_symbol(&s->rows, sides[c.erased % s->sides])->slack;
    sides[c.erased % s->sides] = s->blank;
    mft_tile_search_change(
        s, kind, sides, MIN(s->kinds[kind].copies, spare > 0 ? MIN(most, (uint64_t)spare) : most));
}

void mft_tile_search_resize(tile_search_t *s, uint64_t aim)
{
    s->aim = aim;
    if (s->cost < aim && !s->problem->counts_sides)
        mft_tile_search_add(s, NONE, NULL, 0, aim - s->cost);
    while (s->cost > aim)
        (s->problem->counts_sides ? remove_sides : remove_tiles)(s, (s->cost - aim + 15) / 16);
}
