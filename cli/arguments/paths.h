/* The files that the command line names. */
#ifndef CLI_PATHS_H
#define CLI_PATHS_H

#include "arguments/arguments.h"

bool is_stdio(const char *path);

/* Either may be NULL, or not yet exist. */
bool is_same_file(const char *a, const char *b);

/* Picks the forms of output by the files' names, and refuses a name that says something else. */
bool settle_outputs(arguments_t *arguments);

/* Refuses to overwrite an input, or to write two outputs to one file. */
bool check_outputs(const arguments_t *arguments);

#endif
