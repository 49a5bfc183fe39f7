/* Branches on a budget's program. The open nodes with the highest bounds go first, so that the
 * board's bound falls as the search goes on. */
#include "base/tuning.h"
#include "budget/budget.h"
#include "budget/ilp/model.h"
#include "model/tiles.h"

#include <math.h>

enum { MOST_SCENARIOS = 2000, MOST_ENTRIES = 20000, STEPS_ACROSS_GAP = 16 };

typedef struct {
    uint32_t parent; /* NONE for the root, which has no column */
    uint32_t column;
    range_t range;
    double bound; /* on the weight; its parent's until it is solved */
    double shift; /* of the column from its parent's solution */
} node_t;

/* What branching on a column has lowered the bound by, for each unit of shift down and up. */
typedef struct {
    double sums[2];
    double counts[2];
} history_t;

typedef struct {
    budget_program_t program;
    node_t *nodes;
    uint32_t node_count;
    uint32_t *open;
    uint32_t open_count;
    double unsettled;     /* the highest bound of a leaf that had nothing to branch on */
    history_t *histories; /* by column; column 0 has the sum of all */
} tree_t;

bool mft_budget_ilp_suits(const budget_board_t *board)
{
    const lists_t *symbols = &board->problem->scenarios.symbols;
    return symbols->count <= MOST_SCENARIOS && total_items(symbols) <= MOST_ENTRIES;
}

static void add_node(tree_t *t, node_t node)
{
    RESERVE(t->program.task, t->nodes, t->node_count + 1ULL);
    RESERVE(t->program.task, t->open, t->open_count + 1ULL);
    t->open[t->open_count++] = t->node_count;
    t->nodes[t->node_count++] = node;
}

static bool enter(tree_t *t, uint32_t node)
{
    budget_program_t *p = &t->program;
    for (uint32_t column = FIRST_SCENARIO; column < p->first_kind + p->kinds.count; column++)
        mft_lp_set_range(
            p->lp, column,
            (range_t){0, column < p->first_kind ? 1 : mft_most_of_kind(p, column - p->first_kind)});
    for (const node_t *n = &t->nodes[node]; n->parent != NONE; n = &t->nodes[n->parent]) {
        const range_t range = mft_lp_range(p->lp, n->column);
        mft_lp_set_range(
            p->lp, n->column,
            (range_t){MAX(range.lower, n->range.lower), MIN(range.upper, n->range.upper)});
    }
    mft_work(p->task, 20ULL * (p->first_kind + p->kinds.count));
    return mft_force_levels(p);
}

static bool can_win(const budget_program_t *p, double bound)
{
    return bound >= (double)(p->board->weight + 1);
}

static bool is_fractional(const budget_program_t *p)
{
    for (uint32_t column = FIRST_SCENARIO; column < p->first_level; column++)
        if (fabs(p->values[column] - 0.5) < 0.4)
            return true;
    return false;
}

/* Rows that hardly lower the bound are not worth waiting for, if there is a column to branch on. */
static double solve_node(budget_program_t *p, double bound)
{
    for (bool is_first = true;; is_first = false) {
        if (p->board->problem->largest > MOST_TRUSTED)
            mft_lp_scale(p->lp);
        mft_lp_solve(p->lp);
        for (uint32_t column = 0; column < mft_lp_column_count(p->lp); column++)
            p->values[column] = mft_lp_value(p->lp, column);
        const double shown = -mft_lp_safe_bound(p->lp, FIRST_SCENARIO) * p->unit;
        const bool stalls = !is_first && bound - shown < (shown - (double)p->board->weight) / 50;
        bound = MIN(shown, bound);
        if (!can_win(p, bound) || (stalls && is_fractional(p)))
            return bound;
        if (is_first)
            mft_drop_slack_rows(p);
        if (!mft_add_broken_rows(p))
            return bound;
    }
}

static void learn(tree_t *t, const node_t *node, double bound)
{
    if (node->parent == NONE || node->column >= t->program.first_kind)
        return;
    const bool is_up = node->shift > 0;
    const double fall = node->bound - MAX(bound, (double)t->program.board->weight);
    for (uint32_t i = 0; i < 2; i++) {
        history_t *history = &t->histories[i ? node->column : 0];
        history->sums[is_up] += MAX(fall, 0);
        history->counts[is_up] += fabs(node->shift);
    }
}

static double expected_fall(const tree_t *t, uint32_t column, bool is_up, double shift)
{
    const history_t *own = &t->histories[column];
    const double usual = (t->histories->sums[is_up] + 1) / (t->histories->counts[is_up] + 1);
    return shift * (own->sums[is_up] + usual / 2) / (own->counts[is_up] + 0.25) + LP_MARGIN;
}

