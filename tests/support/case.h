/* A small instance as plain data. Symbol i is named "s<i>", and a set of symbols is a bit mask. */
#ifndef TESTS_CASE_H
#define TESTS_CASE_H

#include <mft.h>
#include <stdbool.h>
#include <stdio.h>

enum { CASE_MAX_SYMBOLS = 64, CASE_MAX_SCENARIOS = 256, CASE_MAX_LISTS = 8, CASE_MAX_KINDS = 512 };

typedef struct {
    uint64_t symbols;
    uint64_t count;
} case_kind_t;

typedef struct {
    uint32_t kind_count;
    case_kind_t kinds[CASE_MAX_KINDS];
} case_tiles_t;

/* The arguments of the calls that add one sort of rule. */
typedef struct {
    uint32_t count;
    uint64_t lists[CASE_MAX_LISTS];
} case_rule_t;

typedef struct {
    uint32_t symbol_count;
    uint32_t scenario_count;
    uint32_t sides;
    case_rule_t same;
    case_rule_t apart;
    case_rule_t groups;
    case_tiles_t owned;
    case_tiles_t fillable;
    uint8_t blanks[CASE_MAX_KINDS]; /* by fillable kind */
    bool has_weights;               /* if not, each scenario weighs 1 */
    uint32_t copies[CASE_MAX_SCENARIOS][CASE_MAX_SYMBOLS];
    uint64_t weights[CASE_MAX_SCENARIOS];
} case_t;

static inline uint64_t case_weight(const case_t *c, uint32_t scenario)
{
    return c->has_weights ? c->weights[scenario] : 1;
}

static inline uint64_t mask_of(uint32_t symbol)
{
    return UINT64_C(1) << symbol;
}

static inline bool mask_has(uint64_t mask, uint32_t symbol)
{
    return (mask >> symbol & 1) != 0;
}

static inline uint32_t mask_size(uint64_t mask)
{
    return (uint32_t)__builtin_popcountll(mask);
}

static inline uint32_t mask_first(uint64_t mask)
{
    return (uint32_t)__builtin_ctzll(mask);
}

/* Aborts, naming the error, unless a call that prepares a test gave MFT_OK. */
void must(mft_error_t error);

/* Zeroed memory; aborts if there is none. */
void *must_allocate(size_t count, size_t size);

/* Two sides, no scenarios and no rules. */
void case_init(case_t *c, uint32_t symbol_count);

/* Appends a scenario with one copy of each of the symbols, and returns its row of copies. */
uint32_t *case_add_scenario(case_t *c, uint64_t symbols);
void case_add_list(case_rule_t *rule, uint64_t symbols);
void case_add_kind(case_tiles_t *tiles, uint64_t symbols, uint64_t count);
void case_add_fillable(case_t *c, uint64_t symbols, uint32_t blanks, uint64_t count);

/* The symbols of which a scenario needs a copy. */
uint64_t case_support(const case_t *c, uint32_t scenario);

/* The most copies of these symbols together that any scenario needs. */
uint64_t case_demand(const case_t *c, uint64_t symbols);

/* These symbols and all that are the same as one of them. */
uint64_t case_closure(const case_t *c, uint64_t symbols);

/* Whether apart and groups let these symbols share a tile. */
bool case_allows(const case_t *c, uint64_t symbols);

/* Whether they may be added to a tile that has the `given` ones, which may themselves clash. */
bool case_allows_adding(const case_t *c, uint64_t given, uint64_t added);

/* Whether no scenario needs two copies of a symbol, or two symbols that are the same. */
bool case_is_sets(const case_t *c);

/* Whether there are owned or fillable tiles, apart or groups. */
bool case_has_rules(const case_t *c);

/* The name of a symbol, and the symbol of a name (MFT_NO_SYMBOL if there is none). */
const char *case_name(uint32_t symbol);
uint32_t case_symbol(const char *name);

/* The library's forms of the same data, for the caller to free. Symbol i gets id i. */
mft_instance_t *case_build(const case_t *c);
mft_tileset_t *case_build_tiles(const case_tiles_t *tiles);

/* False if there are too many kinds, or a side has a name that is no symbol's. */
bool case_read_tiles(const mft_tileset_t *tileset, case_tiles_t *tiles);

/* Writes the scenarios as a list file, with the rules as comments. */
void case_print(const case_t *c, FILE *out);

#endif
