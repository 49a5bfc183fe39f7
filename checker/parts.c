/* The parts rule. A part is a set of k symbols of which no scenario needs k copies or more. */
#include "packing.h"
#include "rules.h"

#include <string.h>

enum { LARGEST_PART = 64, MOST_LISTED = 1 << 24, ROWS_COMPARED = 32, WORDS_OF_CONTAINERS = 256 };

/* A set of symbols that is being grown. A scenario is open while it needs too many of them. */
typedef struct {
    bits_t *open;
    bits_t *allowed; /* the symbols that may still be added */
    bits_t *tries;   /* one of these must be */
    int64_t *spare;  /* with multisets, by scenario: the symbols less the copies needed */
} level_t;

/* Symbols are numbered by rising weight. */
typedef struct {
    checker_t *c;
    uint32_t count, row_count;
    size_t words, row_words; /* in a set of symbols, and in one of scenarios */
    size_t stride;           /* between the sets in `holders` */
    const char *complaint;   /* about a part that is too light */
    column_t *needs;
    int64_t *weights;
    int64_t least, slack;
    bool has_multisets;
    uint32_t *row_numbers;
    bits_t *holders; /* by symbol: the scenarios that need it */
    bits_t *members; /* by scenario: its symbols */
    int64_t *gains;  /* by symbol: the open scenarios that lack it */
    level_t levels[LARGEST_PART + 1];
    uint32_t taken[LARGEST_PART];
    part_t *listed;
    size_t listed_count;
} parts_t;

/* The first member from `from` on, or UINT32_MAX. */
static uint32_t next_in(const bits_t *set, size_t words, uint32_t from)
{
    size_t w = from / 64;
    bits_t rest = w < words ? set[w] & UINT64_MAX << from % 64 : 0;
    while (!rest && ++w < words)
        rest = set[w];
    return rest ? (uint32_t)(64 * w) + (uint32_t)__builtin_ctzll(rest) : UINT32_MAX;
}

#define FOR_EACH(i, set, words)                                                                    \
    for (uint32_t i = next_in(set, words, 0); (i) != UINT32_MAX; (i) = next_in(set, words, (i) + 1))

/* The members of `set` that `but` lacks. `but` may be NULL. */
static int64_t count_without(const bits_t *set, const bits_t *but, size_t words)
{
    int64_t count = 0;
    for (size_t w = 0; w < words; w++)
        count += __builtin_popcountll(but ? set[w] & ~but[w] : set[w]);
    return count;
}

static bool remove_from(bits_t *set, const bits_t *removed, size_t words)
{
    bits_t any = 0;
    for (size_t w = 0; w < words; w++)
        any |= set[w] &= ~removed[w];
    return any;
}

/* Each open scenario must lack one of the symbols to come. This bars those that leave the others
 * too much to do, and tries those that do at least their share for their weight. */
static void weed_out(parts_t *p, level_t *level, int64_t room, int64_t picks)
{
    checker_t *c = p->c;
    const int64_t open = count_without(level->open, NULL, p->row_words);
    int64_t most = 0, best_gain = 0, best_weight = 1;
    FOR_EACH (symbol, level->allowed, p->words) {
        spend(c, 8 + 2 * p->row_words);
        const int64_t gain = p->gains[symbol] =
            count_without(level->open, p->holders + symbol * p->stride, p->row_words);
        most = GREATER(most, gain);
        if (times(c, gain, best_weight) > times(c, best_gain, p->weights[symbol])) {
            best_gain = gain;
            best_weight = p->weights[symbol];
        }
    }
    FOR_EACH (symbol, level->allowed, p->words) {
        const int64_t rest = open - p->gains[symbol];
        const bool is_of_use =
            rest <= (picks - 1) * most &&
            times(c, rest, best_weight) <= times(c, room - p->weights[symbol], best_gain);
        if (!is_of_use)
            flip(level->allowed, symbol);
        if (!is_of_use || !p->gains[symbol] ||
            times(c, p->gains[symbol], room) < times(c, open, p->weights[symbol]))
            flip(level->tries, symbol);
    }
}

