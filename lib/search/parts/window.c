/* Grows the number of parts. The mover works on a window: some of the parts, and spare symbols. A
 * small problem is one window; in a large one they keep each move cheap. */
#include "base/sort.h"
#include "search/parts/moves.h"
#include "search/parts/parts.h"

#include <string.h>

enum { NARROW = 512, WIDEST = 2048, NARROW_PER_WIDE = 32, CALM = 512, MOST_WEIGHTS = 1 << 23 };
static const uint64_t SLICE = 1000000;

typedef struct {
    task_t *task;
    board_t *board;
    const scenarios_t *scenarios;
    uint64_t end;        /* of the budget */
    uint64_t effort;     /* for a narrow window; it grows with each failure */
    uint64_t patience;   /* how long to stay in a window without a new part */
    uint64_t next_offer; /* so that verifying takes only a share of the work */
    uint32_t width;      /* the most symbols in a window, unless one part has more */
    uint32_t widest;     /* that memory allows */
    uint32_t windows;
    int32_t first_weight;
    parts_t parts;
    double *worth; /* by symbol: the scenarios that lack it, the larger ones counting for more */
} grower_t;

typedef struct {
    uint32_t *symbols; /* by column */
    uint32_t *part_of; /* by column, in the window's own numbers */
    uint32_t column_count;
    uint32_t *parts; /* the number that each of the window's parts has outside */
    uint32_t part_count;
    uint32_t *column_of; /* by symbol */
} window_t;

static void add_column(window_t *window, uint32_t symbol, uint32_t part)
{
    window->column_of[symbol] = window->column_count;
    window->symbols[window->column_count] = symbol;
    window->part_of[window->column_count++] = part;
}

static double *find_worth(task_t *task, const problem_t *problem, const lists_t *scenarios)
{
    double *worth = ALLOCATE(task, double, problem->symbol_count);
    const double blur = 1 + (double)(problem->used_count - problem->largest) / 256;
    double total = 0;
    for (uint32_t s = 0; s < scenarios->count; s++) {
        const double price = 1 / ((double)(problem->largest - list_size(scenarios, s)) + blur);
        total += price;
        for (size_t i = scenarios->starts[s]; i < scenarios->starts[s + 1]; i++)
            worth[scenarios->items[i]] -= price;
        mft_work(task, 4ULL + list_size(scenarios, s));
    }
    for (uint32_t symbol = 0; symbol < problem->symbol_count; symbol++)
        worth[symbol] += total;
    return worth;
}

/* Random, but with a share of the first places for the parts that hold the most worth: only what
 * parts waste can make a new one. */
static const uint32_t *order_parts(const grower_t *g, const lists_t *members)
{
    double *keys = ALLOCATE(g->task, double, members->count);
    for (uint32_t part = 0; part < members->count; part++) {
        for (size_t i = members->starts[part]; i < members->starts[part + 1]; i++)
            keys[part] -= g->worth[members->items[i]];
        keys[part] *= 1 + mft_random_below(g->task, 1024) / (4096.0);
        mft_work(g->task, 10ULL + list_size(members, part));
    }
    uint32_t *order = mft_order_by(g->task, keys, members->count);
    const uint32_t share =
        (uint32_t)((uint64_t)members->count * g->width / (3 * total_items(members) + 1));
    if (share < members->count)
        mft_shuffle(g->task, order + share, members->count - share);
    return order;
}

static window_t choose_window(const grower_t *g)
{
    task_t *task = g->task;
    const problem_t *problem = g->board->problem;
    const uint32_t symbol_count = problem->symbol_count;
    window_t window = {.symbols = ALLOCATE(task, uint32_t, symbol_count)};
    window.part_of = ALLOCATE(task, uint32_t, symbol_count);
    window.parts = ALLOCATE(task, uint32_t, symbol_count);
    window.column_of = mft_allocate_none(task, symbol_count);
    uint32_t *spare = ALLOCATE(task, uint32_t, symbol_count);
    uint32_t spare_count = 0;
    for (uint32_t symbol = 0; symbol < symbol_count; symbol++)
        if (problem->peak[symbol] && g->parts.part_of[symbol] == NONE)
            spare[spare_count++] = symbol;
    mft_shuffle(task, spare, spare_count);
    for (uint32_t i = 0; i < spare_count && (i < g->width / 2 || problem->used_count <= g->width);
         i++)
        add_column(&window, spare[i], NONE);

    const lists_t members =
        mft_lists_by_label(task, g->parts.part_of, symbol_count, g->parts.count);
    const uint32_t *order = order_parts(g, &members);
    for (; window.part_count < members.count &&
           (window.column_count < g->width || !window.part_count);
         window.part_count++) {
        const uint32_t part = window.parts[window.part_count] = order[window.part_count];
        for (uint32_t i = 0; i < list_size(&members, part); i++)
            add_column(&window, list_items(&members, part)[i], window.part_count);
    }
    return window;
}

