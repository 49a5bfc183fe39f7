/* GLPK's errors and the run's stops both unwind straight through GLPK. Freeing the environment then
 * releases all that it held. */
#include "ilp/glpk/lp.h"

#include "base/run.h"
#include "base/tuning.h"
#include "ilp/glpk/safe.h"

#include <errno.h>
#include <glpk.h>
#include <math.h>
#include <string.h>

enum { MILLISECONDS_BETWEEN_LOOKS = 10 };

/* Setting up a call of the simplex method takes as long as so many iterations. */
enum { ITERATIONS_PER_CALL = 16 };

/* What a call of the simplex method takes beside the problem: its copy of it, and the factors. */
enum { SOLVING_BYTES_PER_ENTRY = 48, SOLVING_BYTES_PER_LINE = 320 };

struct lp {
    task_t *task;
    glp_prob *problem;
    int *indices; /* scratch, from 1 as GLPK has them */
    double *values;
    bool wants_dual; /* rows or bounds changed since the last solve */
    const integer_search_t *search;
    int iterations;
};

bool mft_glpk_is_private(void)
{
    return glp_config("TLS") != NULL;
}

/* Swallows all output. The simplex method has no callback, so its progress lines serve as one. */
static int on_output(void *task, const char *text)
{
    (void)text;
    if (!glp_at_error())
        mft_halt_if_over(task);
    return 1;
}

static void on_error(void *task)
{
    mft_unwind(task, errno == ENOMEM ? MFT_ERROR_MEMORY : MFT_ERROR_GLPK);
}

/* Claims the most that GLPK has held, or will hold with so much more. Its own limit is not used,
 * since it loses a block that it refuses to grow. */
static void watch_memory(task_t *task, size_t expected)
{
    size_t total = 0, peak = 0;
    glp_mem_usage(NULL, NULL, &total, &peak);
    const size_t needed = MAX(peak, total + expected);
    if (needed > task->glpk_bytes) {
        mft_claim_memory(task, needed - task->glpk_bytes);
        task->glpk_bytes = needed;
    }
}

void mft_with_glpk(task_t *task, job_fn *job, void *argument)
{
    assert(task->lane && !task->glpk_bytes);
    if (!mft_glpk_is_private())
        mft_unwind(task, MFT_ERROR_GLPK);
    const mark_t mark = mft_mark(task);
    const int refusal = glp_init_env();
    status_t status = refusal == 2 ? MFT_ERROR_MEMORY : MFT_ERROR_GLPK;
    if (!refusal) {
        glp_term_hook(on_output, task);
        glp_error_hook(on_error, task);
        errno = 0;
        status = mft_guard(task, job, argument);
        glp_free_env();
    }
    mft_return_memory(task, task->glpk_bytes);
    task->glpk_bytes = 0;
    mft_release(task, mark);
    if (status != MFT_OK)
        mft_unwind(task, status);
}

lp_t *mft_lp_new(task_t *task)
{
    assert(task->lane);
    lp_t *lp = ALLOCATE(task, lp_t, 1);
    lp->task = task;
    lp->indices = ALLOCATE(task, int, 0);
    lp->values = ALLOCATE(task, double, 0);
    lp->problem = glp_create_prob();
    return lp;
}

static int bound_type(range_t range)
{
    if (isinf(range.lower))
        return isinf(range.upper) ? GLP_FR : GLP_UP;
    if (isinf(range.upper))
        return GLP_LO;
    return range.lower < range.upper ? GLP_DB : GLP_FX;
}

static void make_room(lp_t *lp, uint32_t count)
{
    RESERVE(lp->task, lp->indices, count + 1ULL);
    RESERVE(lp->task, lp->values, count + 1ULL);
    watch_memory(lp->task, 0);
    mft_work(lp->task, 100 + 30ULL * count);
}

static void load_entries(lp_t *lp, const uint32_t *indices, uint32_t count, double coefficient)
{
    make_room(lp, count);
    for (uint32_t i = 0; i < count; i++) {
        lp->indices[i + 1] = (int)indices[i] + 1;
        lp->values[i + 1] = coefficient;
    }
}

static void load_mixed(lp_t *lp, const entry_t *entries, uint32_t count)
{
    make_room(lp, count);
    for (uint32_t i = 0; i < count; i++) {
        lp->indices[i + 1] = (int)entries[i].index + 1;
        lp->values[i + 1] = entries[i].coefficient;
    }
}

