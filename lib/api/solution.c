/* Reading a solution. */
#include "api/handles.h"

void mft_solution_free(mft_solution_t *solution)
{
    mft_handle_free(solution);
}

const mft_tileset_t *mft_solution_tileset(const mft_solution_t *solution)
{
    return solution ? &solution->tileset : NULL;
}

uint64_t mft_solution_tile_count(const mft_solution_t *solution)
{
    return mft_tileset_tile_count(mft_solution_tileset(solution));
}

int32_t mft_solution_is_optimal(const mft_solution_t *solution)
{
    return solution && solution->is_optimal;
}

uint64_t mft_solution_lower_bound(const mft_solution_t *solution)
{
    return solution ? solution->bound.tiles : 0;
}

mft_stop_t mft_solution_stop(const mft_solution_t *solution)
{
    return solution ? solution->stop : 0;
}

mft_decision_t mft_solution_decision(const mft_solution_t *solution)
{
    return solution ? solution->decision : MFT_DECISION_NONE;
}

mft_reason_t mft_solution_reason(const mft_solution_t *solution)
{
    return solution ? solution->bound.reason : 0;
}

const char *mft_solution_explanation(const mft_solution_t *solution)
{
    return solution ? solution->explanation : NULL;
}

uint64_t mft_solution_one_sided_count(const mft_solution_t *solution)
{
    return solution ? solution->one_sided_count : 0;
}

uint64_t mft_solution_work(const mft_solution_t *solution)
{
    return solution ? solution->work : 0;
}

uint64_t mft_solution_painted_count(const mft_solution_t *solution)
{
    return solution ? solution->painted : 0;
}

uint64_t mft_solution_painted_bound(const mft_solution_t *solution)
{
    return solution ? solution->painted_bound : 0;
}

const mft_tileset_t *mft_solution_filled(const mft_solution_t *solution)
{
    return solution ? &solution->filled : NULL;
}

uint32_t mft_solution_filled_origin(const mft_solution_t *solution, uint32_t kind)
{
    return kind < mft_tileset_kind_count(mft_solution_filled(solution)) ? solution->origins[kind]
                                                                        : 0;
}

uint64_t mft_solution_formed_weight(const mft_solution_t *solution)
{
    return solution ? solution->formed_weight : 0;
}

uint64_t mft_solution_total_weight(const mft_solution_t *solution)
{
    return solution ? solution->total_weight : 0;
}

uint64_t mft_solution_upper_bound(const mft_solution_t *solution)
{
    return solution ? solution->upper_bound : 0;
}

int32_t mft_solution_is_formed(const mft_solution_t *solution, uint32_t scenario)
{
    return solution && scenario < solution->scenario_count &&
           (!solution->formed || has_bit(solution->formed, scenario));
}

uint32_t mft_solution_method_count(const mft_solution_t *solution)
{
    return solution ? solution->method_count : 0;
}

static record_t method_record(const mft_solution_t *solution, uint32_t method)
{
    return method < mft_solution_method_count(solution) ? solution->methods[method] : (record_t){0};
}

const char *mft_solution_method_name(const mft_solution_t *solution, uint32_t method)
{
    return method_record(solution, method).name;
}

mft_ending_t mft_solution_method_ending(const mft_solution_t *solution, uint32_t method)
{
    return method_record(solution, method).ending;
}

uint64_t mft_solution_method_work(const mft_solution_t *solution, uint32_t method)
{
    return method_record(solution, method).work;
}

uint64_t mft_solution_method_overrun(const mft_solution_t *solution, uint32_t method)
{
    return method_record(solution, method).overrun;
}

uint64_t mft_solution_method_answer_gain(const mft_solution_t *solution, uint32_t method)
{
    return method_record(solution, method).answer_gain;
}

uint64_t mft_solution_method_bound_gain(const mft_solution_t *solution, uint32_t method)
{
    return method_record(solution, method).bound_gain;
}

uint64_t mft_solution_proved_bound(const mft_solution_t *solution)
{
    return solution ? solution->proved_bound : 0;
}
