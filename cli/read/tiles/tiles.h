/* Reads tiles: the tool's text, CSV or JSON, or a list or table as people keep them. */
#ifndef CLI_TILES_H
#define CLI_TILES_H

#include "base/filling.h"
#include "base/symbols.h"
#include "read/dialect.h"
#include "read/grid/source.h"

typedef struct {
    mft_tileset_t *tileset; /* is appended to, with each symbol spelled as the instance has it */
    strings_t *names;       /* likewise, by kind */
    symbols_t *symbols;
    const dialect_t *dialect;
    bool has_used_flags; /* is set unless the file is in a form that takes none */
    filling_t *filling;  /* unless NULL, it gets what a result has filled or kept, and the tileset
                            the rest */
    bool is_to_fill;     /* a kind without a stated blank then has blanks up to so many sides: */
    uint32_t sides;
} tile_input_t;

/* A read_t for a tile_input_t. */
bool read_tiles(void *input, source_t *source, const dialect_t *dialect, bool is_trial);

/* Reads the argument of a flag such as --same as the sides of one more kind of tile. */
bool read_symbol_list(mft_tileset_t *tileset, symbols_t *symbols, const char *flag,
                      const char *argument);

#endif
