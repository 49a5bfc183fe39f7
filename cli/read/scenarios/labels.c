/* Columns of numbers that name their rows, such as a week or a year, and count nothing. */
#include "read/survey.h"

enum { LONG_SERIES = 6, WEEK_DAYS = 7, LEAST_LABEL = 5, FAR_OUT = 20 };

typedef struct {
    size_t length, steps; /* the cells, and those that differ from the one above */
    uint64_t least, most;
    bool rises;     /* at every step */
    bool is_steady; /* each cell repeats, or counts on as a calendar does */
    bool wraps;
} series_t;

typedef enum { COUNTS, DOUBTFUL, LABELS } verdict_t;

/* From the last month, hour, day or week to the first. */
static bool is_wrap(uint64_t before, uint64_t value)
{
    return value == 1 ? before == 12 || before == 24 || (before >= 28 && before <= 31) ||
                            before == 52 || before == 53
                      : value == 0 && before == 23;
}

static series_t series_in(const reading_t *reading, size_t column)
{
    series_t series = {.least = UINT64_MAX, .rises = true, .is_steady = true};
    uint64_t last = 0;
    EACH_ROW (reading, row) {
        count_t count = parse_count(cell_at(reading, row, column));
        if (!is_number(count) ||
            meaning_within(cell_at(reading, row, reading->left)) & (MEANS_TOTAL | MEANS_SUM))
            continue;
        uint64_t value = count.value;
        if (series.length++) {
            series.steps += value != last;
            series.rises &= value > last;
            series.wraps |= is_wrap(last, value);
            series.is_steady &= value - last <= 1 || is_wrap(last, value) ||
                                (value - last == WEEK_DAYS && last > 1000);
        }
        series.least = value < series.least ? value : series.least;
        series.most = value > series.most ? value : series.most;
        last = value;
    }
    return series;
}

/* The largest count in each of the two columns with the largest, but for those that look like
 * labels. */
typedef struct {
    uint64_t first, second;
} scale_t;

static scale_t find_scale(const reading_t *reading)
{
    scale_t scale = {0};
    EACH_COLUMN (reading, column) {
        series_t series =
            holds_counts(reading, column) ? series_in(reading, column) : (series_t){0};
        if (reading->columns[column].marks)
            series.most = 1;
        else if (series.is_steady && (series.least >= LEAST_LABEL || series.wraps))
            continue;
        if (series.most > scale.second)
            scale = series.most > scale.first ? (scale_t){series.most, scale.first}
                                              : (scale_t){scale.first, series.most};
    }
    return scale;
}

/* The length of a cycle of different numbers, such as shifts or hours, that fills the column; or 0.
 */
static size_t find_cycle(const reading_t *reading, size_t column)
{
    size_t first = reading->top + 1, rows = body_size(reading), cycle = 1;
    texts_t seen = {0};
    texts_add(&seen, cell_at(reading, first, column));
    while (cycle < rows && texts_add(&seen, cell_at(reading, first + cycle, column)) == 1)
        cycle++;
    texts_free(&seen);
    for (size_t row = first + cycle; row < first + rows; row++)
        if (!span_equals(cell_at(reading, row, column), cell_at(reading, row - cycle, column)))
            return 0;
    return cycle > 1 && rows >= 2 * cycle && rows >= LONG_SERIES + 2 ? cycle : 0;
}

/* In the first column, names are the rule. */
static verdict_t judge_first(const reading_t *reading, series_t series)
{
    size_t column = reading->left;
    if (heading_means(reading, column, MEANS_ANY_SCENARIO) ||
        meaning_within(heading(reading, column)) & MEANS_PERIOD ||
        (is_key(reading, column + 1) && count_columns(reading, holds_counts) == 2 &&
         holds_counts(reading, column + 2)))
        return LABELS;
    if (series.length < LEAST_SERIES || !series.rises)
        return COUNTS;
    return series.is_steady ? LABELS : DOUBTFUL;
}

/* A symbol may well be needed twelve times in every scenario. So a steady column must also stand in
 * front of the counts, be out of proportion to them, and move on or belong to a calendar. */
