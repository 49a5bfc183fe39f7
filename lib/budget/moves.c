#include "budget/moves.h"

#include <math.h>
#include <string.h>

/* A move that loses more than so many temperatures is never drawn. */
enum { MOST_RATED = 1024, FARTHEST = 16 };

static void find_failed(annealer_t *a)
{
    const layouts_t *l = &a->layouts;
    memset(a->failed, 0, l->bundle_count * sizeof *a->failed);
    memset(a->hopeless, 0, l->bundle_count * sizeof *a->hopeless);
    for (const shortage_t *s = l->shortages; s < l->shortages + l->shortage_count; s++) {
        a->hopeless[s->bundle] =
            either(a->hopeless[s->bundle], both(a->failed[s->bundle], s->scenarios));
        a->failed[s->bundle] = either(a->failed[s->bundle], s->scenarios);
    }
    mft_work(a->task, 4ULL * l->shortage_count + l->bundle_count);
}

static void keep_as_best(annealer_t *a)
{
    a->best_change = a->change;
    for (uint32_t side = 0; side < a->singles.open_sides; side++)
        a->best[side] = a->layouts.sides[side].symbol;
    mft_work(a->task, a->singles.open_sides);
}

/* Each word of scenarios is rated at its mean weight. */
static void set_word_weights(annealer_t *a)
{
    a->unit = a->sample.weights[0] / (1 << 30);
    for (uint32_t w = 0; w < BUNDLE_WORDS * a->layouts.bundle_count; w++)
        a->stakes[w / BUNDLE_WORDS].weights[w % BUNDLE_WORDS] =
            (int64_t)(a->sample.word_weights[w] / a->unit);
}

annealer_t mft_annealer_new(task_t *task, const problem_t *problem, const sample_t *sample,
                            const tiles_t *tiles, uint64_t count)
{
    assert(sample->scenarios.symbols.count);
    annealer_t a = {task, problem, mft_pad_sample(task, sample),
                    mft_raters_up_to(best_kernel_level()),
                    .singles = mft_single_tiles(task, problem, tiles, count)};
    a.layouts = mft_layouts_new(task, &a.sample.scenarios, problem->symbol_count, &a.singles.tiles);
    a.snapshot = mft_snapshot_new(task);
    a.failed = ALLOCATE(task, bundle_t, a.layouts.bundle_count);
    a.hopeless = ALLOCATE(task, bundle_t, a.layouts.bundle_count);
    a.before = ALLOCATE(task, bundle_t, a.layouts.bundle_count);
    a.all = ALLOCATE(task, bundle_t, a.layouts.bundle_count);
    memset(a.all, 0xff, a.layouts.bundle_count * sizeof *a.all);
    a.stakes = ALLOCATE(task, stakes_t, a.layouts.bundle_count);
    a.gains = ALLOCATE(task, int64_t, MOST_RATED);
    a.best = a.singles.tiles.items;
    set_word_weights(&a);
    find_failed(&a);
    return a;
}

/* Returns the weight that needs the side. */
static int64_t set_stakes(annealer_t *a, uint32_t side)
{
    const layouts_t *l = &a->layouts;
    for (uint32_t bundle = 0; bundle < l->bundle_count; bundle++)
        a->stakes[bundle].open =
            without(l->claims[index_of(l, side, bundle)].needed, a->failed[bundle]);
    int64_t needed = 0;
    a->raters.repaints(a->stakes, l->bundle_count, a->all, 1, &needed);
    for (uint32_t bundle = 0; bundle < l->bundle_count; bundle++) {
        const claims_t claims = l->claims[index_of(l, side, bundle)];
        const bundle_t one_short = without(a->failed[bundle], a->hopeless[bundle]);
        stakes_t *stakes = &a->stakes[bundle];
        stakes->needed = stakes->open;
        stakes->blocked = without(claims.blocked, a->failed[bundle]);
        stakes->conflict = both(one_short, both(claims.needed, claims.blocked));
        stakes->open = without(one_short, either(claims.needed, claims.blocked));
    }
    mft_work(a->task, 20 + 12ULL * l->bundle_count);
    return needed;
}

/* The side takes a symbol, and unless `other` is NONE, that side gets the old one in return. */
typedef struct {
    uint32_t side;
    uint32_t symbol;
    uint32_t other;
} move_t;

/* Draws among moves that come one by one, each with a chance that goes with exp(gain /
 * temperature). */
typedef struct {
    move_t move;
    double gain; /* of that move */
    double top;  /* the largest gain so far */
    double sum;  /* of the chances, with that of the top as 1 */
    double temperature;
} draw_t;

