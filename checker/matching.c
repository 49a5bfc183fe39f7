/* The matching rule. Two symbols can pair if no scenario needs both. */
#include "rules.h"

int64_t checker_matching(checker_t *c, const piece_t *piece)
{
    const uint32_t count = piece->count;
    uint32_t *barrier = NEW(c, uint32_t, count);
    const uint32_t barrier_size = checker_read_set(c, count, barrier, count);

    /* Twins pair with the same symbols, and never with each other, so one speaks for all. */
    const uint32_t *twin = checker_match_columns(c, piece->needs, count);
    uint32_t *twins = NEW(c, uint32_t, count);
    for (uint32_t symbol = 0; symbol < count; symbol++)
        twins[twin[symbol]]++;
    for (uint32_t i = 0; i < barrier_size; i++)
        twins[twin[barrier[i]]]--;
    uint32_t *queue = NEW(c, uint32_t, count);
    uint32_t size = 0;
    for (uint32_t symbol = 0; symbol < count; symbol++)
        if (twins[symbol])
            queue[size++] = symbol;

    /* Each round moves one component of the rest to the front of the queue (Tutte and Berge). */
    int64_t pairs = barrier_size;
    for (uint32_t first = 0, end = 1; first < size; first = end++) {
        int64_t symbols = 0;
        for (uint32_t at = first; at < end; symbols += twins[queue[at++]])
            for (uint32_t other = end; other < size; other++)
                if (!checker_share_row(c, piece->needs[queue[at]], piece->needs[queue[other]])) {
                    const uint32_t reached = queue[other];
                    queue[other] = queue[end];
                    queue[end++] = reached;
                }
        pairs += end - first > 1 ? symbols / 2 : 0;
    }
    return count - (count + pairs) / 3;
}
