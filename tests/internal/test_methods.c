/* Each of the default solver's methods by itself, against brute force. */
#include "bounds/bounds.h"
#include "dp/dp.h"
#include "ilp/multiset/multiset.h"
#include "ilp/packing/fitting.h"
#include "ilp/packing/packing.h"
#include "internal/internal.h"
#include "parts/core.h"
#include "search/greedy/greedy.h"
#include "search/parts/parts.h"
#include "search/sides/sides.h"
#include "search/tiles/tiles.h"

#include <math.h>

static void packing(task_t *task, void *argument)
{
    board_t *board = argument;
    if (!mft_parts_allowed(board))
        return;
    const types_t types = mft_types_of(task, board->problem);
    const cover_t cover = cover_over(task, &types);
    mft_solve_packing(task, board, &types, &cover, 2);
}

static void smallest_part(task_t *task, void *argument)
{
    board_t *board = argument;
    const types_t types = mft_types_of(task, board->problem);
    const cover_t cover = cover_over(task, &types);
    uint32_t smallest = 2;
    mft_bound_by_smallest_part(task, board, &cover, &smallest, UINT64_MAX);
}

static void tight_rows(task_t *task, void *argument)
{
    board_t *board = argument;
    const types_t types = mft_types_of(task, board->problem);
    const cover_t cover = cover_over(task, &types);
    if (cover.column_count == board->problem->used_count)
        mft_bound_by_tight_rows(task, board, &cover, UINT64_MAX);
}

static void multiparts(task_t *task, void *argument)
{
    board_t *board = argument;
    if (parts_can_bound(board->problem) && mft_parts_allowed(board))
        mft_bound_by_multiparts(task, board, &board->problem->scenarios, 2);
}

static void components(task_t *task, void *argument)
{
    board_t *board = argument;
    if (parts_can_bound(board->problem))
        mft_bound_by_components(task, board, &board->problem->scenarios);
}

static void hall(task_t *task, void *argument)
{
    board_t *board = argument;
    mft_solve_hall_lp(task, board, &board->problem->scenarios, NULL);
}

static void part_search(task_t *task, void *argument)
{
    board_t *board = argument;
    mft_search_parts(task, board, &board->problem->scenarios, UINT64_MAX);
}

static void sparse_search(task_t *task, void *argument)
{
    board_t *board = argument;
    mft_search_sparse_parts(task, board, &board->problem->scenarios);
}

static void greedy_sides(task_t *task, void *argument)
{
    board_t *board = argument;
    mft_paint_greedily(task, board, &board->problem->scenarios);
}

static void tile_search(task_t *task, void *argument)
{
    board_t *board = argument;
    mft_search_tiles(mft_tile_search_new(task, board, &board->problem->scenarios), UINT64_MAX);
}

static void solve_core(task_t *task, void *argument)
{
    board_t *board = argument;
    if (board->problem->sides < 2)
        return;
    const core_t *core = mft_core_of(task, board);
    if (!core->board->closed)
        mft_solve_by_dp(task, core->board);
}

static void side_search(task_t *task, void *argument)
{
    board_t *board = argument;
    mft_search_sides(task, board, &board->problem->scenarios, UINT64_MAX);
}

static void generate_dense(case_t *c, dice_t *dice)
{
    const uint32_t symbols = dice_between(dice, 6, 13);
    if (dice_percent(dice, 30))
        generate_sets(c, dice, 12, 12);
    else if (dice_percent(dice, 30))
        generate_even(c, dice, symbols, dice_between(dice, 4, 12),
                      symbols - dice_between(dice, 2, 4));
    else
        generate_even(c, dice, symbols, dice_between(dice, 5, 90),
                      dice_between(dice, 2, symbols * 2 / 3));
}

static void add_twin(case_t *c, uint32_t symbol)
{
    for (uint32_t s = 0; s < c->scenario_count; s++)
        c->copies[s][c->symbol_count] = c->copies[s][symbol];
    c->symbol_count++;
}

/* In loop 1 a twin keeps the end game out. */
START_TEST(branch_and_price_solves_sets)
{
    static case_t c;
    uint32_t exhausted = 0;
    for (uint64_t seed = 0; seed < 1500; seed++) {
        generate_dense(&c, &(dice_t){seed});
        if (_i && !case_demand(&c, mask_of(0)))
            continue;
        if (_i)
            add_twin(&c, 0);
        const uint64_t optimum = brute_optimum(&c);
        const outcome_t outcome = run_alone(&c, packing, 0);
        ck_assert_msg(outcome.tiles == optimum && outcome.bound == optimum, "seed %d", (int)seed);
        exhausted += outcome.reason == MFT_REASON_EXHAUSTIVE;
    }
    ck_assert(_i || exhausted);
}
END_TEST

