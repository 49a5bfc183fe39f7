/* What is typed inside cells: several symbols, and counts beside them. */
#include <string.h>

#include "base/unicode.h"
#include "read/grid/item.h"
#include "read/survey.h"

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
    size_t items, matches, stars, symbols, years;
    size_t known;  /* matches whose symbol is one of the scenarios */
    size_t strays; /* items that are, or hold, a count of their own */
    bool recurs;   /* a symbol has a count, and elsewhere another or none */
    bool repeats;  /* a symbol has two counts in one row, as in Room (1), Room (2) */
    span_t example;
    size_t line;
} usage_t;

typedef struct {
    usage_t usage;
    texts_t items, symbols, counted, in_row;
} census_t;

/* Such as x1 among the variables x1, x2 and y1, or one of the letters in `a b x2`. */
static bool is_stray(span_t word, bool is_alone)
{
    return (word.size > 1 && !is_digit(*word.start) && is_digit(span_end(word)[-1])) ||
           (word.size == 1 && !is_alone) ||
           (word.size > 1 && is_digit(*word.start) && span_end(word)[-1] == 'x');
}

static void count_item(const reading_t *reading, census_t *census, span_t item, unsigned styles,
                       size_t line)
{
    usage_t *usage = &census->usage;
    typed_t typed = find_count(item, styles | TYPED_STAR);
    count_t count = parse_count(typed.count);
    usage->items++;
    usage->stars += typed.style == TYPED_STAR;
    bool matches = typed.style > TYPED_STAR && count.kind != COUNT_FRACTIONAL;
    for (span_t rest = typed.symbol; rest.size;) {
        span_t word = next_item(&rest, " ", 0);
        usage->strays += is_stray(word, word.size == typed.symbol.size);
    }
    if (matches) {
        if (!usage->matches++) {
            usage->example = item;
            usage->line = line;
        }
        usage->known += reading->known && symbols_has(reading->known, typed.symbol);
        usage->years += count.value >= FIRST_YEAR && count.value <= LAST_YEAR;
        usage->symbols += texts_add(&census->counted, typed.symbol) == 1;
        usage->repeats |= !reading->is_transposed && texts_add(&census->in_row, typed.symbol) > 1;
    }
    if (texts_add(&census->items, item) == 1 && texts_add(&census->symbols, typed.symbol) > 1)
        usage->recurs |= texts_count(&census->counted, typed.symbol) > 0;
}

/* With no census, only tells whether any item has a count in the styles. */
static bool visit_items(const reading_t *reading, unsigned styles, census_t *census)
{
    size_t visited = 0;
    for (size_t row = reading->top + reading->has_header; row < reading->grid.row_count; row++) {
        for (size_t at = 0; at < reading->grid.rows[row].width && visited < JUDGED_ITEMS; at++) {
            span_t rest =
                role_of(reading, at) == ROLE_SYMBOL ? cell_at(reading, row, at) : (span_t){0};
            for (; rest.size && visited < JUDGED_ITEMS; visited++) {
                span_t item = next_item(&rest, reading->split, styles);
                if (!item.size || (reading->known && symbols_has(reading->known, item)))
                    continue;
                if (census)
                    count_item(reading, census, item, styles, reading->grid.rows[row].line);
                else if (find_count(item, styles | TYPED_STAR).style > TYPED_STAR)
                    return true;
            }
        }
        if (census)
            texts_free(&census->in_row);
    }
    return false;
}

static usage_t measure(const reading_t *reading, unsigned styles)
{
    census_t census = {0};
    if (visit_items(reading, styles, NULL))
        visit_items(reading, styles, &census);
    texts_free(&census.items);
    texts_free(&census.symbols);
    texts_free(&census.counted);
    return census.usage;
}

static bool is_the_rule(usage_t usage)
{
    return usage.matches > usage.stars && 2 * usage.matches >= usage.items && !usage.repeats;
}

static void note_usage(const reading_t *reading, usage_t usage, bool is_counted)
{
    note_at((place_t){reading->source->name, usage.line},
            "the number in \"%.*s\" is read as %s; %scounts yes or no decides",
            EXCERPT(usage.example), is_counted ? "a count" : "part of a symbol",
            reading->dialect->prefix);
}

