/* The items of a cell, each a symbol that may have a count typed beside it. */
#ifndef CLI_ITEM_H
#define CLI_ITEM_H

#include "base/memory.h"

/* Ways to type a count; a file may use several. */
enum {
    TYPED_STAR = 1,     /* a*12 */
    TYPED_FRONT = 2,    /* 12x a, 12 × a */
    TYPED_BEHIND = 4,   /* a x12 */
    TYPED_AFTER = 8,    /* a 12x */
    TYPED_BRACKET = 16, /* a (12) */
    TYPED_BARE = 32,    /* 12 a, a 12, a: 12 */
    TYPED_JOINED = 64,  /* 12a, a12, a/12, (12) a */
    TYPED_TIMES = TYPED_FRONT | TYPED_BEHIND | TYPED_AFTER
};

typedef struct {
    span_t symbol, count;
    unsigned style; /* 0, with an empty count, if the text is a symbol alone */
} typed_t;

/* Splits a trimmed text by the first of the styles that fits. */
typed_t find_count(span_t text, unsigned styles);

/* Takes the text up to the next mark from `rest`, trimmed; all of it if the mark is NULL. If the
 * mark is a space, a count in one of the styles stays with the word beside it. */
span_t next_item(span_t *rest, const char *mark, unsigned styles);

typedef enum { TOKEN_WORD, TOKEN_NUMBER, TOKEN_MARK } token_kind_t;

/* A run of punctuation, or of anything else but white space. */
typedef struct {
    span_t text; /* empty at the end */
    token_kind_t kind;
    bool follows_space, precedes_space;
} token_t;

token_t next_token(span_t *rest);
token_t last_token(span_t text);

#endif
