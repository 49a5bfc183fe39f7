/* The symbols that are needed most get new tiles, and those needed least are painted on the sides
 * that this leaves blank. A side shows its symbol wherever that is needed and the tile is still
 * free, and no layout is ever revised. So a symbol takes sides as in a greedy set cover. */
#include "search/greedy/greedy.h"

#include "base/kernels.h"
#include "base/sort.h"
#include "model/fill.h"
#include "search/greedy/needs.h"

/* So many tiles are open for painting at a time, and so many needs choose among them. */
enum { WORDS = 4, SLOTS = 64 * WORDS, SAMPLE = 256, TOP_WEIGHT = 256 };

typedef struct {
    uint32_t sides[MOST_ITEMS]; /* a tag comes first */
    uint32_t size;              /* 0 while the slot is empty */
    uint32_t blanks;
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
    uint32_t blanks;       /* on the open tiles */
    tiles_t tiles;         /* those closed */
    uint32_t *order;       /* of the fillable kinds, the roomiest first */
    uint32_t next_taken;   /* places in that order: the next with units that some scenario takes, */
    uint32_t next_free;    /* and the next with others */
    uint32_t taken_opened; /* the units of that next kind */
    uint64_t *free_opened; /* by fillable kind */
} painter_t;

static void close_tile(painter_t *p, uint32_t number)
{
    slot_t *slot = &p->slots[number];
    mft_batches_add(p->task, &p->tiles, slot->sides, slot->size, p->needs.unit);
    for (uint32_t i = 0; i < slot->scenario_count; i++)
        clear_bit(p->taken + (size_t)slot->scenarios[i] * WORDS, number);
    mft_work(p->task, 30 + 2ULL * slot->scenario_count);
    p->open_count--;
    p->blanks -= slot->blanks;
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
    if (!--slot->blanks || slot->scenario_count == p->scenario_count)
        close_tile(p, number);
}

/* Returns its slot. If none is empty, the tile that is taken most often makes room. */
static uint32_t open_tile(painter_t *p, uint32_t base)
{
    uint32_t best = 0;
    for (uint32_t number = 1; number < SLOTS && p->slots[best].size; number++)
        if (!p->slots[number].size ||
            p->slots[number].scenario_count > p->slots[best].scenario_count)
            best = number;
    mft_work(p->task, p->open_count);
    slot_t *slot = &p->slots[best];
    if (slot->size)
        close_tile(p, best);
    p->open_count++;
    p->blanks += slot->blanks = room_of(p->problem, base);
    if (base != NONE)
        slot->sides[slot->size++] = tag_of(base);
    return best;
}

static uint64_t units_of(const painter_t *p, uint32_t fillable)
{
    return p->problem->owned.copies[first_fillable(p->problem) + fillable] / p->needs.unit;
}

/* Fillable tiles that no scenario takes come before new ones. */
static void paint_new_tile(painter_t *p, uint32_t symbol)
{
    uint32_t base = NONE;
    for (uint32_t i = p->next_free;
         i < MIN(p->problem->fillable_count, p->next_free + SLOTS) && base == NONE; i++) {
        const uint32_t fillable = p->order[i];
        const uint32_t tag = tag_of(first_fillable(p->problem) + fillable);
        if (p->free_opened[fillable] + p->needs.by_fillable[fillable].most >=
            units_of(p, fillable)) {
            p->next_free += i == p->next_free;
        } else if (mft_fits_tile(p->problem, &tag, 1, symbol)) {
            p->free_opened[fillable]++;
            base = tag - FIRST_TAG;
        }
        mft_work(p->task, 10);
    }
    paint(p, open_tile(p, base), symbol);
}

/* Opens the next fillable tile that some scenario takes. False if there is none. */
static bool open_taken_tile(painter_t *p)
{
    for (; p->next_taken < p->problem->fillable_count; p->next_taken++, p->taken_opened = 0) {
        const uint32_t fillable = p->order[p->next_taken];
        const symbol_needs_t *own = &p->needs.by_fillable[fillable];
        if (p->taken_opened >= MIN(own->most, units_of(p, fillable)))
            continue;
        const uint32_t number = open_tile(p, first_fillable(p->problem) + fillable);
        slot_t *slot = &p->slots[number];
        RESERVE(p->task, slot->scenarios, own->count);
        for (const need_t *need = own->needs; need < own->needs + own->count; need++)
            if (need->units > p->taken_opened) {
                set_bit(p->taken + (size_t)need->scenario * WORDS, number);
                slot->scenarios[slot->scenario_count++] = need->scenario;
            }
        mft_work(p->task, 20 + 4ULL * own->count);
        p->taken_opened++;
        if (slot->scenario_count == p->scenario_count)
            close_tile(p, number);
        return true;
    }
    return false;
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
        if (p->open_count < SLOTS && open_taken_tile(p))
            continue;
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
    double *keys = ALLOCATE(task, double, problem->fillable_count);
    for (uint32_t i = 0; i < problem->fillable_count; i++)
        keys[i] = -(double)room_of(problem, first_fillable(problem) + i);
    p.order = mft_order_by(task, keys, problem->fillable_count);
    p.free_opened = ALLOCATE(task, uint64_t, problem->fillable_count);
    paint_all(&p);
    mft_release(task, mark);
    mft_offer_or_unwind(task, board, &p.tiles);
}
