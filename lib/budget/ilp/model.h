/* The integer program of a budget. Its columns say which scenarios are formed, which levels are
 * reached, and how many tiles there are of each kind. A scenario needs its levels, and the levels
 * share the sides. That is all until the kinds are added, which bring in the Hall rows.
 *
 * Only tiles that beat the board's are looked for, and some rows hold for no others. */
#ifndef MFT_BUDGET_ILP_MODEL_H
#define MFT_BUDGET_ILP_MODEL_H

#include "budget/levels.h"
#include "ilp/glpk/lp.h"

/* Column 0 makes up for any row's shortfall at a high cost, which keeps every node feasible. */
enum { FIRST_SCENARIO = 1 };

typedef struct {
    task_t *task;
    budget_board_t *board;
    lp_t *lp;
    levels_t levels;
    uint32_t *wanted; /* the scenarios, in the order of their columns */
    uint32_t wanted_count;
    uint64_t wanted_weight;
    double unit; /* the weight that a cost of 1 stands for; a power of two */
    uint32_t first_level;
    uint32_t first_kind;
    lists_t kinds;
    bool has_tried_kinds;
    bool has_kinds;
    uint32_t lasting_rows; /* those after them come and go */
    uint32_t row_limit;    /* at which the slack ones go */
    double *values;        /* by column, as last solved */
    entry_t *entries;      /* the row in the making */
    uint32_t entry_count;
} budget_program_t;

budget_program_t mft_budget_program(task_t *task, budget_board_t *board);

/* False if the kinds are too many, or are there already. */
bool mft_add_kinds(budget_program_t *program);

/* The most tiles that a kind can have. */
double mft_most_of_kind(const budget_program_t *program, uint32_t kind);

/* The present solution as tiles: each value times `scale`, plus `bias`, rounded down. */
tiles_t mft_program_tiles(const budget_program_t *program, double scale, double bias);

static inline void add_entry(budget_program_t *program, uint32_t column, double coefficient)
{
    program->entries[program->entry_count++] = (entry_t){column, coefficient};
}

/* Adds the row that the entries sum to at least so much. */
void mft_finish_row(budget_program_t *program, double least);

/* A level is reached if the scenarios that need it weigh more than may still be lost. False if too
 * much is lost already. */
bool mft_force_levels(budget_program_t *program);

/* Once the rows have grown by a share, drops those that the present solution leaves slack. */
void mft_drop_slack_rows(budget_program_t *program);

/* Adds rows that the present solution breaks. False if it finds none, which for a whole solution
 * with kinds means that there are none. */
bool mft_add_broken_rows(budget_program_t *program);

#endif
