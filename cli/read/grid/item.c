#include "read/grid/item.h"

#include <string.h>

#include "base/unicode.h"
#include "read/grid/count.h"

enum { MOST_ITEM_WORDS = 3 }; /* as in 12 x a */

static bool take_front(span_t *text, const char *part)
{
    size_t size = strlen(part);
    bool found = text->size >= size && memcmp(text->start, part, size) == 0;
    if (found)
        *text = (span_t){text->start + size, text->size - size};
    return found;
}

static bool take_back(span_t *text, const char *part)
{
    size_t size = strlen(part);
    bool found = text->size >= size && memcmp(span_end(*text) - size, part, size) == 0;
    text->size -= found ? size : 0;
    return found;
}

/* Returns whether there was any white space. */
static bool take_spaces(span_t *text)
{
    size_t size = text->size;
    *text = trim(*text);
    return text->size < size;
}

static bool is_in_number(const char *at)
{
    return is_digit(*at) || ((*at == '.' || *at == ',') && is_digit(at[-1]) && is_digit(at[1]));
}

static span_t number_in_front(span_t *text)
{
    span_t number = {text->start, text->size && is_digit(*text->start)};
    while (number.size && number.size < text->size && is_in_number(span_end(number)))
        number.size++;
    *text = span_between(span_end(number), span_end(*text));
    return number;
}

static span_t number_behind(span_t *text)
{
    const char *end = span_end(*text);
    while (text->size > 1 && is_in_number(span_end(*text) - 1))
        text->size--;
    return span_between(span_end(*text), end);
}

static typed_t by_star(span_t text)
{
    const char *star = span_end(text) - 1;
    while (star > text.start && *star != '*')
        star--;
    if (star == text.start)
        return (typed_t){0};
    span_t count = trim(span_between(star + 1, span_end(text)));
    return (typed_t){span_between(text.start, star), count,
                     is_number(parse_count(count)) ? TYPED_STAR : 0};
}

/* A sign between two numbers, with space on both sides or on neither, makes a size: 4x4, 2 x 4. */
static typed_t by_front(span_t text)
{
    span_t count = number_in_front(&text);
    bool spaced = count.size && take_spaces(&text),
         is_sign = take_front(&text, "\u00d7") || take_front(&text, "*");
    bool is_small = !is_sign && (take_front(&text, "x") || take_front(&text, "\u0445"));
    if (!count.size || !(is_sign || is_small || (!spaced && take_front(&text, "X"))))
        return (typed_t){0};
    bool followed = take_spaces(&text), is_capital = *text.start >= 'A' && *text.start <= 'Z';
    bool fits = is_digit(*text.start) ? followed && !spaced
                                      : followed || is_sign || (is_small && is_capital);
    return (typed_t){text, count, fits ? TYPED_FRONT : 0};
}

static typed_t by_behind(span_t text)
{
    span_t count = number_behind(&text);
    bool spaced = count.size && take_spaces(&text), is_sign = take_back(&text, "\u00d7");
    if (!count.size || !(is_sign || take_back(&text, "x") || take_back(&text, "\u0445")))
        return (typed_t){0};
    bool preceded = take_spaces(&text);
    bool fits =
        text.size && is_digit(span_end(text)[-1]) ? preceded && !spaced : preceded || is_sign;
    return (typed_t){text, count, fits ? TYPED_BEHIND : 0};
}

static typed_t by_after(span_t text)
{
    if (!take_back(&text, "x") && !take_back(&text, "\u00d7"))
        return (typed_t){0};
    span_t count = number_behind(&text);
    return (typed_t){text, count, take_spaces(&text) ? TYPED_AFTER : 0};
}

static typed_t by_bracket(span_t text)
{
    bool is_square = take_back(&text, "]");
    if (!is_square && !take_back(&text, ")"))
        return (typed_t){0};
    (void)(take_back(&text, "x") || take_back(&text, "\u00d7"));
    span_t count = number_behind(&text);
    (void)(take_back(&text, "x") || take_back(&text, "\u00d7"));
    bool fits = take_back(&text, is_square ? "[" : "(") && take_spaces(&text);
    return (typed_t){text, count, fits ? TYPED_BRACKET : 0};
}

