/* Many lists of numbers, stored back to back. */
#ifndef MFT_BASE_LISTS_H
#define MFT_BASE_LISTS_H

#include "base/task.h"

typedef struct {
    uint32_t count;
    size_t *starts; /* count + 1 positions in `items` */
    uint32_t *items;
} lists_t;

static inline const uint32_t *list_items(const lists_t *lists, uint32_t list)
{
    assert(list < lists->count);
    return lists->items + lists->starts[list];
}

static inline uint32_t list_size(const lists_t *lists, uint32_t list)
{
    assert(list < lists->count);
    return (uint32_t)(lists->starts[list + 1] - lists->starts[list]);
}

static inline size_t total_items(const lists_t *lists)
{
    assert(lists->starts);
    return lists->starts[lists->count];
}

/* Has the list an item whose `mark` is `stamp`? Items that are no symbols are skipped. */
static inline bool has_marked_item(const lists_t *lists, uint32_t list, const uint64_t *mark,
                                   uint64_t stamp)
{
    bool has = false;
    for (size_t i = lists->starts[list]; i < lists->starts[list + 1]; i++)
        has |= lists->items[i] < MFT_MAX_SYMBOLS && mark[lists->items[i]] == stamp;
    return has;
}

lists_t mft_lists_new(task_t *task);

/* Makes room for so many more lists and items. */
void mft_lists_reserve(task_t *task, lists_t *lists, uint64_t more_lists, uint64_t more_items);
void mft_lists_add(task_t *task, lists_t *lists, const uint32_t *items, uint32_t size);

/* For each item below `item_count`, the lists that hold it, in rising order. */
lists_t mft_lists_transpose(task_t *task, const lists_t *lists, uint32_t item_count);

/* For each label below `label_count`, the indices that bear it, in rising order. */
lists_t mft_lists_by_label(task_t *task, const uint32_t *labels, uint32_t count,
                           uint32_t label_count);

/* Lists that each stand for a number of copies: kinds of tile, or the parts of a packing. */
typedef struct {
    lists_t lists;
    uint64_t *copies;
    uint64_t total;
} batches_t;

batches_t mft_batches_new(task_t *task);
void mft_batches_clear(batches_t *batches);

/* Makes room for more, which the caller is about to write. */
void mft_batches_expect(task_t *task, batches_t *batches, uint32_t more_lists, uint64_t more_items);
void mft_batches_add(task_t *task, batches_t *batches, const uint32_t *items, uint32_t size,
                     uint64_t copies);

/* Both leave `to` as it was if they unwind. */
void mft_batches_append(task_t *task, batches_t *to, const batches_t *from);
void mft_batches_assign(task_t *task, batches_t *to, const batches_t *from);

/* Distinct lists, found by their contents. */
typedef struct {
    lists_t lists;
    uint32_t *slots;
    size_t slot_count;
} catalog_t;

catalog_t mft_catalog_new(task_t *task);

/* The list's index, or NONE. */
uint32_t mft_catalog_find(const catalog_t *catalog, const uint32_t *items, uint32_t size);

/* Appends the list unless it is there already; true if it was new. */
bool mft_catalog_add(task_t *task, catalog_t *catalog, const uint32_t *items, uint32_t size);

void mft_catalog_clear(catalog_t *catalog);

/* Drops the lists whose flag is set. The rest keep their order. */
void mft_catalog_drop(task_t *task, catalog_t *catalog, const bool *dropped);

#endif
