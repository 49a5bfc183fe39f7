/* The methods for a budget, each alone: through the API, enumeration settles all that brute force
 * can check. */
#include "base/run.h"
#include "base/tuning.h"
#include "budget/budget.h"
#include "budget/moves.h"
#include "budget/pairs.h"
#include "internal/internal.h"
#include "support/feasible.h"

#include <math.h>
#include <string.h>

typedef struct {
    const case_t *c;
    uint64_t budget;
    void (*method)(task_t *task, budget_board_t *board);
    mft_instance_t *instance;
    run_t run;
    problem_t problem;
    budget_board_t board;
} trial_t;

static void set_board(task_t *store, void *argument)
{
    trial_t *trial = argument;
    trial->problem = mft_problem_of(store, trial->instance);
    warm_start_t blank = {.tiles = mft_batches_new(store)}; /* so that no tiles are dealt */
    mft_batches_add(store, &blank.tiles, NULL, 0, trial->budget);
    mft_start_budget(&trial->run, &trial->board, &trial->problem,
                     trial->c->has_weights ? trial->c->weights : NULL, trial->budget, &blank);
}

static void fit_and_run(task_t *task, void *argument)
{
    trial_t *trial = argument;
    mft_halt_if_over(task);
    mft_bound_by_fit(task, &trial->board);
    trial->method(task, &trial->board);
}

/* Leaves the weight and the bound on the trial's board. */
static void run_trial(trial_t *trial, uint64_t work)
{
    trial->instance = case_build(trial->c);
    mft_run_begin(&trial->run, &(settings_t){.time_limit = INFINITY,
                                             .work_limit = work,
                                             .memory_limit = MFT_NO_LIMIT,
                                             .max_tiles = MFT_NO_LIMIT,
                                             .threads = 1});
    ck_assert_int_eq(mft_guard(&trial->run.store, set_board, trial), MFT_OK);
    mft_run_judge(&trial->run);
    run_on_lane(&trial->run, fit_and_run, trial);
    mft_run_end(&trial->run);
    mft_instance_free(trial->instance);
}

static void bound_by_sides(task_t *task, budget_board_t *board)
{
    mft_bound_by_budget_sides(task, board, UNLIMITED);
}

static void anneal(task_t *task, budget_board_t *board)
{
    if (mft_annealing_suits(board))
        mft_anneal_budget(task, board);
}

static void enumerate(task_t *task, budget_board_t *board)
{
    ck_assert(mft_enumeration_suits(board));
    mft_enumerate_budget(task, board);
}

/* Of the cases, how many each must find the best weight in, and how many it must prove it in. */
enum { CASES = 128 };
static const struct {
    void (*method)(task_t *task, budget_board_t *board);
    uint32_t found;
    uint32_t proved;
} methods[] = {{bound_by_sides, 0, 50},
               {anneal, 110, 0},
               {mft_insert_scenarios, 90, 0},
               {enumerate, CASES, CASES},
               {mft_solve_budget_ilp, 120, 120}};

START_TEST(each_method_is_valid_and_mostly_exact)
{
    static case_t c;
    uint32_t found = 0;
    uint32_t proved = 0;
    for (uint32_t seed = 0; seed < CASES; seed++) {
        dice_t dice = {seed};
        generate_random(&c, &dice, 7, 20, 25, 1 + seed % 2);
        generate_rules(&c, &dice, seed % (FEATURE_ALL + 1));
        if (seed % 3)
            generate_weights(&c, &dice);
        trial_t trial = {&c, dice_between(&dice, 2, 3), .method = methods[_i].method};
        const uint64_t most = brute_most_weight(&c, trial.budget);
        run_trial(&trial, methods[_i].method == mft_solve_budget_ilp ? UNLIMITED : 4000000);
        if (trial.board.weight > most || trial.board.upper_bound < most)
            ck_abort_msg("seed %u", seed);
        found += trial.board.weight == most;
        proved += trial.board.upper_bound == most;
    }
    ck_assert_uint_ge(found, methods[_i].found);
    ck_assert_uint_ge(proved, methods[_i].proved);
}
END_TEST

static double weight_formed(task_t *task, budget_board_t *board, const singles_t *singles,
                            const uint32_t *symbols)
{
    const tiles_t tiles = mft_tiles_from_sides(task, board->problem, singles, symbols);
    return (double)mft_budget_offer_or_unwind(task, board, &tiles, NULL);
}

/* Both start from blank tiles, and have the whole as their sample. */
static void follow_both_movers(task_t *task, budget_board_t *board)
{
    board->keeps_open = true;
    float interest[CASE_MAX_SCENARIOS];
    for (uint32_t s = 0; s < CASE_MAX_SCENARIOS; s++)
        interest[s] = 1;
    const sample_t sample = mft_draw_sample(task, board, interest, CASE_MAX_SCENARIOS, true);
    const tiles_t none = mft_batches_new(task);
    const double start = (double)board->weight;
    pairer_t pairer = mft_pairer_new(task, board->problem, &sample, &none, board->budget);
    annealer_t annealer = mft_annealer_new(task, board->problem, &sample, &none, board->budget);
    for (uint32_t step = 0; step < 500; step++) {
        mft_pairer_step(&pairer, 5);
        mft_annealer_step(&annealer, 5);
    }
    ck_assert(pairer.best_change > 0 && annealer.best_change > 0);
    ck_assert(weight_formed(task, board, &pairer.singles, pairer.singles.tiles.items) ==
              start + pairer.change);
    ck_assert(weight_formed(task, board, &annealer.singles, annealer.best) ==
              start + annealer.best_change);
}

