/* The building blocks, each against a plain way to the same result. */
#include "base/kernels.h"
#include "base/run.h"
#include "ilp/glpk/lp.h"
#include "ilp/glpk/safe.h"
#include "internal/internal.h"
#include "model/given.h"
#include "model/tiles.h"
#include "parts/multipart.h"
#include "support/feasible.h"

#include <string.h>

/* The finders see symbol i as column i * SPREAD, so that their sets take several words. */
enum { SYMBOLS = 11, SPREAD = 13, COLUMNS = SYMBOLS * SPREAD };

static word_t random_word(dice_t *dice)
{
    return dice_subset(dice, 64, dice_below(dice, 65));
}

START_TEST(wide_kernels_agree_with_the_portable_ones)
{
    enum { WORDS = 11, SETS = 3 };
    const kernels_t kernels[] = {mft_kernels_up_to(KERNELS_PORTABLE),
                                 mft_kernels_up_to((kernel_level_t)_i)};
    dice_t dice = {1};
    for (uint32_t round = 0; round < 500; round++) {
        word_t sets[SETS * WORDS];
        for (uint32_t w = 0; w < SETS * WORDS; w++)
            sets[w] = random_word(&dice);
        const uint32_t words = round % (WORDS + 1);
        int32_t sums[2][64 * WORDS] = {{0}};
        uint32_t counts[2][SETS];
        uint32_t few[2][3];
        uint32_t signatures[2][128 * WORDS] = {{0}};
        word_t kept[2][WORDS] = {{0}};
        word_t merged[2][WORDS];
        word_t best[2][WORDS];
        int32_t losses[64 * WORDS];
        for (uint32_t i = 0; i < 64 * WORDS; i++)
            losses[i] = (int32_t)dice_below(&dice, 1 + round % 40);
        for (uint32_t k = 0; k < 2; k++) {
            kernels[k].add_to_members(sums[k], sets, words, (int32_t)round + 1);
            kernels[k].add_to_members(sums[k], sets + WORDS, words, -7);
            kernels[k].count_within(sets, words, sets + 1, (uint32_t[]){2, 0, 1}, SETS, counts[k]);
            memcpy(best[k], sets + WORDS + WORDS, sizeof best[k]);
            best[k][0] |= 1;
            kernels[k].keep_best(best[k], MAX(words, 1), sums[k], losses);
            memcpy(merged[k], sets + WORDS, sizeof merged[k]);
            kernels[k].or_shifted(merged[k], sets, words, sets[2], round % 64);
            few_within_t query = {sets, sets + 16, (int32_t[]){3, 0}, 16, (int32_t)round, 0, 0};
            few[k][0] = kernels[k].find_few_within(&query, (uint32_t[]){1, 0}, 2);
            const uint32_t chosen[64] = {2, 1, [40] = 1, [63] = 2};
            kernels[k].sign(signatures[k], words, sets, WORDS, chosen, round % 65);
            const word_t wanted = signature_of(signatures[k], round % 64) & sets[5];
            few[k][2] = kernels[k].keep_signed(kept[k], sets + 3, words, signatures[k], wanted);
            few[k][1] = (uint32_t)query.found;
        }
        ck_assert_mem_eq(sums[0], sums[1], sizeof sums[0]);
        ck_assert_mem_eq(few[0], few[1], sizeof few[0]);
        ck_assert_mem_eq(signatures[0], signatures[1], sizeof signatures[0]);
        ck_assert_mem_eq(kept[0], kept[1], sizeof kept[0]);
        ck_assert_mem_eq(best[0], best[1], sizeof best[0]);
        ck_assert_mem_eq(counts[0], counts[1], sizeof counts[0]);
        ck_assert_mem_eq(merged[0], merged[1], sizeof merged[0]);
    }
}
END_TEST

static void add_next_list(task_t *task, void *argument)
{
    catalog_t *catalog = argument;
    mft_catalog_add(task, catalog, (uint32_t[]){catalog->lists.count}, 1);
}

