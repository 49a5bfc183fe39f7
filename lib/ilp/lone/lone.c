/* Builds the fewest tiles from the pieces of pricing.h, in fractions. It solves three programs,
 * each stricter than the one before: first any link may be a bridge and any two a fork, then only
 * true bridges count, and then only true forks. */
#include "ilp/lone/lone.h"

#include "base/tuning.h"
#include "ilp/glpk/lp.h"
#include "ilp/lone/pricing.h"

#include <inttypes.h>
#include <math.h>

/* Pricing bridges takes the cube of the number of symbols, and forks the fourth power. */
enum { MOST_FOR_BRIDGES = 1000, MOST_FOR_FORKS = 256 };

/* Rows count what is supplied less what is used. After these come one for each symbol and one for
 * its ports. */
enum {
    ROW_ANY_SIDE,   /* for a symbol with a side to spare that is no link */
    ROW_PLAIN_SIDE, /* on a tile that is not lone */
    ROW_FIRST_SIDE, /* such a side, for the only link from a port on its tile */
    ROW_FORK_SIDE,  /* such a side, for one of several */
    ROW_LINK,       /* a link's worth of sides */
    FIXED_ROWS
};

typedef enum { ANY_BRIDGES, ANY_FORKS, TRUE_PIECES } strictness_t;

typedef struct {
    task_t *task;
    board_t *board;
    peaks_t peaks;
    lp_t *lp;
    catalog_t pieces;
    prices_t prices;
    strictness_t strictness;
    uint32_t
        first_loose[TRUE_PIECES]; /* the columns, one a symbol, that the next strictness bars */
} lone_t;

static uint32_t symbol_row(uint32_t symbol)
{
    return FIXED_ROWS + 2 * symbol;
}

static uint32_t port_row(uint32_t symbol)
{
    return FIXED_ROWS + 2 * symbol + 1;
}

/* A symbol that is neither lone nor a link has at least so many sides. */
static uint64_t sides_with_spare(uint32_t peak)
{
    return MAX(3, peak + 1ULL);
}

static void add_pair(const lone_t *l, double cost, entry_t first, entry_t second)
{
    mft_lp_add_mixed_column(l->lp, cost, (entry_t[]){first, second}, 2);
}

static void add_piece(lone_t *l, const uint32_t *piece, uint32_t size)
{
    if (!mft_catalog_add(l->task, &l->pieces, piece, size))
        return;
    entry_t entries[MFT_MAX_SIDES + 5];
    uint32_t count = 0;
    if (*piece == PIECE_LONE_TILE)
        entries[count++] = (entry_t){port_row(piece[1]), l->peaks.sides + 1.0 - size};
    else if (piece[1] == piece[2])
        entries[count++] = (entry_t){port_row(piece[1]), -2};
    else
        for (; count < 2; count++)
            entries[count] = (entry_t){port_row(piece[1 + count]), -1};
    if (*piece == PIECE_FORK)
        entries[count++] = (entry_t){ROW_FORK_SIDE, -2};
    for (uint32_t i = *piece == PIECE_LONE_TILE ? 1 : 3; i < size; i++)
        entries[count++] = (entry_t){symbol_row(piece[i]), 1.0 / l->peaks.peak[piece[i]]};
    mft_lp_add_mixed_column(l->lp, *piece == PIECE_LONE_TILE, entries, count);
}

/* A link from each symbol's port to a side of this row, or to another port if that is NONE. */
static void add_links_from_ports(const lone_t *l, uint32_t row)
{
    for (uint32_t symbol = 0; symbol < l->peaks.count; symbol++) {
        const entry_t entries[] = {
            {ROW_LINK, row == NONE ? 0.5 : 1}, {port_row(symbol), -1}, {row, -1}};
        mft_lp_add_mixed_column(l->lp, 0, entries, row == NONE ? 2 : 3);
    }
}

