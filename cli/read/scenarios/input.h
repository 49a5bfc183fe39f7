/* Reads a file of scenarios in any format. */
#ifndef CLI_INPUT_H
#define CLI_INPUT_H

#include "base/scenarios.h"
#include "read/records.h"

/* A list with this first line is read as it stands, and is not checked. */
#define PLAIN_LIST_MARK "# mft: plain list"
#define WEIGHTS_MARK ", weights first"
#define CASE_MARK ", keep case"
#define LITERAL_MARK ", literal"

typedef struct {
    scenarios_t *scenarios;
    const dialect_t *dialect;
    shown_t *shown; /* may be NULL */
} input_t;

/* A read_t for an input_t. */
bool read_scenarios(void *input, source_t *source, const dialect_t *dialect, bool is_trial);

#endif