static void consider(annealer_t *a, draw_t *draw, move_t move, double gain)
{
    const layouts_t *l = &a->layouts;
    a->task->work += 20;
    if (!mft_layouts_can_take(l, a->problem, move.side, move.symbol) ||
        (move.other == NONE
             ? !a->problem->peak[move.symbol]
             : a->singles.is_fixed[move.other] ||
                   !mft_layouts_can_take(l, a->problem, move.other, l->sides[move.side].symbol)))
        return;
    if (gain > draw->top) {
        draw->sum *= exp((draw->top - gain) / draw->temperature);
        draw->top = gain;
    }
    const double chance = exp((gain - draw->top) / draw->temperature);
    draw->sum += chance;
    if (random_fraction(a->task) * draw->sum <= chance) {
        draw->move = move;
        draw->gain = gain;
    }
}

/* Of too many, a random stretch. */
static uint32_t first_to_rate(task_t *task, uint32_t count)
{
    const uint32_t first = count > MOST_RATED ? mft_random_below(task, count + MOST_RATED - 1) : 0;
    return MIN(first - MIN(first, MOST_RATED - 1), count - MIN(count, MOST_RATED));
}

static void rate_moves(annealer_t *a, draw_t *draw, uint32_t side, bool is_swap)
{
    const layouts_t *l = &a->layouts;
    const int64_t needed = set_stakes(a, side);
    const uint32_t all = is_swap ? a->singles.open_sides : a->problem->symbol_count;
    const uint32_t first = first_to_rate(a->task, all);
    const uint32_t count = MIN(all, MOST_RATED);
    if (is_swap)
        a->raters.swaps(a->stakes, l->bundle_count, &l->claims[index_of(l, first, 0)], count,
                        a->gains);
    else
        a->raters.repaints(a->stakes, l->bundle_count, &l->lacking[index_of(l, first, 0)], count,
                           a->gains);
    mft_work(a->task, count * (3 + l->bundle_count * (is_swap ? 2ULL : 1)));
    for (uint32_t i = 0; i < count; i++) {
        const double gain =
            (double)(a->gains[i] - (is_swap ? 0 : needed)) * a->unit + a->errors[is_swap].bias;
        if (gain < draw->top - FARTHEST * draw->temperature)
            continue;
        consider(a, draw,
                 is_swap ? (move_t){side, l->sides[first + i].symbol, first + i}
                         : (move_t){side, first + i, NONE},
                 gain);
    }
}

/* Returns the exact change in weight. */
static double apply(annealer_t *a, const move_t *move)
{
    layouts_t *l = &a->layouts;
    const uint32_t old = l->sides[move->side].symbol;
    mft_layouts_paint(l, move->side, move->symbol);
    if (move->other != NONE)
        mft_layouts_paint(l, move->other, old);
    mft_layouts_repair(l);
    memcpy(a->before, a->failed, l->bundle_count * sizeof *a->failed);
    find_failed(a);
    double change = 0;
    for (uint32_t w = 0; w < BUNDLE_WORDS * l->bundle_count; w++)
        change += mft_weight_gained(a->task, &a->sample, w,
                                    ~bundle_word(a->before[w / BUNDLE_WORDS], w % BUNDLE_WORDS),
                                    ~bundle_word(a->failed[w / BUNDLE_WORDS], w % BUNDLE_WORDS));
    return change;
}

double mft_annealer_step(annealer_t *a, double temperature)
{
    const bool is_swap = mft_random_below(a->task, 2);
    rating_error_t *error = &a->errors[is_swap];
    draw_t draw = {.move.side = NONE, .sum = 1, .temperature = temperature + error->noise / 2};
    uint32_t side = mft_random_below(a->task, a->singles.open_sides);
    while (a->singles.is_fixed[side]) /* its tile ends in a blank */
        side++;
    rate_moves(a, &draw, side, is_swap);
    if (draw.move.side == NONE)
        return 0;
    if (!a->is_saved)
        mft_layouts_save(&a->layouts, &a->snapshot);
    const double change = apply(a, &draw.move);
    const double miss = change - draw.gain;
    error->bias += miss / 16;
    error->noise += (fabs(miss) - error->noise) / 16;
    /* Where the claims promised too much, the move must stand the test again. */
    a->is_saved =
        change / temperature < MIN(draw.gain, 0) / draw.temperature + log(random_fraction(a->task));
    if (a->is_saved) {
        mft_layouts_restore(&a->layouts, &a->snapshot);
        find_failed(a);
        return 0;
    }
    mft_layouts_update_claims(&a->layouts);
    a->change += change;
    if (a->change > a->best_change)
        keep_as_best(a);
    return change;
}
