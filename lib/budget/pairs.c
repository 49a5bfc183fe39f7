#include "budget/pairs.h"

#include <math.h>
#include <string.h>

bool mft_pairs_suit(const problem_t *problem, uint64_t count)
{
    const uint64_t all = count + problem->owned.total;
    return !problem->fillable_count && problem->sides > 2 && count && all >= 2 &&
           all <= MOST_PLACES && problem->symbol_count <= 256;
}

/* After the symbols' own come the places of NONE, which has none, and then those left over. */
static lanes_t *places_of(const pairer_t *p, uint32_t symbol)
{
    const uint32_t at = symbol == NONE ? p->problem->symbol_count : symbol;
    return p->places + (size_t)at * p->table.bundle_count * p->table.place_count;
}

static void place_copies(pairer_t *p, uint32_t s)
{
    const scenarios_t *scenarios = &p->sample.scenarios;
    const size_t first = (size_t)(s / BUNDLE_SIZE) * p->table.place_count;
    uint32_t place = 0;
    for (size_t i = scenarios->symbols.starts[s]; i < scenarios->symbols.starts[s + 1]; i++)
        for (uint32_t copy = 0; copy < scenarios->copies[i]; copy++) {
            assert(place < p->table.place_count); /* the scenario fits */
            set_bit((word_t *)&places_of(p, scenarios->symbols.items[i])[first + place++],
                    s % BUNDLE_SIZE);
        }
    while (place < p->table.place_count)
        set_bit((word_t *)&places_of(p, p->problem->symbol_count + 1)[first + place++],
                s % BUNDLE_SIZE);
    mft_work(p->task, 10ULL * place);
}

pairer_t mft_pairer_new(task_t *task, const problem_t *problem, const sample_t *sample,
                        const tiles_t *tiles, uint64_t count)
{
    assert(mft_pairs_suit(problem, count));
    pairer_t p = {task,
                  problem,
                  mft_pad_sample(task, sample),
                  mft_pair_kernels_up_to(best_kernel_level()),
                  .singles = mft_single_tiles(task, problem, tiles, count),
                  .free_count = (uint32_t)count};
    const uint32_t size = p.sample.scenarios.symbols.count;
    const size_t places = p.singles.tiles.count;
    const uint32_t bundles = (size + BUNDLE_SIZE - 1) / BUNDLE_SIZE;
    p.table = (pair_table_t){ALLOCATE(task, lanes_t, bundles * row_size(p.singles.tiles.count)),
                             p.sample.word_weights, p.singles.tiles.count, bundles};
    p.places = ALLOCATE(task, lanes_t, (problem->symbol_count + 2) * places * bundles);
    p.shown = ALLOCATE(task, lanes_t, places * places);
    p.sets = ALLOCATE(task, lanes_t, 1ULL << places);
    p.best = memcpy(ALLOCATE(task, uint32_t, count * problem->sides), p.singles.tiles.items,
                    (size_t)count * problem->sides * sizeof *p.best);
    for (uint32_t s = 0; s < size; s++)
        place_copies(&p, s);
    return p;
}

static void show_tile(pairer_t *p, uint32_t tile, uint32_t bundle, lanes_t *shown)
{
    const size_t places = p->table.place_count;
    memcpy(shown, places_of(p, p->problem->symbol_count + 1) + bundle * places,
           places * sizeof *shown);
    for (uint32_t side = 0; side < list_size(&p->singles.tiles, tile); side++) {
        const lanes_t *held =
            places_of(p, list_items(&p->singles.tiles, tile)[side]) + bundle * places;
        for (size_t place = 0; place < places; place++)
            shown[place] |= held[place];
    }
    mft_work(p->task, 2 * places * (list_size(&p->singles.tiles, tile) + 1));
}

/* Takes an owned tile only if there is no second new one. */
static void choose_pair(pairer_t *p)
{
    const uint32_t places = p->table.place_count;
    const uint32_t choices = MAX(p->free_count, 2);
    p->pair[0] = mft_random_below(p->task, p->free_count);
    p->pair[1] = (p->pair[0] + 1 + mft_random_below(p->task, choices - 1)) % choices;
    for (uint32_t bundle = 0; bundle < p->table.bundle_count; bundle++) {
        for (uint32_t tile = 0, next = 0; tile < places; tile++) {
            const size_t at = tile == p->pair[0]   ? places - 2
                              : tile == p->pair[1] ? places - 1
                                                   : next++;
            show_tile(p, tile, bundle, p->shown + at * places);
        }
        p->kernels.fill(p->table.rows + bundle * row_size(places), p->shown, places, p->sets);
        mft_work(p->task, (uint64_t)places << places >> 1);
    }
    p->steps_left = 100 + (1U << places) / 4;
}

