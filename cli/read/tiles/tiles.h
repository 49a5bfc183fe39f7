/* Reads tiles: the tool's text, CSV or JSON, or a list or table as people keep them. */
#ifndef CLI_TILES_H
#define CLI_TILES_H

#include "base/symbols.h"
#include "read/dialect.h"
#include "read/grid/source.h"

/* Appends to the tileset, with each symbol spelled as the instance has it. */
bool read_tiles(mft_tileset_t *tileset, symbols_t *symbols, source_t *source,
                const dialect_t *dialect);

/* Reads the argument of a flag such as --same as the sides of one more kind of tile. */
bool read_symbol_list(mft_tileset_t *tileset, symbols_t *symbols, const char *flag,
                      const char *argument);

#endif
