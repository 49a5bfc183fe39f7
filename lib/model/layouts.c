#include "model/layouts.h"

/* In these scenarios the symbol could give up a side, so that the one before it can take the tile.
 */
typedef struct path {
    bundle_t scenarios;
    uint32_t symbol;
    uint32_t before; /* a path; the first has none */
    uint32_t given_up;
    uint32_t taken;
} path_t;

static void add_shortage(layouts_t *l, uint32_t symbol, uint32_t bundle, bundle_t scenarios)
{
    RESERVE(l->task, l->shortages, l->shortage_count + 1ULL);
    l->shortages[l->shortage_count++] = (shortage_t){symbol, bundle, NONE, scenarios};
}

static void flip(layouts_t *l, uint32_t side, uint32_t bundle, bundle_t scenarios)
{
    bundle_t *shown = &l->shown[index_of(l, side, bundle)];
    *shown = difference(*shown, scenarios);
}

/* The path's symbol takes a free tile by this side, and hands its own on. */
static void augment(layouts_t *l, uint32_t path, uint32_t side, uint32_t bundle, bundle_t scenarios)
{
    flip(l, side, bundle, scenarios);
    for (; path; path = l->paths[path].before) {
        flip(l, l->paths[path].given_up, bundle, scenarios);
        flip(l, l->paths[path].taken, bundle, scenarios);
        mark_stale(l, l->paths[path].symbol, bundle);
        l->task->work += 8;
    }
    mark_stale(l, l->paths[0].symbol, bundle);
}

/* A breadth-first search from one shortage. */
typedef struct {
    uint32_t bundle;
    uint32_t path_count;
    uint32_t path_room;
    bundle_t open; /* the scenarios that have found no tile yet */
} path_search_t;

static void add_path(layouts_t *l, path_search_t *search, path_t path)
{
    if (search->path_count == search->path_room) {
        search->path_room += search->path_room + 256;
        RESERVE(l->task, l->paths, search->path_room);
    }
    l->paths[search->path_count++] = path;
    l->seen[path.symbol] = either(l->seen[path.symbol], path.scenarios);
}

static void take_free_tiles(layouts_t *l, path_search_t *search, uint32_t path)
{
    bundle_t wanted = both(l->paths[path].scenarios, search->open);
    for (uint32_t side = l->first_side[l->paths[path].symbol]; side != NONE && !is_empty(wanted);
         side = l->sides[side].next) {
        bundle_t free = wanted;
        uint32_t other = side;
        do {
            free = without(free, l->shown[index_of(l, other, search->bundle)]);
            other = l->sides[other].sibling;
            l->task->work += 2;
        } while (other != side);
        if (is_empty(free))
            continue;
        augment(l, path, side, search->bundle, free);
        wanted = without(wanted, free);
        search->open = without(search->open, free);
    }
}

static void extend(layouts_t *l, path_search_t *search, uint32_t path)
{
    for (uint32_t side = l->first_side[l->paths[path].symbol]; side != NONE;
         side = l->sides[side].next)
        for (uint32_t other = l->sides[side].sibling; other != side;
             other = l->sides[other].sibling) {
            const bundle_t wanted = both(l->paths[path].scenarios, search->open);
            if (is_empty(wanted))
                return;
            l->task->work += 4;
            const uint32_t symbol = l->sides[other].symbol;
            if (symbol == NONE)
                continue;
            const bundle_t held = without(
                both(wanted, l->shown[index_of(l, other, search->bundle)]), l->seen[symbol]);
            if (is_empty(held))
                continue;
            add_path(l, search, (path_t){held, symbol, path, other, side});
            take_free_tiles(l, search, search->path_count - 1);
        }
}

/* Returns the scenarios in which the copy still has no tile. */
static bundle_t find_tiles(layouts_t *l, shortage_t shortage)
{
    path_search_t search = {.bundle = shortage.bundle, .open = shortage.scenarios};
    add_path(l, &search, (path_t){shortage.scenarios, shortage.symbol, NONE, NONE, NONE});
    take_free_tiles(l, &search, 0);
    for (uint32_t path = 0; path < search.path_count && !is_empty(search.open); path++) {
        extend(l, &search, path);
        mft_work(l->task, 12);
    }
    for (uint32_t path = 0; path < search.path_count; path++)
        l->seen[l->paths[path].symbol] = NO_SCENARIOS;
    mft_work(l->task, 20 + 2ULL * search.path_count);
    return search.open;
}

