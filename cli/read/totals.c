#include "read/totals.h"

#include <stdlib.h>

#include "base/texts.h"

enum { MOST_NOTES = 3 };

typedef enum {
    LABEL_DATA, /* no total, as a date or a flag shows */
    LABEL_PLAIN,
    LABEL_EMPTY,
    LABEL_SYMBOL,  /* a word for a total where a symbol may stand */
    LABEL_SUMMARY, /* such as a mean */
    LABEL_TOTAL,
    LABEL_NO_SYMBOL /* beside a count in a long table, which then cannot be data */
} label_t;

/* A possible total gets no note. */
typedef enum { DATA, POSSIBLE, LIKELY, SURE } verdict_t;

/* The counts of a row or column, as a hash that adds up as they do. */
typedef struct tally {
    uint64_t hash, size; /* size is their sum */
    size_t column;
    bool continues; /* the row above, which has its counts */
    bool is_of_all; /* a row of a long table with a filler or nothing as its symbol */
    uint32_t cells; /* that are not 0 */
    label_t label;
    verdict_t verdict;
} tally_t;

static void tally_add(tally_t *line, size_t position, uint64_t count)
{
    uint64_t factor = (position + 1) * 0x9e3779b97f4a7c15u;
    factor = (factor ^ factor >> 30) * 0xbf58476d1ce4e5b9u;
    line->hash += count * ((factor ^ factor >> 27) | 1);
    line->size += count;
    line->cells += count > 0;
}

/* How many of the last lines add up to this one, or 0. `sums` has those of the first 0 to `end`. */
static size_t count_addends(const tally_t *sums, size_t end, const tally_t *line)
{
    size_t low = 0;
    for (size_t high = end; low < high;) {
        size_t middle = (low + high) / 2;
        if (sums[middle].size + line->size < sums[end].size)
            low = middle + 1;
        else
            high = middle;
    }
    bool adds_up = line->is_of_all ? sums[end].size - sums[low].size == line->size
                                   : sums[end].hash - sums[low].hash == line->hash;
    return line->size && adds_up ? end - low : 0;
}

static void raise_verdict(tally_t *line, verdict_t verdict)
{
    line->verdict = verdict > line->verdict ? verdict : line->verdict;
}

static void append_sum(tally_t *sums, size_t end, const tally_t *line)
{
    sums[end + 1] =
        (tally_t){.hash = sums[end].hash + line->hash, .size = sums[end].size + line->size};
}

static void judge_labelled(tally_t *lines, size_t count, tally_t *sums, bool backwards)
{
    for (size_t i = 0, end = 0, found = 0; i < count; i++) {
        tally_t *line = &lines[backwards ? count - 1 - i : i];
        size_t addends = line->label > LABEL_PLAIN ? count_addends(sums, end, line) : 0;
        bool is_last = i + 1 == count && !backwards;
        size_t least = found || (is_last && end == 1) || line->label > LABEL_TOTAL ? 1 : 2;
        if (line->label == LABEL_SYMBOL)
            raise_verdict(line, addends < 2 || backwards    ? POSSIBLE
                                : is_last && addends == end ? SURE
                                                            : LIKELY);
        else if (line->label >= LABEL_TOTAL ? addends >= least
                                            : line->label == LABEL_EMPTY && addends > 1 && is_last)
            line->verdict = SURE;
        else if (line->label == LABEL_TOTAL || line->label == LABEL_SUMMARY)
            raise_verdict(line, LIKELY);
        found += line->verdict == SURE;
        if (line->verdict < LIKELY)
            append_sum(sums, end++, line);
    }
}

/* Small counts add up by chance. So a sum without a label must reach back to the start or to the
 * sum before it, and must come again or end the table. It takes `least` addends to be likely alone.
 */
