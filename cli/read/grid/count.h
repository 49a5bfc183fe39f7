/* Counts as people and spreadsheets write them. */
#ifndef CLI_COUNT_H
#define CLI_COUNT_H

#include "base/message.h"
#include "base/unicode.h"

typedef enum {
    COUNT_TEXT, /* no number at all */
    COUNT_MARK, /* such as x for one, or - for none */
    COUNT_WHOLE,
    COUNT_NEGATIVE,
    COUNT_FRACTIONAL,
    COUNT_AMBIGUOUS /* 1,000 or 1.000 */
} count_kind_t;

typedef struct {
    count_kind_t kind;
    char decimal; /* the decimal mark that the spelling shows, or that makes `value` right; or 0 */
    uint64_t value; /* UINT64_MAX if it does not fit; if ambiguous, with thousands */
} count_t;

/* The short way for most counts: up to nine digits, and nothing else. */
static inline bool parse_digits(span_t text, uint32_t *value)
{
    size_t size = 0;
    for (*value = 0; size < text.size && size < 9 && is_digit(text.start[size]); size++)
        *value = 10 * *value + (uint32_t)(text.start[size] - '0');
    return size && size == text.size;
}

/* The text must be trimmed. */
count_t parse_count(span_t text);

/* A whole number in the digits of another script, or with a sign as in 2x; else COUNT_TEXT. */
count_t parse_written_count(span_t text);

/* Resolves an ambiguous count, unless the file's decimal mark is 0 for unknown. */
count_t settle_count(count_t count, char decimal);

/* Such as #N/A. */
bool is_spreadsheet_error(span_t text);

static inline bool is_year(count_t count)
{
    return count.value >= 1800 && count.value <= 2100;
}

static inline bool is_number(count_t count)
{
    return count.kind >= COUNT_WHOLE;
}

/* Reports why a text is no count up to `limit`, if it is none. */
bool check_count(count_t count, uint64_t limit, span_t text, place_t place);

#endif
