/* Translates between the board's counts of tiles and numbers of parts. */
#include "parts/parts.h"

/* Both ways: tiles + the worth of owned tiles + parts = symbols. */
static uint64_t complement(const problem_t *problem, uint64_t count)
{
    return problem->used_count - MIN(problem->used_count, problem->owned_worth + count);
}

uint64_t mft_parts_reached(const board_t *board)
{
    return complement(board->problem, board->tile_count);
}

uint64_t mft_parts_allowed(const board_t *board)
{
    return complement(board->problem, board->lower_bound);
}

void mft_prove_parts_or_unwind(task_t *task, board_t *board, uint64_t most, mft_reason_t reason,
                               uint64_t figure)
{
    assert(parts_can_bound(board->problem));
    mft_prove_or_unwind(task, board, (bound_t){complement(board->problem, most), reason, figure});
}
