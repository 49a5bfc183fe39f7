/* How a table writes its counts: its words for yes and no, and its decimal mark. */
#include "read/reading.h"

/* How surely a word means yes. Of two words the higher one does. */
enum { SURE_NO = -2, LIKELY_NO = -1, UNKNOWN = 0, CROSS = 1, LIKELY_YES = 2, SURE_YES = 3 };

/* In a smaller table a word need not recur. */
enum { FEW_CELLS = 6 };

typedef struct {
    span_t words[2]; /* the second may be empty */
    size_t counts[2], columns, blanks;
    bool mixes; /* some column has two sorts of cell */
} pair_t;

count_t count_in(const reading_t *reading, span_t cell)
{
    count_t count = parse_count(cell);
    if (is_number(count))
        return settle_count(count, reading->decimal);
    for (size_t i = 0; i < 4 && reading->yes.size;
         i++) { /* the exact spelling is quicker to test */
        span_t word = i % 2 ? reading->yes : reading->no;
        if (word.size && (i < 2 ? span_equals : is_same_text)(cell, word))
            return (count_t){COUNT_MARK, 0, i % 2};
    }
    if (count.kind == COUNT_MARK)
        return count;
    unsigned meaning = meaning_of(cell) & (MEANS_YES | MEANS_NO);
    /* A matrix of skills may hold the date of each training. */
    if (reading->dialect->is_for_tiles && is_digit(*cell.start) && is_calendar(cell))
        meaning = MEANS_YES;
    return meaning ? (count_t){COUNT_MARK, 0, meaning == MEANS_YES} : parse_written_count(cell);
}

static int polarity(span_t word)
{
    if (span_is_one_of(word, "x|\u00d7|\u2717|\u2718|\u2715|\u2716"))
        return CROSS;
    count_t count = parse_count(word);
    if (count.kind == COUNT_MARK || meaning_of(word) & (MEANS_YES | MEANS_NO))
        return count.value || meaning_of(word) & MEANS_YES ? SURE_YES : SURE_NO;
    if (span_is_one_of(word, "n|f|\u043d|\u041d"))
        return LIKELY_NO;
    return span_is_one_of(word, "y|j|s|t|w|v|o|\u0434|\u0414") ? LIKELY_YES : UNKNOWN;
}

/* Adds the column if, with it, there are still at most two words, and neither is its heading. */
static void try_column(const reading_t *reading, size_t column, pair_t *pair)
{
    pair_t tried = *pair;
    EACH_ROW (reading, row) {
        span_t cell = cell_at(reading, row, column);
        size_t i = 0;
        while (cell.size && i < 2 && tried.words[i].size && !is_same_text(cell, tried.words[i]))
            i++;
        if (i == 2 || span_equals(cell, heading(reading, column)))
            return;
        tried.blanks += !cell.size;
        tried.mixes |= !span_equals(cell, cell_at(reading, reading->top + 1, column));
        if (cell.size && !tried.counts[i]++)
            tried.words[i] = cell;
    }
    tried.columns += filled_in(reading, column) || polarity(tried.words[0]);
    *pair = tried;
}

/* The two words that fill the most columns. Names or remarks may come first, so each of the first
 * few columns starts a try. */
static pair_t find_pair(const reading_t *reading)
{
    pair_t best = {.words = {{"", 0}, {"", 0}}}, none = best;
    for (size_t start = reading->left; start < reading->left + LEAST_SERIES; start++) {
        pair_t pair = none;
        for (size_t at = start; at < reading->width && at < JUDGED_COLUMNS / 5; at++)
            if ((!role_of(reading, at) || role_of(reading, at) == ROLE_COUNT) &&
                heading(reading, at).size && !reading->columns[at].numbers)
                try_column(reading, at, &pair);
        best = pair.counts[0] && pair.columns > best.columns ? pair : best;
    }
    return best;
}

static bool use_words(reading_t *reading, span_t yes, span_t no)
{
    reading->yes = yes;
    reading->no = no;
    profile_columns(reading, false);
    return true;
}

static bool use_stated_word(reading_t *reading, pair_t pair)
{
    span_t yes = span_of(reading->dialect->yes);
    bool occurs = false, is_second = is_same_text(yes, pair.words[1]);
    for (size_t at = 0; at < reading->grid.cell_count && !occurs; at++)
        occurs = is_same_text(reading->grid.cells[at], yes);
    return refuse_flag(reading, !occurs, "yes", "no cell has that word") &&
           use_words(reading, yes,
                     is_second || is_same_text(yes, pair.words[0]) ? pair.words[!is_second]
                                                                   : span_of(""));
}

