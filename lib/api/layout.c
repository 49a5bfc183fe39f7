/* mft_lay_out and its placements. */
#include "api/handles.h"
#include "model/flow.h"

typedef struct {
    uint32_t scenario;
    uint32_t symbol;
    uint32_t kind;
    uint32_t side;
    uint32_t copies;
    bool is_owned;
} placement_t;

struct mft_layout {
    task_t memory;
    placement_t *placements;
    uint64_t count;
};

typedef struct {
    const mft_instance_t *instance;
    const mft_tileset_t *tileset;
    uint32_t first;
    uint32_t count;
} request_t;

/* Gives one entry of a scenario its share of the tiles that show its representative. */
static void place_entry(mft_layout_t *layout, flow_t *flow, const request_t *request,
                        placement_t entry)
{
    const uint32_t given = mft_tileset_kind_count(request->tileset);
    const holder_t *holder = &flow->holders[representative(request->instance, entry.symbol)];
    for (uint32_t p = holder->first, wanted = entry.copies; wanted; p++) {
        assert(p < holder->end);
        const place_t place = flow->places[p];
        entry.copies = (uint32_t)MIN(wanted, flow->shown[place.slot]);
        if (!entry.copies)
            continue;
        flow->shown[place.slot] -= entry.copies;
        wanted -= entry.copies;
        entry.is_owned = place.kind >= given;
        entry.kind = entry.is_owned ? place.kind - given : place.kind;
        entry.side = (uint32_t)(place.slot - flow->tiles.lists.starts[place.kind]);
        RESERVE(&layout->memory, layout->placements, layout->count + 1);
        layout->placements[layout->count++] = entry;
    }
}

static void fill_layout(task_t *task, void *argument)
{
    const request_t *request = argument;
    const scenarios_t *given = &request->instance->scenarios;
    if (request->first + (uint64_t)request->count > given->symbols.count)
        mft_unwind(task, MFT_ERROR_RANGE);
    mft_layout_t *layout = (mft_layout_t *)task;
    layout->placements = ALLOCATE(task, placement_t, 0);
    const mark_t mark = mft_mark(task);
    /* A view of the scenarios asked for, so that merging the same symbols costs only those. */
    mft_instance_t view = *request->instance;
    view.scenarios.symbols.starts += request->first;
    view.scenarios.symbols.count = request->count;
    const problem_t problem = mft_problem_of(task, &view);
    const tiles_t tiles = mft_tileset_resolve(task, request->tileset, request->instance);
    flow_t flow = mft_flow_new(task, &problem, &tiles, 1);
    for (uint32_t s = request->first; s < request->first + request->count; s++) {
        if (mft_flow_shortage(&flow, &problem.scenarios, s - request->first, false))
            mft_unwind(task, MFT_ERROR_INFEASIBLE);
        for (size_t i = given->symbols.starts[s]; i < given->symbols.starts[s + 1]; i++)
            place_entry(layout, &flow, request,
                        (placement_t){.scenario = s,
                                      .symbol = given->symbols.items[i],
                                      .copies = given->copies[i]});
    }
    mft_release(task, mark);
}

mft_error_t mft_lay_out(const mft_instance_t *instance, const mft_tileset_t *tileset,
                        uint32_t first_scenario, uint32_t scenario_count, mft_layout_t **layout)
{
    if (!layout)
        return MFT_ERROR_NULL;
    void *handle = NULL;
    request_t request = {instance, tileset, first_scenario, scenario_count};
    const mft_error_t error = instance && tileset
                                  ? mft_handle_new(sizeof **layout, fill_layout, &request, &handle)
                                  : MFT_ERROR_NULL;
    *layout = handle;
    return error;
}

void mft_layout_free(mft_layout_t *layout)
{
    mft_handle_free(layout);
}

uint64_t mft_layout_placement_count(const mft_layout_t *layout)
{
    return layout ? layout->count : 0;
}

static placement_t placement_at(const mft_layout_t *layout, uint64_t placement)
{
    return placement < mft_layout_placement_count(layout) ? layout->placements[placement]
                                                          : (placement_t){.symbol = MFT_NO_SYMBOL};
}

uint32_t mft_layout_scenario(const mft_layout_t *layout, uint64_t placement)
{
    return placement_at(layout, placement).scenario;
}

uint64_t mft_layout_copies(const mft_layout_t *layout, uint64_t placement)
{
    return placement_at(layout, placement).copies;
}

int32_t mft_layout_is_owned(const mft_layout_t *layout, uint64_t placement)
{
    return placement_at(layout, placement).is_owned;
}

uint32_t mft_layout_kind(const mft_layout_t *layout, uint64_t placement)
{
    return placement_at(layout, placement).kind;
}

uint32_t mft_layout_side(const mft_layout_t *layout, uint64_t placement)
{
    return placement_at(layout, placement).side;
}

uint32_t mft_layout_symbol_id(const mft_layout_t *layout, uint64_t placement)
{
    return placement_at(layout, placement).symbol;
}
