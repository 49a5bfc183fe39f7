#include "api/handles.h"

#include <stdio.h>

static void fill_instance(task_t *memory, void *unused)
{
    (void)unused;
    mft_instance_init((mft_instance_t *)memory);
}

mft_error_t mft_instance_new(mft_instance_t **instance)
{
    if (!instance)
        return MFT_ERROR_NULL;
    void *handle = NULL;
    const mft_error_t error = mft_handle_new(sizeof **instance, fill_instance, NULL, &handle);
    *instance = handle;
    return error;
}

void mft_instance_free(mft_instance_t *instance)
{
    mft_handle_free(instance);
}

const char *mft_instance_error_message(const mft_instance_t *instance)
{
    return instance ? instance->message : mft_error_message(MFT_ERROR_NULL);
}

/* Runs a change as a whole or not at all, and frees its scratch memory. */
static mft_error_t change(mft_instance_t *instance, job_fn *job, void *argument)
{
    if (!instance)
        return MFT_ERROR_NULL;
    const uint32_t symbol_count = instance->names.count;
    const mark_t mark = mft_mark(&instance->memory);
    instance->message[0] = '\0';
    const mft_error_t error = mft_guard(&instance->memory, job, argument);
    mft_release(&instance->memory, mark);
    if (error)
        mft_names_truncate(&instance->names, symbol_count);
    if (error && !instance->message[0])
        snprintf(instance->message, sizeof instance->message, "%s", mft_error_message(error));
    return error;
}

/* Known names are looked up first: they may lie in the instance, where adding one would move them.
 */
static uint32_t *intern_all(mft_instance_t *instance, const char *const *names, uint32_t count)
{
    if (!names && count)
        mft_instance_refuse(instance, MFT_ERROR_NULL, "the array of symbols is NULL");
    uint32_t *ids = ALLOCATE(&instance->memory, uint32_t, count);
    for (uint32_t i = 0; i < count; i++)
        ids[i] = names[i] ? mft_names_find(&instance->names, names[i]) : NONE;
    for (uint32_t i = 0; i < count; i++)
        if (ids[i] == NONE)
            ids[i] = mft_instance_intern(instance, names[i]);
    return ids;
}

typedef struct {
    const char *const *names;
    const uint64_t *starts;
    const uint32_t *ids;
    const uint32_t *copies;
    uint32_t count;
    void (*rule)(mft_instance_t *, const uint32_t *, uint32_t);
    const mft_tileset_t *tileset;
    const uint64_t *weights;
    uint32_t id;
} request_t;

static void add_scenario(task_t *memory, void *argument)
{
    mft_instance_t *instance = (mft_instance_t *)memory;
    const request_t *request = argument;
    const uint32_t *ids = intern_all(instance, request->names, request->count);
    mft_instance_append(instance, (uint64_t[]){0, request->count}, ids, request->copies, 1);
}

mft_error_t mft_instance_add_scenario(mft_instance_t *instance, const char *const *symbols,
                                      const uint32_t *copies, uint32_t symbol_count)
{
    request_t request = {.names = symbols, .copies = copies, .count = symbol_count};
    return change(instance, add_scenario, &request);
}

static void add_symbol(task_t *memory, void *argument)
{
    request_t *request = argument;
    request->id = mft_instance_intern((mft_instance_t *)memory, *request->names);
}

mft_error_t mft_instance_add_symbol(mft_instance_t *instance, const char *symbol, uint32_t *id)
{
    request_t request = {.names = &symbol, .id = MFT_NO_SYMBOL};
    const mft_error_t error = change(instance, add_symbol, &request);
    if (id)
        *id = request.id;
    return error;
}

static void add_scenarios(task_t *memory, void *argument)
{
    mft_instance_t *instance = (mft_instance_t *)memory;
    const request_t *request = argument;
    if (!request->count)
        return;
    if (!request->starts)
        mft_instance_refuse(instance, MFT_ERROR_NULL, "the array of starts is NULL");
    mft_instance_append(instance, request->starts, request->ids, request->copies, request->count);
}

mft_error_t mft_instance_add_scenarios(mft_instance_t *instance, const uint64_t *starts,
                                       const uint32_t *ids, const uint32_t *copies,
                                       uint32_t scenario_count)
{
    request_t request = {.starts = starts, .ids = ids, .copies = copies, .count = scenario_count};
    return change(instance, add_scenarios, &request);
}

static void set_weights(task_t *memory, void *argument)
{
    const request_t *request = argument;
    mft_instance_weigh((mft_instance_t *)memory, request->id, request->weights, request->count);
}

mft_error_t mft_instance_set_weights(mft_instance_t *instance, uint32_t first_scenario,
                                     const uint64_t *weights, uint32_t scenario_count)
{
    request_t request = {.weights = weights, .count = scenario_count, .id = first_scenario};
    return change(instance, set_weights, &request);
}

