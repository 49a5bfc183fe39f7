#include "support/generate.h"

#include <string.h>

void generate_random(case_t *c, dice_t *dice, uint32_t symbol_count, uint32_t scenario_count,
                     uint32_t percent, uint32_t most_copies)
{
    case_init(c, symbol_count);
    for (uint32_t scenario = 0; scenario < scenario_count; scenario++) {
        uint32_t *copies = case_add_scenario(c, 0);
        for (uint32_t symbol = 0; symbol < symbol_count; symbol++)
            if (dice_percent(dice, percent))
                copies[symbol] = dice_between(dice, 1, most_copies);
    }
}

void generate_even(case_t *c, dice_t *dice, uint32_t symbol_count, uint32_t scenario_count,
                   uint32_t size)
{
    case_init(c, symbol_count);
    for (uint32_t scenario = 0; scenario < scenario_count; scenario++)
        case_add_scenario(c, dice_subset(dice, symbol_count, size));
}

static void make_twins(case_t *c, dice_t *dice)
{
    for (uint32_t symbol = 1; symbol < c->symbol_count; symbol++) {
        uint32_t twin = dice_percent(dice, 40) ? dice_below(dice, symbol) : symbol;
        for (uint32_t scenario = 0; scenario < c->scenario_count; scenario++)
            c->copies[scenario][symbol] = c->copies[scenario][twin];
    }
}

/* The larger of two throws, since the smallest cases are few and soon all seen. */
static uint32_t rather_high(dice_t *dice, uint32_t most)
{
    uint32_t first = dice_between(dice, 1, most);
    uint32_t second = dice_between(dice, 1, most);
    return first > second ? first : second;
}

void generate_sets(case_t *c, dice_t *dice, uint32_t most_symbols, uint32_t most_scenarios)
{
    uint32_t symbol_count = rather_high(dice, most_symbols);
    uint32_t scenario_count = rather_high(dice, most_scenarios);
    if (dice_percent(dice, 40)) {
        generate_random(c, dice, symbol_count, scenario_count, dice_between(dice, 15, 80), 1);
    } else {
        uint32_t size = dice_between(dice, (symbol_count + 3) / 4, (3 * symbol_count + 3) / 4);
        generate_even(c, dice, symbol_count, scenario_count, size);
    }
    if (dice_percent(dice, 20))
        make_twins(c, dice);
}

static void add_copies(case_t *c, dice_t *dice)
{
    uint32_t percent = dice_between(dice, 5, 50);
    for (uint32_t scenario = 0; scenario < c->scenario_count; scenario++)
        for (uint32_t symbol = 0; symbol < c->symbol_count; symbol++)
            if (dice_percent(dice, percent))
                c->copies[scenario][symbol] *= dice_percent(dice, 75) ? 2 : 3;
}

void generate_tiny(case_t *c, dice_t *dice, unsigned features)
{
    generate_sets(c, dice, features ? 6 : 7, 8);
    if (features & FEATURE_COPIES)
        add_copies(c, dice);
    generate_rules(c, dice, features);
}

static uint64_t few_symbols(const case_t *c, dice_t *dice)
{
    return dice_subset(dice, c->symbol_count, dice_percent(dice, 75) ? 2 : 3);
}

static uint64_t keep_distinct(const case_t *c, uint64_t symbols)
{
    uint64_t kept = 0;
    for (; symbols; symbols &= symbols - 1)
        if (!mask_has(case_closure(c, kept), mask_first(symbols)))
            kept |= mask_of(mask_first(symbols));
    return kept;
}

static uint32_t list_count(dice_t *dice, unsigned wanted, uint32_t most)
{
    if (!wanted)
        return 0;
    return dice_percent(dice, 50) ? 1 : dice_between(dice, 1, most);
}

void generate_rules(case_t *c, dice_t *dice, unsigned features)
{
    static const uint32_t sides[] = {1, 3, 3, 3, 3, 4, 4, 6};
    if (features & FEATURE_SIDES)
        c->sides = sides[dice_below(dice, sizeof sides / sizeof *sides)];
    for (uint32_t left = list_count(dice, features & FEATURE_SAME, 2); left; left--)
        case_add_list(&c->same, few_symbols(c, dice));
    for (uint32_t left = list_count(dice, features & FEATURE_APART, 6); left; left--)
        case_add_list(&c->apart, keep_distinct(c, few_symbols(c, dice)));
    for (uint32_t left = list_count(dice, features & FEATURE_GROUPS, 2); left; left--) {
        uint32_t size = dice_between(dice, 1, c->symbol_count / 2 + 1);
        case_add_list(&c->groups, case_closure(c, dice_subset(dice, c->symbol_count, size)));
    }
    uint32_t owned_kinds = list_count(dice, features & FEATURE_OWNED, 4);
    generate_tiles(&c->owned, dice, c->symbol_count, owned_kinds, 4);
}

