/* The table formats: wide, with a column for each symbol, and long, with a row for each. */
#ifndef CLI_TABLE_H
#define CLI_TABLE_H

#include "input/shape.h"

bool read_wide_table(scenarios_t *scenarios, const source_t *source, const shape_t *shape);
bool read_long_table(scenarios_t *scenarios, const source_t *source, const shape_t *shape);

#endif
