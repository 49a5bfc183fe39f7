/* A small change to a problem makes a small change to its answer and its bound, also where no
 * search is complete. The solves have a limit on work, so the results are the same on every
 * machine. */
#include "api/common.h"
#include "api/family.h"
#include "api/topics.h"

typedef enum {
    PLAIN,
    OWN_TWO_SIDES,
    OWN_THREE_SIDES,
    APART,
    SECOND_COPY,
    THREE_SIDES,
    SIX_SIDES
} change_t;

typedef struct {
    uint64_t tiles;
    uint64_t bound;
} result_t;

/* Symbol i comes in a scenario with a chance of percent / (1 + i / fall). */
static const struct {
    uint32_t symbols, scenarios, percent, fall;
} shapes[] = {{600, 6, 70, 100000}, {300, 200, 25, 100000}, {300, 500, 60, 60}};

static family_t generate_shape(int shape)
{
    dice_t dice = dice_for((uint64_t)shape);
    const uint32_t symbols = shapes[shape].symbols;
    family_t family = family_new(symbols, (uint64_t)symbols * shapes[shape].scenarios);
    for (uint32_t s = 0; s < shapes[shape].scenarios; s++) {
        for (uint32_t symbol = 0; symbol < symbols; symbol++)
            if (dice_percent(&dice, shapes[shape].percent) &&
                !dice_below(&dice, 1 + symbol / shapes[shape].fall))
                family_put(&family, symbol);
        family_close(&family);
    }
    return family;
}

static void make_change(mft_instance_t *instance, change_t change)
{
    const char *const names[] = {"100", "101", "102"};
    if (change == OWN_TWO_SIDES || change == OWN_THREE_SIDES) {
        mft_tileset_t *owned;
        must(mft_tileset_new(&owned));
        must(mft_tileset_add_kind(owned, names, change == OWN_TWO_SIDES ? 2 : 3, 1));
        must(mft_instance_add_owned(instance, owned));
        mft_tileset_free(owned);
    }
    if (change == APART)
        must(mft_instance_add_apart(instance, names, 3));
    if (change == SECOND_COPY)
        must(mft_instance_add_scenario(instance, names, (uint32_t[]){2}, 1));
    if (change >= THREE_SIDES)
        must(mft_instance_set_sides(instance, change == THREE_SIDES ? 3 : 6));
}

static result_t solve_changed(const family_t *family, change_t change, uint64_t work)
{
    mft_instance_t *instance = family_build(family);
    make_change(instance, change);
    mft_options_t *options = judge_options(MFT_ALGORITHM_AUTO);
    must(mft_options_set_work_limit(options, work));
    mft_solution_t *solution;
    mft_report_t *report;
    must(mft_solve(instance, options, &solution));
    must(mft_verify(instance, mft_solution_tileset(solution), &report));
    REQUIRE(mft_report_is_feasible(report));
    const result_t result = {mft_solution_tile_count(solution), mft_solution_lower_bound(solution)};
    describe("change %d: %" PRIu64 " tiles, bound %" PRIu64, change, result.tiles, result.bound);
    mft_report_free(report);
    mft_solution_free(solution);
    mft_options_free(options);
    mft_instance_free(instance);
    return result;
}

/* The changed problems get twice the work, since the plain methods share it with others. */
START_TEST(a_small_change_makes_no_cliff)
{
    enum { WORK = 100000000 };
    family_t family = generate_shape(_i);
    const result_t plain = solve_changed(&family, PLAIN, WORK);
    REQUIRE(plain.tiles <= plain.bound + plain.bound / 10);
    result_t changed = solve_changed(&family, OWN_TWO_SIDES, 2ULL * WORK);
    REQUIRE(changed.tiles <= plain.tiles && changed.bound + 1 >= plain.bound);
    changed = solve_changed(&family, OWN_THREE_SIDES, 2ULL * WORK);
    REQUIRE(changed.tiles <= plain.tiles && changed.bound + 2 >= plain.bound);
    for (change_t change = APART; change <= SECOND_COPY; change++) {
        changed = solve_changed(&family, change, 2ULL * WORK);
        REQUIRE(changed.tiles <= plain.tiles + 1 && changed.bound >= plain.bound);
    }
    changed = plain;
    for (change_t change = THREE_SIDES; change <= SIX_SIDES; change++) {
        const uint64_t with_fewer_sides = changed.tiles;
        changed = solve_changed(&family, change, 2ULL * WORK);
        REQUIRE(changed.tiles <= with_fewer_sides &&
                changed.tiles <= changed.bound + changed.bound / 4);
    }
    family_free(&family);
}
END_TEST

void add_relations_tests(TCase *topic)
{
    tcase_add_loop_test(topic, a_small_change_makes_no_cliff, 0, SANITIZED ? 1 : COUNT_OF(shapes));
}
