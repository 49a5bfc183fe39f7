/* Cools again and again from the best tiles, each time for longer. A cooling goes in stages, whose
 * samples grow as it gets colder and small differences come to matter. The temperature follows a
 * falling share of steps that lose weight, so it needs no scale. */
#include "base/tuning.h"
#include "budget/budget.h"
#include "budget/focus.h"
#include "budget/interest.h"
#include "budget/moves.h"
#include "budget/pairs.h"

#include <math.h>

typedef struct {
    task_t *task;
    budget_board_t *board;
    interest_t interest;
    double temperature;
    focus_t focus; /* of this cooling */
    tiles_t tiles; /* in its numbers */
    bool by_pairs;
    annealer_t annealer; /* of this stage; only one of the two is in use */
    pairer_t pairer;
} cooler_t;

typedef struct {
    uint32_t size;      /* of the sample */
    double first_share; /* of the steps that lose */
    double last_share;
    uint64_t effort;
    bool is_last; /* its final fifth cools to nothing */
} stage_t;

static uint32_t most_bundles(const problem_t *problem, uint64_t budget, uint32_t symbol_count)
{
    return (uint32_t)(MOST_CELLS / MAX(mft_single_sides(problem, budget), symbol_count + 1.0));
}

bool mft_annealing_suits(const budget_board_t *board)
{
    const uint64_t tiles = board->budget + board->stock.tiles;
    return tiles && tiles <= 32ULL * board->problem->used_count &&
           board->problem->peak_sum <= 64ULL * board->problem->used_count &&
           most_bundles(board->problem, board->budget, 0) >= 8;
}

static void take_steps(cooler_t *c, const stage_t *stage, double least_temperature)
{
    for (const uint64_t start = c->task->work; c->task->work - start < stage->effort;) {
        const double done = (double)(c->task->work - start) / (double)stage->effort;
        const double share = stage->first_share * pow(stage->last_share / stage->first_share, done);
        const double damping = stage->is_last ? MIN(5 * (1 - done), 1) : 1;
        c->temperature = MIN(MAX(c->temperature, least_temperature), (double)c->board->total);
        const double temperature = c->temperature * damping;
        const double change = c->by_pairs ? mft_pairer_step(&c->pairer, temperature)
                                          : mft_annealer_step(&c->annealer, temperature);
        if (damping == 1)
            c->temperature *= 1 + (share - (change < 0)) * MIN(0.05, 0.002 / share);
    }
}

static void anneal_sample(cooler_t *c, const stage_t *stage, sample_t sample)
{
    task_t *task = c->task;
    const problem_t *rules = &c->focus.rules;
    sample.scenarios =
        mft_scenarios_rename(task, &sample.scenarios, c->focus.number, rules->symbol_count, true);
    if (c->by_pairs)
        c->pairer = mft_pairer_new(task, rules, &sample, &c->tiles, c->board->budget);
    else
        c->annealer = mft_annealer_new(task, rules, &sample, &c->tiles, c->board->budget);
    take_steps(c, stage, sample.weights[sample.scenarios.symbols.count - 1] / 32);
    const tiles_t best =
        c->by_pairs ? mft_tiles_from_sides(task, rules, &c->pairer.singles, c->pairer.best)
                    : mft_tiles_from_sides(task, rules, &c->annealer.singles, c->annealer.best);
    mft_batches_assign(task, &c->tiles, &best);
}

static void run_stage(cooler_t *c, const stage_t *stage)
{
    task_t *task = c->task;
    const mark_t mark = mft_mark(task);
    const float *interest = mft_rate_interest(task, c->board, &c->interest, c->focus.within);
    const sample_t sample = mft_draw_sample(task, c->board, interest, stage->size, c->by_pairs);
    if (sample.scenarios.symbols.count)
        anneal_sample(c, stage, sample);
    mft_release(task, mark);
    const tiles_t tiles = mft_renumber_tiles(task, &c->tiles, c->focus.origin);
    mft_budget_offer_or_unwind(task, c->board, &tiles, c->interest.shortages);
    mft_release(task, mark);
}

/* Each stage has four times the sample of the one before. */
static void cool(cooler_t *c, double hot, uint64_t effort)
{
    const problem_t *rules = &c->focus.rules;
    const uint32_t most =
        most_bundles(rules, c->board->budget, rules->symbol_count) * BUNDLE_SIZE / 4;
    const uint32_t largest = (uint32_t)MIN(MIN(c->focus.within_count, most),
                                           MAX(effort / EFFORT_FOR_EACH_SAMPLED, LEAST_SAMPLE / 3));
    uint32_t stages = 1;
    while (largest >> 2 * stages >= LEAST_SAMPLE)
        stages++;
    const double fall = pow(COLD_SHARE / hot, 1.0 / stages);
    double share = hot * (c->by_pairs ? SHARE_OF_PAIR_STEPS : 1);
    for (uint32_t left = stages; left-- > 0;) {
        run_stage(c, &(stage_t){MAX(largest >> 2 * left, 1), share, share * fall, effort / stages,
                                !left});
        share *= fall;
    }
}

void mft_anneal_budget(task_t *task, budget_board_t *board)
{
    cooler_t c = {task, board, .interest = mft_interest_new(task, board)};
    uint64_t effort = FIRST_COOLING + 100ULL * board->problem->scenarios.symbols.count;
    for (uint32_t cooling = 0;; cooling++) {
        const mark_t mark = mft_mark(task);
        const tiles_t best = mft_budget_best(task, board);
        c.focus = mft_focus_on(task, board, &best);
        c.tiles = mft_renumber_tiles(task, &best, c.focus.number);
        c.by_pairs = mft_pairs_suit(&c.focus.rules, board->budget);
        cool(&c, cooling % 2 ? HOT_SHARE : WARM_SHARE, effort);
        mft_release(task, mark);
        effort += MIN(effort / 2, LONGEST_COOLING / 8);
    }
}
