#include "support/fill.h"

#include "support/generate.h"
#include "support/judge.h"
#include "support/proofs.h"

#include <assert.h>
#include <stdlib.h>

enum { MOST_SYMBOLS = 6, MOST_SETS = 1 << MOST_SYMBOLS, MOST_SCENARIOS = 8, MOST_TILES = 32 };

typedef struct {
    uint64_t given;
    uint32_t blanks;
} tile_t;

/* By Hall's theorem a scenario is formed if no set of symbols lacks a tile. */
typedef struct {
    const case_t *c;
    uint64_t weight;
    tile_t tiles[MOST_TILES];
    uint32_t tile_count;
    uint32_t set_count;
    uint64_t closures[MOST_SETS];
    int64_t lack[MOST_SCENARIOS][MOST_SETS];
    uint64_t best;
} search_t;

static void touch(search_t *s, uint64_t before, uint64_t after, int64_t count)
{
    for (uint32_t set = 0; set < s->set_count; set++)
        if (s->closures[set] & after && !(s->closures[set] & before))
            for (uint32_t scenario = 0; scenario < s->c->scenario_count; scenario++)
                s->lack[scenario][set] -= count;
}

/* The weight of the scenarios in which no set lacks more than so many tiles. */
static uint64_t weight_within(const search_t *s, int64_t tiles)
{
    uint64_t weight = 0;
    for (uint32_t scenario = 0; scenario < s->c->scenario_count; scenario++) {
        uint32_t set = 0;
        while (set < s->set_count && s->lack[scenario][set] <= tiles)
            set++;
        weight += set == s->set_count ? case_weight(s->c, scenario) : 0;
    }
    return weight;
}

/* Equal tiles take their sets in rising order. NOLINTNEXTLINE(misc-no-recursion) */
static void paint_from(search_t *s, uint32_t next, uint64_t last, uint64_t painted)
{
    if (painted < s->best && weight_within(s, 0) >= s->weight)
        s->best = painted;
    if (painted + 1 >= s->best || next == s->tile_count ||
        weight_within(s, s->tile_count - next) < s->weight)
        return;
    const tile_t *tile = &s->tiles[next];
    const bool repeats = next && tile[-1].given == tile->given && tile[-1].blanks == tile->blanks;
    for (uint64_t added = repeats ? last : 0; added < s->set_count; added++)
        if (mask_size(added) <= tile->blanks && case_allows_adding(s->c, tile->given, added)) {
            touch(s, tile->given, added, 1);
            paint_from(s, next + 1, added, painted + mask_size(added));
            touch(s, tile->given, added, -1);
        }
}

static void add_tiles(search_t *s, tile_t tile, uint64_t count)
{
    touch(s, 0, tile.given, (int64_t)count);
    assert(!tile.blanks || s->tile_count + count <= MOST_TILES);
    while (tile.blanks && count--)
        s->tiles[s->tile_count++] = tile;
}

uint64_t brute_painted(const case_t *c, uint64_t tile_count, uint64_t weight)
{
    assert(c->symbol_count <= MOST_SYMBOLS && c->scenario_count <= MOST_SCENARIOS);
    search_t s = {c, weight, .set_count = 1U << c->symbol_count, .best = UINT64_MAX};
    for (uint32_t set = 0; set < s.set_count; set++) {
        s.closures[set] = case_closure(c, set);
        for (uint32_t scenario = 0; scenario < c->scenario_count; scenario++)
            for (uint64_t rest = set; rest; rest &= rest - 1)
                s.lack[scenario][set] += c->copies[scenario][mask_first(rest)];
    }
    for (uint32_t kind = 0; kind < c->owned.kind_count; kind++)
        add_tiles(&s, (tile_t){c->owned.kinds[kind].symbols, 0}, c->owned.kinds[kind].count);
    for (uint32_t kind = 0; kind < c->fillable.kind_count; kind++)
        add_tiles(&s, (tile_t){c->fillable.kinds[kind].symbols, c->blanks[kind]},
                  c->fillable.kinds[kind].count);
    add_tiles(&s, (tile_t){0, c->sides}, tile_count);
    paint_from(&s, 0, 0, 0);
    return s.best;
}

static uint64_t total_weight(const case_t *c)
{
    uint64_t total = 0;
    for (uint32_t scenario = 0; scenario < c->scenario_count; scenario++)
        total += case_weight(c, scenario);
    return total;
}

static const char *fewest_fault(const case_t *c, const mft_solution_t *solution)
{
    const uint64_t count = mft_solution_tile_count(solution);
    if (!mft_solution_is_optimal(solution) ||
        (count && brute_painted(c, count - 1, total_weight(c)) != UINT64_MAX))
        return "the fewest tiles are not found and proved";
    const uint64_t fewest = brute_painted(c, count, total_weight(c));
    return mft_solution_painted_count(solution) != fewest ||
                   mft_solution_painted_bound(solution) != fewest
               ? "the fewest sides are not found and proved"
               : NULL;
}

/* Other scenarios of as much weight may take fewer sides. */
static const char *budget_fault(const case_t *c, const mft_solution_t *solution, uint64_t budget)
{
    const uint64_t weight = mft_solution_formed_weight(solution);
    if (!mft_solution_is_optimal(solution) || brute_painted(c, budget, weight + 1) != UINT64_MAX)
        return "the most weight is not found and proved";
    const uint64_t fewest = brute_painted(c, mft_solution_tile_count(solution), weight);
    if (mft_solution_painted_bound(solution) > fewest)
        return "the bound on the sides is above the fewest";
    return weight == total_weight(c) && mft_solution_painted_count(solution) != fewest
               ? "the fewest sides are not found"
               : NULL;
}

static const char *solve_fault(const case_t *c, uint64_t budget)
{
    mft_instance_t *instance = case_build(c);
    mft_options_t *options = judge_options(MFT_ALGORITHM_AUTO);
    must(mft_options_set_fewest_sides(options, !c->fillable.kind_count));
    proof_t *proof = proof_attach(options);
    const bool has_budget = budget != MFT_NO_LIMIT;
    mft_solution_t *solution;
    const mft_error_t error = has_budget ? mft_solve_budget(instance, options, budget, &solution)
                                         : mft_solve(instance, options, &solution);
    const char *fault = error ? mft_error_message(error) : proof_fault(c, solution, proof);
    if (!fault)
        fault = has_budget ? judge_budget_solution_fault(c, solution, budget)
                           : judge_solution_fault(c, solution);
    if (!fault)
        fault = has_budget ? budget_fault(c, solution, budget) : fewest_fault(c, solution);
    mft_solution_free(solution);
    free(proof);
    mft_options_free(options);
    mft_instance_free(instance);
    return fault;
}

const char *judge_random_filling(case_t *c, dice_t *dice)
{
    const uint32_t most_copies = dice_between(dice, 1, 2);
    const uint32_t symbol_count = dice_between(dice, 2, MOST_SYMBOLS - most_copies);
    const uint32_t scenario_count = dice_between(dice, 2, MOST_SCENARIOS);
    generate_random(c, dice, symbol_count, scenario_count, dice_between(dice, 30, 75), most_copies);
    const uint32_t features = dice_below(dice, FEATURE_ALL + 1);
    generate_rules(c, dice, features & dice_below(dice, FEATURE_ALL + 1));
    if (dice_percent(dice, 80))
        generate_fillable(c, dice, 3, 2);
    const char *fault = solve_fault(c, MFT_NO_LIMIT);
    if (dice_percent(dice, 50))
        generate_weights(c, dice);
    return fault ? fault : solve_fault(c, dice_below(dice, 3));
}
