/* Words to spell: one on each line, or one in each cell. */
#include <string.h>

#include "base/unicode.h"
#include "read/grid/item.h"
#include "read/survey.h"

/* What the lines have between their words. */
typedef struct {
    size_t rows, gaps;
    size_t separated[3],
        numbered[2]; /* the lines with each separator, and with a number in front or behind */
    size_t words;    /* of the first line */
    bool has_sentence;
} lines_t;

static const char separators[] = "\t;,";

static lines_t measure_lines(const reading_t *reading)
{
    lines_t lines = {.rows = reading->grid.row_count};
    for (size_t row = 0; row < lines.rows; row++) {
        span_t line = cell_at(reading, row, 0), rest = line;
        for (size_t i = 0; separators[i]; i++)
            lines.separated[i] += memchr(line.start, separators[i], line.size) != NULL;
        while (rest.size && is_digit(span_end(rest)[-1]))
            rest.size--;
        size_t digits = strspn(line.start, "0123456789");
        lines.numbered[0] += digits && strchr("\t;, ", line.start[digits]) && has_letter(line);
        lines.numbered[1] += rest.size && rest.size < line.size && has_letter(rest) &&
                             strchr("\t;, ", span_end(rest)[-1]);
        lines.gaps += grid_has_gap(&reading->grid, row);
        lines.has_sentence |= span_find(line, "!") || span_find(line, "?");
    }
    for (span_t rest = cell_at(reading, 0, 0); rest.size && lines.words < LEAST_SERIES;
         lines.words++)
        next_item(&rest, " ", 0);
    return lines;
}

/* Such as Name, or First name. */
static bool is_header_word(span_t text)
{
    span_t word = text;
    next_item(&word, " ", 0);
    return (meaning_of(text) | meaning_of(word)) & (MEANS_NAME | MEANS_WORD);
}

static bool heads_words(const reading_t *reading, size_t column)
{
    return is_header_word(heading(reading, column)) ||
           heading_means(reading, column, MEANS_ANY_SCENARIO);
}

static const char *flag_value(char separator)
{
    return separator == ',' ? "comma" : separator == ';' ? "semicolon" : "tab";
}

/* One line is no puzzle, so one with separators is a pasted list. Returns its separator, or 0. */
static char judge_lines(const reading_t *reading)
{
    lines_t lines = measure_lines(reading);
    size_t best = 0;
    for (size_t i = 1; separators[i]; i++)
        best = lines.separated[i] > lines.separated[best] ? i : best;
    char separator = (char)(2 * lines.separated[best] >= lines.rows ? separators[best] : 0);
    place_t place = top_place(reading);
    span_t first = cell_at(reading, 0, 0), rest = first;
    size_t parts = 0;
    for (char mark[] = {separator, 0}; separator && rest.size && parts < LEAST_SERIES;)
        parts += first_grapheme(first).size < next_item(&rest, mark, 0).size;
    if (lines.rows == 1 && parts == LEAST_SERIES && !lines.has_sentence && *first.start != '"') {
        note_at(place,
                "the line is split into words, as with --separator %s; --literal spells it whole",
                flag_value(separator));
        return separator;
    }
    int column = lines.numbered[1] >= lines.numbered[0] ? 2 : 1;
    if (lines.numbered[column - 1] + 1 >= lines.rows && lines.numbered[column - 1] > 1)
        note_at(place,
                "the number on each line is spelled too; if it is a weight, add --weight-column "
                "%d, and to leave it out, --skip-column %d",
                column, column);
    else if (separator && lines.rows && !lines.has_sentence && !reading->dialect->ignore)
        note_at(place, "each line is one scenario; if %s separate the words, add --separator %s",
                separator_name(separator), flag_value(separator));
    else if (lines.rows == 1 && lines.words == LEAST_SERIES)
        note_at(place,
                "the line is one scenario; if each of its words is one, add --separator space");
    if (reading->dialect->header == CHOICE_GUESS && lines.rows > 1 &&
        ((lines.gaps == 1 && grid_has_gap(&reading->grid, 1)) || is_header_word(first)))
        note_at(place, "\"%.*s\" is spelled too; if it is a title or header, add --header yes",
                EXCERPT(first));
    return 0;
}

