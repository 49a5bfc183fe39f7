/* Reports on given tilesets, and layouts. */
#include "api/common.h"
#include "api/topics.h"

/* A case with random tiles, about half of which fall short. */
typedef struct {
    case_t c;
    case_tiles_t tiles;
    mft_instance_t *instance;
    mft_tileset_t *tileset;
} trial_t;

static void begin_trial(trial_t *trial, uint32_t seed)
{
    dice_t dice = dice_for(seed);
    case_t *c = &trial->c;
    uint32_t scale = seed % 5 ? 1 : MFT_MAX_COPIES / 15;
    generate_random(c, &dice, dice_between(&dice, 2, 16), 8, 40, seed % 2 ? 3 : 1);
    generate_rules(c, &dice, dice_below(&dice, FEATURE_ALL + 1) & (seed % 4 ? FEATURE_ALL : 0));
    trial->tiles.kind_count = 0;
    uint32_t kind_count = dice_below(&dice, 3 * c->symbol_count);
    generate_tiles(&trial->tiles, &dice, c->symbol_count, kind_count, dice_between(&dice, 2, 4));
    for (uint32_t kind = 0; kind < kind_count; kind++)
        trial->tiles.kinds[kind].count *= scale - dice_below(&dice, scale / 2 + 1);
    for (uint32_t scenario = 0; scenario < c->scenario_count; scenario++)
        for (uint32_t symbol = 0; symbol < c->symbol_count; symbol++)
            c->copies[scenario][symbol] *= scale;
    trial->instance = case_build(c);
    trial->tileset = case_build_tiles(&trial->tiles);
}

static void end_trial(trial_t *trial)
{
    mft_tileset_free(trial->tileset);
    mft_instance_free(trial->instance);
}

static void check_shortage(const trial_t *trial, const mft_report_t *report, uint32_t shortage)
{
    const case_t *c = &trial->c;
    uint32_t scenario = mft_report_shortage_scenario(report, shortage);
    uint32_t symbol_count = mft_report_shortage_symbol_count(report, shortage);
    uint64_t symbols = 0;
    uint64_t needed = 0;
    for (uint32_t i = 0; i < symbol_count; i++) {
        uint32_t symbol = mft_report_shortage_symbol_id(report, shortage, i);
        REQUIRE(symbol < c->symbol_count && c->copies[scenario][symbol]);
        REQUIRE(!mask_has(symbols, symbol));
        symbols |= mask_of(symbol);
        needed += c->copies[scenario][symbol];
    }
    uint64_t available =
        feasible_touching(c, &trial->tiles, symbols) + feasible_touching(c, &c->owned, symbols);
    REQUIRE_EQ(mft_report_shortage_needed(report, shortage), needed);
    REQUIRE_EQ(mft_report_shortage_available(report, shortage), available);
    REQUIRE_EQ(needed - available, feasible_lack(c, &trial->tiles, scenario));
    REQUIRE_EQ(mft_report_shortage_symbol_id(report, shortage, symbol_count), MFT_NO_SYMBOL);
}

static void check_shortages(const trial_t *trial, const mft_report_t *report)
{
    uint32_t shortage = 0;
    for (uint32_t scenario = 0; scenario < trial->c.scenario_count; scenario++) {
        if (feasible_lack(&trial->c, &trial->tiles, scenario)) {
            REQUIRE_EQ(mft_report_shortage_scenario(report, shortage), scenario);
            check_shortage(trial, report, shortage++);
        }
    }
    REQUIRE_EQ(mft_report_shortage_count(report), shortage);
    REQUIRE_EQ(mft_report_shortage_needed(report, shortage), 0);
}

static void check_clashes(const trial_t *trial, const mft_report_t *report)
{
    uint32_t clash = 0;
    for (uint32_t kind = 0; kind < trial->tiles.kind_count; kind++) {
        if (case_allows(&trial->c, trial->tiles.kinds[kind].symbols))
            continue;
        REQUIRE_EQ(mft_report_clash_kind(report, clash), kind);
        uint64_t pair = 0;
        for (uint32_t i = 0; i < 2; i++) {
            uint32_t side = mft_report_clash_side(report, clash, i);
            pair |= mask_of(case_symbol(mft_tileset_side(trial->tileset, kind, side)));
        }
        REQUIRE(!case_allows(&trial->c, pair));
        REQUIRE_EQ(mft_report_clash_side(report, clash++, 2), 0);
    }
    REQUIRE_EQ(mft_report_clash_count(report), clash);
}

START_TEST(a_report_lists_exactly_what_is_wrong)
{
    uint32_t feasible_count = 0;
    for (uint32_t seed = 0; seed < rounds(3000); seed++) {
        trial_t trial;
        mft_report_t *report;
        begin_trial(&trial, seed);
        must(mft_verify(trial.instance, trial.tileset, &report));
        check_shortages(&trial, report);
        check_clashes(&trial, report);
        REQUIRE_EQ(mft_report_is_feasible(report), feasible(&trial.c, &trial.tiles));
        feasible_count += (uint32_t)mft_report_is_feasible(report);
        mft_report_free(report);
        end_trial(&trial);
    }
    REQUIRE(feasible_count > rounds(100) && feasible_count < rounds(2900));
}
END_TEST