/* Sets `tries` to symbols of which every part within reach has one. */
static void choose_tries(parts_t *p, level_t *level, int64_t room)
{
    const uint32_t lightest = next_in(level->allowed, p->words, 0);
    const int64_t weight = lightest == UINT32_MAX ? room + 1 : p->weights[lightest];
    memcpy(level->tries, level->allowed, p->words * sizeof(bits_t));
    if (weight > room - weight) { /* at most one more fits, so all open scenarios must lack it */
        FOR_EACH (row, level->open, p->row_words) {
            spend(p->c, 2 + p->words);
            if (!remove_from(level->tries, p->members + row * p->words, p->words))
                break;
        }
        return;
    }
    weed_out(p, level, room, weight ? LESSER(room / weight, p->count) : p->count);
    int64_t fewest = count_without(level->tries, NULL, p->words);
    uint32_t row = next_in(level->open, p->row_words, 0);
    for (int i = 0; i < ROWS_COMPARED && row != UINT32_MAX && fewest; i++) {
        const int64_t count = count_without(level->allowed, p->members + row * p->words, p->words);
        if (count < fewest) {
            fewest = count;
            memcpy(level->tries, level->allowed, p->words * sizeof(bits_t));
            remove_from(level->tries, p->members + row * p->words, p->words);
        }
        row = next_in(level->open, p->row_words, row + 1);
    }
}

/* Sets up the next level with one more symbol. Returns how many more a part needs at least. */
static int64_t add_symbol(parts_t *p, level_t *level, uint32_t symbol, int64_t room)
{
    level_t *next = level + 1;
    uint32_t light = 0; /* the symbols before this one fit into the room */
    for (uint32_t step = 1U << (31 - __builtin_clz(p->count)); step; step /= 2)
        light += light + step <= p->count && p->weights[light + step - 1] <= room ? step : 0;
    for (size_t w = 0; w < p->words; w++)
        next->allowed[w] = level->allowed[w] & (w < light / 64    ? UINT64_MAX
                                                : w == light / 64 ? ((bits_t)1 << light % 64) - 1
                                                                  : 0);
    spend(p->c, 20 + p->words + (p->has_multisets ? 3 * (size_t)p->row_count : p->row_words));
    bits_t any = 0;
    for (size_t w = 0; w < p->row_words; w++)
        any |= next->open[w] =
            p->has_multisets ? 0 : level->open[w] & p->holders[symbol * p->stride + w];
    if (!p->has_multisets)
        return any != 0;
    memcpy(next->spare, level->spare, p->row_count * sizeof *next->spare);
    const column_t needs = p->needs[symbol];
    for (size_t i = 0; i < needs.count; i++) {
        int64_t *spare = &next->spare[p->row_numbers[needs.entries[i].row]];
        *spare = minus(p->c, *spare, needs.entries[i].copies);
    }
    int64_t least = 1;
    for (uint32_t row = 0; row < p->row_count; row++) {
        const int64_t spare = ++next->spare[row];
        next->open[row / 64] |= (bits_t)(spare < 1) << row % 64;
        least = LESSER(least, spare);
    }
    return minus(p->c, 1, least);
}

static void list_part(parts_t *p, uint32_t size, int64_t room)
{
    if (p->slack < 0 || room > p->slack)
        checker_refuse(p->c, PROOF_FAILS, "a set of %u symbols %s", size, p->complaint);
    if (++p->listed_count > MOST_LISTED)
        checker_refuse(p->c, PROOF_MALFORMED, "more than %d parts fit into the slack", MOST_LISTED);
    part_t *part = checker_obtain(p->c, 1, sizeof *part + size * sizeof *p->taken);
    *part = (part_t){p->listed, p->slack - room, size};
    memcpy(part->symbols, p->taken, size * sizeof *p->taken);
    p->listed = part;
}

/* Finds parts that add at most `room` weight to the symbols taken: one inside each that there is.
 */
static void find_parts(parts_t *p, uint32_t size, int64_t room)
{
    level_t *level = &p->levels[size];
    choose_tries(p, level, room);
    FOR_EACH (symbol, level->tries, p->words) {
        const int64_t left = room - p->weights[symbol];
        if (left < 0)
            return;
        if (size == LARGEST_PART)
            checker_refuse(p->c, PROOF_MALFORMED, "the weights leave room for more than %d symbols",
                           LARGEST_PART);
        p->taken[size] = symbol;
        flip(level->allowed, symbol);
        const int64_t needed = add_symbol(p, level, symbol, left);
        if (!needed)
            list_part(p, size + 1, left);
        else if (times(p->c, needed, *p->weights) <= left)
            find_parts(p, size + 1, left);
    }
}

/* To find the lightest part of sets, the lightest of twins is enough. */
static void choose_symbols(parts_t *p, const piece_t *piece, ranked_t *weights)
{
    const uint32_t *twin = checker_match_columns(p->c, piece->needs, piece->count);
    bool *has_twin = NEW(p->c, bool, piece->count);
    p->needs = NEW(p->c, column_t, piece->count);
    p->weights = NEW(p->c, int64_t, piece->count);
    checker_sort_falling(p->c, weights, piece->count);
    for (uint32_t i = piece->count; i-- > 0;) {
        if (has_twin[twin[weights[i].index]] && !p->has_multisets && p->slack < 0)
            continue;
        has_twin[twin[weights[i].index]] = true;
        p->needs[p->count] = piece->needs[weights[i].index];
        p->weights[p->count++] = weights[i].key;
    }
}

