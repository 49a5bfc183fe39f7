/* What a word suggests, in the languages in which spreadsheets are most often kept. It breaks ties
 * that the evidence leaves. */
#ifndef CLI_LEXICON_H
#define CLI_LEXICON_H

#include "base/memory.h"

enum {
    MEANS_SCENARIO = 1 << 0, /* the word itself */
    MEANS_SYMBOL = 1 << 1,   /* the word itself */
    MEANS_NAME = 1 << 2,
    MEANS_SERIES = 1 << 3, /* a sort of scenario, but it may also be a symbol */
    MEANS_PERIOD = 1 << 4, /* heads numbers that count nothing */
    MEANS_ITEM = 1 << 5,   /* a sort of symbol */
    MEANS_COUNT = 1 << 6,
    MEANS_WEIGHT = 1 << 7,
    MEANS_REMARK = 1 << 8,
    MEANS_TOTAL = 1 << 9,
    MEANS_SUMMARY = 1 << 10, /* such as a mean */
    MEANS_YES = 1 << 11,
    MEANS_NO = 1 << 12,
    MEANS_SIDE = 1 << 13,
    MEANS_WORD = 1 << 14,
    MEANS_CALENDAR = 1 << 15, /* a weekday or a month */
    MEANS_TILE = 1 << 16,
    MEANS_DEMAND = 1 << 17, /* a count of what is needed, and so none of tiles at hand */
    MEANS_AND = 1 << 18,
    MEANS_CONTENT = 1 << 19, /* likely a symbol, but not so surely as to give a column its role */
    MEANS_MEASURE = 1 << 20, /* such as a price */
    MEANS_PERSON = 1 << 21,  /* heads names, or else counts of people */
    MEANS_SUPPLY = 1 << 22,  /* a count of what is at hand */
    MEANS_NOTHING = 1 << 23, /* in place of all that a scenario needs */

    MEANS_ANY_SCENARIO = MEANS_SCENARIO | MEANS_NAME | MEANS_SERIES | MEANS_PERIOD,
    MEANS_ANY_SYMBOL = MEANS_SYMBOL | MEANS_ITEM
};

/* Of the whole cell, in any case and without a final dot or colon. */
unsigned meaning_of(span_t cell);

/* Of the cell and of each word in it. */
unsigned meaning_within(span_t cell);

/* A date, a time of day, a weekday or a month. */
bool is_calendar(span_t cell);

#endif
