/* The command line. */
#ifndef CLI_ARGUMENTS_H
#define CLI_ARGUMENTS_H

#include "print/sheets.h"
#include "read/dialect.h"
#include "write/formed.h"

enum { MODEL_FORMAT_UNSET = -1 };

typedef enum {
    COMMAND_NONE = 0,
    COMMAND_SOLVE = 1,
    COMMAND_CHECK = 2,
    COMMAND_LAYOUT = 4,
    COMMAND_EXPORT = 8,
    COMMAND_PRINT = 16,
    COMMAND_READ = 32
} command_t;

/* The values of a flag that may be repeated. */
typedef struct {
    const char **values;
    size_t count, capacity;
} repeated_t;

/* Rising budgets of tiles; none without --budget. */
typedef struct {
    uint64_t first, step;
    uint32_t count;
    bool is_range;
} budgets_t;

typedef struct {
    command_t command;
    bool help, version, quiet, verbose, progress;
    const char *file, *tiles;

    dialect_t dialect, tile_dialect;
    const char *encoding;

    uint32_t sides; /* 0 lets the tiles to check have any number */
    repeated_t same, apart, group, have, fill;
    bool fewest_sides;

    mft_algorithm_t algorithm;
    double time_limit;
    uint64_t work_limit, memory_limit, seed, max_tiles;
    uint32_t threads; /* 0 for all cores */
    const char *warm_start;
    const char *proof; /* solve writes it, and check reads it */
    budgets_t budgets;

    const char *scenario;
    const char *output, *extra_output;
    lists_t lists;
    style_t style;
    mft_format_t model_format;
    sheets_t sheets;
} arguments_t;

/* The arguments must be freed even after a failure. */
bool parse_arguments(arguments_t *arguments, int count, char *const *words);
void free_arguments(arguments_t *arguments);

bool has_tile_file(const arguments_t *arguments);

#endif