void generate_tiles(case_tiles_t *tiles, dice_t *dice, uint32_t symbol_count, uint32_t kind_count,
                    uint32_t most_sides)
{
    for (uint32_t kind = 0; kind < kind_count; kind++) {
        uint64_t symbols = dice_subset(dice, symbol_count, dice_between(dice, 1, most_sides));
        case_add_kind(tiles, symbols, dice_percent(dice, 75) ? 1 : 2);
    }
}

static void drop_last_if_repeated(case_t *c)
{
    uint32_t last = c->scenario_count - 1;
    for (uint32_t scenario = 0; scenario < last; scenario++)
        if (memcmp(c->copies[scenario], c->copies[last], sizeof c->copies[last]) == 0)
            c->scenario_count = last;
}

void generate_numbers(case_t *c, uint32_t first, uint32_t last, uint32_t width)
{
    case_init(c, 10);
    c->sides = 6;
    for (uint32_t number = first; number <= last; number++) {
        uint32_t *copies = case_add_scenario(c, 0);
        for (uint32_t rest = number, digits = 0; rest || digits < width; rest /= 10, digits++)
            copies[rest % 10]++;
        drop_last_if_repeated(c);
    }
}

static uint64_t rename_symbols(uint64_t symbols, const uint32_t *names)
{
    uint64_t renamed = 0;
    for (; symbols; symbols &= symbols - 1)
        renamed |= mask_of(names[mask_first(symbols)]);
    return renamed;
}

static void rename_rule(case_rule_t *renamed, const case_rule_t *rule, const uint32_t *names)
{
    for (uint32_t i = rule->count; i--;)
        case_add_list(renamed, rename_symbols(rule->lists[i], names));
}

void generate_disguise(case_t *disguised, dice_t *dice, const case_t *c)
{
    uint32_t names[CASE_MAX_SYMBOLS] = {0};
    uint32_t order[CASE_MAX_SCENARIOS];
    uint32_t count = c->scenario_count + dice_below(dice, c->scenario_count + 1);
    if (count > CASE_MAX_SCENARIOS)
        count = CASE_MAX_SCENARIOS;
    dice_permutation(dice, names, c->symbol_count);
    dice_permutation(dice, order, count);

    case_init(disguised, c->symbol_count);
    disguised->sides = c->sides;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t *copies = case_add_scenario(disguised, 0);
        for (uint32_t symbol = 0; symbol < c->symbol_count; symbol++)
            copies[names[symbol]] = c->copies[order[i] % c->scenario_count][symbol];
    }
    rename_rule(&disguised->same, &c->same, names);
    rename_rule(&disguised->apart, &c->apart, names);
    rename_rule(&disguised->groups, &c->groups, names);
    for (uint32_t kind = c->owned.kind_count; kind--;)
        case_add_kind(&disguised->owned, rename_symbols(c->owned.kinds[kind].symbols, names),
                      c->owned.kinds[kind].count);
}

void generate_triangles(case_t *c)
{
    const uint64_t cycles_and_stars[] = {036, 055, 063, 007, 031, 052, 064};
    case_init(c, 6);
    for (uint32_t s = 0; s < 7; s++)
        case_add_scenario(c, cycles_and_stars[s]);
}

void generate_fillable(case_t *c, dice_t *dice, uint32_t most_kinds, uint32_t most_copies)
{
    for (uint32_t left = dice_between(dice, 1, most_kinds); left; left--) {
        const uint64_t symbols = dice_subset(dice, c->symbol_count, dice_below(dice, 3));
        const uint32_t blanks = dice_percent(dice, 50) ? 1 : dice_below(dice, 4);
        case_add_fillable(c, symbols, blanks, dice_between(dice, 1, most_copies));
    }
}

void generate_weights(case_t *c, dice_t *dice)
{
    const uint64_t scale = dice_percent(dice, 80) ? 1 : MFT_MAX_WEIGHT / CASE_MAX_SCENARIOS / 16;
    c->has_weights = true;
    for (uint32_t scenario = 0; scenario < c->scenario_count; scenario++) {
        c->weights[scenario] = dice_below(dice, 10) * scale;
        c->weights[scenario] += dice_below(dice, 2);
    }
}
