/* Branch and bound over a few tiles. The symbols, the most needed first, each choose the set of
 * tiles that carry them. A scenario keeps the sets of tiles on which its symbols so far can be laid
 * out, and is lost when there is none. */
#include "base/sort.h"
#include "budget/budget.h"

/* The family of a scenario's sets has a bit for each of the 2^tiles. */
enum {
    MOST_TILES = 10,
    MOST_SYMBOLS = 64,
    MOST_WORDS = 1 << (MOST_TILES - 6),
    MOST_STORED = 1 << 22
};

typedef struct {
    uint32_t symbol;
    uint32_t owned;  /* the owned tiles that carry it */
    uint32_t chosen; /* the new ones, while the search is below it */
    uint32_t next;   /* the next set to try */
    uint32_t same;   /* bit t: so far new tile t is the same as the one before */
    uint32_t count;  /* of the scenarios that need it */
    uint32_t *scenarios;
    uint8_t *copies;
    word_t *saved;                     /* their families before its turn */
    uint64_t at_stake[MOST_TILES + 1]; /* by copies: the weight not lost whose last symbol it is */
} turn_t;

typedef struct {
    task_t *task;
    budget_board_t *board;
    uint32_t tile_count; /* new ones first */
    uint32_t new_count;
    uint32_t words; /* of a family */
    uint32_t turn_count;
    turn_t turns[MOST_SYMBOLS + 1];
    word_t *families;    /* by scenario */
    uint64_t **stake_of; /* by scenario: where its weight is counted */
    uint64_t alive;      /* the weight not lost */
    uint32_t sides[MOST_TILES][MFT_MAX_SIDES];
    uint32_t sizes[MOST_TILES];
} enumerator_t;

static uint64_t count_tiles(const budget_board_t *board)
{
    return board->budget + board->problem->owned.total;
}

static uint32_t family_words(uint64_t tiles)
{
    return tiles > 6 ? 1U << (tiles - 6) : 1;
}

bool mft_enumeration_suits(const budget_board_t *board)
{
    const problem_t *problem = board->problem;
    return !problem->fillable_count && count_tiles(board) <= MOST_TILES &&
           problem->used_count <= MOST_SYMBOLS &&
           total_items(&problem->scenarios.symbols) <=
               MOST_STORED / family_words(count_tiles(board));
}

/* Lays out one more copy on any of the tiles. False if that leaves no way. */
static bool add_copy(word_t *family, uint32_t words, uint32_t tiles)
{
    word_t grown[MOST_WORDS];
    word_t any = 0;
    for (uint32_t w = 0; w < words; w++) {
        grown[w] = 0;
        for (uint32_t rest = tiles % 64; rest; rest &= rest - 1)
            grown[w] |= (family[w] & AVOIDING[lowest_bit(rest)]) << (1U << lowest_bit(rest));
        for (uint32_t rest = tiles / 64 & w; rest; rest &= rest - 1)
            grown[w] |= family[w ^ (1U << lowest_bit(rest))];
        any |= grown[w];
    }
    for (uint32_t w = 0; w < words; w++)
        family[w] = grown[w];
    return any != 0;
}

static bool is_alive(const word_t *family, uint32_t words)
{
    word_t any = 0;
    for (uint32_t w = 0; w < words; w++)
        any |= family[w];
    return any != 0;
}

/* Adds the scenario's weight to what is alive, or with a `sign` of -1 takes it off. */
static void count_as_alive(enumerator_t *e, uint32_t scenario, int64_t sign)
{
    const uint64_t weight = (uint64_t)sign * weight_of(e->board, scenario);
    e->alive += weight;
    *e->stake_of[scenario] += weight;
}

/* Puts the symbol on its chosen tiles. Returns how many of its scenarios it went through, which is
 * all unless too much was lost on the way. */
static uint32_t enter(enumerator_t *e, turn_t *turn)
{
    for (uint32_t rest = turn->chosen; rest; rest &= rest - 1)
        e->sides[lowest_bit(rest)][e->sizes[lowest_bit(rest)]++] = turn->symbol;
    const uint64_t to_beat = e->board->weight;
    uint32_t i = 0;
    for (; i < turn->count && e->alive > to_beat; i++) {
        word_t *family = e->families + (size_t)turn->scenarios[i] * e->words;
        for (uint32_t w = 0; w < e->words; w++)
            turn->saved[(size_t)i * e->words + w] = family[w];
        if (!is_alive(family, e->words))
            continue;
        bool lives = true;
        for (uint32_t copy = 0; copy < turn->copies[i] && lives; copy++)
            lives = add_copy(family, e->words, turn->chosen | turn->owned);
        if (!lives)
            count_as_alive(e, turn->scenarios[i], -1);
    }
    mft_work(e->task, 20 + 12ULL * i * e->words);
    return i;
}

