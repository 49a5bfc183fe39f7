/* Algorithm A needs a maximum matching in the graph of symbols that never occur together. */
#include "api/common.h"
#include "api/family.h"
#include "api/topics.h"

typedef struct {
    uint32_t size;
    uint64_t neighbours[CASE_MAX_SYMBOLS];
} graph_t;

static void join(graph_t *graph, uint32_t a, uint32_t b)
{
    graph->neighbours[a] |= mask_of(b);
    graph->neighbours[b] |= mask_of(a);
}

/* Adds a vertex and then paths of odd length between vertices already there, each a blossom around
 * the earlier ones. Without any one of its vertices, the result has a perfect matching. */
static void add_nested_odd_cycles(graph_t *graph, dice_t *dice, uint32_t pair_count)
{
    uint32_t first = graph->size++;
    while (pair_count) {
        uint32_t pairs = pair_count > 1 ? dice_between(dice, 1, 2) : 1;
        uint32_t from = dice_between(dice, first, graph->size - 1);
        uint32_t to = dice_between(dice, first, graph->size - 1);
        for (uint32_t i = 0; i < 2 * pairs; i++, from = graph->size++)
            join(graph, from, graph->size);
        join(graph, from, to);
        pair_count -= pairs;
    }
}

static void shuffle(graph_t *graph, dice_t *dice)
{
    uint32_t names[CASE_MAX_SYMBOLS];
    dice_permutation(dice, names, graph->size);
    graph_t shuffled = {.size = graph->size};
    for (uint32_t a = 0; a < graph->size; a++)
        for (uint64_t rest = graph->neighbours[a]; rest; rest &= rest - 1)
            join(&shuffled, names[a], names[mask_first(rest)]);
    *graph = shuffled;
}

/* Each vertex becomes `twins` symbols, and each missing edge a scenario. */
static family_t complement(const graph_t *graph, uint32_t twins)
{
    family_t family = family_new(graph->size * twins, 2ULL * graph->size * graph->size * twins);
    for (uint32_t a = 0; a < graph->size; a++) {
        for (uint32_t b = 0; b <= a; b++) {
            if (mask_has(graph->neighbours[a], b))
                continue;
            for (uint32_t twin = 0; twin < twins; twin++) {
                family_put(&family, twin * graph->size + a);
                if (b != a)
                    family_put(&family, twin * graph->size + b);
            }
            family_close(&family);
        }
    }
    return family;
}

START_TEST(a_perfect_matching_through_nested_odd_cycles_is_found)
{
    for (uint32_t seed = 0; seed < rounds(300); seed++) {
        dice_t dice = dice_for(seed);
        graph_t graph = {0};
        add_nested_odd_cycles(&graph, &dice, dice_between(&dice, 1, 15));
        uint32_t second = graph.size;
        add_nested_odd_cycles(&graph, &dice, dice_between(&dice, 1, 15));
        uint32_t end = dice_below(&dice, second);
        join(&graph, end, dice_between(&dice, second, graph.size - 1));
        shuffle(&graph, &dice);
        family_t family = complement(&graph, (uint32_t)_i);
        mft_solution_t *solution = family_solve(&family, MFT_ALGORITHM_APPROX);
        REQUIRE_EQ(mft_solution_tile_count(solution), family.symbol_count / 2);
        mft_solution_free(solution);
        family_free(&family);
    }
}
END_TEST

/* A scenario for each maximal independent set. Symbols that a maximum matching leaves over are
 * then in one scenario, and make no part of their own. */
static void add_independent_sets(case_t *c, const graph_t *graph)
{
    for (uint64_t set = 1; set < mask_of(graph->size); set++) {
        uint64_t neighbours = 0;
        for (uint64_t rest = set; rest; rest &= rest - 1)
            neighbours |= graph->neighbours[mask_first(rest)];
        if (!(neighbours & set) && mask_size(neighbours | set) == graph->size)
            case_add_scenario(c, set);
    }
}

static void add_twin(graph_t *graph, uint32_t vertex)
{
    for (uint64_t rest = graph->neighbours[vertex]; rest; rest &= rest - 1)
        join(graph, graph->size, mask_first(rest));
    graph->size++;
}

/* Every part holds an edge, so the optimum is the symbols less a maximum matching. */
START_TEST(the_matching_is_maximum_where_none_is_perfect)
{
    for (uint32_t seed = 0; seed < rounds(300); seed++) {
        dice_t dice = dice_for(seed);
        graph_t graph = {0};
        add_nested_odd_cycles(&graph, &dice, dice_between(&dice, 1, 3));
        for (uint32_t size = dice_between(&dice, 8, 12); graph.size < size;) {
            uint32_t vertex = dice_below(&dice, graph.size);
            if (dice_percent(&dice, 50)) {
                add_twin(&graph, vertex);
            } else {
                join(&graph, vertex, graph.size);
                add_nested_odd_cycles(&graph, &dice, graph.size + 3 <= size && seed % 2);
            }
        }
        shuffle(&graph, &dice);
        case_t c;
        case_init(&c, graph.size);
        add_independent_sets(&c, &graph);
        mft_solution_t *solution = solve_by(&c, MFT_ALGORITHM_APPROX);
        REQUIRE_EQ(mft_solution_tile_count(solution), brute_optimum(&c));
        mft_solution_free(solution);
    }
}
END_TEST

void add_matching_tests(TCase *topic)
{
    tcase_add_loop_test(topic, a_perfect_matching_through_nested_odd_cycles_is_found, 1, 4);
    tcase_add_test(topic, the_matching_is_maximum_where_none_is_perfect);
}
