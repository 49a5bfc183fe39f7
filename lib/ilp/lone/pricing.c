#include "ilp/lone/pricing.h"

#include "base/sort.h"
#include "base/tuning.h"
#include "base/union.h"

/* A piece must gain this much to be worth a column. */
static const int64_t LEAST_GAIN = 4096;

static const word_t *peaks_in(const peaks_t *p, uint32_t symbol)
{
    assert(symbol < p->count);
    return p->peaks_in + (size_t)symbol * p->words;
}

static const word_t *compatible_with(const peaks_t *p, uint32_t symbol)
{
    return p->compatible + (size_t)symbol * words_for(p->count);
}

static bool meet(const peaks_t *p, const word_t *first, const word_t *second)
{
    uint32_t w = 0;
    while (w < p->words && !(first[w] & second[w]))
        w++;
    p->task->work += 2 + w;
    return w < p->words;
}

static void intersect(const peaks_t *p, word_t *to, const word_t *first, const word_t *second)
{
    for (uint32_t w = 0; w < p->words; w++)
        to[w] = first[w] & second[w];
    mft_work(p->task, 4ULL + p->words);
}

/* By symbol: its number among the peaks. */
static uint32_t *rank_symbols(peaks_t *p, const problem_t *problem, const scenarios_t *scenarios)
{
    task_t *task = p->task;
    const lists_t *symbols = &scenarios->symbols;
    double *keys = ALLOCATE(task, double, problem->symbol_count);
    for (size_t i = 0; i < total_items(symbols); i++) {
        keys[symbols->items[i]] -= scenarios->copies[i] == problem->peak[symbols->items[i]];
        mft_work(task, 2);
    }
    const uint32_t *order = p->origin = mft_order_by(task, keys, problem->symbol_count);
    uint32_t *rank = ALLOCATE(task, uint32_t, problem->symbol_count);
    for (uint32_t i = 0; i < problem->symbol_count; i++) {
        assert((i < problem->used_count) == (problem->peak[order[i]] > 0));
        rank[order[i]] = i;
    }
    return rank;
}

peaks_t mft_peaks_of(task_t *task, const problem_t *problem, const scenarios_t *scenarios)
{
    const lists_t *symbols = &scenarios->symbols;
    peaks_t p = {task, problem->used_count, problem->sides, .words = words_for(symbols->count)};
    p.peak = ALLOCATE(task, uint32_t, p.count);
    p.peaks_in = ALLOCATE(task, word_t, (uint64_t)p.count * p.words);
    p.compatible = ALLOCATE(task, word_t, (uint64_t)p.count * words_for(p.count));
    const uint32_t *rank = rank_symbols(&p, problem, scenarios);
    for (uint32_t s = 0; s < symbols->count; s++)
        for (size_t i = symbols->starts[s]; i < symbols->starts[s + 1]; i++) {
            const uint32_t symbol = symbols->items[i];
            p.peak[rank[symbol]] = problem->peak[symbol];
            if (scenarios->copies[i] == problem->peak[symbol])
                set_bit(p.peaks_in + (size_t)rank[symbol] * p.words, s);
            mft_work(task, 4);
        }
    for (uint32_t first = 0; first < p.count; first++)
        for (uint32_t second = first + 1; second < p.count; second++) {
            if (!meet(&p, peaks_in(&p, first), peaks_in(&p, second)))
                set_bit(p.compatible + (size_t)first * words_for(p.count), second);
            mft_work(task, 1);
        }
    return p;
}

/* ---- Lone tiles: a heaviest set of compatible symbols, by branch and bound ---- */

typedef struct {
    const peaks_t *peaks;
    const int64_t *shares; /* by symbol: the price of one of its sides */
    int64_t port;          /* the price of a side that no lone symbol takes */
    uint32_t *candidates;  /* for each depth, by falling share */
    uint32_t counts[MFT_MAX_SIDES + 1];
    uint32_t next[MFT_MAX_SIDES + 1];
    int64_t worths[MFT_MAX_SIDES + 1];
    uint32_t taken[MFT_MAX_SIDES];
    uint32_t best[1 + MFT_MAX_SIDES];
    uint32_t best_size;
    int64_t best_worth;
} tile_pricer_t;

