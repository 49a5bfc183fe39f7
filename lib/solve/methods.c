#include "solve/methods.h"

#include "approx/approx.h"
#include "base/lanes.h"
#include "base/run.h"
#include "base/tuning.h"
#include "bounds/bounds.h"
#include "budget/budget.h"
#include "dp/dp.h"
#include "ilp/lone/lone.h"
#include "ilp/multiset/multiset.h"
#include "ilp/packing/packing.h"
#include "ilp/scenario/scenario.h"
#include "search/greedy/greedy.h"
#include "search/parts/parts.h"
#include "search/sides/sides.h"
#include "search/tiles/tiles.h"

context_t mft_context_of(board_t *board)
{
    return (context_t){board, board->problem, board->problem->scenarios, .smallest = 2};
}

/* ---- Methods that add to the context ---- */

static void reduce(task_t *task, context_t *c)
{
    c->scenarios = mft_scenarios_reduce(task, &c->scenarios, c->problem->symbol_count);
    c->is_reduced = true;
}

static void find_twins(task_t *task, context_t *c)
{
    c->types = mft_types_of(task, c->problem);
    c->has_types = true;
}

static void build_cover(task_t *task, context_t *c)
{
    const uint32_t type_count = c->types.members.count;
    const scenarios_t rows = mft_scenarios_reduce(task, &c->types.scenarios, type_count);
    if (cover_fits(type_count, rows.symbols.count)) {
        c->cover = mft_cover_of(task, &rows, type_count);
        c->has_cover = true;
    }
    if (type_count == c->problem->symbol_count) { /* each symbol is its own type */
        c->scenarios = rows;
        c->is_reduced = true;
    }
}

static void approximate(task_t *task, context_t *c)
{
    const types_t types = c->has_types ? c->types : mft_types_of(task, c->problem);
    mft_approximate(task, c->board, &types);
    c->has_approximated = true;
}

static void paint_greedily(task_t *task, context_t *c)
{
    mft_paint_greedily(task, c->board, &c->scenarios);
    c->has_painted = true;
}

/* ---- Methods of several steps ---- */

static void polish(void *search, const tiles_t *sketch, uint64_t effort)
{
    mft_polish_tiles(search, sketch, effort);
}

typedef void hall_fn(task_t *task, board_t *board, const scenarios_t *scenarios,
                     const polisher_t *polisher);

typedef struct {
    const context_t *context;
    polisher_t polisher;
} polishing_t;

static void make_polisher(task_t *task, void *argument)
{
    polishing_t *p = argument;
    p->polisher.user = mft_tile_search_new(task, p->context->board, &p->context->scenarios);
}

/* Polishing is left out for a proof, which has no use for better tiles, and if it has no room. */
static void solve_polished(task_t *task, const context_t *c, hall_fn *solve)
{
    polishing_t p = {c, {polish, NULL}};
    const status_t status = c->board->witness ? MFT_OK : mft_guard(task, make_polisher, &p);
    if (status == STATUS_NO_ROOM)
        task->run->lacked_room = true;
    else if (status != MFT_OK)
        mft_unwind(task, status);
    solve(task, c->board, &c->scenarios, p.polisher.user ? &p.polisher : NULL);
}

static void deal(task_t *task, budget_board_t *board)
{
    const tiles_t tiles = mft_deal_tiles(task, board, true);
    mft_budget_offer_or_unwind(task, board, &tiles, NULL);
}

/* ---- The table ---- */

enum {
    KEEPS_MEMORY = 1, /* what it allocates becomes part of the context */
    USES_GLPK = 2,
    PACES_ITSELF = 4 /* it is told its effort, and offers what it has when that is spent */
};

static uint32_t symbols(const context_t *c)
{
    return c->problem->used_count;
}

/* The format of proofs limits the bit matrix of the rules that need one. */
static bool matrix_fits(const context_t *c, uint64_t columns)
{
    return !c->board->witness || columns * c->problem->scenarios.symbols.count <= 1ULL << 32;
}

#define PROVES(reason) (1U << MFT_REASON_##reason)

// clang-format off
#define FACTS(id, name, traits, proves, applies, call) [METHOD_##id] = {name, traits, proves},
#define APPLIES(id, name, traits, proves, applies, call) case METHOD_##id: return applies;
#define CALL(id, name, traits, proves, applies, call) case METHOD_##id: (call); break;
// clang-format on

static const struct {
    char name[20];
    uint8_t traits;
    uint32_t proves;
} methods[METHOD_COUNT] = {METHODS(FACTS)};

_Static_assert((int)METHOD_COUNT <= (int)MOST_METHODS, "the trace has room for each method");

uint32_t mft_method_proves(method_t method)
{
    return methods[method].proves;
}

bool mft_method_applies(const context_t *c, method_t method)
{
    switch (method) {
        METHODS(APPLIES) // NOLINT(bugprone-branch-clone)
    case METHOD_COUNT:
        break;
    }
    return false;
}

static void dispatch(task_t *task, context_t *c, method_t method, uint64_t effort)
{
    switch (method) {
        METHODS(CALL)
    case METHOD_COUNT:
        assert(false);
    }
}

/* ---- Running ---- */

typedef struct {
    context_t *context;
    method_t method;
    uint64_t effort;
    bool is_optional;
    bool has_finished;
} call_t;

static void method_job(task_t *task, void *argument)
{
    const call_t *call = argument;
    const uint8_t traits = methods[call->method].traits;
    const mark_t mark = mft_mark(task);
    const uint64_t start = task->work;
    dispatch(task, call->context, call->method, call->effort);
    if (!(traits & KEEPS_MEMORY))
        mft_release(task, mark);
    if (traits & PACES_ITSELF && task->work - start >= call->effort)
        mft_unwind(task, STATUS_SPENT);
}

static void call_here(task_t *task, void *argument)
{
    call_t *call = argument;
    const label_t label = {call->method, methods[call->method].name, call->effort};
    if (call->is_optional) {
        const bool paces_itself = methods[call->method].traits & PACES_ITSELF;
        call->has_finished =
            mft_attempt(task, label, paces_itself ? UNLIMITED : call->effort, method_job, call);
        return;
    }
    const status_t status = mft_guard_method(task, label, method_job, call);
    if (status != MFT_OK)
        mft_unwind(task, status);
}

static bool make_call(task_t *task, call_t call)
{
    if (methods[call.method].traits & USES_GLPK && !task->lane)
        mft_run_lanes(task, &(lane_job_t){call_here, &call}, 1);
    else
        call_here(task, &call);
    return call.has_finished;
}

bool mft_try_method(task_t *task, context_t *context, method_t method, uint64_t effort)
{
    return mft_method_applies(context, method) &&
           make_call(task, (call_t){context, method, effort, .is_optional = true});
}

void mft_run_method(task_t *task, context_t *context, method_t method)
{
    make_call(task, (call_t){context, method, UNLIMITED, .is_optional = false});
}
