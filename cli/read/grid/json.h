/* JSON, and lists in brackets as Python or a mathematician writes them. The brackets are walked
 * here, so that no tree of a large file is built, each value has its line, and a count is exact. */
#ifndef CLI_JSON_H
#define CLI_JSON_H

#include "read/grid/source.h"

typedef struct {
    const source_t *source;
    const char *at;
    const char *counted; /* the lines are counted up to here */
    size_t line, depth;
} walk_t;

typedef enum { VALUE_TEXT, VALUE_BARE, VALUE_NULL, VALUE_LIST, VALUE_OBJECT } value_t;

/* Reads the next value: that of a member with this key or, if key.start is NULL, an element. */
typedef bool member_t(void *reader, span_t key);

walk_t walk_open(const source_t *source);
place_t walk_place(walk_t *walk);

/* What is next; a number is bare. */
value_t walk_peek(walk_t *walk);

/* Sets `text` to the next value, which is neither a list nor an object. A null is empty. */
bool walk_text(walk_t *walk, buffer_t *text);
bool walk_members(walk_t *walk, member_t *visit, void *reader);
bool walk_skip(walk_t *walk);

/* Passes a comma between the values at the top of the file, and says whether one follows. */
bool walk_has_more(walk_t *walk);

/* Whether the file is to be read so. Plain lines in brackets are a list instead. */
bool is_json(const source_t *source);

#endif
