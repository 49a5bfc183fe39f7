#include "approx/approx.h"

#include "approx/together.h"

typedef struct {
    together_t together;
    parts_t parts;
    uint32_t *left; /* by type: its symbols in no part */
    uint32_t *next; /* by type: where among its members to look for one */
} approximation_t;

static void add_to_last_part(approximation_t *approx, uint32_t type)
{
    const uint32_t *members = list_items(&approx->together.types->members, type);
    while (approx->parts.part_of[members[approx->next[type]]] != NONE)
        approx->next[type]++;
    approx->parts.part_of[members[approx->next[type]]] = approx->parts.count - 1;
    approx->left[type]--;
}

static void pack_triple(approximation_t *approx, const uint32_t *triple)
{
    while (approx->left[triple[0]] && approx->left[triple[1]] && approx->left[triple[2]]) {
        approx->parts.count++;
        for (uint32_t i = 0; i < 3; i++)
            add_to_last_part(approx, triple[i]);
        mft_work(approx->together.task, 10);
    }
}

/* Any two unmatched symbols occur together, so a triple has three different types. */
static void pack_triples(approximation_t *approx, uint64_t most)
{
    const together_t *together = &approx->together;
    const uint32_t *left = approx->left;
    uint32_t *types = ALLOCATE(together->task, uint32_t, together->types->members.count);
    uint32_t count = 0;
    for (uint32_t i = 0; i < together->types->members.count; i++)
        if (left[together->by_load[i]])
            types[count++] = together->by_load[i];
    for (uint32_t a = 0; a < count && approx->parts.count < most; a++) {
        while (count > a && !left[types[count - 1]])
            count--;
        for (uint32_t c = count; c-- > a + 2 && left[types[a]];) {
            mft_work(together->task, c - a);
            for (uint32_t b = c - 1; b > a && left[types[a]] && left[types[c]]; b--)
                if (left[types[b]] && !occur_together(together, types[a], types[b], types[c]))
                    pack_triple(approx, (uint32_t[]){types[a], types[b], types[c]});
        }
    }
}

static void pack_pairs(approximation_t *approx, const uint32_t *mate, uint32_t symbol_count)
{
    const uint32_t *type_of = approx->together.types->type_of;
    for (uint32_t symbol = 0; symbol < symbol_count; symbol++)
        if (mate[symbol] == NONE && type_of[symbol] != NONE)
            approx->left[type_of[symbol]]++;
        else if (mate[symbol] < symbol)
            approx->parts.part_of[symbol] = approx->parts.part_of[mate[symbol]] =
                approx->parts.count++;
}

void mft_approximate(task_t *task, board_t *board, const types_t *types)
{
    const problem_t *problem = board->problem;
    assert(is_plain(problem));
    const mark_t mark = mft_mark(task);
    approximation_t approx = {.together = mft_together_new(task, types)};
    const uint64_t most = mft_parts_allowed(board);
    uint32_t pairs = 0;
    bool *barrier = board->witness ? ALLOCATE(task, bool, problem->symbol_count) : NULL;
    const uint32_t *mate =
        mft_match(&approx.together, problem->symbol_count, most, &pairs, barrier);
    /* Other parts have three symbols or more. A matching that reached `most` shows nothing new. */
    const uint64_t parts = pairs + (problem->used_count - 2 * pairs) / 3;
    mft_witness_matching(task, board, barrier, parts);
    mft_bound_parts_or_unwind(task, board, parts, MFT_REASON_MATCHING, pairs);
    if (board->witness) { /* a proof has no use for the tiles */
        mft_release(task, mark);
        return;
    }
    approx.parts.part_of = mft_allocate_none(task, problem->symbol_count);
    approx.left = ALLOCATE(task, uint32_t, types->members.count);
    approx.next = ALLOCATE(task, uint32_t, types->members.count);
    pack_pairs(&approx, mate, problem->symbol_count);
    mft_offer_parts_or_unwind(task, board, &approx.parts);
    pack_triples(&approx, mft_parts_allowed(board));
    mft_offer_parts_or_unwind(task, board, &approx.parts);
    mft_release(task, mark);
}
