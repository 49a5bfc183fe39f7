/* A hash table from byte strings to numbers. Starts as {0}. */
#ifndef CLI_MAP_H
#define CLI_MAP_H

#include <stdint.h>

#include "base/memory.h"

#define MAP_ABSENT UINT32_MAX

typedef struct {
    struct map_slot *slots;
    size_t count, capacity;
    uint32_t *entries; /* each a value and then its key, padded with NULs */
    size_t size, room;
} map_t;

uint32_t map_get(const map_t *map, span_t key);

/* The value in its place until the next map_put, or NULL. */
uint32_t *map_find(const map_t *map, span_t key);

/* The key must be absent, and hold no NUL. */
void map_put(map_t *map, span_t key, uint32_t value);
void map_free(map_t *map);

#endif