static void add_loaded_row(lp_t *lp, range_t range, uint32_t count)
{
    assert(range.lower <= range.upper);
    const int row = glp_add_rows(lp->problem, 1);
    glp_set_row_bnds(lp->problem, row, bound_type(range), range.lower, range.upper);
    glp_set_mat_row(lp->problem, row, (int)count, lp->indices, lp->values);
    lp->wants_dual = true;
}

void mft_lp_add_row(lp_t *lp, double lower, double upper, const uint32_t *columns, uint32_t count)
{
    load_entries(lp, columns, count, 1);
    add_loaded_row(lp, (range_t){lower, upper}, count);
}

void mft_lp_add_mixed_row(lp_t *lp, range_t range, const entry_t *entries, uint32_t count)
{
    load_mixed(lp, entries, count);
    add_loaded_row(lp, range, count);
}

static void add_loaded_column(lp_t *lp, double cost, uint32_t count)
{
    const int column = glp_add_cols(lp->problem, 1);
    glp_set_col_bnds(lp->problem, column, GLP_LO, 0, 0);
    glp_set_obj_coef(lp->problem, column, cost);
    glp_set_mat_col(lp->problem, column, (int)count, lp->indices, lp->values);
    lp->wants_dual = false;
}

void mft_lp_add_column(lp_t *lp, double cost, double coefficient, const uint32_t *rows,
                       uint32_t count)
{
    load_entries(lp, rows, count, coefficient);
    add_loaded_column(lp, cost, count);
}

void mft_lp_add_mixed_column(lp_t *lp, double cost, const entry_t *entries, uint32_t count)
{
    load_mixed(lp, entries, count);
    add_loaded_column(lp, cost, count);
}

static void drop(lp_t *lp, uint32_t first, int end, const bool *dropped,
                 void (*erase)(glp_prob *, int, const int *))
{
    RESERVE(lp->task, lp->indices, (uint64_t)end + 1);
    int count = 0;
    for (int index = (int)first; index < end; index++)
        if (dropped[index - (int)first])
            lp->indices[++count] = index + 1;
    if (count)
        erase(lp->problem, count, lp->indices);
    mft_work(lp->task, 50 * (uint64_t)end);
}

void mft_lp_drop_rows(lp_t *lp, uint32_t first, const bool *dropped)
{
    drop(lp, first, glp_get_num_rows(lp->problem), dropped, glp_del_rows);
}

void mft_lp_drop_columns(lp_t *lp, uint32_t first, const bool *dropped)
{
    drop(lp, first, glp_get_num_cols(lp->problem), dropped, glp_del_cols);
}

void mft_lp_scale(lp_t *lp)
{
    glp_scale_prob(lp->problem, GLP_SF_GM | GLP_SF_EQ | GLP_SF_2N);
    mft_work(lp->task, 500 * (uint64_t)glp_get_num_nz(lp->problem));
}

void mft_lp_set_cost(lp_t *lp, uint32_t column, double cost)
{
    glp_set_obj_coef(lp->problem, (int)column + 1, cost);
}

void mft_lp_set_range(lp_t *lp, uint32_t column, range_t range)
{
    assert(range.lower <= range.upper);
    glp_set_col_bnds(lp->problem, (int)column + 1, bound_type(range), range.lower, range.upper);
    lp->wants_dual = true;
}

range_t mft_lp_range(const lp_t *lp, uint32_t column)
{
    const int index = (int)column + 1;
    const bool is_open = glp_get_col_type(lp->problem, index) == GLP_LO;
    return (range_t){glp_get_col_lb(lp->problem, index),
                     is_open ? INFINITY : glp_get_col_ub(lp->problem, index)};
}

void mft_lp_set_row_range(lp_t *lp, uint32_t row, range_t range)
{
    assert(range.lower <= range.upper);
    glp_set_row_bnds(lp->problem, (int)row + 1, bound_type(range), range.lower, range.upper);
    lp->wants_dual = true;
}

range_t mft_lp_row_range(const lp_t *lp, uint32_t row)
{
    const int index = (int)row + 1;
    const bool is_open = glp_get_row_type(lp->problem, index) == GLP_LO;
    return (range_t){glp_get_row_lb(lp->problem, index),
                     is_open ? INFINITY : glp_get_row_ub(lp->problem, index)};
}

uint32_t mft_lp_row_count(const lp_t *lp)
{
    return (uint32_t)glp_get_num_rows(lp->problem);
}

