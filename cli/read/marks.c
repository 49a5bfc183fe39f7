/* How a table writes its counts: its words for yes and no, and its decimal mark. */
#include "base/unicode.h"
#include "read/survey.h"

/* How surely a word means yes. Of two words the higher one does. */
enum { SURE_NO = -2, LIKELY_NO = -1, UNKNOWN = 0, CROSS = 1, LIKELY_YES = 2, SURE_YES = 3 };

/* In a smaller table a word need not recur. */
enum { FEW_CELLS = 6, JUDGED_COLUMNS = 100 };

typedef struct {
    span_t words[2]; /* the commonest first; the second may be empty */
    size_t counts[2];
    size_t columns, filled_columns, blanks;
    bool mixes; /* some column has two sorts of cell */
} pair_t;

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

static bool may_hold_marks(const reading_t *reading, size_t column)
{
    role_t role = role_of(reading, column);
    return (role == ROLE_OPEN || role == ROLE_COUNT) && column < JUDGED_COLUMNS &&
           heading(reading, column).size && !reading->columns[column].numbers;
}

/* Adds the column if, with it, there are still at most two words, and neither is its heading. */
static void try_column(const reading_t *reading, size_t column, pair_t *pair)
{
    pair_t tried = *pair;
    EACH_ROW (reading, row) {
        span_t cell = cell_at(reading, row, column);
        tried.mixes |=
            row > reading->top + 1 && !span_equals(cell, cell_at(reading, row - 1, column));
        tried.blanks += !cell.size;
        size_t i = 0;
        while (cell.size && i < 2 && tried.words[i].size && !is_same_text(cell, tried.words[i]))
            i++;
        if (i == 2 || span_equals(cell, heading(reading, column)))
            return;
        if (cell.size && !tried.counts[i]++)
            tried.words[i] = cell;
    }
    tried.columns++;
    tried.filled_columns += filled_in(reading, column) > 0;
    *pair = tried;
}

/* The two words that fill the most columns. A column of remarks may come first, so each of the
 * first few starts a try. */
static pair_t find_pair(const reading_t *reading)
{
    pair_t best = {.words = {{"", 0}, {"", 0}}};
    for (size_t start = reading->left; start < reading->left + LEAST_SERIES; start++) {
        pair_t pair = {.words = {{"", 0}, {"", 0}}};
        for (size_t column = start; column < reading->width; column++)
            if (may_hold_marks(reading, column))
                try_column(reading, column, &pair);
        if (pair.counts[0] && pair.columns > best.columns)
            best = pair;
    }
    return best;
}

static bool fills_table(const reading_t *reading, pair_t pair)
{
    size_t cells = pair.counts[0] + pair.counts[1];
    size_t rarer = pair.counts[pair.counts[1] && pair.counts[1] < pair.counts[0]];
    for (size_t i = 0; reading->known && i < 2; i++)
        if (symbols_has(reading->known, pair.words[i]) &&
            (polarity(pair.words[i]) == UNKNOWN || !reading->columns[reading->left].texts ||
             symbols_has(reading->known, heading(reading, reading->left))))
            return false;
    bool is_known = polarity(pair.words[0]) != UNKNOWN;
    return (is_known ? pair.columns : pair.filled_columns) >= 2 &&
           2 * pair.columns >= reading->width - reading->left && cells >= LEAST_SERIES &&
           (rarer > 1 || cells <= FEW_CELLS) && !top_recurs(reading) &&
           (pair.mixes || body_size(reading) == 1);
}

static void use_words(reading_t *reading, span_t yes, span_t no)
{
    reading->yes = yes;
    reading->no = no;
    profile_columns(reading, false);
}

static bool use_stated_word(reading_t *reading, pair_t pair)
{
    span_t yes = span_of(reading->dialect->yes), no = span_of("");
    for (size_t i = 0; i < 2 && pair.columns; i++)
        if (is_same_text(yes, pair.words[i]))
            no = pair.words[1 - i];
    bool occurs = false;
    for (size_t at = 0; at < reading->grid.cell_count && !occurs; at++)
        occurs = is_same_text(reading->grid.cells[at], yes);
    use_words(reading, yes, no);
    return refuse_flag(reading, !occurs, "yes", "no cell has that word");
}

