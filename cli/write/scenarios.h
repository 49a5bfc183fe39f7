/* The output of read. */
#ifndef CLI_WRITE_SCENARIOS_H
#define CLI_WRITE_SCENARIOS_H

#include "read/scenarios/input.h"
#include "write/style.h"

/* The scenarios need their labels and a subject. The text is a list, without a first line that
 * marks it as plain. Only JSON has the cells, and may have NULL for the scenarios of a refused
 * file. */
void write_scenarios(FILE *out, style_t style, const scenarios_t *scenarios, const shown_t *shown);

#endif