/* With three of each edge, fractions of the four triangles make six parts, but whole ones five. */
START_TEST(branching_closes_a_gap_among_twins)
{
    static case_t c;
    generate_triangles(&c);
    for (uint32_t twin = 0; twin < 12; twin++)
        add_twin(&c, twin % 6);
    const outcome_t outcome = run_alone(&c, packing, 0);
    ck_assert(outcome.tiles == 13 && outcome.bound == 13);
    ck_assert_int_eq(outcome.reason, MFT_REASON_EXHAUSTIVE);
}
END_TEST

/* Even weights need no LP: each part weighs 1 or more if a symbol weighs 1/smallest. */
static void exact_cover(task_t *task, void *argument)
{
    board_t *board = argument;
    const types_t types = mft_types_of(task, board->problem);
    const cover_t cover = cover_over(task, &types);
    uint32_t smallest = 2;
    mft_bound_by_smallest_part(task, board, &cover, &smallest, UINT64_MAX);
    if (cover.column_count < board->problem->used_count || smallest >= FITTING_MAX_SIZE)
        return;
    double weights[CASE_MAX_SYMBOLS];
    for (uint32_t column = 0; column < cover.column_count; column++)
        weights[column] = nextafter(1.0 / smallest, 1);
    mft_fit_parts(task, board, &types, &cover, weights, FITTING_MAX_SIZE, 1000000000);
}

START_TEST(the_exact_cover_finds_and_refutes_by_itself)
{
    static case_t c;
    uint32_t found = 0;
    uint32_t refuted = 0;
    for (uint64_t seed = 0; seed < 600; seed++) {
        generate_dense(&c, &(dice_t){seed});
        const uint64_t optimum = brute_optimum(&c);
        const outcome_t outcome = run_alone(&c, exact_cover, 0);
        ck_assert_msg(outcome.bound <= optimum, "seed %d", (int)seed);
        found += outcome.tiles == optimum && optimum + 1 < c.symbol_count;
        refuted += outcome.reason == MFT_REASON_EXHAUSTIVE;
    }
    ck_assert_uint_gt(found, 100);
    ck_assert_uint_gt(refuted, 50);
}
END_TEST

START_TEST(the_smallest_part_bounds_and_the_part_search_finds)
{
    static case_t c;
    uint32_t tight = 0;
    uint32_t refuted = 0;
    for (uint64_t seed = 0; seed < 400; seed++) {
        generate_dense(&c, &(dice_t){seed});
        const uint64_t optimum = brute_optimum(&c);
        const outcome_t outcome = run_alone(&c, smallest_part, 0);
        ck_assert_uint_le(outcome.bound, optimum);
        tight += outcome.bound == optimum && outcome.reason == MFT_REASON_SMALLEST_PART;
        const outcome_t by_rows = run_alone(&c, tight_rows, 0);
        ck_assert_uint_le(by_rows.bound, optimum);
        refuted += by_rows.reason == MFT_REASON_EXHAUSTIVE;
        ck_assert_uint_eq(run_alone(&c, part_search, optimum).tiles, optimum);
        ck_assert_uint_eq(run_alone(&c, sparse_search, optimum).tiles, optimum);
    }
    ck_assert_uint_gt(tight, 100);
    ck_assert_uint_gt(refuted, 50);
}
END_TEST

START_TEST(any_problem_is_solved_by_hall_rows_and_by_the_searches)
{
    static case_t c;
    uint32_t bounded = 0;
    uint32_t painted = 0;
    for (uint64_t seed = 0; seed < 1280; seed++) {
        generate_tiny(&c, &(dice_t){seed}, (unsigned)seed % (FEATURE_ALL + 1));
        const uint64_t optimum = brute_optimum(&c);
        const outcome_t outcome = run_alone(&c, hall, 0);
        ck_assert_msg(outcome.tiles == optimum && outcome.bound == optimum, "seed %d", (int)seed);
        ck_assert_msg(run_alone(&c, tile_search, optimum).tiles == optimum, "seed %d", (int)seed);
        ck_assert_msg(run_alone(&c, side_search, optimum).tiles == optimum, "seed %d", (int)seed);
        painted += run_alone(&c, greedy_sides, 0).tiles == optimum;
        const outcome_t relaxed = run_alone(&c, multiparts, 0);
        ck_assert_uint_le(relaxed.bound, optimum);
        ck_assert_uint_le(run_alone(&c, components, 0).bound, optimum);
        bounded += relaxed.reason == MFT_REASON_PACKING_LP;
    }
    ck_assert_uint_gt(bounded, 0);
    ck_assert_uint_gt(painted, 800);
}
END_TEST

