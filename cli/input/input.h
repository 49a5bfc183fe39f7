/* Reads a file of scenarios in any format. */
#ifndef CLI_INPUT_H
#define CLI_INPUT_H

#include "input/scenarios.h"
#include "reading/dialect.h"
#include "text/source.h"

bool read_scenarios(scenarios_t *scenarios, source_t *source, const dialect_t *dialect);

#endif
