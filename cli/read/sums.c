#include "read/sums.h"

#include <math.h>
#include <stdlib.h>

/* Small counts often add up by chance. Totals without a label are sure if they explain so many
 * cells, and one amid other lines is worth a doubt if it has these bits beyond those of the table's
 * length. */
enum { SURE_CELLS = 6, DOUBT_BITS = 3, LEAST_CELLS = 3, ENOUGH_BITS = 32 };

/* The lines that are no totals, in one direction, with the sums of those before each. */
typedef struct {
    tally_t **lines;
    struct prefix {
        uint64_t hash, size, cells;
    } * before;
    size_t count;
} run_t;

void tally_add(tally_t *line, size_t position, uint64_t count)
{
    uint64_t factor = (position + 1) * 0x9e3779b97f4a7c15u;
    factor = (factor ^ factor >> 30) * 0xbf58476d1ce4e5b9u;
    factor = (factor ^ factor >> 27) * 0x94d049bb133111ebu;
    line->hash += count * ((factor ^ factor >> 31) | 1);
    line->size += count;
    line->cells += count > 0;
    if (line->bits < ENOUGH_BITS)
        line->bits += log2f((float)count + 1);
}

static void append(run_t *run, tally_t *line)
{
    struct prefix last = run->before[run->count];
    run->lines[run->count++] = line;
    run->before[run->count] =
        (struct prefix){last.hash + line->hash, last.size + line->size, last.cells + line->cells};
}

/* How many of the lines just before `end` add up to this one, or 0. Empty ones are included. */
static size_t count_addends(const run_t *run, size_t end, const tally_t *line)
{
    uint64_t size = run->before[end].size - line->size;
    if (!line->size || line->size > run->before[end].size)
        return 0;
    size_t low = 0;
    for (size_t high = end; low < high;) {
        size_t middle = (low + high) / 2;
        if (run->before[middle].size < size)
            low = middle + 1;
        else
            high = middle;
    }
    bool agrees = run->before[low].size == size &&
                  run->before[end].hash - run->before[low].hash == line->hash;
    return agrees ? end - low : 0;
}

/* Whether some cell of the sum has two addends. Else the line is only the union of the others. */
static bool overlaps(const run_t *run, size_t end, size_t addends)
{
    return run->before[end].cells - run->before[end - addends].cells > run->lines[end]->cells;
}

static void check_labels(run_t *run, tally_t *lines, size_t count, bool backwards)
{
    run->count = 0;
    for (size_t i = 0; i < count; i++) {
        tally_t *line = &lines[backwards ? count - 1 - i : i];
        size_t least = line->label == LABEL_SUM ? 1 : 2;
        if (line->label == LABEL_TOTAL ||
            (line->label >= LABEL_EMPTY && (least == 1 || i + 1 == count) &&
             count_addends(run, run->count, line) >= least))
            line->verdict = SUM_SURE;
        if (line->verdict != SUM_SURE)
            append(run, line);
    }
}

/* Whether the lines before `end` are blocks that each end in their sum. Gives those sums the
 * verdict, if there is one, and returns the cells that they explain; 1 for a mere union. */
static size_t check_blocks(const run_t *run, size_t end, sum_verdict_t verdict)
{
    size_t explained = 0, singles = 0, blocks = 0;
    bool has_union = false;
    for (; end; blocks++) {
        tally_t *sum = run->lines[--end];
        size_t addends = count_addends(run, end, sum);
        if (!addends || sum->label == LABEL_DATA)
            return 0;
        if (verdict)
            sum->verdict = verdict;
        singles += addends == 1;
        has_union |= sum->cells > 1 || addends > 2;
        if (sum->cells > 1 && overlaps(run, end, addends))
            explained += addends * sum->cells;
        end -= addends;
    }
    return 2 * singles >= blocks ? 0 : explained ? explained : has_union;
}

/* Returns whether the run is subtotals throughout, perhaps with a grand total, or has one total. */
static bool check_run(const run_t *run, bool backwards, bool must_be_sure)
{
    if (run->count < 3)
        return false;
    size_t end = run->count;
    tally_t *last = run->lines[end - 1];
    bool is_grand = last->size && 2 * last->hash == run->before[end - 1].hash &&
                    last->hash != run->lines[end - 2]->hash && check_blocks(run, end - 1, SUM_NONE);
    size_t explained = check_blocks(run, end - is_grand, SUM_NONE) * (is_grand ? 2 : 1);
    sum_verdict_t verdict = explained >= SURE_CELLS ? SUM_SURE : SUM_DOUBTFUL;
    if (explained <= (backwards ? 1 : 0) || (must_be_sure && verdict != SUM_SURE))
        return false;
    check_blocks(run, end - is_grand, verdict);
    last->verdict = verdict;
    return true;
}

static void doubt_single_lines(const run_t *run, bool has_totals)
{
    float needed = log2f((float)run->count) + DOUBT_BITS;
    for (size_t at = 1; at < run->count; at++) {
        tally_t *line = run->lines[at];
        bool is_called_so = line->label == LABEL_SUM && line->size &&
                            (at + 1 == run->count || line->size >= run->lines[at - 1]->size);
        bool stands_out = !has_totals && line->label != LABEL_DATA && line->cells >= LEAST_CELLS &&
                          line->bits >= needed;
        size_t addends = stands_out ? count_addends(run, at, line) : 0;
        if (!line->verdict && (is_called_so || (addends > 1 && overlaps(run, at, addends))))
            line->verdict = SUM_DOUBTFUL;
    }
}

void find_sums(tally_t *lines, size_t count)
{
    run_t runs[2];
    for (size_t i = 0; i < 2; i++)
        runs[i] = (run_t){allocate(count, sizeof(tally_t *)),
                          allocate(count + 1, sizeof(struct prefix)), 0};
    /* Totals follow what they add up, or else lead it. The last pass drops those that lead. */
    check_labels(&runs[0], lines, count, false);
    check_labels(&runs[1], lines, count, true);
    if (runs[1].count < runs[0].count)
        check_labels(&runs[0], lines, count, false);
    bool has_totals = runs[0].count < count;
    has_totals |= check_run(&runs[0], false, has_totals) || check_run(&runs[1], true, has_totals);
    doubt_single_lines(&runs[0], has_totals);
    for (size_t i = 0; i < 2; i++) {
        free(runs[i].lines);
        free(runs[i].before);
    }
}
