/* A maximum flow first matches tiles to the fillable ones that have one of their symbols. What is
 * left is matched by size. */
#include "fill/host.h"

#include "base/sort.h"
#include "model/flow.h"
#include "model/tiles.h"

#include <string.h>

enum { MOST_LOOKS = 256 };

typedef struct {
    task_t *task;
    const problem_t *problem;
    const lists_t *kinds;
    uint32_t *order;  /* of the kinds: first those that cannot be new, then by falling size */
    uint64_t *left;   /* by kind */
    uint64_t *unused; /* by base */
    tiles_t result;
} host_t;

/* Leaves in `items` the base's tag and the kind's symbols that it lacks. Returns their number, or 0
 * if the base cannot take them. */
static uint32_t put_on(const host_t *h, uint32_t kind, uint32_t base, uint32_t items[MOST_ITEMS])
{
    const uint32_t *fixed = list_items(&h->problem->owned.lists, base);
    const uint32_t room = room_of(h->problem, base);
    uint32_t size = 0;
    items[size++] = tag_of(base);
    mft_work(h->task, 10ULL * list_size(h->kinds, kind));
    for (size_t i = h->kinds->starts[kind]; i < h->kinds->starts[kind + 1]; i++) {
        const uint32_t *side = fixed;
        while (*side < h->kinds->items[i])
            side++;
        if (*side == h->kinds->items[i])
            continue;
        if (size > room || !mft_fits_tile(h->problem, items, size, h->kinds->items[i]))
            return 0;
        items[size++] = h->kinds->items[i];
    }
    return size;
}

static void host(host_t *h, uint32_t kind, uint32_t base, uint64_t most)
{
    uint32_t items[MOST_ITEMS];
    const uint64_t copies = MIN(most, MIN(h->left[kind], h->unused[base]));
    const uint32_t size = copies ? put_on(h, kind, base, items) : 0;
    if (!size)
        return;
    mft_batches_add(h->task, &h->result, items, size, copies);
    h->left[kind] -= copies;
    h->unused[base] -= copies;
}

/* For the flow, a kind is a symbol, and a base is a tile with a side for each kind that it suits.
 */
static tiles_t list_guests(const host_t *h)
{
    const problem_t *problem = h->problem;
    tiles_t guests = mft_batches_new(h->task);
    const lists_t kinds_with = mft_lists_transpose(h->task, h->kinds, problem->symbol_count);
    uint32_t *suited = ALLOCATE(h->task, uint32_t, h->kinds->count);
    uint32_t *seen_by = mft_allocate_none(h->task, h->kinds->count);
    for (uint32_t base = first_fillable(problem); base < problem->owned.lists.count; base++) {
        uint32_t count = 0;
        for (const uint32_t *side = list_items(&problem->owned.lists, base); *side != NONE; side++)
            for (size_t i = kinds_with.starts[*side]; i < kinds_with.starts[*side + 1]; i++) {
                const uint32_t kind = kinds_with.items[i];
                const uint32_t size =
                    seen_by[kind] == base ? 0 : put_on(h, kind, base, (uint32_t[MOST_ITEMS]){0});
                if (size == 1 && problem->owned.copies[base] >= problem->largest)
                    h->left[kind] = 0; /* the base has all that a scenario could use */
                else if (size)
                    suited[count++] = kind;
                seen_by[kind] = base;
            }
        mft_batches_add(h->task, &guests, suited, count, problem->owned.copies[base]);
        mft_work(h->task, 20);
    }
    return guests;
}

/* A flow never takes tiles from a symbol that it has served, so the order is kept. */
static void host_by_symbols(host_t *h)
{
    const tiles_t guests = list_guests(h);
    scenarios_t all = mft_scenarios_new(h->task);
    for (uint32_t i = 0; i < h->kinds->count; i++)
        if (h->left[h->order[i]])
            mft_scenarios_extend(h->task, &all, !all.symbols.count, h->order[i],
                                 (uint32_t)MIN(h->left[h->order[i]], MFT_MAX_COPIES));
    if (!all.symbols.count)
        return;
    const problem_t matching = {.symbol_count = h->kinds->count, .owned = mft_batches_new(h->task)};
    flow_t flow = mft_flow_new(h->task, &matching, &guests, 1);
    mft_flow_shortage(&flow, &all, 0, true);
    for (uint32_t i = 0; i < guests.lists.count; i++)
        for (size_t slot = guests.lists.starts[i]; slot < guests.lists.starts[i + 1]; slot++)
            host(h, guests.lists.items[slot], first_fillable(h->problem) + i, flow.shown[slot]);
}

static void host_by_size(host_t *h)
{
    const uint32_t first = first_fillable(h->problem);
    double *keys = ALLOCATE(h->task, double, h->problem->fillable_count);
    for (uint32_t i = 0; i < h->problem->fillable_count; i++)
        keys[i] = h->unused[first + i] ? -(double)room_of(h->problem, first + i) : 0;
    const uint32_t *roomiest = mft_order_by(h->task, keys, h->problem->fillable_count);
    for (uint32_t k = 0, next = 0; k < h->kinds->count; k++) {
        const uint32_t kind = h->order[k];
        for (uint32_t i = next, end = MIN(next + MOST_LOOKS, h->problem->fillable_count);
             i < end && h->left[kind] && -keys[roomiest[i]] >= list_size(h->kinds, kind); i++) {
            host(h, kind, first + roomiest[i], UINT64_MAX);
            next += i == next && !h->unused[first + roomiest[i]];
        }
    }
}

static void add_as_new(host_t *h, uint32_t kind)
{
    const uint32_t *symbols = list_items(h->kinds, kind);
    for (uint32_t first = 0, end = 0; first < list_size(h->kinds, kind); first = end) {
        while (end < list_size(h->kinds, kind) && end - first < h->problem->sides &&
               mft_fits_tile(h->problem, symbols + first, end - first, symbols[end]))
            end++;
        mft_batches_add(h->task, &h->result, symbols + first, end - first, h->left[kind]);
        mft_work(h->task, 20);
    }
}

static uint64_t *copy_counts(task_t *task, const tiles_t *tiles)
{
    const size_t count = tiles->lists.count;
    return memcpy(ALLOCATE(task, uint64_t, count), tiles->copies, count * sizeof(uint64_t));
}

tiles_t mft_host_tiles(task_t *task, const problem_t *problem, const tiles_t *tiles)
{
    const lists_t *kinds = &tiles->lists;
    host_t h = {task, problem, kinds, .result = mft_batches_new(task)};
    const mark_t mark = mft_mark(task);
    double *keys = ALLOCATE(task, double, kinds->count);
    for (uint32_t kind = 0; kind < kinds->count; kind++, mft_work(task, 10))
        keys[kind] = -(double)list_size(kinds, kind) -
                     MFT_MAX_SIDES * mft_find_clash(problem, list_items(kinds, kind),
                                                    list_size(kinds, kind), (uint32_t[2]){0});
    h.order = mft_order_by(task, keys, kinds->count);
    h.left = copy_counts(task, tiles);
    h.unused = copy_counts(task, &problem->owned);
    host_by_symbols(&h);
    host_by_size(&h);
    for (uint32_t kind = 0; kind < kinds->count; kind++)
        add_as_new(&h, kind);
    mft_release(task, mark);
    return mft_tiles_tidy(task, problem, &h.result);
}
