#include "read/groups.h"

#include <stdlib.h>

#define NO_ENTRY SIZE_MAX

struct entry {
    uint32_t id, copies;
    size_t next; /* of the same group */
};

struct group {
    size_t line;
    size_t name; /* offset in the names */
    size_t first, last;
    uint64_t weight;
};

bool groups_begin(groups_t *groups, span_t name, place_t place)
{
    if (groups->count == MFT_MAX_SCENARIOS)
        return fail_at(place, "there are more scenarios than the limit of %u", MFT_MAX_SCENARIOS);
    groups->groups =
        grow(groups->groups, &groups->capacity, groups->count + 1, sizeof *groups->groups);
    groups->groups[groups->count++] =
        (struct group){place.line, groups->names.size, NO_ENTRY, NO_ENTRY, NO_WEIGHT};
    buffer_append(&groups->names, name);
    buffer_append_byte(&groups->names, '\0');
    return true;
}

bool groups_add(groups_t *groups, size_t group, item_t item, place_t place)
{
    if (!item.symbol.size) /* a blank side */
        return true;
    uint32_t id = symbols_id(groups->symbols, item.symbol, place);
    size_t at = groups->entry_count++;
    groups->entries =
        grow(groups->entries, &groups->entry_capacity, at + 1, sizeof *groups->entries);
    groups->entries[at] = (struct entry){id, item.copies, NO_ENTRY};
    struct group *ends = &groups->groups[group];
    *(ends->first == NO_ENTRY ? &ends->first : &groups->entries[ends->last].next) = at;
    ends->last = at;
    return id != MFT_NO_SYMBOL;
}

bool groups_weigh(groups_t *groups, size_t group, uint64_t weight, place_t place)
{
    struct group *weighed = &groups->groups[group];
    if (weight != NO_WEIGHT && weighed->weight != NO_WEIGHT && weight != weighed->weight)
        return fail_at(place, "the scenario that starts on line %zu already has another weight",
                       weighed->line);
    if (weight != NO_WEIGHT)
        weighed->weight = weight;
    return true;
}

bool groups_deliver(const groups_t *groups, const char *file, take_t *take, void *taker)
{
    item_t *items = NULL;
    size_t capacity = 0;
    bool ok = true;
    for (size_t i = 0; ok && i < groups->count; i++) {
        struct group group = groups->groups[i];
        size_t count = 0;
        for (size_t at = group.first; at != NO_ENTRY; at = groups->entries[at].next) {
            items = grow(items, &capacity, count + 1, sizeof *items);
            struct entry entry = groups->entries[at];
            const char *symbol = mft_instance_symbol(groups->symbols->instance, entry.id);
            items[count++] = (item_t){span_of(symbol), entry.copies, 0};
        }
        ok = take(taker, &(record_t){span_of(groups->names.bytes + group.name),
                                     items,
                                     count,
                                     group.weight,
                                     {file, group.line}});
    }
    free(items);
    return ok;
}

void groups_free(groups_t *groups)
{
    free(groups->groups);
    free(groups->entries);
    free(groups->names.bytes);
}
