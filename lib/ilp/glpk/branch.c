#include "ilp/glpk/branch.h"

#include "base/tuning.h"

#include <math.h>

/* The column that is nearest to being rounded up, by a measure blurred by `noise`, or NONE. */
static uint32_t fractional_column(const relaxation_t *r, double noise)
{
    uint32_t best = NONE;
    double best_score = 0;
    const uint32_t count = mft_lp_column_count(r->lp);
    for (uint32_t column = r->first_integer; column < count; column++) {
        const double value = mft_lp_value(r->lp, column);
        const double fraction = value - floor(value);
        if (fraction < LP_MARGIN || fraction > 1 - LP_MARGIN)
            continue;
        const range_t range = mft_lp_range(r->lp, column);
        const double score = fraction * (1 + noise * mft_random_below(r->task, 1024) / 1024);
        if (value > range.lower && value < range.upper && score > best_score) {
            best_score = score;
            best = column;
        }
    }
    mft_work(r->task, 6ULL * count);
    return best;
}

static void raise_to(relaxation_t *r, uint32_t column, double lower)
{
    if (lower > mft_lp_range(r->lp, column).lower)
        mft_lp_set_range(r->lp, column, (range_t){lower, INFINITY});
}

void mft_dive(relaxation_t *r)
{
    while (r->solve(r, r->board->cost) < r->board->cost) {
        const uint32_t chosen = fractional_column(r, 0.5);
        if (chosen == NONE)
            break;
        for (uint32_t column = r->first_integer; column < mft_lp_column_count(r->lp); column++)
            raise_to(r, column,
                     floor(mft_lp_value(r->lp, column) + LP_MARGIN) + (column == chosen));
    }
    r->round(r);
    for (uint32_t column = r->first_integer; column < mft_lp_column_count(r->lp); column++)
        mft_lp_set_range(r->lp, column, (range_t){0, INFINITY});
}

/* A depth-first search for tiles below `cutoff`, which can be paused. */
typedef struct {
    relaxation_t *relaxation;
    branch_t *path;
    uint32_t depth;
    uint64_t cutoff;
    uint64_t least;   /* bound of a leaf so far */
    see_node_fn *see; /* may be NULL */
    void *user;
} branching_t;

static void set_range(const relaxation_t *r, const branch_t *branch, range_t range)
{
    (branch->is_row ? mft_lp_set_row_range : mft_lp_set_range)(r->lp, branch->index, range);
}

static void enter(const branching_t *search, const branch_t *branch)
{
    set_range(search->relaxation, branch,
              branch->is_second ? (range_t){branch->before.lower, branch->floor}
                                : (range_t){branch->floor + 1, branch->before.upper});
}

/* The urgent row that is furthest from a whole number, or else a column. */
static branch_t choose_branch(const relaxation_t *r)
{
    branch_t best = {.index = NONE};
    double best_distance = NEGLIGIBLE;
    for (uint32_t row = 0; row < r->urgent_rows; row++) {
        const double value = mft_lp_activity(r->lp, row);
        const range_t range = mft_lp_row_range(r->lp, row);
        if (fabs(value - round(value)) > best_distance && value > range.lower &&
            value < range.upper) {
            best_distance = fabs(value - round(value));
            best = (branch_t){true, row, range, floor(value), false};
        }
    }
    const uint32_t column = best.index == NONE ? fractional_column(r, 0.1) : NONE;
    if (column == NONE)
        return best;
    return (branch_t){false, column, mft_lp_range(r->lp, column),
                      floor(mft_lp_value(r->lp, column)), false};
}

/* Goes to the next open node. False if there is none. */
static bool backtrack(branching_t *search)
{
    for (; search->depth; search->depth--) {
        branch_t *branch = &search->path[search->depth - 1];
        if (!branch->is_second) {
            branch->is_second = true;
            enter(search, branch);
            return true;
        }
        set_range(search->relaxation, branch, branch->before);
    }
    return false;
}

/* False once the tree is exhausted. */
static bool visit_node(branching_t *search)
{
    relaxation_t *r = search->relaxation;
    const uint64_t bound = r->solve(r, search->cutoff);
    const branch_t branch = bound < search->cutoff ? choose_branch(r) : (branch_t){.index = NONE};
    if (search->see)
        search->see(r, branch.index != NONE ? &branch : NULL, search->user);
    if (branch.index != NONE) {
        RESERVE(r->task, search->path, search->depth + 1);
        search->path[search->depth++] = branch;
        enter(search, &branch);
        return true;
    }
    if (bound < search->cutoff)
        r->round(r);
    search->least = MIN(search->least, bound);
    return backtrack(search);
}

/* Goes on looking for tiles that meet the board's bound. Once it is through, the least bound of a
 * leaf holds for all. False if that showed nothing new. */
static bool search_branches(branching_t *search, uint64_t effort)
{
    relaxation_t *r = search->relaxation;
    const uint64_t start = r->task->work;
    if (r->board->lower_bound >= search->cutoff)
        *search = (branching_t){r, search->path, 0, r->board->lower_bound + 1, .least = UINT64_MAX};
    for (uint32_t depth = 0; depth < search->depth; depth++)
        enter(search, &search->path[depth]);
    while (r->task->work - start < effort)
        if (!visit_node(search)) {
            mft_bound_or_unwind(r->task, r->board,
                                (bound_t){search->least, MFT_REASON_EXHAUSTIVE, 0});
            return search->least >= search->cutoff;
        }
    for (uint32_t depth = search->depth; depth-- > 0;)
        set_range(r, &search->path[depth], search->path[depth].before);
    return true;
}

void mft_branch_and_bound(relaxation_t *r)
{
    branching_t search = {.relaxation = r, .path = ALLOCATE(r->task, branch_t, 0)};
    uint64_t effort = 0;
    do {
        const uint64_t start = r->task->work;
        mft_dive(r);
        effort = MAX(effort + effort / 4, r->task->work - start + LEAST_BRANCHING);
    } while (search_branches(&search, effort));
}

uint64_t mft_walk_tree(relaxation_t *r, see_node_fn *see, void *user)
{
    enum { DEEPEST_IN_A_PROOF = 4096 };
    branching_t search = {
        r, ALLOCATE(r->task, branch_t, 0), 0, r->board->lower_bound + 1, UINT64_MAX, see, user};
    while (visit_node(&search))
        if (search.least < search.cutoff || search.depth > DEEPEST_IN_A_PROOF)
            return 0;
    return search.least < search.cutoff ? 0 : search.least;
}