static uint32_t *candidates_at(const tile_pricer_t *t, uint32_t depth)
{
    return t->candidates + (size_t)depth * t->peaks->count;
}

/* The most that the tile can be worth with only the candidates from the next one on. */
static int64_t ceiling_at(const tile_pricer_t *t, uint32_t depth)
{
    int64_t worth = t->worths[depth];
    const uint32_t end = MIN(t->counts[depth], t->next[depth] + t->peaks->sides - depth);
    for (uint32_t i = t->next[depth]; i < end; i++)
        worth += t->shares[candidates_at(t, depth)[i]] - t->port;
    return worth;
}

/* Takes a symbol as the tile's next, and keeps the candidates that go with it. */
static void take(tile_pricer_t *t, uint32_t depth, uint32_t symbol, const uint32_t *candidates,
                 uint32_t count)
{
    t->taken[depth] = symbol;
    t->worths[depth + 1] = t->worths[depth] + t->shares[symbol] - t->port;
    t->counts[depth + 1] = t->next[depth + 1] = 0;
    count = depth + 1 < t->peaks->sides ? count : 0;
    for (uint32_t i = 0; i < count && t->shares[candidates[i]] > t->port; i++) {
        const uint32_t other = candidates[i];
        if ((depth || other > symbol) &&
            has_bit(compatible_with(t->peaks, MIN(symbol, other)), MAX(symbol, other)))
            candidates_at(t, depth + 1)[t->counts[depth + 1]++] = other;
    }
    mft_work(t->peaks->task, 20 + 3ULL * count);
    if (t->worths[depth + 1] <= t->best_worth)
        return;
    t->best_worth = t->worths[depth + 1];
    t->best_size = depth + 1;
    for (uint32_t i = 0; i <= depth; i++)
        t->best[1 + i] = t->taken[i];
}

/* Returns a worth that no tile whose ports belong to `first` exceeds. */
static int64_t search_tiles(tile_pricer_t *t, uint32_t first, const uint32_t *by_share)
{
    const task_t *task = t->peaks->task;
    const uint64_t end = task->work + LONE_TILE_PRICING;
    t->worths[0] = t->port * t->peaks->sides;
    take(t, 0, first, by_share, t->peaks->count);
    for (uint32_t depth = 1; depth;) {
        if (ceiling_at(t, depth) <= t->best_worth) {
            depth--;
        } else if (task->work > end) {
            t->next[1] -= depth > 1;
            return MAX(t->best_worth, ceiling_at(t, 1));
        } else {
            const uint32_t *rest = candidates_at(t, depth) + t->next[depth]++;
            take(t, depth, rest[0], rest + 1, t->counts[depth] - t->next[depth]);
            depth++;
        }
    }
    return t->best_worth;
}

/* The symbols by falling value times `sign`. Equal ones come in random order, which spreads the
 * pieces found. */
static uint32_t *order_by_value(const peaks_t *p, const int64_t *values, double sign)
{
    uint32_t *order = new_singletons(p->task, p->count);
    double *keys = ALLOCATE(p->task, double, p->count);
    for (uint32_t symbol = 0; symbol < p->count; symbol++)
        keys[symbol] = sign * (double)values[symbol];
    mft_shuffle(p->task, order, p->count);
    mft_sort_falling(p->task, order, p->count, keys);
    return order;
}

int64_t mft_price_lone_tiles(const peaks_t *p, const prices_t *prices, catalog_t *found)
{
    const mark_t mark = mft_mark(p->task);
    int64_t *shares = ALLOCATE(p->task, int64_t, p->count);
    for (uint32_t symbol = 0; symbol < p->count; symbol++)
        shares[symbol] = (prices->symbol[symbol] + p->peak[symbol] - 1) / p->peak[symbol];
    const uint32_t *by_share = order_by_value(p, shares, 1);
    tile_pricer_t t = {p, shares, .best = {PIECE_LONE_TILE}};
    t.candidates = ALLOCATE(p->task, uint32_t, (p->sides + 1ULL) * p->count);
    int64_t most = PRICE_UNIT;
    for (uint32_t first = 0; first < p->count; first++) {
        t.port = prices->port[first];
        t.best_worth = PRICE_UNIT;
        const int64_t worth = search_tiles(&t, first, by_share);
        most = MAX(most, worth);
        if (t.best_worth < PRICE_UNIT + LEAST_GAIN)
            continue;
        mft_sort_numbers(p->task, t.best + 1, t.best_size);
        mft_catalog_add(p->task, found, t.best, 1 + t.best_size);
    }
    mft_release(p->task, mark);
    return most;
}