static void build(lone_t *l)
{
    const uint32_t sides = l->peaks.sides;
    l->lp = mft_lp_new(l->task);
    for (uint32_t row = 0; row < symbol_row(l->peaks.count); row++)
        mft_lp_add_row(l->lp, row >= FIXED_ROWS && (row - FIXED_ROWS) % 2 == 0, INFINITY, NULL, 0);
    add_pair(l, 1, (entry_t){ROW_FIRST_SIDE, 1}, (entry_t){ROW_PLAIN_SIDE, sides - 1});
    mft_lp_add_mixed_column(l->lp, 1, &(entry_t){ROW_FORK_SIDE, sides}, 1);
    add_pair(l, 0, (entry_t){ROW_FIRST_SIDE, -1}, (entry_t){ROW_PLAIN_SIDE, 1});
    add_pair(l, 0, (entry_t){ROW_FORK_SIDE, -1}, (entry_t){ROW_PLAIN_SIDE, 1});
    add_pair(l, 0, (entry_t){ROW_PLAIN_SIDE, -1}, (entry_t){ROW_ANY_SIDE, 1});
    add_pair(l, 0, (entry_t){ROW_PLAIN_SIDE, -2}, (entry_t){ROW_LINK, 1});
    for (uint32_t symbol = 0; symbol < l->peaks.count; symbol++) {
        const uint32_t peak = l->peaks.peak[symbol];
        add_piece(l, (uint32_t[]){PIECE_LONE_TILE, symbol}, 2);
        add_pair(l, 0, (entry_t){port_row(symbol), -1}, (entry_t){ROW_ANY_SIDE, 1});
        add_pair(l, 0, (entry_t){symbol_row(symbol), 1},
                 (entry_t){ROW_ANY_SIDE, -(double)sides_with_spare(peak)});
        if (peak == 1)
            add_pair(l, 0, (entry_t){symbol_row(symbol), 1}, (entry_t){ROW_LINK, -1});
    }
    add_links_from_ports(l, ROW_FIRST_SIDE);
    l->first_loose[ANY_BRIDGES] = mft_lp_column_count(l->lp);
    add_links_from_ports(l, NONE);
    l->first_loose[ANY_FORKS] = mft_lp_column_count(l->lp);
    add_links_from_ports(l, ROW_FORK_SIDE);
}

static int64_t price_of(const lone_t *l, uint32_t row, double most)
{
    const double dual = mft_lp_dual(l->lp, row);
    return dual > 0 ? (int64_t)(MIN(dual, most) * (double)PRICE_UNIT) : 0;
}

/* Reads the duals, and mends them so that no column of build() is worth more than it costs but for
 * the tiles. Returns the most that a tile without lone symbols is worth. */
static int64_t read_prices(lone_t *l)
{
    const int64_t any = l->prices.any_side = price_of(l, ROW_ANY_SIDE, 1);
    const int64_t plain = l->prices.plain_side = MAX(any, price_of(l, ROW_PLAIN_SIDE, 1));
    const int64_t first = l->prices.first_side = MAX(plain, price_of(l, ROW_FIRST_SIDE, 1));
    const int64_t fork = l->prices.fork_side = MAX(plain, price_of(l, ROW_FORK_SIDE, 1));
    int64_t link = 2 * plain;
    for (uint32_t symbol = 0; symbol < l->peaks.count; symbol++) {
        const int64_t port = l->prices.port[symbol] = MAX(any, price_of(l, port_row(symbol), 1));
        link = MIN(link, port + (l->strictness <= ANY_FORKS ? MIN(first, fork) : first));
        link = MIN(link, l->strictness == ANY_BRIDGES ? 2 * port : link);
    }
    for (uint32_t symbol = 0; symbol < l->peaks.count; symbol++) {
        const uint32_t peak = l->peaks.peak[symbol];
        const int64_t price =
            MIN(price_of(l, symbol_row(symbol), peak), any * (int64_t)sides_with_spare(peak));
        l->prices.symbol[symbol] = peak == 1 ? MIN(price, link) : price;
    }
    mft_work(l->task, 30ULL * l->peaks.count);
    return MAX(first + (l->peaks.sides - 1) * plain, l->peaks.sides * fork);
}

