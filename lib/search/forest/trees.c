#include "search/forest/trees.h"

#include <string.h>

enum { VECTOR_WORDS = 4 }; /* words handled together, which compilers turn into vectors */

void mft_tree_copy(tree_t *to, const tree_t *from)
{
    memcpy(to->nodes, from->nodes, from->size * sizeof *to->nodes);
    to->size = from->size;
}

uint32_t mft_tree_remove(tree_t *tree, uint32_t node)
{
    assert(tree->size > 1);
    const uint32_t symbol = tree->nodes[node].symbol;
    if (node == 0) /* node 1 is a child of the root, and takes over */
        tree->nodes[0].symbol = tree->nodes[++node].symbol;
    const uint32_t heir = tree->nodes[node].parent;
    tree->size--;
    for (uint32_t i = node; i < tree->size; i++) {
        const node_t next = tree->nodes[i + 1];
        tree->nodes[i] =
            (node_t){next.symbol, next.parent == node ? heir : next.parent - (next.parent > node)};
    }
    return symbol;
}

void mft_tree_insert(tree_t *tree, uint32_t symbol, uint32_t node, bool in_place)
{
    tree->nodes[tree->size++] = (node_t){in_place ? tree->nodes[node].symbol : symbol, node};
    if (in_place)
        tree->nodes[node].symbol = symbol;
}

tester_t mft_tester_new(task_t *task, const problem_t *problem, const scenarios_t *scenarios)
{
    const lists_t *symbols = &scenarios->symbols;
    tester_t tester = {task, problem->peak,
                       .words = (words_for(symbols->count) + VECTOR_WORDS - 1) / VECTOR_WORDS *
                                VECTOR_WORDS};
    tester.first_level = ALLOCATE(task, uint32_t, problem->symbol_count);
    for (uint32_t symbol = 1; symbol < problem->symbol_count; symbol++)
        tester.first_level[symbol] = tester.first_level[symbol - 1] + problem->peak[symbol - 1];
    tester.demands = ALLOCATE(task, word_t, problem->peak_sum * tester.words);
    tester.supplies = ALLOCATE(task, word_t, problem->peak_sum * VECTOR_WORDS);
    for (uint32_t s = 0; s < symbols->count; s++)
        for (size_t i = symbols->starts[s]; i < symbols->starts[s + 1]; i++) {
            const size_t first = tester.first_level[symbols->items[i]];
            for (size_t level = first; level < first + scenarios->copies[i]; level++)
                set_bit(tester.demands + level * tester.words, s);
            mft_work(task, 2ULL * scenarios->copies[i]);
        }
    return tester;
}

/* From the leaves up, a node takes the tiles that its children leave, and then the one to its
 * parent. It fails if that is not enough. */
static void test_vector(const tester_t *tester, const tree_t *tree, uint32_t offset, word_t *failed)
{
    word_t fails[VECTOR_WORDS] = {0};
    for (uint32_t node = tree->size; node-- > 0;) {
        const uint32_t symbol = tree->nodes[node].symbol;
        const size_t first = tester->first_level[symbol];
        word_t lacks[VECTOR_WORDS] = {0};
        word_t lacked_below[VECTOR_WORDS] = {
            0}; /* the supply is at most one less than this level */
        for (size_t level = first; level < first + tester->peak[symbol]; level++) {
            const word_t *demand = tester->demands + level * tester->words + offset;
            word_t *supply = tester->supplies + level * VECTOR_WORDS;
            for (uint32_t w = 0; w < VECTOR_WORDS; w++) {
                fails[w] |= demand[w] & lacked_below[w];
                lacked_below[w] = ~supply[w];
                lacks[w] |= demand[w] & ~supply[w];
                supply[w] = 0;
            }
        }
        if (node == 0) {
            for (uint32_t w = 0; w < VECTOR_WORDS; w++)
                failed[offset + w] = fails[w] | lacks[w];
            return;
        }
        const uint32_t parent = tree->nodes[tree->nodes[node].parent].symbol;
        word_t *supply = tester->supplies + (size_t)tester->first_level[parent] * VECTOR_WORDS;
        for (size_t i = (size_t)tester->peak[parent] * VECTOR_WORDS; i > VECTOR_WORDS;
             i -= VECTOR_WORDS)
            for (uint32_t w = 0; w < VECTOR_WORDS; w++)
                supply[i - VECTOR_WORDS + w] |=
                    supply[i - VECTOR_WORDS - VECTOR_WORDS + w] & ~lacks[w];
        for (uint32_t w = 0; w < VECTOR_WORDS; w++)
            supply[w] |= ~lacks[w];
    }
}

void mft_test_tree(const tester_t *tester, const tree_t *tree, word_t *failed)
{
    for (uint32_t offset = 0; offset < tester->words; offset += VECTOR_WORDS)
        test_vector(tester, tree, offset, failed);
    mft_work(tester->task, 2ULL * tree->size * tester->words);
}
