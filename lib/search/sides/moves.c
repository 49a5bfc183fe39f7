#include "search/sides/moves.h"

#include "model/fill.h"
#include "model/tiles.h"

#include <math.h>

/* A step looks at more sides the longer nothing has changed. */
enum {
    FEWEST_LOOKS = 256,
    MOST_LOOKS = 4096,
    LOOKS_PER_STALL = 32,
    LOOKS_FOR_REMOVAL = 32,
    LONGEST_TABU = 4,
    FIRST_COOLING_STEPS = 20000,
    LONG_STALL = 500,
    STALLS_PER_BLIND_MOVE = 256
};

/* A side takes a symbol, and unless `other` is NONE, that side gets the old one in return. */
typedef struct {
    uint32_t side;
    uint32_t symbol;
    uint32_t other;
    int32_t change; /* in the missing copies, as the claims have it */
} move_t;

static void count_conflicts(side_search_t *s)
{
    const layouts_t *l = &s->layouts;
    while (s->conflicted_count)
        s->conflicts[s->conflicted[--s->conflicted_count]] = 0;
    for (uint32_t i = 0; i < l->lacking_count; i++) {
        const uint32_t cell = l->lacking_cells[i];
        for (uint32_t side = l->first_side[cell / l->bundle_count]; side != NONE;
             side = l->sides[side].next) {
            const bundle_t blocked = l->claims[index_of(l, side, cell % l->bundle_count)].blocked;
            const bundle_t conflicts = both(l->lacking[cell], blocked);
            mft_work(s->task, 10);
            if (side >= s->singles.open_sides || s->singles.is_fixed[side] || is_empty(conflicts))
                continue;
            if (!s->conflicts[side])
                s->conflicted[s->conflicted_count++] = side;
            s->conflicts[side] += (int32_t)bundle_size(conflicts);
        }
    }
}

static void settle(side_search_t *s)
{
    mft_layouts_update_claims(&s->layouts);
    count_conflicts(s);
    if (s->missing)
        return;
    s->kept_cost = s->cost = s->problem->counts_sides ? s->painted : s->cost;
    while (s->changed.count) {
        const uint32_t side = s->changed.members[0];
        s->kept[side] = s->layouts.sides[side].symbol;
        pick_set_put(&s->changed, side, false);
    }
}

static void repair(side_search_t *s)
{
    mft_layouts_repair(&s->layouts);
    s->missing = mft_layouts_missing(&s->layouts);
}

static bool can_spare(const side_search_t *s, uint32_t symbol)
{
    return symbol == NONE || s->layouts.degree[symbol] > s->problem->peak[symbol];
}

static void update_removable(side_search_t *s, uint32_t symbol)
{
    for (uint32_t side = symbol == NONE ? NONE : s->layouts.first_side[symbol]; side != NONE;
         side = s->layouts.sides[side].next, s->task->work += 3)
        if (side < s->singles.open_sides && !s->singles.is_fixed[side])
            pick_set_put(&s->removable, side, can_spare(s, symbol));
}

static void paint(side_search_t *s, uint32_t side, uint32_t symbol)
{
    assert(side < s->singles.open_sides && !s->singles.is_fixed[side]);
    const uint32_t old = s->layouts.sides[side].symbol;
    mft_layouts_paint(&s->layouts, side, symbol);
    pick_set_put(&s->changed, side, true);
    if (!s->problem->counts_sides)
        return;
    s->painted += (uint64_t)(old == NONE) - (symbol == NONE);
    pick_set_put(&s->removable, side, false);
    update_removable(s, old);
    update_removable(s, symbol);
}

side_search_t mft_side_search_new(task_t *task, const problem_t *problem, const tiles_t *tiles)
{
    side_search_t s = {task, problem, best_kernels(), .cost = mft_cost_of(problem, tiles),
                       .cooling_length = FIRST_COOLING_STEPS};
    s.painted = s.cost;
    const uint64_t new_count = mft_new_count(tiles);
    s.singles = mft_single_tiles(task, problem, tiles, new_count);
    const uint32_t count = s.singles.open_sides;
    s.layouts = mft_layouts_new(task, &problem->scenarios, problem->symbol_count, &s.singles.tiles);
    s.live = pick_set_new(task, count);
    s.removable = pick_set_new(task, count);
    for (uint32_t side = 0; side < count; side++) {
        pick_set_put(&s.live, side, !s.singles.is_fixed[side]);
        pick_set_put(&s.removable, side, side < new_count * problem->sides);
    }
    for (uint32_t symbol = 0; symbol < problem->symbol_count && problem->counts_sides; symbol++)
        update_removable(&s, symbol);
    s.conflicts = ALLOCATE(task, int32_t, count);
    s.conflicted = ALLOCATE(task, uint32_t, count);
    s.tabu = ALLOCATE(task, uint64_t, count);
    s.probe = ALLOCATE(task, claims_t, s.layouts.bundle_count);
    s.kept = s.singles.tiles.items;
    s.changed = pick_set_new(task, count);
    assert(!s.layouts.shortage_count);
    settle(&s);
    return s;
}

