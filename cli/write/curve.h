/* What each budget of a range forms. */
#ifndef CLI_CURVE_H
#define CLI_CURVE_H

#include "base/filling.h"
#include "write/style.h"

typedef struct {
    uint64_t budget;
    mft_solution_t *solution;
    filling_t filling;
} point_t;

typedef struct {
    point_t *points;
    uint32_t count; /* at least one when it is written */
    const aliases_t *aliases;
    uint32_t sides;
    bool fills, has_fewest_sides;
} curve_t;

void write_curve(FILE *out, style_t style, const curve_t *curve);

#endif
