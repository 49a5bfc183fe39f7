#include "output/pattern.h"

#include <stdlib.h>

enum { CUBE_SIDES = 6 };

/* As shares of the edge. */
static const double tab_depth = 0.2, padding = 0.08, alias_height = 0.18;

#define CUT "fill=\"none\" stroke=\"#000\" stroke-width=\"0.2\""
#define FOLD "fill=\"none\" stroke=\"#888\" stroke-width=\"0.2\" stroke-dasharray=\"1.5 1\""

static bool is_card(const pattern_t *pattern)
{
    return pattern->sides <= 2;
}

pattern_t make_pattern(uint32_t sides, double edge, double room)
{
    if (sides <= 2)
        return (pattern_t){sides, edge, 1, edge, edge, 0};
    if (sides == CUBE_SIDES)
        return (pattern_t){sides, edge, 4, (4 + tab_depth) * edge, 3 * edge, 4};
    uint32_t columns = sides;
    while (columns > 1 && (columns + tab_depth) * edge > room)
        columns--;
    uint32_t rows = (sides + columns - 1) / columns;
    return (pattern_t){sides, edge, columns, (columns + tab_depth) * edge, rows * edge, 4};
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

static void draw_side(FILE *out, piece_t piece, uint32_t side, double x, double y, double edge)
{
    const char *symbol = mft_tileset_side(piece.tiles, piece.kind, side);
    if (!symbol)
        return;
    double inner = (1 - 2 * padding) * edge;
    box_t box = {x + padding * edge, y + padding * edge, inner, inner};
    buffer_t also = {0};
    append_aliases(&also, piece.aliases, symbol, "or ");
    if (also.size)
        box.height -= alias_height * edge;
    draw_label(out, symbol, box);
    if (also.size)
        draw_label(out, also.bytes, (box_t){box.x, box.y + box.height, inner, alias_height * edge});
    free(also.bytes);
}

/* Backs have no outline, which would show wherever the printer is a little off. */
static void draw_card(FILE *out, piece_t piece, double x, double y, double edge)
{
    fprintf(out, "<rect x=\"%.2f\" y=\"%.2f\" width=\"%.2f\" height=\"%.2f\" %s/>\n", x, y, edge,
            edge, piece.is_back ? "fill=\"none\"" : CUT);
    draw_side(out, piece, piece.is_back, x, y, edge);
}

/* Points are in edges from (x, y). */
static void draw_line(FILE *out, const char *style, const double (*points)[2], size_t count,
                      box_t unit)
{
    fputs("<path d=\"", out);
    for (size_t i = 0; i < count; i++)
        fprintf(out, "%c%.2f %.2f", i ? 'L' : 'M', unit.x + points[i][0] * unit.width,
                unit.y + points[i][1] * unit.height);
    fprintf(out, "\" %s/>\n", style);
}

static void draw_upright_fold(FILE *out, double column, box_t unit)
{
    draw_line(out, FOLD, (const double[][2]){{column, 0}, {column, 1}}, 2, unit);
}

/* A cross whose long arm has the seven tabs, so that they add no height. */
static void draw_cube(FILE *out, piece_t piece, box_t unit)
{
    const double t = tab_depth;
    const double outline[][2] = {
        {0, 1}, {t, 1 - t},     {1 - t, 1 - t}, {1, 1}, {1, 0},         {2, 0},
        {2, 1}, {2 + t, 1 - t}, {3 - t, 1 - t}, {3, 1}, {3 + t, 1 - t}, {4 - t, 1 - t},
        {4, 1}, {4 + t, 1 + t}, {4 + t, 2 - t}, {4, 2}, {4 - t, 2 + t}, {3 + t, 2 + t},
        {3, 2}, {3 - t, 2 + t}, {2 + t, 2 + t}, {2, 2}, {2, 3},         {1, 3},
        {1, 2}, {1 - t, 2 + t}, {t, 2 + t},     {0, 2}, {0, 1}};
    static const double places[CUBE_SIDES][2] = {{1, 0}, {0, 1}, {1, 1}, {2, 1}, {3, 1}, {1, 2}};
    draw_line(out, CUT, outline, COUNT_OF(outline), unit);
    draw_line(out, FOLD, (const double[][2]){{0, 1}, {4, 1}, {4, 2}, {0, 2}}, 4, unit);
    for (int column = 1; column < 4; column++)
        draw_upright_fold(out, column,
                          (box_t){unit.x, unit.y + unit.height, unit.width, unit.height});
    for (uint32_t side = 0; side < CUBE_SIDES; side++)
        draw_side(out, piece, side, unit.x + places[side][0] * unit.width,
                  unit.y + places[side][1] * unit.height, unit.width);
}

static void draw_strip(FILE *out, piece_t piece, uint32_t first, uint32_t count, box_t unit)
{
    const double t = tab_depth, end = count;
    const double outline[][2] = {{0, 0},   {end, 0}, {end + t, t}, {end + t, 1 - t},
                                 {end, 1}, {0, 1},   {0, 0}};
    draw_line(out, CUT, outline, COUNT_OF(outline), unit);
    for (uint32_t i = 0; i < count; i++) {
        draw_upright_fold(out, i + 1, unit);
        draw_side(out, piece, first + i, unit.x + i * unit.width, unit.y, unit.width);
    }
}

void draw_piece(FILE *out, const pattern_t *pattern, piece_t piece, double x, double y)
{
    box_t unit = {x, y, pattern->edge, pattern->edge};
    if (is_card(pattern)) {
        draw_card(out, piece, x, y, pattern->edge);
    } else if (pattern->sides == CUBE_SIDES) {
        draw_cube(out, piece, unit);
    } else {
        for (uint32_t first = 0; first < pattern->sides; first += pattern->columns) {
            uint32_t left = pattern->sides - first;
            draw_strip(out, piece, first, left < pattern->columns ? left : pattern->columns, unit);
            unit.y += pattern->edge;
        }
    }
}