tiles_t mft_side_search_tiles(const side_search_t *s)
{
    const tiles_t tiles = mft_tiles_from_sides(s->task, s->problem, &s->singles, s->kept);
    return mft_tiles_tidy(s->task, s->problem, &tiles);
}

/* Asks for sides on which the probe meets at most `limit` claims more than there are conflicts. */
static few_within_t probe_query(const side_search_t *s, int32_t limit)
{
    return (few_within_t){(const word_t *)s->layouts.claims,
                          (const word_t *)s->probe,
                          s->conflicts,
                          2 * BUNDLE_WORDS * s->layouts.bundle_count,
                          limit,
                          0,
                          0};
}

/* Of a sample: the removable side that the fewest scenarios claim, or if only the side is to go,
 * need. The move blanks it. */
static move_t least_claimed_side(side_search_t *s)
{
    for (uint32_t bundle = 0; bundle < s->layouts.bundle_count; bundle++)
        s->probe[bundle] =
            (claims_t){ALL_SCENARIOS, s->problem->counts_sides ? NO_SCENARIOS : ALL_SCENARIOS};
    few_within_t query = probe_query(s, INT32_MAX);
    move_t best = {NONE, NONE, NONE, 0};
    for (uint32_t look = 0; look < LOOKS_FOR_REMOVAL && s->removable.count; look++) {
        const uint32_t side = pick_set_any(s->task, &s->removable);
        if ((!s->missing || s->tabu[side] <= s->step) &&
            s->kernels.find_few_within(&query, &side, 1) == 0) {
            best.side = side;
            best.change = query.found;
            query.limit = query.found - 1;
        }
    }
    mft_work(s->task, 10ULL * LOOKS_FOR_REMOVAL + 4 * query.lines);
    return best;
}

void mft_side_search_remove(side_search_t *s)
{
    assert(!s->missing && s->removable.count);
    uint32_t side = least_claimed_side(s).side;
    if (s->problem->counts_sides)
        paint(s, side, NONE);
    for (; s->removable.place[side] != NONE; side = s->layouts.sides[side].sibling) {
        paint(s, side, NONE);
        pick_set_put(&s->live, side, false);
        pick_set_put(&s->removable, side, false);
    }
    s->cost--;
    repair(s);
    settle(s);
}

static bool can_take(const side_search_t *s, uint32_t side, uint32_t symbol)
{
    return mft_layouts_can_take(&s->layouts, s->problem, side, symbol);
}

static bool has_paint_left(const side_search_t *s)
{
    return !s->problem->counts_sides || s->painted < s->cost;
}

static bool is_allowed(const side_search_t *s, move_t move)
{
    const uint32_t old = s->layouts.sides[move.side].symbol;
    return s->tabu[move.side] <= s->step && can_take(s, move.side, move.symbol) &&
           (move.other != NONE ? can_take(s, move.other, old)
            : old == NONE      ? has_paint_left(s)
                               : can_spare(s, old));
}

/* Looks for the side on which the probe meets the fewest claims, and keeps the move if it beats
 * `best`. `gain` is what it mends if it meets none. Unless NULL, `erasure` pays for a blank side.
 */
static void find_side(side_search_t *s, move_t move, int32_t gain, const move_t *erasure,
                      move_t *best)
{
    const layouts_t *l = &s->layouts;
    few_within_t query = probe_query(s, best->change - 1 + gain);
    uint32_t at = mft_random_below(s->task, s->live.count);
    const uint64_t looks =
        MIN(FEWEST_LOOKS + LOOKS_PER_STALL * (s->step - s->moved_at), MOST_LOOKS);
    for (uint32_t left = (uint32_t)MIN(s->live.count, looks); left && query.limit >= 0;) {
        const uint32_t count = MIN(left, s->live.count - at);
        const uint32_t passed = s->kernels.find_few_within(&query, s->live.members + at, count);
        if (passed < count) {
            move_t found = {s->live.members[at + passed], move.symbol, move.other,
                            query.found - gain};
            if (erasure && l->sides[found.side].symbol == NONE) {
                found.other = erasure->side;
                found.change += erasure->change;
            }
            if (found.change < best->change && is_allowed(s, found)) {
                *best = found;
                query.limit = found.change + gain - 1;
            }
            s->task->work += 20;
        }
        left -= MIN(passed + 1, count);
        at = (at + MIN(passed + 1, count)) % s->live.count;
    }
    mft_work(s->task, 20 + 4 * query.lines + 4ULL * l->bundle_count);
}

static void find_swap(side_search_t *s, uint32_t side, move_t *best)
{
    const layouts_t *l = &s->layouts;
    if (s->tabu[side] > s->step)
        return;
    for (uint32_t bundle = 0; bundle < l->bundle_count; bundle++) {
        const claims_t claims = l->claims[index_of(l, side, bundle)];
        s->probe[bundle] = (claims_t){claims.blocked, claims.needed};
    }
    find_side(s, (move_t){NONE, l->sides[side].symbol, side, 0}, s->conflicts[side], NULL, best);
}

