#include "solve/methods.h"

#include "approx/approx.h"
#include "base/lanes.h"
#include "base/run.h"
#include "base/tuning.h"
#include "bounds/bounds.h"
#include "dp/dp.h"
#include "ilp/lone/lone.h"
#include "ilp/multiset/multiset.h"
#include "ilp/packing/packing.h"
#include "ilp/scenario/scenario.h"
#include "search/parts/parts.h"
#include "search/sides/sides.h"
#include "search/tiles/tiles.h"

context_t mft_context_of(board_t *board)
{
    return (context_t){board, board->problem, board->problem->scenarios, .smallest = 2};
}

/* One run of a method. */
typedef struct {
    context_t *context;
    method_t method;
    uint64_t effort;
    bool is_optional;
} call_t;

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

static void polish(void *search, const tiles_t *sketch, uint64_t effort)
{
    mft_polish_tiles(search, sketch, effort);
}

static void solve_hall_lp(task_t *task, const context_t *c)
{
    if (c->board->witness) { /* a proof has no use for better tiles */
        mft_solve_hall_lp(task, c->board, &c->scenarios, NULL);
        return;
    }
    const polisher_t polisher = {polish, mft_tile_search_new(task, c->board, &c->scenarios)};
    mft_solve_hall_lp(task, c->board, &c->scenarios, &polisher);
}

static void dispatch(task_t *task, context_t *c, method_t method, uint64_t effort)
{
    board_t *board = c->board;
    switch (method) {
    case METHOD_COUNTING:
        mft_bound_by_counting(task, board);
        break;
    case METHOD_REDUCTION:
        reduce(task, c);
        break;
    case METHOD_CORE:
        c->core = mft_core_of(task, board);
        break;
    case METHOD_SIDE_SEARCH:
        mft_search_sides(task, board, &c->scenarios, effort);
        break;
    case METHOD_SPACING:
        mft_bound_by_spacing(task, board, &c->scenarios, effort);
        break;
    case METHOD_LONE_LP:
        mft_bound_by_lone_symbols(task, board, &c->scenarios);
        break;
    case METHOD_TWINS:
        find_twins(task, c);
        break;
    case METHOD_COVER:
        build_cover(task, c);
        break;
    case METHOD_APPROX:
        approximate(task, c);
        break;
    case METHOD_DP:
        mft_solve_by_dp(task, board);
        break;
    case METHOD_SCENARIO_ILP:
        mft_solve_scenario_ilp(task, board);
        break;
    case METHOD_MULTISET_ILP:
        mft_solve_multiset_ilp(task, board, &c->scenarios);
        break;
    case METHOD_HALL_LP:
        solve_hall_lp(task, c);
        break;
    case METHOD_PACKING_LP:
        mft_solve_packing(task, board, &c->types, &c->cover, c->smallest);
        break;
    case METHOD_MULTIPART_LP:
        mft_bound_by_multiparts(task, board, &c->scenarios, c->smallest);
        break;
    case METHOD_SMALLEST_PART:
        mft_bound_by_smallest_part(task, board, &c->cover, &c->smallest, effort);
        break;
    case METHOD_TIGHT_SCENARIOS:
        mft_bound_by_tight_rows(task, board, &c->cover, effort);
        break;
    case METHOD_COMPONENTS:
        mft_bound_by_components(task, board, &c->scenarios);
        break;
    case METHOD_GREEDY_PARTS:
        mft_pack_greedily(task, board, &c->types, &c->cover);
        break;
    case METHOD_PART_SEARCH:
        mft_search_parts(task, board, &c->scenarios, effort);
        break;
    case METHOD_TILE_SEARCH:
        mft_search_tiles(mft_tile_search_new(task, board, &c->scenarios), effort);
        break;
    default:
        assert(false);
    }
}

enum {
    KEEPS_MEMORY = 1, /* what it allocates becomes part of the context */
    USES_GLPK = 2,
    PACES_ITSELF = 4 /* it is told its effort, and offers what it has when that is spent */
};

static const struct {
    char name[20];
    uint8_t traits;
} methods[METHOD_COUNT] = {
    [METHOD_COUNTING] = {"counting", 0},
    [METHOD_REDUCTION] = {"reduction", KEEPS_MEMORY},
    [METHOD_CORE] = {"core", KEEPS_MEMORY},
    [METHOD_SIDE_SEARCH] = {"side-search", PACES_ITSELF},
    [METHOD_SPACING] = {"spacing", PACES_ITSELF},
    [METHOD_LONE_LP] = {"lone-lp", USES_GLPK},
    [METHOD_TWINS] = {"twins", KEEPS_MEMORY},
    [METHOD_COVER] = {"cover", KEEPS_MEMORY},
    [METHOD_APPROX] = {"approx", 0},
    [METHOD_DP] = {"dp", 0},
    [METHOD_SCENARIO_ILP] = {"scenario-ilp", USES_GLPK},
    [METHOD_MULTISET_ILP] = {"multiset-ilp", USES_GLPK},
    [METHOD_HALL_LP] = {"hall-lp", USES_GLPK},
    [METHOD_PACKING_LP] = {"packing-lp", USES_GLPK},
    [METHOD_MULTIPART_LP] = {"multipart-lp", USES_GLPK},
    [METHOD_SMALLEST_PART] = {"smallest-part", PACES_ITSELF},
    [METHOD_TIGHT_SCENARIOS] = {"tight-scenarios", PACES_ITSELF},
    [METHOD_COMPONENTS] = {"components", 0},
    [METHOD_GREEDY_PARTS] = {"greedy-parts", 0},
    [METHOD_PART_SEARCH] = {"part-search", PACES_ITSELF},
    [METHOD_TILE_SEARCH] = {"tile-search", PACES_ITSELF},
};

_Static_assert((int)METHOD_COUNT <= (int)MOST_METHODS, "the trace has room for each method");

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
    const char *name = methods[call->method].name;
    if (call->is_optional) {
        const bool paces_itself = methods[call->method].traits & PACES_ITSELF;
        mft_attempt(task, name, paces_itself ? UNLIMITED : call->effort, method_job, call);
        return;
    }
    const status_t status = mft_guard_method(task, name, method_job, call);
    if (status != MFT_OK)
        mft_unwind(task, status);
}

static void make_call(task_t *task, call_t call)
{
    assert(call.method < METHOD_COUNT);
    if (methods[call.method].traits & USES_GLPK && !task->lane)
        mft_run_lanes(task, &(lane_job_t){call_here, &call}, 1);
    else
        call_here(task, &call);
}

void mft_try_method(task_t *task, context_t *context, method_t method, uint64_t effort)
{
    make_call(task, (call_t){context, method, effort, true});
}

void mft_run_method(task_t *task, context_t *context, method_t method)
{
    make_call(task, (call_t){context, method, UNLIMITED, false});
}