static void leave(enumerator_t *e, const turn_t *turn, uint32_t count)
{
    for (uint32_t rest = turn->chosen; rest; rest &= rest - 1)
        e->sizes[lowest_bit(rest)]--;
    for (uint32_t i = 0; i < count; i++) {
        word_t *family = e->families + (size_t)turn->scenarios[i] * e->words;
        const word_t *saved = turn->saved + (size_t)i * e->words;
        if (!is_alive(family, e->words) && is_alive(saved, e->words))
            count_as_alive(e, turn->scenarios[i], 1);
        for (uint32_t w = 0; w < e->words; w++)
            family[w] = saved[w];
    }
}

/* Each side that is left saves at most one stake of a later symbol, so the smallest ones beyond
 * those are lost. */
static uint64_t sure_loss(const enumerator_t *e, uint32_t depth)
{
    uint64_t stakes[MOST_SYMBOLS * MOST_TILES];
    uint32_t count = 0;
    uint32_t sides = 0;
    for (uint32_t tile = 0; tile < e->new_count; tile++)
        sides += e->board->problem->sides - e->sizes[tile];
    for (const turn_t *turn = e->turns + depth; turn < e->turns + e->turn_count; turn++)
        for (uint32_t copies = count_bits(turn->owned) + 1; copies <= e->tile_count; copies++)
            if (turn->at_stake[copies])
                stakes[count++] = turn->at_stake[copies];
    uint64_t loss = 0;
    for (e->task->work += (uint64_t)e->tile_count * (e->turn_count - depth); count > sides;
         e->task->work += count) {
        uint32_t least = 0;
        for (uint32_t i = 1; i < count; i++)
            least = stakes[i] < stakes[least] ? i : least;
        loss += stakes[least];
        stakes[least] = stakes[--count];
    }
    return loss;
}

/* Moves the turn on to its next set of tiles. Of tiles that are the same it takes the first ones.
 * Without apart, a tile that could not be filled otherwise must be among them. */
static bool choose_next(const enumerator_t *e, turn_t *turn)
{
    const problem_t *problem = e->board->problem;
    uint32_t allowed = 0;
    uint32_t forced = 0;
    for (uint32_t tile = 0; tile < e->new_count; tile++) {
        const uint32_t room = problem->sides - e->sizes[tile];
        allowed |=
            (uint32_t)(room && mft_fits_tile(problem, e->sides[tile], e->sizes[tile], turn->symbol))
            << tile;
        forced |=
            (uint32_t)(!has_apart(problem) && room >= (uint32_t)(e->turns + e->turn_count - turn))
            << tile;
    }
    mft_work(e->task, 10ULL * e->new_count);
    const uint32_t free = allowed & ~forced;
    while (turn->next != NONE) {
        turn->chosen = turn->next | forced;
        turn->next = turn->next == free ? NONE : (turn->next - free) & free;
        if (!(turn->chosen & turn->same & ~(turn->chosen << 1)))
            return true;
    }
    return false;
}

static void offer_sides(const enumerator_t *e)
{
    const mark_t mark = mft_mark(e->task);
    tiles_t tiles = mft_batches_new(e->task);
    for (uint32_t tile = 0; tile < e->new_count; tile++)
        mft_batches_add(e->task, &tiles, e->sides[tile], e->sizes[tile], 1);
    if (mft_budget_offer_or_unwind(e->task, e->board, &tiles, NULL) < e->alive)
        mft_unwind(e->task, MFT_ERROR_INTERNAL);
    mft_release(e->task, mark);
}

static void search(enumerator_t *e)
{
    e->turns[0].same = (1U << e->new_count) - 2;
    for (uint32_t depth = 0;;) {
        turn_t *turn = &e->turns[depth];
        if (depth == e->turn_count)
            offer_sides(e);
        if (depth == e->turn_count || !choose_next(e, turn)) {
            if (!depth--)
                return;
            leave(e, turn - 1, turn[-1].count);
            continue;
        }
        const uint32_t passed = enter(e, turn);
        if (passed < turn->count || e->alive - sure_loss(e, depth + 1) <= e->board->weight) {
            leave(e, turn, passed);
            continue;
        }
        turn[1].next = 0;
        turn[1].same = turn->same & ~(turn->chosen ^ turn->chosen << 1);
        depth++;
    }
}

