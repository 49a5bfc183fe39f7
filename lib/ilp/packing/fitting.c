#include "base/tuning.h"
#include "ilp/glpk/safe.h"
#include "ilp/packing/exact_cover.h"
#include "parts/finder.h"

enum { MOST_PARTS = 1 << 22 };

/* A weight less `offset`, in units. It is rounded down, so as to rule out less. */
static uint64_t in_units(double weight, double offset)
{
    safe_sum_t units = {-offset * UNIT, 0};
    safe_add(&units, weight * UNIT, weight * UNIT, FITTING_MAX_SIZE);
    return safe_floor(units);
}

static bool add_candidate(query_t *query, const uint32_t *symbols, uint32_t size, double weight)
{
    fitter_t *f = query->user;
    RESERVE(f->task, f->pool, f->candidate_count + 1);
    candidate_t *candidate = &f->pool[f->candidate_count++];
    for (uint32_t i = 0; i < FITTING_MAX_SIZE; i++)
        candidate->symbols[i] = (uint16_t)(i < size ? symbols[i] : f->symbol_count);
    candidate->excess = (uint16_t)in_units(weight, 1);
    f->width = MAX(f->width, size);
    return f->candidate_count < MOST_PARTS;
}

static void offer_chosen(const fitter_t *f, board_t *board, const types_t *types)
{
    packing_t packing = mft_batches_new(f->task);
    for (uint32_t part = 0; part < f->wanted - f->takes_rest; part++) {
        uint32_t symbols[FITTING_MAX_SIZE];
        uint32_t size = 0;
        for (; size < f->width && f->chosen[part].symbols[size] < f->symbol_count; size++)
            symbols[size] = f->chosen[part].symbols[size];
        mft_batches_add(f->task, &packing, symbols, size, 1);
    }
    if (f->takes_rest) {
        uint32_t *rest = ALLOCATE(f->task, uint32_t, f->symbol_count);
        const uint32_t size = list_bits(f->rest, f->cover->column_words, rest);
        mft_batches_add(f->task, &packing, rest, size, 1);
    }
    mft_offer_packing_or_unwind(f->task, board, types, &packing);
}

static fitter_t new_fitter(task_t *task, const cover_t *cover, const double *weights)
{
    const uint32_t count = cover->column_count;
    fitter_t f = {.task = task, .cover = cover, .symbol_count = count};
    f.rest = ALLOCATE(task, word_t, cover->column_words);
    f.weights = ALLOCATE(task, int64_t, count);
    for (uint32_t symbol = 0; symbol < count; symbol++)
        f.weights[symbol] = (int64_t)in_units(weights[symbol], 0);
    f.is_settled = ALLOCATE(task, uint8_t, count + 1);
    f.settled = ALLOCATE(task, uint32_t, count);
    f.degrees = ALLOCATE(task, uint32_t, count + 1);
    f.levels = ALLOCATE(task, cover_level_t, count + 2);
    f.chosen = ALLOCATE(task, candidate_t, count);
    f.pool = ALLOCATE(task, candidate_t, 0);
    return f;
}

/* Lists the parts that the query asks for and searches among them, with ever longer restarts. */
static fit_t fit_among(fitter_t *f, finder_t *finder, query_t *query)
{
    const uint64_t end = f->task->work + 2 * query->effort;
    f->candidate_count = 0;
    if (!mft_find_parts(finder, query, NULL, 0))
        return GAVE_UP;
    fit_t fit = GAVE_UP;
    for (uint64_t share = FIRST_EXACT_COVER; fit == GAVE_UP && f->task->work < end;
         share += share / 4)
        fit = mft_search_exact_cover(f, share);
    return fit;
}

/* All parts but the heaviest waste at most half the slack each, and such parts can be far fewer.
 * The heaviest is then what they leave. It gives up unless it can list them all. */
static fit_t fit_all_but_one(fitter_t *f, finder_t *finder, double slack, double lightest,
                             uint64_t effort)
{
    const double limit = (1 + slack / 2) * (1 + SEARCH_ROUNDING);
    if (slack <= SMALL_SLACK || f->wanted < 2 || limit >= lightest * (FITTING_MAX_SIZE + 1))
        return GAVE_UP;
    f->takes_rest = true;
    query_t query = {limit, (uint32_t)(limit / lightest), effort, add_candidate, f};
    const fit_t fit = fit_among(f, finder, &query);
    f->takes_rest = fit == FITTED;
    return fit;
}

void mft_fit_parts(task_t *task, board_t *board, const types_t *types, const cover_t *cover,
                   const double *weights, uint32_t usual_size, uint64_t effort)
{
    const uint32_t count = cover->column_count;
    assert(count == board->problem->used_count && count < UINT16_MAX &&
           usual_size <= FITTING_MAX_SIZE);
    const mark_t mark = mft_mark(task);
    fitter_t f = new_fitter(task, cover, weights);
    finder_t *finder = mft_finder_new(task, cover, weights, FITTING_MAX_SIZE);
    safe_sum_t sum = {0, 0};
    double lightest = 1;
    for (uint32_t symbol = 0; symbol < count; symbol++) {
        safe_add(&sum, weights[symbol], weights[symbol], 1);
        lightest = MIN(lightest, weights[symbol]);
    }
    const double total = safe_most(sum);
    fit_t fit = REFUTED;
    for (f.wanted = (uint32_t)mft_parts_allowed(board); fit == REFUTED && total - f.wanted < 2;
         f.wanted--) {
        const double slack = MAX(total - f.wanted, 0);
        const double limit = (1 + slack) * (1 + SEARCH_ROUNDING);
        const double largest = lightest * count > limit ? limit / lightest : count;
        const bool is_complete = largest < MIN(usual_size + 1, FITTING_MAX_SIZE) + 1;
        f.slack = (int64_t)(slack * UNIT) + 1;
        /* The parts that waste next to nothing are far fewer, and often suffice. */
        query_t query = {1 + slack / 8, usual_size, effort / 8, add_candidate, &f};
        fit = slack > SMALL_SLACK ? fit_among(&f, finder, &query) : GAVE_UP;
        query = (query_t){limit, is_complete ? (uint32_t)largest : usual_size, effort / 2,
                          add_candidate, &f};
        if (fit != FITTED)
            fit = fit_all_but_one(&f, finder, slack, lightest, effort / 16);
        const bool is_ruled_out = fit == REFUTED;
        if (fit == GAVE_UP)
            fit = fit_among(&f, finder, &query);
        if (fit == FITTED)
            offer_chosen(&f, board, types);
        if (fit == REFUTED && (is_complete || is_ruled_out)) {
            mft_witness_weights(task, board, types, weights, 1, f.wanted - 1);
            mft_bound_parts_or_unwind(task, board, f.wanted - 1, MFT_REASON_EXHAUSTIVE, 0);
        }
        if (f.wanted <= mft_parts_reached(board) + 1)
            break;
    }
    mft_release(task, mark);
}
