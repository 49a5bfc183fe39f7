#include "read/grid/count.h"

#include <inttypes.h>
#include <string.h>

#include "base/unicode.h"

enum { MAX_EXPONENT = 1000 };

/* A number as digits * 10^exponent, plus what a nonzero digit that did not fit would add. */
typedef struct {
    const char *at, *end;
    uint64_t digits;
    int64_t exponent;
    bool inexact;
} scanner_t;

static bool take(scanner_t *scanner, const char *text)
{
    size_t size = strlen(text);
    if ((size_t)(scanner->end - scanner->at) < size || memcmp(scanner->at, text, size) != 0)
        return false;
    scanner->at += size;
    return true;
}

static size_t digits_ahead(const char *at, const char *end)
{
    const char *digit = at;
    while (digit < end && is_digit(*digit))
        digit++;
    return (size_t)(digit - at);
}

static size_t take_digits(scanner_t *scanner)
{
    size_t count = digits_ahead(scanner->at, scanner->end);
    for (size_t i = 0; i < count; i++) {
        uint64_t digit = (uint64_t)(*scanner->at++ - '0');
        if (scanner->digits <= (UINT64_MAX - digit) / 10) {
            scanner->digits = scanner->digits * 10 + digit;
        } else {
            scanner->exponent++;
            scanner->inexact |= digit != 0;
        }
    }
    return count;
}

/* Takes groups of three digits, and returns their mark, or NULL if there are none. */
static const char *take_thousands(scanner_t *scanner, size_t *groups)
{
    static const char *const marks[] = {",", ".", " ", "'", "\u00a0", "\u202f", "\u2019"};
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        for (scanner_t next = *scanner; take(&next, marks[i]) && take_digits(&next) == 3;) {
            *scanner = next;
            ++*groups;
        }
        if (*groups)
            return marks[i];
    }
    return NULL;
}

static void take_exponent(scanner_t *scanner)
{
    scanner_t power = {.at = scanner->at, .end = scanner->end};
    if (!take(&power, "e") && !take(&power, "E"))
        return;
    bool negative = !take(&power, "+") && take(&power, "-");
    if (!take_digits(&power))
        return;
    int64_t size = power.digits > MAX_EXPONENT ? MAX_EXPONENT : (int64_t)power.digits;
    scanner->exponent += negative ? -size : size;
    scanner->at = power.at;
}

static count_t value_of(scanner_t number)
{
    for (; number.exponent < 0 && number.digits; number.exponent++, number.digits /= 10)
        if (number.digits % 10 || number.inexact)
            return (count_t){COUNT_FRACTIONAL, 0, 0};
    for (; number.exponent > 0 && number.digits; number.exponent--, number.digits *= 10)
        if (number.digits > UINT64_MAX / 10)
            return (count_t){COUNT_WHOLE, 0, UINT64_MAX};
    return (count_t){COUNT_WHOLE, 0, number.digits};
}

/* The decimal mark that goes with a mark for thousands, or 0. */
static char other_mark(const char *mark)
{
    return (char)(!mark ? 0 : *mark == '.' ? ',' : *mark == ',' ? '.' : 0);
}

static count_t parse_unsigned(scanner_t number)
{
    size_t whole = take_digits(&number), groups = 0;
    if (whole && number.at == number.end)
        return value_of(number);
    bool scientific = memchr(number.at, 'e', (size_t)(number.end - number.at)) ||
                      memchr(number.at, 'E', (size_t)(number.end - number.at));
    const char *mark =
        number.digits && whole <= 3 && !scientific ? take_thousands(&number, &groups) : NULL;
    if (groups == 1 && number.at == number.end && strchr(".,", *mark))
        return (count_t){COUNT_AMBIGUOUS, other_mark(mark), number.digits};
    size_t decimals = 0;
    char decimal = other_mark(mark);
    if (!(mark && take(&number, mark)) && (take(&number, ".") || take(&number, ","))) {
        decimal = number.at[-1];
        decimals = take_digits(&number);
    }
    number.exponent -= (int64_t)decimals;
    take_exponent(&number);
    if (whole + decimals == 0 || number.at != number.end)
        return (count_t){COUNT_TEXT, 0, 0};
    count_t count = value_of(number);
    count.decimal = decimal;
    return count;
}

