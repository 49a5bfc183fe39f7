/* The commands, and the text of --help. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include <stdio.h>

#include "arguments/arguments.h"

/* COMMAND_NONE for an unknown name. */
command_t find_command(const char *name);
const char *command_name(command_t command);

/* For one command, or for all with COMMAND_NONE. */
void write_help(FILE *out, command_t command);

#endif
