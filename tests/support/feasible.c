#include "support/feasible.h"

#include <stdlib.h>

typedef struct {
    uint64_t serves;
    uint64_t spare;
    uint64_t showing[CASE_MAX_SYMBOLS];
} pile_t;

typedef struct {
    pile_t *piles;
    uint32_t pile_count;
    /* The search reached a symbol because `taker` could take its tiles of pile `via`. */
    uint32_t taker[CASE_MAX_SYMBOLS];
    pile_t *via[CASE_MAX_SYMBOLS];
} table_t;

static void add_piles(table_t *table, const case_t *c, const case_tiles_t *tiles)
{
    for (uint32_t kind = 0; kind < tiles->kind_count; kind++) {
        pile_t *pile = &table->piles[table->pile_count++];
        pile->serves = case_closure(c, tiles->kinds[kind].symbols);
        pile->spare = tiles->kinds[kind].count;
    }
}

/* Gives spare tiles to `last`, and passes as many along the chain of takers to `first`. */
static uint64_t pass_along(table_t *table, pile_t *pile, uint32_t last, uint32_t first,
                           uint64_t wanted)
{
    uint64_t amount = wanted < pile->spare ? wanted : pile->spare;
    for (uint32_t symbol = last; symbol != first; symbol = table->taker[symbol])
        if (table->via[symbol]->showing[symbol] < amount)
            amount = table->via[symbol]->showing[symbol];
    pile->spare -= amount;
    pile->showing[last] += amount;
    for (uint32_t symbol = last; symbol != first; symbol = table->taker[symbol]) {
        table->via[symbol]->showing[symbol] -= amount;
        table->via[symbol]->showing[table->taker[symbol]] += amount;
    }
    return amount;
}

/* Finds up to `wanted` more tiles for a symbol along a shortest chain, and says how many. */
static uint64_t find_tiles(table_t *table, uint32_t first, uint64_t wanted)
{
    uint32_t queue[CASE_MAX_SYMBOLS] = {first};
    uint64_t reached = mask_of(first);
    for (uint32_t head = 0, tail = 1; head < tail; head++) {
        for (pile_t *pile = table->piles; pile < table->piles + table->pile_count; pile++) {
            if (!mask_has(pile->serves, queue[head]))
                continue;
            if (pile->spare)
                return pass_along(table, pile, queue[head], first, wanted);
            for (uint64_t rest = pile->serves & ~reached; rest; rest &= rest - 1) {
                uint32_t holder = mask_first(rest);
                if (!pile->showing[holder])
                    continue;
                reached |= mask_of(holder);
                table->taker[holder] = queue[head];
                table->via[holder] = pile;
                queue[tail++] = holder;
            }
        }
    }
    return 0;
}

uint64_t feasible_lack(const case_t *c, const case_tiles_t *tiles, uint32_t scenario)
{
    table_t table = {0};
    table.piles = must_allocate((size_t)tiles->kind_count + c->owned.kind_count, sizeof(pile_t));
    add_piles(&table, c, tiles);
    add_piles(&table, c, &c->owned);
    uint64_t lack = 0;
    for (uint32_t symbol = 0; symbol < c->symbol_count; symbol++) {
        uint64_t wanted = c->copies[scenario][symbol];
        for (uint64_t found = 1; wanted && found; wanted -= found)
            found = find_tiles(&table, symbol, wanted);
        lack += wanted;
    }
    free(table.piles);
    return lack;
}

bool feasible(const case_t *c, const case_tiles_t *tiles)
{
    for (uint32_t kind = 0; kind < tiles->kind_count; kind++)
        if (!case_allows(c, tiles->kinds[kind].symbols))
            return false;
    for (uint32_t scenario = 0; scenario < c->scenario_count; scenario++)
        if (feasible_lack(c, tiles, scenario))
            return false;
    return true;
}

uint64_t feasible_touching(const case_t *c, const case_tiles_t *tiles, uint64_t symbols)
{
    uint64_t count = 0;
    symbols = case_closure(c, symbols);
    for (uint32_t kind = 0; kind < tiles->kind_count; kind++)
        if (tiles->kinds[kind].symbols & symbols)
            count += tiles->kinds[kind].count;
    return count;
}