/* ---- Bridges and forks: the cheapest two ports that never peak while the links occur ---- */

typedef struct {
    const peaks_t *peaks;
    const int64_t *price; /* by symbol: of its port */
    const uint32_t *by_price;
    word_t *links; /* the scenarios that have them all */
    word_t *scratch;
} port_pricer_t;

static port_pricer_t new_port_pricer(const peaks_t *p, const prices_t *prices)
{
    port_pricer_t pricer = {p, prices->port, order_by_value(p, prices->port, -1), NULL, NULL};
    pricer.links = ALLOCATE(p->task, word_t, p->words);
    pricer.scratch = ALLOCATE(p->task, word_t, p->words);
    return pricer;
}

/* Returns their price, or `limit` if none are cheaper. Both ports may be one symbol's, but no
 * link's. */
static int64_t cheapest_ports(const port_pricer_t *pricer, const uint32_t links[2], int64_t limit,
                              uint32_t ports[2])
{
    const peaks_t *p = pricer->peaks;
    const uint32_t *order = pricer->by_price;
    intersect(p, pricer->links, peaks_in(p, links[0]), peaks_in(p, links[1]));
    for (uint32_t i = 0; i < p->count && 2 * pricer->price[order[i]] < limit; i++) {
        if (order[i] == links[0] || order[i] == links[1])
            continue;
        intersect(p, pricer->scratch, pricer->links, peaks_in(p, order[i]));
        for (uint32_t j = i;
             j < p->count && pricer->price[order[i]] + pricer->price[order[j]] < limit; j++)
            if (!meet(p, pricer->scratch, peaks_in(p, order[j])) && order[j] != links[0] &&
                order[j] != links[1]) {
                limit = pricer->price[order[i]] + pricer->price[order[j]];
                ports[0] = MIN(order[i], order[j]);
                ports[1] = MAX(order[i], order[j]);
            }
    }
    return limit;
}

void mft_price_bridges(const peaks_t *p, const prices_t *prices, catalog_t *found)
{
    const mark_t mark = mft_mark(p->task);
    const port_pricer_t pricer = new_port_pricer(p, prices);
    for (uint32_t link = 0; link < p->count; link++) {
        if (p->peak[link] > 1)
            continue;
        uint32_t piece[] = {PIECE_BRIDGE, NONE, NONE, link};
        const int64_t cost =
            cheapest_ports(&pricer, (uint32_t[]){link, link}, prices->symbol[link], piece + 1);
        if (prices->symbol[link] - cost >= LEAST_GAIN)
            mft_catalog_add(p->task, found, piece, 4);
        prices->symbol[link] = cost;
    }
    mft_release(p->task, mark);
}

/* Of a fork's two links, the one that is dearer gives way. */
void mft_price_forks(const peaks_t *p, const prices_t *prices, catalog_t *found)
{
    const mark_t mark = mft_mark(p->task);
    const port_pricer_t pricer = new_port_pricer(p, prices);
    const uint32_t *order = order_by_value(p, prices->symbol, 1);
    for (uint32_t i = 0; i < p->count; i++) {
        int64_t *price = &prices->symbol[order[i]];
        const int64_t before = *price;
        uint32_t piece[] = {PIECE_FORK, NONE, NONE, order[i], NONE};
        for (uint32_t j = i + 1; j < p->count && p->peak[order[i]] == 1; j++) {
            const int64_t limit = *price + prices->symbol[order[j]] - 2 * prices->fork_side;
            if (p->peak[order[j]] > 1 || limit <= 0)
                continue;
            const int64_t gain =
                limit - cheapest_ports(&pricer, (uint32_t[]){order[i], order[j]}, limit, piece + 1);
            *price -= gain;
            piece[4] = gain ? order[j] : piece[4];
        }
        if (before - *price >= LEAST_GAIN)
            mft_catalog_add(p->task, found, piece, 5);
    }
    mft_release(p->task, mark);
}