uint32_t mft_lp_column_count(const lp_t *lp)
{
    return (uint32_t)glp_get_num_cols(lp->problem);
}

/* Fitted to the times of the Hall, packing and lone programs. */
static uint64_t work_per_iteration(const lp_t *lp)
{
    const uint64_t rows = mft_lp_row_count(lp);
    const uint64_t entries = (uint64_t)glp_get_num_nz(lp->problem);
    return 1000 + 20 * rows + 4 * entries + MIN(rows * rows / 4, 5 * entries);
}

static void count_iterations(lp_t *lp)
{
    const int iterations = glp_get_it_cnt(lp->problem) - lp->iterations;
    lp->iterations += iterations;
    watch_memory(lp->task, 0);
    mft_work(lp->task, ((uint64_t)iterations + ITERATIONS_PER_CALL) * work_per_iteration(lp));
}

/* It goes in slices, so that work is counted and other lanes get their turn. */
void mft_lp_solve(lp_t *lp)
{
    glp_smcp options;
    glp_init_smcp(&options);
    options.msg_lev = GLP_MSG_ON;
    options.out_frq = options.out_dly = MILLISECONDS_BETWEEN_LOOKS;
    options.meth = lp->wants_dual ? GLP_DUALP : GLP_PRIMAL;
    options.it_lim = (int)MAX(200, SIMPLEX_SLICE / work_per_iteration(lp));
    const size_t lines = (size_t)glp_get_num_rows(lp->problem) + mft_lp_column_count(lp);
    watch_memory(lp->task, SOLVING_BYTES_PER_ENTRY * (size_t)glp_get_num_nz(lp->problem) +
                               SOLVING_BYTES_PER_LINE * lines);
    for (bool restarted = false;;) {
        glp_set_it_cnt(lp->problem, lp->iterations = 0);
        const int result = glp_simplex(lp->problem, &options);
        count_iterations(lp);
        if (!result && glp_get_status(lp->problem) == GLP_OPT)
            break;
        if (result == GLP_EITLIM) {
            /* Longer slices get past stalling, against which GLPK acts only within one call. */
            options.it_lim += MIN(options.it_lim / 2, 1000);
            continue;
        }
        if (restarted)
            mft_unwind(lp->task, MFT_ERROR_GLPK);
        glp_std_basis(lp->problem);
        options.meth = GLP_PRIMAL;
        restarted = true;
    }
    lp->wants_dual = false;
}

double mft_lp_objective(const lp_t *lp)
{
    return glp_get_obj_val(lp->problem);
}

double mft_lp_value(const lp_t *lp, uint32_t column)
{
    return glp_get_col_prim(lp->problem, (int)column + 1);
}

double mft_lp_reduced_cost(const lp_t *lp, uint32_t column)
{
    return glp_get_col_dual(lp->problem, (int)column + 1);
}

double mft_lp_activity(const lp_t *lp, uint32_t row)
{
    return glp_get_row_prim(lp->problem, (int)row + 1);
}

double mft_lp_dual(const lp_t *lp, uint32_t row)
{
    return glp_get_row_dual(lp->problem, (int)row + 1);
}

batches_t mft_lp_batches(const lp_t *lp, uint32_t first, const lists_t *lists, double most,
                         double scale, double bias)
{
    batches_t batches = mft_batches_new(lp->task);
    for (uint32_t list = 0; list < lists->count; list++) {
        const double value = mft_lp_value(lp, first + list);
        if (value > NOISE)
            mft_batches_add(lp->task, &batches, list_items(lists, list), list_size(lists, list),
                            (uint64_t)(MIN(value, most) * scale + bias));
    }
    return batches;
}

/* Adds the row's multiple to the bound, and takes it off the columns' costs. */
static void add_dual(lp_t *lp, uint32_t row, safe_sum_t *bound, safe_sum_t *costs)
{
    const double dual = mft_lp_dual(lp, row);
    const range_t range = mft_lp_row_range(lp, row);
    const double end = dual < 0 ? range.upper : range.lower;
    if (dual == 0 || isinf(end))
        return;
    safe_add(bound, dual * end, dual * end, 1);
    const int count = glp_get_mat_row(lp->problem, (int)row + 1, lp->indices, lp->values);
    for (int i = 1; i <= count; i++)
        safe_add(&costs[lp->indices[i] - 1], -dual * lp->values[i], dual * lp->values[i], 1);
    mft_work(lp->task, 10 * (uint64_t)count);
}

