/* What else a side stands for under --same. */
#ifndef CLI_ALIASES_H
#define CLI_ALIASES_H

#include <mft.h>

#include "base/map.h"

/* {0} has no aliases. */
typedef struct {
    const mft_instance_t *instance;
    map_t ids;      /* of the symbols that have aliases */
    uint32_t *next; /* by id: a ring through the symbols that are the same */
} aliases_t;

typedef struct {
    const aliases_t *aliases;
    uint32_t first, at;
} alias_walk_t;

void aliases_init(aliases_t *aliases, const mft_instance_t *instance);
void aliases_free(aliases_t *aliases);
bool aliases_exist(const aliases_t *aliases);

/* The symbol may be NULL. */
alias_walk_t aliases_of(const aliases_t *aliases, const char *symbol);

/* NULL after the last. */
const char *next_alias(alias_walk_t *walk);

#endif
