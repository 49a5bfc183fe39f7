/* What the user has said about a file. */
#ifndef CLI_DIALECT_H
#define CLI_DIALECT_H

#include "base/symbols.h"

typedef enum {
    FORMAT_GUESS,
    FORMAT_LIST,
    FORMAT_WORDS,
    FORMAT_TABLE, /* wide or long, as its shape shows */
    FORMAT_WIDE,
    FORMAT_LONG,
    FORMAT_BLOCKS,
    FORMAT_LETTERS, /* only for tiles */
    FORMAT_JSON     /* only by the content */
} format_t;

typedef enum { CHOICE_GUESS, CHOICE_YES, CHOICE_NO } choice_t;

/* What a cell holds. A record is a scenario or a kind of tile. */
typedef enum {
    ROLE_OPEN, /* not yet known */
    ROLE_NAME, /* of the record; several make one name */
    ROLE_SYMBOL,
    ROLE_COUNT,  /* of the row's symbol or, in a wide table, of the heading's */
    ROLE_WEIGHT, /* of a scenario; for tiles, how many there are of the kind */
    ROLE_SKIP,
    ROLE_TOTAL,
    ROLE_HEADER, /* this and the next are those of whole rows */
    ROLE_TITLE
} role_t;

typedef struct {
    role_t role;
    const char *flag;   /* without the prefix */
    const char *column; /* a heading or a number */
    bool is_used;
} statement_t;

/* What is 0 or NULL is left to the evidence. */
typedef struct {
    bool is_for_tiles;
    bool is_given;  /* any flag that exists for both sorts of file */
    bool is_shared; /* by several files, each of which takes the flags that it has a use for */
    bool keep_case, has_budget, has_one_side;
    format_t format;
    char separator, decimal;
    const char *mark;      /* any other separator */
    const char *name_mark; /* what ends a name */
    choice_t header;       /* whether the first row is one */
    choice_t names;        /* whether the first column names the records */
    choice_t totals;       /* whether what looks like totals is that */
    choice_t counts;       /* whether a number beside a symbol is its count */
    bool transpose, literal;
    const char *yes, *ignore, *sheet;
    statement_t *statements;
    size_t statement_count, statement_capacity;
} dialect_t;

/* Obeys a flag about reading, named without its prefix. The value must last. Returns NULL, or what
 * the value should have been. */
const char *dialect_set(dialect_t *dialect, span_t flag, const char *value);

static inline symbols_t symbols_for(const dialect_t *dialect)
{
    return (symbols_t){.keep_case = dialect->keep_case,
                       .literal = dialect->literal,
                       .letters = dialect->format == FORMAT_WORDS};
}

/* Whether no flag speaks of rows, columns or cells. */
static inline bool leaves_form_open(const dialect_t *dialect)
{
    return !dialect->literal && !dialect->separator && !dialect->mark && !dialect->name_mark &&
           !dialect->statement_count && !dialect->header && !dialect->names &&
           !dialect->transpose && !dialect->yes;
}

static inline const char *prefix_of(const dialect_t *dialect)
{
    return dialect->is_for_tiles ? "--tile-" : "--";
}

#endif
