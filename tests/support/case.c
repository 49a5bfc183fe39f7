#include "support/case.h"

#include <assert.h>
#include <inttypes.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

void must(mft_error_t error)
{
    if (error != MFT_OK) {
        fprintf(stderr, "unexpected error: %s\n", mft_error_message(error));
        abort();
    }
}

void *must_allocate(size_t count, size_t size)
{
    void *block = calloc(count ? count : 1, size);
    if (!block)
        abort();
    return block;
}

void case_init(case_t *c, uint32_t symbol_count)
{
    assert(symbol_count <= CASE_MAX_SYMBOLS);
    memset(c, 0, offsetof(case_t, copies));
    c->symbol_count = symbol_count;
    c->sides = 2;
}

uint32_t *case_add_scenario(case_t *c, uint64_t symbols)
{
    assert(c->scenario_count < CASE_MAX_SCENARIOS);
    uint32_t *copies = c->copies[c->scenario_count++];
    for (uint32_t symbol = 0; symbol < CASE_MAX_SYMBOLS; symbol++)
        copies[symbol] = mask_has(symbols, symbol);
    return copies;
}

void case_add_list(case_rule_t *rule, uint64_t symbols)
{
    assert(rule->count < CASE_MAX_LISTS);
    rule->lists[rule->count++] = symbols;
}

void case_add_kind(case_tiles_t *tiles, uint64_t symbols, uint64_t count)
{
    assert(tiles->kind_count < CASE_MAX_KINDS);
    tiles->kinds[tiles->kind_count++] = (case_kind_t){symbols, count};
}

void case_add_fillable(case_t *c, uint64_t symbols, uint32_t blanks, uint64_t count)
{
    case_add_kind(&c->fillable, symbols, count);
    c->blanks[c->fillable.kind_count - 1] = (uint8_t)blanks;
}

uint64_t case_support(const case_t *c, uint32_t scenario)
{
    uint64_t support = 0;
    for (uint32_t symbol = 0; symbol < c->symbol_count; symbol++)
        if (c->copies[scenario][symbol])
            support |= mask_of(symbol);
    return support;
}

uint64_t case_demand(const case_t *c, uint64_t symbols)
{
    uint64_t most = 0;
    for (uint32_t scenario = 0; scenario < c->scenario_count; scenario++) {
        uint64_t sum = 0;
        for (uint64_t rest = symbols; rest; rest &= rest - 1)
            sum += c->copies[scenario][mask_first(rest)];
        if (sum > most)
            most = sum;
    }
    return most;
}

uint64_t case_closure(const case_t *c, uint64_t symbols)
{
    for (uint32_t round = 0; round < c->same.count; round++)
        for (uint32_t i = 0; i < c->same.count; i++)
            if (c->same.lists[i] & symbols)
                symbols |= c->same.lists[i];
    return symbols;
}

bool case_allows(const case_t *c, uint64_t symbols)
{
    symbols = case_closure(c, symbols);
    for (uint32_t i = 0; i < c->apart.count; i++)
        if (mask_size(c->apart.lists[i] & symbols) > 1)
            return false;
    for (uint32_t i = 0; i < c->groups.count; i++)
        if ((symbols & c->groups.lists[i]) && (symbols & ~c->groups.lists[i]))
            return false;
    return true;
}

bool case_allows_adding(const case_t *c, uint64_t given, uint64_t added)
{
    bool allows = case_allows(c, added) && !(case_closure(c, given) & added);
    for (uint64_t rest = added ? given : 0; rest; rest &= rest - 1)
        allows &= case_allows(c, added | mask_of(mask_first(rest)));
    return allows;
}

bool case_is_sets(const case_t *c)
{
    for (uint32_t symbol = 0; symbol < c->symbol_count; symbol++)
        if (case_demand(c, case_closure(c, mask_of(symbol))) > 1)
            return false;
    return true;
}

bool case_has_rules(const case_t *c)
{
    return c->owned.kind_count || c->fillable.kind_count || c->apart.count || c->groups.count;
}

#define TEN_NAMES(p) p "0", p "1", p "2", p "3", p "4", p "5", p "6", p "7", p "8", p "9"

const char *case_name(uint32_t symbol)
{
    static const char *const names[] = {TEN_NAMES("s"),  TEN_NAMES("s1"), TEN_NAMES("s2"),
                                        TEN_NAMES("s3"), TEN_NAMES("s4"), TEN_NAMES("s5"),
                                        TEN_NAMES("s6")};
    assert(symbol < CASE_MAX_SYMBOLS);
    return names[symbol];
}

uint32_t case_symbol(const char *name)
{
    for (uint32_t symbol = 0; symbol < CASE_MAX_SYMBOLS; symbol++)
        if (strcmp(name, case_name(symbol)) == 0)
            return symbol;
    return MFT_NO_SYMBOL;
}

static uint32_t list_names(uint64_t symbols, const char **names)
{
    uint32_t count = 0;
    for (; symbols; symbols &= symbols - 1)
        names[count++] = case_name(mask_first(symbols));
    return count;
}