static void judge_unlabelled(tally_t *lines, size_t count, tally_t *sums, bool backwards,
                             size_t least)
{
    tally_t *first = NULL;
    for (size_t i = 0, end = 0, since = 0, labelled = 0; i < count; i++) {
        tally_t *line = &lines[backwards ? count - 1 - i : i];
        labelled += line->verdict >= LIKELY;
        if (line->verdict >= LIKELY)
            continue;
        size_t addends =
            line->label == LABEL_DATA || line->cells < 2 ? 0 : count_addends(sums, end, line);
        bool is_last = i + 1 == count && !labelled;
        if (addends < 2 || !(addends == end || addends == end - since ||
                             (is_last && !backwards && line->cells > 2))) {
            append_sum(sums, end++, line);
            continue;
        }
        if (first)
            first->verdict = line->verdict = LIKELY;
        else if (is_last && (addends >= least || line[backwards ? 1 : -1].label == LABEL_DATA))
            line->verdict = LIKELY;
        else if (is_last && !backwards)
            line->verdict = POSSIBLE;
        first = line;
        since = end;
    }
}

/* Totals follow what they add up, or else lead it. */
static void find_sums(tally_t *lines, size_t count, size_t least)
{
    tally_t *sums = allocate(count + 1, sizeof *sums);
    for (int pass = 0; pass < 3; pass++)
        judge_labelled(lines, count, sums, pass == 1);
    for (int pass = 0; pass < 2; pass++)
        judge_unlabelled(lines, count, sums, pass == 1, least);
    free(sums);
}

static label_t label_of(span_t text)
{
    if (!text.size)
        return LABEL_EMPTY;
    unsigned meaning = meaning_within(text);
    if (meaning & (MEANS_TOTAL | MEANS_SUMMARY))
        return meaning & MEANS_TOTAL ? LABEL_TOTAL : LABEL_SUMMARY;
    return (meaning & MEANS_CALENDAR || is_digit(*text.start)) && is_calendar(text) ? LABEL_DATA
                                                                                    : LABEL_PLAIN;
}

/* A label that says so is a trace, for which no other cure will do. */
static bool is_skipped(const reading_t *reading, const tally_t *line, place_t place, span_t label,
                       size_t *notes)
{
    choice_t totals = reading->dialect->totals;
    bool is_sure = line->verdict == SURE;
    label = label.size ? label : span_of("(no label)");
    if (totals == CHOICE_GUESS && line->verdict >= LIKELY && (*notes)++ < MOST_NOTES) {
        (is_sure || line->label < LABEL_SUMMARY ? note_at : trace_at)(
            place, "\"%.*s\" %s", EXCERPT(label),
            is_sure ? "is skipped as totals" : "may be totals, but is read like the others");
        offer("totals %s", is_sure ? "keep" : "skip");
        confirm("totals %s", is_sure ? "skip" : "keep");
    }
    return line->verdict >= (totals == CHOICE_YES ? POSSIBLE : SURE);
}

/* ---- Columns ---- */

static bool is_summed(const reading_t *reading, size_t column)
{
    return holds_counts(reading, column) || role_of(reading, column) == ROLE_COUNT;
}

/* Whether the column has the mean or the most of the others in every row. */
static bool summarises(const reading_t *reading, size_t summary)
{
    bool is_mean = true, is_most = true;
    EACH_ROW (reading, row) {
        uint64_t sum = 0, most = 0, count = 0,
                 own = count_in(reading, cell_at(reading, row, summary)).value;
        EACH_COLUMN (reading, column)
            if (is_summed(reading, column) && label_of(heading(reading, column)) < LABEL_SUMMARY) {
                uint64_t value = count_in(reading, cell_at(reading, row, column)).value;
                sum += value;
                most = value > most ? value : most;
                count++;
            }
        is_mean &= count > 1 && own * count == sum;
        is_most &= count > 1 && own == most;
    }
    return is_mean || is_most;
}

