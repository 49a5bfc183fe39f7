#include "approx/approx.h"

#include "approx/together.h"

typedef struct {
    together_t together;
    parts_t parts;
    uint32_t *left; /* by type: its symbols in no part */
    uint32_t *next; /* by type: where among its members to look for one */
} packer_t;

static void add_to_last_part(packer_t *packer, uint32_t type)
{
    const uint32_t *members = list_items(&packer->together.types->members, type);
    while (packer->parts.part_of[members[packer->next[type]]] != NONE)
        packer->next[type]++;
    packer->parts.part_of[members[packer->next[type]]] = packer->parts.count - 1;
    packer->left[type]--;
}

static void pack_triple(packer_t *packer, const uint32_t *triple)
{
    while (packer->left[triple[0]] && packer->left[triple[1]] && packer->left[triple[2]]) {
        packer->parts.count++;
        for (uint32_t i = 0; i < 3; i++)
            add_to_last_part(packer, triple[i]);
        mft_work(packer->together.task, 10);
    }
}

/* Any two unmatched symbols occur together, so a triple has three different types. */
static void pack_triples(packer_t *packer, uint64_t most)
{
    const together_t *together = &packer->together;
    const uint32_t *left = packer->left;
    uint32_t *types = ALLOCATE(together->task, uint32_t, together->types->members.count);
    uint32_t count = 0;
    for (uint32_t i = 0; i < together->types->members.count; i++)
        if (left[together->by_load[i]])
            types[count++] = together->by_load[i];
    for (uint32_t a = 0; a < count && packer->parts.count < most; a++) {
        while (count > a && !left[types[count - 1]])
            count--;
        for (uint32_t c = count; c-- > a + 2 && left[types[a]];) {
            mft_work(together->task, c - a);
            for (uint32_t b = c - 1; b > a && left[types[a]] && left[types[c]]; b--)
                if (left[types[b]] && !occur_together(together, types[a], types[b], types[c]))
                    pack_triple(packer, (uint32_t[]){types[a], types[b], types[c]});
        }
    }
}

static void pack_pairs(packer_t *packer, const uint32_t *mate, uint32_t symbol_count)
{
    const uint32_t *type_of = packer->together.types->type_of;
    for (uint32_t symbol = 0; symbol < symbol_count; symbol++)
        if (mate[symbol] == NONE && type_of[symbol] != NONE)
            packer->left[type_of[symbol]]++;
        else if (mate[symbol] < symbol)
            packer->parts.part_of[symbol] = packer->parts.part_of[mate[symbol]] =
                packer->parts.count++;
}

void mft_approximate(task_t *task, board_t *board, const types_t *types)
{
    const problem_t *problem = board->problem;
    const mark_t mark = mft_mark(task);
    packer_t packer = {.together = mft_together_new(task, types)};
    const uint64_t most = mft_parts_allowed(board);
    uint32_t pairs = 0;
    const uint32_t *mate = mft_match(&packer.together, problem->symbol_count, most, &pairs);
    /* Other parts have three symbols or more. A matching that reached `most` proves nothing new. */
    mft_prove_parts(task, board, pairs + (problem->used_count - 2 * pairs) / 3, MFT_REASON_MATCHING,
                    pairs);
    if (parts_make_tiles(problem)) {
        packer.parts.part_of = mft_allocate_none(task, problem->symbol_count);
        packer.left = ALLOCATE(task, uint32_t, types->members.count);
        packer.next = ALLOCATE(task, uint32_t, types->members.count);
        pack_pairs(&packer, mate, problem->symbol_count);
        mft_offer_parts(task, board, &packer.parts);
        pack_triples(&packer, mft_parts_allowed(board));
        mft_offer_parts(task, board, &packer.parts);
    }
    mft_release(task, mark);
}
