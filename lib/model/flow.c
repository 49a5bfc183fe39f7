#include "model/flow.h"

#include "model/fill.h"

/* `seen` of a lacking symbol. No later path can pass through it: all its tiles are taken by others
 * that lack. */
static const uint64_t LACKING = UINT64_MAX;

static void index_places(flow_t *flow)
{
    const uint32_t symbol_count = flow->symbol_count;
    const lists_t *kinds = &flow->tiles.lists;
    mft_expect_writes(flow->holders, symbol_count * sizeof *flow->holders);
    mft_work(flow->task, 2ULL * symbol_count);
    for (size_t slot = 0; slot < total_items(kinds); slot++)
        if (kinds->items[slot] != NONE)
            flow->holders[kinds->items[slot]].end++;
    mft_work(flow->task, 2 * total_items(kinds));
    uint32_t start = 0;
    for (uint32_t symbol = 0; symbol < symbol_count; symbol++) {
        holder_t *holder = &flow->holders[symbol];
        holder->first = start;
        start += holder->end;
        holder->open = holder->end = holder->first;
    }
    mft_work(flow->task, 2ULL * symbol_count);
    for (uint32_t kind = 0; kind < kinds->count; kind++) {
        for (size_t slot = kinds->starts[kind]; slot < kinds->starts[kind + 1]; slot++)
            if (kinds->items[slot] != NONE)
                flow->places[flow->holders[kinds->items[slot]].end++] =
                    (place_t){kind, (uint32_t)slot};
        flow->left[kind] = flow->tiles.copies[kind];
        mft_work(flow->task, 4 + 4ULL * list_size(kinds, kind));
    }
}

static uint64_t bits_between(uint64_t first, uint64_t end, uint64_t offset)
{
    const uint64_t from = MIN(first - MIN(first, offset), 64);
    const uint64_t to = MIN(end - MIN(end, offset), 64);
    return from == to ? 0 : UINT64_MAX >> (64 - (to - from)) << from;
}

static void draw_sketches(flow_t *flow)
{
    const lists_t *kinds = &flow->tiles.lists;
    uint64_t first = 0;
    for (uint32_t kind = 0; kind < kinds->count; kind++) {
        const uint64_t end = first + MIN(flow->tiles.copies[kind] / flow->scale, 128);
        const sketch_t own = {bits_between(first, end, 0) | bits_between(first, end, 128),
                              bits_between(first, end, 64) | bits_between(first, end, 192)};
        first = end % 128;
        for (size_t slot = kinds->starts[kind]; slot < kinds->starts[kind + 1]; slot++)
            if (kinds->items[slot] != NONE) {
                flow->sketches[kinds->items[slot]].low |= own.low;
                flow->sketches[kinds->items[slot]].high |= own.high;
            }
        mft_work(flow->task, 10 + 4ULL * list_size(kinds, kind));
    }
}

/* The tiles with all their sides, and then the owned ones less those that the tiles have painted.
 */
static tiles_t list_all(task_t *task, const problem_t *problem, const tiles_t *tiles,
                        uint64_t scale)
{
    const tiles_t *owned = &problem->owned;
    tiles_t all = mft_batches_new(task);
    uint64_t *painted = ALLOCATE(task, uint64_t, problem->fillable_count ? owned->lists.count : 0);
    if (!problem->fillable_count)
        mft_batches_append(task, &all, tiles);
    for (uint32_t kind = all.lists.count; kind < tiles->lists.count; kind++) {
        uint32_t sides[MFT_MAX_SIDES];
        const uint32_t base = base_of(&tiles->lists, kind);
        mft_spell_kind(problem, &tiles->lists, kind, sides);
        mft_batches_add(task, &all, sides,
                        fixed_sides(problem, base) + painted_by(&tiles->lists, kind),
                        tiles->copies[kind]);
        if (base != NONE)
            painted[base] += tiles->copies[kind];
        mft_work(task, 30);
    }
    all.total = 0; /* each of the two is held to MFT_MAX_TILES */
    mft_batches_append(task, &all, owned);
    for (uint32_t kind = 0; kind < owned->lists.count; kind++) {
        const uint64_t gone = problem->fillable_count ? painted[kind] : 0;
        const uint64_t copies =
            MIN(owned->copies[kind], problem->largest + (gone + scale - 1) / scale) * scale;
        all.copies[tiles->lists.count + kind] = copies - MIN(copies, gone);
    }
    return all;
}

