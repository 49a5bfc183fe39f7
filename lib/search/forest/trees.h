/* Trees of two-sided tiles, tested against 64 scenarios at a time. */
#ifndef MFT_SEARCH_FOREST_TREES_H
#define MFT_SEARCH_FOREST_TREES_H

#include "base/bits.h"
#include "model/problem.h"

/* Node 0 is the root, and each other node comes after its parent, with which it shares a tile. */
typedef struct {
    uint32_t symbol;
    uint32_t parent;
} node_t;

typedef struct {
    node_t *nodes;
    uint32_t size;
} tree_t;

void mft_tree_copy(tree_t *to, const tree_t *from);

/* Returns the node's symbol. Its children go to its parent. */
uint32_t mft_tree_remove(tree_t *tree, uint32_t node);

/* Hangs a symbol from a node; with `in_place` it takes that node's place and the old symbol hangs.
 */
void mft_tree_insert(tree_t *tree, uint32_t symbol, uint32_t node, bool in_place);

/* Counts are in unary: level i of a count is the set of scenarios in which it exceeds i. */
typedef struct {
    task_t *task;
    const uint32_t *peak;
    uint32_t words;
    uint32_t *first_level; /* by symbol */
    word_t *demands;
    word_t *supplies; /* scratch, laid out the same */
} tester_t;

tester_t mft_tester_new(task_t *task, const problem_t *problem, const scenarios_t *scenarios);

/* Finds the scenarios whose share of the tree's symbols it cannot form. */
void mft_test_tree(const tester_t *tester, const tree_t *tree, word_t *failed);

#endif
