/* The forms that people type have no end, but a misread leaves few kinds of trace in the scenarios:
 * markup in symbols, too little sharing, and lines or places that are unlike the others. Each trace
 * names the flags that might cure it, and advice.c tries them. */
#include <stdlib.h>
#include <string.h>

#include "base/texts.h"
#include "read/grid/item.h"
#include "read/grid/outline.h"
#include "read/scenarios/formats.h"

/* Among more symbols, one that is made of others is likely to be so by chance. */
enum { FEW_SYMBOLS = 100, JUDGED_TOKENS = 12 };

typedef struct {
    symbols_t *symbols;
    const reading_t *reading;
    const kept_t *rows;
    size_t count;                /* the first scenarios that need anything */
    uint32_t *uses, distinct;    /* how often they have each symbol; theirs are the first ids */
    size_t singles, named, gaps; /* scenarios */
    size_t items, counted, words, numbers;
    bool is_even, is_spaced; /* all have the same size; white space alone parts the symbols */
    bool is_trial;
    bool may_be_words; /* to spell, since they have no markup */
} check_t;

#define EACH_SCENARIO(check, row)                                                                  \
    for (const kept_t *(row) = (check)->rows; (row) && (row) < (check)->rows + (check)->count;     \
         (row)++)

/* Empty if the user has shown that the symbol is meant as it stands. */
static span_t text_of(const check_t *check, uint32_t id)
{
    span_t text = symbols_text(check->symbols, id);
    bool is_meant = check->reading->dialect->counts == CHOICE_NO && find_count(text, ~0u).style;
    return is_meant || check->symbols->origins[id].is_quoted ? span_of("") : text;
}

static bool trace(const check_t *check, uint32_t id, const char *what, const char *offers)
{
    place_t place = {check->reading->source.name, check->symbols->origins[id].line};
    span_t text = symbols_text(check->symbols, id);
    trace_at(place, "\"%.*s\" is read as a symbol, though %s", EXCERPT(text), what);
    offer("%s", offers);
    return true;
}

static bool trace_count(const check_t *check, uint32_t id)
{
    trace(check, id, "its number may be a count", "counts yes");
    confirm("counts no");
    return true;
}

/* Punctuation, an emoji or the like. */
static bool is_sign(span_t text)
{
    for (size_t i = 0; i < text.size; i++)
        if (is_digit(text.start[i]))
            return false;
    return text.size && !has_letter(text);
}

/* A mark between words may part symbols. The first may end a name, or a bullet that is none. */
static void offer_marks(span_t text)
{
    span_t after = text, first = next_token(&after).text;
    if (is_sign(first) && has_letter(after) && !strchr("([{<'\"", *first.start))
        offer("names %.*s", EXCERPT(first));
    for (size_t i = 0, words = 0, marks = 0; text.size && i < JUDGED_TOKENS; i++) {
        token_t token = next_token(&text);
        words += token.kind != TOKEN_MARK;
        if (token.kind != TOKEN_MARK ||
            (token.follows_space && span_is_one_of(token.text, "#|//")) ||
            (!words && (i || text.size)) || strchr("([{'\"", *token.text.start))
            continue;
        if (span_is_one_of(token.text, ",|;"))
            offer("separator %s\nsymbol-column 2", separator_flag(*token.text.start));
        else if ((text.size || !i) && !strchr(")]}", *token.text.start))
            offer("separator %.*s", EXCERPT(token.text));
        if (!marks++ && !span_is_one_of(token.text, ",|;"))
            offer("names %.*s", EXCERPT(token.text));
    }
}

/* Longer than a letter, and not like x1. */
static bool is_word(span_t text)
{
    size_t letters = 0;
    for (const char *at = text.start; at < span_end(text) && letters < 2;)
        letters += is_letter(next_character(&at));
    return letters == 2;
}

static bool is_joining(token_t token)
{
    return token.kind == TOKEN_WORD && meaning_of(token.text) & MEANS_AND;
}

/* ---- Markup in one symbol ---- */