/* Checks the placements of one scenario, from `placement` on, and returns the next. */
static uint64_t check_placements(const trial_t *trial, const mft_layout_t *layout,
                                 uint32_t scenario, uint64_t placement)
{
    case_tiles_t left[] = {trial->tiles, trial->c.owned};
    for (uint32_t symbol = 0; symbol < trial->c.symbol_count; symbol++) {
        for (uint64_t wanted = trial->c.copies[scenario][symbol]; wanted; placement++) {
            REQUIRE_EQ(mft_layout_scenario(layout, placement), scenario);
            REQUIRE_EQ(mft_layout_symbol_id(layout, placement), symbol);
            case_tiles_t *tiles = &left[mft_layout_is_owned(layout, placement)];
            REQUIRE(mft_layout_kind(layout, placement) < tiles->kind_count);
            case_kind_t *kind = &tiles->kinds[mft_layout_kind(layout, placement)];
            uint64_t copies = mft_layout_copies(layout, placement);
            REQUIRE(copies > 0 && copies <= wanted && copies <= kind->count);
            kind->count -= copies;
            wanted -= copies;
            uint64_t sides = kind->symbols;
            for (uint32_t side = mft_layout_side(layout, placement); side; side--)
                sides &= sides - 1;
            REQUIRE(sides && mask_has(case_closure(&trial->c, mask_of(symbol)), mask_first(sides)));
        }
    }
    return placement;
}

static void check_layout(const trial_t *trial, uint32_t first, uint32_t count)
{
    uint64_t lack = 0;
    for (uint32_t scenario = first; scenario < first + count; scenario++)
        lack += feasible_lack(&trial->c, &trial->tiles, scenario);
    mft_layout_t *layout;
    REQUIRE_EQ(mft_lay_out(trial->instance, trial->tileset, first, count, &layout),
               lack ? MFT_ERROR_INFEASIBLE : MFT_OK);
    REQUIRE_EQ(!layout, lack > 0);
    uint64_t placement = 0;
    for (uint32_t scenario = first; scenario < first + count && layout; scenario++)
        placement = check_placements(trial, layout, scenario, placement);
    REQUIRE_EQ(mft_layout_placement_count(layout), placement);
    REQUIRE_EQ(mft_layout_symbol_id(layout, placement), MFT_NO_SYMBOL);
    mft_layout_free(layout);
}

START_TEST(a_layout_forms_each_scenario_from_the_tiles)
{
    for (uint32_t seed = 0; seed < rounds(1500); seed++) {
        trial_t trial;
        begin_trial(&trial, seed);
        check_layout(&trial, 0, trial.c.scenario_count);
        check_layout(&trial, seed % 7, seed % 3);
        end_trial(&trial);
    }
}
END_TEST

START_TEST(blank_unknown_and_repeated_sides_keep_their_numbers)
{
    mft_instance_t *instance;
    mft_tileset_t *tileset;
    mft_layout_t *layout;
    mft_report_t *report;
    must(mft_instance_new(&instance));
    must(mft_instance_add_symbol(instance, "a", NULL));
    must(mft_instance_add_scenario(instance, (const char *[]){"b", "a"}, NULL, 2));
    must(mft_tileset_new(&tileset));
    must(mft_tileset_add_kind(tileset, (const char *[]){"a", "a"}, 2, 1));
    must(mft_tileset_add_kind(tileset, (const char *[]){NULL, "unknown", "b"}, 3, 1));
    must(mft_lay_out(instance, tileset, 0, 1, &layout));
    REQUIRE_EQ(mft_layout_symbol_id(layout, 0), 1); /* The scenario's order, not that of ids. */
    REQUIRE_EQ(mft_layout_kind(layout, 0), 1);
    REQUIRE_EQ(mft_layout_side(layout, 0), 2);

    must(mft_instance_add_group(instance, (const char *[]){"a", "b"}, 2));
    must(mft_instance_add_apart(instance, (const char *[]){"a", "b"}, 2));
    must(mft_tileset_add_kind(tileset, (const char *[]){"unknown", "a", NULL, "b"}, 4, 1));
    must(mft_verify(instance, tileset, &report));
    REQUIRE_EQ(mft_report_shortage_count(report), 0);
    REQUIRE_EQ(mft_report_clash_count(report), 1);
    REQUIRE_EQ(mft_report_clash_side(report, 0, 0) * mft_report_clash_side(report, 0, 1), 3);
    mft_report_free(report);
    mft_layout_free(layout);
    mft_tileset_free(tileset);
    mft_instance_free(instance);
}
END_TEST

void add_verify_tests(TCase *topic)
{
    tcase_add_test(topic, a_report_lists_exactly_what_is_wrong);
    tcase_add_test(topic, a_layout_forms_each_scenario_from_the_tiles);
    tcase_add_test(topic, blank_unknown_and_repeated_sides_keep_their_numbers);
}