static void offer_when_due(grower_t *g)
{
    const uint64_t start = g->task->work;
    if (start < g->next_offer && start < g->end && g->parts.count < mft_parts_allowed(g->board))
        return;
    mft_offer_parts(g->task, g->board, &g->parts);
    g->next_offer = g->task->work + 8 * (g->task->work - start);
}

static void adopt_new_part(grower_t *g, window_t *window, const mover_t *mover)
{
    window->parts[window->part_count++] = g->parts.count++;
    for (uint32_t column = 0; column < window->column_count; column++)
        g->parts.part_of[window->symbols[column]] = window->parts[mft_mover_parts(mover)[column]];
    mft_work(g->task, window->column_count);
}

/* False once the search should look elsewhere. Offers wait for the end of a slice, so that a run of
 * easy parts is verified only once. */
static bool find_next_part(grower_t *g, mover_t *mover)
{
    const uint64_t start = g->task->work;
    mft_mover_add_part(mover);
    while (!mft_mover_run(mover, SLICE)) {
        const uint64_t spent = g->task->work - start;
        offer_when_due(g);
        if (g->task->work >= g->end || mft_parts_reached(g->board) > g->parts.count)
            return false;
        if (spent > g->patience) {
            g->effort += MIN(g->effort / 16, SLICE);
            return false;
        }
    }
    return true;
}

static void search_window(grower_t *g)
{
    task_t *task = g->task;
    window_t window = choose_window(g);
    const uint32_t columns = window.column_count;
    const scenarios_t seen =
        mft_scenarios_rename(task, g->scenarios, window.column_of, columns, false);
    const scenarios_t rows = mft_scenarios_reduce(task, &seen, columns);
    const uint32_t capacity = MIN(columns / 2, columns - list_size(&rows.symbols, 0));
    if ((uint64_t)capacity * rows.symbols.count > MOST_WEIGHTS && MIN(g->width, columns) > 16) {
        g->widest = MIN(g->width, columns) / 2;
        return;
    }
    if ((uint64_t)capacity * rows.symbols.count > MOST_WEIGHTS ||
        !cover_fits(columns, rows.symbols.count)) {
        g->end = 0; /* a single part is too large to work on */
        return;
    }
    const cover_t cover = mft_cover_of(task, &rows, columns);
    mover_t *mover =
        mft_mover_new(task, &cover, window.part_of, window.part_count, capacity, g->first_weight);
    while (window.part_count < capacity && g->parts.count < mft_parts_allowed(g->board) &&
           find_next_part(g, mover)) {
        adopt_new_part(g, &window, mover);
    }
}

/* No one width or weight suits all problems with many parts. So narrow windows, with a weight drawn
 * for each, share the time with a wide one. Only few scenarios bear light weights well. */
static void choose_style(grower_t *g)
{
    const bool is_small = g->board->problem->used_count <= NARROW + NARROW / 4;
    const bool is_wide = is_small || g->windows++ % NARROW_PER_WIDE == NARROW_PER_WIDE - 1;
    const bool is_calm = is_wide || g->scenarios->symbols.count > 16;
    g->width = MIN(is_wide ? WIDEST : NARROW, g->widest);
    g->first_weight = is_calm ? CALM : CALM >> (3 * mft_random_below(g->task, 3));
    g->patience = is_small ? 2000 * SLICE : is_wide ? NARROW_PER_WIDE * g->effort : g->effort;
}

void mft_search_parts(task_t *task, board_t *board, const scenarios_t *scenarios, uint64_t budget)
{
    const mark_t start = mft_mark(task);
    const problem_t *problem = board->problem;
    grower_t g = {task, board, scenarios, .end = task->work + MIN(budget, UINT64_MAX / 2),
                  .widest = WIDEST};
    g.effort = 2 * SLICE;
    g.parts.part_of = mft_allocate_none(task, problem->symbol_count);
    g.worth = find_worth(task, problem, &scenarios->symbols);
    const mark_t mark = mft_mark(task);
    while (task->work < g.end && g.parts.count < mft_parts_allowed(board)) {
        if (mft_parts_reached(board) > g.parts.count) {
            const parts_t best = mft_parts_of_board(task, board);
            memcpy(g.parts.part_of, best.part_of, problem->symbol_count * sizeof *best.part_of);
            g.parts.count = best.count;
        }
        choose_style(&g);
        search_window(&g);
        offer_when_due(&g);
        mft_release(task, mark);
    }
    mft_release(task, start);
}
