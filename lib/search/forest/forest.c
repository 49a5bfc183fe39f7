/* Where most counts are 1, the best two-sided tiles form a forest, and each tree saves a tile. Hall
 * rows are too many to learn there, so this search tests whole trees against all scenarios. It
 * moves symbols within and between trees, and weighs the scenarios that a tree keeps failing. */
#include "search/forest/trees.h"

#include "base/pick.h"
#include "base/sort.h"
#include "base/union.h"
#include "search/forest/forest.h"

#include <string.h>

enum {
    MOST_SYMBOLS = 1024,
    MOST_CELLS = 1 << 24,
    FIRST_WEIGHT = 30,
    TRIES_PER_STEP = 32,
    STEPS_PER_FORGETTING = 65536
};

typedef struct {
    tree_t shape;
    uint32_t *weights; /* by scenario */
    uint64_t cost;     /* the weight of those that it fails */
} weighted_tree_t;

/* New shapes for one tree or two. */
typedef struct {
    uint32_t numbers[2];
    tree_t trees[2];
    uint64_t costs[2];
    int64_t change;
} move_t;

typedef struct {
    task_t *task;
    board_t *board;
    tester_t tester;
    weighted_tree_t *trees;
    uint32_t tree_count;
    pick_set_t failing;
    word_t *failed;
    move_t moves[2]; /* the best so far, and the one being tried */
} forest_t;

bool mft_forest_suits(const board_t *board, const scenarios_t *scenarios)
{
    const problem_t *problem = board->problem;
    return problem->sides == 2 && !has_rules(problem) && board->lower_bound < problem->used_count &&
           problem->peak_sum < 2ULL * problem->used_count && problem->used_count <= MOST_SYMBOLS &&
           (uint64_t)problem->used_count * scenarios->symbols.count <= MOST_CELLS;
}

/* With `increase`, the failed scenarios first grow heavier by that much. */
static uint64_t cost_of(forest_t *f, uint32_t number, const tree_t *tree, uint32_t increase)
{
    mft_test_tree(&f->tester, tree, f->failed);
    uint32_t *weights = f->trees[number].weights;
    uint64_t cost = 0;
    for (uint32_t w = 0; w < f->tester.words; w++)
        for (word_t rest = f->failed[w]; rest; rest &= rest - 1, f->task->work += 3)
            cost += (uint64_t)FIRST_WEIGHT + (weights[64 * w + lowest_bit(rest)] += increase);
    return cost;
}

static void set_cost(forest_t *f, uint32_t number, uint64_t cost)
{
    f->trees[number].cost = cost;
    pick_set_put(&f->failing, number, cost > 0);
}

static uint32_t any_node(const forest_t *f, const tree_t *tree)
{
    return mft_random_below(f->task, tree->size);
}

static void move_symbol(const forest_t *f, tree_t *from, tree_t *to)
{
    const uint32_t symbol = mft_tree_remove(from, any_node(f, from));
    mft_tree_insert(to, symbol, any_node(f, to), f->tester.peak[symbol] > 1);
}

static void swap_symbols(const forest_t *f, tree_t *first, tree_t *second)
{
    node_t *left = &first->nodes[any_node(f, first)];
    node_t *right = &second->nodes[any_node(f, second)];
    const uint32_t symbol = left->symbol;
    left->symbol = right->symbol;
    right->symbol = symbol;
}

/* Draws a move for a failing tree. False unless it changes the cost by at most `limit`. */
static bool try_move(forest_t *f, uint32_t number, move_t *move, int64_t limit)
{
    move->numbers[0] = number;
    move->numbers[1] = mft_random_below(f->task, f->tree_count);
    const uint32_t count = move->numbers[1] == number ? 1 : 2;
    move->change = 0;
    for (uint32_t i = 0; i < count; i++) {
        mft_tree_copy(&move->trees[i], &f->trees[move->numbers[i]].shape);
        move->change -= (int64_t)f->trees[move->numbers[i]].cost;
    }
    tree_t *own = &move->trees[0];
    tree_t *other = &move->trees[count - 1];
    const uint32_t sort = mft_random_below(f->task, 8);
    if (sort < 2 && other->size > 2)
        move_symbol(f, other, own);
    else if (sort == 2 && own->size > 2)
        move_symbol(f, own, other);
    else
        swap_symbols(f, own, other);
    mft_work(f->task, 40);
    for (uint32_t i = 0; i < count && move->change <= limit; i++) {
        move->costs[i] = cost_of(f, move->numbers[i], &move->trees[i], 0);
        move->change += (int64_t)move->costs[i];
    }
    return move->change <= limit;
}

