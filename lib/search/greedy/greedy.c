/* The symbols that are needed most get new tiles, and those needed least are painted on the sides
 * that this leaves blank. A side shows its symbol wherever that is needed and the tile is still
 * free, and no layout is ever revised. So a symbol takes sides as in a greedy set cover. */
#include "search/greedy/greedy.h"

#include "base/kernels.h"
#include "search/greedy/needs.h"

/* So many tiles are open for painting at a time, and so many needs choose among them. */
enum { WORDS = 4, SLOTS = 64 * WORDS, SAMPLE = 256, TOP_WEIGHT = 256 };

typedef struct {
    uint32_t sides[MFT_MAX_SIDES];
    uint32_t size;       /* 0 while the slot is empty */
    uint32_t *scenarios; /* in which it is taken */
    uint32_t scenario_count;
} slot_t;

typedef struct {
    task_t *task;
    const problem_t *problem;
    kernels_t kernels;
    needs_t needs;
    uint32_t scenario_count;
    slot_t *slots;
    word_t *taken; /* by scenario: a set of slots */
    uint32_t open_count;
    uint32_t blanks; /* on the open tiles */
    tiles_t tiles;   /* those closed */
} painter_t;

static void close_tile(painter_t *p, uint32_t number)
{
    slot_t *slot = &p->slots[number];
    mft_batches_add(p->task, &p->tiles, slot->sides, slot->size, p->needs.unit);
    for (uint32_t i = 0; i < slot->scenario_count; i++)
        clear_bit(p->taken + (size_t)slot->scenarios[i] * WORDS, number);
    mft_work(p->task, 30 + 2ULL * slot->scenario_count);
    p->open_count--;
    p->blanks -= p->problem->sides - slot->size;
    slot->size = slot->scenario_count = 0;
}

static void paint(painter_t *p, uint32_t number, uint32_t symbol)
{
    slot_t *slot = &p->slots[number];
    symbol_needs_t *own = &p->needs.by_symbol[symbol];
    RESERVE(p->task, slot->scenarios, (uint64_t)slot->scenario_count + own->count);
    const need_t *end = own->needs + own->count;
    mft_work(p->task, 20 + 4ULL * own->count);
    own->count = own->most = 0;
    for (const need_t *need = own->needs; need < end; need++) {
        word_t *taken = p->taken + (size_t)need->scenario * WORDS;
        const bool is_free = !has_bit(taken, number);
        const need_t left = {need->scenario, need->units - is_free};
        set_bit(taken, number);
        slot->scenarios[slot->scenario_count] = left.scenario;
        slot->scenario_count += is_free;
        own->needs[own->count] = left;
        own->count += left.units > 0;
        own->most = MAX(own->most, left.units);
    }
    slot->sides[slot->size++] = symbol;
    p->blanks--;
    if (slot->size == p->problem->sides || slot->scenario_count == p->scenario_count)
        close_tile(p, number);
}

/* If no slot is empty, the tile that is taken most often makes room. */
static void paint_new_tile(painter_t *p, uint32_t symbol)
{
    uint32_t best = 0;
    for (uint32_t number = 1; number < SLOTS && p->slots[best].size; number++)
        if (!p->slots[number].size ||
            p->slots[number].scenario_count > p->slots[best].scenario_count)
            best = number;
    mft_work(p->task, p->open_count);
    if (p->slots[best].size)
        close_tile(p, best);
    p->open_count++;
    p->blanks += p->problem->sides;
    paint(p, best, symbol);
}

/* Sums, by slot, the weight of the needs that find it taken, and returns the weight of all. The
 * largest needs decide how many sides the symbol takes, and weigh the most. */
static int32_t weigh_losses(const painter_t *p, const symbol_needs_t *own, int32_t *losses)
{
    int32_t total = 0;
    const uint32_t stride = own->most > 1 ? 1 : 1 + own->count / SAMPLE;
    for (uint32_t i = 0, seen = 0; i < own->count && seen < 2 * SAMPLE; i += stride) {
        const int32_t weight = TOP_WEIGHT >> MIN(2 * (own->most - own->needs[i].units), 16);
        p->task->work += 1;
        if (!weight)
            continue;
        p->kernels.add_to_members(losses, p->taken + (size_t)own->needs[i].scenario * WORDS, WORDS,
                                  weight);
        total += weight;
        seen++;
        p->task->work += 3ULL * WORDS;
    }
    return total;
}

/* The open tile that serves the symbol best, or NONE if none does at all. Among equals it is the
 * one that is of least use to others. */
static uint32_t best_slot(const painter_t *p, uint32_t symbol)
{
    int32_t losses[SLOTS] = {0};
    int32_t least = weigh_losses(p, &p->needs.by_symbol[symbol], losses) - 1;
    uint32_t best = NONE;
    for (uint32_t number = 0; number < SLOTS; number++) {
        const slot_t *slot = &p->slots[number];
        if (!slot->size || losses[number] > least ||
            (losses[number] == least && best != NONE &&
             slot->scenario_count <= p->slots[best].scenario_count) ||
            !mft_fits_tile(p->problem, slot->sides, slot->size, symbol))
            continue;
        best = number;
        least = losses[number];
    }
    mft_work(p->task, 2ULL * SLOTS);
    return best;
}

/* Paints the symbol until its peak is a unit lower, and returns the blanks that this took. */
static uint32_t paint_blanks(painter_t *p, uint32_t symbol)
{
    const symbol_needs_t *own = &p->needs.by_symbol[symbol];
    uint32_t count = 0;
    for (const uint32_t most = own->most; own->most == most; count++) {
        const uint32_t number = best_slot(p, symbol);
        if (number == NONE)
            paint_new_tile(p, symbol);
        else
            paint(p, number, symbol);
    }
    return count;
}

/* New tiles are opened while the units that are left seem to need more blanks than there are. */
static void paint_all(painter_t *p)
{
    double blanks_per_unit = 1;
    for (uint32_t first = 0, end = p->needs.ranked_count; first < end;) {
        if (p->open_count < SLOTS && p->blanks < blanks_per_unit * (end - first))
            paint_new_tile(p, p->needs.ranked[--end]);
        else
            blanks_per_unit += (paint_blanks(p, p->needs.ranked[first++]) - blanks_per_unit) / 8;
    }
    for (uint32_t number = 0; number < SLOTS; number++)
        if (p->slots[number].size)
            close_tile(p, number);
}

void mft_paint_greedily(task_t *task, board_t *board, const scenarios_t *scenarios)
{
    const problem_t *problem = board->problem;
    const tiles_t tiles = mft_batches_new(task);
    const mark_t mark = mft_mark(task);
    painter_t p = {task,
                   problem,
                   best_kernels(),
                   mft_needs_of(task, problem, scenarios),
                   scenarios->symbols.count,
                   .tiles = tiles};
    p.slots = ALLOCATE(task, slot_t, SLOTS);
    for (uint32_t number = 0; number < SLOTS; number++)
        p.slots[number].scenarios = ALLOCATE(task, uint32_t, 0);
    p.taken = ALLOCATE(task, word_t, (uint64_t)scenarios->symbols.count * WORDS);
    paint_all(&p);
    mft_release(task, mark);
    mft_offer_or_unwind(task, board, &p.tiles);
}