static const char *find_markup(span_t text)
{
    span_t rest = text;
    token_t first = next_token(&rest);
    char last = span_end(text)[-1];
    int depth = 0;
    for (size_t i = 0; i < text.size && depth >= 0; i++)
        depth += !!strchr("([{", text.start[i]) - !!strchr(")]}", text.start[i]);
    if (is_rule(text) && text.start[0] == text.start[2])
        return "it looks like a rule under a title";
    if (text.size > 1 && (depth || (*text.start == '<' && last != '>' && has_letter(text))))
        return "it has an unmatched bracket";
    if (rest.size && (*text.start == '\'' || (span_find(text, "\"") == span_end(text) - 1 &&
                                              !is_digit(span_end(text)[-2]))))
        return "it has quotes that protect nothing";
    if ((first.kind == TOKEN_MARK || (is_joining(first) && is_word(first.text))) &&
        first.precedes_space && has_letter(rest))
        return "its start looks like markup";
    if (span_find(text, ": ") || (last == ':' && has_letter(text)))
        return "its colon may end a name; quote a name that holds a separator";
    return span_find(text, " # ") || span_find(text, " // ") ? "it may hold a comment" : NULL;
}

/* Such as 2x a, a (2), or a 2x b. */
static bool holds_count(span_t text)
{
    for (span_t rest = text; span_find(text, " ") && rest.size;) {
        span_t word = next_token(&rest).text;
        bool leads = *word.start == 'x';
        if (word.size > 1 && (leads || span_end(word)[-1] == 'x') &&
            is_number(parse_count((span_t){word.start + leads, word.size - 1})))
            return true;
    }
    typed_t typed = find_count(text, TYPED_TIMES | TYPED_BRACKET);
    return typed.style && typed.count.size < 4; /* no year */
}

/* As R, SQL and Python write a missing value. Na is sodium. */
static bool is_filler(span_t text)
{
    return span_is_one_of(text, "null|none|nan|n/a|<na>") || span_equals(text, span_of("NA"));
}

/* All symbols are searched, since one odd line may stand anywhere. */
static bool check_markup(const check_t *check)
{
    for (uint32_t id = 0; id < check->symbols->needed_count; id++) {
        span_t text = text_of(check, id), rest = text;
        if (is_filler(text) && check->reading->format != FORMAT_WIDE &&
            2 * check->words > check->items)
            return trace(check, id, "it may stand for an empty cell", "");
        token_t first = next_token(&rest);
        if (first.kind != TOKEN_MARK && !rest.size)
            continue;
        if (is_spreadsheet_error(text))
            return trace(check, id, "it is a spreadsheet's error value", "");
        const char *what = check->reading->format == FORMAT_WIDE ? NULL : find_markup(text);
        if (!what && first.kind == TOKEN_MARK && is_sign(text) && 2 * check->words > check->items &&
            check->reading->format != FORMAT_WIDE &&
            (text.size > 1 || !check->is_spaced || strchr("{}", *text.start)))
            what = "it is only punctuation among words";
        if (what && trace(check, id, what,
                          check->gaps ? "header yes\ncounts yes\nformat blocks\tnames yes"
                                      : "header yes\ncounts yes")) {
            offer_marks(text);
            return true;
        }
        if (check->reading->format != FORMAT_WIDE && holds_count(text))
            return trace_count(check, id);
    }
    return false;
}

/* A symbol that is another one with a mark, a number or a joining word, or two others. */
static bool check_pieces(const check_t *check)
{
    for (uint32_t id = 0; id < check->distinct && check->distinct <= FEW_SYMBOLS; id++) {
        span_t text = text_of(check, id), rest = text;
        if (text.size > 3 && span_end(text)[-1] == 's' &&
            symbols_are_needed(check->symbols, (span_t){text.start, text.size - 1}))
            return trace(check, id, "it may be the plural of another", "");
        for (size_t i = 0; rest.size && i < JUDGED_TOKENS; i++) {
            token_t token = next_token(&rest);
            span_t left = trim(span_between(text.start, token.text.start)), right = trim(rest);
            int known = (is_word(left) && symbols_are_needed(check->symbols, left)) +
                        (is_word(right) && symbols_are_needed(check->symbols, right));
            bool is_inner = left.size && right.size,
                 is_spaced = token.follows_space || token.precedes_space;
            if (known && token.kind == TOKEN_NUMBER && !is_inner)
                return trace_count(check, id);
            if (known && !i && check->uses[id] == 1 && token.precedes_space &&
                symbols_are_needed(check->symbols, token.text))
                return trace(check, id, "both its parts are symbols too", "");
            if (known == 2 || (known && (token.kind == TOKEN_MARK ? is_spaced || !is_inner
                                                                  : is_joining(token)))) {
                trace(check, id, "a part of it is a symbol too", "counts yes");
                offer_marks(text);
                return true;
            }
        }
    }
    return false;
}