/* Beside words, a column of numbers is their rank or frequency. */
static void skip_numbers(reading_t *reading)
{
    if (!count_columns(reading, holds_texts) || reading->separator == ' ')
        return;
    EACH_COLUMN (reading, column) {
        const column_t *cells = &reading->columns[column];
        if (cells->role != ROLE_OPEN || cells->texts || cells->marks ||
            cells->numbers < body_size(reading) || !cells->numbers)
            continue;
        reading->has_header |= reading->dialect->header == CHOICE_GUESS &&
                               !is_number(parse_count(heading(reading, column)));
        handle_t handle = handle_of(reading, column);
        reading->columns[column].role = ROLE_SKIP;
        note_at(top_place(reading),
                "the column %s holds numbers, and is skipped, as with --skip-column %s; "
                "--weight-column %s makes them weights, and --literal words",
                handle.text, handle.text, handle.text);
    }
}

static bool read_cells(reading_t *reading)
{
    const dialect_t *dialect = reading->dialect;
    if (!survey(reading, SYNTAX_TABLE, false) ||
        !refuse_flag(reading, has_role(reading, ROLE_COUNT), "count-column",
                     "a word has no count; --weight-column gives it a weight"))
        return false;
    find_plain_header(reading);
    /* A word is a scenario, so either flag may name its column. */
    if (!has_role(reading, ROLE_SYMBOL))
        EACH_COLUMN (reading, column)
            if (role_of(reading, column) == ROLE_NAME &&
                !(column == reading->left && dialect->names == CHOICE_YES))
                reading->columns[column].role = ROLE_SYMBOL;
    if (!has_role(reading, ROLE_SYMBOL) && !dialect->literal)
        skip_numbers(reading);
    if (!reading->has_header && dialect->header == CHOICE_GUESS && body_size(reading) &&
        (count_columns(reading, heads_words) || find_numbered_headings(reading) != NO_COLUMN))
        note_at(top_place(reading), "this row is spelled too; if it is a header, add --header yes, "
                                    "or name the words with --symbol-column");
    find_decimal(reading);
    close_roles(reading, has_role(reading, ROLE_SYMBOL) ? ROLE_SKIP : ROLE_SYMBOL);
    find_total_rows(reading);
    return split_sheet_cells(reading);
}

bool read_as_words(reading_t *reading, separators_t found)
{
    const dialect_t *dialect = reading->dialect;
    reading->format = FORMAT_WORDS;
    if (!refuse_flag(reading, dialect->counts == CHOICE_YES, "counts yes", "a word has no counts"))
        return false;
    if (found.is_given || dialect->statement_count || dialect->names == CHOICE_YES) {
        note_separator(reading, found);
        return read_cells(reading);
    }
    bool is_quoted = found.chosen == ' ' && *reading->source->text.bytes == '"';
    const char *text = reading->source->text.bytes;
    bool has_prices = found.chosen == ',' && !has_letter(span_between(text, strchr(text, '\n')));
    if (found.chosen && (found.chosen != ' ' || is_quoted) && !has_prices && !dialect->literal) {
        reading->separator = (char)(is_quoted ? ',' : found.chosen);
        if (!is_quoted)
            note_at((place_t){reading->source->name, 0},
                    "each cell between %s is read as a word; --separator %s agrees, and --literal "
                    "spells whole lines",
                    separator_name(found.chosen), flag_value(found.chosen));
        return read_cells(reading);
    }
    reading->separator = '\n';
    reading->syntax = SYNTAX_PLAIN;
    reading->rest = ROLE_SYMBOL;
    reading->has_header = dialect->header == CHOICE_YES;
    grid_load(&reading->grid, reading->source, '\n', SYNTAX_PLAIN);
    char separator = (char)(dialect->literal || reading->has_header ? 0 : judge_lines(reading));
    if (separator) {
        reading->separator = separator;
        return read_cells(reading);
    }
    find_total_rows(reading);
    return true;
}
