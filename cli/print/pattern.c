#include "print/pattern.h"

#include <stdlib.h>

#include "print/label.h"
#include "write/placements.h"

enum { CUBE_SIDES = 6 };

/* As shares of the edge. */
static const double tab_depth = 0.2, padding = 0.08, alias_height = 0.18, number_size = 0.07;

static const pen_t cut = {0.2, 0, false}, fold = {0.2, 0.53, true};

/* Places points that are given in edges. */
typedef struct {
    xy_t origin;
    double edge;
    bool is_turned;
} frame_t;

static bool is_card(const pattern_t *pattern)
{
    return pattern->sides <= 2;
}

pattern_t make_pattern(uint32_t sides, xy_t size, double room, bool turns_cubes)
{
    double edge = size.x < size.y ? size.x : size.y;
    if (sides <= 2)
        return (pattern_t){sides, edge, 1, size.x, size.y, false, 0};
    double length = (4 + tab_depth) * edge;
    if (sides == CUBE_SIDES)
        return turns_cubes ? (pattern_t){sides, edge, 3, 3 * edge, length, true, 4}
                           : (pattern_t){sides, edge, 4, length, 3 * edge, false, 4};
    uint32_t columns = sides;
    while (columns > 1 && (columns + tab_depth) * edge > room)
        columns--;
    uint32_t rows = (sides + columns - 1) / columns;
    return (pattern_t){sides, edge, columns, (columns + tab_depth) * edge, rows * edge, false, 4};
}

const char *pattern_advice(const pattern_t *pattern)
{
    if (is_card(pattern))
        return pattern->sides == 1 ? "Print at 100% and cut."
                                   : "Print at 100% on both sides, flipped on the long edge.";
    if (pattern->sides == CUBE_SIDES)
        return "Cut the solid lines, fold the dashed ones and glue the tabs.";
    return pattern->columns == pattern->sides
               ? "Cut out each strip, fold it into a ring and glue the tab."
               : "Each block is one tile: glue its rows end to end into a ring.";
}

static xy_t place(frame_t frame, xy_t point)
{
    return (xy_t){frame.origin.x + (frame.is_turned ? point.y : point.x) * frame.edge,
                  frame.origin.y + (frame.is_turned ? point.x : point.y) * frame.edge};
}

static void list_aliases(buffer_t *text, piece_t piece, const char *symbol)
{
    alias_walk_t walk = aliases_of(piece.aliases, symbol);
    for (const char *alias; (alias = next_alias(&walk));)
        buffer_format(text, "%s%s", text->size ? ", " : "or ", face_of(piece.faces, alias));
}

/* Every side has the tile's number, so that it can be found whichever way it lies. On a filled tile
 * a new side says so, and one that is there already is only named, in grey. */
static void draw_side(canvas_t *canvas, piece_t piece, uint32_t side, box_t area)
{
    double edge = area.width < area.height ? area.width : area.height, inset = padding * edge;
    const char *symbol = mft_tileset_side(piece.tiles, piece.kind, side);
    bool is_old = piece.filling && mft_tileset_side(piece.filling->given, entry_of(piece), side);
    const char *name = piece.filling ? strings_at(&piece.filling->names, entry_of(piece)) : "";
    buffer_t title = {0};
    buffer_format(&title, "%s%s%s%s", tile_number(piece.kind, piece.filling).text, *name ? " " : "",
                  name,
                  !piece.filling || !symbol ? ""
                  : is_old                  ? ": painted already"
                                            : ": new");
    draw_caption(canvas, title.bytes,
                 (xy_t){area.x + inset * 0.7, area.y + inset * 0.6 + number_size * edge},
                 number_size * edge, edge - inset, true);
    free(title.bytes);
    if (is_old)
        draw_caption(canvas, face_of(piece.faces, symbol),
                     (xy_t){area.x + area.width / 2, area.y + area.height / 2 + inset}, 2 * inset,
                     area.width - 2 * inset, false);
    if (!symbol || is_old)
        return;
    box_t box = {area.x + inset, area.y + inset, area.width - 2 * inset, area.height - 2 * inset};
    buffer_t also = {0};
    list_aliases(&also, piece, symbol);
    if (also.size)
        box.height -= alias_height * edge;
    draw_label(canvas, face_of(piece.faces, symbol), box,
               is_ambiguous_when_turned(piece.faces, symbol));
    if (also.size)
        draw_label(canvas, also.bytes,
                   (box_t){box.x, box.y + box.height, box.width, alias_height * edge}, false);
    free(also.bytes);
}