/* In so many quarters of the items, and with several symbols, unlike Level 1 and Level 2. */
static bool is_bare_style(usage_t usage, size_t quarters)
{
    return is_the_rule(usage) && 4 * usage.matches >= quarters * usage.items &&
           usage.symbols + usage.recurs > 2 && usage.years < usage.matches;
}

/* Most symbols of a file may be needed once, so a style need not be the rule if it shows twice. */
static void judge_style(reading_t *reading, unsigned styles)
{
    usage_t usage = measure(reading, styles);
    if (usage.matches == usage.years)
        return;
    bool is_likely = !usage.repeats && !usage.stars &&
                     (usage.recurs || (styles == TYPED_TIMES && usage.symbols > 1));
    if (is_the_rule(usage) || is_likely)
        reading->styles |= styles;
    if (!is_the_rule(usage) && !(is_likely && styles == TYPED_TIMES))
        note_usage(reading, usage, is_likely);
}

/* A file without commas has one symbol a line, as in `12x Zombie Army`, or a word to each count. */
static bool judge_spaced(reading_t *reading)
{
    const dialect_t *dialect = reading->dialect;
    bool is_stated = dialect->counts == CHOICE_YES;
    unsigned styles = TYPED_FRONT | TYPED_BEHIND | TYPED_BRACKET | (is_stated ? TYPED_BARE : 0);
    if (reading->has_header || reading->is_transposed ||
        count_role(reading, ROLE_SYMBOL) < reading->width)
        return refuse_flag(reading, is_stated, "counts yes", "the columns are split at spaces");
    reading_t lines = {.source = reading->source,
                       .dialect = dialect,
                       .known = reading->known,
                       .rest = ROLE_SYMBOL,
                       .split = " "};
    grid_load(&lines.grid, reading->source, '\n', reading->syntax);
    usage_t words = measure(&lines, styles);
    lines.split = NULL;
    usage_t whole = words.matches ? measure(&lines, styles) : words;
    bool is_whole = !dialect->separator && whole.matches && whole.matches == words.matches;
    usage_t usage = is_whole ? whole : words;
    bool is_used =
        is_stated || (is_the_rule(usage) && !usage.strays && usage.years < usage.matches);
    if (is_used && !is_whole && usage.matches < usage.items && !dialect->separator)
        note_at(top_place(reading),
                "the file has no commas, so each word is a symbol; if each line "
                "is one, add %sseparator comma",
                dialect->prefix);
    if (!is_used && usage.matches > usage.years && 4 * usage.strays <= usage.matches + 3)
        note_usage(reading, usage, false);
    usage_t bare = is_used || words.matches ? (usage_t){0} : measure(&lines, TYPED_BARE);
    if (is_bare_style(bare, 2) && !bare.strays && !dialect->separator)
        note_usage(reading, bare, false);
    grid_free(&lines.grid);
    if (!is_used)
        return true;
    reading->separator = '\n';
    reading->split = is_whole ? NULL : " ";
    reading->styles |= styles;
    bool ok = survey(reading, reading->syntax, false);
    close_roles(reading, ROLE_SYMBOL);
    return ok;
}

bool find_typed_counts(reading_t *reading)
{
    const dialect_t *dialect = reading->dialect;
    if (dialect->counts == CHOICE_NO || (dialect->literal && dialect->counts == CHOICE_GUESS))
        return true;
    if (reading->separator == ' ')
        return judge_spaced(reading);
    if (dialect->counts == CHOICE_YES) {
        reading->styles |= TYPED_TIMES | TYPED_BRACKET;
        usage_t usage = measure(reading, reading->styles);
        reading->styles |= usage.matches ? 0 : TYPED_BARE;
        return true;
    }
    judge_style(reading, TYPED_TIMES);
    judge_style(reading, TYPED_BRACKET);
    /* 4 Goblins and Route 66 cannot be told apart, so a bare number needs the flag. */
    usage_t bare = reading->styles > TYPED_STAR ? (usage_t){0} : measure(reading, TYPED_BARE);
    if (2 * bare.known > bare.matches && 2 * bare.matches > body_size(reading))
        reading->styles |= TYPED_BARE;
    else if (is_bare_style(bare, 3))
        note_usage(reading, bare, false);
    return true;
}
