/* Same, apart and groups. Each is checked against the others before it changes anything. */
#include "model/instance.h"

static _Noreturn void refuse_pair(mft_instance_t *instance, uint32_t first, uint32_t second,
                                  const char *why)
{
    mft_instance_refuse(instance, MFT_ERROR_CONFLICT,
                        "\"%.80s\" and \"%.80s\" cannot be the same and also %s",
                        name_of(&instance->names, first), name_of(&instance->names, second), why);
}

/* A set of keys that costs time only for its members: the key's place is a claim to be checked. */
typedef struct {
    uint32_t *place;
    uint32_t *keys;
    uint32_t count;
} key_set_t;

static key_set_t new_symbol_set(mft_instance_t *instance, uint32_t capacity)
{
    return (key_set_t){instance->place, ALLOCATE(&instance->memory, uint32_t, capacity), 0};
}

static bool has_key(const key_set_t *set, uint32_t key)
{
    return set->place[key] < set->count && set->keys[set->place[key]] == key;
}

static bool add_key(key_set_t *set, uint32_t key)
{
    if (has_key(set, key))
        return false;
    set->place[key] = set->count;
    set->keys[set->count++] = key;
    return true;
}

/* Refuses if the rings of these leaders have two symbols in one apart list. */
static void check_not_apart(mft_instance_t *instance, const key_set_t *leaders)
{
    uint32_t *met = ALLOCATE(&instance->memory, uint32_t, instance->apart.count);
    for (uint32_t i = 0; i < leaders->count; i++) {
        uint32_t symbol = leaders->keys[i];
        do {
            for (uint32_t entry = instance->symbols[symbol].last_listed; entry != NONE;
                 entry = instance->listings[entry].earlier) {
                const uint32_t list = instance->listings[entry].list;
                if (met[list])
                    refuse_pair(instance, met[list] - 1, symbol, "apart");
                met[list] = symbol + 1;
            }
            symbol = instance->symbols[symbol].next_same;
        } while (symbol != leaders->keys[i]);
    }
}

static void merge_rings(symbol_t *symbols, uint32_t first, uint32_t second)
{
    const uint32_t large = symbols[first].ring_size >= symbols[second].ring_size ? first : second;
    const uint32_t small = large == first ? second : first;
    for (uint32_t symbol = small; symbols[symbol].leader != large;
         symbol = symbols[symbol].next_same)
        symbols[symbol].leader = large;
    symbols[large].is_listed |= symbols[small].is_listed;
    symbols[large].ring_size += symbols[small].ring_size;
    symbols[large].lowest = MIN(symbols[large].lowest, symbols[small].lowest);
    const uint32_t after_large = symbols[large].next_same;
    symbols[large].next_same = symbols[small].next_same;
    symbols[small].next_same = after_large;
}

void mft_instance_join(mft_instance_t *instance, const uint32_t *ids, uint32_t count)
{
    symbol_t *symbols = instance->symbols;
    key_set_t leaders = new_symbol_set(instance, count);
    uint32_t listed = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (symbols[ids[i]].group != symbols[ids[0]].group)
            refuse_pair(instance, ids[0], ids[i], "be parted by a group");
        if (add_key(&leaders, symbols[ids[i]].leader))
            listed += symbols[symbols[ids[i]].leader].is_listed;
    }
    if (listed > 1)
        check_not_apart(instance, &leaders);
    for (uint32_t i = 1; i < leaders.count; i++) {
        merge_rings(symbols, symbols[ids[0]].leader, leaders.keys[i]);
        instance->has_same = true;
    }
}

void mft_instance_separate(mft_instance_t *instance, const uint32_t *ids, uint32_t count)
{
    task_t *task = &instance->memory;
    key_set_t leaders = new_symbol_set(instance, count);
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t leader = instance->symbols[ids[i]].leader;
        if (!add_key(&leaders, leader))
            refuse_pair(instance, ids[leaders.place[leader]], ids[i], "apart");
    }
    if (count < 2)
        return;
    const size_t start = total_items(&instance->apart);
    if (start + (uint64_t)count >= NONE)
        mft_unwind(task, MFT_ERROR_TOO_LARGE);
    RESERVE(task, instance->listings, start + count);
    mft_lists_add(task, &instance->apart, ids, count);
    for (uint32_t i = 0; i < count; i++) {
        symbol_t *symbol = &instance->symbols[ids[i]];
        instance->listings[start + i] = (listing_t){instance->apart.count - 1, symbol->last_listed};
        symbol->last_listed = (uint32_t)start + i;
        instance->symbols[symbol->leader].is_listed = true;
    }
}

void mft_instance_enclose(mft_instance_t *instance, const uint32_t *ids, uint32_t count)
{
    symbol_t *symbols = instance->symbols;
    key_set_t members = new_symbol_set(instance, count);
    for (uint32_t i = 0; i < count; i++)
        add_key(&members, ids[i]);
    for (uint32_t i = 0; i < count; i++)
        if (!has_key(&members, symbols[ids[i]].next_same))
            refuse_pair(instance, ids[i], symbols[ids[i]].next_same, "be parted by a group");
    if (instance->group_count + (uint64_t)count >= NONE)
        mft_unwind(&instance->memory, MFT_ERROR_TOO_LARGE);

    /* The members that shared a group move to a new one together. */
    catalog_t left = mft_catalog_new(&instance->memory);
    for (uint32_t i = 0; i < members.count; i++)
        mft_catalog_add(&instance->memory, &left, &symbols[members.keys[i]].group, 1);
    for (uint32_t i = 0; i < members.count; i++) {
        uint32_t *group = &symbols[members.keys[i]].group;
        *group = instance->group_count + mft_catalog_find(&left, group, 1);
    }
    instance->group_count += left.lists.count;
}