/* ---- Markup in many symbols ---- */

/* For each mark, and each word between others: the items that have it, the symbols, the scenarios
 * in whose first or last item it is, and those in which it stands like a separator. */
enum { ITEMS, SYMBOLS, FIRST, LAST, APART, TALLIES };

static void count_tokens(const check_t *check, const kept_t *row, size_t i, texts_t *tallies)
{
    span_t text = text_of(check, row->ids[i]), rest = text;
    for (size_t at = 0; rest.size && at < JUDGED_TOKENS; at++) {
        token_t token = next_token(&rest);
        bool is_mark =
                 token.kind == TOKEN_MARK || (is_sign(token.text) && token.text.size == text.size),
             is_inner = at && rest.size;
        bool is_bullet =
            !at && token.precedes_space && (token.text.size == 1 || is_sign(token.text));
        bool is_alone =
            token.text.size == text.size && check->is_spaced && check->words >= check->count;
        bool is_between = (token.follows_space && token.precedes_space) ||
                          (is_alone && (is_mark || (i && i + 1 < row->count)));
        bool parts = is_between ? is_mark || is_joining(token)
                                : is_inner && has_letter(text) &&
                                      (span_is_one_of(token.text, ",|;|\u3001|\uff0c") ||
                                       (check->is_spaced && strchr("/|+:", *token.text.start))) &&
                                      !check->reading->dialect->separator;
        const bool counts[] = {true,
                               row->line == check->symbols->origins[row->ids[i]].line || is_alone,
                               !i, i + 1 == row->count, parts};
        for (size_t tally = 0;
             tally < TALLIES && (is_between || ((is_mark || is_bullet) && has_letter(text)));
             tally++)
            if (counts[tally])
                texts_add(&tallies[tally], token.text);
    }
}

static bool check_tokens(const check_t *check)
{
    texts_t tallies[TALLIES] = {0};
    bool found = false;
    EACH_SCENARIO (check, row)
        for (size_t i = 0; i < row->count; i++)
            count_tokens(check, row, i, tallies);
    for (uint32_t id = 0; id < check->distinct && !found; id++)
        for (span_t rest = text_of(check, id); rest.size && !found;) {
            span_t token = next_token(&rest).text;
            size_t counts[TALLIES];
            for (size_t tally = 0; tally < TALLIES; tally++)
                counts[tally] = texts_count(&tallies[tally], token);
            size_t at_end = counts[counts[FIRST] > counts[LAST] ? FIRST : LAST];
            bool is_placed =
                at_end > 1 && 3 * at_end >= 2 * check->count && 5 * at_end >= 4 * counts[ITEMS];
            if (!(found = (counts[SYMBOLS] > 1 || check->count == 1 ||
                           (is_placed &&
                            (token.size == 1 ? has_letter(token)
                                             : is_sign(token) && *span_end(token) == ' '))) &&
                          (is_placed || 3 * counts[APART] >= check->count)))
                continue;
            trace(check, id, "many lines have such marks or words, which may be markup",
                  check->gaps ? "counts yes\nformat blocks" : "counts yes");
            offer_marks(text_of(check, id));
            if (counts[APART] && !check->is_spaced)
                offer("separator comma\tseparator  %.*s ", EXCERPT(token));
        }
    for (size_t tally = 0; tally < TALLIES; tally++)
        texts_free(&tallies[tally]);
    return found;
}

/* ---- Too little sharing ---- */

