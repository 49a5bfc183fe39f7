/* Every flag, with its help and how it sets the arguments. */
#ifndef CLI_FLAGS_H
#define CLI_FLAGS_H

#include "arguments/arguments.h"

/* Among a flag's commands: it also exists with --tile- in front, for the files of tiles. */
enum { FOR_TILES = 1 << 8 };

typedef struct {
    const char *name;
    const char *value; /* how the help calls it; NULL if the flag takes none */
    unsigned commands;
    /* Returns NULL, or what the value should have been. Without it the flag is a dialect's. */
    const char *(*set)(arguments_t *arguments, const char *value);
    const char *help;
    const char *heading; /* of the part of the help that starts here */
} flag_t;

/* Ends with a NULL name. */
extern const flag_t flags[];

#endif
