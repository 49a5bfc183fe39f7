/* Three bounds by counting. In a proof each is a leaf of the hall rule, whose sets weigh 1. */
#include "base/sort.h"
#include "bounds/bounds.h"
#include "model/fill.h"
#include "model/flow.h"
#include "model/tiles.h"

/* Each argument goes to the board or else to the witness. */
typedef struct {
    task_t *task;
    const problem_t *problem;
    board_t *board;
    witness_t *witness;
    const uint64_t *needed; /* by symbol: its new sides */
    stock_t stock;
} counter_t;

static uint64_t less(uint64_t count, uint64_t taken)
{
    return count - MIN(count, taken);
}

static bool is_in_apart_list(const problem_t *problem, uint32_t symbol, uint32_t list)
{
    for (uint32_t i = 0; i < list_size(&problem->apart_lists, symbol); i++)
        if (list_items(&problem->apart_lists, symbol)[i] == list)
            return true;
    return false;
}

/* Each symbol of an apart list, or of all if that is NONE, is a set of its own. */
static void write_symbols(const counter_t *c, uint32_t list, uint64_t tiles)
{
    if (tiles <= c->witness->tiles)
        return;
    text_t rule = mft_text_new(c->task);
    mft_text_add(&rule, "hall\nweights %u\n", list == NONE ? c->problem->sides : 1);
    for (uint32_t symbol = 0; symbol < c->problem->symbol_count; symbol++)
        if (c->needed[symbol] && (list == NONE || is_in_apart_list(c->problem, symbol, list)))
            mft_text_add(&rule, " 1 %u ;\n", c->witness->number_of[symbol]);
    mft_text_add(&rule, ";\n");
    mft_witness_keep(c->task, c->witness, &rule, tiles);
}

/* A proof has a piece for each group instead. */
static void count_sides(const counter_t *c)
{
    const problem_t *problem = c->problem;
    uint64_t *by_group = ALLOCATE(c->task, uint64_t, problem->group_count);
    for (uint32_t symbol = 0; symbol < problem->symbol_count; symbol++)
        by_group[problem->group ? problem->group[symbol] : 0] += c->needed[symbol];
    uint64_t sides = 0;
    uint64_t tiles = 0;
    for (uint32_t group = 0; group < problem->group_count; group++) {
        sides += by_group[group];
        tiles += (by_group[group] + problem->sides - 1) / problem->sides;
    }
    if (problem->counts_sides) {
        mft_bound_or_unwind(c->task, c->board, (bound_t){sides, MFT_REASON_SIDES, sides});
        return;
    }
    sides = less(sides, c->stock.blanks);
    const uint64_t pooled = (sides + problem->sides - 1) / problem->sides;
    tiles = c->stock.tiles ? pooled : tiles;
    if (c->witness)
        write_symbols(c, NONE, pooled);
    else
        mft_bound_or_unwind(
            c->task, c->board,
            (bound_t){tiles, tiles > pooled ? MFT_REASON_GROUPS : MFT_REASON_SIDES, sides});
}

static void count_apart(const counter_t *c)
{
    const lists_t *lists = &c->problem->apart_lists;
    uint64_t *by_list = ALLOCATE(c->task, uint64_t, c->problem->apart_count);
    for (uint32_t symbol = 0; symbol < lists->count; symbol++)
        for (size_t i = lists->starts[symbol]; i < lists->starts[symbol + 1]; i++)
            by_list[lists->items[i]] += c->needed[symbol];
    uint32_t best = 0;
    for (uint32_t list = 1; list < c->problem->apart_count; list++)
        best = by_list[list] > by_list[best] ? list : best;
    const uint64_t tiles = less(by_list[best], c->stock.tiles);
    if (c->witness)
        write_symbols(c, best, tiles);
    else
        mft_bound_or_unwind(c->task, c->board, (bound_t){tiles, MFT_REASON_APART, 0});
}

static uint32_t largest_scenario(const problem_t *problem)
{
    const scenarios_t *scenarios = &problem->scenarios;
    for (uint32_t s = 0;; s++) {
        uint64_t copies = 0;
        for (uint32_t i = 0; i < list_size(&scenarios->symbols, s); i++)
            copies += scenario_copies(scenarios, s)[i];
        if (copies == problem->largest)
            return s;
    }
}

/* One set: the symbols for which the owned tiles leave the scenario short. */
static void write_shortage(const counter_t *c, flow_t *flow, uint32_t scenario)
{
    const uint64_t tiles =
        less(mft_flow_shortage(flow, &c->problem->scenarios, scenario, true), c->stock.tiles);
    if (tiles <= c->witness->tiles)
        return;
    mft_sort_numbers(c->task, flow->lacking, flow->lacking_count);
    text_t rule = mft_text_new(c->task);
    mft_text_add(&rule, "hall\nweights 1\n 1");
    mft_witness_add_set(c->witness, &rule, flow->lacking, flow->lacking_count);
    mft_text_add(&rule, "\n;\n");
    mft_witness_keep(c->task, c->witness, &rule, tiles);
}

/* A new or fillable tile, or a side painted, adds at most one copy to what the other owned tiles
 * can show of a scenario. */
static void count_shortage(const counter_t *c)
{
    const problem_t fixed = mft_without_fillable(c->problem);
    const problem_t *problem = c->problem->counts_sides ? c->problem : &fixed;
    const tiles_t none = mft_batches_new(c->task);
    flow_t flow = mft_flow_new(c->task, problem, &none, 1);
    uint64_t most = 0;
    uint32_t worst = NONE;
    for (uint32_t s = 0; problem->owned.total &&
                         (s = mft_flow_next_short(&flow, &problem->scenarios, s, true)) != NONE;
         s++)
        if (flow.shortage > most) {
            most = flow.shortage;
            worst = s;
        }
    if (c->witness) {
        write_shortage(c, &flow, most ? worst : largest_scenario(problem));
        return;
    }
    mft_bound_or_unwind(c->task, c->board,
                        (bound_t){less(most, c->stock.tiles), MFT_REASON_SCENARIO, 0});
    if (!most && problem->owned.total)
        mft_offer_or_unwind(c->task, c->board, &none);
}

/* Without owned tiles, a board has the largest scenario for its bound from the start. */
static void count(counter_t c)
{
    assert(!c.board != !c.witness);
    const problem_t *problem = c.problem;
    const mark_t mark = mft_mark(c.task);
    c.needed = mft_sides_needed(c.task, problem);
    c.stock = problem->counts_sides ? (stock_t){0} : mft_stock_of(problem);
    count_sides(&c);
    if (problem->apart_count)
        count_apart(&c);
    if (c.witness ? c.witness->tiles < problem->largest
                  : problem->owned.total && c.board->lower_bound < MAX(problem->largest, 1))
        count_shortage(&c);
    mft_release(c.task, mark);
}

void mft_bound_by_counting(task_t *task, board_t *board)
{
    count((counter_t){task, board->problem, .board = board});
}

void mft_witness_counting(task_t *task, witness_t *witness, const problem_t *problem)
{
    count((counter_t){task, problem, .witness = witness});
}