bool find_marks(reading_t *reading)
{
    pair_t pair = find_pair(reading);
    size_t cells = pair.counts[0] + pair.counts[1];
    if (reading->dialect->yes)
        return use_stated_word(reading, pair);
    if (reading->dialect->literal || pair.columns < 2 ||
        2 * pair.columns < reading->width - reading->left || cells < LEAST_SERIES ||
        (cells > FEW_CELLS && (pair.counts[0] == 1 || pair.counts[1] == 1)) ||
        top_recurs(reading) || (!pair.mixes && body_size(reading) > 1))
        return true;
    bool swap = pair.counts[1] && polarity(pair.words[1]) > polarity(pair.words[0]);
    bool is_table = reading->source.is_spreadsheet || reading->dialect->format;
    span_t yes = pair.words[swap], no = pair.words[!swap];
    int high = polarity(yes), low = no.size ? polarity(no) : SURE_NO;
    /* Which of x and o means yes differs from country to country. */
    if (no.size && (high == UNKNOWN || high == LIKELY_YES) && low == (high ? CROSS : UNKNOWN) &&
        body_size(reading) > 1 && !is_digit(*yes.start) && (is_table || !pair.blanks) &&
        reading->separator != ' ' && find_numbered_headings(reading) == NO_COLUMN) {
        trace_at(top_place(reading),
                 "\"%.*s\" and \"%.*s\" fill the table, but are not read as yes and no",
                 EXCERPT(yes), EXCERPT(no));
        offer("yes %.*s\nyes %.*s", EXCERPT(yes), EXCERPT(no));
        confirm("literal");
        return true;
    }
    if (high < UNKNOWN || low >= LIKELY_YES || low == high || (high < SURE_YES && !low) ||
        (!no.size && !pair.blanks) || ((!high || !low) && !is_table))
        return true;
    /* Beside empty cells, a cross may be a second way to say yes. */
    bool is_yes_too = low == CROSS && pair.blanks && parse_count(no).kind == COUNT_MARK;
    if (is_yes_too || !high || !low) {
        note_at(top_place(reading), "\"%.*s\" is read as 1, and \"%.*s\" as %d", EXCERPT(yes),
                EXCERPT(no), is_yes_too);
        offer("yes %.*s", EXCERPT(is_yes_too ? yes : no));
        if (!is_yes_too)
            confirm("yes %.*s", EXCERPT(yes));
    }
    return use_words(reading, yes, is_yes_too ? span_of("") : no);
}

/* Counts are whole, so 1.200 is 1200. That is sure beside 800, since a format that keeps the zeros
 * of a fraction would give 800.000. Other spellings, such as 2,5, show the mark outright. */
void find_decimal(reading_t *reading)
{
    char shown = 0, sure = 0, likely = 0;
    span_t example = {0};
    place_t place = {reading->source.name, 0};
    for (size_t column = 0; column < reading->width && !reading->decimal; column++) {
        role_t role = role_of(reading, column);
        char grouped = 0;
        bool has_hundreds = false;
        for (size_t row = reading->top + reading->has_header;
             row < reading->grid.row_count &&
             (role == ROLE_COUNT || role == ROLE_WEIGHT || role == ROLE_TOTAL);
             row++) {
            count_t count = parse_count(cell_at(reading, row, column));
            if (count.kind == COUNT_AMBIGUOUS)
                grouped = count.decimal;
            else if (count.decimal)
                shown = (char)(shown && shown != count.decimal ? '?' : count.decimal);
            has_hundreds |= !count.decimal && count.value >= 100;
            if (count.kind == COUNT_AMBIGUOUS && count.value % 1000 && !likely) {
                likely = count.decimal;
                example = cell_at(reading, row, column);
                place.line = reading->grid.rows[row].line;
            }
        }
        sure = (char)(grouped && has_hundreds ? grouped : sure);
    }
    if (reading->decimal || shown == '?')
        return;
    reading->decimal = (char)(shown ? shown : sure ? sure : likely);
    if (!shown && !sure && likely) {
        note_at(place, "the mark in %.*s is read as setting off thousands", EXCERPT(example));
        confirm("decimal %s", likely == '.' ? "point" : "comma");
    }
}
