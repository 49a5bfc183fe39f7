/* What is typed inside cells: several symbols, and counts beside them. */
#include "base/texts.h"
#include "read/grid/item.h"
#include "read/scenarios/formats.h"

split_t find_split(const reading_t *reading, size_t column)
{
    static const char *const marks[] = {"\n", "\v", ";", ",", "\u3001", "\uff0c", "|", " / "};
    split_t split = {0};
    size_t most = 0, first = reading->top + reading->has_header, rows = reading->grid.row_count;
    for (size_t i = 0; i < COUNT_OF(marks) && !reading->dialect->literal; i++) {
        size_t count = 0;
        for (size_t row = first; row < rows; row++)
            count += span_find(cell_at(reading, row, column), marks[i]) != NULL;
        if (count > most)
            split = (split_t){marks[i], 2 * (most = count) >= filled_in(reading, column), false};
    }
    texts_t items = {0}, cells = {0};
    for (size_t row = first, usual = 0; split.mark && row < rows && !split.is_telling; row++) {
        size_t count = 0;
        span_t rest = cell_at(reading, row, column);
        for (bool is_new = texts_add(&cells, rest) == 1; is_new && rest.size; count++)
            split.is_telling |= texts_add(&items, next_item(&rest, split.mark, 0)) > 1;
        split.is_telling |= count > 1 && usual && count != usual;
        usual = count > 1 ? count : usual;
    }
    texts_free(&items);
    texts_free(&cells);
    return split;
}

/* How the items of the grid use some styles of count. */
typedef struct {
    size_t items, matches, stars, symbols;
    bool is_odd;  /* as x1 and x2 are, or Room (1) and Room (2) in one row */
    bool is_sure; /* a count is in front, or a symbol has a count and elsewhere another or none */
    bool repeats; /* as 5x a and 1x a do in one row */
    span_t example;
    size_t line;
    texts_t seen, stems, counted, in_row;
} usage_t;

/* Among words split at spaces: x1 beside x2 and y1, or one of the letters in `a b x2`. */
static bool is_stray(span_t symbol)
{
    for (span_t rest = symbol; rest.size;) {
        span_t word = next_item(&rest, " ", 0);
        char first = *word.start, last = span_end(word)[-1];
        if (word.size > 1 ? is_digit(first) ? last == 'x' : is_digit(last) : symbol.size > 1)
            return true;
    }
    return false;
}

static void count_item(const reading_t *reading, usage_t *usage, span_t item, unsigned styles,
                       size_t row)
{
    typed_t typed = find_count(item, styles | TYPED_STAR);
    count_t count = parse_count(typed.count);
    usage->items++;
    usage->stars += typed.style == TYPED_STAR;
    usage->is_odd |= reading->separator == ' ' && is_stray(typed.symbol);
    if (typed.style > TYPED_STAR && count.kind != COUNT_FRACTIONAL && !is_year(count)) {
        if (!usage->matches++) {
            usage->example = item;
            usage->line = reading->grid.rows[row].line;
        }
        usage->symbols += texts_add(&usage->counted, typed.symbol) == 1;
        bool repeats = !reading->is_transposed && texts_add(&usage->in_row, typed.symbol) > 1;
        usage->repeats |= repeats && typed.style == TYPED_FRONT;
        usage->is_odd |= repeats && typed.style != TYPED_FRONT;
        usage->is_sure |= typed.style == TYPED_FRONT && usage->symbols > 1;
    }
    if (texts_add(&usage->seen, item) == 1 && texts_add(&usage->stems, typed.symbol) > 1)
        usage->is_sure |= texts_count(&usage->counted, typed.symbol) > 0;
}

/* Most files have no such counts, so a first pass only looks for one. */
static usage_t measure(const reading_t *reading, const char *split, unsigned styles)
{
    usage_t usage = {0};
    for (size_t pass = 0, visited = 0, found = 0; pass <= found; pass++, visited = 0)
        for (size_t row = reading->top + reading->has_header; row < reading->grid.row_count;
             row++) {
            for (size_t at = 0; at < reading->grid.rows[row].width && visited < JUDGED_ITEMS; at++)
                for (span_t rest = cell_at(reading, row, at);
                     rest.size && visited < JUDGED_ITEMS && role_of(reading, at) == ROLE_SYMBOL;
                     visited++) {
                    span_t item = next_item(&rest, split, styles);
                    if (pass && item.size)
                        count_item(reading, &usage, item, styles, row);
                    found |= !pass && find_count(item, styles | TYPED_STAR).style > TYPED_STAR;
                }
            texts_free(&usage.in_row);
        }
    texts_free(&usage.seen);
    texts_free(&usage.stems);
    texts_free(&usage.counted);
    return usage;
}