static void write_prices(const lone_t *l, int64_t tile, uint64_t tiles)
{
    const prices_t *prices = &l->prices;
    witness_t *witness = l->board->witness;
    text_t rule = mft_text_new(l->task);
    mft_text_add(&rule, "lone %" PRId64 " %" PRId64 " %" PRId64 " %" PRId64 " %" PRId64 "\n", tile,
                 prices->any_side, prices->plain_side, prices->first_side, prices->fork_side);
    for (uint32_t symbol = 0; symbol < l->peaks.count; symbol++)
        mft_text_add(&rule, " %u %" PRId64 " %" PRId64 "\n",
                     witness->number_of[l->peaks.origin[symbol]], prices->symbol[symbol],
                     prices->port[symbol]);
    mft_witness_keep(l->task, witness, &rule, tiles);
}

/* Gives the duals' bound, and adds the pieces that would lower the objective. False if there is
 * none. */
static bool price(lone_t *l)
{
    const mark_t mark = mft_mark(l->task);
    catalog_t found = mft_catalog_new(l->task);
    const int64_t plain_tile = read_prices(l);
    const int64_t lone_tile = mft_price_lone_tiles(&l->peaks, &l->prices, &found);
    if (l->strictness > ANY_BRIDGES)
        mft_price_bridges(&l->peaks, &l->prices, &found);
    if (l->strictness > ANY_FORKS)
        mft_price_forks(&l->peaks, &l->prices, &found);
    int64_t sum = 0;
    for (uint32_t symbol = 0; symbol < l->peaks.count; symbol++)
        sum += l->prices.symbol[symbol];
    const int64_t tile = MAX(MAX(plain_tile, lone_tile), 1);
    const uint64_t all = (uint64_t)((MAX(sum, 0) + tile - 1) / tile);
    const uint64_t tiles = all - MIN(all, l->board->problem->owned_worth);
    if (wants_witness(l->board, tiles))
        write_prices(l, tile, tiles);
    mft_bound_or_unwind(l->task, l->board, (bound_t){tiles, MFT_REASON_LONE_LP, 0});
    const uint32_t known = l->pieces.lists.count;
    for (uint32_t piece = 0; piece < found.lists.count; piece++)
        add_piece(l, list_items(&found.lists, piece), list_size(&found.lists, piece));
    mft_release(l->task, mark);
    return l->pieces.lists.count > known;
}

/* More pieces only lower the objective, so it ends once that is down to the bound. */
static void solve(lone_t *l)
{
    const uint64_t owned = l->board->problem->owned_worth;
    do
        mft_lp_solve(l->lp);
    while (mft_lp_objective(l->lp) > (double)(l->board->lower_bound + owned) + LP_MARGIN &&
           price(l));
}

static void solve_all(task_t *task, void *argument)
{
    (void)task;
    lone_t *l = argument;
    uint32_t links = 0;
    for (uint32_t symbol = 0; symbol < l->peaks.count; symbol++)
        links += l->peaks.peak[symbol] == 1;
    const uint32_t most_symbols[] = {MOST_FOR_BRIDGES, MOST_FOR_FORKS};
    build(l);
    solve(l);
    for (; l->strictness < TRUE_PIECES && links && l->peaks.count <= most_symbols[l->strictness];
         solve(l)) {
        for (uint32_t symbol = 0; symbol < l->peaks.count; symbol++)
            mft_lp_set_range(l->lp, l->first_loose[l->strictness] + symbol, (range_t){0, 0});
        l->strictness++;
    }
}

void mft_bound_by_lone_symbols(task_t *task, board_t *board, const scenarios_t *scenarios)
{
    const problem_t *problem = board->problem;
    assert(problem->used_count <= LONE_MAX_SYMBOLS);
    /* It never asks for more than one spare side for each symbol, and its sums must not overflow.
     */
    const uint64_t most_sides = problem->peak_sum + problem->used_count;
    if ((most_sides - 1) / problem->sides < board->lower_bound + problem->owned_worth ||
        problem->peak_sum > (uint64_t)PRICE_UNIT)
        return;
    const mark_t mark = mft_mark(task);
    lone_t l = {task, board, mft_peaks_of(task, problem, scenarios),
                .pieces = mft_catalog_new(task)};
    l.prices.symbol = ALLOCATE(task, int64_t, l.peaks.count);
    l.prices.port = ALLOCATE(task, int64_t, l.peaks.count);
    mft_with_glpk(task, solve_all, &l);
    mft_release(task, mark);
}