void find_total_columns(reading_t *reading)
{
    tally_t *lines = allocate(reading->width, sizeof *lines);
    size_t count = 0, notes = 0, summaries = 0;
    EACH_COLUMN (reading, column) {
        if (!is_summed(reading, column))
            continue;
        label_t label =
            reading->columns[column].is_stated ? LABEL_DATA : label_of(heading(reading, column));
        if (label == LABEL_SUMMARY && (summaries++ > MOST_NOTES || !summarises(reading, column)))
            label = LABEL_PLAIN;
        if (reading->dialect->is_for_tiles && heading_means(reading, column, MEANS_COUNT))
            label = LABEL_SYMBOL; /* it may count a person's skills */
        lines[count] = (tally_t){.column = column, .label = label};
        EACH_ROW (reading, row)
            tally_add(&lines[count], row, count_in(reading, cell_at(reading, row, column)).value);
        count++;
    }
    /* The only column of counts may well be called Total. */
    find_sums(lines, count > 1 && reading->dialect->totals != CHOICE_NO ? count : 0, 2);
    for (tally_t *line = lines; line < lines + count; line++)
        if (is_skipped(reading, line, top_place(reading), heading(reading, line->column), &notes))
            reading->columns[line->column].role = ROLE_TOTAL;
    free(lines);
}

/* ---- Rows ---- */

static role_t summed_role(const reading_t *reading)
{
    return count_role(reading, ROLE_COUNT) ? ROLE_COUNT : ROLE_WEIGHT;
}

/* The label is the most telling of the row's texts. Weights are summed only where nothing else is,
 * since a row of totals often has none. */
static tally_t tally_row(const reading_t *reading, const rows_t *rows, role_t summed, span_t *text)
{
    tally_t line = {.label = label_of(*text = rows->name)};
    bool is_long = reading->format == FORMAT_LONG, has_names = false;
    span_t symbol = {0};
    size_t marks = 0;
    for (size_t at = 0; at < rows->count; at++) {
        role_t role = role_of(reading, at);
        span_t cell = rows->cells[at];
        has_names |= role == ROLE_NAME || role == ROLE_SYMBOL;
        symbol = role == ROLE_SYMBOL && cell.size ? cell : symbol;
        uint32_t small = 0;
        if (role == summed && parse_digits(cell, &small)) {
            tally_add(&line, at, small);
            continue;
        }
        count_t count = role == summed && cell.size ? count_in(reading, cell) : (count_t){0};
        tally_add(&line, at, count.value);
        marks += count.kind == COUNT_MARK;
        if (count.kind != COUNT_TEXT || !cell.size || (text->size && role > ROLE_SYMBOL))
            continue;
        label_t label = label_of(cell);
        if (role == ROLE_SYMBOL && reading->format != FORMAT_WIDE)
            label = label == LABEL_TOTAL && (is_long || !text->size) ? LABEL_SYMBOL : LABEL_PLAIN;
        if (!text->size || (label > line.label && label > LABEL_EMPTY)) {
            line.label = label;
            *text = cell;
        }
    }
    if (line.label == LABEL_EMPTY && !has_names)
        line.label = LABEL_PLAIN;
    /* Beside a symbol, a name such as Total War is no label. */
    if (is_long && symbol.size && line.label == LABEL_TOTAL && !(meaning_of(*text) & MEANS_TOTAL))
        line.label = LABEL_SUMMARY;
    if (is_long && !symbol.size && line.size)
        line.label = LABEL_NO_SYMBOL;
    for (size_t i = 0; is_long && i < symbol.size; i++) /* so that each symbol adds up by itself */
        line.hash *= 2 * ((i + 1) * 0x9e3779b9u + ((unsigned char)symbol.start[i] | 0x20u)) + 1;
    if (reading->is_marked && !reading->is_transposed && !marks && line.cells > 1)
        line.verdict = SURE;
    return line;
}