static void set_sides(task_t *memory, void *argument)
{
    mft_instance_t *instance = (mft_instance_t *)memory;
    const uint32_t sides = *(const uint32_t *)argument;
    if (sides < 1 || sides > MFT_MAX_SIDES)
        mft_instance_refuse(instance, sides ? MFT_ERROR_TOO_LARGE : MFT_ERROR_RANGE,
                            "tiles have from 1 to %u sides, not %u", MFT_MAX_SIDES, sides);
    instance->sides = sides;
}

mft_error_t mft_instance_set_sides(mft_instance_t *instance, uint32_t side_count)
{
    return change(instance, set_sides, &side_count);
}

static void add_rule(task_t *memory, void *argument)
{
    mft_instance_t *instance = (mft_instance_t *)memory;
    const request_t *request = argument;
    request->rule(instance, intern_all(instance, request->names, request->count), request->count);
}

mft_error_t mft_instance_add_same(mft_instance_t *instance, const char *const *symbols,
                                  uint32_t symbol_count)
{
    request_t request = {.names = symbols, .count = symbol_count, .rule = mft_instance_join};
    return change(instance, add_rule, &request);
}

mft_error_t mft_instance_add_apart(mft_instance_t *instance, const char *const *symbols,
                                   uint32_t symbol_count)
{
    request_t request = {.names = symbols, .count = symbol_count, .rule = mft_instance_separate};
    return change(instance, add_rule, &request);
}

mft_error_t mft_instance_add_group(mft_instance_t *instance, const char *const *symbols,
                                   uint32_t symbol_count)
{
    request_t request = {.names = symbols, .count = symbol_count, .rule = mft_instance_enclose};
    return change(instance, add_rule, &request);
}

static void add_owned(task_t *memory, void *argument)
{
    mft_instance_t *instance = (mft_instance_t *)memory;
    const mft_tileset_t *tileset = ((const request_t *)argument)->tileset;
    if (!tileset)
        mft_instance_refuse(instance, MFT_ERROR_NULL, "the tileset is NULL");
    if (tileset->tiles.total > MFT_MAX_TILES - instance->owned.total)
        mft_instance_refuse(instance, MFT_ERROR_TOO_LARGE,
                            "an instance takes at most %llu owned tiles", MFT_MAX_TILES);
    tiles_t tiles = mft_batches_new(memory);
    mft_batches_append(memory, &tiles, &tileset->tiles);
    for (size_t i = 0; i < total_items(&tiles.lists); i++) {
        uint32_t *side = &tiles.lists.items[i];
        if (*side != NONE)
            *side = mft_instance_intern(instance, tileset->text + tileset->name_starts[*side]);
    }
    mft_batches_append(memory, &instance->owned, &tiles);
}

mft_error_t mft_instance_add_owned(mft_instance_t *instance, const mft_tileset_t *tileset)
{
    request_t request = {.tileset = tileset};
    return change(instance, add_owned, &request);
}

static void add_fillable(task_t *memory, void *argument)
{
    mft_instance_t *instance = (mft_instance_t *)memory;
    const mft_tileset_t *tileset = ((const request_t *)argument)->tileset;
    const uint32_t count = mft_tileset_kind_count(tileset);
    for (uint32_t kind = 0; kind < count; kind++)
        if (mft_tileset_side_count(tileset, kind) > MFT_MAX_SIDES)
            mft_instance_refuse(instance, MFT_ERROR_TOO_LARGE,
                                "a tile to fill has at most %u sides, not %u", MFT_MAX_SIDES,
                                mft_tileset_side_count(tileset, kind));
    RESERVE(memory, instance->fillable, (uint64_t)instance->fillable_count + count);
    add_owned(memory, argument);
    for (uint32_t left = count; left > 0; left--)
        instance->fillable[instance->fillable_count++] = instance->owned.lists.count - left;
}

mft_error_t mft_instance_add_fillable(mft_instance_t *instance, const mft_tileset_t *tileset)
{
    request_t request = {.tileset = tileset};
    return change(instance, add_fillable, &request);
}

static void clear_owned(task_t *memory, void *unused)
{
    (void)unused;
    mft_instance_t *instance = (mft_instance_t *)memory;
    mft_batches_clear(&instance->owned);
    instance->fillable_count = 0;
}

mft_error_t mft_instance_clear_owned(mft_instance_t *instance)
{
    return change(instance, clear_owned, NULL);
}

uint32_t mft_instance_scenario_count(const mft_instance_t *instance)
{
    return instance ? instance->scenarios.symbols.count : 0;
}

uint32_t mft_instance_symbol_count(const mft_instance_t *instance)
{
    return instance ? instance->names.count : 0;
}

const char *mft_instance_symbol(const mft_instance_t *instance, uint32_t id)
{
    return id < mft_instance_symbol_count(instance) ? name_of(&instance->names, id) : NULL;
}

uint32_t mft_instance_representative(const mft_instance_t *instance, uint32_t id)
{
    return id < mft_instance_symbol_count(instance) ? representative(instance, id) : MFT_NO_SYMBOL;
}
