#include "support/judge.h"

#include "support/feasible.h"
#include "support/proofs.h"

#include <math.h>
#include <stdlib.h>

/* Far more than a small case needs: it turns a solve that would never end into a fault. */
#define AMPLE_WORK UINT64_C(20000000000)

mft_options_t *judge_options(mft_algorithm_t algorithm)
{
    mft_options_t *options;
    must(mft_options_new(&options));
    must(mft_options_set_algorithm(options, algorithm));
    must(mft_options_set_time_limit(options, INFINITY));
    must(mft_options_set_work_limit(options, AMPLE_WORK));
    return options;
}

static const char *kind_fault(const case_t *c, const case_kind_t *kind)
{
    if (kind->count == 0 || kind->symbols == 0)
        return "a kind has no tiles or only blank sides";
    for (uint64_t rest = kind->symbols; rest; rest &= rest - 1) {
        uint64_t members = case_closure(c, mask_of(mask_first(rest)));
        if (mask_first(rest) >= c->symbol_count || case_demand(c, members) == 0)
            return "a side shows a symbol that no scenario needs";
        if (mask_first(members) != mask_first(rest))
            return "a side shows a symbol other than the representative";
    }
    return case_allows(c, kind->symbols) ? NULL : "a tile breaks apart or groups";
}

/* Appends the filled tiles, and counts the sides added to them. */
static const char *filled_fault(const case_t *c, const mft_solution_t *solution,
                                case_tiles_t *tiles, uint64_t *painted)
{
    case_tiles_t filled;
    uint64_t used[CASE_MAX_KINDS] = {0};
    if (!case_read_tiles(mft_solution_filled(solution), &filled) ||
        tiles->kind_count + filled.kind_count > CASE_MAX_KINDS)
        return "the filled tiles have an unknown symbol or too many kinds";
    for (uint32_t kind = 0; kind < filled.kind_count; kind++) {
        const uint32_t origin = mft_solution_filled_origin(solution, kind);
        const uint64_t given = c->fillable.kinds[origin].symbols;
        const case_kind_t added = {filled.kinds[kind].symbols ^ given, filled.kinds[kind].count};
        if (origin >= c->fillable.kind_count || added.symbols & given ||
            mft_tileset_side_count(mft_solution_filled(solution), kind) !=
                mask_size(given) + c->blanks[origin])
            return "a filled tile is not the one that was given";
        if (!case_allows_adding(c, given, added.symbols) ||
            (added.symbols && kind_fault(c, &added)))
            return "a symbol is added in vain, or against a rule";
        used[origin] += added.count;
        *painted += added.count * mask_size(added.symbols);
        case_add_kind(tiles, filled.kinds[kind].symbols, added.count);
    }
    for (uint32_t kind = 0; kind < c->fillable.kind_count; kind++)
        if (used[kind] != c->fillable.kinds[kind].count)
            return "the filled tiles are not as many as were given";
    return NULL;
}

/* `tiles` gets the new and the filled ones. */
static const char *tiles_fault(const case_t *c, const mft_solution_t *solution, case_tiles_t *tiles)
{
    const mft_tileset_t *tileset = mft_solution_tileset(solution);
    if (!case_read_tiles(tileset, tiles))
        return "the tiles have an unknown symbol or too many kinds";
    uint64_t sum = 0;
    uint64_t painted = 0;
    for (uint32_t kind = 0; kind < tiles->kind_count; kind++) {
        const char *fault = kind_fault(c, &tiles->kinds[kind]);
        if (fault)
            return fault;
        if (mft_tileset_side_count(tileset, kind) != c->sides)
            return "a kind has the wrong number of sides";
        sum += tiles->kinds[kind].count;
        painted += tiles->kinds[kind].count * mask_size(tiles->kinds[kind].symbols);
    }
    if (sum != mft_solution_tile_count(solution) || sum != mft_tileset_tile_count(tileset))
        return "the kinds do not add up to the tile count";
    const char *fault = filled_fault(c, solution, tiles, &painted);
    if (!fault && (painted != mft_solution_painted_count(solution) ||
                   painted < mft_solution_painted_bound(solution)))
        return "the painted sides disagree with the tiles or their bound";
    return fault;
}

const char *judge_solution_fault(const case_t *c, const mft_solution_t *solution)
{
    uint64_t tile_count = mft_solution_tile_count(solution);
    uint64_t bound = mft_solution_lower_bound(solution);
    mft_stop_t stop = mft_solution_stop(solution);
    const char *explanation = mft_solution_explanation(solution);
    if (bound > tile_count)
        return "the bound is above the tile count";
    if (mft_solution_proved_bound(solution) > bound)
        return "the proof is of more than the bound";
    if (mft_solution_is_optimal(solution) != (bound == tile_count))
        return "is_optimal disagrees with the bound";
    if (!mft_stop_name(stop) || (stop == MFT_STOP_OPTIMAL) != (bound == tile_count))
        return "the stop disagrees with the bound";
    if (!mft_reason_name(mft_solution_reason(solution)) || !explanation || !*explanation)
        return "the bound has no reason";
    if (mft_solution_one_sided_count(solution) < tile_count)
        return "one-sided tiles would be fewer";
    case_tiles_t tiles;
    const char *fault = tiles_fault(c, solution, &tiles);
    for (uint32_t scenario = 0; !fault && scenario < c->scenario_count; scenario++)
        fault = feasible_lack(c, &tiles, scenario) ? "the tiles cannot form a scenario" : NULL;
    return fault;
}