static void judge_rows(totals_t *totals, const reading_t *reading, size_t most)
{
    role_t summed = summed_role(reading);
    rows_t rows = rows_open(&reading->source, reading->separator, reading->syntax);
    rows.silent = true;
    for (size_t row = 0; row < reading->top + reading->has_header; row++)
        rows_next(&rows);
    size_t count = 0, capacity = 0, column = next_with_role(reading, ROLE_SYMBOL, 0);
    texts_t symbols = {0}; /* of the first rows of data */
    for (size_t first = 0; count < most && rows_next(&rows); count++) {
        span_t text;
        tally_t *lines = totals->rows = grow(totals->rows, &capacity, count + 1, sizeof *lines);
        lines[count] = tally_row(reading, &rows, summed, &text);
        if (reading->format == FORMAT_LONG && lines[count].label > LABEL_PLAIN)
            lines[count].is_of_all = !texts_count(&symbols, rows_cell(&rows, column));
        if (reading->format == FORMAT_LONG && lines[count].label <= LABEL_EMPTY &&
            count < GRID_ROWS)
            texts_add(&symbols, rows_cell(&rows, column));
        /* The totals of a long table may take a row for each symbol. */
        if (count && reading->format == FORMAT_LONG && lines[count].label == LABEL_TOTAL &&
            lines[first].label == LABEL_TOTAL) {
            lines[first].hash += lines[count].hash;
            lines[first].size += lines[count].size;
            lines[first].is_of_all = false;
            lines[count] = (tally_t){.continues = true};
        } else {
            first = count;
        }
    }
    rows_close(&rows);
    texts_free(&symbols);
    find_sums(totals->rows, totals->count = count, LEAST_SERIES);
    totals->is_whole = count < most;
    for (tally_t *line = totals->rows; line && line < totals->rows + count; line++) {
        if (line->continues)
            line->verdict = line[-1].verdict;
        /* --totals skip may be meant for the columns alone. */
        if (line->verdict == POSSIBLE && line->label < LABEL_SYMBOL &&
            count_role(reading, ROLE_TOTAL))
            line->verdict = DATA;
        totals->sum += line->size;
        totals->is_suspected |= line->verdict > POSSIBLE;
    }
}

static bool may_be_total(totals_t *totals, const reading_t *reading, const rows_t *rows)
{
    span_t label = rows->name.size ? rows->name : rows_cell(rows, totals->labels);
    while (label.size && span_end(label)[-1] < 'A' && is_ascii(span_end(label)[-1]))
        label.size--; /* Day 2 needs no look after Day 1 */
    bool is_new = !span_equals(label, totals->label);
    totals->label = rows_is_quoted(rows, label) ? span_of("") : label;
    if (is_new && meaning_within(label) & (MEANS_TOTAL | MEANS_SUMMARY))
        return true;
    /* A last row that adds up all others is no smaller than the first of them together. */
    return !*rows->at && tally_row(reading, rows, summed_role(reading), &label).size >= totals->sum;
}

bool is_total_row(totals_t *totals, const reading_t *reading, const rows_t *rows)
{
    choice_t choice = reading->dialect->totals;
    if (!totals->at++) {
        size_t labels = next_with_role(reading, ROLE_NAME, 0);
        totals->labels = labels == NO_COLUMN ? next_with_role(reading, ROLE_SYMBOL, 0) : labels;
        totals->label = span_of("");
        totals->is_whole =
            choice == CHOICE_NO ||
            (choice == CHOICE_GUESS && (!count_role(reading, summed_role(reading)) ||
                                        (reading->is_own && reading->dialect->is_for_tiles)));
        if (!totals->is_whole)
            judge_rows(totals, reading, reading->grid.row_count + 1);
    }
    if (!totals->is_whole &&
        (totals->is_suspected || choice == CHOICE_YES || may_be_total(totals, reading, rows)))
        judge_rows(totals, reading, SIZE_MAX);
    if (totals->at > totals->count || !totals->rows[totals->at - 1].verdict)
        return false;
    span_t text;
    tally_row(reading, rows, summed_role(reading), &text);
    return is_skipped(reading, &totals->rows[totals->at - 1], rows->place, text, &totals->notes);
}