static void step(forest_t *f)
{
    const uint32_t number = pick_set_any(f->task, &f->failing);
    const move_t *best = NULL;
    for (uint32_t i = 0; i < TRIES_PER_STEP; i++) {
        move_t *move = &f->moves[best == &f->moves[0]];
        if (try_move(f, number, move, best ? best->change - 1 : 0))
            best = move;
    }
    for (uint32_t i = 0; best && i < (best->numbers[1] == number ? 1U : 2U); i++) {
        mft_tree_copy(&f->trees[best->numbers[i]].shape, &best->trees[i]);
        set_cost(f, best->numbers[i], best->costs[i]);
    }
    if (!best || !best->change)
        set_cost(f, number, cost_of(f, number, &f->trees[number].shape, 1));
}

static tree_t new_tree(const forest_t *f)
{
    return (tree_t){ALLOCATE(f->task, node_t, f->board->problem->used_count), 0};
}

static tree_t *add_tree(forest_t *f)
{
    weighted_tree_t *added = &f->trees[f->tree_count++];
    added->shape = new_tree(f);
    added->weights = ALLOCATE(f->task, uint32_t, 64ULL * f->tester.words);
    return &added->shape;
}

static void forget_weights(forest_t *f)
{
    for (uint32_t number = 0; number < f->tree_count; number++) {
        memset(f->trees[number].weights, 0, 64 * sizeof(uint32_t) * f->tester.words);
        set_cost(f, number, cost_of(f, number, &f->trees[number].shape, 0));
    }
}

static void deal_symbols(forest_t *f, uint32_t count)
{
    assert(count);
    const problem_t *problem = f->board->problem;
    uint32_t *symbols = new_singletons(f->task, problem->symbol_count);
    mft_shuffle(f->task, symbols, problem->symbol_count);
    for (uint32_t i = 0, dealt = 0; i < problem->symbol_count; i++) {
        if (!problem->peak[symbols[i]])
            continue;
        tree_t *tree = dealt < count ? add_tree(f) : &f->trees[dealt % count].shape;
        mft_tree_insert(tree, symbols[i], 0, tree->size && problem->peak[symbols[i]] > 1);
        dealt++;
    }
}

/* A new tree of two symbols, from the largest. */
static void add_small_tree(forest_t *f)
{
    tree_t *small = add_tree(f);
    while (small->size < 2) {
        tree_t *largest = &f->trees[0].shape;
        for (uint32_t number = 1; number < f->tree_count; number++)
            largest =
                f->trees[number].shape.size > largest->size ? &f->trees[number].shape : largest;
        mft_tree_insert(small, mft_tree_remove(largest, any_node(f, largest)), 0, false);
    }
}

static void offer_forest(const forest_t *f)
{
    const mark_t mark = mft_mark(f->task);
    tiles_t tiles = mft_batches_new(f->task);
    for (uint32_t number = 0; number < f->tree_count; number++) {
        const node_t *nodes = f->trees[number].shape.nodes;
        for (uint32_t node = 1; node < f->trees[number].shape.size; node++)
            mft_batches_add(f->task, &tiles,
                            (uint32_t[]){nodes[node].symbol, nodes[nodes[node].parent].symbol}, 2,
                            1);
    }
    mft_offer_or_unwind(f->task, f->board, &tiles);
    mft_release(f->task, mark);
}

void mft_search_forest(task_t *task, board_t *board, const scenarios_t *scenarios)
{
    const mark_t mark = mft_mark(task);
    const uint32_t most = board->problem->used_count / 2;
    forest_t f = {task, board, mft_tester_new(task, board->problem, scenarios), .tree_count = 0};
    f.trees = ALLOCATE(task, weighted_tree_t, most);
    f.failing = pick_set_new(task, most);
    f.failed = ALLOCATE(task, word_t, f.tester.words);
    for (uint32_t i = 0; i < 4; i++)
        f.moves[i / 2].trees[i % 2] = new_tree(&f);
    deal_symbols(&f, (uint32_t)MIN(mft_parts_reached(board) + 1, most));
    for (uint64_t steps = 0; f.tree_count <= mft_parts_allowed(board); steps++) {
        if (steps % STEPS_PER_FORGETTING == 0)
            forget_weights(&f);
        if (f.failing.count && f.tree_count > mft_parts_reached(board)) {
            step(&f);
            continue;
        }
        if (!f.failing.count)
            offer_forest(&f);
        if (f.tree_count == most)
            break;
        add_small_tree(&f);
        steps = UINT64_MAX;
    }
    mft_release(task, mark);
}
