/* Tries each piece of advice before it is given. */
#ifndef CLI_ADVICE_H
#define CLI_ADVICE_H

#include "read/dialect.h"
#include "read/grid/source.h"

/* Reads the source. A trial leaves nothing behind but its notes. */
typedef bool read_t(void *reader, source_t *source, const dialect_t *dialect, bool is_trial);

/* Leaves in the notes only the offers that do what they promise, as words of a command line. */
void try_offers(notes_t *notes, source_t *source, const dialect_t *dialect, read_t *read,
                void *reader);

#endif
