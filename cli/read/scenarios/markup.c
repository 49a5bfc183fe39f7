/* Traces within the symbols: markup, counts, and pieces that are symbols themselves. */
#include <string.h>

#include "read/grid/outline.h"
#include "read/scenarios/check.h"

enum { JUDGED_TOKENS = 12 };

static bool trace_count(const check_t *check, uint32_t id)
{
    trace(check, id, "its number may be a count", "counts yes");
    confirm("counts no");
    return true;
}

/* A mark between words may part symbols. The first may end a name, or a bullet that is none. */
void offer_marks(span_t text)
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

static bool is_joining(token_t token)
{
    return token.kind == TOKEN_WORD && meaning_of(token.text) & MEANS_AND;
}

/* ---- Markup in one symbol ---- */

const char *find_markup(span_t text)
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
    if ((first.kind == TOKEN_MARK ||
         (is_joining(first) && is_word(first.text) && *text.start >= 'a')) &&
        first.precedes_space && has_letter(rest))
        return "its start looks like markup";
    if (span_find(text, ": ") || (last == ':' && has_letter(text)))
        return "its colon may end a name; quote a name that holds a separator";
    return span_find(text, " # ") ? "it may hold a comment" : NULL;
}

/* Such as 2x a, a (2), or a 2x b. */
static bool holds_count(span_t text, unsigned styles)
{
    for (span_t rest = text; span_find(text, " ") && rest.size;) {
        span_t word = next_token(&rest).text;
        bool leads = *word.start == 'x';
        if (word.size > 1 && (leads || span_end(word)[-1] == 'x') &&
            is_number(parse_count((span_t){word.start + leads, word.size - 1})))
            return true;
    }
    typed_t typed = find_count(text, TYPED_TIMES | TYPED_BRACKET | styles);
    return typed.style && typed.count.size < 4; /* no year */
}

/* As SQL, Python and R write a missing value. */
static bool is_filler(const check_t *check, span_t text)
{
    static const char *const fillers[] = {"NULL", "None", "NaN", "N/A", "<NA>", "NA"};
    for (size_t i = 0; i < COUNT_OF(fillers) - !check->reading->source.is_spreadsheet; i++)
        if (*text.start == *fillers[i] && span_equals(text, span_of(fillers[i])))
            return true;
    return false;
}

static const char *find_fault(const check_t *check, span_t text, bool starts_with_mark)
{
    bool is_among_words = 3 * check->words > check->items;
    if (is_among_words && is_filler(check, text))
        return "it may stand for an empty cell";
    const char *what = find_markup(text);
    bool is_stray = starts_with_mark && is_among_words && is_sign(text) &&
                    (text.size > 1 || !check->is_spaced || strchr("{}", *text.start));
    return what || !is_stray ? what : "it is only punctuation among words";
}

/* All symbols are searched, since one odd line may stand anywhere. */
static bool check_each(const check_t *check)
{
    for (uint32_t id = 0; id < check->symbols->needed_count; id++) {
        span_t text = text_of(check, id), rest = text;
        bool starts_with_mark = next_token(&rest).kind == TOKEN_MARK;
        if (!starts_with_mark && !rest.size && !is_filler(check, text))
            continue;
        if (is_spreadsheet_error(text))
            return trace(check, id, "it is a spreadsheet's error value", "");
        if (check->reading->format == FORMAT_WIDE)
            continue;
        const char *what = find_fault(check, text, starts_with_mark);
        if (what) {
            trace(check, id, what,
                  check->gaps ? "header yes\ncounts yes\nformat blocks\tnames yes"
                              : "header yes\ncounts yes");
            offer_marks(text);
            return true;
        }
        if (holds_count(text, check->reading->format == FORMAT_JSON ? TYPED_STAR : 0))
            return trace_count(check, id);
    }
    return false;
}

static bool is_plural(const check_t *check, span_t text)
{
    return text.size > 3 && span_end(text)[-1] == 's' &&
           symbols_are_needed(check->symbols, (span_t){text.start, text.size - 1});
}

/* Such as 2 imps or 2ximp beside imp. */
static bool counts_another(const check_t *check, span_t text)
{
    size_t digits = strspn(text.start, "0123456789");
    span_t rest =
        trim(span_between(text.start + digits + (text.start[digits] == 'x'), span_end(text)));
    return digits && is_word(rest) &&
           (is_plural(check, rest) || symbols_are_needed(check->symbols, rest));
}

/* A symbol that is another one with a mark, a number or a joining word, or two others. */
static bool check_pieces(const check_t *check)
{
    for (uint32_t id = 0; id < check->distinct && check->distinct <= FEW_SYMBOLS; id++) {
        span_t text = text_of(check, id), rest = text;
        if (counts_another(check, text))
            return trace_count(check, id);
        if (*text.start >= 'a' && is_plural(check, text))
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
                           (is_placed && token.size == 1 && has_letter(token))) &&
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

/* ---- Symbols that share pieces ---- */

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
    size_t numbered = 0, sorts = 0, sharing = 0, recounted = 0;
    uint32_t example = 0;
    for (int pass = 0; pass < 2; pass++)
        for (uint32_t id = check->distinct; id-- > 0;) {
            span_t text = text_of(check, id), stem = pass ? span_of("") : stem_of(text);
            numbered += stem.size > 0;
            size_t uses = texts_add(&stems, stem);
            sorts += uses == 1;
            recounted +=
                uses == 2 && stem.size > 4 && is_digit(*text.start) && stem.start[-1] == ' ';
            example = stem.size ? id : example;
            bool shares = false;
            for (span_t rest = text; span_find(text, " ") && rest.size;)
                shares |= (pass ? texts_count : texts_add)(&words, next_item(&rest, " ", 0)) > 1;
            sharing += pass && shares;
        }
    texts_free(&stems);
    texts_free(&words);
    if ((recounted && numbered < check->distinct) ||
        (2 * numbered > check->distinct &&
         (sorts > 2 || (sorts == 2 && numbered > check->count + 1))))
        return trace_count(check, example);
    return check->count > 1 && 4 * sharing >= 3 * (size_t)check->distinct &&
           5 * (size_t)check->distinct >= 3 * check->items &&
           (check->is_trial || !check->reading->dialect->separator) &&
           trace(check, 0, "symbols hardly recur, and their words do",
                 "separator space\ncounts yes");
}

/* Such as `6 Bird`. Beside `5x Goblin`, no flag makes that a count. */
static bool check_bare_counts(const check_t *check)
{
    const reading_t *reading = check->reading;
    if (reading->styles & TYPED_BARE ||
        (reading->format != FORMAT_LIST && reading->format != FORMAT_BLOCKS))
        return false;
    for (uint32_t id = 0; id < check->symbols->needed_count; id++) {
        span_t text = text_of(check, id);
        size_t digits = strspn(text.start, "0123456789");
        span_t rest = span_between(text.start + digits, span_end(text));
        if (!digits || digits > 3 || *rest.start != ' ' || !is_word(next_token(&rest).text))
            continue;
        return reading->styles & TYPED_TIMES
                   ? trace(check, id, "its number may be a count, which here needs an x, as in 2x",
                           "")
                   : trace_count(check, id);
    }
    return false;
}

bool check_markup(const check_t *check)
{
    return check_each(check) ||
           (check->reading->format != FORMAT_WIDE && check->count &&
            check->distinct <= JUDGED_ITEMS &&
            (check_tokens(check) || check_sharing(check) || check_pieces(check))) ||
           check_bare_counts(check);
}
