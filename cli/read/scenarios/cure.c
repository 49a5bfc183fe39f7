/* Flags can make a trace vanish and still misread the file. These are the ways in which they do. */
#include "read/scenarios/check.h"

static bool has_symbol(const check_t *check, span_t text)
{
    while (text.size) {
        span_t word = next_token(&text).text;
        if (is_word(word) && symbols_are_needed(check->symbols, word))
            return true;
    }
    return false;
}

static bool makes_names_of_symbols(const check_t *check)
{
    const reading_t *reading = check->reading;
    size_t odd = 0;
    EACH_SCENARIO (check, row) {
        span_t name = span_of(row->name);
        odd += name.size && (find_markup(name) || has_symbol(check, name) ||
                             (span_find(name, ",") && reading->format == FORMAT_LIST));
    }
    return 3 * odd >= check->count ||
           (reading->dialect->name_mark && check->named && 2 * check->named <= check->count);
}

static bool makes_header_of_data(const check_t *check)
{
    const reading_t *reading = check->reading;
    if (reading->is_transposed)
        return rows_recur(reading, reading->left) && !first_column_crosses(reading);
    if (reading->has_header && reading->format == FORMAT_BLOCKS)
        return !reading->has_headings && !grid_has_gap(&reading->grid, reading->top + 1);
    bool has_symbols = false;
    EACH_COLUMN (reading, column)
        has_symbols |= reading->has_header && reading->format == FORMAT_LIST &&
                       (has_symbol(check, heading(reading, column)) ||
                        symbols_are_needed(check->symbols, heading(reading, column)));
    return has_symbols;
}

/* What stands at one end of a single scenario is a name, and a count only there is its number,
 * if most lines have one and no name. */
static bool makes_data_of_names(const check_t *check)
{
    const reading_t *reading = check->reading;
    size_t own_starts = 0, own_ends = 0, numbered = 0, lone = 0;
    EACH_SCENARIO (check, row) {
        own_starts += check->uses[*row->ids] == 1;
        own_ends += check->uses[row->ids[row->count - 1]] == 1;
        numbered += *row->copies != 1 && row->count > 1;
        lone += is_lone(check, row);
    }
    return (reading->format == FORMAT_BLOCKS && !reading->has_headings &&
            (2 * lone >= check->count || own_starts == check->count)) ||
           (reading->split && own_ends == check->count && lone < check->count) ||
           (reading->dialect->counts == CHOICE_YES && numbered == check->counted && !check->named &&
            2 * numbered > check->count && check->count > 2);
}

/* Counts as symbols, a unit as in `pcs imp` in most, or one symbol inside another. */
static bool leaves_text_in_symbols(const check_t *check)
{
    texts_t words = {0};
    bool is_left =
        check->named && 2 * check->numbers > check->items && !check->reading->source.is_spreadsheet;
    for (uint32_t id = 0; id < check->distinct; id++) {
        span_t rest = text_of(check, id);
        if (!span_find(rest, " "))
            continue;
        is_left |= check->distinct <= FEW_SYMBOLS / 4 && has_symbol(check, rest) &&
                   !(check->reading->has_headings && check->reading->separator == ',');
        while (rest.size) {
            size_t count = texts_add(&words, next_item(&rest, " ", 0));
            is_left |= count > 2 && 4 * count > 3 * (size_t)check->distinct;
        }
    }
    texts_free(&words);
    return is_left;
}

static bool merges_or_empties(const check_t *check, size_t scenario_count)
{
    const reading_t *reading = check->reading;
    bool has_all = check->count < 2 * GRID_ROWS / 3 && check->items < JUDGED_ITEMS;
    size_t least = reading->dialect->name_mark ? 3 * scenario_count : 2 * scenario_count;
    return (scenario_count < 2 &&
            (reading->format == FORMAT_LONG || reading->format == FORMAT_BLOCKS)) ||
           (has_all && 3 * check->count < least);
}

bool hides_fault(const check_t *check, size_t scenario_count)
{
    if (makes_names_of_symbols(check) ||
        (check->distinct < 2 && !check->reading->dialect->statement_count))
        return true;
    return check->reading->format != FORMAT_WIDE &&
           (makes_header_of_data(check) || makes_data_of_names(check) ||
            leaves_text_in_symbols(check) || merges_or_empties(check, scenario_count));
}