static bool can_take(const pairer_t *p, uint32_t side, uint32_t symbol)
{
    const uint32_t sides = p->problem->sides;
    uint32_t others[MFT_MAX_SIDES];
    memcpy(others, p->singles.tiles.items + side - side % sides, sides * sizeof *others);
    others[side % sides] = NONE;
    return symbol != p->singles.tiles.items[side] &&
           (symbol == NONE ||
            (p->problem->peak[symbol] && mft_fits_tile(p->problem, others, sides, symbol)));
}

/* A side of each of the two tiles, and the symbols that they get. */
typedef struct {
    uint32_t sides[2];
    uint32_t symbols[2];
} change_t;

/* A repaint, a swap, or a repaint whose old symbol moves over. False if the rules forbid it. */
static bool draw_change(pairer_t *p, change_t *change)
{
    const uint32_t sides = p->problem->sides;
    const uint32_t sort = p->free_count > 1 ? mft_random_below(p->task, 4) : 0;
    const uint32_t first = p->free_count > 1 ? mft_random_below(p->task, 2) : 0;
    for (uint32_t i = 0; i < 2; i++)
        change->sides[i] =
            i == first || sort >= 2 ? p->pair[i] * sides + mft_random_below(p->task, sides) : NONE;
    change->symbols[first] = sort == 2 ? p->singles.tiles.items[change->sides[!first]]
                                       : mft_random_below(p->task, p->problem->symbol_count);
    change->symbols[!first] = p->singles.tiles.items[change->sides[first]];
    mft_work(p->task, 60);
    return can_take(p, change->sides[first], change->symbols[first]) &&
           (sort < 2 || can_take(p, change->sides[!first], change->symbols[!first]));
}

/* Returns the exact change in weight. */
static double make_move(pairer_t *p, const change_t *change, const pair_move_t *move)
{
    const size_t size = row_size(p->table.place_count);
    double gain = 0;
    for (uint32_t bundle = 0; bundle < p->table.bundle_count; bundle++) {
        const lanes_t *formed = p->table.rows + bundle * size;
        const lanes_t before = *formed;
        p->kernels.apply(&p->table, move, bundle);
        for (uint32_t w = 0; w < BUNDLE_WORDS; w++)
            gain += mft_weight_gained(p->task, &p->sample, bundle * BUNDLE_WORDS + w, before[w],
                                      (*formed)[w]);
        mft_work(p->task, size);
    }
    for (uint32_t i = 0; i < 2; i++)
        if (change->sides[i] != NONE)
            p->singles.tiles.items[change->sides[i]] = change->symbols[i];
    return gain;
}

double mft_pairer_step(pairer_t *p, double temperature)
{
    if (!p->steps_left)
        choose_pair(p);
    p->steps_left--;
    change_t change;
    if (!draw_change(p, &change))
        return 0;
    pair_move_t move;
    for (uint32_t i = 0; i < 2; i++) {
        const bool moves = change.sides[i] != NONE;
        move.lost[i] = places_of(p, moves ? p->singles.tiles.items[change.sides[i]] : NONE);
        move.won[i] = places_of(p, moves ? change.symbols[i] : NONE);
    }
    const double least = temperature * log(random_fraction(p->task));
    uint32_t seen = 0;
    const bool is_taken = p->kernels.rate(&p->table, &move, least, &seen) >= least;
    mft_work(p->task, seen * (10 + row_size(p->table.place_count)));
    if (!is_taken)
        return 0;
    const double gain = make_move(p, &change, &move);
    p->change += gain;
    if (p->change > p->best_change) {
        p->best_change = p->change;
        memcpy(p->best, p->singles.tiles.items,
               (size_t)p->free_count * p->problem->sides * sizeof *p->best);
    }
    return gain;
}
