#include "api/handles.h"

#include <string.h>

void mft_tileset_init(mft_tileset_t *tileset, const char *text, const size_t *starts,
                      uint32_t count)
{
    task_t *memory = &tileset->memory;
    tileset->tiles = mft_batches_new(memory);
    tileset->name_starts = ALLOCATE(memory, size_t, count + 1ULL);
    tileset->text = ALLOCATE(memory, char, starts[count]);
    mft_expect_writes(tileset->name_starts, count * sizeof *starts);
    mft_expect_writes(tileset->text, starts[count]);
    memcpy(tileset->name_starts, starts, (count + (size_t)1) * sizeof *starts);
    memcpy(tileset->text, text, starts[count]);
    tileset->name_count = count;
}

static void fill_empty(task_t *memory, void *unused)
{
    (void)unused;
    mft_tileset_init((mft_tileset_t *)memory, "", (size_t[]){0}, 0);
}

mft_error_t mft_tileset_new(mft_tileset_t **tileset)
{
    if (!tileset)
        return MFT_ERROR_NULL;
    void *handle = NULL;
    const mft_error_t error = mft_handle_new(sizeof **tileset, fill_empty, NULL, &handle);
    *tileset = handle;
    return error;
}

void mft_tileset_free(mft_tileset_t *tileset)
{
    mft_handle_free(tileset);
}

static void append(mft_tileset_t *tileset, char *const *sides, uint32_t side_count, uint64_t count)
{
    task_t *memory = &tileset->memory;
    lists_t *kinds = &tileset->tiles.lists;
    if (tileset->name_count + (uint64_t)side_count >= NONE)
        mft_unwind(memory, MFT_ERROR_TOO_LARGE);
    mft_lists_reserve(memory, kinds, 1, side_count);
    RESERVE(memory, tileset->name_starts, tileset->name_count + 1ULL + side_count);
    /* All is written past the ends, and counts only once nothing more can fail. */
    uint32_t *numbers = kinds->items + total_items(kinds);
    uint32_t name = tileset->name_count;
    for (uint32_t side = 0; side < side_count; side++) {
        numbers[side] = sides[side] ? name : NONE;
        if (!sides[side])
            continue;
        const size_t start = tileset->name_starts[name];
        const size_t size = strlen(sides[side]) + 1;
        RESERVE(memory, tileset->text, (uint64_t)start + size);
        memcpy(tileset->text + start, sides[side], size);
        tileset->name_starts[++name] = start + size;
    }
    mft_batches_add(memory, &tileset->tiles, numbers, side_count, count);
    tileset->name_count = name;
}

typedef struct {
    const char *const *sides;
    uint32_t side_count;
    uint64_t count;
} kind_t;

/* The names are copied first, since they may be the tileset's own, which growing would move. */
static void add_kind(task_t *memory, void *argument)
{
    const kind_t *kind = argument;
    const mark_t mark = mft_mark(memory);
    char **sides = ALLOCATE(memory, char *, kind->side_count);
    for (uint32_t side = 0; side < kind->side_count; side++)
        if (kind->sides[side]) {
            const size_t size = strlen(kind->sides[side]) + 1;
            sides[side] = memcpy(ALLOCATE(memory, char, size), kind->sides[side], size);
        }
    append((mft_tileset_t *)memory, sides, kind->side_count, kind->count);
    mft_release(memory, mark);
}

mft_error_t mft_tileset_add_kind(mft_tileset_t *tileset, const char *const *sides,
                                 uint32_t side_count, uint64_t count)
{
    if (!tileset || (!sides && side_count))
        return MFT_ERROR_NULL;
    kind_t kind = {sides, side_count, count};
    return mft_guard(&tileset->memory, add_kind, &kind);
}

static void fill_copy(task_t *memory, void *argument)
{
    const mft_tileset_t *from = *(const mft_tileset_t **)argument;
    mft_tileset_t *to = (mft_tileset_t *)memory;
    mft_tileset_init(to, from->text, from->name_starts, from->name_count);
    mft_batches_append(memory, &to->tiles, &from->tiles);
}

mft_error_t mft_tileset_copy(const mft_tileset_t *tileset, mft_tileset_t **copy)
{
    void *handle = NULL;
    const mft_error_t error = mft_handle_new(sizeof **copy, fill_copy, &tileset, &handle);
    *copy = handle;
    return error;
}

tiles_t mft_tileset_resolve(task_t *task, const mft_tileset_t *tileset,
                            const mft_instance_t *instance)
{
    tiles_t tiles = mft_batches_new(task);
    mft_batches_append(task, &tiles, &tileset->tiles);
    for (size_t i = 0; i < total_items(&tiles.lists); i++) {
        uint32_t *side = &tiles.lists.items[i];
        if (*side != NONE)
            *side = mft_names_find(&instance->names, tileset->text + tileset->name_starts[*side]);
        if (*side != NONE)
            *side = representative(instance, *side);
        mft_work(task, 100);
    }
    return tiles;
}

uint64_t mft_tileset_tile_count(const mft_tileset_t *tileset)
{
    return tileset ? tileset->tiles.total : 0;
}

uint32_t mft_tileset_kind_count(const mft_tileset_t *tileset)
{
    return tileset ? tileset->tiles.lists.count : 0;
}

uint64_t mft_tileset_copies(const mft_tileset_t *tileset, uint32_t kind)
{
    return kind < mft_tileset_kind_count(tileset) ? tileset->tiles.copies[kind] : 0;
}

uint32_t mft_tileset_side_count(const mft_tileset_t *tileset, uint32_t kind)
{
    return kind < mft_tileset_kind_count(tileset) ? list_size(&tileset->tiles.lists, kind) : 0;
}

const char *mft_tileset_side(const mft_tileset_t *tileset, uint32_t kind, uint32_t side)
{
    if (side >= mft_tileset_side_count(tileset, kind))
        return NULL;
    const uint32_t name = list_items(&tileset->tiles.lists, kind)[side];
    return name == NONE ? NULL : tileset->text + tileset->name_starts[name];
}
