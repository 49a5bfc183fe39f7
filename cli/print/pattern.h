/* The piece of paper for one tile: a card, a cube net, or a strip of sides. Lengths are in mm. */
#ifndef CLI_PATTERN_H
#define CLI_PATTERN_H

#include "base/filling.h"
#include "print/canvas.h"
#include "print/faces.h"
#include "write/aliases.h"

typedef struct {
    uint32_t sides;
    double edge;      /* of a side, and the shorter one of a card */
    uint32_t columns; /* of sides */
    double width, height;
    bool is_turned; /* a cube net that stands upright */
    double gap;     /* to the next piece */
} pattern_t;

typedef struct {
    const mft_tileset_t *tiles;
    const aliases_t *aliases;
    const faces_t *faces;
    const filling_t *filling; /* unless NULL, the tiles are owned, and end in its entries */
    uint32_t kind;
    bool is_back;
} piece_t;

/* The piece's entry in its filling. */
static inline uint32_t entry_of(piece_t piece)
{
    return piece.kind + filling_count(piece.filling) - mft_tileset_kind_count(piece.tiles);
}

/* Only a card's size may be oblong. A strip wraps at `room`. */
pattern_t make_pattern(uint32_t sides, xy_t size, double room, bool turns_cubes);

/* What to do with the printed page. */
const char *pattern_advice(const pattern_t *pattern);
void draw_piece(canvas_t *canvas, const pattern_t *pattern, piece_t piece, double x, double y);

#endif