static void add_lists_under_stops(task_t *task, void *stops)
{
    catalog_t catalog = mft_catalog_new(task);
    while (catalog.lists.count < 100) {
        *(uint32_t *)stops +=
            !mft_attempt(task, (label_t){1, "catalog", 0}, 0, add_next_list, &catalog);
        for (uint32_t list = 0; list < catalog.lists.count; list++)
            ck_assert_uint_eq(mft_catalog_find(&catalog, &list, 1), list);
    }
}

/* A catalog counts work only when it rehashes, which 100 lists make it do four times. */
START_TEST(a_catalog_is_whole_after_any_stop)
{
    run_t run;
    mft_run_begin(&run, &(settings_t){.time_limit = INFINITY,
                                      .work_limit = MFT_NO_LIMIT,
                                      .memory_limit = MFT_NO_LIMIT});
    task_t task = mft_run_task(&run, 0);
    uint32_t stops = 0;
    ck_assert_int_eq(mft_guard(&task, add_lists_under_stops, &stops), MFT_OK);
    ck_assert_uint_eq(stops, 4);
    mft_release(&task, 0);
    mft_run_end(&run);
}
END_TEST

START_TEST(a_sum_that_rounding_lifted_proves_no_more)
{
    safe_sum_t sum = {0, 0};
    for (uint32_t i = 0; i < 9; i++)
        safe_add(&sum, 1.0 / 9, 1.0 / 9, 1);
    ck_assert(sum.value > 1);
    ck_assert_uint_eq(safe_ceiling(sum), 1);
    ck_assert(safe_least(sum) < 1 && safe_most(sum) > 1);
    ck_assert_uint_eq(safe_floor(sum), 0);
    safe_add(&sum, 1e-9, 1e-9, 1);
    ck_assert_uint_eq(safe_ceiling(sum), 2);
    ck_assert_uint_eq(safe_ceiling((safe_sum_t){NAN, 0}), 0);
}
END_TEST

static bool is_part(const case_t *c, uint64_t symbols)
{
    return case_demand(c, symbols) < mask_size(symbols);
}

static bool has_smaller_part(const case_t *c, uint64_t symbols)
{
    for (uint64_t subset = (symbols - 1) & symbols; subset; subset = (subset - 1) & symbols)
        if (is_part(c, subset))
            return true;
    return false;
}

static bool note_part(query_t *query, const uint32_t *columns, uint32_t size, double weight)
{
    (void)weight;
    uint32_t mask = 0;
    for (uint32_t i = 0; i < size; i++)
        mask |= 1U << columns[i] / SPREAD;
    ((bool *)query->user)[mask] = true;
    return true;
}

