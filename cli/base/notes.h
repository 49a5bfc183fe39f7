/* Notes and refusals, as data. Each goes to stderr, even under --quiet, and is kept for the JSON.
 */
#ifndef CLI_NOTES_H
#define CLI_NOTES_H

#include "base/memory.h"

/* A file or flag, and a line of it or 0. */
typedef struct {
    const char *name;
    size_t line;
} place_t;

typedef enum {
    NOTE_REMARK, /* says what was guessed or left out */
    NOTE_TRACE,  /* says what looks wrong in the result */
    NOTE_REFUSAL
} note_kind_t;

/* An offer is a line of flags. While the note is held they are written as in "header yes\tliteral",
 * and once they are tried as the words of a command line: "--header\tyes\t--literal". */
typedef struct {
    note_kind_t kind;
    place_t place;
    buffer_t text;
    buffer_t offers;       /* for another reading */
    buffer_t confirmation; /* one offer for this reading without the note */
} note_t;

typedef struct {
    note_t *items;
    size_t count, capacity;
} notes_t;

void note_at(place_t place, const char *format, ...) PRINTF_LIKE(2);
void trace_at(place_t place, const char *format, ...) PRINTF_LIKE(2);

/* Both return false. */
bool fail(const char *format, ...) PRINTF_LIKE(1);
bool fail_at(place_t place, const char *format, ...) PRINTF_LIKE(2);

/* Both add to the last note if it is held. The first returns false, to follow a refusal. */
bool offer(const char *format, ...) PRINTF_LIKE(1);
void confirm(const char *format, ...) PRINTF_LIKE(1);

/* From now on notes are only added to this list or, if it is NULL, published at once. Returns the
 * list before. */
notes_t *hold_notes(notes_t *list);

/* Empties the list. */
void publish_notes(notes_t *list);
const notes_t *published_notes(void);
void notes_free(notes_t *list);

#endif
