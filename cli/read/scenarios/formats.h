/* The steps from a grid to scenarios. */
#ifndef CLI_FORMATS_OF_SCENARIOS_H
#define CLI_FORMATS_OF_SCENARIOS_H

#include "base/scenarios.h"
#include "read/records.h"

/* shape.c: tells a table from a list, and hands the reading to one of the next three. */
bool find_shape(reading_t *reading);

/* wide.c, long.c, list.c and word_list.c: each gives the columns of its format their roles. */
bool read_as_wide(reading_t *reading);
bool read_as_long(reading_t *reading);
bool read_as_list(reading_t *reading);
bool read_as_words(reading_t *reading);

/* Whether the headings say that the table is long. */
bool names_its_roles(const reading_t *reading);

/* typed.c: the mark between several symbols in a cell, and the styles of counts beside them. */
typedef struct {
    const char *mark; /* NULL if no cell has any */
    bool is_common;   /* in half the cells */
    bool is_telling;  /* the items recur, or their number varies */
} split_t;
split_t find_split(const reading_t *reading, size_t column);
bool find_typed_counts(reading_t *reading);

/* words.c */
bool read_words(scenarios_t *scenarios, const reading_t *reading, shown_t *shown);

/* check.h and word_traces.c: note what a misread leaves in the result. A trial is judged more
 * strictly. */
void check_scenarios(scenarios_t *scenarios, const reading_t *reading, bool is_trial);
void check_words(const scenarios_t *scenarios, const reading_t *reading);

#endif