/* Loop 0 tries the finder on sets, and loop 1 its twin on multisets. */
START_TEST(pricing_misses_no_minimal_part)
{
    static case_t c;
    uint32_t expected_count = 0;
    for (uint64_t seed = 0; seed < 300; seed++) {
        dice_t dice = {seed};
        if (_i)
            generate_mixed(&c, &dice, SYMBOLS, dice_between(&dice, 4, 80));
        else
            generate_even(&c, &dice, SYMBOLS, dice_between(&dice, 4, 150),
                          dice_between(&dice, 3, 8));
        double weights[COLUMNS];
        for (uint32_t column = 0; column < COLUMNS; column++)
            weights[column] =
                column % SPREAD ? 1 : (double)(dice_below(&dice, 20) + seed % 3 * 4) / 64;
        uint32_t column_of[SYMBOLS];
        for (uint32_t symbol = 0; symbol < SYMBOLS; symbol++)
            column_of[symbol] = symbol * SPREAD;
        mft_instance_t *instance = case_build(&c);
        task_t task = {0};
        const scenarios_t spread =
            mft_scenarios_rename(&task, &instance->scenarios, column_of, COLUMNS, true);
        const multicover_t multi = mft_multicover_of(&task, &spread, COLUMNS);
        bool seen[1 << SYMBOLS] = {false};
        query_t query = {1, dice_between(&dice, 2, 8), UINT64_MAX, note_part, seen};
        ck_assert(
            _i ? mft_find_multiparts(&task, &multi, weights, &query)
               : mft_find_parts(mft_finder_new(&task, &multi.cover, weights, 8), &query, NULL, 0));
        for (uint32_t mask = 1; mask < 1 << SYMBOLS; mask++) {
            double weight = 0;
            for (uint32_t symbol = 0; symbol < SYMBOLS; symbol++)
                weight += mask_has(mask, symbol) ? weights[column_of[symbol]] : 0;
            const bool fits = weight < 1 && mask_size(mask) <= query.max_size && is_part(&c, mask);
            const bool is_expected = fits && !has_smaller_part(&c, mask);
            expected_count += is_expected;
            if (seen[mask] ? !fits : is_expected)
                ck_abort_msg("seed %d, part %x", (int)seed, mask);
        }
        mft_release(&task, 0);
        mft_instance_free(instance);
    }
    ck_assert_uint_gt(expected_count, 1000);
}
END_TEST

enum { MANY = 150, MANY_ROWS = 12 };

typedef struct {
    uint32_t rows[MANY]; /* by column: a bit for each row that it covers */
    double weights[MANY];
    bool seen[MANY][MANY][MANY]; /* a pair has its last column twice */
} wide_cover_t;

static bool note_small_part(query_t *query, const uint32_t *columns, uint32_t size, double weight)
{
    (void)weight;
    ((wide_cover_t *)query->user)->seen[columns[0]][columns[size > 1]][columns[size - 1]] = true;
    return true;
}

/* A tenth of the columns are light, and none covers all rows. */
static cover_t generate_wide_cover(task_t *task, dice_t *dice, wide_cover_t *wide)
{
    memset(wide, 0, sizeof *wide);
    for (uint32_t column = 0; column < MANY; column++) {
        wide->rows[column] = (uint32_t)dice_subset(dice, MANY_ROWS, dice_between(dice, 6, 10));
        wide->weights[column] = (dice_below(dice, 10) + (column % 10 ? 30 : 14)) / 64.0;
    }
    scenarios_t scenarios = mft_scenarios_new(task);
    for (uint32_t row = 0; row < MANY_ROWS; row++)
        for (uint32_t column = 0, size = 0; column < MANY; column++)
            if (!mask_has(wide->rows[column], row))
                mft_scenarios_extend(task, &scenarios, !size++, column, 1);
    return mft_cover_of(task, &scenarios, MANY);
}

static bool is_small_part(const wide_cover_t *wide, uint32_t a, uint32_t b, uint32_t c)
{
    const uint32_t all = (1U << MANY_ROWS) - 1;
    const uint32_t *rows = wide->rows;
    const double weight = wide->weights[a] + wide->weights[b] + (b < c ? wide->weights[c] : 0);
    return weight < 1 && (rows[a] | rows[b] | rows[c]) == all &&
           (b == c ||
            ((rows[a] | rows[b]) < all && (rows[a] | rows[c]) < all && (rows[b] | rows[c]) < all));
}

/* Only with several words of usable columns does the finder skip some for their weight. */
START_TEST(pricing_misses_no_part_among_many_heavy_columns)
{
    static wide_cover_t wide;
    uint32_t found = 0;
    for (uint64_t seed = 0; seed < 20; seed++) {
        task_t task = {0};
        const cover_t cover = generate_wide_cover(&task, &(dice_t){seed}, &wide);
        query_t query = {1, 3, UINT64_MAX, note_small_part, &wide};
        ck_assert(mft_find_parts(mft_finder_new(&task, &cover, wide.weights, 3), &query, NULL, 0));
        for (uint32_t a = 0; a < MANY; a++)
            for (uint32_t b = a + 1; b < MANY; b++)
                for (uint32_t c = b; c < MANY; c++) {
                    found += wide.seen[a][b][c];
                    if (wide.seen[a][b][c] != is_small_part(&wide, a, b, c))
                        ck_abort_msg("seed %d, part %u %u %u", (int)seed, a, b, c);
                }
        mft_release(&task, 0);
    }
    ck_assert_uint_gt(found, 1000);
}
END_TEST

