/* The methods. Each row has:
 *
 *     the constant, the name, the traits, the bounds that it can write a proof of,
 *     when it applies to the context `c`,
 *     and what it does with `task`, `c` and `effort`.
 *
 * methods.c expands the rows. A proof tries its methods in this order. Counting writes its proof
 * before there is a board, and so outside the table. */
#ifndef MFT_SOLVE_TABLE_H
#define MFT_SOLVE_TABLE_H

// clang-format off
#define METHODS(ROW) \
    ROW(COUNTING, "counting", 0, 0, \
        true, \
        mft_bound_by_counting(task, c->board)) \
    ROW(REDUCTION, "reduction", KEEPS_MEMORY, 0, \
        !c->is_reduced, \
        reduce(task, c)) \
    ROW(CORE, "core", KEEPS_MEMORY, 0, \
        c->problem->sides >= 2 && !c->problem->fillable_count, \
        c->core = mft_core_of(task, c->board)) \
    ROW(AFRESH, "afresh", KEEPS_MEMORY, 0, \
        c->problem->fillable_count && !c->problem->counts_sides, \
        c->afresh = mft_afresh_of(task, c->board)) \
    ROW(TWINS, "twins", KEEPS_MEMORY, 0, \
        is_plain(c->problem), \
        find_twins(task, c)) \
    ROW(COVER, "cover", KEEPS_MEMORY, 0, \
        c->has_types && matrix_fits(c, c->types.members.count), \
        build_cover(task, c)) \
    ROW(APPROX, "approx", 0, PROVES(MATCHING), \
        c->has_types, \
        approximate(task, c)) \
    ROW(DP, "dp", 0, 0, \
        is_plain(c->problem) && symbols(c) <= DP_MAX_SYMBOLS, \
        mft_solve_by_dp(task, c->board)) \
    ROW(SCENARIO_ILP, "scenario-ilp", USES_GLPK, 0, \
        is_plain(c->problem), \
        mft_solve_scenario_ilp(task, c->board)) \
    ROW(MULTISET_ILP, "multiset-ilp", USES_GLPK, 0, \
        c->problem->sides == 2 && symbols(c) <= HALL_MAX_SYMBOLS && !c->problem->fillable_count, \
        solve_polished(task, c, mft_solve_multiset_ilp)) \
    ROW(SMALLEST_PART, "smallest-part", PACES_ITSELF, PROVES(SMALLEST_PART), \
        c->has_cover, \
        mft_bound_by_smallest_part(task, c->board, &c->cover, &c->smallest, effort)) \
    ROW(TIGHT_SCENARIOS, "tight-scenarios", PACES_ITSELF, 0, \
        c->has_cover && c->cover.column_count == symbols(c), \
        mft_bound_by_tight_rows(task, c->board, &c->cover, effort)) \
    ROW(PACKING_LP, "packing-lp", USES_GLPK, PROVES(PACKING_LP), \
        c->has_cover && c->cover.column_count <= PACKING_MAX_TYPES, \
        mft_solve_packing(task, c->board, &c->types, &c->cover, c->smallest)) \
    ROW(MULTIPART_LP, "multipart-lp", USES_GLPK, PROVES(PACKING_LP), \
        parts_can_bound(c->problem) && !is_plain(c->problem) && symbols(c) <= HALL_MAX_SYMBOLS && \
            matrix_fits(c, symbols(c)), \
        mft_bound_by_multiparts(task, c->board, &c->scenarios, c->smallest)) \
    ROW(COMPONENTS, "components", 0, 0, \
        parts_can_bound(c->problem) && symbols(c) <= COMPONENTS_MAX_SYMBOLS, \
        mft_bound_by_components(task, c->board, &c->scenarios)) \
    ROW(SPACING, "spacing", PACES_ITSELF, PROVES(SPACING), \
        (c->problem->sides > 2 || c->problem->counts_sides) && matrix_fits(c, symbols(c)), \
        mft_bound_by_spacing(task, c->board, &c->scenarios, effort)) \
    ROW(LONE_LP, "lone-lp", USES_GLPK, PROVES(LONE_LP), \
        symbols(c) <= LONE_MAX_SYMBOLS && matrix_fits(c, symbols(c)), \
        mft_bound_by_lone_symbols(task, c->board, &c->scenarios)) \
    ROW(HALL_LP, "hall-lp", USES_GLPK, PROVES(HALL_LP) | PROVES(EXHAUSTIVE), \
        MAX(symbols(c), c->problem->fillable_count) <= HALL_MAX_SYMBOLS, \
        solve_polished(task, c, mft_solve_hall_lp)) \
    ROW(GREEDY_SIDES, "greedy-sides", 0, 0, \
        !c->has_painted && !c->problem->counts_sides, \
        paint_greedily(task, c)) \
    ROW(GREEDY_PARTS, "greedy-parts", 0, 0, \
        c->has_cover, \
        mft_pack_greedily(task, c->board, &c->types, &c->cover)) \
    ROW(PART_SEARCH, "part-search", PACES_ITSELF, 0, \
        is_plain(c->problem), \
        mft_search_parts(task, c->board, &c->scenarios, effort)) \
    ROW(SPARSE_SEARCH, "sparse-search", 0, 0, \
        is_plain(c->problem) && mft_sparse_search_suits(c->problem, &c->scenarios), \
        mft_search_sparse_parts(task, c->board, &c->scenarios)) \
    ROW(TILE_SEARCH, "tile-search", PACES_ITSELF, 0, \
        true, \
        mft_search_tiles(mft_tile_search_new(task, c->board, &c->scenarios), effort)) \
    ROW(SIDE_SEARCH, "side-search", PACES_ITSELF, 0, \
        c->problem->peak_sum <= SIDE_SEARCH_MEAN_COPIES * (uint64_t)symbols(c), \
        mft_search_sides(task, c->board, &c->scenarios, effort)) \
    ROW(PAINTING, "painting", KEEPS_MEMORY, 0, \
        c->painting, \
        c->board = mft_painting_board(task, c->painting)) \
    ROW(FIT, "fit", 0, 0, \
        c->budget, \
        mft_bound_by_fit(task, c->budget)) \
    ROW(DEAL, "deal", 0, 0, \
        c->budget, \
        deal(task, c->budget)) \
    ROW(FEWEST, "fewest", KEEPS_MEMORY, 0, \
        c->budget, \
        c->fewest = mft_fewest_of(task, c->budget)) \
    ROW(ANNEALING, "annealing", 0, 0, \
        c->budget && mft_annealing_suits(c->budget), \
        mft_anneal_budget(task, c->budget)) \
    ROW(INSERTION, "insertion", 0, 0, \
        c->budget, \
        mft_insert_scenarios(task, c->budget)) \
    ROW(BUDGET_SIDES, "budget-sides", 0, 0, \
        c->budget, \
        mft_bound_by_budget_sides(task, c->budget, BUDGET_SIDES_EFFORT)) \
    ROW(BUDGET_ILP, "budget-ilp", USES_GLPK, 0, \
        c->budget && mft_budget_ilp_suits(c->budget), \
        mft_solve_budget_ilp(task, c->budget)) \
    ROW(ENUMERATION, "enumeration", 0, 0, \
        c->budget && mft_enumeration_suits(c->budget), \
        mft_enumerate_budget(task, c->budget))
// clang-format on

#endif