/* Adds to the shortages that are kept, in as few as it can. There must be room for one more. */
static void keep_shortage(layouts_t *l, shortage_t shortage)
{
    uint32_t *link = &l->first_shortage[index_of(l, shortage.symbol, shortage.bundle)];
    for (; *link != NONE && !is_empty(shortage.scenarios); l->task->work += 4) {
        shortage_t *kept = &l->shortages[*link];
        const bundle_t twice = both(kept->scenarios, shortage.scenarios);
        kept->scenarios = either(kept->scenarios, shortage.scenarios);
        shortage.scenarios = twice;
        link = &kept->next;
    }
    if (is_empty(shortage.scenarios))
        return;
    shortage.next = NONE;
    *link = l->shortage_count;
    l->shortages[l->shortage_count++] = shortage;
}

/* False if it is nothing new. */
static bool add_lacking(layouts_t *l, uint32_t symbol, uint32_t bundle, bundle_t scenarios)
{
    const size_t cell = index_of(l, symbol, bundle);
    if (is_empty(without(scenarios, l->lacking[cell])))
        return false;
    if (is_empty(l->lacking[cell]))
        l->lacking_cells[l->lacking_count++] = (uint32_t)cell;
    l->lacking[cell] = either(l->lacking[cell], scenarios);
    mark_stale(l, symbol, bundle);
    return true;
}

static void push_grown(layouts_t *l, uint32_t cell)
{
    if (!l->has_grown[cell])
        l->grown[l->grown_count++] = cell;
    l->has_grown[cell] = true;
}

/* A symbol lacks tiles too if it shows on a tile of one that does. */
static void spread_lacking(layouts_t *l, uint32_t first)
{
    for (uint32_t i = first; i < l->lacking_count; i++)
        push_grown(l, l->lacking_cells[i]);
    while (l->grown_count) {
        const uint32_t cell = l->grown[--l->grown_count];
        const uint32_t bundle = cell % l->bundle_count;
        l->has_grown[cell] = false;
        for (uint32_t side = l->first_side[cell / l->bundle_count]; side != NONE;
             side = l->sides[side].next)
            for (uint32_t other = l->sides[side].sibling; other != side;
                 other = l->sides[other].sibling) {
                const uint32_t symbol = l->sides[other].symbol;
                const bundle_t held = both(l->lacking[cell], l->shown[index_of(l, other, bundle)]);
                if (symbol != NONE && add_lacking(l, symbol, bundle, held))
                    push_grown(l, (uint32_t)index_of(l, symbol, bundle));
                l->task->work += 5;
            }
        mft_work(l->task, 8);
    }
}

/* A copy that finds no tile will find none after later augmentations either, so one pass will do.
 */
static void lay_out_from(layouts_t *l, uint32_t first)
{
    const uint32_t count = l->shortage_count;
    const uint32_t first_lacking = l->lacking_count;
    l->shortage_count = first;
    for (uint32_t i = first; i < count; i++) {
        shortage_t shortage = l->shortages[i];
        const bundle_t unshaken = without(shortage.scenarios, l->shaken[shortage.bundle]);
        shortage.scenarios = without(shortage.scenarios, unshaken);
        shortage.scenarios =
            is_empty(shortage.scenarios) ? unshaken : either(unshaken, find_tiles(l, shortage));
        keep_shortage(l, shortage);
    }
    for (uint32_t i = first; i < l->shortage_count; i++) {
        const shortage_t *shortage = &l->shortages[i];
        l->first_shortage[index_of(l, shortage->symbol, shortage->bundle)] = NONE;
        add_lacking(l, shortage->symbol, shortage->bundle, shortage->scenarios);
    }
    mft_work(l->task, 16ULL * (count - first));
    spread_lacking(l, first_lacking);
}

void mft_layouts_repair(layouts_t *l)
{
    l->task->work += 6ULL * l->lacking_count;
    for (; l->lacking_count; l->lacking_count--) {
        const uint32_t cell = l->lacking_cells[l->lacking_count - 1];
        l->lacking[cell] = NO_SCENARIOS;
        mark_stale(l, cell / l->bundle_count, cell % l->bundle_count);
    }
    lay_out_from(l, 0);
    for (uint32_t bundle = 0; bundle < l->bundle_count; bundle++)
        l->shaken[bundle] = NO_SCENARIOS;
}

uint64_t mft_layouts_missing(const layouts_t *l)
{
    uint64_t missing = 0;
    for (uint32_t i = 0; i < l->shortage_count; i++)
        missing += bundle_size(l->shortages[i].scenarios);
    mft_work(l->task, 10ULL * l->shortage_count);
    return missing;
}

