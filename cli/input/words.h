/* The words format: each line is a scenario, and each grapheme but white space a symbol. */
#ifndef CLI_WORDS_H
#define CLI_WORDS_H

#include "input/scenarios.h"
#include "text/source.h"

bool read_words(scenarios_t *scenarios, const source_t *source);

#endif
