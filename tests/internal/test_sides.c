/* The pieces of the side search, against laying out each scenario by itself. */
#include "internal/internal.h"
#include "model/layouts.h"
#include "model/tiles.h"
#include "search/sides/windows.h"
#include "support/feasible.h"

enum { SYMBOLS = 12, TILES = 14, SIDES = 3 };

/* Each scenario comes three times, so that the layouts have several bundles. */
static layouts_t thrice_laid_out(task_t *task, const case_t *c, const lists_t *tiles)
{
    scenarios_t scenarios = mft_scenarios_new(task);
    for (uint32_t s = 0; s < 3 * c->scenario_count; s++)
        for (uint64_t all = case_support(c, s / 3), rest = all; rest; rest &= rest - 1)
            mft_scenarios_extend(task, &scenarios, rest == all, mask_first(rest),
                                 c->copies[s / 3][mask_first(rest)]);
    return mft_layouts_new(task, &scenarios, c->symbol_count, tiles);
}

static uint64_t missing_copies(const case_t *c, const lists_t *tiles)
{
    static case_tiles_t kinds;
    kinds.kind_count = 0;
    for (uint32_t tile = 0; tile < tiles->count; tile++) {
        uint64_t symbols = 0;
        for (size_t side = tiles->starts[tile]; side < tiles->starts[tile + 1]; side++)
            symbols |= tiles->items[side] == NONE ? 0 : mask_of(tiles->items[side]);
        case_add_kind(&kinds, symbols, 1);
    }
    uint64_t missing = 0;
    for (uint32_t s = 0; s < c->scenario_count; s++)
        missing += feasible_lack(c, &kinds, s);
    return missing;
}

START_TEST(the_layouts_count_the_missing_copies_exactly)
{
    static case_t c;
    uint32_t mended = 0;
    for (uint64_t seed = 0; seed < 30; seed++) {
        dice_t dice = {seed};
        generate_random(&c, &dice, SYMBOLS, 200, 30, 1 + (uint32_t)seed % 3);
        task_t task = {0};
        lists_t tiles = mft_lists_new(&task);
        for (uint32_t tile = 0; tile < TILES; tile++)
            mft_lists_add(&task, &tiles, (uint32_t[SIDES]){tile % SYMBOLS, NONE, NONE},
                          1 + tile % SIDES);
        layouts_t layouts = thrice_laid_out(&task, &c, &tiles);
        for (uint32_t move = 0; move < 60; move++) {
            const uint64_t before = mft_layouts_missing(&layouts);
            const uint32_t side = dice_below(&dice, layouts.side_count);
            tiles.items[side] = dice_percent(&dice, 10) ? NONE : dice_below(&dice, SYMBOLS);
            mft_layouts_paint(&layouts, side, tiles.items[side]);
            mft_layouts_repair(&layouts);
            mft_layouts_update_claims(&layouts);
            if (mft_layouts_missing(&layouts) != 3 * missing_copies(&c, &tiles) ||
                !layouts.shortage_count != !layouts.lacking_count)
                ck_abort_msg("seed %d, move %u", (int)seed, move);
            mended += mft_layouts_missing(&layouts) < before;
        }
        mft_release(&task, 0);
    }
    ck_assert_uint_gt(mended, 100);
}
END_TEST

/* On a path of tiles there is no cycle. Taking a side away then costs just the scenarios that need
 * it and in which it is not blocked. */
START_TEST(the_claims_foretell_what_a_side_is_worth)
{
    static case_t c;
    for (uint64_t seed = 0; seed < 30; seed++) {
        generate_random(&c, &(dice_t){seed}, SYMBOLS, 200, 80, 1);
        task_t task = {0};
        lists_t tiles = mft_lists_new(&task);
        for (uint32_t symbol = 1; symbol < SYMBOLS; symbol++)
            mft_lists_add(&task, &tiles, (uint32_t[]){symbol - 1, symbol}, 2);
        layouts_t layouts = thrice_laid_out(&task, &c, &tiles);
        for (uint32_t side = 0; side < layouts.side_count; side++) {
            uint64_t expected = mft_layouts_missing(&layouts);
            for (uint32_t bundle = 0; bundle < layouts.bundle_count; bundle++) {
                const claims_t claims = layouts.claims[index_of(&layouts, side, bundle)];
                expected += bundle_size(without(claims.needed, claims.blocked));
            }
            for (uint32_t is_back = 0; is_back < 2; is_back++) {
                mft_layouts_paint(&layouts, side, is_back ? tiles.items[side] : NONE);
                mft_layouts_repair(&layouts);
                mft_layouts_update_claims(&layouts);
                if (!is_back && mft_layouts_missing(&layouts) != expected)
                    ck_abort_msg("seed %d, side %u", (int)seed, side);
            }
        }
        mft_release(&task, 0);
    }
}
END_TEST

/* Any tiles for a window fit back in, so its one-sided ones must. */
START_TEST(windows_can_be_solved_apart)
{
    static case_t c;
    uint32_t cut = 0;
    for (uint64_t seed = 0; seed < 640; seed++) {
        dice_t dice = {seed};
        generate_random(&c, &dice, SYMBOLS, 30, 40, 2);
        generate_rules(&c, &dice, (unsigned)seed % (FEATURE_ALL + 1));
        mft_instance_t *instance = case_build(&c);
        task_t task = {0};
        const problem_t whole = mft_problem_of(&task, instance);
        tiles_t tiles = mft_batches_new(&task);
        for (uint32_t symbol = 1; symbol < SYMBOLS; symbol++)
            if (whole.sides > 1 && !mft_are_apart(&whole, symbol - 1, symbol))
                mft_batches_add(&task, &tiles, (uint32_t[]){symbol - 1, symbol}, 2, 1);
        mft_tiles_complete(&task, &whole, &whole.scenarios, &tiles);
        tiles = mft_tiles_tidy(&task, &whole, &tiles);
        uint32_t count = 0;
        const tile_window_t *windows = mft_cut_windows(&task, &whole, &tiles, 4, &count);
        tiles_t all = mft_batches_new(&task);
        for (uint32_t w = 0; w < count; w++) {
            const problem_t *problem = &windows[w].problem;
            ck_assert(mft_tiles_are_feasible(&task, problem, &windows[w].tiles));
            for (uint32_t symbol = 0; symbol < problem->symbol_count; symbol++) {
                mft_batches_add(&task, &all, &problem->origin[symbol], 1, problem->peak[symbol]);
                ck_assert(!symbol ||
                          mft_are_apart(problem, 0, symbol) ==
                              mft_are_apart(&whole, problem->origin[0], problem->origin[symbol]));
            }
        }
        all = mft_tiles_tidy(&task, &whole, &all);
        ck_assert_msg(mft_tiles_are_feasible(&task, &whole, &all), "seed %d", (int)seed);
        cut += count > 2;
        mft_release(&task, 0);
        mft_instance_free(instance);
    }
    ck_assert_uint_gt(cut, 300);
}
END_TEST

void add_side_tests(TCase *topic)
{
    tcase_add_test(topic, the_layouts_count_the_missing_copies_exactly);
    tcase_add_test(topic, the_claims_foretell_what_a_side_is_worth);
    tcase_add_test(topic, windows_can_be_solved_apart);
}
