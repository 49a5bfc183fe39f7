/* Gathers the records whose items are spread over several rows. */
#ifndef CLI_GROUPS_H
#define CLI_GROUPS_H

#include "read/records.h"

/* Starts as {0} but for the symbols. */
typedef struct {
    symbols_t *symbols;
    struct group *groups;
    size_t count, capacity;
    struct entry *entries;
    size_t entry_count, entry_capacity;
    buffer_t names;
} groups_t;

/* The groups are numbered from 0, in the order in which they begin. */
bool groups_begin(groups_t *groups, span_t name, place_t place);

/* Makes the symbol at once, so that its first spelling in the file is the one shown. */
bool groups_add(groups_t *groups, size_t group, item_t item, place_t place);

/* Any of a group's rows may give its weight, but they must agree. */
bool groups_weigh(groups_t *groups, size_t group, uint64_t weight, place_t place);

bool groups_deliver(const groups_t *groups, const char *file, take_t *take, void *taker);
void groups_free(groups_t *groups);

#endif
