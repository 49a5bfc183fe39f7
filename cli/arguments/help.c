#include "arguments/help.h"

#include <string.h>

#include "arguments/flags.h"

static const struct {
    command_t command;
    const char *name, *operands, *purpose, *examples;
} commands[] = {
    {COMMAND_SOLVE, "solve", "FILE", "find the fewest tiles that form every scenario",
     "  mft solve --words names.txt --pdf cards.pdf\n"
     "  mft solve --words --sides 6 --same 6,9 days.txt\n"
     "  mft solve --words --budget 16 dictionary.txt --formed spelled.txt\n"
     "  mft solve roster.csv -o staff.csv\n"
     "  printf 'a,b\\nb*2,c\\n' | mft solve --json -\n"},
    {COMMAND_CHECK, "check", "FILE TILES", "list the scenarios that the tiles cannot form",
     "  mft check roster.csv staff.csv\n"},
    {COMMAND_LAYOUT, "layout", "FILE TILES", "show which tile shows which side",
     "  mft layout --scenario Monday roster.csv staff.csv\n"},
    {COMMAND_PRINT, "print", "[FILE] TILES", "make sheets of tiles that were solved earlier",
     "  mft print --words names.txt tiles.txt --pdf cards.pdf\n"},
    {COMMAND_READ, "read", "FILE", "show the scenarios as they are understood",
     "  mft read roster.xlsx --sheet Needs -o roster.txt\n"},
    {COMMAND_EXPORT, "export", "FILE", "write the integer program for another solver",
     "  mft export roster.csv -o roster.lp\n"},
};

command_t find_command(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        if (strcmp(name, commands[i].name) == 0)
            return commands[i].command;
    return COMMAND_NONE;
}

const char *command_name(command_t command)
{
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        if (commands[i].command == command)
            return commands[i].name;
    return "";
}

static void write_flags(FILE *out, unsigned shown)
{
    const char *heading = NULL;
    for (const flag_t *flag = flags; flag->name; flag++) {
        heading = flag->heading ? flag->heading : heading;
        if (!(flag->commands & shown))
            continue;
        if (heading)
            fprintf(out, "\n%s:\n", heading);
        heading = NULL;
        fprintf(out, "  %s %-*s %s\n", flag->name, 19 - (int)strlen(flag->name),
                flag->value ? flag->value : "", flag->help);
    }
}

void write_help(FILE *out, command_t command)
{
    unsigned shown = command ? command : ~0u;
    fputs("Usage:\n", out);
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        if (commands[i].command & shown)
            fprintf(out, "  mft %-6s [FLAG]... %-12s %s\n", commands[i].name, commands[i].operands,
                    commands[i].purpose);
    fputs("\nA tile has a symbol on each side and shows one at a time. A scenario is the\n"
          "symbols to show at once. FILE has one a line, such as \"elf*3, orc\", or is a\n"
          "table of counts as CSV, .xlsx or .ods. TILES is what solve printed, or has one\n"
          "tile a row. A file named - is standard input.\n",
          out);
    write_flags(out, shown);
    fputs("\nExamples:\n", out);
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        if (commands[i].command & shown)
            fputs(commands[i].examples, out);
    fputs("\nExit status: 0 an answer; 1 a \"no\"; 2 bad usage or input; 3 out of resources,\n"
          "or undecided; 130 interrupted. The manual is mft(1).\n",
          out);
}
