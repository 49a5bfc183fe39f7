/* Writes the Hall LP's bounds as the hall rule of a proof. The duals are rounded to whole units
 * before pricing, so that all worths are exact. */
#include "ilp/multiset/tree.h"

#include "base/tuning.h"

#include <inttypes.h>
#include <math.h>

/* With billions of copies, a bound is only reached if simple fractions among the duals stay exact.
 */
static double common_denominator(const hall_t *h)
{
    enum { LARGEST_FACTOR = 256, LARGEST_DENOMINATOR = 1 << 20 };
    uint32_t common = 1;
    for (uint32_t row = 0; row < h->rows.lists.count; row++)
        for (uint32_t trial = common;
             trial <= MIN(LARGEST_FACTOR * common, (uint32_t)LARGEST_DENOMINATOR);
             trial += common) {
            mft_work(h->relaxation.task, 5);
            if (fabs(h->duals[row] * trial - round(h->duals[row] * trial)) < NOISE * trial) {
                common = trial;
                break;
            }
        }
    return common;
}

double mft_hall_make_duals_whole(hall_t *h)
{
    double sum = 0;
    double magnitude = 0;
    for (uint32_t row = 0; row < h->rows.lists.count; row++) {
        const range_t range = mft_lp_row_range(h->relaxation.lp, row);
        sum += fabs(h->duals[row]);
        magnitude += fabs(h->duals[row]) * (1 + (h->duals[row] < 0 ? range.upper : range.lower));
    }
    /* For other duals, the unit is as fine as keeps worths exact and the total below 2^63. */
    double unit = common_denominator(h);
    while (unit * MAX(sum, 1) < 0x1p48 && unit * magnitude < 0x1p60)
        unit *= 2;
    for (uint32_t row = 0; row < h->rows.lists.count; row++)
        h->duals[row] = round(h->duals[row] * unit);
    return unit;
}

/* Adds a weight times the end of its range that is worse for the bound. False on overflow. */
static bool add_term(int64_t *sum, double weight, range_t range)
{
    const double end = weight < 0 ? range.upper : range.lower;
    int64_t term = 0;
    return weight == 0 || (fabs(weight) < 0x1p52 && end < 0x1p52 &&
                           !__builtin_mul_overflow((int64_t)weight, (int64_t)end, &term) &&
                           !__builtin_add_overflow(*sum, term, sum));
}

static void write_leaf(hall_t *h, int64_t tile)
{
    const lists_t *rows = &h->rows.lists;
    h->leaf.size = 0;
    mft_text_add(&h->leaf, "weights %" PRId64 "\n", tile);
    for (uint32_t row = 0; row < rows->count; row++)
        if (h->duals[row] != 0 && base_of(rows, row) == NONE) { /* the checker finds those */
            mft_text_add(&h->leaf, " %" PRId64, (int64_t)h->duals[row]);
            mft_witness_add_set(h->relaxation.board->witness, &h->leaf, list_items(rows, row),
                                list_size(rows, row));
            mft_text_add(&h->leaf, "\n");
        }
    mft_text_add(&h->leaf, ";\n");
}

static void keep(const hall_t *h, const text_t *tree, uint64_t tiles)
{
    task_t *task = h->relaxation.task;
    const mark_t mark = mft_mark(task);
    text_t rule = mft_text_new(task);
    mft_text_add(&rule, "hall\n");
    mft_text_append(&rule, tree->bytes, tree->size);
    mft_witness_keep(task, h->relaxation.board->witness, &rule, tiles);
    mft_release(task, mark);
}

uint64_t mft_hall_leaf(hall_t *h, const double *worth, double tile, uint64_t known)
{
    const relaxation_t *r = &h->relaxation;
    int64_t sum = 0;
    bool fits = tile < 0x1p52;
    for (uint32_t row = 0; row < h->rows.lists.count && fits; row++)
        fits = add_term(&sum, h->duals[row], mft_lp_row_range(r->lp, row));
    for (uint32_t kind = 0; kind < h->kinds.lists.count && fits; kind++)
        fits = base_of(&h->kinds.lists, kind) != NONE ||
               add_term(&sum, tile - worth[kind], mft_lp_range(r->lp, r->first_integer + kind));
    const uint64_t tiles = fits && sum > 0 ? (uint64_t)((sum - 1) / (int64_t)tile + 1) : 0;
    if (tiles <= known)
        return known;
    write_leaf(h, (int64_t)tile);
    if (h->is_root)
        keep(h, &h->leaf, tiles);
    return tiles;
}

static void write_node(relaxation_t *r, const branch_t *branch, void *user)
{
    const hall_t *h = (hall_t *)r;
    text_t *tree = user;
    if (!branch) {
        mft_text_append(tree, h->leaf.bytes, h->leaf.size);
        return;
    }
    const lists_t *lists = branch->is_row ? &h->rows.lists : &h->kinds.lists;
    const uint32_t list = branch->index - (branch->is_row ? 0 : r->first_integer);
    if (base_of(lists, list) != NONE) /* a proof cannot say that */
        mft_unwind(r->task, STATUS_SPENT);
    mft_text_add(tree, "%s", branch->is_row ? "symbol" : "kind");
    mft_witness_add_set(r->board->witness, tree, list_items(lists, list), list_size(lists, list));
    mft_text_add(tree, " %" PRIu64 "\n", (uint64_t)branch->floor);
}

void mft_hall_witness_trees(hall_t *h)
{
    relaxation_t *r = &h->relaxation;
    text_t tree = mft_text_new(r->task);
    for (uint64_t tiles; (tiles = mft_walk_tree(r, write_node, &tree)); tree.size = 0) {
        keep(h, &tree, tiles);
        mft_bound_or_unwind(r->task, r->board, (bound_t){tiles, MFT_REASON_EXHAUSTIVE, 0});
    }
}
