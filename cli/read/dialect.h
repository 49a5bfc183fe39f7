/* What the user has said about a file. */
#ifndef CLI_DIALECT_H
#define CLI_DIALECT_H

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    FORMAT_GUESS,
    FORMAT_LIST,
    FORMAT_WORDS,
    FORMAT_TABLE, /* wide or long, as its shape shows */
    FORMAT_WIDE,
    FORMAT_LONG,
    FORMAT_BLOCKS
} format_t;

typedef enum { CHOICE_GUESS, CHOICE_YES, CHOICE_NO } choice_t;

/* What a column holds. A record is a scenario or a kind of tile. */
typedef enum {
    ROLE_OPEN, /* not yet known */
    ROLE_NAME, /* of the record; several make one name */
    ROLE_SYMBOL,
    ROLE_COUNT,  /* of the row's symbol or, in a wide table, of the heading's */
    ROLE_WEIGHT, /* of a scenario; for tiles, how many there are of the kind */
    ROLE_SKIP
} role_t;

typedef struct {
    role_t role;
    const char *flag;   /* without the prefix */
    const char *column; /* a heading or a number */
} statement_t;

/* What is 0 or NULL is left to the evidence. */
typedef struct {
    const char *prefix; /* of the flags for this file: "--" or "--tile-" */
    bool is_given;      /* any of them */
    format_t format;
    char separator, decimal;
    choice_t header; /* whether the first row is one */
    choice_t names;  /* whether the first column names the records */
    choice_t totals; /* whether what looks like totals is that */
    choice_t counts; /* whether a number beside a symbol is its count */
    bool transpose, literal;
    const char *yes, *ignore, *sheet;
    statement_t *statements;
    size_t statement_count, statement_capacity;
} dialect_t;

#endif