/* Does one of the first scenarios kept have all these symbols? */
static bool is_implied(parts_t *p, const bits_t *members, uint32_t kept)
{
    const size_t words = LESSER(words_of(kept), WORDS_OF_CONTAINERS);
    bits_t common[WORDS_OF_CONTAINERS];
    memset(common, 0xff, words * sizeof *common);
    FOR_EACH (symbol, members, p->words) {
        bits_t any = 0;
        for (size_t w = 0; w < words; w++)
            any |= common[w] &= p->holders[symbol * p->stride + w];
        spend(p->c, 4 + words);
        if (!any)
            return false;
    }
    return true;
}

/* A set inside another rules out no further part, and would only blur the search's counts. */
static void keep_rows(parts_t *p)
{
    uint32_t kept = 0;
    for (uint32_t row = 0; row < p->row_count; row++) {
        const bits_t *members = p->members + row * p->words;
        if (!p->has_multisets && is_implied(p, members, kept))
            continue;
        FOR_EACH (symbol, members, p->words)
            flip(p->holders + symbol * p->stride, kept);
        memmove(p->members + kept++ * p->words, members, p->words * sizeof *members);
    }
    p->row_count = kept;
    p->row_words = words_of(kept);
}

static void set_up_search(parts_t *p)
{
    checker_t *c = p->c;
    p->row_count = checker_number_rows(c, p->needs, p->count, &p->row_numbers);
    p->words = words_of(p->count);
    p->stride = words_of(p->row_count);
    p->holders = checker_new_sets(c, p->count, p->row_count);
    p->members = checker_new_sets(c, p->row_count, p->count);
    for (uint32_t symbol = 0; symbol < p->count; symbol++)
        for (size_t i = 0; i < p->needs[symbol].count; i++)
            flip(p->members + p->row_numbers[p->needs[symbol].entries[i].row] * p->words, symbol);
    keep_rows(p);
    p->gains = NEW(c, int64_t, p->count);
    for (level_t *level = p->levels; level <= p->levels + LARGEST_PART; level++) {
        level->open = checker_new_sets(c, 1, p->row_count);
        level->allowed = checker_new_sets(c, 1, p->count);
        level->tries = checker_new_sets(c, 1, p->count);
        level->spare = NEW(c, int64_t, p->has_multisets ? p->row_count : 0);
    }
    for (uint32_t row = 0; row < p->row_count; row++)
        flip(p->levels->open, row);
    for (uint32_t symbol = 0; symbol < p->count; symbol++)
        flip(p->levels->allowed, symbol);
}

void checker_together(checker_t *c, const piece_t *piece, int64_t size)
{
    parts_t p = {.c = c, .least = size + 1, .slack = -1, .complaint = "never occurs together"};
    ranked_t *weights = NEW(c, ranked_t, piece->count);
    for (uint32_t symbol = 0; symbol < piece->count; symbol++)
        weights[symbol] = (ranked_t){1, symbol};
    choose_symbols(&p, piece, weights);
    set_up_search(&p);
    find_parts(&p, 0, size);
}

int64_t checker_parts(checker_t *c, const piece_t *piece)
{
    parts_t p = {.c = c, .complaint = "is a part, and weighs less than is stated"};
    const int64_t most = checker_read_number(c, 0, piece->count);
    p.least = checker_read_number(c, 1, INT32_MAX);
    p.slack = -(most + 1) * p.least;
    ranked_t *weights = NEW(c, ranked_t, piece->count);
    for (uint32_t symbol = 0; symbol < piece->count; symbol++) {
        weights[symbol] = (ranked_t){checker_read_number(c, 0, p.least), symbol};
        p.slack = plus(c, p.slack, weights[symbol].key);
        p.has_multisets |= checker_most_copies(piece->needs[symbol]) > 1;
    }
    choose_symbols(&p, piece, weights);
    set_up_search(&p);
    find_parts(&p, 0, p.least + GREATER(p.slack, -1));
    if (p.slack >= 0 && checker_has_packing(c, p.weights, p.count, p.listed, most + 1, p.slack))
        checker_refuse(c, PROOF_FAILS, "there are more parts than is stated");
    return piece->count - most;
}
