#include "write/placements.h"

#include <assert.h>
#include <stdlib.h>

/* Slices keep the memory small; few of them, since each has to prepare the tiles again. */
enum { LEAST_SLICE = 1 << 14, MOST_SLICES = 32 };

/* The placements of a symbol that still have copies to give. */
typedef struct {
    size_t first; /* 1 + its index, or 0 */
    uint64_t used;
} supply_t;

typedef struct {
    const trial_t *trial;
    visit_t *visit;
    void *visitor;
    placement_t *placements;
    size_t *next_of_symbol; /* by placement, like `first` */
    letter_t *letters;
    size_t capacity, next_capacity, letter_capacity;
    supply_t *supplies; /* by symbol; only for words */
} walk_t;

tile_number_t tile_number(uint32_t kind, bool is_owned)
{
    tile_number_t number;
    snprintf(number.text, sizeof number.text, "%s%u", is_owned ? "o" : "", kind + 1);
    return number;
}

static placement_t placement_at(const trial_t *trial, const mft_layout_t *layout, uint64_t at)
{
    placement_t placement = {.symbol = trial_symbol(trial, mft_layout_symbol_id(layout, at)),
                             .copies = mft_layout_copies(layout, at),
                             .kind = mft_layout_kind(layout, at),
                             .side = mft_layout_side(layout, at),
                             .is_owned = mft_layout_is_owned(layout, at)};
    placement.tiles = placement.is_owned ? trial->owned : trial->tiles;
    placement.shown = mft_tileset_side(placement.tiles, placement.kind, placement.side);
    return placement;
}

/* The word uses up every copy, which leaves the supplies empty for the next. */
static void spell(walk_t *walk, laid_t *laid, const mft_layout_t *layout, uint64_t first)
{
    walk->next_of_symbol =
        grow(walk->next_of_symbol, &walk->next_capacity, laid->count, sizeof(size_t));
    for (size_t i = laid->count; i > 0; i--) {
        supply_t *supply = &walk->supplies[mft_layout_symbol_id(layout, first + i - 1)];
        walk->next_of_symbol[i - 1] = supply->first;
        supply->first = i;
    }
    const uint32_t *ids =
        scenarios_spelling(walk->trial->scenarios, laid->scenario, &laid->letter_count);
    walk->letters =
        grow(walk->letters, &walk->letter_capacity, laid->letter_count, sizeof(letter_t));
    for (size_t i = 0; i < laid->letter_count; i++) {
        supply_t *supply = &walk->supplies[ids[i] & ~FOLLOWS_GAP];
        assert(supply->first);
        const placement_t *placement = &walk->placements[supply->first - 1];
        walk->letters[i] = (letter_t){placement, ids[i] & FOLLOWS_GAP};
        if (++supply->used == placement->copies)
            *supply = (supply_t){walk->next_of_symbol[supply->first - 1], 0};
    }
    laid->letters = walk->letters;
}

static bool visit_slice(walk_t *walk, uint32_t first, uint32_t count)
{
    const trial_t *trial = walk->trial;
    mft_layout_t *layout = NULL;
    require(mft_lay_out(trial->scenarios->symbols.instance, trial->tiles, first, count, &layout));
    uint64_t at = 0, end = mft_layout_placement_count(layout);
    bool goes_on = true;
    for (uint32_t scenario = first; goes_on && scenario < first + count; scenario++) {
        laid_t laid = {.scenario = scenario};
        for (; at < end && mft_layout_scenario(layout, at) == scenario; at++) {
            walk->placements =
                grow(walk->placements, &walk->capacity, laid.count + 1, sizeof(placement_t));
            walk->placements[laid.count++] = placement_at(trial, layout, at);
        }
        laid.placements = walk->placements;
        if (walk->supplies)
            spell(walk, &laid, layout, at - laid.count);
        goes_on = walk->visit(walk->visitor, &laid);
    }
    mft_layout_free(layout);
    return goes_on;
}

static bool visit_stretch(walk_t *walk, uint32_t first, uint32_t end)
{
    uint32_t slice = LEAST_SLICE + walk->trial->count / MOST_SLICES;
    for (; first < end; first += slice)
        if (!visit_slice(walk, first, end - first < slice ? end - first : slice))
            return false;
    return true;
}

void visit_layouts(const trial_t *trial, const mft_report_t *report, visit_t *visit, void *visitor)
{
    const symbols_t *symbols = &trial->scenarios->symbols;
    walk_t walk = {.trial = trial, .visit = visit, .visitor = visitor};
    if (symbols->letters)
        walk.supplies = allocate(mft_instance_symbol_count(symbols->instance), sizeof(supply_t));
    uint32_t first = trial->first, end = trial->first + trial->count;
    bool goes_on = true;
    for (uint32_t at = 0; goes_on && at < mft_report_shortage_count(report); at++) {
        uint32_t scenario = mft_report_shortage_scenario(report, at);
        if (scenario >= first && scenario < end) {
            goes_on = visit_stretch(&walk, first, scenario);
            first = scenario + 1;
        }
    }
    if (goes_on)
        visit_stretch(&walk, first, end);
    free(walk.placements);
    free(walk.next_of_symbol);
    free(walk.letters);
    free(walk.supplies);
}
