/* Grows the number of parts. The part search works on a window: some of the parts, and spare
 * symbols. A small problem is one window; in a large one they keep each move cheap. */
#include "base/sort.h"
#include "base/tuning.h"
#include "search/parts/moves.h"
#include "search/parts/parts.h"

#include <string.h>

enum { NARROW = 512, WIDEST = 2048, NARROW_PER_WIDE = 32, CALM = 512, MOST_WEIGHTS = 1 << 23 };

typedef struct {
    task_t *task;
    board_t *board;
    const scenarios_t *scenarios;
    uint64_t end;        /* of the effort */
    uint64_t effort;     /* for a narrow window; it grows with each failure */
    uint64_t patience;   /* how long to stay in a window without a new part */
    uint64_t next_offer; /* so that verifying takes only a share of the work */
    uint32_t width;      /* the most symbols in a window, unless one part has more */
    uint32_t widest;     /* that memory allows */
    uint32_t windows;
    int32_t first_weight;
    parts_t parts;
    double *worth; /* by symbol: the scenarios that lack it, the larger ones counting for more */
} windows_t;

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
static const uint32_t *order_parts(const windows_t *w, const lists_t *members)
{
    double *keys = ALLOCATE(w->task, double, members->count);
    for (uint32_t part = 0; part < members->count; part++) {
        for (size_t i = members->starts[part]; i < members->starts[part + 1]; i++)
            keys[part] -= w->worth[members->items[i]];
        keys[part] *= 1 + mft_random_below(w->task, 1024) / (4096.0);
        mft_work(w->task, 10ULL + list_size(members, part));
    }
    uint32_t *order = mft_order_by(w->task, keys, members->count);
    const uint32_t share =
        (uint32_t)((uint64_t)members->count * w->width / (3 * total_items(members) + 1));
    if (share < members->count)
        mft_shuffle(w->task, order + share, members->count - share);
    return order;
}

static window_t choose_window(const windows_t *w)
{
    task_t *task = w->task;
    const problem_t *problem = w->board->problem;
    const uint32_t symbol_count = problem->symbol_count;
    window_t window = {.symbols = ALLOCATE(task, uint32_t, symbol_count)};
    window.part_of = ALLOCATE(task, uint32_t, symbol_count);
    window.parts = ALLOCATE(task, uint32_t, symbol_count);
    window.column_of = mft_allocate_none(task, symbol_count);
    uint32_t *spare = ALLOCATE(task, uint32_t, symbol_count);
    uint32_t spare_count = 0;
    for (uint32_t symbol = 0; symbol < symbol_count; symbol++)
        if (problem->peak[symbol] && w->parts.part_of[symbol] == NONE)
            spare[spare_count++] = symbol;
    mft_shuffle(task, spare, spare_count);
    for (uint32_t i = 0; i < spare_count && (i < w->width / 2 || problem->used_count <= w->width);
         i++)
        add_column(&window, spare[i], NONE);

    const lists_t members =
        mft_lists_by_label(task, w->parts.part_of, symbol_count, w->parts.count);
    const uint32_t *order = order_parts(w, &members);
    for (; window.part_count < members.count &&
           (window.column_count < w->width || !window.part_count);
         window.part_count++) {
        const uint32_t part = window.parts[window.part_count] = order[window.part_count];
        for (uint32_t i = 0; i < list_size(&members, part); i++)
            add_column(&window, list_items(&members, part)[i], window.part_count);
    }
    return window;
}

static void offer_when_due(windows_t *w)
{
    const uint64_t start = w->task->work;
    if (start < w->next_offer && start < w->end && w->parts.count < mft_parts_allowed(w->board))
        return;
    mft_offer_parts_or_unwind(w->task, w->board, &w->parts);
    w->next_offer = w->task->work + 8 * (w->task->work - start);
}

static void adopt_new_part(windows_t *w, window_t *window, const part_search_t *search)
{
    window->parts[window->part_count++] = w->parts.count++;
    for (uint32_t column = 0; column < window->column_count; column++)
        w->parts.part_of[window->symbols[column]] =
            window->parts[mft_part_search_parts(search)[column]];
    mft_work(w->task, window->column_count);
}

