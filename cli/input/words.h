/* The words format: each line is a scenario, and each grapheme but white space a symbol. */
#ifndef CLI_WORDS_H
#define CLI_WORDS_H

#include "input/input.h"

bool read_words(scenarios_t *scenarios, const source_t *source, dialect_t dialect);

#endif
