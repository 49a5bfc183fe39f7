/* Words to spell: one on each line, or one in each cell. */
#include <string.h>

#include "read/grid/item.h"
#include "read/grid/outline.h"
#include "read/scenarios/formats.h"

/* Beside words, a column of numbers is their rank or frequency. */
static void skip_numbers(reading_t *reading)
{
    if (!count_columns(reading, holds_texts) || reading->separator == ' ')
        return;
    EACH_COLUMN (reading, column) {
        const column_t *cells = &reading->columns[column];
        if (cells->role != ROLE_OPEN || cells->texts || cells->marks ||
            2 * (size_t)cells->numbers <= body_size(reading))
            continue;
        reading->has_header |= !reading->dialect->header && heading(reading, column).size &&
                               !is_number(parse_count(heading(reading, column)));
        reading->columns[column].role = ROLE_SKIP;
    }
}

static bool read_cells(reading_t *reading)
{
    const dialect_t *dialect = reading->dialect;
    if (!survey(reading, SYNTAX_TABLE, false) ||
        !refuse_flag(reading, count_role(reading, ROLE_COUNT), "count-column",
                     "a word has no count; --weight-column gives it a weight"))
        return false;
    find_plain_header(reading);
    /* A word is a scenario, so either flag may name its column. */
    if (!count_role(reading, ROLE_SYMBOL))
        EACH_COLUMN (reading, column)
            if (role_of(reading, column) == ROLE_NAME &&
                !(column == reading->left && dialect->names == CHOICE_YES))
                reading->columns[column].role = ROLE_SYMBOL;
    if (!count_role(reading, ROLE_SYMBOL) && !dialect->literal)
        skip_numbers(reading);
    close_symbol_roles(reading);
    return true;
}

/* A spreadsheet program puts no space after a separator, and a line of digits may have a decimal
 * comma. */
static bool has_cells(const reading_t *reading)
{
    span_t text = {reading->source.text.bytes, reading->source.text.size};
    char separator = reading->separator, spaced[] = {separator, ' ', '\0'};
    if (!separator || reading->dialect->literal ||
        (separator == ',' && !has_letter(span_take(&(span_t){text.start, text.size}, '\n'))))
        return false;
    return separator != ' ' &&
           (span_find(text, "\"") || strchr(text.start, separator) != span_find(text, spaced));
}

bool read_as_words(reading_t *reading)
{
    const dialect_t *dialect = reading->dialect;
    reading->format = FORMAT_WORDS;
    if (!refuse_flag(reading, dialect->counts == CHOICE_YES, "counts yes", "a word has no counts"))
        return false;
    if (reading->separators.is_given || dialect->statement_count ||
        (dialect->names == CHOICE_YES && reading->separator))
        return read_cells(reading);
    if (has_cells(reading)) {
        note_at((place_t){reading->source.name, 0}, "each cell between %s is read as a word",
                separator_name(reading->separator));
        offer("literal");
        confirm("separator %s", separator_flag(reading->separator));
        return read_cells(reading);
    }
    if (reading->separator == ' ' && !dialect->literal &&
        span_find(buffer_span(&reading->source.text), "\"")) {
        reading->separator = ','; /* a spreadsheet of one column */
        return read_cells(reading);
    }
    reading->separator = '\n';
    reading->syntax = SYNTAX_PLAIN;
    reading->rest = ROLE_SYMBOL;
    reading->has_header = dialect->header == CHOICE_YES;
    grid_load(&reading->grid, &reading->source, '\n', SYNTAX_PLAIN);
    find_headings(reading);
    return true;
}
