/* Solves the program of Theorem 9 in whole numbers: by GLPK's branch-and-bound, or by one of our
 * own whose bounds are rounded safely. */
#include "ilp/multiset/pricing.h"
#include "ilp/multiset/tree.h"

#include <math.h>

/* GLPK can add no column while it branches, so it must have them all from the start. */
enum { DIVES = 4, MOST_SYMBOLS_FOR_GLPK = 300 };

typedef struct {
    board_t *board;
    const scenarios_t *scenarios;
    const polisher_t *polisher;
} request_t;

static void add_all_kinds(hall_t *h)
{
    const problem_t *problem = h->problem;
    for (uint32_t first = 0; first < problem->symbol_count; first++) {
        if (!problem->peak[first])
            continue;
        uint32_t kind[] = {first, NONE};
        mft_hall_add_kind(h, kind, mft_fill_kind(h->relaxation.task, problem, kind, 1));
        for (uint32_t second = first + 1; second < problem->symbol_count; second++)
            if (problem->peak[second] && !mft_are_apart(problem, first, second))
                mft_hall_add_kind(h, (uint32_t[]){first, second}, 2);
    }
}

/* GLPK branches on columns only, so each symbol's sides get one. */
static void add_side_counts(hall_t *h)
{
    lp_t *lp = h->relaxation.lp;
    for (uint32_t symbol = 0, row = h->rows.lists.count; symbol < h->problem->symbol_count;
         symbol++)
        if (h->problem->peak[symbol]) {
            const uint32_t count = mft_hall_row_entries(h, &symbol, 1);
            mft_lp_add_mixed_row(lp, (range_t){0, 0}, h->entries, count);
            mft_lp_add_column(lp, 0, -1, (uint32_t[]){row++}, 1);
        }
}

static void offer_solution(void *hall, const double *values)
{
    const hall_t *h = hall;
    const lists_t *kinds = &h->kinds.lists;
    task_t *task = h->relaxation.task;
    const mark_t mark = mft_mark(task);
    tiles_t tiles = mft_batches_new(task);
    for (uint32_t kind = 0; kind < kinds->count; kind++)
        mft_batches_add(task, &tiles, list_items(kinds, kind), list_size(kinds, kind),
                        (uint64_t)llround(values[h->relaxation.first_integer + kind]));
    mft_offer_or_unwind(task, h->relaxation.board, &tiles);
    mft_release(task, mark);
}

/* A node that breaks no row is worth rounding. */
static void add_lazy_rows(void *hall)
{
    hall_t *h = hall;
    if (!mft_hall_separate(h, false))
        h->relaxation.round(&h->relaxation);
}

static void branch_by_glpk(hall_t *h)
{
    relaxation_t *r = &h->relaxation;
    for (uint32_t dive = 0; dive < DIVES; dive++)
        mft_dive(r);
    add_all_kinds(h);
    for (uint32_t column = 0; column < total_column(h); column++)
        mft_lp_set_range(r->lp, column, (range_t){0, 0});
    const integer_search_t search = {offer_solution, add_lazy_rows, &r->board->cost,
                                     mft_lp_column_count(r->lp), h};
    add_side_counts(h);
    mft_lp_solve(r->lp);
    h->rows_are_lazy = true;
    if (!mft_lp_solve_integers(r->lp, &search))
        mft_unwind(r->task, MFT_ERROR_GLPK);
    mft_bound_or_unwind(r->task, r->board, (bound_t){r->board->cost, MFT_REASON_EXHAUSTIVE, 0});
}

static void solve_multiset_ilp(task_t *task, void *argument)
{
    const request_t *request = argument;
    hall_t *h = mft_hall_solve_root(task, request->board, request->scenarios, request->polisher);
    if (h->problem->peak_sum <= MOST_TRUSTED && h->problem->used_count <= MOST_SYMBOLS_FOR_GLPK)
        branch_by_glpk(h);
    else
        mft_branch_and_bound(&h->relaxation);
}

void mft_solve_multiset_ilp(task_t *task, board_t *board, const scenarios_t *scenarios,
                            const polisher_t *polisher)
{
    assert(board->problem->sides == 2);
    mft_with_glpk(task, solve_multiset_ilp, &(request_t){board, scenarios, polisher});
}

static void solve_hall_lp(task_t *task, void *argument)
{
    const request_t *request = argument;
    hall_t *h = mft_hall_solve_root(task, request->board, request->scenarios, request->polisher);
    if (request->board->witness)
        mft_hall_witness_trees(h);
    else
        mft_branch_and_bound(&h->relaxation);
}

void mft_solve_hall_lp(task_t *task, board_t *board, const scenarios_t *scenarios,
                       const polisher_t *polisher)
{
    mft_with_glpk(task, solve_hall_lp, &(request_t){board, scenarios, polisher});
}