flow_t mft_flow_new(task_t *task, const problem_t *problem, const tiles_t *tiles, uint64_t scale)
{
    assert(scale);
    flow_t flow = {.task = task,
                   .tiles = list_all(task, problem, tiles, scale),
                   .scale = scale,
                   .spares = NONE};
    flow.symbol_count = problem->symbol_count;
    const size_t slots = total_items(&flow.tiles.lists);
    mft_work(task, slots);
    if (slots >= NONE)
        mft_unwind(task, MFT_ERROR_TOO_LARGE);
    flow.places = ALLOCATE(task, place_t, slots);
    flow.holders = ALLOCATE(task, holder_t, problem->symbol_count);
    flow.left = ALLOCATE(task, uint64_t, flow.tiles.lists.count);
    flow.shown = ALLOCATE(task, uint64_t, slots);
    flow.touched = ALLOCATE(task, uint32_t, flow.tiles.lists.count);
    flow.lacking = ALLOCATE(task, uint32_t, problem->symbol_count);
    flow.sketches = ALLOCATE(task, sketch_t, problem->symbol_count);
    index_places(&flow);
    draw_sketches(&flow);
    return flow;
}

static void clear_scenario(flow_t *flow)
{
    const size_t *starts = flow->tiles.lists.starts;
    for (uint32_t i = 0; i < flow->touched_count; i++) {
        const uint32_t kind = flow->touched[i];
        flow->left[kind] = flow->tiles.copies[kind];
        for (size_t slot = starts[kind]; slot < starts[kind + 1]; slot++)
            flow->shown[slot] = 0;
    }
    flow->touched_count = 0;
    flow->lacking_count = 0;
}

/* Moves the symbol's `open` on to a place with tiles left, if there is one. */
static inline bool has_open_place(const flow_t *flow, holder_t *holder)
{
    while (holder->open < holder->end && !flow->left[flow->places[holder->open].kind])
        holder->open++;
    return holder->open < holder->end;
}

/* Takes up to `wanted` tiles from the open place and returns how many. */
static inline uint64_t take_open_tiles(flow_t *flow, const holder_t *holder, uint64_t wanted)
{
    const place_t place = flow->places[holder->open];
    const uint64_t taken = MIN(wanted, flow->left[place.kind]);
    assert(taken);
    if (flow->left[place.kind] == flow->tiles.copies[place.kind])
        flow->touched[flow->touched_count++] = place.kind;
    flow->left[place.kind] -= taken;
    flow->shown[place.slot] += taken;
    return taken;
}

/* Searches breadth first for a symbol that can hand a tile on towards `root` and has another to
 * turn to. If there is none, the symbols reached join the lacking ones and the result is NONE. */
static uint32_t find_path(flow_t *flow, uint32_t root)
{
    const lists_t *kinds = &flow->tiles.lists;
    uint32_t *queue = flow->lacking;
    uint32_t end = flow->lacking_count;
    queue[end++] = root;
    flow->holders[root].seen = ++flow->clock;
    for (uint32_t next = flow->lacking_count; next < end; next++) {
        const holder_t *holder = &flow->holders[queue[next]];
        for (uint32_t p = holder->first; p < holder->end; p++) {
            const place_t place = flow->places[p];
            mft_work(flow->task, 4ULL + list_size(kinds, place.kind));
            for (size_t slot = kinds->starts[place.kind]; slot < kinds->starts[place.kind + 1];
                 slot++) {
                if (!flow->shown[slot] || flow->holders[kinds->items[slot]].seen >= flow->clock)
                    continue;
                holder_t *giver = &flow->holders[kinds->items[slot]];
                giver->seen = flow->clock;
                giver->via = (uint32_t)slot;
                giver->taker = place.slot;
                giver->taker_place = p;
                if (has_open_place(flow, giver))
                    return kinds->items[slot];
                queue[end++] = kinds->items[slot];
            }
        }
    }
    while (flow->lacking_count < end)
        flow->holders[queue[flow->lacking_count++]].seen = LACKING;
    return NONE;
}