/* Backs have no outline, which would show wherever the printer is a little off. */
static void draw_card(canvas_t *canvas, piece_t piece, box_t card)
{
    canvas->draw_box(canvas, card, piece.is_back ? (pen_t){0} : cut);
    draw_side(canvas, piece, piece.is_back, card);
}

static box_t square_at(frame_t frame, xy_t point)
{
    xy_t corner = place(frame, point);
    return (box_t){corner.x, corner.y, frame.edge, frame.edge};
}

static void draw_line(canvas_t *canvas, pen_t pen, xy_t *points, size_t count, frame_t frame)
{
    for (size_t i = 0; i < count; i++)
        points[i] = place(frame, points[i]);
    canvas->draw_path(canvas, points, count, pen);
}

static void draw_cross_fold(canvas_t *canvas, double column, double row, frame_t frame)
{
    draw_line(canvas, fold, (xy_t[]){{column, row}, {column, row + 1}}, 2, frame);
}

/* A cross whose long arm has the seven tabs, so that they add no height. */
static void draw_cube(canvas_t *canvas, piece_t piece, frame_t frame)
{
    const double t = tab_depth;
    xy_t outline[] = {
        {0, 1}, {t, 1 - t},     {1 - t, 1 - t}, {1, 1}, {1, 0},         {2, 0},
        {2, 1}, {2 + t, 1 - t}, {3 - t, 1 - t}, {3, 1}, {3 + t, 1 - t}, {4 - t, 1 - t},
        {4, 1}, {4 + t, 1 + t}, {4 + t, 2 - t}, {4, 2}, {4 - t, 2 + t}, {3 + t, 2 + t},
        {3, 2}, {3 - t, 2 + t}, {2 + t, 2 + t}, {2, 2}, {2, 3},         {1, 3},
        {1, 2}, {1 - t, 2 + t}, {t, 2 + t},     {0, 2}, {0, 1}};
    static const xy_t places[CUBE_SIDES] = {{1, 0}, {0, 1}, {1, 1}, {2, 1}, {3, 1}, {1, 2}};
    draw_line(canvas, cut, outline, COUNT_OF(outline), frame);
    draw_line(canvas, fold, (xy_t[]){{0, 1}, {4, 1}, {4, 2}, {0, 2}}, 4, frame);
    for (int column = 1; column < 4; column++)
        draw_cross_fold(canvas, column, 1, frame);
    for (uint32_t side = 0; side < CUBE_SIDES; side++)
        draw_side(canvas, piece, side, square_at(frame, places[side]));
}

static void draw_strip(canvas_t *canvas, piece_t piece, uint32_t first, uint32_t count,
                       frame_t frame)
{
    const double t = tab_depth, end = count;
    xy_t outline[] = {{0, 0}, {end, 0}, {end + t, t}, {end + t, 1 - t}, {end, 1}, {0, 1}, {0, 0}};
    draw_line(canvas, cut, outline, COUNT_OF(outline), frame);
    for (uint32_t i = 0; i < count; i++) {
        draw_cross_fold(canvas, i + 1, 0, frame);
        draw_side(canvas, piece, first + i, square_at(frame, (xy_t){i, 0}));
    }
}

void draw_piece(canvas_t *canvas, const pattern_t *pattern, piece_t piece, double x, double y)
{
    frame_t frame = {{x, y}, pattern->edge, pattern->is_turned};
    if (is_card(pattern)) {
        draw_card(canvas, piece, (box_t){x, y, pattern->width, pattern->height});
    } else if (pattern->sides == CUBE_SIDES) {
        draw_cube(canvas, piece, frame);
    } else {
        for (uint32_t first = 0; first < pattern->sides; first += pattern->columns) {
            uint32_t left = pattern->sides - first;
            draw_strip(canvas, piece, first, left < pattern->columns ? left : pattern->columns,
                       frame);
            frame.origin.y += pattern->edge;
        }
    }
}