static bool is_label(const reading_t *reading, series_t series, uint64_t largest)
{
    if (!series.is_steady || series.length < LEAST_SERIES)
        return false;
    if (series.wraps ? series.most / 2 > largest : series.steps >= LONG_SERIES)
        return true;
    bool is_dated = series.steps || holds_calendar(reading, reading->left) ||
                    (series.least >= FIRST_YEAR && series.most <= LAST_YEAR);
    return is_dated && largest && series.least >= LEAST_LABEL && series.least / 2 > largest &&
           count_columns(reading, holds_counts) > 2;
}

static bool is_odd(const reading_t *reading, series_t series, bool leads, uint64_t largest)
{
    bool stands_out =
        largest && series.least >= LEAST_LABEL && series.length > 1 &&
        series.least /
                (series.is_steady || (leads && series.length >= LEAST_SERIES) ? 2 : FAR_OUT) >
            largest;
    if (stands_out || !series.is_steady || series.length < 2)
        return stands_out;
    if (series.steps)
        return (leads || series.steps >= LONG_SERIES) && series.least &&
               series.length >= LONG_SERIES && series.length + 1 >= body_size(reading);
    return leads && largest && series.least > largest && series.least / 2 >= LEAST_LABEL;
}

static verdict_t judge(const reading_t *reading, size_t column, bool leads, scale_t scale)
{
    series_t series = series_in(reading, column);
    verdict_t first = column == reading->left ? judge_first(reading, series) : COUNTS;
    if (first == LABELS || !series.length)
        return first;
    uint64_t largest = series.most == scale.first ? scale.second : scale.first;
    size_t cycle = leads ? find_cycle(reading, column) : 0;
    bool is_doubtful = cycle || is_odd(reading, series, leads, largest);
    if (meaning_within(heading(reading, column)) & MEANS_PERIOD)
        return series.is_steady || is_doubtful ? LABELS : DOUBTFUL;
    bool follows_names =
        cycle && count_changes(reading, reading->left) * cycle < body_size(reading) + cycle;
    if (follows_names || (leads && is_label(reading, series, largest)))
        return LABELS;
    return is_doubtful ? DOUBTFUL : first;
}

static void note_label(const reading_t *reading, size_t column, verdict_t verdict)
{
    span_t text = heading(reading, column);
    if (column == reading->left)
        note_at(top_place(reading), "the column \"%.*s\" is read as %s; --names yes or no decides",
                EXCERPT(text),
                verdict == LABELS ? "the scenarios' names" : "the counts of a symbol");
    else if (verdict == LABELS)
        note_at(top_place(reading),
                "the numbers under \"%.*s\" are read as labels; --skip-column %s agrees, and "
                "--format wide --count-column %s makes them counts",
                EXCERPT(text), handle_of(reading, column).text, handle_of(reading, column).text);
    else
        note_at(top_place(reading),
                "the numbers under \"%.*s\" are read as counts; if they are labels, add "
                "--skip-column %s",
                EXCERPT(text), handle_of(reading, column).text);
}

void find_labels(reading_t *reading)
{
    scale_t scale = find_scale(reading);
    size_t remaining = count_columns(reading, holds_counts) + count_role(reading, ROLE_COUNT);
    bool leads = true;
    EACH_COLUMN (reading, column) {
        bool is_first = column == reading->left;
        if (!holds_counts(reading, column))
            continue;
        if (is_first && reading->dialect->names == CHOICE_GUESS &&
            (!heading(reading, column).size ||
             heading_means(reading, column, MEANS_SCENARIO | MEANS_NAME))) {
            reading->columns[column].role = ROLE_NAME;
            remaining--;
            continue;
        }
        bool is_settled = remaining < 2 || (is_first && reading->dialect->names == CHOICE_NO) ||
                          heading_means(reading, column, MEANS_COUNT | MEANS_SYMBOL);
        verdict_t verdict = is_settled ? COUNTS : judge(reading, column, leads, scale);
        if (verdict != COUNTS)
            note_label(reading, column, verdict);
        if (verdict == LABELS)
            reading->columns[column].role = ROLE_NAME;
        remaining -= verdict == LABELS;
        leads &= verdict == LABELS;
    }
}
