/* Feasibility by handing out tiles to symbols, with no use of the library. */
#ifndef TESTS_FEASIBLE_H
#define TESTS_FEASIBLE_H

#include "support/case.h"

/* How many tiles a scenario lacks, given these and the owned ones. */
uint64_t feasible_lack(const case_t *c, const case_tiles_t *tiles, uint32_t scenario);

/* Whether the tiles keep to apart and groups and, with the owned ones, form every scenario. */
bool feasible(const case_t *c, const case_tiles_t *tiles);

/* How many of the tiles can show one of these symbols. */
uint64_t feasible_touching(const case_t *c, const case_tiles_t *tiles, uint64_t symbols);

#endif