static void find_repaint(side_search_t *s, uint32_t symbol, move_t *best)
{
    const layouts_t *l = &s->layouts;
    const bool pays = !has_paint_left(s);
    const move_t erasure = pays ? least_claimed_side(s) : (move_t){0};
    uint32_t gain = 0;
    for (uint32_t bundle = 0; bundle < l->bundle_count; bundle++) {
        const bundle_t lacking = l->lacking[index_of(l, symbol, bundle)];
        s->probe[bundle] = (claims_t){ALL_SCENARIOS, lacking};
        gain += is_empty(lacking) ? 0 : bundle_size(lacking);
    }
    find_side(s, (move_t){NONE, symbol, NONE, 0}, (int32_t)gain, pays ? &erasure : NULL, best);
}

/* The move's other side gets `returned`. */
static void apply(side_search_t *s, move_t move, uint32_t returned)
{
    paint(s, move.side, move.symbol);
    if (move.other != NONE)
        paint(s, move.other, returned);
    repair(s);
}

/* How many more copies a move may leave missing. It is drawn as in annealing, at a temperature that
 * rises while nothing changes. It rises more slowly the more are missing, or the search would drift
 * away from the good tiles. Uneven scenarios want that fast and even ones slow, so the rate falls
 * fiftyfold within each of ever longer coolings. The square ends long stalls. */
static int32_t draw_allowance(side_search_t *s)
{
    if (s->step > s->cooling_start + s->cooling_length) {
        s->cooling_start = s->step;
        s->cooling_length += s->cooling_length / 4;
    }
    const double rate = pow(0.02, (double)(s->step - s->cooling_start) / (double)s->cooling_length);
    const double stall = (double)(s->step - s->moved_at);
    const double temperature =
        0.2 + rate * stall / (double)(s->missing + 10) + stall * stall / (LONG_STALL * LONG_STALL);
    const double chance = (mft_random_below(s->task, 1 << 30) + 1.0) / (1 << 30);
    return (int32_t)MIN(-temperature * log(chance), 1 << 20);
}

static void make_tabu(side_search_t *s, uint32_t side)
{
    if (side != NONE)
        s->tabu[side] = s->step + 1 + mft_random_below(s->task, LONGEST_TABU);
}

/* Apart can bar every move. So a random tile takes the symbol, and loses the sides that clash with
 * it. */
static void move_blindly(side_search_t *s, uint32_t symbol)
{
    const side_t *sides = s->layouts.sides;
    const uint32_t side = pick_set_any(s->task, &s->live);
    if (sides[side].symbol == NONE && !has_paint_left(s))
        return;
    for (uint32_t other = sides[side].sibling; other != side; other = sides[other].sibling)
        if (s->singles.is_fixed[other] &&
            !mft_fits_tile(s->problem, &sides[other].symbol, 1, symbol))
            return;
    for (uint32_t other = sides[side].sibling; other != side; other = sides[other].sibling)
        if (!mft_fits_tile(s->problem, &sides[other].symbol, 1, symbol))
            paint(s, other, NONE);
    paint(s, side, symbol);
    repair(s);
    settle(s);
}

void mft_side_search_step(side_search_t *s)
{
    const layouts_t *l = &s->layouts;
    assert(s->missing && l->lacking_count && s->live.count);
    s->step++;
    const uint32_t symbol =
        l->lacking_cells[mft_random_below(s->task, l->lacking_count)] / l->bundle_count;
    /* No swap can help a symbol with fewer sides than its peak, so it takes one at any cost. */
    const bool is_forced = l->degree[symbol] < s->problem->peak[symbol];
    const int32_t allowance = is_forced ? INT32_MAX / 2 : draw_allowance(s);
    move_t best = {.side = NONE, .change = allowance + 1};
    if (!is_forced && s->conflicted_count)
        find_swap(s, s->conflicted[mft_random_below(s->task, s->conflicted_count)], &best);
    if (is_forced || !s->conflicted_count || mft_random_below(s->task, 2))
        find_repaint(s, symbol, &best);
    mft_work(s->task, 40);
    if (best.side == NONE && has_apart(s->problem) &&
        (s->step - s->moved_at) % STALLS_PER_BLIND_MOVE == 0)
        move_blindly(s, symbol);
    if (best.side == NONE)
        return;
    const uint64_t before = s->missing;
    const move_t back = {best.side, l->sides[best.side].symbol, best.other, -best.change};
    const uint32_t other_symbol = best.other == NONE ? NONE : l->sides[best.other].symbol;
    apply(s, best, back.symbol);
    if (s->missing > before + (uint64_t)allowance)
        apply(s, back, other_symbol);
    if (s->missing != before)
        s->moved_at = s->step;
    make_tabu(s, best.side);
    make_tabu(s, best.other);
    settle(s);
}
