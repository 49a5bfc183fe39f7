#include "base/map.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

struct map_slot {
    uint32_t hash;  /* 0 in a free slot */
    uint32_t entry; /* offset in the map's entries */
};

static uint32_t hash_of(span_t key)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < key.size; i++)
        hash = (hash + (unsigned char)key.start[i]) * 0x9e3779b97f4a7c15u;
    hash = (hash ^ hash >> 29) * 0xbf58476d1ce4e5b9u;
    return (uint32_t)(hash >> 32) | 0x80000000u;
}

static bool holds(const char *stored, span_t key)
{
    size_t i = 0;
    while (i < key.size && stored[i] == key.start[i])
        i++;
    return i == key.size && stored[i] == '\0';
}

uint32_t *map_find(const map_t *map, span_t key)
{
    if (!map->slots)
        return NULL;
    uint32_t hash = hash_of(key);
    size_t mask = map->capacity - 1;
    for (size_t i = hash & mask; map->slots[i].hash; i = (i + 1) & mask)
        if (map->slots[i].hash == hash &&
            holds((char *)&map->entries[map->slots[i].entry + 1], key))
            return &map->entries[map->slots[i].entry];
    return NULL;
}

uint32_t map_get(const map_t *map, span_t key)
{
    const uint32_t *value = map_find(map, key);
    return value ? *value : MAP_ABSENT;
}

static void place(map_t *map, struct map_slot slot)
{
    size_t mask = map->capacity - 1, i = slot.hash & mask;
    while (map->slots[i].hash)
        i = (i + 1) & mask;
    map->slots[i] = slot;
}

static void enlarge(map_t *map)
{
    struct map_slot *old = map->slots;
    size_t old_capacity = map->capacity;
    map->capacity = old_capacity ? 2 * old_capacity : 256;
    map->slots = allocate(map->capacity, sizeof *old);
    for (size_t i = 0; i < old_capacity; i++)
        if (old[i].hash)
            place(map, old[i]);
    free(old);
}

void map_put(map_t *map, span_t key, uint32_t value)
{
    assert(map_get(map, key) == MAP_ABSENT);
    if (4 * ++map->count > 3 * map->capacity)
        enlarge(map);
    size_t entry = map->size;
    if (entry > UINT32_MAX)
        out_of_memory();
    map->size += 2 + key.size / sizeof value;
    map->entries = grow(map->entries, &map->room, map->size, sizeof value);
    map->entries[entry] = value;
    map->entries[map->size - 1] = 0;
    memcpy(&map->entries[entry + 1], key.start, key.size);
    place(map, (struct map_slot){hash_of(key), (uint32_t)entry});
}

void map_free(map_t *map)
{
    free(map->slots);
    free(map->entries);
    *map = (map_t){0};
}