bool mft_layouts_can_take(const layouts_t *l, const problem_t *problem, uint32_t side,
                          uint32_t symbol)
{
    uint32_t others[MFT_MAX_SIDES];
    uint32_t count = 0;
    for (uint32_t other = l->sides[side].sibling; other != side; other = l->sides[other].sibling)
        others[count++] = l->sides[other].symbol;
    return symbol != l->sides[side].symbol &&
           (symbol == NONE || mft_fits_tile(problem, others, count, symbol));
}

static void link_side(layouts_t *l, uint32_t side, uint32_t symbol)
{
    l->sides[side].symbol = symbol;
    if (symbol == NONE)
        return;
    l->sides[side].next = l->first_side[symbol];
    l->first_side[symbol] = side;
    l->degree[symbol]++;
}

static void unlink_side(layouts_t *l, uint32_t side)
{
    uint32_t *link = &l->first_side[l->sides[side].symbol];
    for (; *link != side; l->task->work += 2)
        link = &l->sides[*link].next;
    *link = l->sides[side].next;
    l->degree[l->sides[side].symbol]--;
}

/* Works out what the other sides of a tile block, after the needs of one have changed. */
static void update_tile(layouts_t *l, uint32_t changed, uint32_t bundle)
{
    bundle_t once = NO_SCENARIOS;
    bundle_t twice = NO_SCENARIOS;
    uint32_t side = changed;
    do {
        const bundle_t needed = l->claims[index_of(l, side, bundle)].needed;
        twice = either(twice, both(once, needed));
        once = either(once, needed);
        side = l->sides[side].sibling;
    } while (side != changed);
    while ((side = l->sides[side].sibling) != changed) {
        claims_t *claims = &l->claims[index_of(l, side, bundle)];
        const bundle_t blocked = either(twice, without(once, claims->needed));
        const uint32_t symbol = l->sides[side].symbol;
        if (symbol != NONE && !is_empty(difference(blocked, claims->blocked)))
            mark_stale(l, symbol, bundle);
        claims->blocked = blocked;
        l->task->work += 8;
    }
}

void mft_layouts_paint(layouts_t *l, uint32_t side, uint32_t symbol)
{
    assert(side < l->side_count);
    const uint32_t old = l->sides[side].symbol;
    if (old != NONE)
        unlink_side(l, side);
    link_side(l, side, symbol);
    for (uint32_t bundle = 0; bundle < l->bundle_count; bundle++) {
        const size_t at = index_of(l, side, bundle);
        if (!is_empty(l->shown[at]))
            add_shortage(l, old, bundle, l->shown[at]);
        l->shaken[bundle] = either(l->shaken[bundle], l->shown[at]);
        if (symbol != NONE)
            l->shaken[bundle] = either(l->shaken[bundle], l->lacking[index_of(l, symbol, bundle)]);
        l->shown[at] = NO_SCENARIOS;
        if (!is_empty(l->claims[at].needed)) {
            l->claims[at].needed = NO_SCENARIOS;
            update_tile(l, side, bundle);
        }
        if (old != NONE)
            mark_stale(l, old, bundle);
        if (symbol != NONE)
            mark_stale(l, symbol, bundle);
    }
    mft_work(l->task, 10 + 15ULL * l->bundle_count);
}

/* A symbol needs the sides that it shows if all its others are blocked. */
static void update_symbol(layouts_t *l, uint32_t symbol, uint32_t bundle)
{
    bundle_t stuck = ALL_SCENARIOS;
    uint64_t work = 10;
    for (uint32_t side = l->first_side[symbol]; side != NONE; side = l->sides[side].next) {
        const size_t at = index_of(l, side, bundle);
        stuck = both(stuck, either(l->shown[at], l->claims[at].blocked));
        work += 6;
    }
    const bundle_t lacking = l->lacking[index_of(l, symbol, bundle)];
    for (uint32_t side = l->first_side[symbol]; side != NONE; side = l->sides[side].next) {
        const size_t at = index_of(l, side, bundle);
        const bundle_t needed = either(lacking, both(stuck, l->shown[at]));
        if (is_empty(difference(needed, l->claims[at].needed)))
            continue;
        l->claims[at].needed = needed;
        update_tile(l, side, bundle);
    }
    mft_work(l->task, work);
}

