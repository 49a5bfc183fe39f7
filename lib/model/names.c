#include "model/names.h"

#include <string.h>

/* The slot that holds this name, or the empty one where it would go. */
static size_t probe(const names_t *names, const char *name)
{
    uint64_t hash = 0;
    for (const char *byte = name; *byte; byte++)
        hash = (hash + (unsigned char)*byte) * 0x9e3779b97f4a7c15U;
    const size_t mask = names->slot_count - 1;
    size_t slot = (size_t)mft_mix(hash) & mask;
    while (names->slots[slot] != NONE && strcmp(name_of(names, names->slots[slot]), name) != 0)
        slot = (slot + 1) & mask;
    return slot;
}

names_t mft_names_new(task_t *task)
{
    names_t names = {.starts = ALLOCATE(task, size_t, 1), .slot_count = 16};
    names.text = ALLOCATE(task, char, 0);
    names.slots = mft_allocate_none(task, names.slot_count);
    return names;
}

uint32_t mft_names_find(const names_t *names, const char *name)
{
    return names->slots[probe(names, name)];
}

static void double_slots(task_t *task, names_t *names)
{
    RESERVE(task, names->slots, 2ULL * names->slot_count);
    names->slot_count *= 2;
    memset(names->slots, 0xff, names->slot_count * sizeof *names->slots);
    for (uint32_t id = 0; id < names->count; id++)
        names->slots[probe(names, name_of(names, id))] = id;
}

uint32_t mft_names_add(task_t *task, names_t *names, const char *name)
{
    const size_t size = strlen(name) + 1;
    const size_t start = names->starts[names->count];
    if (names->count >= names->slot_count / 2)
        double_slots(task, names);
    RESERVE(task, names->starts, names->count + 2ULL);
    RESERVE(task, names->text, (uint64_t)start + size);
    memcpy(names->text + start, name, size);
    names->slots[probe(names, name)] = names->count;
    names->starts[names->count + 1] = start + size;
    return names->count++;
}

/* Emptying slots newest first undoes linear probing exactly. */
void mft_names_truncate(names_t *names, uint32_t count)
{
    for (; names->count > count; names->count--)
        names->slots[probe(names, name_of(names, names->count - 1))] = NONE;
}