START_TEST(the_movers_keep_an_exact_count)
{
    static case_t c;
    for (uint32_t seed = 0; seed < 24; seed++) {
        dice_t dice = {seed};
        generate_random(&c, &dice, 12, CASE_MAX_SCENARIOS, 20, 2);
        generate_rules(&c, &dice, seed % 2 ? FEATURE_OWNED | FEATURE_APART : 0);
        c.sides = 3 + seed % 4;
        c.has_weights = true;
        for (uint32_t s = 0; s < c.scenario_count; s++)
            c.weights[s] = dice_below(&dice, 9);
        trial_t trial = {&c, 1 + seed % 6 + (seed % 2 == 0), .method = follow_both_movers};
        run_trial(&trial, UNLIMITED);
        ck_assert_uint_gt(trial.board.weight, 0);
    }
}
END_TEST

static void fill_randomly(dice_t *dice, void *bytes, size_t size)
{
    for (unsigned char *byte = bytes; size; size--)
        *byte++ = (unsigned char)dice_below(dice, 256);
}

START_TEST(wide_raters_agree_with_the_portable_ones)
{
    enum { BUNDLES = 3, COUNT = 5 };
    const raters_t raters[] = {mft_raters_up_to(KERNELS_PORTABLE),
                               mft_raters_up_to((kernel_level_t)_i)};
    dice_t dice = {1};
    for (uint32_t round = 0; round < 100; round++) {
        stakes_t stakes[BUNDLES];
        claims_t claims[BUNDLES * COUNT];
        bundle_t lacking[BUNDLES * COUNT];
        int64_t gains[2][2][COUNT];
        fill_randomly(&dice, stakes, sizeof stakes);
        fill_randomly(&dice, claims, sizeof claims);
        fill_randomly(&dice, lacking, sizeof lacking);
        for (uint32_t w = 0; w < BUNDLES * BUNDLE_WORDS; w++)
            stakes[w / BUNDLE_WORDS].weights[w % BUNDLE_WORDS] &= INT32_MAX;
        for (uint32_t k = 0; k < 2; k++) {
            raters[k].swaps(stakes, BUNDLES, claims, COUNT, gains[k][0]);
            raters[k].repaints(stakes, BUNDLES, lacking, COUNT, gains[k][1]);
        }
        ck_assert_mem_eq(gains[0], gains[1], sizeof gains[0]);
    }
}
END_TEST

START_TEST(wide_pair_kernels_agree_with_the_portable_ones)
{
    static lanes_t shown[MOST_PLACES * MOST_PLACES];
    static lanes_t sets[1 << MOST_PLACES];
    static lanes_t rows[2][MOST_PLACES * MOST_PLACES];
    const pair_kernels_t kernels[] = {mft_pair_kernels_up_to(KERNELS_PORTABLE),
                                      mft_pair_kernels_up_to(KERNELS_AVX2)};
    const pair_move_t move = {{shown, shown + 1}, {shown + 2, shown + 3}};
    dice_t dice = {1};
    for (uint32_t places = 2; places <= MOST_PLACES; places++) {
        double gains[2];
        fill_randomly(&dice, shown, sizeof shown);
        for (uint32_t k = 0; k < 2; k++) {
            const pair_table_t table = {rows[k], (double[]){1, 2, 3, 4}, places, 1};
            kernels[k].fill(rows[k], shown, places, sets);
            gains[k] = kernels[k].rate(&table, &move, -1e9, &(uint32_t){0});
            kernels[k].apply(&table, &move, 0);
        }
        ck_assert(gains[0] == gains[1]);
        ck_assert_mem_eq(rows[0], rows[1], sizeof rows[0]);
    }
}
END_TEST

void add_budget_tests(TCase *topic)
{
    tcase_add_loop_test(topic, each_method_is_valid_and_mostly_exact, 0,
                        (int)(sizeof methods / sizeof *methods));
    tcase_add_test(topic, the_movers_keep_an_exact_count);
    for (kernel_level_t level = KERNELS_AVX2; level <= best_kernel_level(); level++)
        if (mft_raters_up_to(level).swaps != mft_raters_up_to(level - 1).swaps)
            tcase_add_loop_test(topic, wide_raters_agree_with_the_portable_ones, (int)level,
                                (int)level + 1);
    if (best_kernel_level() >= KERNELS_AVX2)
        tcase_add_test(topic, wide_pair_kernels_agree_with_the_portable_ones);
}
