/* What is printed for a symbol. */
#ifndef CLI_FACES_H
#define CLI_FACES_H

#include "base/symbols.h"

/* The symbol as the user first wrote it, capitals included. */
const char *face_of(symbols_t *symbols, const char *symbol);

/* Whether that, when turned, reads as another symbol which is not the same as this one. */
bool is_ambiguous_when_turned(symbols_t *symbols, const char *symbol);

#endif
