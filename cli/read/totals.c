/* Leaves out the rows and columns of totals. */
#include <stdlib.h>

#include "base/unicode.h"
#include "read/sums.h"
#include "read/survey.h"

enum { MOST_NOTES = 3 };

static label_sort_t sort_of(span_t label)
{
    if (!label.size)
        return LABEL_EMPTY;
    unsigned meaning = meaning_within(label);
    if (meaning & (MEANS_TOTAL | MEANS_SUM))
        return meaning_of(label) & MEANS_TOTAL ? LABEL_TOTAL : LABEL_SUM;
    bool may_be_date = meaning & MEANS_CALENDAR || is_digit(*label.start);
    return may_be_date && is_calendar(label) ? LABEL_DATA : LABEL_PLAIN;
}

static bool is_skipped(const reading_t *reading, const tally_t *line)
{
    return line->verdict >= (reading->dialect->totals == CHOICE_YES ? SUM_DOUBTFUL : SUM_SURE);
}

static void note_total(const reading_t *reading, const tally_t *line, place_t place,
                       const char *what, span_t label)
{
    if (reading->dialect->totals == CHOICE_GUESS)
        note_at(place, "%s%.*s%s %s; %stotals keep or skip decides", label.size ? "\"" : what,
                EXCERPT(label), label.size ? "\"" : "",
                line->verdict == SUM_SURE ? "is skipped as totals"
                                          : "may be totals, but is read like the others",
                reading->dialect->prefix);
}

/* A row that repeats another is no further evidence. */
static void find_new_rows(const reading_t *reading, bool is_new[GRID_ROWS])
{
    uint64_t hashes[GRID_ROWS];
    EACH_ROW (reading, row) {
        tally_t line = {0};
        EACH_COLUMN (reading, column)
            if (holds_counts(reading, column) || role_of(reading, column) == ROLE_COUNT)
                tally_add(&line, column, count_in(reading, cell_at(reading, row, column)).value);
        hashes[row] = line.hash;
        is_new[row] = true;
        for (size_t other = reading->top + 1; other < row; other++)
            is_new[row] &= hashes[other] != line.hash;
    }
}

void find_total_columns(reading_t *reading)
{
    if (reading->dialect->totals == CHOICE_NO)
        return;
    tally_t *lines = allocate(reading->width, sizeof *lines);
    size_t count = 0, notes = 0;
    bool is_new[GRID_ROWS];
    find_new_rows(reading, is_new);
    EACH_COLUMN (reading, column) {
        label_sort_t label = sort_of(heading(reading, column));
        if (reading->known && heading_means(reading, column, MEANS_COUNT))
            label = LABEL_SUM; /* it may count a person's skills */
        if (!holds_counts(reading, column) && role_of(reading, column) != ROLE_COUNT &&
            !(role_of(reading, column) == ROLE_OPEN && label == LABEL_TOTAL))
            continue;
        tally_t *line = &lines[count++];
        *line = (tally_t){.place = column,
                          .label = reading->columns[column].is_stated ? LABEL_DATA : label};
        EACH_ROW (reading, row)
            if (is_new[row])
                tally_add(line, row, count_in(reading, cell_at(reading, row, column)).value);
    }
    /* The only column of counts may well be called Total. */
    find_sums(lines, count > 1 ? count : 0);
    for (tally_t *line = lines; line < lines + count; line++) {
        if (line->verdict == SUM_DOUBTFUL && heading_means(reading, line->place, MEANS_COUNT))
            line->verdict = SUM_NONE;
        if (line->verdict && notes++ < MOST_NOTES)
            note_total(reading, line, top_place(reading), "a column without a heading",
                       heading(reading, line->place));
        if (is_skipped(reading, line))
            reading->columns[line->place].role = ROLE_SKIP;
    }
    free(lines);
}

static bool is_list(const reading_t *reading)
{
    return reading->format != FORMAT_WIDE && reading->format != FORMAT_LONG;
}