/* The letters of a symbol that has one number, or else nothing. */
static span_t stem_of(span_t text)
{
    const char *start = NULL, *end = NULL;
    size_t numbers = 0;
    for (const char *next = text.start; next < span_end(text);) {
        const char *at = next;
        numbers += is_digit(*at) && (at == text.start || !is_digit(at[-1]));
        if (is_letter(next_character(&next))) {
            start = start ? start : at;
            end = next;
        }
    }
    return numbers == 1 && start && end - start > 2 + is_digit(start[1]) ? span_between(start, end)
                                                                         : span_of("");
}

/* Symbols do not recur, though pieces of them do: counts, or words that belong elsewhere. */
static bool check_sharing(const check_t *check)
{
    texts_t stems = {0}, words = {0};
    size_t numbered = 0, sorts = 0, sharing = 0;
    uint32_t example = 0;
    for (int pass = 0; pass < 2; pass++)
        for (uint32_t id = check->distinct; id-- > 0;) {
            span_t text = text_of(check, id), stem = pass ? span_of("") : stem_of(text);
            numbered += stem.size > 0;
            sorts += texts_add(&stems, stem) == 1;
            example = stem.size ? id : example;
            bool shares = false;
            for (span_t rest = text; span_find(text, " ") && rest.size;)
                shares |= (pass ? texts_count : texts_add)(&words, next_item(&rest, " ", 0)) > 1;
            sharing += pass && shares;
        }
    texts_free(&stems);
    texts_free(&words);
    if (2 * numbered > check->distinct &&
        (sorts > 2 || (sorts == 2 && numbered > check->count + 1)))
        return trace_count(check, example);
    return check->count > 1 && 4 * sharing >= 3 * (size_t)check->distinct &&
           5 * (size_t)check->distinct >= 3 * check->items &&
           (check->is_trial || !check->reading->dialect->separator) &&
           trace(check, 0, "symbols hardly recur, and their words do",
                 "separator space\ncounts yes");
}

/* Whether any two lines are the same or share nothing, as lines of one symbol each would. */
static bool are_phrases(const check_t *check)
{
    uint32_t *firsts = allocate(check->distinct, sizeof *firsts);
    bool are_apart = true;
    EACH_SCENARIO (check, row)
        for (size_t i = 0; i < row->count; i++) {
            uint32_t *first = &firsts[row->ids[i]];
            are_apart &= (!*first || *first == *row->ids + 1) &&
                         check->uses[row->ids[i]] == check->uses[*row->ids];
            *first = *row->ids + 1;
        }
    free(firsts);
    return are_apart;
}

static bool check_singles(const check_t *check)
{
    const reading_t *reading = check->reading;
    bool is_json = reading->format == FORMAT_JSON,
         has_gaps = reading->has_headings || (check->gaps && 2 * check->gaps < check->count);
    bool is_deliberate = (check->named && !is_json && !reading->has_headings && !check->is_trial) ||
                         (check->counted == check->count && reading->styles == TYPED_STAR);
    if (check->is_spaced && check->singles < check->count && check->count > 3 && !check->named &&
        !reading->dialect->separator && 2 * check->words > check->items &&
        check->distinct < check->items && are_phrases(check))
        return trace(check, *check->rows->ids, "words come again only in the same line",
                     has_gaps ? "format blocks\nformat blocks\tnames yes" : "separator comma");
    if (5 * check->singles >= 3 * check->count && (check->words || has_gaps) && !is_deliberate) {
        trace(check, *check->rows->ids, "nearly every scenario then has just one",
              has_gaps ? "format blocks\nformat blocks\tnames yes" : "");
        offer(!check->may_be_words || 10 * (size_t)check->distinct < 9 * check->items || has_gaps ||
                      reading->separator != ' '
                  ? "counts yes"
                  : "counts yes\nwords");
        if (span_find(symbols_text(check->symbols, 0), ","))
            offer("symbol-column 1");
        offer_marks(text_of(check, 0));
        return true;
    }
    bool is_split =
        check->is_spaced
            ? check->count > 1 && !reading->dialect->separator && reading->styles == TYPED_STAR
            : is_json && check->count == 1 && !strstr(reading->source.text.bytes, "\"symbols\"");
    return is_split && 2 * check->words > check->items &&
           4 * (size_t)check->distinct > 3 * check->items && check->singles < check->count &&
           check->counted <= check->count &&
           (!check->named || check->counted || 2 * check->singles >= check->count) &&
           trace(check, *check->rows->ids, "hardly any word comes again",
                 !check->may_be_words ? "separator comma"
                                      : "words\nseparator comma\nformat blocks");
}

