/* Translates between the board's counts of tiles and numbers of parts, also for a witness. */
#include "parts/parts.h"

#include <inttypes.h>
#include <math.h>

/* Both ways: tiles + the worth of owned tiles + parts = symbols. */
static uint64_t complement(const problem_t *problem, uint64_t count)
{
    return problem->used_count - MIN(problem->used_count, problem->owned_worth + count);
}

uint64_t mft_parts_reached(const board_t *board)
{
    return complement(board->problem, board->cost);
}

uint64_t mft_parts_allowed(const board_t *board)
{
    return complement(board->problem, board->lower_bound);
}

void mft_bound_parts_or_unwind(task_t *task, board_t *board, uint64_t most, mft_reason_t reason,
                               uint64_t figure)
{
    assert(parts_can_bound(board->problem));
    mft_bound_or_unwind(task, board, (bound_t){complement(board->problem, most), reason, figure});
}

/* `units` are by type, or NULL for ones. */
static void write_parts(task_t *task, board_t *board, const types_t *types, const uint32_t *units,
                        uint32_t least, uint64_t most)
{
    const problem_t *problem = board->problem;
    if (!wants_witness(board, complement(problem, most)))
        return;
    const mark_t mark = mft_mark(task);
    text_t rule = mft_text_new(task);
    mft_text_add(&rule, "parts %" PRIu64 " %u", most, least);
    for (uint32_t symbol = 0; symbol < problem->symbol_count; symbol++)
        if (problem->peak[symbol])
            mft_text_add(&rule, "%s %u", board->witness->number_of[symbol] % 10 ? "" : "\n",
                         units ? units[types->type_of[symbol]] : 1);
    mft_text_add(&rule, "\n");
    mft_witness_keep(task, board->witness, &rule, complement(problem, most));
    mft_release(task, mark);
}

void mft_witness_smallest(task_t *task, board_t *board, uint32_t smallest)
{
    write_parts(task, board, NULL, NULL, smallest, board->problem->used_count / smallest);
}

void mft_witness_weights(task_t *task, board_t *board, const types_t *types, const double *weights,
                         double least, uint64_t most)
{
    enum { LEAST_UNITS = 2000000000 };
    if (!board->witness)
        return;
    const mark_t mark = mft_mark(task);
    uint32_t *units = ALLOCATE(task, uint32_t, types->members.count);
    uint64_t total = 0;
    for (uint32_t type = 0; type < types->members.count; type++) {
        /* Rounding up keeps every part heavy enough. */
        units[type] = (uint32_t)MIN(ceil(weights[type] / least * (LEAST_UNITS + 1.0)), LEAST_UNITS);
        total += (uint64_t)units[type] * list_size(&types->members, type);
    }
    write_parts(task, board, types, units, LEAST_UNITS, MIN(most, total / LEAST_UNITS));
    mft_release(task, mark);
}

void mft_witness_matching(task_t *task, board_t *board, const bool *barrier, uint64_t most)
{
    const problem_t *problem = board->problem;
    if (!wants_witness(board, complement(problem, most)))
        return;
    const mark_t mark = mft_mark(task);
    text_t rule = mft_text_new(task);
    mft_text_add(&rule, "matching\n");
    for (uint32_t symbol = 0; symbol < problem->symbol_count; symbol++)
        if (barrier[symbol])
            mft_text_add(&rule, " %u", board->witness->number_of[symbol]);
    mft_text_add(&rule, " ;\n");
    mft_witness_keep(task, board->witness, &rule, complement(problem, most));
    mft_release(task, mark);
}