/* Hands up to `wanted` tiles along the path from `last` to `root` and returns how many. */
static uint64_t hand_tiles_on(flow_t *flow, uint32_t root, uint32_t last, uint64_t wanted)
{
    const uint32_t *symbol_at = flow->tiles.lists.items;
    const holder_t *holders = flow->holders;
    for (uint32_t symbol = last; symbol != root; symbol = symbol_at[holders[symbol].taker])
        wanted = MIN(wanted, flow->shown[holders[symbol].via]);
    const uint64_t moved = take_open_tiles(flow, &holders[last], wanted);
    for (uint32_t symbol = last; symbol != root; symbol = symbol_at[holders[symbol].taker]) {
        assert(flow->shown[holders[symbol].via] >= moved);
        flow->shown[holders[symbol].via] -= moved;
        flow->shown[holders[symbol].taker] += moved;
    }
    return moved;
}

/* Finds another kind on which the symbol's taker can get a tile from it. */
static bool renew_step(flow_t *flow, uint32_t symbol)
{
    const lists_t *kinds = &flow->tiles.lists;
    holder_t *giver = &flow->holders[symbol];
    const holder_t *taker = &flow->holders[kinds->items[giver->taker]];
    while (++giver->taker_place < taker->end) {
        const place_t place = flow->places[giver->taker_place];
        flow->task->work += 4;
        for (size_t slot = kinds->starts[place.kind]; slot < kinds->starts[place.kind + 1]; slot++)
            if (kinds->items[slot] == symbol && flow->shown[slot]) {
                giver->via = (uint32_t)slot;
                giver->taker = place.slot;
                return true;
            }
    }
    return false;
}

/* Where kinds are many, the same symbols often make another path, which saves a search. */
static bool renew_path(flow_t *flow, uint32_t root, uint32_t last)
{
    const uint32_t *symbol_at = flow->tiles.lists.items;
    bool is_open = has_open_place(flow, &flow->holders[last]);
    for (uint32_t symbol = last; symbol != root && is_open;
         symbol = symbol_at[flow->holders[symbol].taker])
        is_open = flow->shown[flow->holders[symbol].via] || renew_step(flow, symbol);
    return is_open;
}

/* Makes the missing tiles and lays them out, which leaves no shortage. */
static uint64_t add_spares(flow_t *flow, uint32_t symbol, uint64_t missing)
{
    const uint32_t kind = flow->spares + symbol;
    if (!flow->tiles.copies[kind])
        flow->touched[flow->touched_count++] = kind;
    flow->tiles.copies[kind] += missing;
    flow->shown[flow->tiles.lists.starts[kind]] += missing;
    return 0;
}

/* Returns how many of the wanted tiles cannot be had. */
static inline uint64_t supply(flow_t *flow, uint32_t symbol, uint64_t wanted)
{
    holder_t *holder = &flow->holders[symbol];
    holder->open = holder->first;
    holder->seen = 0;
    while (wanted && has_open_place(flow, holder))
        wanted -= take_open_tiles(flow, holder, wanted);
    flow->task->work += 8 + 2ULL * (holder->open - holder->first);
    while (wanted) {
        const uint32_t last = find_path(flow, symbol);
        if (last == NONE)
            return flow->spares == NONE ? wanted : add_spares(flow, symbol, wanted);
        do
            wanted -= hand_tiles_on(flow, symbol, last, wanted);
        while (wanted && renew_path(flow, symbol, last));
    }
    return wanted;
}

uint64_t mft_flow_shortage(flow_t *flow, const scenarios_t *scenarios, uint32_t scenario,
                           bool whole)
{
    const lists_t *symbols = &scenarios->symbols;
    clear_scenario(flow);
    uint64_t shortage = 0;
    for (size_t i = symbols->starts[scenario];
         i < symbols->starts[scenario + 1] && (whole || !shortage); i++)
        shortage += supply(flow, symbols->items[i], scenarios->copies[i] * flow->scale);
    mft_work(flow->task, 4);
    return shortage;
}

uint64_t mft_flow_lacking_demand(const flow_t *flow, const scenarios_t *scenarios,
                                 uint32_t scenario)
{
    const lists_t *symbols = &scenarios->symbols;
    uint64_t demand = 0;
    uint32_t found = 0;
    for (size_t i = symbols->starts[scenario]; found < flow->lacking_count; i++)
        if (flow->holders[symbols->items[i]].seen == LACKING) {
            demand += scenarios->copies[i];
            found++;
        }
    return demand;
}

