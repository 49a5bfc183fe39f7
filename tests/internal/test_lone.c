/* The bounds from lone symbols. Each runs alone, so that no early answer hides one that is too
 * high. */
#include "bounds/bounds.h"
#include "ilp/lone/lone.h"
#include "internal/internal.h"
#include "search/sides/sides.h"

static void spacing(task_t *task, void *argument)
{
    board_t *board = argument;
    mft_bound_by_spacing(task, board, &board->problem->scenarios, UINT64_MAX);
}

static void lone_lp(task_t *task, void *argument)
{
    board_t *board = argument;
    mft_bound_by_lone_symbols(task, board, &board->problem->scenarios);
}

static void search_a_while(task_t *task, void *argument)
{
    board_t *board = argument;
    mft_search_sides(task, board, &board->problem->scenarios, 5000000);
}

static void search_to_the_bound(task_t *task, void *argument)
{
    board_t *board = argument;
    mft_search_sides(task, board, &board->problem->scenarios, UINT64_MAX);
}

static job_fn *const bounds[] = {spacing, lone_lp};

/* Does the bound meet `tiles`, and beat the count of sides? It must not exceed it. */
static bool is_sharp(const case_t *c, job_fn *bound, uint64_t tiles, uint64_t seed)
{
    const outcome_t outcome = run_alone(c, bound, 0);
    ck_assert_msg(outcome.bound <= tiles, "seed %d", (int)seed);
    uint64_t sides = 0;
    for (uint32_t symbol = 0; symbol < c->symbol_count; symbol++)
        sides += case_demand(c, mask_of(symbol));
    return outcome.bound == tiles && outcome.reason != MFT_REASON_SCENARIO &&
           (tiles - 1) * c->sides >= sides;
}

START_TEST(the_bound_holds_against_brute_force)
{
    static case_t c;
    uint32_t sharp = 0;
    for (uint64_t seed = 0; seed < 3000; seed++) {
        dice_t dice = {seed};
        if (seed % 3) {
            generate_tiny(&c, &dice, (unsigned)seed % (FEATURE_ALL + 1));
        } else {
            generate_even(&c, &dice, dice_between(&dice, 5, 7), dice_between(&dice, 8, 60),
                          dice_between(&dice, 2, 3));
            c.copies[0][0] += seed % 2;
            c.sides = dice_between(&dice, 2, 4);
        }
        sharp += is_sharp(&c, bounds[_i], brute_optimum(&c), seed);
    }
    ck_assert_uint_gt(sharp, 100);
}
END_TEST

/* Bridges and forks matter only with more symbols than brute force takes, so tiles that were found
 * stand in. */
START_TEST(the_bound_holds_against_the_search)
{
    static case_t c;
    uint32_t sharp = 0;
    for (uint64_t seed = 0; seed < 300; seed++) {
        dice_t dice = {seed};
        const uint32_t symbols = dice_between(&dice, 10, 36);
        if (seed % 3)
            generate_even(&c, &dice, symbols, dice_between(&dice, 30, 256),
                          dice_between(&dice, 3, symbols / 2));
        else
            generate_mixed(&c, &dice, symbols, dice_between(&dice, 30, 256));
        c.sides = dice_between(&dice, 2, 6);
        sharp += is_sharp(&c, bounds[_i], run_alone(&c, search_a_while, 0).tiles, seed);
    }
    ck_assert_uint_gt(sharp, 20);
}
END_TEST

static mft_instance_t *any_of(uint32_t count, uint32_t symbol_count, uint32_t sides)
{
    mft_instance_t *instance = numbered_instance(symbol_count);
    must(mft_instance_set_sides(instance, sides));
    for (uint64_t set = mask_of(count) - 1; set < mask_of(symbol_count);) {
        uint32_t ids[8];
        uint32_t size = 0;
        for (uint64_t rest = set; rest; rest &= rest - 1)
            ids[size++] = mask_first(rest);
        must(mft_instance_add_scenarios(instance, (uint64_t[]){0, size}, ids, NULL, 1));
        const uint64_t carried = set + mask_of(mask_first(set)); /* the next set of that size */
        set = carried | (set ^ carried) >> (2 + mask_first(set));
    }
    return instance;
}

/* The alphabet blocks of rec.puzzles: any 2, 3 or 4 letters take 8, 9 and 9 cubes. */
START_TEST(any_few_letters_on_cubes_meet_the_published_counts)
{
    const uint64_t cubes = _i == 2 ? 8 : 9;
    ck_assert_uint_eq(run_alone_on(any_of((uint32_t)_i, 26, 6), spacing, 0).bound, cubes);
    ck_assert_uint_eq(run_alone_on(any_of((uint32_t)_i, 26, 6), search_to_the_bound, cubes).tiles,
                      cubes);
}
END_TEST

/* With three sides a tile then holds 2, 9/5 and 5/3 symbols: the first, second and third program.
 */
START_TEST(each_program_of_the_lone_lp_adds_to_the_bound)
{
    const uint64_t tiles[] = {[2] = 18, [3] = 20, [4] = 22};
    ck_assert_uint_eq(run_alone_on(any_of((uint32_t)_i, 36, 3), lone_lp, 0).bound, tiles[_i]);
}
END_TEST

void add_lone_tests(TCase *topic)
{
    tcase_add_loop_test(topic, the_bound_holds_against_brute_force, 0, 2);
    tcase_add_loop_test(topic, the_bound_holds_against_the_search, 0, 2);
    tcase_add_loop_test(topic, any_few_letters_on_cubes_meet_the_published_counts, 2, 5);
    tcase_add_loop_test(topic, each_program_of_the_lone_lp_adds_to_the_bound, 2, 5);
}
