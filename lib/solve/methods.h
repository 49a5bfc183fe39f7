/* The methods that a solve can run, all behind one interface. */
#ifndef MFT_SOLVE_METHODS_H
#define MFT_SOLVE_METHODS_H

#include "parts/core.h"
#include "parts/cover.h"
#include "parts/parts.h"

/* A board, and what the methods have worked out about its problem. Each lane has a copy. */
typedef struct {
    board_t *board;
    const problem_t *problem;
    scenarios_t scenarios;
    types_t types;
    cover_t cover;     /* over types */
    uint32_t smallest; /* no part is smaller */
    core_t *core;      /* of a problem that is not plain; NULL unless it is of use */
    bool is_reduced;
    bool has_types;
    bool has_cover;
    bool has_approximated;
} context_t;

context_t mft_context_of(board_t *board);

typedef enum {
    METHOD_COUNTING,
    METHOD_REDUCTION,
    METHOD_CORE,
    METHOD_TWINS,
    METHOD_COVER,
    METHOD_APPROX,
    METHOD_DP,
    METHOD_SCENARIO_ILP,
    METHOD_MULTISET_ILP,
    METHOD_HALL_LP,
    METHOD_PACKING_LP,
    METHOD_MULTIPART_LP,
    METHOD_SMALLEST_PART,
    METHOD_TIGHT_SCENARIOS,
    METHOD_COMPONENTS,
    METHOD_SPACING,
    METHOD_LONE_LP,
    METHOD_GREEDY_PARTS,
    METHOD_PART_SEARCH,
    METHOD_TILE_SEARCH,
    METHOD_SIDE_SEARCH,
    METHOD_COUNT
} method_t;

/* Runs a method for up to `effort` work, on a lane if it needs one. The caller goes on if it runs
 * out of effort or of room, and if GLPK fails it. */
void mft_try_method(task_t *task, context_t *context, method_t method, uint64_t effort);

/* Runs a method to its end. Whatever cuts it short unwinds the caller. */
void mft_run_method(task_t *task, context_t *context, method_t method);

#endif
