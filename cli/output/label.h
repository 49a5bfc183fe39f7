/* Text in an SVG, wrapped and sized to fit a box. */
#ifndef CLI_LABEL_H
#define CLI_LABEL_H

#include <stdio.h>

typedef struct {
    double x, y, width, height;
} box_t;

void draw_label(FILE *out, const char *text, box_t box);

#endif
