/* Runs the methods of the table, for the fewest tiles, for a budget and for a proof. */
#ifndef MFT_SOLVE_METHODS_H
#define MFT_SOLVE_METHODS_H

#include "budget/fewest.h"
#include "fill/afresh.h"
#include "fill/painting.h"
#include "parts/core.h"
#include "parts/cover.h"
#include "parts/parts.h"
#include "solve/table.h"

/* A board, and what the methods have worked out about its problem. Each lane has a copy. */
typedef struct {
    board_t *board;
    const problem_t *problem;
    scenarios_t scenarios;
    types_t types;
    cover_t cover;     /* over types */
    uint32_t smallest; /* no part is smaller */
    core_t *core;      /* of a problem that is not plain; NULL unless it is of use */
    afresh_t *afresh;
    bool is_reduced;
    bool has_types;
    bool has_cover;
    bool has_approximated;
    bool has_painted;

    /* On a budget there are only these. */
    budget_board_t *budget;
    fewest_t *fewest;

    painting_t *painting; /* only until the fewest sides have their board */
} context_t;

context_t mft_context_of(board_t *board);

#define METHOD_CONSTANT(id, ...) METHOD_##id,
typedef enum { METHODS(METHOD_CONSTANT) METHOD_COUNT } method_t;

/* Can it run on this context? Whether it is worth its time is for a schedule to say. */
bool mft_method_applies(const context_t *context, method_t method);

/* The bounds for which it can write a proof, with a bit for each MFT_REASON_; 0 for none. */
uint32_t mft_method_proves(method_t method);

/* Runs a method, if it applies, for up to `effort` and on a lane if it needs one. True if it
 * finished. The caller goes on if it runs out of effort or of room, and if GLPK fails it. */
bool mft_try_method(task_t *task, context_t *context, method_t method, uint64_t effort);

/* Runs a method that the user has chosen to its end. Whatever cuts it short unwinds the caller. */
void mft_run_method(task_t *task, context_t *context, method_t method);

#endif
