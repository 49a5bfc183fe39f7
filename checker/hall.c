/* The hall rule: a tree of cases, and at each leaf weights on sets of symbols that no tile beats.
 */
#include "rules.h"

#include <string.h>

/* A case limits the tiles that carry one symbol, or those that are exactly one kind. */
typedef struct limit {
    bool is_kind;
    bool is_outdated; /* an inner case has narrowed it */
    uint32_t size;
    uint32_t symbols[MOST_SIDES];
    int64_t least, most;
    struct limit *outer;
} limit_t;

typedef struct {
    checker_t *c;
    const piece_t *piece;
    uint32_t sides;
    bool has_apart;
    uint32_t *listed; /* room for all symbols */
    limit_t *limits;  /* the innermost */
    /* Of the leaf at hand: */
    int64_t tile;        /* the most that a tile may be worth */
    membership_t **sets; /* by symbol */
    uint32_t taken[MOST_SIDES];
} hall_t;

static limit_t *find_limit(const hall_t *h, bool is_kind, const uint32_t *symbols, uint32_t size)
{
    limit_t *limit = h->limits;
    for (; limit && (limit->is_kind != is_kind || limit->size != size ||
                     memcmp(limit->symbols, symbols, size * sizeof *symbols) != 0);
         limit = limit->outer)
        spend(h->c, 3);
    return limit;
}

static bool can_share(const hall_t *h, uint32_t first, uint32_t second)
{
    const piece_t *piece = h->piece;
    return first != second &&
           (!h->has_apart || (piece->group[first] == piece->group[second] &&
                              !checker_share_row(h->c, piece->apart[first], piece->apart[second])));
}

int64_t checker_gain(checker_t *c, const membership_t *sets, bool with_negative)
{
    int64_t gain = 0;
    uint64_t steps = 2;
    for (const membership_t *m = sets; m; m = m->next, steps += 2)
        if (!m->set->touches && (with_negative || m->set->weight > 0))
            gain = plus(c, gain, m->set->weight);
    spend(c, steps);
    return gain;
}

void checker_touch(const membership_t *sets, bool takes)
{
    for (const membership_t *m = sets; m; m = m->next)
        m->set->touches = takes ? m->set->touches + 1 : m->set->touches - 1;
}

/* The symbols taken are worth too much. That is allowed only if a case limits this kind from above,
 * or if it is not full. */
static void judge_kind(const hall_t *h, uint32_t size)
{
    for (uint32_t symbol = 0; symbol < h->piece->count && size < h->sides; symbol++) {
        uint32_t fitting = 0;
        while (fitting < size && can_share(h, h->taken[fitting], symbol))
            fitting++;
        if (fitting == size)
            return;
    }
    uint32_t kind[MOST_SIDES];
    for (uint32_t i = 0; i < size; i++) {
        uint32_t rank = 0;
        for (uint32_t j = 0; j < size; j++)
            rank += h->taken[j] < h->taken[i];
        kind[rank] = h->taken[i];
    }
    const limit_t *limit = find_limit(h, true, kind, size);
    if (!limit || limit->most == INT64_MAX)
        checker_refuse(h->c, PROOF_FAILS, "a tile with symbol %u is worth more than is stated",
                       *h->taken);
}

/* A symbol never gains more later than it would now, so the first few bound all that is left. */
static int64_t best_gains(const hall_t *h, const ranked_t *candidates, uint32_t count,
                          uint32_t wanted)
{
    int64_t sum = 0;
    for (uint32_t i = 0; i < LESSER(count, wanted); i++)
        sum = plus(h->c, sum, h->has_apart ? GREATER(candidates[i].key, 0) : candidates[i].key);
    return sum;
}

/* Tries all ways to add candidates to the symbols taken. `room` is what a tile may still gain, and
 * `untouched` is all the positive weight that is left. */
static void try_kinds(hall_t *h, uint32_t size, ranked_t *candidates, uint32_t count, int64_t room,
                      int64_t untouched)
{
    checker_t *c = h->c;
    const uint32_t wanted = h->sides - size;
    if (!count && room < 0)
        judge_kind(h, size);
    if (!count || untouched <= room)
        return;
    for (uint32_t i = 0; i < count; i++)
        candidates[i].key = checker_gain(h->c, h->sets[candidates[i].index], true);
    checker_sort_falling(c, candidates, count);
    const struct block *mark = c->newest;
    ranked_t *next = NEW(c, ranked_t, count);
    for (uint32_t i = 0; i < count && (h->has_apart || count - i >= wanted) &&
                         best_gains(h, candidates + i, count - i, wanted) > room;
         i++) {
        const uint32_t symbol = h->taken[size] = candidates[i].index;
        const int64_t left = untouched - checker_gain(h->c, h->sets[symbol], false);
        uint32_t next_count = 0;
        for (uint32_t j = i + 1; j < count && wanted > 1; j++)
            if (can_share(h, symbol, candidates[j].index))
                next[next_count++] = candidates[j];
        checker_touch(h->sets[symbol], true);
        try_kinds(h, size + 1, next, next_count, minus(c, room, candidates[i].key), left);
        checker_touch(h->sets[symbol], false);
    }
    checker_forget(c, mark);
}

