/* Sheets to print and cut, as SVG or PDF. */
#ifndef CLI_SHEETS_H
#define CLI_SHEETS_H

#include "print/canvas.h"
#include "print/faces.h"
#include "write/trial.h"

typedef enum { PAPER_A4, PAPER_LETTER } paper_t;

typedef struct {
    const char *svg; /* with %d for a file a page */
    const char *pdf;
    bool svg_has_crib;
    paper_t paper;
    xy_t tile_size; /* in mm; 0 for the default */
    case_t letter_case;
} sheets_t;

/* Reports what would stop write_sheets, as far as that is known without the tiles. */
bool check_sheets(const sheets_t *sheets, uint32_t sides);

/* Writes the files that are named, if any. A PDF for words ends with their crib. */
status_t write_sheets(const sheets_t *sheets, const trial_t *trial, symbols_t *symbols,
                      uint32_t sides);

#endif
