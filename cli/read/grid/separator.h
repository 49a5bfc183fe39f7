/* Finds what separates the cells of a file. */
#ifndef CLI_SEPARATOR_H
#define CLI_SEPARATOR_H

#include "read/grid/source.h"

typedef struct {
    char chosen; /* a space stands for any white space */
    bool is_given;
    char rival; /* another that the file has, or 0 */
    place_t rival_place;
} separators_t;

/* Chooses that of a sheet, else `wanted` unless it is 0, else the character of a first line `sep=`,
 * else the likeliest of comma, semicolon and tab, else a space. */
separators_t find_separator(const source_t *source, char wanted);

/* The character that a first line `sep=` names, or 0. */
char declared_separator(const source_t *source);

/* How the flag names a tab, semicolon or comma. */
const char *separator_flag(char separator);

/* Such as "commas". */
const char *separator_name(char separator);

#endif