static typed_t by_bare(span_t text)
{
    span_t rest = text, count = number_in_front(&rest);
    if (count.size && take_spaces(&rest))
        return (typed_t){rest, count, has_letter(rest) ? TYPED_BARE : 0};
    count = number_behind(&text);
    bool spaced = take_spaces(&text),
         marked = text.size && strchr(spaced ? ":=-" : ":=^", span_end(text)[-1]);
    text.size -= marked;
    return (typed_t){text, count, (spaced || marked) && has_letter(text) ? TYPED_BARE : 0};
}

static span_t without_first_mark(span_t text)
{
    span_t rest = text;
    return next_token(&rest).kind == TOKEN_MARK ? rest : text;
}

static span_t without_last_mark(span_t text)
{
    token_t last = last_token(text = trim(text));
    return last.kind == TOKEN_MARK ? span_between(text.start, last.text.start) : text;
}

/* A number at either end, with any marks around it. */
static typed_t by_joined(span_t text)
{
    span_t rest = without_first_mark(text), count = number_in_front(&rest);
    if (count.size) {
        take_front(&rest, "x");
        rest = without_first_mark(rest);
    } else {
        rest = without_last_mark(text);
        count = number_behind(&rest);
        rest = without_last_mark(rest);
    }
    /* In impx2 and box2, it is not clear where the symbol ends. */
    bool fits = has_letter(rest) && !(span_end(rest) == count.start && count.start[-1] == 'x');
    return (typed_t){rest, count, fits ? TYPED_JOINED : 0};
}

typed_t find_count(span_t text, unsigned styles)
{
    static typed_t (*const finders[])(span_t) = {by_star,    by_front, by_behind, by_after,
                                                 by_bracket, by_bare,  by_joined};
    for (size_t i = 0; text.size && i < COUNT_OF(finders); i++) {
        typed_t typed = styles >> i & 1 ? finders[i](text) : (typed_t){0};
        if (typed.style && typed.count.size && (typed.symbol = trim(typed.symbol)).size)
            return typed;
    }
    return (typed_t){text, {"", 0}, 0};
}

static const char *word_end(span_t text)
{
    const char *at = text.start;
    while (at < span_end(text) && !space_size(at))
        at++;
    return at;
}

static const char *counted_word_end(span_t text, unsigned styles)
{
    const char *end = text.start;
    for (size_t words = 0; styles && words < MOST_ITEM_WORDS; words++) {
        end = word_end(trim(span_between(end, span_end(text))));
        typed_t typed = find_count(trim(span_between(text.start, end)), styles);
        if (typed.style && word_end(typed.symbol) == span_end(typed.symbol))
            return end;
    }
    return word_end(text);
}

span_t next_item(span_t *rest, const char *mark, unsigned styles)
{
    span_t text = *rest;
    bool by_words = mark && strcmp(mark, " ") == 0;
    const char *end = by_words ? counted_word_end(text, styles)
                      : mark   ? span_find(text, mark)
                               : NULL;
    *rest = (span_t){"", 0};
    if (!end)
        return text;
    *rest = trim(span_between(end + (by_words ? 0 : strlen(mark)), span_end(text)));
    return trim(span_between(text.start, end));
}

token_t next_token(span_t *rest)
{
    const char *start = trim(*rest).start, *end = start, *stop = span_end(*rest);
    token_kind_t kind = TOKEN_NUMBER;
    for (const char *next = start; next < stop; end = next) {
        int32_t character = next_character(&next);
        if (is_space(character) ||
            (end > start && is_punctuation(character) != (kind == TOKEN_MARK)))
            break;
        kind = is_punctuation(character) ? TOKEN_MARK : is_digit(*end) ? kind : TOKEN_WORD;
    }
    token_t token = {span_between(start, end), kind, start > rest->start,
                     end < stop && space_size(end)};
    *rest = span_between(end, stop);
    return token;
}

token_t last_token(span_t text)
{
    token_t last = next_token(&text);
    while (text.size)
        last = next_token(&text);
    return last;
}