START_TEST(trees_tell_whether_tiles_form_sets)
{
    static case_t c;
    uint32_t feasible_count = 0;
    for (uint64_t seed = 0; seed < 3000; seed++) {
        dice_t dice = {seed};
        case_tiles_t given = {0};
        generate_sets(&c, &dice, SYMBOLS, 6);
        generate_tiles(&given, &dice, c.symbol_count, 1 + dice_below(&dice, 2 * c.symbol_count), 2);
        mft_instance_t *instance = case_build(&c);
        task_t task = {0};
        const problem_t problem = mft_problem_of(&task, instance);
        tiles_t tiles = mft_batches_new(&task);
        for (case_kind_t *kind = given.kinds; kind < given.kinds + given.kind_count; kind++) {
            const uint64_t rest = kind->symbols & (kind->symbols - 1);
            const uint32_t sides[] = {mask_first(kind->symbols), rest ? mask_first(rest) : NONE};
            kind->count = 1 + !dice_below(&dice, 8);
            mft_batches_add(&task, &tiles, sides, 2, kind->count);
        }
        tiles = mft_tiles_tidy(&task, &problem, &tiles);
        const bool is_feasible = mft_tiles_are_feasible(&task, &problem, &tiles);
        ck_assert_msg(is_plain(&problem) && is_feasible == feasible(&c, &given), "seed %d",
                      (int)seed);
        feasible_count += is_feasible;
        mft_release(&task, 0);
        mft_instance_free(instance);
    }
    ck_assert(feasible_count > 500 && feasible_count < 2500);
}
END_TEST

static void offer_too_few(task_t *task, void *board)
{
    tiles_t tiles = mft_batches_new(task);
    mft_batches_add(task, &tiles, (uint32_t[]){0, 1}, 2, 1);
    mft_batches_add(task, &tiles, (uint32_t[]){2, 3}, 2, 1);
    mft_offer_or_unwind(task, board, &tiles);
}

static void bound_too_high(task_t *task, void *board)
{
    mft_bound_or_unwind(task, board, (bound_t){5, MFT_REASON_EXHAUSTIVE, 0});
}

static void expect_refusals(task_t *task, void *board)
{
    ck_assert_int_eq(mft_guard(task, offer_too_few, board), MFT_ERROR_INTERNAL);
    ck_assert_int_eq(mft_guard(task, bound_too_high, board), MFT_ERROR_INTERNAL);
}

START_TEST(a_board_takes_no_wrong_answer)
{
    static case_t c;
    case_init(&c, 4);
    case_add_scenario(&c, 3);
    case_add_scenario(&c, 12);
    const outcome_t outcome = run_alone(&c, expect_refusals, 0);
    ck_assert_uint_eq(outcome.tiles, 4);
    ck_assert_uint_eq(outcome.bound, 2);
}
END_TEST

static void note_cover_size(void *size, const double *values)
{
    *(long *)size = lround(values[0] + values[1] + values[2] + values[3] + values[4]);
}

static void cover_a_pentagon(task_t *task, void *unused)
{
    (void)unused;
    lp_t *lp = mft_lp_new(task);
    for (uint32_t edge = 0; edge < 5; edge++)
        mft_lp_add_row(lp, 1, INFINITY, NULL, 0);
    for (uint32_t vertex = 0; vertex < 5; vertex++)
        mft_lp_add_column(lp, 1, 1, (uint32_t[]){vertex, (vertex + 1) % 5}, 2);
    mft_lp_solve(lp);
    ck_assert_double_eq_tol(mft_lp_objective(lp), 2.5, 1e-9);
    long size = 0;
    const _Atomic uint64_t cutoff = 4;
    ck_assert(mft_lp_solve_integers(
        lp, &(integer_search_t){note_cover_size, NULL, &cutoff, NONE, &size}));
    ck_assert_int_eq(size, 3);
}

