/* Tiles to fill, and the fewest sides. */
#include "api/common.h"
#include "api/faults.h"
#include "api/topics.h"
#include "support/fill.h"
#include "support/proofs.h"

static void require_painting(const case_t *c, uint64_t tiles, uint64_t painted)
{
    mft_options_t *options = judge_options(MFT_ALGORITHM_AUTO);
    must(mft_options_set_fewest_sides(options, 1));
    proof_t *proof = proof_attach(options);
    mft_solution_t *solution = solve_with(c, options);
    REQUIRE_NO_FAULT(proof_fault(c, solution, proof));
    REQUIRE_EQ(mft_solution_tile_count(solution), tiles);
    REQUIRE_EQ(mft_solution_proved_bound(solution), tiles);
    REQUIRE_EQ(mft_solution_painted_count(solution), painted);
    REQUIRE_EQ(mft_solution_painted_bound(solution), painted);
    mft_solution_free(solution);
    mft_options_free(options);
    free(proof);
}

START_TEST(brute_force_agrees)
{
    for (uint32_t seed = 0; seed < rounds(1500); seed++) {
        dice_t dice = dice_for(seed);
        case_t c;
        REQUIRE_NO_FAULT(judge_random_filling(&c, &dice));
    }
}
END_TEST

static void spell_signs(case_t *c)
{
    spell_case(c, "merryxmas letitsnow bemine lucky hesrisen freedom boo givethanks welcome");
}

START_TEST(signs_take_28_letters)
{
    case_t c;
    spell_signs(&c);
    c.sides = 6;
    require_painting(&c, 10, 28);
    c.sides = 2;
    case_add_fillable(&c, 0, 6, 2);
    case_add_fillable(&c, 0, 2, 6);
    require_painting(&c, 2, 28);
}
END_TEST

/* For any k of n on m tiles, by Paterson, Stinson and Wei. */
START_TEST(batch_codes_have_their_known_storage)
{
    enum { N = 12, M = 5 };
    case_t c;
    case_init(&c, N);
    for (uint64_t set = 0; set < 1U << N; set++)
        if (mask_size(set) == (uint32_t)_i)
            case_add_scenario(&c, set);
    case_add_fillable(&c, 0, N, M);
    require_painting(&c, 0, 2 * N - M + (_i == 3 ? (N - 3) / (M - 2) : 0));
}
END_TEST

START_TEST(counts_are_not_expanded)
{
    const uint64_t unit = 1000000000;
    case_t c;
    spell_case(&c, "aab bbc cca");
    for (uint32_t scenario = 0; scenario < 3; scenario++)
        for (uint32_t symbol = 0; symbol < 3; symbol++)
            c.copies[scenario][symbol] *= (uint32_t)unit;
    case_add_fillable(&c, letters("a"), 1, 2 * unit);
    require_painting(&c, unit, 4 * unit);
    case_add_fillable(&c, 0, 1, MFT_MAX_TILES - 2 * unit);
    require_painting(&c, 0, 4 * unit);
}
END_TEST

START_TEST(painting_keeps_apart_from_the_sides_that_are_there)
{
    case_t c;
    spell_case(&c, "a b z");
    c.scenario_count = 2; /* z is a picture */
    case_add_fillable(&c, letters("z"), 2, 1);
    require_painting(&c, 0, 2);
    case_add_list(&c.apart, letters("az"));
    require_painting(&c, 1, 2);
}
END_TEST

static void add_kinds(mft_tileset_t *to, const mft_tileset_t *from)
{
    for (uint32_t kind = 0; kind < mft_tileset_kind_count(from); kind++) {
        const char *sides[MFT_MAX_SIDES];
        for (uint32_t side = 0; side < mft_tileset_side_count(from, kind); side++)
            sides[side] = mft_tileset_side(from, kind, side);
        must(mft_tileset_add_kind(to, sides, mft_tileset_side_count(from, kind),
                                  mft_tileset_copies(from, kind)));
    }
}

START_TEST(a_solution_resumes_and_verifies)
{
    for (uint32_t seed = 0; seed < rounds(100); seed++) {
        dice_t dice = dice_for(seed);
        case_t c;
        generate_random(&c, &dice, 12, 20, 40, 2);
        generate_rules(&c, &dice, seed % (FEATURE_ALL + 1) & ~(unsigned)FEATURE_OWNED);
        generate_fillable(&c, &dice, 6, 3);
        for (uint32_t kind = 0; kind < c.fillable.kind_count; kind++)
            c.blanks[kind] = c.blanks[kind] ? c.blanks[kind] : 1;
        mft_options_t *options = judge_options(MFT_ALGORITHM_AUTO);
        must(mft_options_set_work_limit(options, 3000000));
        mft_solution_t *first = solve_with(&c, options);
        mft_tileset_t *start = spell_tiles("");
        add_kinds(start, mft_solution_tileset(first));
        add_kinds(start, mft_solution_filled(first));
        must(mft_options_set_warm_start(options, start));
        must(mft_options_set_work_limit(options, 0));
        mft_solution_t *second = solve_with(&c, options);
        REQUIRE(mft_solution_tile_count(second) <= mft_solution_tile_count(first));
        REQUIRE(mft_solution_painted_count(second) <= mft_solution_painted_count(first));

        mft_instance_t *instance = case_build(&c);
        mft_report_t *report;
        must(mft_instance_clear_owned(instance));
        must(mft_instance_add_owned(instance, mft_solution_filled(first)));
        must(mft_verify(instance, mft_solution_tileset(first), &report));
        REQUIRE(mft_report_is_feasible(report));
        mft_report_free(report);
        mft_instance_free(instance);
        mft_tileset_free(start);
        mft_solution_free(second);
        mft_solution_free(first);
        mft_options_free(options);
    }
}
END_TEST

