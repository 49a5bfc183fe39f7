/* The examples and reductions of Disser, Kratsch and Sorge, "The Minimum Feasible Tileset problem".
 */
#include "api/common.h"
#include "api/family.h"
#include "api/topics.h"

START_TEST(example_1_needs_four_tiles)
{
    case_t c;
    spell_case(&c, "abde acdf bcef");
    require_optimum(&c, _i, 4);
}
END_TEST

START_TEST(example_2_needs_two_tiles_for_three_symbols)
{
    static const uint32_t most_triples[ALGORITHM_COUNT] = {7, 7, 6, 1, 2};
    for (uint32_t n = 1; n <= most_triples[_i]; n++) {
        describe("%" PRIu32 " symbols", 3 * n);
        case_t c;
        case_init(&c, 3 * n);
        for (uint32_t a = 0; a < 3 * n; a++)
            for (uint32_t b = 0; b < a; b++)
                case_add_scenario(&c, mask_of(a) | mask_of(b));
        require_optimum(&c, _i, 2ULL * n);
    }
}
END_TEST

START_TEST(default_options_solve_a_multiset)
{
    case_t c;
    spell_case(&c, "ab bbc");
    mft_solution_t *solution = solve_with(&c, NULL);
    REQUIRE_EQ(mft_solution_tile_count(solution), 3);
    REQUIRE_EQ(mft_solution_lower_bound(solution), 3);
    REQUIRE_EQ(mft_solution_one_sided_count(solution), 4);
    REQUIRE_EQ(mft_solution_decision(solution), MFT_DECISION_NONE);
    mft_solution_free(solution);
}
END_TEST

/* Sets of one size, as masks. */
typedef struct {
    uint32_t count;
    uint64_t sets[64];
} packing_t;

static bool holds_a_set(const packing_t *packing, uint64_t symbols)
{
    for (uint32_t i = 0; i < packing->count; i++)
        if (!(packing->sets[i] & ~symbols))
            return true;
    return false;
}

/* The scenarios of both reductions: all sets of `size` or one fewer that hold none of the given. */
static family_t reduce(const packing_t *packing, uint32_t symbol_count, uint32_t size)
{
    family_t family = family_new(symbol_count, (uint64_t)size << symbol_count);
    for (uint64_t set = 1; set < mask_of(symbol_count); set++) {
        if (mask_size(set) > size || mask_size(set) < size - 1 || holds_a_set(packing, set))
            continue;
        for (uint64_t rest = set; rest; rest &= rest - 1)
            family_put(&family, mask_first(rest));
        family_close(&family);
    }
    return family;
}

static void require_reduced_optimum(const packing_t *packing, uint32_t symbol_count, uint32_t size,
                                    uint64_t optimum)
{
    family_t family = reduce(packing, symbol_count, size);
    for (mft_algorithm_t algorithm = MFT_ALGORITHM_AUTO; algorithm <= MFT_ALGORITHM_DP; algorithm++)
        family_require_optimum(&family, algorithm, optimum);
    family_free(&family);
}

/* Each round adds a perfect matching, so no element is in more than three triples. */
START_TEST(theorem_2_finds_a_perfect_three_dimensional_matching)
{
    for (uint32_t seed = 0; seed < rounds(16); seed++) {
        dice_t dice = dice_for(seed);
        uint32_t n = dice_between(&dice, 2, 6);
        packing_t triples = {0};
        for (int round = 0; round < 3; round++) {
            uint32_t y[6];
            uint32_t z[6];
            dice_permutation(&dice, y, n);
            dice_permutation(&dice, z, n);
            for (uint32_t x = round > 0; x < n; x++) /* Only the first stays whole. */
                triples.sets[triples.count++] =
                    mask_of(x) | mask_of(n + y[x]) | mask_of(2 * n + z[x]);
        }
        require_reduced_optimum(&triples, 3 * n, 3, 2ULL * n);
    }
}
END_TEST

/* With an exact cover there are n / d parts. If symbol 0 is in no set there is one fewer: its part
 * is larger, and takes the d symbols of the set that was dropped and those of one more. */
START_TEST(lemma_5_tells_whether_there_is_an_exact_cover)
{
    for (uint32_t seed = 0; seed < rounds(24); seed++) {
        dice_t dice = dice_for(seed);
        uint32_t d = dice_between(&dice, 3, 5);
        uint32_t parts = dice_between(&dice, 2, 16 / d);
        uint32_t n = d * parts;
        bool has_cover = seed % 2;
        uint32_t order[16];
        dice_permutation(&dice, order, n);
        packing_t sets = {.count = parts};
        for (uint32_t i = 0; i < n; i++)
            sets.sets[i / d] |= mask_of(order[i]);
        for (uint32_t i = 0; i < n; i++)
            sets.sets[sets.count++] = dice_subset(&dice, n, d);
        for (uint32_t i = sets.count; i-- && !has_cover;)
            if (mask_has(sets.sets[i], 0))
                sets.sets[i] = sets.sets[--sets.count];
        require_reduced_optimum(&sets, n, d, n - parts + !has_cover);
    }
}
END_TEST

void add_paper_tests(TCase *topic)
{
    tcase_add_loop_test(topic, example_1_needs_four_tiles, 0, ALGORITHM_COUNT);
    tcase_add_loop_test(topic, example_2_needs_two_tiles_for_three_symbols, 0, ALGORITHM_COUNT);
    tcase_add_test(topic, default_options_solve_a_multiset);
    tcase_add_test(topic, theorem_2_finds_a_perfect_three_dimensional_matching);
    tcase_add_test(topic, lemma_5_tells_whether_there_is_an_exact_cover);
}