START_TEST(second_copies_strengthen_the_packing_bound)
{
    static case_t c;
    uint32_t stronger = 0;
    uint32_t strongest = 0;
    for (uint64_t seed = 0; seed < 300; seed++) {
        dice_t dice = {seed};
        generate_mixed(&c, &dice, dice_between(&dice, 6, 8), dice_between(&dice, 6, 20));
        const outcome_t exact = run_alone(&c, hall, 0);
        ck_assert_uint_eq(exact.bound, exact.tiles);
        const uint64_t bound = run_alone(&c, multiparts, 0).bound;
        ck_assert_uint_le(bound, exact.tiles);
        const uint64_t by_components = run_alone(&c, components, 0).bound;
        ck_assert_uint_le(by_components, exact.tiles);
        strongest += by_components > bound;
        stronger += bound > run_alone(&c, solve_core, 0).bound;
    }
    ck_assert_uint_gt(stronger, 10);
    ck_assert_uint_gt(strongest, 10);
}
END_TEST

/* Any two symbols occur together, so a tree needs three, or four if one is needed twice. That
 * leaves room for four trees on 15 symbols. */
START_TEST(the_side_search_saves_a_tile_for_each_tree)
{
    static case_t c;
    case_init(&c, 15);
    for (uint32_t first = 0; first < 15; first++)
        for (uint32_t second = first + 1; second < 15; second++)
            case_add_scenario(&c, mask_of(first) | mask_of(second))[first] =
                first < 2 && second >= 2 ? 2 : 1;
    const uint64_t bound = run_alone(&c, multiparts, 0).bound;
    ck_assert_uint_eq(bound, 11);
    ck_assert_uint_eq(run_alone(&c, side_search, bound).tiles, 11);
}
END_TEST

START_TEST(the_core_never_proves_too_much)
{
    static case_t c;
    uint32_t met = 0;
    for (uint64_t seed = 0; seed < 2560; seed++) {
        generate_tiny(&c, &(dice_t){seed}, (unsigned)seed % (FEATURE_ALL + 1));
        const uint64_t optimum = brute_optimum(&c);
        const outcome_t outcome = run_alone(&c, solve_core, 0);
        ck_assert_msg(outcome.bound <= optimum, "seed %d", (int)seed);
        met += outcome.bound == optimum && outcome.reason == MFT_REASON_CORE;
    }
    ck_assert_uint_gt(met, 50);
}
END_TEST

/* Loop 0 owns tiles of up to two sides, which cost the core nothing. Loop 1 owns one of three. */
START_TEST(the_core_solves_sets_with_owned_tiles)
{
    static case_t c;
    for (uint64_t seed = 0; seed < 400; seed++) {
        dice_t dice = {seed};
        generate_even(&c, &dice, 7, dice_between(&dice, 3, 25), dice_between(&dice, 2, 4));
        if (_i)
            case_add_kind(&c.owned, dice_subset(&dice, 7, 3), dice_between(&dice, 1, 3));
        else
            generate_tiles(&c.owned, &dice, 7, dice_between(&dice, 1, 4), 2);
        const uint64_t optimum = brute_optimum(&c);
        const outcome_t outcome = run_alone(&c, solve_core, 0);
        ck_assert_msg(outcome.bound <= optimum, "seed %d", (int)seed);
        ck_assert_msg(outcome.tiles <= outcome.bound + (_i ? 2 : 0), "seed %d", (int)seed);
    }
}
END_TEST

void add_method_tests(TCase *topic)
{
    tcase_add_loop_test(topic, branch_and_price_solves_sets, 0, 2);
    tcase_add_test(topic, branching_closes_a_gap_among_twins);
    tcase_add_test(topic, the_exact_cover_finds_and_refutes_by_itself);
    tcase_add_test(topic, the_smallest_part_bounds_and_the_part_search_finds);
    tcase_add_test(topic, any_problem_is_solved_by_hall_rows_and_by_the_searches);
    tcase_add_test(topic, the_core_never_proves_too_much);
    tcase_add_loop_test(topic, the_core_solves_sets_with_owned_tiles, 0, 2);
    tcase_add_test(topic, second_copies_strengthen_the_packing_bound);
    tcase_add_test(topic, the_side_search_saves_a_tile_for_each_tree);
}
