/* What is printed for a symbol. */
#ifndef CLI_FACES_H
#define CLI_FACES_H

#include "base/symbols.h"

typedef enum { CASE_GUESS, CASE_UPPER, CASE_LOWER } case_t;

typedef struct {
    symbols_t *symbols;
    strings_t texts; /* by symbol */
} faces_t;

/* Unless a case is chosen, letters are capitals if the file has any, and other symbols stay as they
 * were first written. The caller frees the texts. */
faces_t make_faces(symbols_t *symbols, case_t chosen);
const char *face_of(const faces_t *faces, const char *symbol);

/* Whether that, when turned, reads as another symbol which is not the same as this one. */
bool is_ambiguous_when_turned(const faces_t *faces, const char *symbol);

#endif