/* ---- Lines and places that are unlike the others ---- */

/* Between spaces, also with a unit, as in `imp 3x`. */
static bool is_numeral(const check_t *check, uint32_t id)
{
    span_t text = text_of(check, id);
    return is_number(parse_count(text)) ||
           (check->is_spaced && is_digit(*text.start) && !is_word(text));
}

static bool check_numbers(const check_t *check)
{
    size_t on_top = 0;
    uint32_t id = 0;
    for (size_t i = 0; i < check->rows->count; i++)
        on_top += is_numeral(check, check->rows->ids[i]);
    while (check->numbers && !is_numeral(check, id))
        id++;
    size_t labels = check->count + (on_top ? 0 : check->rows->count);
    bool is_table = check->count > 1 && check->singles < check->count &&
                    check->numbers + labels >= check->items &&
                    (!on_top || (check->is_even && check->reading->source.is_spreadsheet));
    bool are_counts = check->words ? 2 * check->numbers >= check->count
                                   : check->named && check->singles == check->count &&
                                         check->numbers == check->count;
    if (!check->numbers || !(is_table || are_counts))
        return false;
    trace(check, id, "it may be a count", "counts yes\nformat blocks\tcounts yes");
    if (!check->named && check->is_even && !check->gaps)
        offer(is_table ? "format table\nnames yes\nformat wide\theader no"
                       : "format table\nnames yes\nformat long");
    return true;
}

/* First symbols that stand nowhere else may be names, and one that is always last but one joins. */
static bool check_places(const check_t *check)
{
    uint32_t *firsts = allocate(check->distinct, sizeof *firsts),
             joining = check->rows->ids[check->rows->count - 2];
    size_t names = 0, crossings = 0, marked = 0, others = 0, dates = 0, joined = 0;
    EACH_SCENARIO (check, row) {
        names += !firsts[*row->ids]++;
        dates += is_calendar(text_of(check, *row->ids));
        joined += row->count > 2 && row->ids[row->count - 2] == joining;
    }
    for (uint32_t id = 0; id < check->distinct; id++) {
        span_t text = text_of(check, id);
        crossings += firsts[id] && firsts[id] < check->uses[id];
        *(firsts[id] ? &marked : &others) +=
            (*text.start >= 'A' && *text.start <= 'Z') || is_number(parse_count(text));
    }
    free(firsts);
    if (check->is_spaced && joined == check->count && joined > 2 && check->words >= joined)
        return trace(check, joining, "it is the last but one on every line", "");
    bool is_sheet = check->reading->source.is_spreadsheet,
         shares = check->distinct - names < check->items - check->count;
    bool are_pairs = check->items == 2 * check->count && names < check->count && shares &&
                     (is_sheet || !check->gaps) && check->count > (is_sheet ? 2 : 4);
    bool are_names =
        check->words &&
        (dates + is_sheet >= check->count ||
         (names == check->count && ((marked == names && !others) || (shares && names > 3))));
    return !crossings && !check->named && !check->reading->dialect->names &&
           (are_pairs || are_names) &&
           trace(check, *check->rows->ids, "the first on each line may be a name",
                 are_pairs ? "format table\nformat long" : "names yes\nheader yes\tnames yes");
}

static bool is_lone(const check_t *check, const kept_t *row)
{
    for (size_t i = 0; i < row->count; i++)
        if (check->uses[row->ids[i]] > 1)
            return false;
    return true;
}

