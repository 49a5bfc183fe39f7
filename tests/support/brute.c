#include "support/brute.h"

#include "support/feasible.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_SETS = 1 << BRUTE_TILES_MAX_SYMBOLS };

/* Symbols that are the same form a class, and the sets here are masks of classes. By Hall's
 * theorem the tiles suffice once no set lacks any. */
typedef struct {
    uint32_t sides;
    uint32_t class_count;
    uint64_t classes[BRUTE_TILES_MAX_SYMBOLS];
    uint32_t kind_count;
    uint32_t kinds[MAX_SETS];
    uint32_t taken[MAX_SETS];
    int64_t barred_at[MAX_SETS]; /* the budget at which a kind was ruled out, or 0 */
    int64_t lack[MAX_SETS];
} search_t;

static uint64_t symbols_of(const search_t *search, uint32_t set, bool one_per_class)
{
    uint64_t symbols = 0;
    for (; set; set &= set - 1) {
        uint64_t members = search->classes[mask_first(set)];
        symbols |= one_per_class ? mask_of(mask_first(members)) : members;
    }
    return symbols;
}

static bool is_tile(const search_t *search, const case_t *c, uint32_t set)
{
    return mask_size(set) <= c->sides && case_allows(c, symbols_of(search, set, false));
}

/* One more symbol on a tile never hurts, so only full tiles are tried. */
static bool is_full_tile(const search_t *search, const case_t *c, uint32_t set)
{
    for (uint32_t i = 0; i < search->class_count; i++)
        if (!mask_has(set, i) && is_tile(search, c, set | 1U << i))
            return false;
    return is_tile(search, c, set);
}

static void prepare(search_t *search, const case_t *c)
{
    search->sides = c->sides;
    for (uint32_t symbol = 0; symbol < c->symbol_count; symbol++) {
        uint64_t members = case_closure(c, mask_of(symbol));
        if (mask_first(members) == symbol && case_demand(c, members)) {
            assert(search->class_count < BRUTE_TILES_MAX_SYMBOLS);
            search->classes[search->class_count++] = members;
        }
    }
    for (uint32_t set = 1; set < 1U << search->class_count; set++) {
        uint64_t symbols = symbols_of(search, set, false);
        search->lack[set] =
            (int64_t)case_demand(c, symbols) - (int64_t)feasible_touching(c, &c->owned, symbols);
        if (is_full_tile(search, c, set))
            search->kinds[search->kind_count++] = set;
    }
}

static void take(search_t *search, uint32_t kind, int32_t change)
{
    search->taken[kind] += (uint32_t)change;
    for (uint32_t set = 1; set < 1U << search->class_count; set++)
        if (set & search->kinds[kind])
            search->lack[set] -= change;
}

static bool is_hopeless(const search_t *search, int64_t budget)
{
    int64_t sides = 0;
    for (uint32_t i = 0; i < search->class_count; i++)
        if (search->lack[1U << i] > 0)
            sides += search->lack[1U << i];
    for (uint32_t set = 1; set < 1U << search->class_count; set++)
        if (search->lack[set] > budget)
            return true;
    return sides > budget * search->sides;
}

/* Some tile must touch the first set that lacks one. Each is tried, and then ruled out. */
static bool complete(search_t *search, int64_t budget) /* NOLINT(misc-no-recursion) */
{
    uint32_t set = 1;
    while (set < 1U << search->class_count && search->lack[set] <= 0)
        set++;
    if (set == 1U << search->class_count)
        return true;
    if (is_hopeless(search, budget))
        return false;
    for (uint32_t kind = 0; kind < search->kind_count; kind++) {
        if (search->barred_at[kind] || !(search->kinds[kind] & set))
            continue;
        take(search, kind, 1);
        if (complete(search, budget - 1))
            return true;
        take(search, kind, -1);
        search->barred_at[kind] = budget;
    }
    for (uint32_t kind = 0; kind < search->kind_count; kind++)
        if (search->barred_at[kind] == budget)
            search->barred_at[kind] = 0;
    return false;
}

