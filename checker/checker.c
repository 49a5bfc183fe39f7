/* Reads a proof's frame and its pieces, and adds up their bounds. */
#include "rules.h"

#include <inttypes.h>
#include <stdlib.h>

/* The subject by symbol. Of symbols that are the same, the leader stands for all. */
typedef struct {
    piece_t all;
    uint32_t *leader;
    bool *is_listed;
    uint32_t *piece_of_group; /* 0 for none yet */
    uint32_t piece_count;
    uint32_t *listed; /* room for all symbols */
} whole_t;

static uint32_t root_of(uint32_t *leader, uint32_t symbol)
{
    while (leader[symbol] != symbol)
        symbol = leader[symbol] = leader[leader[symbol]];
    return symbol;
}

static uint32_t *find_leaders(checker_t *c)
{
    const symbol_lists_t *same = &c->subject->same;
    uint32_t *leader = NEW(c, uint32_t, c->subject->symbol_count);
    for (uint32_t symbol = 0; symbol < c->subject->symbol_count; symbol++)
        leader[symbol] = symbol;
    for (uint32_t list = 0; list < same->count; list++)
        for (size_t i = same->starts[list] + 1; i < same->starts[list + 1]; i++) {
            const uint32_t root = root_of(leader, same->symbols[i - 1]);
            leader[root_of(leader, same->symbols[i])] = root;
        }
    for (uint32_t symbol = 0; symbol < c->subject->symbol_count; symbol++)
        leader[symbol] = root_of(leader, symbol);
    return leader;
}

static whole_t read_subject(checker_t *c, uint32_t sides)
{
    const proof_subject_t *subject = c->subject;
    const uint32_t count = subject->symbol_count;
    whole_t whole = {.all = {.count = count, .sides = sides}, .leader = find_leaders(c)};
    whole.all.needs = checker_columns_of(c, &subject->scenarios, subject->copies, whole.leader);
    whole.all.owned = checker_columns_of(c, &subject->owned, NULL, whole.leader);
    whole.all.apart = checker_columns_of(c, &subject->apart, NULL, whole.leader);
    whole.all.group = checker_match_columns(
        c, checker_columns_of(c, &subject->groups, NULL, whole.leader), count);
    whole.is_listed = NEW(c, bool, count);
    whole.piece_of_group = NEW(c, uint32_t, count);
    whole.listed = NEW(c, uint32_t, count);
    for (uint32_t kind = 0; kind < subject->owned.count; kind++)
        c->has_blanks |= subject->owned_blanks[kind] > 0;
    c->sums = NEW(c, int64_t, GREATER(subject->scenarios.count, subject->owned.count));
    return whole;
}

/* Reads names up to a semicolon into `listed`, and returns their number. */
static uint32_t read_names(checker_t *c, whole_t *whole, uint32_t *listed)
{
    uint32_t count = 0;
    do {
        const uint32_t symbol = whole->leader[checker_read_name(c)];
        uint32_t *piece = &whole->piece_of_group[whole->all.group[symbol]];
        if (whole->is_listed[symbol])
            checker_refuse(c, PROOF_FAILS,
                           "a symbol is listed twice, or with one that is the same");
        if (*piece && *piece != whole->piece_count)
            checker_refuse(c, PROOF_FAILS, "symbols of two pieces may share a tile");
        whole->is_listed[symbol] = true;
        *piece = whole->piece_count;
        listed[count++] = symbol;
    } while (!checker_accept(c, ";"));
    return count;
}

static piece_t new_piece(checker_t *c, uint32_t count, uint32_t sides)
{
    piece_t piece = {.count = count, .sides = sides, .needs = NEW(c, column_t, count)};
    piece.owned = NEW(c, column_t, count);
    piece.apart = NEW(c, column_t, count);
    piece.group = NEW(c, uint32_t, count);
    for (uint32_t i = 0; i < count; i++) /* no entries, at a valid address */
        piece.owned[i].entries = piece.apart[i].entries = (entry_t *)piece.needs;
    return piece;
}

static piece_t read_piece(checker_t *c, whole_t *whole)
{
    piece_t piece = new_piece(c, read_names(c, whole, whole->listed), whole->all.sides);
    for (uint32_t i = 0; i < piece.count; i++) {
        piece.needs[i] = whole->all.needs[whole->listed[i]];
        piece.owned[i] = whole->all.owned[whole->listed[i]];
        piece.apart[i] = whole->all.apart[whole->listed[i]];
        piece.group[i] = whole->all.group[whole->listed[i]];
    }
    piece.whole = &whole->all;
    piece.origin = whole->listed;
    piece.leader = whole->leader;
    return piece;
}

int64_t checker_count_owned(checker_t *c, const column_t *owned, const uint32_t *symbols,
                            uint32_t count)
{
    const column_t kinds = checker_add_columns(c, owned, symbols, count);
    int64_t tiles = 0;
    for (size_t i = 0; i < kinds.count; i++)
        tiles = plus(c, tiles,
                     (int64_t)LESSER(c->subject->owned_copies[kinds.entries[i].row], INT64_MAX));
    return tiles;
}

static int compare_entries(const void *left, const void *right)
{
    const entry_t *a = left, *b = right;
    return (a->row > b->row) - (a->row < b->row);
}