/* Gives a turn to each symbol that a wanted scenario needs. Returns each symbol's. */
static uint32_t *order_turns(enumerator_t *e)
{
    const problem_t *problem = e->board->problem;
    const lists_t *symbols = &problem->scenarios.symbols;
    double *needs = ALLOCATE(e->task, double, problem->symbol_count);
    uint32_t *counts = ALLOCATE(e->task, uint32_t, problem->symbol_count);
    for (uint32_t s = 0; s < symbols->count; s++)
        for (size_t i = symbols->starts[s]; is_wanted(e->board, s) && i < symbols->starts[s + 1];
             i++) {
            needs[symbols->items[i]] -= (double)weight_of(e->board, s);
            counts[symbols->items[i]]++;
            mft_work(e->task, 4);
        }
    const uint32_t *order = mft_order_by(e->task, needs, problem->symbol_count);
    uint32_t *turn_of = mft_allocate_none(e->task, problem->symbol_count);
    for (; e->turn_count < problem->symbol_count && counts[order[e->turn_count]]; e->turn_count++) {
        turn_t *turn = &e->turns[e->turn_count];
        turn_of[turn->symbol = order[e->turn_count]] = e->turn_count;
        turn->scenarios = ALLOCATE(e->task, uint32_t, counts[turn->symbol]);
        turn->copies = ALLOCATE(e->task, uint8_t, counts[turn->symbol]);
        turn->saved = ALLOCATE(e->task, word_t, (uint64_t)counts[turn->symbol] * e->words);
    }
    return turn_of;
}

static void add_scenario(enumerator_t *e, uint32_t s, const uint32_t *turn_of)
{
    const scenarios_t *scenarios = &e->board->problem->scenarios;
    uint32_t last = 0;
    e->stake_of[s] = e->turns[0].at_stake;
    for (size_t i = scenarios->symbols.starts[s]; i < scenarios->symbols.starts[s + 1]; i++) {
        const uint32_t at = turn_of[scenarios->symbols.items[i]];
        turn_t *turn = &e->turns[at];
        assert(scenarios->copies[i] <= e->tile_count);
        turn->scenarios[turn->count] = s;
        turn->copies[turn->count++] = (uint8_t)scenarios->copies[i];
        if (at >= last)
            e->stake_of[s] = &e->turns[last = at].at_stake[scenarios->copies[i]];
        mft_work(e->task, 10);
    }
    e->families[(size_t)s * e->words] = 1;
    count_as_alive(e, s, 1);
}

void mft_enumerate_budget(task_t *task, budget_board_t *board)
{
    assert(mft_enumeration_suits(board));
    const problem_t *problem = board->problem;
    const uint32_t count = problem->scenarios.symbols.count;
    const mark_t mark = mft_mark(task);
    enumerator_t *e = ALLOCATE(task, enumerator_t, 1);
    e->task = task;
    e->board = board;
    e->tile_count = e->new_count = (uint32_t)board->budget;
    e->words = family_words(count_tiles(board));
    const uint32_t *turn_of = order_turns(e);
    const lists_t *owned = &problem->owned.lists;
    for (uint32_t kind = 0; kind < owned->count; kind++)
        for (uint64_t copy = 0; copy < problem->owned.copies[kind]; copy++, e->tile_count++)
            for (size_t i = owned->starts[kind]; i < owned->starts[kind + 1]; i++)
                if (owned->items[i] != NONE && turn_of[owned->items[i]] != NONE)
                    e->turns[turn_of[owned->items[i]]].owned |= 1U << e->tile_count;
    e->families = ALLOCATE(task, word_t, (uint64_t)count * e->words);
    e->stake_of = ALLOCATE(task, uint64_t *, count);
    for (uint32_t s = 0; s < count; s++)
        if (is_wanted(board, s))
            add_scenario(e, s, turn_of);
    search(e);
    mft_budget_bound_or_unwind(task, board, board->weight, MFT_REASON_EXHAUSTIVE);
    mft_release(task, mark);
}
