/* The painter's first tiles. The sides that each symbol needs are cut into pieces, shuffled, and
 * laid end to end along one side of all the tiles, then along the next side, and so on. */
#include "base/sort.h"
#include "base/union.h"
#include "search/tiles/state.h"

enum { FEWEST_PIECES = 512 };

/* Blank pieces make up the rest of the sides. */
static batches_t cut_pieces(const painter_t *p, uint64_t side_count)
{
    const uint64_t longest = 1 + side_count / MAX(FEWEST_PIECES, 8ULL * p->problem->used_count);
    batches_t pieces = mft_batches_new(p->task);
    for (uint32_t symbol = 0; symbol <= p->blank; symbol++) {
        uint64_t left = symbol == p->blank ? side_count - MIN(side_count, pieces.total)
                                           : (uint64_t)-row_of_symbol(&p->rows, symbol)->slack;
        for (; left; left -= MIN(left, longest)) {
            mft_batches_add(p->task, &pieces, &symbol, 1, MIN(left, longest));
            mft_work(p->task, 20);
        }
    }
    return pieces;
}

void mft_painter_deal(painter_t *p, uint64_t total)
{
    mft_painter_clear(p);
    if (!total)
        return;
    task_t *task = p->task;
    const mark_t mark = mft_mark(task);
    const batches_t pieces = cut_pieces(p, total * p->sides);
    uint32_t *order = new_singletons(task, pieces.lists.count);
    mft_shuffle(task, order, pieces.lists.count);
    uint32_t piece[MFT_MAX_SIDES] = {0};
    uint64_t left[MFT_MAX_SIDES] = {0}; /* of each side's piece */
    uint64_t passed = 0;
    for (uint32_t side = 0, next = 0; side < p->sides; side++) {
        while (passed <= side * total)
            passed += pieces.copies[order[next++]];
        piece[side] = next - 1;
        left[side] = passed - side * total;
    }
    while (p->total < total) {
        uint32_t symbols[MFT_MAX_SIDES];
        uint64_t copies = total - p->total;
        for (uint32_t side = 0; side < p->sides; side++) {
            if (!left[side])
                left[side] = pieces.copies[order[++piece[side]]];
            symbols[side] = pieces.lists.items[order[piece[side]]];
            copies = MIN(copies, left[side]);
        }
        for (uint32_t side = 0; side < p->sides; side++)
            left[side] -= copies;
        mft_painter_add(p, symbols, p->sides, copies);
    }
    mft_release(task, mark);
}