/* Where levels are few, each stands for many scenarios, and splits the cases more evenly. */
static double promise_of(const tree_t *t, uint32_t column, double fraction)
{
    const budget_program_t *p = &t->program;
    const bool is_favoured = column >= p->first_level && p->levels.count < p->wanted_count;
    return expected_fall(t, column, false, fraction) *
           expected_fall(t, column, true, 1 - fraction) * (is_favoured ? 4 : 1);
}

/* The fractional column that promises most on both sides. Kinds come last. */
static uint32_t choose_column(const tree_t *t)
{
    const budget_program_t *p = &t->program;
    uint32_t best = NONE;
    double best_score = 0;
    for (uint32_t column = FIRST_SCENARIO; column < p->first_kind + p->kinds.count; column++) {
        if (column == p->first_kind && best != NONE)
            break;
        const double down = p->values[column] - floor(p->values[column]);
        if (down < LP_MARGIN || down > 1 - LP_MARGIN)
            continue;
        const range_t range = mft_lp_range(p->lp, column);
        const double score = column < p->first_kind ? promise_of(t, column, down) : down;
        if (score > best_score && p->values[column] > range.lower &&
            p->values[column] < range.upper) {
            best = column;
            best_score = score;
        }
    }
    return best;
}

static void offer_solution(const budget_program_t *p)
{
    const mark_t mark = mft_mark(p->task);
    tiles_t tiles = mft_program_tiles(p, 1, 0.5);
    mft_add_unpainted(p->task, p->board->problem, &tiles); /* rounding may have passed the stock */
    if (mft_new_count(&tiles) <= p->board->budget)
        mft_budget_offer_or_unwind(p->task, p->board, &tiles, NULL);
    mft_release(p->task, mark);
}

/* With large weights, rounding can keep the bound above a whole solution. Branching on the
 * scenarios that it leaves out ends in nodes that are ruled out in whole numbers. */
static uint32_t scenario_left_out(const budget_program_t *p)
{
    for (uint32_t column = FIRST_SCENARIO; column < p->first_level && p->has_kinds; column++) {
        const range_t range = mft_lp_range(p->lp, column);
        if (p->values[column] < 0.5 && range.lower < range.upper)
            return column;
    }
    return NONE;
}

static void branch(tree_t *t, uint32_t node, uint32_t column, double bound)
{
    const double value = MAX(t->program.values[column], 0);
    const double below = floor(value);
    add_node(t, (node_t){node, column, {0, below}, bound, below - value});
    add_node(t, (node_t){node, column, {below + 1, INFINITY}, bound, below + 1 - value});
}

static void visit(tree_t *t, uint32_t node)
{
    budget_program_t *p = &t->program;
    if (!enter(t, node))
        return;
    const double bound = solve_node(p, t->nodes[node].bound);
    learn(t, &t->nodes[node], bound);
    if (!can_win(p, bound))
        return;
    uint32_t column = choose_column(t);
    if (column == NONE && mft_add_kinds(p)) {
        t->open[t->open_count++] = node;
        return;
    }
    if (column == NONE) {
        offer_solution(p);
        column = scenario_left_out(p);
    }
    if (column != NONE)
        branch(t, node, column, bound);
    else if (mft_force_levels(p))
        t->unsettled = MAX(t->unsettled, bound);
}

/* Visits the nodes, depth first, until none that is open has a bound of `least` or more. Returns
 * the highest that is left. */
static double sweep(tree_t *t, double least)
{
    double highest = 0;
    uint32_t kept = 0;
    while (kept < t->open_count) {
        const uint32_t node = t->open[--t->open_count];
        const double bound = t->nodes[node].bound;
        if (!can_win(&t->program, bound))
            continue;
        if (bound >= least) {
            visit(t, node);
            continue;
        }
        t->open[t->open_count++] = t->open[kept];
        t->open[kept++] = node;
        highest = MAX(highest, bound);
    }
    mft_work(t->program.task, 10ULL * kept);
    return highest;
}

static void solve_program(task_t *task, void *argument)
{
    budget_board_t *board = argument;
    tree_t t = {mft_budget_program(task, board), .nodes = ALLOCATE(task, node_t, 0)};
    t.open = ALLOCATE(task, uint32_t, 0);
    t.histories = ALLOCATE(task, history_t, t.program.first_kind);
    add_node(&t, (node_t){NONE, .bound = INFINITY});
    for (uint64_t most = board->total;
         can_win(&t.program, (double)most) && (double)most > t.unsettled;) {
        const uint64_t step = (most - MIN(most, board->weight)) / STEPS_ACROSS_GAP;
        const double highest = sweep(&t, (double)(most - step));
        most = MIN(most, (uint64_t)MIN(MAX(highest, t.unsettled), 2 * (double)most));
        const uint64_t weight = board->weight;
        mft_budget_bound_or_unwind(task, board, MAX(most, weight), MFT_REASON_EXHAUSTIVE);
    }
}

void mft_solve_budget_ilp(task_t *task, budget_board_t *board)
{
    mft_with_glpk(task, solve_program, board);
}