static void use_glpk(task_t *task, void *board)
{
    mft_with_glpk(task, cover_a_pentagon, NULL);
    mft_bound_or_unwind(task, board, (bound_t){2, MFT_REASON_EXHAUSTIVE, 0});
}

START_TEST(glpk_reports_the_best_integer_solution)
{
    static case_t c;
    case_init(&c, 3);
    for (uint32_t symbol = 0; symbol < 3; symbol++)
        case_add_scenario(&c, mask_of(symbol));
    ck_assert_uint_eq(run_alone(&c, use_glpk, 0).bound, 2);
}
END_TEST

static bool suit(task_t *task, const mft_instance_t *instance, const uint32_t *sides,
                 uint64_t copies, const word_t *wanted)
{
    const problem_t whole = mft_problem_of(task, instance);
    tiles_t tiles = mft_batches_new(task);
    mft_batches_add(task, &tiles, sides, 2, copies);
    return mft_tiles_suit_instance(task, instance, &whole, &tiles, wanted);
}

/* The scenarios are a and `a b`, where b is the same as a, and c is apart from them. */
static void check_as_given(task_t *task, void *instance)
{
    const uint32_t a = 0, b = 1, c = 2;
    ck_assert(suit(task, instance, (uint32_t[]){a, NONE}, 2, NULL));
    ck_assert(suit(task, instance, (uint32_t[]){b, NONE}, 2, NULL));
    ck_assert(!suit(task, instance, (uint32_t[]){a, b}, 1, NULL));
    ck_assert(!suit(task, instance, (uint32_t[]){a, c}, 2, NULL));
    ck_assert(suit(task, instance, (uint32_t[]){a, NONE}, 1, &(word_t){1}));
    ck_assert(!suit(task, instance, (uint32_t[]){a, NONE}, 1, &(word_t){2}));
}

START_TEST(the_last_check_sees_the_instance_as_given)
{
    const char *const names[] = {"a", "b", "c"};
    mft_instance_t *instance;
    ck_assert(!mft_instance_new(&instance) &&
              !mft_instance_add_scenario(instance, names, NULL, 1) &&
              !mft_instance_add_scenario(instance, names, NULL, 2) &&
              !mft_instance_add_same(instance, names, 2) &&
              !mft_instance_add_apart(instance, names + 1, 2));
    ck_assert_int_eq(mft_run_alone(check_as_given, instance), MFT_OK);
    mft_instance_free(instance);
}
END_TEST

void add_piece_tests(TCase *topic)
{
    tcase_add_loop_test(topic, wide_kernels_agree_with_the_portable_ones, KERNELS_AVX2,
                        (int)best_kernel_level() + 1);
    if (best_kernel_level() < KERNELS_AVX512_POPCOUNT)
        printf("This processor lacks the widest vectors, so some kernels are not tested.\n");
    tcase_add_test(topic, a_catalog_is_whole_after_any_stop);
    tcase_add_test(topic, a_sum_that_rounding_lifted_proves_no_more);
    tcase_add_loop_test(topic, pricing_misses_no_minimal_part, 0, 2);
    tcase_add_test(topic, pricing_misses_no_part_among_many_heavy_columns);
    tcase_add_test(topic, glpk_reports_the_best_integer_solution);
    tcase_add_test(topic, the_last_check_sees_the_instance_as_given);
    tcase_add_test(topic, trees_tell_whether_tiles_form_sets);
    tcase_add_test(topic, a_board_takes_no_wrong_answer);
}