uint64_t brute_by_tiles(const case_t *c, case_tiles_t *tiles)
{
    search_t search = {0};
    prepare(&search, c);
    int64_t budget = 0;
    while (!complete(&search, budget))
        budget++;
    if (tiles) {
        tiles->kind_count = 0;
        for (uint32_t kind = 0; kind < search.kind_count; kind++)
            if (search.taken[kind])
                case_add_kind(tiles, symbols_of(&search, search.kinds[kind], true),
                              search.taken[kind]);
    }
    return (uint64_t)budget;
}

/* By scenario and set: the copies that it needs, less the owned tiles that can show one. */
static int64_t *list_needs(const search_t *search, const case_t *c)
{
    int64_t *needs =
        must_allocate(((size_t)c->scenario_count << search->class_count) + 1, sizeof *needs);
    int64_t *next = needs;
    for (uint32_t scenario = 0; scenario < c->scenario_count; scenario++)
        for (uint32_t set = 0; set < 1U << search->class_count; set++, next++) {
            const uint64_t symbols = symbols_of(search, set, false);
            *next = -(int64_t)feasible_touching(c, &c->owned, symbols);
            for (uint64_t rest = symbols; rest; rest &= rest - 1)
                *next += c->copies[scenario][mask_first(rest)];
        }
    return needs;
}

/* Here `lack` starts at 0, and so is minus the tiles taken that touch a set. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static uint64_t most_weight(search_t *search, const case_t *c, const int64_t *needs,
                            uint32_t first_kind, uint64_t budget)
{
    uint64_t most = 0;
    const uint32_t set_count = 1U << search->class_count;
    for (uint32_t kind = first_kind; budget && kind < search->kind_count; kind++) {
        take(search, kind, 1);
        const uint64_t weight = most_weight(search, c, needs, kind, budget - 1);
        most = weight > most ? weight : most;
        take(search, kind, -1);
    }
    for (size_t scenario = 0; (!budget || !search->kind_count) && scenario < c->scenario_count;
         scenario++) {
        uint32_t set = 0;
        while (set < set_count && needs[scenario * set_count + set] + search->lack[set] <= 0)
            set++;
        most += set == set_count ? case_weight(c, (uint32_t)scenario) : 0;
    }
    return most;
}

uint64_t brute_most_weight(const case_t *c, uint64_t budget)
{
    search_t search = {0};
    prepare(&search, c);
    memset(search.lack, 0, sizeof search.lack);
    int64_t *needs = list_needs(&search, c);
    const uint64_t most = most_weight(&search, c, needs, 0, budget);
    free(needs);
    return most;
}

/* For each set of symbols, whether a scenario holds all of it. */
static bool *list_held_sets(const case_t *c)
{
    size_t set_count = (size_t)1 << c->symbol_count;
    bool *held = must_allocate(set_count, sizeof *held);
    for (uint32_t scenario = 0; scenario < c->scenario_count; scenario++)
        held[case_support(c, scenario)] = true;
    for (size_t set = set_count; set--;)
        for (uint64_t rest = held[set] ? set : 0; rest; rest &= rest - 1)
            held[set ^ mask_of(mask_first(rest))] = true;
    return held;
}

uint64_t brute_by_parts(const case_t *c)
{
    assert(c->symbol_count <= BRUTE_PARTS_MAX_SYMBOLS);
    uint64_t used = 0;
    for (uint32_t scenario = 0; scenario < c->scenario_count; scenario++)
        used |= case_support(c, scenario);
    bool *held = list_held_sets(c);
    uint8_t *most_parts = must_allocate((size_t)used + 1, sizeof *most_parts);
    for (uint64_t set = 1; set <= used; set++) {
        /* Spare symbols can join any part, so some part has the first symbol. */
        uint64_t first = mask_of(mask_first(set));
        for (uint64_t part = set & ~used ? 0 : set; part; part = (part - 1) & set)
            if ((part & first) && !held[part] && most_parts[set ^ part] >= most_parts[set])
                most_parts[set] = (uint8_t)(most_parts[set ^ part] + 1);
    }
    uint64_t tile_count = mask_size(used) - most_parts[used];
    free(most_parts);
    free(held);
    return tile_count;
}

uint64_t brute_optimum(const case_t *c)
{
    bool plain = c->sides == 2 && !c->same.count && !case_has_rules(c) && case_is_sets(c);
    return plain ? brute_by_parts(c) : brute_by_tiles(c, NULL);
}
