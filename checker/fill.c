/* What owned tiles can gain from their blank sides, for the hall rule. */
#include "rules.h"

typedef struct {
    checker_t *c;
    const piece_t *piece;
    membership_t *const *sets;
    ranked_t *ranked; /* the symbols, by falling gain on an empty tile */
    uint32_t *sides;  /* of the tile at hand, by their numbers in the whole */
    int64_t best;
} filler_t;

int64_t *checker_count_fillable(checker_t *c, const piece_t *piece)
{
    int64_t sides = 0;
    for (uint32_t symbol = 0; symbol < piece->count; symbol++)
        sides = plus(c, sides, checker_most_copies(piece->needs[symbol]));
    int64_t *copies = NEW(c, int64_t, c->subject->owned.count);
    for (uint32_t kind = 0; kind < c->subject->owned.count; kind++)
        if (c->subject->owned_blanks[kind])
            copies[kind] = (int64_t)LESSER(c->subject->owned_copies[kind], (uint64_t)sides);
    return copies;
}

static bool fits(const filler_t *f, uint32_t size, uint32_t symbol)
{
    const piece_t *whole = f->piece->whole;
    for (uint32_t i = 0; whole && i < size; i++) {
        const uint32_t first = f->sides[i], second = f->piece->origin[symbol];
        if (first == second || whole->group[first] != whole->group[second] ||
            checker_share_row(f->c, whole->apart[first], whole->apart[second]))
            return false;
    }
    return true;
}

/* Tries all ways to paint `room` sides with the ranked symbols from `first` on. None gains more
 * than on an empty tile, and all together no more than the positive weight that is `untouched`. */
static void try_symbols(filler_t *f, uint32_t size, uint32_t room, uint32_t first, int64_t gained,
                        int64_t untouched)
{
    f->best = GREATER(f->best, gained);
    for (uint32_t i = first; i < f->piece->count && room; i++) {
        int64_t reach = 0;
        for (uint32_t j = i; j - i < room && j < f->piece->count; j++)
            reach = plus(f->c, reach, f->ranked[j].key);
        spend(f->c, 4ULL + room + size);
        if (LESSER(reach, untouched) <= f->best - gained)
            return;
        const uint32_t symbol = f->ranked[i].index;
        const int64_t gain = checker_gain(f->c, f->sets[symbol], true);
        if (gain <= 0 || !fits(f, size, symbol))
            continue;
        const int64_t left = untouched - checker_gain(f->c, f->sets[symbol], false);
        f->sides[size] = f->piece->whole ? f->piece->origin[symbol] : 0;
        checker_touch(f->sets[symbol], true);
        try_symbols(f, size + 1, room - 1, i + 1, plus(f->c, gained, gain), left);
        checker_touch(f->sets[symbol], false);
    }
}

/* `sets_of` is by symbol of the whole. */
static int64_t best_gain(filler_t *f, uint32_t kind, const membership_t *const *sets_of,
                         int64_t untouched)
{
    const symbol_lists_t *owned = &f->c->subject->owned;
    const uint32_t size =
        f->piece->whole ? (uint32_t)(owned->starts[kind + 1] - owned->starts[kind]) : 0;
    const uint32_t room = LESSER(f->c->subject->owned_blanks[kind], f->piece->count);
    if (room > MOST_SIDES)
        checker_refuse(f->c, PROOF_MALFORMED, "a tile has more than %d blank sides", MOST_SIDES);
    f->sides = NEW(f->c, uint32_t, (size_t)size + room);
    for (uint32_t i = 0; i < size; i++) {
        f->sides[i] = f->piece->leader[owned->symbols[owned->starts[kind] + i]];
        untouched -= checker_gain(f->c, sets_of[f->sides[i]], false);
        checker_touch(sets_of[f->sides[i]], true);
    }
    f->best = 0;
    try_symbols(f, size, room, 0, 0, untouched);
    for (uint32_t i = 0; i < size; i++)
        checker_touch(sets_of[f->sides[i]], false);
    return f->best;
}

int64_t checker_fill(checker_t *c, const piece_t *piece, membership_t *const *sets,
                     int64_t positive)
{
    if (!c->has_blanks)
        return 0;
    const int64_t *copies = checker_count_fillable(c, piece);
    const membership_t **sets_of = NEW(c, const membership_t *, c->subject->symbol_count);
    filler_t f = {c, piece, sets, .ranked = NEW(c, ranked_t, piece->count)};
    for (uint32_t symbol = 0; symbol < piece->count; symbol++) {
        f.ranked[symbol] = (ranked_t){checker_gain(c, sets[symbol], false), symbol};
        if (piece->whole)
            sets_of[piece->origin[symbol]] = sets[symbol];
    }
    checker_sort_falling(c, f.ranked, piece->count);
    int64_t sum = 0;
    for (uint32_t kind = 0; kind < c->subject->owned.count; kind++)
        if (copies[kind])
            sum = plus(c, sum, times(c, copies[kind], best_gain(&f, kind, sets_of, positive)));
    return sum;
}
