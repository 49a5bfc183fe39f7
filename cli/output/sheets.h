/* SVG sheets to print and cut. */
#ifndef CLI_SHEETS_H
#define CLI_SHEETS_H

#include "base/message.h"
#include "output/aliases.h"

typedef enum { PAPER_A4, PAPER_LETTER } paper_t;

typedef struct {
    const char *path; /* with %d for a file a page */
    paper_t paper;
    double tile_size; /* in mm; 0 for the default */
} sheets_t;

/* Reports what would stop write_sheets, as far as that is known without the tiles. */
bool check_sheets(const sheets_t *sheets, uint32_t sides);

status_t write_sheets(const sheets_t *sheets, const mft_tileset_t *tiles, uint32_t sides,
                      const aliases_t *aliases);

#endif
