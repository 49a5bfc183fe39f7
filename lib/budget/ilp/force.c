/* Fixes the columns that a node's ranges decide. */
#include "budget/ilp/model.h"

/* By level: whether the node has ruled it out, or one below it. */
static bool *barred_levels(const budget_program_t *p)
{
    bool *is_barred = ALLOCATE(p->task, bool, p->levels.count);
    const uint32_t *first = p->levels.first;
    for (uint32_t symbol = 0; symbol < p->board->problem->symbol_count; symbol++)
        for (uint32_t level = first[symbol]; level < first[symbol + 1]; level++)
            is_barred[level] = (level > first[symbol] && is_barred[level - 1]) ||
                               mft_lp_range(p->lp, p->first_level + level).upper == 0;
    return is_barred;
}

/* Rules out the scenarios on barred levels. Returns the weight of the rest, and adds it to the
 * stakes of their levels. */
static uint64_t weigh_the_rest(budget_program_t *p, uint64_t *stakes)
{
    const lists_t *symbols = &p->board->problem->scenarios.symbols;
    const bool *is_barred = barred_levels(p);
    uint64_t rest = 0;
    for (uint32_t i = 0; i < p->wanted_count; i++) {
        const size_t *starts = symbols->starts + p->wanted[i];
        const range_t range = mft_lp_range(p->lp, FIRST_SCENARIO + i);
        bool is_lost = range.upper == 0;
        for (size_t k = starts[0]; k < starts[1]; k++)
            is_lost |= is_barred[p->levels.level_of[k]];
        if (is_lost && range.lower == 0)
            mft_lp_set_range(p->lp, FIRST_SCENARIO + i, (range_t){0, 0});
        const uint64_t weight = is_lost ? 0 : weight_of(p->board, p->wanted[i]);
        rest += weight;
        for (size_t k = starts[0]; k < starts[1]; k++)
            stakes[p->levels.level_of[k]] += weight;
    }
    mft_work(p->task, 4 * total_items(symbols) + 20ULL * p->first_kind);
    return rest;
}

bool mft_force_levels(budget_program_t *p)
{
    const mark_t mark = mft_mark(p->task);
    uint64_t *stakes = ALLOCATE(p->task, uint64_t, p->levels.count);
    const uint64_t rest = weigh_the_rest(p, stakes);
    for (uint32_t symbol = 0; symbol < p->board->problem->symbol_count; symbol++) {
        uint64_t stake = 0;
        for (uint32_t level = p->levels.first[symbol + 1]; level-- > p->levels.first[symbol];) {
            stake += stakes[level];
            if (stake && rest - stake <= p->board->weight)
                mft_lp_set_range(p->lp, p->first_level + level, (range_t){1, 1});
        }
        mft_work(p->task, 2);
    }
    mft_release(p->task, mark);
    return rest > p->board->weight;
}
