/* The tile search's first tiles. The sides that each symbol needs are cut into pieces, shuffled,
 * and laid end to end along one side of all the tiles, then along the next side, and so on. */
#include "base/sort.h"
#include "base/union.h"
#include "search/tiles/state.h"

enum { FEWEST_PIECES = 512 };

/* Blank pieces make up the rest of the sides. */
static batches_t cut_pieces(const tile_search_t *s, uint64_t side_count)
{
    const uint64_t longest = 1 + side_count / MAX(FEWEST_PIECES, 8ULL * s->problem->used_count);
    batches_t pieces = mft_batches_new(s->task);
    for (uint32_t symbol = 0; symbol <= s->blank; symbol++) {
        uint64_t left = symbol == s->blank ? side_count - MIN(side_count, pieces.total)
                                           : (uint64_t)-row_of_symbol(&s->rows, symbol)->slack;
        for (; left; left -= MIN(left, longest)) {
            mft_batches_add(s->task, &pieces, &symbol, 1, MIN(left, longest));
            mft_work(s->task, 20);
        }
    }
    return pieces;
}

void mft_tile_search_deal(tile_search_t *s, uint64_t total)
{
    mft_tile_search_clear(s);
    s->aim = total;
    if (!total)
        return;
    task_t *task = s->task;
    const mark_t mark = mft_mark(task);
    const batches_t pieces = cut_pieces(s, total * s->sides);
    uint32_t *order = new_singletons(task, pieces.lists.count);
    mft_shuffle(task, order, pieces.lists.count);
    uint32_t piece[MFT_MAX_SIDES] = {0};
    uint64_t left[MFT_MAX_SIDES] = {0}; /* of each side's piece */
    uint64_t passed = 0;
    for (uint32_t side = 0, next = 0; side < s->sides; side++) {
        while (passed <= side * total)
            passed += pieces.copies[order[next++]];
        piece[side] = next - 1;
        left[side] = passed - side * total;
    }
    while (s->cost < total) {
        uint32_t symbols[MFT_MAX_SIDES];
        uint64_t copies = total - s->cost;
        for (uint32_t side = 0; side < s->sides; side++) {
            if (!left[side])
                left[side] = pieces.copies[order[++piece[side]]];
            symbols[side] = pieces.lists.items[order[piece[side]]];
            copies = MIN(copies, left[side]);
        }
        for (uint32_t side = 0; side < s->sides; side++)
            left[side] -= copies;
        mft_tile_search_add(s, NONE, symbols, s->sides, copies);
    }
    mft_release(task, mark);
}
