#include "budget/select.h"

#include "base/tuning.h"
#include "budget/sample.h"

#include <math.h>
#include <string.h>

enum { MOST_TOGETHER = 32 };

typedef struct {
    task_t *task;
    const budget_board_t *board;
    const levels_t *levels;
    uint32_t *users; /* by level: the chosen scenarios that need just that */
    uint32_t *taken; /* by symbol: its sides */
    selection_t now;
    uint64_t sides;
    selection_t best;
    lists_t having; /* by symbol: the scenarios */
    double room;
    double aim;   /* it begins above or below the room, since good choices lie far apart */
    double price; /* of a side */
    double temperature;
} selector_t;

static uint32_t sides_needed(const selector_t *s, uint32_t symbol)
{
    const levels_t *levels = s->levels;
    uint32_t level = levels->first[symbol + 1];
    for (; level > levels->first[symbol] && !s->users[level - 1]; level--)
        s->task->work++;
    return level > levels->first[symbol] ? levels->sides[level - 1] : 0;
}

static void flip(selector_t *s, uint32_t scenario)
{
    const lists_t *symbols = &s->board->problem->scenarios.symbols;
    const bool adds = !has_bit(s->now.chosen, scenario);
    s->now.chosen[scenario / 64] ^= (word_t)1 << scenario % 64;
    s->now.weight += adds ? weight_of(s->board, scenario) : -weight_of(s->board, scenario);
    for (size_t i = symbols->starts[scenario]; i < symbols->starts[scenario + 1]; i++) {
        const uint32_t symbol = symbols->items[i];
        uint32_t *users = &s->users[s->levels->level_of[i]];
        if (adds ? (*users)++ : --*users)
            continue;
        s->sides -= s->taken[symbol];
        s->sides += s->taken[symbol] = sides_needed(s, symbol);
    }
    mft_work(s->task, 10 + 5ULL * list_size(symbols, scenario));
}

/* Sides beyond the aim cost more than those left spare save, which draws the choice to the edge. */
static double worth(const selector_t *s)
{
    const double excess = (double)s->sides - s->aim;
    return (double)s->now.weight - s->price * (excess + fabs(excess) / 4);
}

static void try_flips(selector_t *s, const uint32_t *scenarios, uint32_t count)
{
    const double before = worth(s);
    for (uint32_t i = 0; i < count; i++)
        flip(s, scenarios[i]);
    if ((double)s->sides <= s->room && s->now.weight > s->best.weight) {
        s->best.weight = s->now.weight;
        memcpy(s->best.chosen, s->now.chosen,
               words_for(s->board->problem->scenarios.symbols.count) * sizeof(word_t));
    }
    const double gain = worth(s) - before;
    if (gain < 0 && gain < s->temperature * log(random_fraction(s->task)))
        for (uint32_t i = 0; i < count; i++)
            flip(s, scenarios[i]);
}

/* Scenarios that share their rare symbols pay only together. */
static void try_together(selector_t *s, uint32_t symbol)
{
    uint32_t flips[MOST_TOGETHER];
    uint32_t count = 0;
    const bool drops = s->taken[symbol];
    for (uint32_t i = 0; i < list_size(&s->having, symbol); i++) {
        const uint32_t scenario = list_items(&s->having, symbol)[i];
        if (is_wanted(s->board, scenario) && has_bit(s->now.chosen, scenario) == drops)
            flips[count++] = scenario;
    }
    if (count > 1)
        try_flips(s, flips, count);
}

/* Offers each scenario once the chance to come or go. */
static void sweep(selector_t *s)
{
    const uint32_t count = s->board->problem->scenarios.symbols.count;
    for (uint32_t scenario = 0; scenario < count; scenario++) {
        if (is_wanted(s->board, scenario))
            try_flips(s, &scenario, 1);
        const uint32_t symbol = mft_random_below(s->task, s->having.count);
        if (list_size(&s->having, symbol) <= MOST_TOGETHER)
            try_together(s, symbol);
        mft_work(s->task, 20);
    }
}

/* The price of a side rises while too many are taken, and falls otherwise. */
selection_t mft_select_scenarios(task_t *task, const budget_board_t *board, const levels_t *levels,
                                 double room, uint64_t effort)
{
    const problem_t *problem = board->problem;
    const uint32_t count = problem->scenarios.symbols.count;
    assert(count && problem->symbol_count);
    selector_t s = {task,         board,
                    levels,       .best.chosen = ALLOCATE(task, word_t, words_for(count)),
                    .room = room, .price = (double)board->total / (2 * room + 1)};
    const mark_t mark = mft_mark(task);
    s.users = ALLOCATE(task, uint32_t, levels->count);
    s.taken = ALLOCATE(task, uint32_t, problem->symbol_count);
    s.now.chosen = ALLOCATE(task, word_t, words_for(count));
    s.having = mft_lists_transpose(task, &problem->scenarios.symbols, problem->symbol_count);
    const double stretch = random_fraction(task) - 0.5;
    const double heat = 1.5 * random_fraction(task);
    for (const uint64_t start = task->work; task->work - start < effort;) {
        const double left = 1 - (double)(task->work - start) / (double)effort;
        s.temperature = (double)board->total / count * (0.15 + heat * left * left);
        s.aim = room * (1 + stretch * MAX(2 * left - 1, 0));
        sweep(&s);
        s.price =
            MIN(s.price * ((double)s.sides > s.aim ? 1.02 : 0.98), (double)board->total) + NOISE;
    }
    mft_release(task, mark);
    return s.best;
}
