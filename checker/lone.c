/* The lone rule: prices for sides that pay for every symbol, and that no tile exceeds. A symbol is
 * lone if it has just as many sides as its peak, the most copies that a scenario needs of it. */
#include "rules.h"

/* With prices up to this, sums over the sides of a tile cannot overflow. */
static const int64_t DEAREST = (int64_t)1 << 55;

typedef struct {
    int64_t price, port, peak;
    bits_t *peaks_in; /* the scenarios */
} symbol_t;

/* The symbols are in the order in which the proof prices them. */
typedef struct {
    checker_t *c;
    uint32_t count, sides;
    size_t words;
    int64_t tile, any, plain, first, fork;
    symbol_t *symbols;
    ranked_t *by_port; /* cheapest first; the key is the price, negated */
    bits_t *scratch;
} lone_t;

static bool meet(const lone_t *l, const bits_t *first, const bits_t *second)
{
    size_t w = 0;
    while (w < l->words && !(first[w] & second[w]))
        w++;
    spend(l->c, 2 + w);
    return w < l->words;
}

static void require(const lone_t *l, bool holds, const char *what)
{
    if (!holds)
        checker_refuse(l->c, PROOF_FAILS, "the prices do not hold for %s", what);
}

/* Adds lone symbols to a tile, which has `free` sides left and may gain `room`. A candidate's key
 * is what it gains over a port. Lone symbols that peak together cannot share a tile. */
static void fill_tile(const lone_t *l, uint32_t last, const ranked_t *candidates, uint32_t count,
                      uint32_t free, int64_t room)
{
    require(l, room >= 0, "a tile with a lone symbol");
    const struct block *mark = l->c->newest;
    ranked_t *next = NEW(l->c, ranked_t, free ? count : 0);
    uint32_t next_count = 0;
    for (uint32_t i = 0; i < count && free; i++)
        if (!meet(l, l->symbols[last].peaks_in, l->symbols[candidates[i].index].peaks_in))
            next[next_count++] = candidates[i];
    for (uint32_t i = 0; i < next_count; i++) {
        int64_t best = 0;
        for (uint32_t j = i; j < next_count && j < i + free; j++)
            best += next[j].key;
        if (best <= room)
            break;
        fill_tile(l, next[i].index, next + i + 1, next_count - i - 1, free - 1, room - next[i].key);
    }
    checker_forget(l->c, mark);
}

static void check_lone_tiles(const lone_t *l)
{
    ranked_t *candidates = NEW(l->c, ranked_t, l->count);
    for (uint32_t first = 0; first < l->count; first++) {
        const symbol_t *owner = &l->symbols[first];
        uint32_t count = 0;
        for (uint32_t other = first + 1; other < l->count; other++) {
            const int64_t share = share_of(l->symbols[other].price, l->symbols[other].peak);
            if (share > owner->port)
                candidates[count++] = (ranked_t){share - owner->port, other};
        }
        spend(l->c, 10ULL * l->count);
        checker_sort_falling(l->c, candidates, count);
        fill_tile(l, first, candidates, count, l->sides - 1,
                  l->tile - share_of(owner->price, owner->peak) - (l->sides - 1) * owner->port);
    }
}

/* Are there two ports for less than `limit` whose owners never peak while both links occur? */
static bool has_cheap_ports(const lone_t *l, uint32_t link, uint32_t other_link, int64_t limit)
{
    const ranked_t *ports = l->by_port;
    spend(l->c, 3);
    for (uint32_t i = 0; i < l->count && -2 * ports[i].key < limit; i++) {
        if (ports[i].index == link || ports[i].index == other_link)
            continue;
        for (size_t w = 0; w < l->words; w++)
            l->scratch[w] = l->symbols[link].peaks_in[w] & l->symbols[other_link].peaks_in[w] &
                            l->symbols[ports[i].index].peaks_in[w];
        for (uint32_t j = i; j < l->count && -ports[i].key - ports[j].key < limit; j++)
            if (!meet(l, l->scratch, l->symbols[ports[j].index].peaks_in) &&
                ports[j].index != link && ports[j].index != other_link)
                return true;
    }
    return false;
}

/* A link is a symbol with a peak of 1 on two tiles. */
static void check_link(const lone_t *l, uint32_t link)
{
    const int64_t price = l->symbols[link].price;
    require(l, price <= 2 * l->plain && price <= l->first - l->by_port->key, "a link");
    require(l, !has_cheap_ports(l, link, link, price), "a link between two ports");
    for (uint32_t other = link + 1; other < l->count; other++)
        require(l,
                l->symbols[other].peak > 1 ||
                    !has_cheap_ports(l, link, other, price + l->symbols[other].price - 2 * l->fork),
                "two links from ports to one tile");
}

static void read_symbols(lone_t *l, const piece_t *piece)
{
    checker_t *c = l->c;
    uint32_t *numbers = NULL;
    const uint32_t row_count = checker_number_rows(c, piece->needs, piece->count, &numbers);
    bits_t *sets = checker_new_sets(c, l->count, row_count);
    bool *is_priced = NEW(c, bool, l->count);
    l->words = words_of(row_count);
    l->scratch = checker_new_sets(c, 1, row_count);
    l->symbols = NEW(c, symbol_t, l->count);
    l->by_port = NEW(c, ranked_t, l->count);
    for (uint32_t i = 0; i < l->count; i++) {
        const int64_t number = checker_read_number(c, 0, l->count - 1);
        if (is_priced[number])
            checker_refuse(c, PROOF_MALFORMED, "a symbol is priced twice");
        is_priced[number] = true;
        const column_t needs = piece->needs[number];
        symbol_t *symbol = &l->symbols[i];
        symbol->price = checker_read_number(c, -DEAREST, DEAREST);
        symbol->port = checker_read_number(c, l->any, DEAREST);
        symbol->peak = checker_most_copies(needs);
        symbol->peaks_in = sets + i * l->words;
        for (size_t k = 0; k < needs.count; k++)
            if (needs.entries[k].copies == symbol->peak)
                flip(symbol->peaks_in, numbers[needs.entries[k].row]);
        l->by_port[i] = (ranked_t){-symbol->port, i};
    }
    checker_sort_falling(c, l->by_port, l->count);
}

int64_t checker_lone(checker_t *c, const piece_t *piece)
{
    lone_t l = {.c = c, .count = piece->count, .sides = piece->sides};
    l.tile = checker_read_number(c, 1, DEAREST);
    l.any = checker_read_number(c, 0, DEAREST);
    l.plain = checker_read_number(c, l.any, DEAREST);
    l.first = checker_read_number(c, l.plain, DEAREST);
    l.fork = checker_read_number(c, l.plain, DEAREST);
    read_symbols(&l, piece);
    require(&l, l.first + (l.sides - 1) * l.plain <= l.tile && l.sides * l.fork <= l.tile,
            "a tile without lone symbols");
    check_lone_tiles(&l);
    int64_t total = 0;
    for (uint32_t i = 0; i < l.count; i++) {
        const symbol_t *symbol = &l.symbols[i];
        require(&l, symbol->price <= times(c, l.any, GREATER(3, plus(c, symbol->peak, 1))),
                "a symbol with a side to spare");
        if (symbol->peak == 1)
            check_link(&l, i);
        total = plus(c, total, symbol->price);
    }
    return share_of(total, l.tile);
}
