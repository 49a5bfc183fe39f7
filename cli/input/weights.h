/* The column that gives each scenario its weight. */
#ifndef CLI_WEIGHTS_H
#define CLI_WEIGHTS_H

#include "input/input.h"
#include "text/rows.h"

/* Sets the source's weight column, and the dialect's header where the column settles it. */
bool find_weight_column(source_t *source, dialect_t *dialect);

bool parse_weight(const rows_t *rows, uint64_t *weight);

/* Gives the scenario that ends next the row's weight, if the file has weights. */
bool weigh_row(scenarios_t *scenarios, const rows_t *rows);

/* Whether to skip a row of a list, or of words, as the total of the weights above it. */
bool skips_as_total_weight(const scenarios_t *scenarios, const rows_t *rows, span_t label,
                           dialect_t dialect);

#endif
