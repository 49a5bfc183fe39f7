/* Reads a file of scenarios in any format. */
#ifndef CLI_INPUT_H
#define CLI_INPUT_H

#include "input/scenarios.h"
#include "text/source.h"

typedef enum {
    FORMAT_GUESS,
    FORMAT_LIST,
    FORMAT_WORDS,
    FORMAT_TABLE, /* wide or long, as its shape shows */
    FORMAT_WIDE,
    FORMAT_LONG
} format_t;

typedef enum { CHOICE_GUESS, CHOICE_YES, CHOICE_NO } choice_t;

/* What the user has said about the file. */
typedef struct {
    format_t format;
    char separator;            /* 0 to guess */
    choice_t header;           /* whether the first row is one */
    choice_t names;            /* whether the first column names the scenarios */
    choice_t totals;           /* whether what looks like totals is that */
    const char *weight_column; /* its heading or number, or NULL */
    size_t header_line;        /* where that heading is, or 0 */
} dialect_t;

bool read_scenarios(scenarios_t *scenarios, source_t *source, dialect_t dialect);

#endif
