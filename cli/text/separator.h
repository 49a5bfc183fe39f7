/* Finds what separates the cells of a file. */
#ifndef CLI_SEPARATOR_H
#define CLI_SEPARATOR_H

#include "text/source.h"

/* Gives `wanted` unless that is 0, else the character of a first line `sep=`, else the likeliest of
 * comma, semicolon and tab, else a space, which stands for any white space. */
char choose_separator(const source_t *source, char wanted);

/* The character that a first line `sep=` names, or 0. */
char declared_separator(const source_t *source);

/* Such as "commas". */
const char *separator_name(char separator);

#endif