/* The most telling of the row's texts. In a list, "total" may be a symbol like any other. */
static span_t label_of(const reading_t *reading, const rows_t *rows, label_sort_t *sort)
{
    span_t label = rows->name;
    *sort = sort_of(label);
    bool has_labels = false, has_symbol = false;
    for (size_t at = 0; at < rows->count; at++) {
        role_t role = role_of(reading, at);
        span_t cell = rows->cells[at];
        has_symbol |= role == ROLE_SYMBOL && cell.size;
        bool is_label = role == ROLE_NAME || role == ROLE_SYMBOL;
        has_labels |= is_label;
        if (!cell.size || role == ROLE_WEIGHT || (is_list(reading) && label.size) ||
            !(is_label || (!label.size && at <= reading->left + 1 && !is_digit(*cell.start))))
            continue;
        label_sort_t found = sort_of(cell);
        if (*sort == LABEL_EMPTY || found > *sort) {
            *sort = found;
            label = cell;
        }
    }
    if (*sort == LABEL_EMPTY && !has_labels)
        *sort = LABEL_PLAIN;
    if (is_list(reading) && *sort == LABEL_TOTAL && has_role(reading, ROLE_WEIGHT) &&
        reading->dialect->totals != CHOICE_YES)
        *sort = LABEL_SUM;
    if (reading->format == FORMAT_LONG && !has_symbol && *sort != LABEL_TOTAL)
        *sort = LABEL_SUM;
    return label;
}

/* Weights are only summed where nothing else is, since a row of totals often has none. */
static tally_t tally_row(const reading_t *reading, const rows_t *rows, role_t summed)
{
    tally_t line = {.place = rows->place.line};
    size_t numbers = 0, marks = 0;
    for (size_t at = 0; at < rows->count; at++)
        if (role_of(reading, at) == summed && rows->cells[at].size) {
            count_t count = count_in(reading, rows->cells[at]);
            tally_add(&line, at, count.value);
            *(is_number(count) ? &numbers : &marks) += 1;
        }
    label_of(reading, rows, &line.label);
    /* Numbers below people with marks are no person, whatever they count. */
    if (reading->is_marked && !reading->is_transposed && !marks && numbers > 1)
        line.label = LABEL_TOTAL;
    /* One number matches a sum too easily. */
    if (summed == ROLE_WEIGHT && line.label < LABEL_EMPTY)
        line.label = LABEL_DATA;
    return line;
}

static void note_rows(const reading_t *reading, const tally_t *lines, size_t count)
{
    size_t notes[SUM_SURE + 1] = {0}, end = 0;
    for (size_t i = 0; i < count; i++)
        if (lines[i].verdict && notes[lines[i].verdict]++ < MOST_NOTES)
            end = i + 1;
    notes[SUM_DOUBTFUL] = notes[SUM_SURE] = 0;
    rows_t rows = open_body(reading, true);
    for (const tally_t *line = lines; line < lines + end && rows_next(&rows); line++) {
        label_sort_t sort;
        if (line->verdict && notes[line->verdict]++ < MOST_NOTES)
            note_total(reading, line, rows.place, "this row", label_of(reading, &rows, &sort));
    }
    rows_close(&rows);
}

/* Subtotals may stand anywhere, so this reads the whole file. */
void find_total_rows(reading_t *reading)
{
    role_t summed = has_role(reading, ROLE_COUNT) ? ROLE_COUNT : ROLE_WEIGHT;
    choice_t totals = reading->dialect->totals;
    if (totals == CHOICE_NO ||
        (totals == CHOICE_GUESS && is_list(reading) && !has_role(reading, summed)))
        return;
    size_t count = 0, capacity = 0;
    tally_t *lines = grow(NULL, &capacity, 1, sizeof *lines);
    rows_t rows = open_body(reading, true);
    while (rows_next(&rows)) {
        lines = grow(lines, &capacity, count + 1, sizeof *lines);
        lines[count++] = tally_row(reading, &rows, summed);
    }
    rows_close(&rows);
    find_sums(lines, count);
    bool has_labels = has_role(reading, ROLE_NAME) || has_role(reading, ROLE_SYMBOL);
    for (tally_t *line = lines; line < lines + count; line++)
        if (is_list(reading) && line->verdict == SUM_DOUBTFUL)
            line->verdict = SUM_NONE;
        else if (!has_labels && line->verdict && line->label == LABEL_PLAIN)
            line->verdict = SUM_DOUBTFUL; /* a table with totals would name them */
    note_rows(reading, lines, count);
    capacity = 0;
    for (size_t i = 0; i < count; i++)
        if (is_skipped(reading, &lines[i])) {
            reading->total_lines =
                grow(reading->total_lines, &capacity, reading->total_count + 1, sizeof(size_t));
            reading->total_lines[reading->total_count++] = lines[i].place;
        }
    free(lines);
}
