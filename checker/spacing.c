/* The spacing rule: if any few symbols occur together, few can do with a single side. */
#include "rules.h"

/* The least waste, in blank sides and sides beyond a symbol's second, beside so many lone tiles. */
static int64_t least_waste(int64_t tiles, int64_t sides, int64_t lone, int64_t together)
{
    const int64_t ends = lone * (sides - 1);
    const int64_t links = (tiles - lone) * (together == 3 ? LESSER(sides, lone) : 1);
    return together < 3 ? 0 : share_of(GREATER(ends - links, 0), together == 3 ? 3 : 2);
}

/* All numbers here are below 2^33, and none is multiplied by more than the sides. */
int64_t checker_spacing(checker_t *c, const piece_t *piece)
{
    const int64_t together = checker_read_number(c, 2, 4);
    const int64_t tiles = checker_read_number(c, 1, 2LL * piece->count) - 1;
    checker_together(c, piece, together);
    int64_t singles = 0;
    for (uint32_t symbol = 0; symbol < piece->count; symbol++)
        singles += checker_most_copies(piece->needs[symbol]) == 1;
    for (int64_t lone = 0; lone <= LESSER(tiles, singles); lone++)
        if (piece->sides * tiles + lone >=
            2LL * piece->count + least_waste(tiles, piece->sides, lone, together))
            checker_refuse(c, PROOF_FAILS, "fewer tiles could have enough sides");
    return tiles + 1;
}
