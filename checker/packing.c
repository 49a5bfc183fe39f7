#include "packing.h"

#include <string.h>

/* The arrays are by symbol. */
typedef struct {
    checker_t *c;
    const int64_t *weights;
    uint32_t count;
    uint32_t *degrees;
    bool *is_settled; /* it is in a part, or left over */
} packer_t;

/* A node of the search for disjoint parts. It may reorder its candidates. */
typedef struct {
    part_t **parts;
    size_t count;
    int64_t wanted;
    int64_t slack; /* the unsettled weight beyond the least for the parts wanted */
    uint32_t depth;
} packing_t;

static bool has_symbol(const part_t *part, uint32_t symbol)
{
    uint32_t k = 0;
    while (k < part->size && part->symbols[k] != symbol)
        k++;
    return k < part->size;
}

static void swap_parts(part_t **parts, size_t i, size_t j)
{
    part_t *part = parts[i];
    parts[i] = parts[j];
    parts[j] = part;
}

/* Keeps the candidates that are still possible, and returns the symbol that is in the fewest. Takes
 * the weight of those that are in none off `usable`. */
static uint32_t find_rarest(packer_t *p, packing_t *node, int64_t *usable)
{
    uint32_t *degrees = memset(p->degrees, 0, p->count * sizeof *p->degrees);
    size_t kept = 0;
    spend(p->c, 10 * (uint64_t)node->count + p->count);
    for (size_t i = 0; i < node->count; i++) {
        const part_t *part = node->parts[i];
        bool is_free = part->excess <= node->slack;
        for (uint32_t k = 0; k < part->size && is_free; k++)
            is_free = !p->is_settled[part->symbols[k]];
        for (uint32_t k = 0; k < part->size && is_free; k++)
            degrees[part->symbols[k]]++;
        if (is_free)
            swap_parts(node->parts, i, kept++);
    }
    node->count = kept;
    uint32_t rarest = UINT32_MAX;
    for (uint32_t symbol = 0; symbol < p->count; symbol++)
        if (!degrees[symbol])
            *usable -= p->is_settled[symbol] ? 0 : p->weights[symbol];
        else if (rarest == UINT32_MAX || degrees[symbol] < degrees[rarest])
            rarest = symbol;
    return rarest;
}

/* Are there so many disjoint parts without these symbols? */
static bool can_pack(packer_t *p, const uint32_t *symbols, uint32_t size, packing_t node)
{
    if (node.depth > MOST_DEPTH)
        checker_refuse(p->c, PROOF_MALFORMED, "the search for parts goes more than %d deep",
                       MOST_DEPTH);
    for (uint32_t i = 0; i < size; i++)
        p->is_settled[symbols[i]] = true;
    int64_t usable = node.slack;
    const uint32_t rarest = find_rarest(p, &node, &usable);
    size_t with = 0; /* the candidates with that symbol come first */
    for (size_t i = 0; i < node.count; i++)
        if (has_symbol(node.parts[i], rarest))
            swap_parts(node.parts, i, with++);
    bool can = !node.wanted;
    for (size_t i = 0; i < with && !can; i++) {
        const part_t *part = node.parts[i];
        can = part->excess <= usable &&
              can_pack(p, part->symbols, part->size,
                       (packing_t){node.parts + with, node.count - with, node.wanted - 1,
                                   node.slack - part->excess, node.depth + 1});
    }
    if (!can && with && p->weights[rarest] <= usable)
        can = can_pack(p, &rarest, 1,
                       (packing_t){node.parts + with, node.count - with, node.wanted,
                                   node.slack - p->weights[rarest], node.depth + 1});
    for (uint32_t i = 0; i < size; i++)
        p->is_settled[symbols[i]] = false;
    return can;
}

bool checker_has_packing(checker_t *c, const int64_t *weights, uint32_t count, part_t *listed,
                         int64_t wanted, int64_t slack)
{
    packer_t p = {c, weights, count, NEW(c, uint32_t, count), NEW(c, bool, count)};
    packing_t root = {.wanted = wanted, .slack = slack};
    for (const part_t *part = listed; part; part = part->next)
        root.count++;
    root.parts = NEW(c, part_t *, root.count);
    for (size_t i = 0; listed; listed = listed->next)
        root.parts[i++] = listed;
    return can_pack(&p, NULL, 0, root);
}
