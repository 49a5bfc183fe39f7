/* Reads a file of scenarios in any format. */
#ifndef CLI_INPUT_H
#define CLI_INPUT_H

#include "read/dialect.h"
#include "read/grid/source.h"
#include "read/scenarios/scenarios.h"

bool read_scenarios(scenarios_t *scenarios, source_t *source, const dialect_t *dialect);

#endif