/* False once the search should look elsewhere. Offers wait for the end of a slice, so that a run of
 * easy parts is verified only once. */
static bool find_next_part(windows_t *w, part_search_t *search)
{
    const uint64_t start = w->task->work;
    mft_part_search_add_part(search);
    while (!mft_part_search_run(search, PART_SEARCH_SLICE)) {
        const uint64_t spent = w->task->work - start;
        offer_when_due(w);
        if (w->task->work >= w->end || mft_parts_reached(w->board) > w->parts.count)
            return false;
        if (spent > w->patience) {
            w->effort += MIN(w->effort / 16, PART_SEARCH_SLICE);
            return false;
        }
    }
    return true;
}

static void search_window(windows_t *w)
{
    task_t *task = w->task;
    window_t window = choose_window(w);
    const uint32_t columns = window.column_count;
    const scenarios_t seen =
        mft_scenarios_rename(task, w->scenarios, window.column_of, columns, false);
    const scenarios_t rows = mft_scenarios_reduce(task, &seen, columns);
    const uint32_t capacity = MIN(columns / 2, columns - list_size(&rows.symbols, 0));
    if ((uint64_t)capacity * rows.symbols.count > MOST_WEIGHTS && MIN(w->width, columns) > 16) {
        w->widest = MIN(w->width, columns) / 2;
        return;
    }
    if ((uint64_t)capacity * rows.symbols.count > MOST_WEIGHTS ||
        !cover_fits(columns, rows.symbols.count)) {
        w->end = 0; /* a single part is too large to work on */
        return;
    }
    const cover_t cover = mft_cover_of(task, &rows, columns);
    part_search_t *search = mft_part_search_new(task, &cover, window.part_of, window.part_count,
                                                capacity, w->first_weight);
    while (window.part_count < capacity && w->parts.count < mft_parts_allowed(w->board) &&
           find_next_part(w, search)) {
        adopt_new_part(w, &window, search);
    }
}

/* No one width or weight suits all problems with many parts. So narrow windows, with a weight drawn
 * for each, share the time with a wide one. Only few scenarios bear light weights well. */
static void choose_style(windows_t *w)
{
    const bool is_small = w->board->problem->used_count <= NARROW + NARROW / 4;
    const bool is_wide = is_small || w->windows++ % NARROW_PER_WIDE == NARROW_PER_WIDE - 1;
    const bool is_calm = is_wide || w->scenarios->symbols.count > 16;
    w->width = MIN(is_wide ? WIDEST : NARROW, w->widest);
    w->first_weight = is_calm ? CALM : CALM >> (3 * mft_random_below(w->task, 3));
    w->patience = is_small  ? PART_SEARCH_RESTART
                  : is_wide ? NARROW_PER_WIDE * w->effort
                            : w->effort;
}

void mft_search_parts(task_t *task, board_t *board, const scenarios_t *scenarios, uint64_t effort)
{
    const mark_t start = mft_mark(task);
    const problem_t *problem = board->problem;
    windows_t w = {task, board, scenarios, .end = task->work + MIN(effort, UINT64_MAX / 2),
                   .widest = WIDEST};
    w.effort = 2 * PART_SEARCH_SLICE;
    w.parts.part_of = mft_allocate_none(task, problem->symbol_count);
    w.worth = find_worth(task, problem, &scenarios->symbols);
    const mark_t mark = mft_mark(task);
    while (task->work < w.end && w.parts.count < mft_parts_allowed(board)) {
        if (mft_parts_reached(board) > w.parts.count) {
            const parts_t best = mft_parts_of_board(task, board);
            memcpy(w.parts.part_of, best.part_of, problem->symbol_count * sizeof *best.part_of);
            w.parts.count = best.count;
        }
        choose_style(&w);
        search_window(&w);
        offer_when_due(&w);
        mft_release(task, mark);
    }
    mft_release(task, start);
}
