#include "write/aliases.h"

#include <stdlib.h>

void aliases_init(aliases_t *aliases, const mft_instance_t *instance)
{
    uint32_t count = mft_instance_symbol_count(instance);
    uint32_t *next = allocate(count, sizeof *next);
    *aliases = (aliases_t){.instance = instance, .next = next};
    for (uint32_t id = 0; id < count; id++)
        next[id] = id;
    for (uint32_t id = count; id-- > 0;) {
        uint32_t first = mft_instance_representative(instance, id);
        if (first != id) {
            next[id] = next[first];
            next[first] = id;
        }
        if (next[id] != id)
            map_put(&aliases->ids, span_of(mft_instance_symbol(instance, id)), id);
    }
}

void aliases_free(aliases_t *aliases)
{
    map_free(&aliases->ids);
    free(aliases->next);
}

bool aliases_exist(const aliases_t *aliases)
{
    return aliases->ids.count > 0;
}

alias_walk_t aliases_of(const aliases_t *aliases, const char *symbol)
{
    uint32_t id = symbol ? map_get(&aliases->ids, span_of(symbol)) : MAP_ABSENT;
    return (alias_walk_t){aliases, id, id};
}

const char *next_alias(alias_walk_t *walk)
{
    if (walk->first == MAP_ABSENT || walk->aliases->next[walk->at] == walk->first)
        return NULL;
    walk->at = walk->aliases->next[walk->at];
    return mft_instance_symbol(walk->aliases->instance, walk->at);
}
