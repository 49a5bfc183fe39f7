/* Theorem 5. Sets of scenarios are bit masks. A column y counts the symbols whose scenarios are
 * split into given blocks, each served by one side. A column x counts the tiles whose sides serve
 * two disjoint blocks. Row `block - 1` says that these agree, and one row for each pattern of
 * scenarios that occurs says that all its symbols are counted. */
#ifndef MFT_ILP_SCENARIO_MODEL_H
#define MFT_ILP_SCENARIO_MODEL_H

#include "ilp/scenario/scenario.h"

enum { MOST_SCENARIOS = 10 };

typedef struct {
    task_t *task;
    uint32_t block_count; /* the masks that are not empty */
    lists_t members;      /* by mask: the symbols in exactly those scenarios */
    uint32_t *patterns;   /* by row past the blocks: its mask */
    uint32_t first_tile;  /* the first x column; a y column has its pattern's row last */
    program_t program;
} scenario_model_t;

scenario_model_t mft_scenario_model(task_t *task, const problem_t *problem);

#endif