/* Most symbols of a file may be needed once, so a style need not be the rule if it shows twice. */
static bool is_used(const reading_t *reading, usage_t usage, unsigned styles)
{
    bool is_rule = usage.matches > usage.stars && 2 * usage.matches >= usage.items;
    bool is_likely = !usage.stars && reading->separator != ' ' &&
                     (usage.is_sure || (styles == TYPED_TIMES && usage.symbols > 1));
    if (usage.is_odd || (usage.repeats && usage.symbols == 1) || !usage.matches ||
        !(is_rule || is_likely))
        return false;
    if (!usage.is_sure || usage.repeats || usage.symbols == 1 ||
        (!is_rule && styles != TYPED_TIMES)) {
        note_at((place_t){reading->source.name, usage.line},
                "the number in \"%.*s\" is read as a count", EXCERPT(usage.example));
        offer("counts no");
        confirm("counts yes");
    }
    return true;
}

/* A file without commas has one symbol a line, as in `12x Zombie Army`, or a word to each count. */
static bool judge_spaced(reading_t *reading)
{
    const dialect_t *dialect = reading->dialect;
    bool is_stated = dialect->counts == CHOICE_YES;
    unsigned styles = TYPED_FRONT | TYPED_BEHIND | TYPED_BRACKET | (is_stated ? TYPED_BARE : 0);
    if (reading->is_transposed || dialect->statement_count)
        return refuse_flag(reading, is_stated, "counts yes", "the columns are split at spaces");
    grid_load(&reading->grid, &reading->source, '\n', reading->syntax);
    role_t first = reading->columns[0].role;
    reading->columns[0].role = ROLE_SYMBOL;
    usage_t words = measure(reading, " ", styles),
            whole = words.matches ? measure(reading, NULL, styles) : words;
    bool is_whole = !dialect->separator && whole.matches >= words.matches;
    if (is_stated ? first != ROLE_SYMBOL && dialect->format != FORMAT_BLOCKS
                  : first != ROLE_SYMBOL || !is_used(reading, is_whole ? whole : words, styles)) {
        grid_load(&reading->grid, &reading->source, ' ', reading->syntax);
        reading->columns[0].role = first;
        return refuse_flag(reading, is_stated, "counts yes", "the columns are split at spaces");
    }
    reading->separator = '\n';
    reading->width = 1;
    reading->split = is_whole ? NULL : " ";
    reading->styles |= styles;
    return true;
}

/* 4 Goblins and Route 66 cannot be told apart, so a bare number needs the flag. */
bool find_typed_counts(reading_t *reading)
{
    const dialect_t *dialect = reading->dialect;
    if (dialect->counts == CHOICE_NO || (dialect->literal && !dialect->counts))
        return true;
    if (reading->separator == ' ')
        return judge_spaced(reading);
    static const unsigned styles[] = {TYPED_TIMES, TYPED_BRACKET};
    size_t matches = 0;
    for (size_t i = 0; i < COUNT_OF(styles); i++) {
        usage_t usage = measure(reading, reading->split, styles[i]);
        matches += usage.matches;
        reading->styles |= dialect->counts || is_used(reading, usage, styles[i]) ? styles[i] : 0;
    }
    if (!dialect->counts || matches)
        return true;
    /* In R2 or B12 the number is no count, unless the file has no other way to write one. */
    usage_t joined = measure(reading, reading->split, TYPED_JOINED);
    bool is_joined = !joined.stars && 2 * joined.matches >= joined.items &&
                     !measure(reading, reading->split, TYPED_BARE).matches;
    reading->styles |= is_joined ? TYPED_JOINED : TYPED_BARE;
    return true;
}