count_t parse_count(span_t text)
{
    uint32_t value = 0;
    if (parse_digits(text, &value))
        return (count_t){COUNT_WHOLE, 0, value};
    int first = text.size ? *text.start | 0x20 : 0; /* in lower case */
    if (first >= 'a' && first <= 'z') {
        bool is_one = first == 'x'
                          ? text.size == 1
                          : (first == 'y' || first == 't') && span_is_one_of(text, "yes|true");
        bool is_none = (first == 'n' || first == 'f') && span_is_one_of(text, "no|false");
        return (count_t){is_one || is_none ? COUNT_MARK : COUNT_TEXT, 0, is_one};
    }
    scanner_t number = {.at = text.start, .end = text.start + text.size};
    bool negative = !take(&number, "+") && (take(&number, "-") || take(&number, "\u2212"));
    count_t count = parse_unsigned(number);
    if (is_number(count))
        return negative && (count.kind != COUNT_WHOLE || count.value)
                   ? (count_t){COUNT_NEGATIVE, 0, 0}
                   : count;
    if (span_is_one_of(text, "\u00d7|\u2713|\u2714"))
        return (count_t){COUNT_MARK, 0, 1};
    if (span_is_one_of(text, "-|\u2013|\u2014"))
        return (count_t){COUNT_MARK, 0, 0};
    return count;
}

count_t parse_written_count(span_t text)
{
    static const int32_t zeros[] = {'0', 0x660, 0x6f0, 0x966, 0xff10};
    count_t count = {COUNT_TEXT, 0, 0};
    for (const char *at = text.start; at < span_end(text) && count.value <= UINT32_MAX;) {
        int32_t character = next_character(&at);
        size_t script = 0;
        while (script < COUNT_OF(zeros) &&
               (character < zeros[script] || character > zeros[script] + 9))
            script++;
        if (script == COUNT_OF(zeros))
            return at == span_end(text) && (character == 'x' || character == 0xd7)
                       ? count
                       : (count_t){COUNT_TEXT, 0, 0};
        count = (count_t){COUNT_WHOLE, 0, 10 * count.value + (uint64_t)(character - zeros[script])};
    }
    return count.value <= UINT32_MAX ? count : (count_t){COUNT_TEXT, 0, 0};
}

count_t settle_count(count_t count, char decimal)
{
    if (count.kind != COUNT_AMBIGUOUS || !decimal)
        return count;
    if (decimal == count.decimal)
        return (count_t){COUNT_WHOLE, decimal, count.value};
    return (count_t){count.value % 1000 ? COUNT_FRACTIONAL : COUNT_WHOLE, decimal,
                     count.value / 1000};
}

bool is_spreadsheet_error(span_t text)
{
    if (text.size == 7 && strncmp(text.start, "Err:5", 5) == 0)
        return true;
    return text.size && *text.start == '#' &&
           span_is_one_of(text, "#n/a|#div/0!|#value!|#ref!|#name?|#num!|#null!|#spill!|#calc!|"
                                "#nv|#wert!|#bezug!|#zahl!|#valeur!|#nom?|#n/d|#n/b");
}

bool check_count(count_t count, uint64_t limit, span_t text, place_t place)
{
    switch (count.kind) {
    case COUNT_TEXT:
        return fail_at(place, "\"%.*s\" is not a count", EXCERPT(text));
    case COUNT_NEGATIVE:
        return fail_at(place, "the count %.*s is negative", EXCERPT(text));
    case COUNT_FRACTIONAL:
        return fail_at(place, "the count %.*s is fractional, not a whole number", EXCERPT(text));
    case COUNT_AMBIGUOUS:
        return fail_at(place,
                       "the count %.*s is ambiguous, as its mark may set off thousands or a "
                       "fraction",
                       EXCERPT(text)) ||
               offer("decimal point\ndecimal comma");
    default:
        return count.value <= limit ||
               fail_at(place, "the count %.*s is too large: the limit is %" PRIu64, EXCERPT(text),
                       limit);
    }
}
