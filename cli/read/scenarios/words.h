/* The words format: each line or cell is a scenario, and each grapheme but white space a symbol. */
#ifndef CLI_WORDS_H
#define CLI_WORDS_H

#include "read/reading.h"
#include "read/scenarios/scenarios.h"

bool read_words(scenarios_t *scenarios, const reading_t *reading);

#endif
