/* The list format: each line is a scenario, and each cell a symbol with its copies. */
#ifndef CLI_LIST_H
#define CLI_LIST_H

#include "input/input.h"

typedef struct {
    span_t symbol;
    uint32_t copies;
} item_t;

/* Reads a cell such as `elf` or `elf*3`. */
bool parse_item(item_t *item, span_t cell, place_t place);

bool read_list(scenarios_t *scenarios, const source_t *source, dialect_t dialect);

#endif
