#include "ilp/ilp.h"
void mft_solve_packing(task_t *task, board_t *board, const types_t *types, const cover_t *cover,
                       uint32_t smallest)
{
    (void)task, (void)board, (void)types, (void)cover, (void)smallest;
}