const char *judge_quality_fault(const mft_solution_t *solution, mft_algorithm_t algorithm,
                                uint64_t optimum)
{
    uint64_t tile_count = mft_solution_tile_count(solution);
    if (mft_solution_lower_bound(solution) > optimum)
        return "the bound is above the optimum";
    if (tile_count < optimum)
        return "the tile count is below the optimum";
    if (algorithm == MFT_ALGORITHM_APPROX)
        return 3 * tile_count <= 4 * optimum ? NULL : "the tile count is above 4/3 of the optimum";
    if (tile_count > optimum)
        return "the tile count is above the optimum";
    return mft_solution_is_optimal(solution) ? NULL : "the optimum is not proved";
}

bool judge_may_refuse(const case_t *c, mft_algorithm_t algorithm, mft_error_t error)
{
    bool sets_only = algorithm != MFT_ALGORITHM_AUTO && algorithm != MFT_ALGORITHM_MULTISET_ILP;
    switch (error) {
    case MFT_ERROR_NEEDS_TWO_SIDES:
        return algorithm != MFT_ALGORITHM_AUTO && c->sides != 2;
    case MFT_ERROR_NEEDS_SETS:
        return sets_only && !case_is_sets(c);
    case MFT_ERROR_NEEDS_NO_RULES:
        return sets_only && case_has_rules(c);
    case MFT_ERROR_TOO_MANY_SYMBOLS:
        return algorithm == MFT_ALGORITHM_DP && c->symbol_count > 30;
    case MFT_ERROR_TOO_MANY_SCENARIOS:
        return algorithm == MFT_ALGORITHM_SCENARIO_ILP && c->scenario_count > 8;
    default:
        return false;
    }
}

const char *judge_algorithm_fault(const case_t *c, const mft_instance_t *instance,
                                  mft_algorithm_t algorithm, uint64_t optimum)
{
    mft_options_t *options = judge_options(algorithm);
    proof_t *proof = proof_attach(options);
    mft_solution_t *solution;
    mft_error_t error = mft_solve(instance, options, &solution);
    mft_options_free(options);
    const char *fault = error ? NULL : proof_fault(c, solution, proof);
    free(proof);
    if (error != MFT_OK)
        return judge_may_refuse(c, algorithm, error) ? NULL : mft_error_message(error);
    if (!fault)
        fault = judge_solution_fault(c, solution);
    if (!fault)
        fault = judge_quality_fault(solution, algorithm, optimum);
    mft_solution_free(solution);
    return fault;
}

static const char *formed_fault(const case_t *c, const mft_solution_t *solution,
                                const case_tiles_t *tiles)
{
    uint64_t formed = 0;
    uint64_t total = 0;
    for (uint32_t scenario = 0; scenario < c->scenario_count; scenario++) {
        const bool is_formed = feasible_lack(c, tiles, scenario) == 0;
        if (mft_solution_is_formed(solution, scenario) != is_formed)
            return "is_formed is wrong about a scenario";
        formed += is_formed ? case_weight(c, scenario) : 0;
        total += case_weight(c, scenario);
    }
    if (formed != mft_solution_formed_weight(solution) ||
        total != mft_solution_total_weight(solution))
        return "the weights do not add up";
    return NULL;
}

const char *judge_budget_solution_fault(const case_t *c, const mft_solution_t *solution,
                                        uint64_t budget)
{
    const uint64_t formed = mft_solution_formed_weight(solution);
    const uint64_t bound = mft_solution_upper_bound(solution);
    if (mft_solution_tile_count(solution) > budget)
        return "the tiles are more than the budget";
    if (bound < formed || bound > mft_solution_total_weight(solution))
        return "the bound is below the weight formed or above the total";
    if (mft_solution_is_optimal(solution) != (bound == formed) ||
        (mft_solution_stop(solution) == MFT_STOP_OPTIMAL) != (bound == formed))
        return "is_optimal or the stop disagrees with the bound";
    if (!mft_reason_name(mft_solution_reason(solution)) || !*mft_solution_explanation(solution))
        return "the bound has no reason";
    case_tiles_t tiles;
    const char *fault = tiles_fault(c, solution, &tiles);
    return fault ? fault : formed_fault(c, solution, &tiles);
}

const char *judge_budget_fault(const case_t *c, const mft_instance_t *instance, uint64_t budget,
                               uint64_t most)
{
    mft_options_t *options = judge_options(MFT_ALGORITHM_AUTO);
    mft_solution_t *solution;
    const mft_error_t error = mft_solve_budget(instance, options, budget, &solution);
    mft_options_free(options);
    if (error != MFT_OK)
        return mft_error_message(error);
    const char *fault = judge_budget_solution_fault(c, solution, budget);
    if (!fault &&
        (mft_solution_formed_weight(solution) != most || !mft_solution_is_optimal(solution)))
        fault = "the most weight is not found and proved";
    mft_solution_free(solution);
    return fault;
}
