/* Upper bounds on the weight that need no search. */
#include "budget/budget.h"
#include "budget/levels.h"
#include "ilp/glpk/safe.h"
#include "model/flow.h"

/* A new or fillable tile adds at most one copy to what the other owned tiles can show of a
 * scenario. */
void mft_bound_by_fit(task_t *task, budget_board_t *board)
{
    const problem_t fixed = mft_without_fillable(board->problem);
    const scenarios_t *scenarios = &fixed.scenarios;
    const uint64_t tiles = board->budget + board->stock.tiles;
    if (fixed.largest <= tiles)
        return;
    const mark_t mark = mft_mark(task);
    const tiles_t none = mft_batches_new(task);
    flow_t flow = mft_flow_new(task, &fixed, &none, 1);
    uint64_t most = 0;
    for (uint32_t s = 0; s < scenarios->symbols.count; s++) {
        uint64_t size = 0;
        for (size_t i = scenarios->symbols.starts[s]; i < scenarios->symbols.starts[s + 1]; i++)
            size += scenarios->copies[i];
        mft_work(task, 8ULL + list_size(&scenarios->symbols, s));
        if (size <= tiles || mft_flow_shortage(&flow, scenarios, s, true) <= tiles)
            most += weight_of(board, s);
        else
            clear_bit(board->fitting, s);
    }
    mft_budget_bound_or_unwind(task, board, most, MFT_REASON_FIT);
    mft_release(task, mark);
}

/* Let each scenario spread its weight over its levels in any way. If it is formed, all those are
 * reached; so the weight formed is at most that on the levels reached, which is a knapsack with the
 * sides as room. For any price of a side, that is at most the price of all sides, plus what each
 * symbol can gain beyond the price of its own. The spreading is improved as in a game: each round,
 * every scenario adds its weight to its level that was reached least often. */
typedef struct {
    task_t *task;
    const budget_board_t *board;
    levels_t levels;
    double *loads;   /* by level, summed over the rounds */
    double *reached; /* by level: a weighted count of the rounds in which it was */
    double rounds;   /* the weighted count of all */
    double sides;
    double empty;       /* the weight of scenarios without a level */
    uint64_t additions; /* to the loads */
} game_t;

static void spread_weights(game_t *g, double share)
{
    const lists_t *symbols = &g->board->problem->scenarios.symbols;
    const uint32_t *level_of = g->levels.level_of;
    g->empty = 0;
    for (uint32_t s = 0; s < symbols->count; s++) {
        if (!is_wanted(g->board, s))
            continue;
        const double weight = (double)weight_of(g->board, s);
        if (!list_size(symbols, s)) {
            g->empty += weight;
            continue;
        }
        uint32_t least = level_of[symbols->starts[s]];
        for (size_t i = symbols->starts[s] + 1; i < symbols->starts[s + 1]; i++)
            least = g->reached[level_of[i]] < g->reached[least] ? level_of[i] : least;
        g->loads[least] += weight * share;
        mft_work(g->task, 10 + 2ULL * list_size(symbols, s));
    }
    g->rounds += share;
    g->additions += symbols->count;
}

/* Each symbol reaches the level that gains it most at this price. Returns the sides that this
 * takes, and adds the gains to `sum`. The levels get `share` more as reached. */
static double choose_levels(const game_t *g, double price, double share, safe_sum_t *sum)
{
    const levels_t *levels = &g->levels;
    double sides = 0;
    for (uint32_t symbol = 0; symbol < g->board->problem->symbol_count; symbol++) {
        const uint32_t first = levels->first[symbol];
        uint32_t end = first;
        double load = 0;
        double best = 0;
        for (uint32_t level = first; level < levels->first[symbol + 1]; level++) {
            load += g->loads[level];
            if (load - price * levels->sides[level] >= best) {
                best = load - price * levels->sides[level];
                end = level + 1;
            }
        }
        for (uint32_t level = first; level < end; level++)
            g->reached[level] += share;
        sides += end > first ? levels->sides[end - 1] : 0;
        safe_add(sum, best, load, g->additions + levels->count);
    }
    mft_work(g->task, 4ULL * levels->count + 6ULL * g->board->problem->symbol_count);
    return sides;
}

/* Halves its way to the price at which the sides just suffice, and returns the bound that this
 * gives. */
static uint64_t answer_with_levels(game_t *g, double share)
{
    enum { HALVINGS = 24 };
    double high = (double)g->board->total * g->rounds / MAX(g->sides, 1);
    double low = 0;
    for (uint32_t halving = 0; halving < HALVINGS; halving++) {
        const double price = (low + high) / 2;
        *(choose_levels(g, price, 0, &(safe_sum_t){0, 0}) > g->sides ? &low : &high) = price;
    }
    safe_sum_t sum = {0, 0};
    safe_add(&sum, high * g->sides, high * g->sides, 3);
    safe_add(&sum, g->empty * g->rounds, g->empty * g->rounds, g->additions);
    choose_levels(g, high, share, &sum);
    const double most = safe_most(sum) / g->rounds * (1 + 2 * DBL_EPSILON);
    return most < (double)g->board->total ? (uint64_t)most : g->board->total;
}

void mft_bound_by_budget_sides(task_t *task, budget_board_t *board, uint64_t effort)
{
    enum { FEWEST_ROUNDS = 200, MOST_ROUNDS = 4000 };
    const mark_t mark = mft_mark(task);
    const uint64_t start = task->work;
    game_t g = {task, board, mft_levels_of(task, board), .sides = budget_sides(board)};
    g.loads = ALLOCATE(task, double, g.levels.count);
    g.reached = ALLOCATE(task, double, g.levels.count);
    /* Later rounds know more, and count for more. They go on while they still gain. */
    for (uint32_t round = 1, last = FEWEST_ROUNDS; round <= last && task->work - start < effort;
         round++) {
        const uint64_t before = board->upper_bound;
        spread_weights(&g, round);
        mft_budget_bound_or_unwind(task, board, answer_with_levels(&g, round), MFT_REASON_SIDES);
        if (board->upper_bound < before)
            last = MIN(MAX(last, 4 * round), MOST_ROUNDS);
    }
    mft_release(task, mark);
}