/* A line that shares nothing with the others, where a title, a heading or a remark would be. */
static bool check_lines(const check_t *check)
{
    const reading_t *reading = check->reading;
    const kept_t *odd = NULL, *top = check->rows;
    bool is_sheet = reading->source.is_spreadsheet, is_header = false;
    size_t lone = 0;
    EACH_SCENARIO (check, row) {
        /* A name is no excuse where the other lines have none, or in `Note: ask Jo` at an end. */
        bool is_remark = row->count == 1 && check->singles == 1 && *row->copies == 1 &&
                         check->count > 3 && (row == top || row + 1 == top + check->count);
        bool is_apart = (!*row->name || 2 * check->named < check->count || is_remark) &&
                        is_lone(check, row),
             has_word = false;
        for (size_t i = 0; i < row->count; i++) {
            span_t text = text_of(check, row->ids[i]);

            has_word |= is_word(text) || *row->name;
            is_header |= row == top && (is_sheet || row->count == 1) &&
                         meaning_of(text) & (MEANS_ANY_SCENARIO | MEANS_CALENDAR);
        }
        lone += is_apart;
        if (!odd && is_apart && has_word &&
            (row == top ? !reading->has_header && !reading->dialect->header
                        : row->line > row[-1].line + 1 ||
                              (row->count == 1 && check->count <= FEW_SYMBOLS / 4)))
            odd = row;
    }
    bool stands_apart =
        odd && ((check->gaps == 1 && (odd > top || top[1].line > top->line + 1)) ||
                check->named + 1 == check->count || (*odd->name && check->named == 1));
    bool is_rare = check->count > 2 && lone < check->count &&
                   (2 * lone <= check->count || check->gaps || is_sheet);
    return odd && (stands_apart || is_rare || (odd == top && is_header)) &&
           trace(check, *odd->ids, "its line shares no symbol with the others",
                 check->gaps > (odd == top) && 2 * check->singles > check->count
                     ? "format blocks\tnames yes\nheader yes"
                 : odd > top ? ""
                 : is_sheet  ? "header yes\nheader yes\tnames yes\nformat long\ntranspose"
                             : "header yes");
}

/* Some names are those of no scenario. */
static bool check_names(const check_t *check)
{
    const reading_t *reading = check->reading;
    unsigned odd = MEANS_ANY_SYMBOL | MEANS_REMARK | (reading->dialect->totals ? 0 : MEANS_TOTAL);
    EACH_SCENARIO (check, row)
        if (meaning_of(span_of(row->name)) & odd && !count_role(reading, ROLE_NAME) &&
            !count_role(reading, ROLE_WEIGHT)) {
            trace_at((place_t){reading->source.name, row->line},
                     "\"%s\" is read as the name of a scenario", row->name);
            return true;
        }
    return false;
}

static bool has_symbol(const check_t *check, span_t text)
{
    while (text.size) {
        span_t word = next_token(&text).text;
        if (is_word(word) && symbols_are_needed(check->symbols, word))
            return true;
    }
    return false;
}

/* Whether the text of most symbols starts, or ends, with one word, as in `pcs imp`. */
static bool share_a_word(const check_t *check)
{
    texts_t words = {0};
    size_t most = 0;
    for (uint32_t id = 0; id < check->distinct; id++)
        for (span_t rest = text_of(check, id), whole = rest; span_find(whole, " ") && rest.size;) {
            size_t count = texts_add(&words, next_item(&rest, " ", 0));
            most = count > most ? count : most;
        }
    texts_free(&words);
    return most > 2 && 4 * most > 3 * (size_t)check->distinct;
}

/* Advice must not hide a trace by making names or a header of symbols, or symbols of names, by
 * merging scenarios or by emptying them, and must leave no symbol inside another. */