/* The scenarios that need more of these symbols than the owned tiles can show, once each. */
static column_t merge(checker_t *c, const piece_t *all, const uint32_t *symbols, uint32_t count)
{
    const int64_t owned = checker_count_owned(c, all->owned, symbols, count);
    const column_t sum = checker_add_columns(c, all->needs, symbols, count);
    column_t merged = {sum.entries, 0};
    for (size_t i = 0; i < sum.count; i++)
        if (sum.entries[i].copies > owned)
            merged.entries[merged.count++] = (entry_t){sum.entries[i].row, 1};
    qsort(merged.entries, merged.count, sizeof(entry_t), compare_entries);
    return merged;
}

static piece_t read_core(checker_t *c, whole_t *whole)
{
    const uint32_t count = (uint32_t)checker_read_number(c, 1, whole->all.count);
    const piece_t piece = new_piece(c, count, whole->all.sides);
    for (uint32_t i = 0; i < count; i++)
        piece.needs[i] = merge(c, &whole->all, whole->listed, read_names(c, whole, whole->listed));
    return piece;
}

/* So many new tiles could do all that the owned ones do, or with their blanks painted could. */
static int64_t worth_of_owned(checker_t *c, const piece_t *piece)
{
    const proof_subject_t *subject = c->subject;
    const uint64_t largest =
        (uint64_t)checker_most_copies(checker_add_columns(c, piece->needs, NULL, piece->count));
    const int64_t *fillable = checker_count_fillable(c, piece);
    int64_t *sides = NEW(c, int64_t, subject->owned.count);
    for (uint32_t symbol = 0; symbol < piece->count; symbol++)
        for (size_t i = 0; i < piece->owned[symbol].count; i++)
            sides[piece->owned[symbol].entries[i].row]++;
    int64_t worth = 0;
    for (uint32_t kind = 0; kind < subject->owned.count; kind++) {
        const int64_t copies =
            GREATER(fillable[kind], (int64_t)LESSER(subject->owned_copies[kind], largest));
        worth = plus(
            c, worth,
            times(c, copies, share_of(sides[kind] + subject->owned_blanks[kind], piece->sides)));
    }
    return worth;
}

static int64_t check_rule(checker_t *c, const piece_t *piece)
{
    for (uint32_t i = 0; i < piece->count; i++)
        if (!piece->needs[i].count)
            checker_refuse(c, PROOF_FAILS, "no scenario needs symbol %u of this piece", i);
    if (checker_accept(c, "hall"))
        return checker_hall(c, piece);
    const int64_t owned = worth_of_owned(c, piece);
    if (checker_accept(c, "lone"))
        return minus(c, checker_lone(c, piece), owned);
    if (checker_accept(c, "spacing"))
        return minus(c, checker_spacing(c, piece), owned);
    const bool is_matching = checker_accept(c, "matching");
    if (!is_matching && !checker_accept(c, "parts"))
        checker_expect(c, "hall, lone, matching, parts or spacing");
    if (piece->sides > 2)
        checker_refuse(c, PROOF_FAILS, "this rule holds for tiles of at most two sides");
    return minus(c, is_matching ? checker_matching(c, piece) : checker_parts(c, piece), owned);
}

static void check_all(checker_t *c)
{
    checker_read_word(c);
    if (!checker_accept(c, "\xef\xbb\xbfmft-proof")) /* an editor may add a byte-order mark */
        checker_expect(c, "mft-proof");
    if (checker_read_number(c, 1, INT32_MAX) > 1)
        checker_refuse(c, PROOF_MALFORMED, "the proof is of a later format than version 1");
    checker_expect(c, "sides");
    const uint32_t sides = (uint32_t)checker_read_number(c, 1, MOST_SIDES);
    checker_expect(c, "bound");
    const int64_t claimed = checker_read_number(c, 0, INT64_MAX);
    whole_t whole = read_subject(c, sides);
    int64_t proved = 0;
    for (const struct block *mark = c->newest; !checker_accept(c, "end"); checker_forget(c, mark)) {
        whole.piece_count++;
        const bool is_core = checker_accept(c, "core");
        if (!is_core && !checker_accept(c, "piece"))
            checker_expect(c, "piece, core or end");
        const piece_t piece = is_core ? read_core(c, &whole) : read_piece(c, &whole);
        const int64_t tiles = check_rule(c, &piece);
        proved = plus(c, proved, GREATER(tiles, 0));
    }
    if (*c->word)
        checker_refuse(c, PROOF_MALFORMED, "there is text after the end");
    if (proved < claimed)
        checker_refuse(c, PROOF_FAILS, "it claims a bound of %" PRId64 ", but shows only %" PRId64,
                       claimed, proved);
    c->verdict = (proof_verdict_t){.outcome = PROOF_HOLDS, .sides = sides, (uint64_t)claimed};
}

proof_verdict_t checker_run(const proof_subject_t *subject, FILE *proof, uint64_t step_limit)
{
    checker_t *volatile c = calloc(1, sizeof *c);
    if (!c)
        return (proof_verdict_t){.outcome = PROOF_UNFINISHED, .message = "out of memory"};
    c->subject = subject;
    c->steps_left = step_limit;
    c->file = proof;
    c->line = 1;
    if (!setjmp(c->exit))
        check_all(c);
    checker_forget(c, NULL);
    const proof_verdict_t verdict = c->verdict;
    free(c);
    return verdict;
}
