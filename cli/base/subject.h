/* A copy of the scenarios and rules for the proof checker, which takes nothing from the library but
 * the numbers of the symbols. Starts as {0}. */
#ifndef CLI_SUBJECT_H
#define CLI_SUBJECT_H

#include "base/symbols.h"
#include "checker/checker.h"

typedef struct {
    symbol_lists_t lists;
    size_t size, start_capacity, symbol_capacity;
} growing_lists_t;

typedef struct {
    growing_lists_t scenarios, same, apart, groups, owned;
    uint32_t *copies;
    size_t copies_capacity;
} subject_t;

/* `copies` is NULL for ones. */
void subject_add_scenario(subject_t *subject, const uint32_t *ids, const uint32_t *copies,
                          size_t count);

/* Adds a list for each kind, with the symbols on its sides. */
void subject_add_kinds(growing_lists_t *lists, mft_instance_t *instance,
                       const mft_tileset_t *tiles);

void subject_free(subject_t *subject);

#endif