/* Hall's condition, narrowed by the cases: the least tiles that touch the set, or for a negative
 * weight the most. */
static int64_t tiles_touching(const hall_t *h, uint32_t size, int64_t weight)
{
    checker_t *c = h->c;
    const limit_t *limit = size == 1 ? find_limit(h, false, h->listed, 1) : NULL;
    if (weight < 0 && (!limit || limit->most == INT64_MAX))
        checker_refuse(c, PROOF_FAILS,
                       "a negative weight needs a single symbol with a limit from above");
    if (weight < 0)
        return limit->most;
    const struct block *mark = c->newest;
    const int64_t needed =
        checker_most_copies(checker_add_columns(c, h->piece->needs, h->listed, size));
    const int64_t least = needed - checker_count_owned(c, h->piece->owned, h->listed, size);
    checker_forget(c, mark);
    return GREATER(least, limit ? limit->least : 0);
}

/* What the limited kinds add to the total, if each of their tiles is to count as a whole tile. */
static int64_t correct_for_kinds(const hall_t *h)
{
    int64_t sum = 0;
    for (const limit_t *limit = h->limits; limit; limit = limit->outer) {
        if (!limit->is_kind || limit->is_outdated)
            continue;
        int64_t missing = h->tile;
        for (uint32_t i = 0; i < limit->size; checker_touch(h->sets[limit->symbols[i++]], true))
            missing = minus(h->c, missing, checker_gain(h->c, h->sets[limit->symbols[i]], true));
        for (uint32_t i = 0; i < limit->size; i++)
            checker_touch(h->sets[limit->symbols[i]], false);
        if (missing > 0 || limit->most != INT64_MAX)
            sum = plus(h->c, sum, times(h->c, missing, missing > 0 ? limit->least : limit->most));
    }
    return sum;
}

static int64_t check_leaf(hall_t *h)
{
    checker_t *c = h->c;
    const uint32_t count = h->piece->count;
    const struct block *mark = c->newest;
    h->tile = checker_read_number(c, 1, INT64_MAX);
    h->sets = NEW(c, membership_t *, count);
    int64_t total = 0, positive = 0;
    while (!checker_accept(c, ";")) {
        struct weighted_set *set = NEW(c, struct weighted_set, 1);
        set->weight = checker_read_number(c, -INT64_MAX, INT64_MAX);
        const uint32_t size = checker_read_set(c, count, h->listed, count);
        membership_t *members = NEW(c, membership_t, size);
        for (uint32_t i = 0; i < size; i++) {
            members[i] = (membership_t){set, h->sets[h->listed[i]]};
            h->sets[h->listed[i]] = &members[i];
        }
        total = plus(c, total, times(c, set->weight, tiles_touching(h, size, set->weight)));
        positive = plus(c, positive, GREATER(set->weight, 0));
    }
    ranked_t *all = NEW(c, ranked_t, count);
    for (uint32_t symbol = 0; symbol < count; symbol++)
        all[symbol].index = symbol;
    try_kinds(h, 0, all, count, h->tile, positive);
    total = plus(c, total, correct_for_kinds(h));
    total = minus(c, total, checker_fill(c, h->piece, h->sets, positive));
    checker_forget(c, mark);
    return share_of(total, h->tile);
}

static int64_t check_node(hall_t *h, uint32_t depth)
{
    checker_t *c = h->c;
    if (checker_accept(c, "weights"))
        return check_leaf(h);
    if (depth == MOST_DEPTH)
        checker_refuse(c, PROOF_MALFORMED, "the cases are nested more than %d deep", MOST_DEPTH);
    const struct block *mark = c->newest;
    limit_t *limit = NEW(c, limit_t, 1);
    limit->is_kind = checker_accept(c, "kind");
    if (!limit->is_kind && !checker_accept(c, "symbol"))
        checker_expect(c, "weights, symbol or kind");
    limit->size =
        checker_read_set(c, h->piece->count, limit->symbols, limit->is_kind ? h->sides : 1);
    const int64_t cut = checker_read_number(c, 0, INT64_MAX);
    limit_t none = {.most = INT64_MAX};
    limit_t *before = find_limit(h, limit->is_kind, limit->symbols, limit->size);
    before = before ? before : &none;
    before->is_outdated = true;
    limit->outer = h->limits;
    h->limits = limit;
    limit->least = GREATER(before->least, cut + 1);
    limit->most = before->most;
    const int64_t with_more = check_node(h, depth + 1);
    limit->least = before->least;
    limit->most = LESSER(before->most, cut);
    const int64_t with_fewer = check_node(h, depth + 1);
    h->limits = limit->outer;
    before->is_outdated = false;
    checker_forget(c, mark);
    return LESSER(with_more, with_fewer);
}

int64_t checker_hall(checker_t *c, const piece_t *piece)
{
    hall_t h = {c, piece, LESSER(piece->sides, piece->count),
                .listed = NEW(c, uint32_t, piece->count)};
    for (uint32_t symbol = 0; symbol < piece->count; symbol++)
        h.has_apart |= piece->apart[symbol].count || piece->group[symbol] != *piece->group;
    return check_node(&h, 0);
}