static mft_tileset_t *build_tiles(const case_tiles_t *tiles, const uint8_t *blanks)
{
    mft_tileset_t *tileset;
    must(mft_tileset_new(&tileset));
    for (uint32_t kind = 0; kind < tiles->kind_count; kind++) {
        const char *sides[2 * CASE_MAX_SYMBOLS] = {0};
        uint32_t side_count =
            list_names(tiles->kinds[kind].symbols, sides) + (blanks ? blanks[kind] : 0U);
        must(mft_tileset_add_kind(tileset, sides, side_count, tiles->kinds[kind].count));
    }
    return tileset;
}

mft_tileset_t *case_build_tiles(const case_tiles_t *tiles)
{
    return build_tiles(tiles, NULL);
}

bool case_read_tiles(const mft_tileset_t *tileset, case_tiles_t *tiles)
{
    tiles->kind_count = 0;
    if (mft_tileset_kind_count(tileset) > CASE_MAX_KINDS)
        return false;
    for (uint32_t kind = 0; kind < mft_tileset_kind_count(tileset); kind++) {
        uint64_t symbols = 0;
        for (uint32_t side = 0; side < mft_tileset_side_count(tileset, kind); side++) {
            const char *name = mft_tileset_side(tileset, kind, side);
            if (!name)
                continue;
            uint32_t symbol = case_symbol(name);
            if (symbol == MFT_NO_SYMBOL)
                return false;
            symbols |= mask_of(symbol);
        }
        case_add_kind(tiles, symbols, mft_tileset_copies(tileset, kind));
    }
    return true;
}

static void build_scenario(const case_t *c, uint32_t scenario, mft_instance_t *instance)
{
    const char *names[CASE_MAX_SYMBOLS];
    uint32_t copies[CASE_MAX_SYMBOLS];
    uint32_t count = 0;
    for (uint32_t symbol = 0; symbol < c->symbol_count; symbol++) {
        if (c->copies[scenario][symbol]) {
            names[count] = case_name(symbol);
            copies[count++] = c->copies[scenario][symbol];
        }
    }
    must(mft_instance_add_scenario(instance, names, copies, count));
}

static void build_rule(const case_rule_t *rule, mft_instance_t *instance,
                       mft_error_t (*add)(mft_instance_t *, const char *const *, uint32_t))
{
    const char *names[CASE_MAX_SYMBOLS];
    for (uint32_t i = 0; i < rule->count; i++)
        must(add(instance, names, list_names(rule->lists[i], names)));
}

mft_instance_t *case_build(const case_t *c)
{
    mft_instance_t *instance;
    must(mft_instance_new(&instance));
    must(mft_instance_set_sides(instance, c->sides));
    for (uint32_t symbol = 0; symbol < c->symbol_count; symbol++)
        must(mft_instance_add_symbol(instance, case_name(symbol), NULL));
    for (uint32_t scenario = 0; scenario < c->scenario_count; scenario++)
        build_scenario(c, scenario, instance);
    if (c->has_weights)
        must(mft_instance_set_weights(instance, 0, c->weights, c->scenario_count));
    build_rule(&c->same, instance, mft_instance_add_same);
    build_rule(&c->apart, instance, mft_instance_add_apart);
    build_rule(&c->groups, instance, mft_instance_add_group);
    if (c->fillable.kind_count) {
        mft_tileset_t *fillable = build_tiles(&c->fillable, c->blanks);
        must(mft_instance_add_fillable(instance, fillable));
        mft_tileset_free(fillable);
    }
    if (c->owned.kind_count) {
        mft_tileset_t *owned = case_build_tiles(&c->owned);
        must(mft_instance_add_owned(instance, owned));
        mft_tileset_free(owned);
    }
    return instance;
}

static void print_symbols(uint64_t symbols, const uint32_t *copies, FILE *out)
{
    for (; symbols; symbols &= symbols - 1) {
        uint32_t symbol = mask_first(symbols);
        fputs(case_name(symbol), out);
        if (copies && copies[symbol] > 1)
            fprintf(out, "*%" PRIu32, copies[symbol]);
        if (mask_size(symbols) > 1)
            fputc(',', out);
    }
    fputc('\n', out);
}

static void print_rule(const char *name, const case_rule_t *rule, FILE *out)
{
    for (uint32_t i = 0; i < rule->count; i++) {
        fprintf(out, "# %s ", name);
        print_symbols(rule->lists[i], NULL, out);
    }
}

void case_print(const case_t *c, FILE *out)
{
    fprintf(out, "# sides %" PRIu32 "\n", c->sides);
    print_rule("same", &c->same, out);
    print_rule("apart", &c->apart, out);
    print_rule("group", &c->groups, out);
    for (uint32_t kind = 0; kind < c->owned.kind_count; kind++) {
        fprintf(out, "# owned %" PRIu64 " of ", c->owned.kinds[kind].count);
        print_symbols(c->owned.kinds[kind].symbols, NULL, out);
    }
    for (uint32_t kind = 0; kind < c->fillable.kind_count; kind++) {
        fprintf(out, "# fillable %" PRIu64 " with %d blank of ", c->fillable.kinds[kind].count,
                c->blanks[kind]);
        print_symbols(c->fillable.kinds[kind].symbols, NULL, out);
    }
    for (uint32_t scenario = 0; scenario < c->scenario_count; scenario++)
        print_symbols(case_support(c, scenario), c->copies[scenario], out);
}