static void check_cure(const check_t *check, const scenarios_t *scenarios)
{
    const reading_t *reading = check->reading;
    size_t odd = 0, own_ends = 0, own_starts = 0, counted_first = 0, lone = 0;
    EACH_SCENARIO (check, row) {
        span_t name = span_of(row->name);
        odd += name.size && (find_markup(name) || has_symbol(check, name) ||
                             (span_find(name, ",") && reading->format == FORMAT_LIST));
        own_ends += check->uses[row->ids[row->count - 1]] == 1;
        own_starts += check->uses[*row->ids] == 1;
        counted_first += *row->copies != 1 && row->count > 1;
        lone += is_lone(check, row);
    }
    bool is_whole = check->count < 2 * GRID_ROWS / 3 && check->items < JUDGED_ITEMS,
         is_wide = reading->format == FORMAT_WIDE;
    bool is_odd =
        3 * odd >= check->count || (check->distinct < 2 && !reading->dialect->statement_count) ||
        (!is_wide &&
         (share_a_word(check) ||
          (check->named && 2 * check->numbers > check->items && !reading->source.is_spreadsheet) ||
          (reading->dialect->name_mark && check->named && 2 * check->named <= check->count) ||
          (reading->split && own_ends == check->count && check->count > 1 &&
           check->distinct < check->items) ||
          (reading->dialect->counts == CHOICE_YES && counted_first == check->counted &&
           counted_first && check->count > 2) ||
          (reading->is_transposed && rows_recur(reading, reading->left) &&
           !first_column_crosses(reading)) ||
          (reading->format != FORMAT_LIST && scenarios->count < 2) ||
          (reading->format == FORMAT_BLOCKS &&
           (2 * lone >= check->count || own_starts == check->count ||
            (reading->has_header && !reading->has_headings &&
             !grid_has_gap(&reading->grid, reading->top + 1)))) ||
          (is_whole && (reading->dialect->name_mark ? check->count < scenarios->count
                                                    : 3 * check->count < 2 * scenarios->count))));
    if (reading->has_header && reading->format == FORMAT_LIST && !reading->is_transposed)
        EACH_COLUMN (reading, column)
            is_odd |= has_symbol(check, heading(reading, column)) ||
                      symbols_are_needed(check->symbols, heading(reading, column));
    for (uint32_t id = 0; !is_wide && id < check->distinct && check->distinct <= FEW_SYMBOLS / 4;
         id++)
        is_odd |= span_find(text_of(check, id), " ") && has_symbol(check, text_of(check, id));
    if (is_odd)
        trace_at((place_t){0}, "the flags only hide what is wrong");
}

static void measure(check_t *check)
{
    EACH_SCENARIO (check, row) {
        check->items += row->count;
        check->singles += row->count == 1;
        check->named += *row->name != '\0';
        check->gaps += row > check->rows && row->line > row[-1].line + 1;
        check->is_even &= row->count == check->rows->count;
        for (size_t i = 0; i < row->count; i++) {
            uint32_t id = row->ids[i];
            check->uses[id]++;
            check->distinct = id < check->distinct ? check->distinct : id + 1;
            check->counted += row->copies[i] != 1;
            check->words += is_word(symbols_text(check->symbols, id));
            check->numbers += is_numeral(check, id);
        }
    }
}

void check_scenarios(scenarios_t *scenarios, const reading_t *reading, bool is_trial)
{
    format_t format = reading->format;
    check_t check = {&scenarios->symbols,
                     reading,
                     scenarios->kept,
                     scenarios->sample_count,
                     allocate(scenarios->symbols.needed_count, sizeof(uint32_t)),
                     .is_even = true,
                     .is_spaced = reading->separator == ' ' ||
                                  (reading->split && !strcmp(reading->split, " ")),
                     .is_trial = is_trial};
    measure(&check);
    bool has_markup = check_markup(&check) ||
                      (format != FORMAT_WIDE && check.count && check.distinct <= JUDGED_ITEMS &&
                       (check_tokens(&check) || check_sharing(&check) || check_pieces(&check)));
    check.may_be_words = !has_markup && !is_trial && !check.counted && !check.named &&
                         (format == FORMAT_JSON || (check.count && text_of(&check, 0).size));
    if (is_trial)
        check_cure(&check, scenarios);
    bool has_lines = format == FORMAT_LIST && check.count > 1;
    if (check.count && format != FORMAT_WIDE && (format != FORMAT_LONG || is_trial) &&
        reading->dialect->format != FORMAT_LIST &&
        (check_numbers(&check) || check_singles(&check) ||
         (has_lines && (check_lines(&check) || check_names(&check))) ||
         (has_lines && !check.singles && check_places(&check))))
        confirm("format list");
    free(check.uses);
}