double mft_lp_safe_bound(lp_t *lp, uint32_t first)
{
    const uint32_t count = mft_lp_column_count(lp);
    make_room(lp, count);
    const mark_t mark = mft_mark(lp->task);
    safe_sum_t *costs = ALLOCATE(lp->task, safe_sum_t, count);
    safe_sum_t bound = {0, 0};
    for (uint32_t row = 0; row < mft_lp_row_count(lp); row++)
        add_dual(lp, row, &bound, costs);
    for (uint32_t column = first; column < count; column++) {
        const double cost = glp_get_obj_coef(lp->problem, (int)column + 1);
        safe_add(&costs[column], cost, cost, 1);
        const range_t range = mft_lp_range(lp, column);
        assert(range.lower >= 0 && !isinf(range.upper));
        const double least = safe_least(costs[column]);
        const double term = least * (least < 0 ? range.upper : range.lower);
        safe_add(&bound, term, term, 2);
    }
    mft_release(lp->task, mark);
    return safe_least(bound);
}

static void report_solution(lp_t *lp)
{
    const uint32_t count = mft_lp_column_count(lp);
    RESERVE(lp->task, lp->values, count);
    for (uint32_t column = 0; column < count; column++)
        lp->values[column] = glp_mip_col_val(lp->problem, (int)column + 1);
    lp->search->found(lp->search->user, lp->values);
}

/* GLPK has no cutoff, but takes a solution on trust: it checks no row. */
static void pass_on_cutoff(lp_t *lp, glp_tree *tree)
{
    const double cutoff = (double)*lp->search->cutoff;
    if (glp_mip_status(lp->problem) == GLP_FEAS && glp_mip_obj_val(lp->problem) < cutoff + 0.5)
        return;
    int column = glp_get_num_cols(lp->problem);
    RESERVE(lp->task, lp->values, (uint64_t)column + 1);
    memset(lp->values, 0, ((size_t)column + 1) * sizeof *lp->values);
    while (glp_get_obj_coef(lp->problem, column) == 0)
        column--;
    assert(glp_get_obj_coef(lp->problem, column) == 1);
    lp->values[column] = cutoff;
    glp_ios_heur_sol(tree, lp->values);
}

static void branch_on_urgent(const lp_t *lp, glp_tree *tree)
{
    int best = 0;
    double best_distance = 0;
    for (uint32_t column = lp->search->first_urgent; column < mft_lp_column_count(lp); column++) {
        const double distance = fabs(mft_lp_value(lp, column) - round(mft_lp_value(lp, column)));
        if (distance > best_distance && glp_ios_can_branch(tree, (int)column + 1)) {
            best = (int)column + 1;
            best_distance = distance;
        }
    }
    if (best)
        glp_ios_branch_upon(tree, best, GLP_NO_BRNCH);
}

static void on_tree_event(glp_tree *tree, void *info)
{
    lp_t *lp = info;
    const int reason = glp_ios_reason(tree);
    count_iterations(lp);
    mft_work(lp->task, 100ULL * mft_lp_column_count(lp));
    if (reason == GLP_IBINGO)
        report_solution(lp);
    else if (reason == GLP_IROWGEN && lp->search->add_rows)
        lp->search->add_rows(lp->search->user);
    else if (reason == GLP_IHEUR)
        pass_on_cutoff(lp, tree);
    else if (reason == GLP_IBRANCH)
        branch_on_urgent(lp, tree);
}

bool mft_lp_solve_integers(lp_t *lp, const integer_search_t *search)
{
    lp->search = search;
    for (int column = glp_get_num_cols(lp->problem); column > 0; column--)
        glp_set_col_kind(lp->problem, column, GLP_IV);
    glp_iocp options;
    glp_init_iocp(&options);
    options.msg_lev = GLP_MSG_OFF;
    options.cb_func = on_tree_event;
    options.cb_info = lp;
    options.br_tech = GLP_BR_MFV; /* the other rules can go long without a callback */
    options.bt_tech = GLP_BT_BLB;
    options.pp_tech = GLP_PP_NONE;
    options.sr_heur = GLP_OFF; /* its solutions would bypass the callback and its rows */
    options.flip = GLP_OFF;    /* it leaves ties to qsort, which differs between systems */
    options.tol_int = GLPK_WHOLE;
    options.tol_obj = GLPK_PRUNING;
    return !glp_intopt(lp->problem, &options) && glp_mip_status(lp->problem) == GLP_OPT;
}