enum { BLOCK = 8 };

static inline bool is_sure_block(const uint32_t *sure, const uint32_t *symbols,
                                 const uint32_t *copies)
{
    uint64_t borrows = 0;
#pragma GCC unroll 8
    for (uint32_t i = 0; i < BLOCK; i++)
        borrows |= (uint64_t)sure[symbols[i]] - copies[i];
    return !(borrows >> 63);
}

/* One loop over the entries of many scenarios spares the branch that ends each, which cannot be
 * foreseen. */
uint32_t mft_flow_skip_sure(const flow_t *flow, const scenarios_t *scenarios, uint32_t first)
{
    enum { MOST_AT_ONCE = 4096 };
    const lists_t *symbols = &scenarios->symbols;
    if (!flow->sure)
        return first;
    const uint32_t last = MIN(first + MOST_AT_ONCE, symbols->count - 1);
    const size_t end = symbols->starts[last];
    size_t i = symbols->starts[first];
    while (i + BLOCK <= end && is_sure_block(flow->sure, symbols->items + i, scenarios->copies + i))
        i += BLOCK;
    while (i < end && scenarios->copies[i] <= flow->sure[symbols->items[i]])
        i++;
    mft_work(flow->task, 4 + (i - symbols->starts[first]));
    while (first < last && symbols->starts[first + 1] <= i)
        first++;
    return first;
}

/* Lays out as much of a sample as it can, all at once. Any scenario within that needs no look. */
void mft_flow_expect(flow_t *flow, const scenarios_t *scenarios)
{
    enum { SAMPLE = 512, LEAST_STRIDE = 64 };
    const lists_t *symbols = &scenarios->symbols;
    const uint32_t stride = symbols->count / SAMPLE;
    assert(flow->scale == 1 && flow->spares == NONE);
    if (stride < LEAST_STRIDE || flow->symbol_count > SAMPLE)
        return;
    uint32_t *sure = ALLOCATE(flow->task, uint32_t, flow->symbol_count);
    clear_scenario(flow);
    for (uint32_t symbol = 0; symbol < flow->symbol_count; symbol++)
        flow->holders[symbol].seen = 0;
    for (uint32_t s = 0; s < SAMPLE * stride; s += stride) {
        for (size_t i = symbols->starts[s]; i < symbols->starts[s + 1]; i++) {
            const uint32_t symbol = symbols->items[i];
            const uint32_t more = scenarios->copies[i] - MIN(scenarios->copies[i], sure[symbol]);
            if (more && flow->holders[symbol].seen != LACKING)
                sure[symbol] += more - (uint32_t)supply(flow, symbol, more);
        }
        mft_work(flow->task, 50 + 4ULL * list_size(symbols, s));
    }
    flow->sure = sure;
}

/* Each copy takes the lowest bit of its symbol that is still free. */
bool mft_flow_is_easy(const flow_t *flow, const scenarios_t *scenarios, uint32_t scenario)
{
    const uint32_t *symbols = list_items(&scenarios->symbols, scenario);
    const uint32_t *copies = scenario_copies(scenarios, scenario);
    const uint32_t size = list_size(&scenarios->symbols, scenario);
    mft_work(flow->task, 4 + 3ULL * MIN(size, 128));
    sketch_t free = {UINT64_MAX, UINT64_MAX};
    for (uint32_t i = 0; i < size; i++) {
        const sketch_t own = flow->sketches[symbols[i]];
        uint32_t left = copies[i];
        do {
            const uint64_t low = own.low & free.low;
            const uint64_t high = own.high & free.high;
            if (!(low | high))
                return false;
            free.low ^= low & (0 - low);
            free.high ^= high & (0 - high) & (0 - (uint64_t)!low);
        } while (--left);
    }
    return true;
}

uint32_t mft_flow_next_short(flow_t *flow, const scenarios_t *scenarios, uint32_t first, bool whole)
{
    for (uint32_t s = first; s < scenarios->symbols.count; s++) {
        s = mft_flow_skip_sure(flow, scenarios, s);
        if (!mft_flow_is_easy(flow, scenarios, s) &&
            (flow->shortage = mft_flow_shortage(flow, scenarios, s, whole)))
            return s;
    }
    return NONE;
}
