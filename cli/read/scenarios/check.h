/* The forms that people type have no end, but a misread leaves few kinds of trace in the scenarios.
 * Each trace names the flags that might cure it, and advice.c tries them. */
#ifndef CLI_CHECK_H
#define CLI_CHECK_H

#include "base/texts.h"
#include "read/grid/item.h"
#include "read/scenarios/formats.h"

/* Among more symbols, one that is made of others is likely to be so by chance. */
enum { FEW_SYMBOLS = 100 };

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

/* ---- traces.c ---- */

/* Empty if the user has shown that the symbol is meant as it stands. */
span_t text_of(const check_t *check, uint32_t id);

/* Notes the symbol, and returns true. */
bool trace(const check_t *check, uint32_t id, const char *what, const char *offers);

/* Longer than a letter, and not like x1. */
bool is_word(span_t text);

/* Whether no other scenario has any of its symbols. */
bool is_lone(const check_t *check, const kept_t *row);

/* ---- markup.c ---- */

/* Notes the first trace within the symbols, and says whether there is one. */
bool check_markup(const check_t *check);

/* Why the text looks like markup, or NULL. */
const char *find_markup(span_t text);
void offer_marks(span_t text);

/* ---- cure.c ---- */

/* For a trial that has found so many scenarios, with the empty ones. */
bool hides_fault(const check_t *check, size_t scenario_count);

#endif
