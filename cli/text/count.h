/* Counts as people and spreadsheets write them. */
#ifndef CLI_COUNT_H
#define CLI_COUNT_H

#include "base/message.h"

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
    uint64_t value; /* of a mark or a whole number; UINT64_MAX if it does not fit */
} count_t;

/* The text must be trimmed. */
count_t parse_count(span_t text);

static inline bool is_number(count_t count)
{
    return count.kind >= COUNT_WHOLE;
}

/* Reports why a text is no count up to `limit`, if it is none. */
bool check_count(count_t count, uint64_t limit, span_t text, place_t place);

#endif