static bool doubt_words(const reading_t *reading, pair_t pair)
{
    const char *prefix = reading->dialect->prefix;
    if (body_size(reading) < 2 || (!reading->source->is_spreadsheet && pair.blanks) ||
        reading->separator == ' ' || find_numbered_headings(reading) != NO_COLUMN)
        return true;
    if (!reading->source->is_spreadsheet) {
        note_at(top_place(reading),
                "\"%.*s\" and \"%.*s\" are read as symbols; if they mean yes and "
                "no, name the yes with %syes WORD",
                EXCERPT(pair.words[0]), EXCERPT(pair.words[1]), prefix);
        return true;
    }
    return fail_at(top_place(reading),
                   "the table is filled with \"%.*s\" and \"%.*s\"; say which means yes with %syes "
                   "WORD, or add %sliteral if they are symbols",
                   EXCERPT(pair.words[0]), EXCERPT(pair.words[1]), prefix, prefix);
}

bool find_marks(reading_t *reading)
{
    pair_t pair = find_pair(reading);
    if (reading->dialect->yes)
        return use_stated_word(reading, pair);
    if (reading->dialect->literal || !fills_table(reading, pair))
        return true;
    bool swap = pair.counts[1] && polarity(pair.words[1]) > polarity(pair.words[0]);
    span_t yes = pair.words[swap], no = pair.words[!swap];
    int high = polarity(yes), low = no.size ? polarity(no) : SURE_NO;
    /* Which of x and o means yes differs from country to country. */
    if (no.size && (high == UNKNOWN || high == LIKELY_YES) && low == (high ? CROSS : UNKNOWN))
        return doubt_words(reading, pair);
    if (high < UNKNOWN || low >= LIKELY_YES || low == high || (high < SURE_YES && low == UNKNOWN) ||
        (!no.size && !pair.blanks))
        return true;
    if ((high == UNKNOWN || low == UNKNOWN) && !reading->source->is_spreadsheet &&
        reading->dialect->format == FORMAT_GUESS)
        return true;
    /* Beside empty cells, a cross may be a second way to say yes. */
    bool is_yes_too = low == CROSS && pair.blanks && parse_count(no).kind == COUNT_MARK;
    if (high == CROSS && !no.size && parse_count(yes).kind == COUNT_MARK)
        return true;
    use_words(reading, yes, is_yes_too ? span_of("") : no);
    if (is_yes_too)
        note_at(top_place(reading),
                "both \"%.*s\" and \"%.*s\" are read as 1; %syes WORD names one", EXCERPT(yes),
                EXCERPT(no), reading->dialect->prefix);
    else if (high == UNKNOWN || low == UNKNOWN)
        note_at(top_place(reading), "\"%.*s\" is read as 1, and \"%.*s\" as 0; %syes WORD decides",
                EXCERPT(yes), EXCERPT(no), reading->dialect->prefix);
    return true;
}

/* What the numbers of a column say about those such as 1.200. */
typedef struct {
    span_t example;
    size_t line;
    char as_thousands; /* the decimal mark if the example has thousands */
    bool is_uneven;    /* one would be a fraction otherwise */
    bool has_hundreds;
} grouping_t;

static void note_decimal(const reading_t *reading, grouping_t found)
{
    note_at((place_t){reading->source->name, found.line},
            "the mark in %.*s is read as setting off thousands; %sdecimal point or comma decides",
            EXCERPT(found.example), reading->dialect->prefix);
}

/* Also collects in `shown` the decimal mark that other spellings show; '?' if they disagree. */
static grouping_t survey_numbers(const reading_t *reading, size_t column, char *shown)
{
    grouping_t found = {0};
    for (size_t row = reading->top + reading->has_header; row < reading->grid.row_count; row++) {
        span_t cell = cell_at(reading, row, column);
        count_t count = parse_count(cell);
        if (count.kind == COUNT_AMBIGUOUS) {
            found = (grouping_t){cell, reading->grid.rows[row].line, count.decimal,
                                 found.is_uneven || count.value % 1000, found.has_hundreds};
        } else if (count.decimal) {
            *shown = (char)(*shown && *shown != count.decimal ? '?' : count.decimal);
        } else {
            found.has_hundreds |= count.value >= 100;
        }
    }
    return found;
}

/* Counts are whole, so 1.200 is 1200. That is sure beside 800: a format that keeps the zeros of a
 * fraction would give 800.000. */
void find_decimal(reading_t *reading)
{
    char shown = 0;
    grouping_t best = {0};
    for (size_t column = 0; column < reading->width && !reading->decimal; column++) {
        role_t role = role_of(reading, column);
        if (role != ROLE_COUNT && role != ROLE_WEIGHT && !holds_counts(reading, column))
            continue;
        grouping_t found = survey_numbers(reading, column, &shown);
        if (found.as_thousands && (found.has_hundreds || (found.is_uneven && !best.as_thousands)))
            best = found;
    }
    if (reading->decimal || shown == '?')
        return;
    reading->decimal = (char)(shown ? shown : best.as_thousands);
    if (!shown && best.as_thousands && !best.has_hundreds)
        note_decimal(reading, best);
}