void mft_layouts_update_claims(layouts_t *l)
{
    /* A change can chase itself round a cycle for ever. What is left waits for the next update. */
    for (uint64_t left = 3ULL * l->stale_count; left && l->stale_count; left--) {
        const uint32_t cell = l->stale[l->stale_first];
        l->stale_first = l->stale_first + 1 < l->cell_count ? l->stale_first + 1 : 0;
        l->stale_count--;
        l->is_stale[cell] = false;
        update_symbol(l, cell / l->bundle_count, cell % l->bundle_count);
    }
}

/* Makes a shortage of each copy that the bundle's scenarios need. */
static void demand_bundle(layouts_t *l, const scenarios_t *scenarios, uint32_t bundle,
                          uint32_t symbol_count)
{
    const lists_t *symbols = &scenarios->symbols;
    const uint32_t first = bundle * BUNDLE_SIZE;
    const uint32_t end = MIN(first + BUNDLE_SIZE, symbols->count);
    const mark_t mark = mft_mark(l->task);
    uint32_t *place = ALLOCATE(l->task, uint32_t, symbol_count);
    for (size_t i = symbols->starts[first]; i < symbols->starts[end]; i++)
        place[symbols->items[i]] = MAX(place[symbols->items[i]], scenarios->copies[i]);
    for (uint32_t symbol = 0; symbol < symbol_count; symbol++) {
        const uint32_t most = place[symbol];
        place[symbol] = l->shortage_count;
        for (uint32_t copy = 0; copy < most; copy++)
            add_shortage(l, symbol, bundle, NO_SCENARIOS);
        mft_work(l->task, 2 + 10ULL * most);
    }
    for (uint32_t s = first; s < end; s++)
        for (size_t i = symbols->starts[s]; i < symbols->starts[s + 1]; i++) {
            for (uint32_t copy = 0; copy < scenarios->copies[i]; copy++)
                bundle_add(&l->shortages[place[symbols->items[i]] + copy].scenarios, s - first);
            mft_work(l->task, 2 + 2ULL * scenarios->copies[i]);
        }
    mft_release(l->task, mark);
}

layouts_t mft_layouts_new(task_t *task, const scenarios_t *scenarios, uint32_t symbol_count,
                          const lists_t *tiles)
{
    const uint32_t bundles = (scenarios->symbols.count + BUNDLE_SIZE - 1) / BUNDLE_SIZE;
    const uint64_t sides = total_items(tiles);
    assert(MAX(sides, symbol_count) * bundles < NONE / 2);
    layouts_t l = {task, bundles, (uint32_t)sides, .cell_count = symbol_count * bundles};
    l.sides = ALLOCATE(task, side_t, sides);
    l.first_side = mft_allocate_none(task, symbol_count);
    l.degree = ALLOCATE(task, uint32_t, symbol_count);
    l.shown = ALLOCATE(task, bundle_t, sides * bundles);
    l.claims = ALLOCATE(task, claims_t, sides * bundles);
    l.shortages = ALLOCATE(task, shortage_t, 0);
    l.lacking = ALLOCATE(task, bundle_t, l.cell_count);
    l.lacking_cells = ALLOCATE(task, uint32_t, l.cell_count);
    l.shaken = ALLOCATE(task, bundle_t, bundles);
    l.first_shortage = mft_allocate_none(task, l.cell_count);
    l.seen = ALLOCATE(task, bundle_t, symbol_count);
    l.grown = ALLOCATE(task, uint32_t, l.cell_count);
    l.has_grown = ALLOCATE(task, bool, l.cell_count);
    l.paths = ALLOCATE(task, path_t, 0);
    l.stale = ALLOCATE(task, uint32_t, l.cell_count);
    l.is_stale = ALLOCATE(task, bool, l.cell_count);
    for (uint32_t tile = 0; tile < tiles->count; tile++)
        for (size_t side = tiles->starts[tile]; side < tiles->starts[tile + 1]; side++) {
            const bool is_last = side + 1 == tiles->starts[tile + 1];
            l.sides[side].sibling = (uint32_t)(is_last ? tiles->starts[tile] : side + 1);
            link_side(&l, (uint32_t)side, tiles->items[side]);
            mft_work(task, 6);
        }
    for (uint32_t bundle = 0; bundle < bundles; bundle++) {
        const uint32_t first = l.shortage_count;
        demand_bundle(&l, scenarios, bundle, symbol_count);
        l.shaken[bundle] = ALL_SCENARIOS;
        lay_out_from(&l, first);
        l.shaken[bundle] = NO_SCENARIOS;
        mft_layouts_update_claims(&l);
    }
    return l;
}
