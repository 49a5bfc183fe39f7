/* A hash table over lists, with linear probing. */
#include "base/lists.h"

#include <string.h>

/* The slot that holds this list, or the empty one where it would go. */
static size_t probe(const catalog_t *catalog, const uint32_t *items, uint32_t size)
{
    uint64_t hash = size;
    for (uint32_t i = 0; i < size; i++)
        hash = (hash + items[i]) * 0x9e3779b97f4a7c15U;
    const size_t mask = catalog->slot_count - 1;
    for (size_t slot = (size_t)mft_mix(hash) & mask;; slot = (slot + 1) & mask) {
        const uint32_t list = catalog->slots[slot];
        if (list == NONE ||
            (list_size(&catalog->lists, list) == size &&
             !memcmp(list_items(&catalog->lists, list), items, size * sizeof *items)))
            return slot;
    }
}

/* It can unwind only before it starts or once it is done, so that a catalog is always whole. */
static void rehash(task_t *task, catalog_t *catalog, size_t slot_count)
{
    const lists_t *lists = &catalog->lists;
    assert(!(slot_count & (slot_count - 1)) && slot_count > lists->count);
    RESERVE(task, catalog->slots, slot_count);
    catalog->slot_count = slot_count;
    memset(catalog->slots, 0xff, slot_count * sizeof *catalog->slots);
    for (uint32_t list = 0; list < lists->count; list++) {
        const size_t slot = probe(catalog, list_items(lists, list), list_size(lists, list));
        assert(catalog->slots[slot] == NONE);
        catalog->slots[slot] = list;
    }
    mft_work(task, 20ULL * lists->count);
}

catalog_t mft_catalog_new(task_t *task)
{
    catalog_t catalog = {.lists = mft_lists_new(task), .slot_count = 16};
    catalog.slots = mft_allocate_none(task, catalog.slot_count);
    return catalog;
}

uint32_t mft_catalog_find(const catalog_t *catalog, const uint32_t *items, uint32_t size)
{
    return catalog->slots[probe(catalog, items, size)];
}

bool mft_catalog_add(task_t *task, catalog_t *catalog, const uint32_t *items, uint32_t size)
{
    if (catalog->lists.count >= catalog->slot_count / 2)
        rehash(task, catalog, 2 * catalog->slot_count);
    const size_t slot = probe(catalog, items, size);
    if (catalog->slots[slot] != NONE)
        return false;
    mft_lists_add(task, &catalog->lists, items, size);
    catalog->slots[slot] = catalog->lists.count - 1;
    return true;
}

void mft_catalog_clear(catalog_t *catalog)
{
    catalog->lists.count = 0;
    memset(catalog->slots, 0xff, catalog->slot_count * sizeof *catalog->slots);
}

void mft_catalog_drop(task_t *task, catalog_t *catalog, const bool *dropped)
{
    lists_t *lists = &catalog->lists;
    uint32_t kept = 0;
    size_t start = 0;
    for (uint32_t list = 0; list < lists->count; list++) {
        const size_t end = lists->starts[list + 1];
        if (!dropped[list]) {
            memmove(lists->items + lists->starts[kept], lists->items + start,
                    (end - start) * sizeof *lists->items);
            lists->starts[kept + 1] = lists->starts[kept] + end - start;
            kept++;
        }
        start = end;
    }
    lists->count = kept;
    rehash(task, catalog, catalog->slot_count);
}
