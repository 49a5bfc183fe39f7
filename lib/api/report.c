/* mft_verify and its report. */
#include "api/handles.h"
#include "model/flow.h"

typedef struct {
    uint32_t scenario;
    uint64_t needed;
    uint64_t available;
} shortage_t;

typedef struct {
    uint32_t kind;
    uint32_t sides[2];
} clash_t;

struct mft_report {
    task_t memory;
    lists_t symbols; /* by shortage */
    shortage_t *shortages;
    clash_t *clashes;
    uint32_t clash_count;
};

typedef struct {
    const mft_instance_t *instance;
    const mft_tileset_t *tileset;
} request_t;

static void find_clashes(mft_report_t *report, const problem_t *problem, const tiles_t *tiles)
{
    for (uint32_t kind = 0; kind < tiles->lists.count; kind++) {
        clash_t clash = {.kind = kind};
        if (tiles->copies[kind] && mft_find_clash(problem, list_items(&tiles->lists, kind),
                                                  list_size(&tiles->lists, kind), clash.sides)) {
            RESERVE(&report->memory, report->clashes, report->clash_count + 1ULL);
            report->clashes[report->clash_count++] = clash;
        }
    }
}

/* The lacking symbols are listed as the scenario spells them, not by their representatives. */
static void find_shortages(mft_report_t *report, const mft_instance_t *instance,
                           const problem_t *problem, const tiles_t *tiles)
{
    task_t *task = &report->memory;
    const lists_t *given = &instance->scenarios.symbols;
    flow_t flow = mft_flow_new(task, problem, tiles, 1);
    uint32_t *lacked_in = mft_allocate_none(task, problem->symbol_count);
    uint32_t *symbols = ALLOCATE(task, uint32_t, problem->symbol_count);
    for (uint32_t s = 0; (s = mft_flow_next_short(&flow, &problem->scenarios, s, true)) != NONE;
         s++) {
        for (uint32_t i = 0; i < flow.lacking_count; i++)
            lacked_in[flow.lacking[i]] = s;
        uint32_t count = 0;
        for (size_t i = given->starts[s]; i < given->starts[s + 1]; i++)
            if (lacked_in[representative(instance, given->items[i])] == s)
                symbols[count++] = given->items[i];
        const uint64_t needed = mft_flow_lacking_demand(&flow, &problem->scenarios, s);
        RESERVE(task, report->shortages, report->symbols.count + 1ULL);
        report->shortages[report->symbols.count] = (shortage_t){s, needed, needed - flow.shortage};
        mft_lists_add(task, &report->symbols, symbols, count);
    }
}

static void fill_report(task_t *task, void *argument)
{
    const request_t *request = argument;
    mft_report_t *report = (mft_report_t *)task;
    report->symbols = mft_lists_new(task);
    report->shortages = ALLOCATE(task, shortage_t, 0);
    report->clashes = ALLOCATE(task, clash_t, 0);
    const mark_t mark = mft_mark(task);
    const problem_t problem = mft_problem_of(task, request->instance);
    const tiles_t tiles = mft_tileset_resolve(task, request->tileset, request->instance);
    find_clashes(report, &problem, &tiles);
    find_shortages(report, request->instance, &problem, &tiles);
    mft_release(task, mark);
}

mft_error_t mft_verify(const mft_instance_t *instance, const mft_tileset_t *tileset,
                       mft_report_t **report)
{
    if (!report)
        return MFT_ERROR_NULL;
    void *handle = NULL;
    request_t request = {instance, tileset};
    const mft_error_t error = instance && tileset
                                  ? mft_handle_new(sizeof **report, fill_report, &request, &handle)
                                  : MFT_ERROR_NULL;
    *report = handle;
    return error;
}

void mft_report_free(mft_report_t *report)
{
    mft_handle_free(report);
}

int32_t mft_report_is_feasible(const mft_report_t *report)
{
    return report && !report->symbols.count && !report->clash_count;
}

uint32_t mft_report_shortage_count(const mft_report_t *report)
{
    return report ? report->symbols.count : 0;
}

static shortage_t shortage_at(const mft_report_t *report, uint32_t shortage)
{
    return shortage < mft_report_shortage_count(report) ? report->shortages[shortage]
                                                        : (shortage_t){0};
}

uint32_t mft_report_shortage_scenario(const mft_report_t *report, uint32_t shortage)
{
    return shortage_at(report, shortage).scenario;
}

uint64_t mft_report_shortage_needed(const mft_report_t *report, uint32_t shortage)
{
    return shortage_at(report, shortage).needed;
}

uint64_t mft_report_shortage_available(const mft_report_t *report, uint32_t shortage)
{
    return shortage_at(report, shortage).available;
}

uint32_t mft_report_shortage_symbol_count(const mft_report_t *report, uint32_t shortage)
{
    return shortage < mft_report_shortage_count(report) ? list_size(&report->symbols, shortage) : 0;
}

uint32_t mft_report_shortage_symbol_id(const mft_report_t *report, uint32_t shortage,
                                       uint32_t index)
{
    return index < mft_report_shortage_symbol_count(report, shortage)
               ? list_items(&report->symbols, shortage)[index]
               : MFT_NO_SYMBOL;
}

uint32_t mft_report_clash_count(const mft_report_t *report)
{
    return report ? report->clash_count : 0;
}

uint32_t mft_report_clash_kind(const mft_report_t *report, uint32_t clash)
{
    return clash < mft_report_clash_count(report) ? report->clashes[clash].kind : 0;
}

uint32_t mft_report_clash_side(const mft_report_t *report, uint32_t clash, uint32_t index)
{
    return clash < mft_report_clash_count(report) && index < 2 ? report->clashes[clash].sides[index]
                                                               : 0;
}