START_TEST(without_the_option_no_sides_are_sought)
{
    case_t c;
    spell_signs(&c);
    c.sides = 6;
    mft_solution_t *solution = solve_by(&c, MFT_ALGORITHM_AUTO);
    REQUIRE(mft_solution_painted_count(solution) > 28);
    REQUIRE_EQ(mft_solution_painted_bound(solution), 0);
    REQUIRE_EQ(mft_tileset_kind_count(mft_solution_filled(solution)), 0);
    mft_solution_free(solution);
}
END_TEST

static int32_t discard(void *user, const char *bytes, uint64_t size)
{
    (void)user, (void)bytes, (void)size;
    return 0;
}

START_TEST(what_cannot_be_filled_is_refused)
{
    case_t c;
    spell_case(&c, "ab bc");
    case_add_fillable(&c, letters("a"), 1, 1);
    mft_instance_t *instance = case_build(&c);
    for (mft_algorithm_t algorithm = 1; algorithm < ALGORITHM_COUNT; algorithm++) {
        mft_options_t *options = judge_options(algorithm);
        mft_solution_t *solution;
        REQUIRE_EQ(mft_solve(instance, options, &solution), MFT_ERROR_NEEDS_NO_FILL);
        mft_options_free(options);
    }
    REQUIRE_EQ(mft_export(instance, MFT_ALGORITHM_MULTISET_ILP, MFT_FORMAT_LP, discard, NULL),
               MFT_ERROR_NEEDS_NO_FILL);
    mft_tileset_t *wide = spell_tiles("");
    must(mft_tileset_add_kind(wide, (const char * [MFT_MAX_SIDES + 1]){0}, MFT_MAX_SIDES + 1, 1));
    REQUIRE_EQ(mft_instance_add_fillable(instance, wide), MFT_ERROR_TOO_LARGE);
    REQUIRE_EQ(mft_instance_add_fillable(instance, NULL), MFT_ERROR_NULL);
    REQUIRE_EQ(mft_instance_add_fillable(NULL, wide), MFT_ERROR_NULL);
    REQUIRE_EQ(mft_instance_clear_owned(NULL), MFT_ERROR_NULL);
    REQUIRE_EQ(mft_options_set_fewest_sides(NULL, 1), MFT_ERROR_NULL);
    REQUIRE(!mft_solution_filled(NULL) && !mft_solution_filled_origin(NULL, 0));
    REQUIRE(!mft_solution_painted_count(NULL) && !mft_solution_painted_bound(NULL));
    mft_tileset_free(wide);
    mft_instance_free(instance);
}
END_TEST

START_TEST(a_failed_allocation_adds_no_tile_to_fill)
{
    case_t c;
    spell_case(&c, "ab bc");
    mft_tileset_t *tiles = spell_tiles("ax cy");
    must(mft_tileset_add_kind(tiles, (const char *[]){NULL, NULL}, 2, 1));
    mft_error_t error = MFT_ERROR_MEMORY;
    for (uint64_t index = 0; error; index++) {
        mft_instance_t *instance = case_build(&c);
        faults_clear();
        faults_fail(CALL_ALLOCATE, index, false);
        error = mft_instance_add_fillable(instance, tiles);
        faults_clear();
        REQUIRE(error == MFT_ERROR_MEMORY || (error == MFT_OK && index));
        mft_solution_t *solution;
        must(mft_solve(instance, NULL, &solution));
        REQUIRE_EQ(mft_tileset_tile_count(mft_solution_filled(solution)), error ? 0 : 3);
        REQUIRE_EQ(mft_solution_tile_count(solution), error ? 2 : 0);
        mft_solution_free(solution);
        mft_instance_free(instance);
    }
    mft_tileset_free(tiles);
}
END_TEST

START_TEST(a_proof_does_not_hold_with_more_blanks)
{
    case_t c;
    spell_case(&c, "ab bc ac");
    case_add_fillable(&c, letters("a"), 1, 1);
    mft_options_t *options = judge_options(MFT_ALGORITHM_AUTO);
    proof_t *proof = proof_attach(options);
    mft_solution_free(solve_with(&c, options));
    REQUIRE_EQ(proof_check(&c, proof->text, proof->size).bound, 1);
    case_add_fillable(&c, 0, 2, 1);
    REQUIRE_EQ(proof_check(&c, proof->text, proof->size).outcome, PROOF_FAILS);
    const char parts[] =
        "mft-proof 1 sides 2 bound 1 piece \"s0\" \"s1\" \"s2\" ; parts 1 3 1 1 1 end";
    REQUIRE_EQ(proof_check(&c, parts, strlen(parts)).outcome, PROOF_FAILS);
    c.fillable.kind_count = 1;
    REQUIRE_EQ(proof_check(&c, parts, strlen(parts)).outcome, PROOF_HOLDS);
    mft_options_free(options);
    free(proof);
}
END_TEST

void add_fill_tests(TCase *topic)
{
    tcase_add_test(topic, brute_force_agrees);
    tcase_add_test(topic, signs_take_28_letters);
    tcase_add_loop_test(topic, batch_codes_have_their_known_storage, 2, 4);
    tcase_add_test(topic, counts_are_not_expanded);
    tcase_add_test(topic, painting_keeps_apart_from_the_sides_that_are_there);
    tcase_add_test(topic, a_solution_resumes_and_verifies);
    tcase_add_test(topic, without_the_option_no_sides_are_sought);
    tcase_add_test(topic, what_cannot_be_filled_is_refused);
    tcase_add_test(topic, a_failed_allocation_adds_no_tile_to_fill);
    tcase_add_test(topic, a_proof_does_not_hold_with_more_blanks);
}
