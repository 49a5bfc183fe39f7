/* What pages are drawn on: SVG or PDF. Lengths are in mm, from the top left of the page. */
#ifndef CLI_CANVAS_H
#define CLI_CANVAS_H

#include <stdio.h>

#include "base/message.h"

typedef struct {
    double x, y;
} xy_t;

typedef struct {
    double x, y, width, height;
} box_t;

typedef struct {
    double width; /* 0 draws nothing */
    double grey;  /* from 0 for black to 1 */
    bool is_dashed;
} pen_t;

typedef struct {
    span_t text;
    xy_t at;          /* on the baseline */
    bool ends_a_word; /* and is followed by another line */
} text_line_t;

typedef struct {
    const text_line_t *lines;
    size_t count;
    double size;
    double room;      /* the width that no line may pass */
    bool is_caption;  /* and so grey, or else a symbol */
    bool starts_left; /* at the line's point, rather than around it */
} text_t;

typedef struct canvas canvas_t;

struct canvas {
    void (*begin_page)(canvas_t *canvas, uint32_t number);
    void (*end_page)(canvas_t *canvas);
    void (*draw_box)(canvas_t *canvas, box_t box, pen_t pen);
    void (*draw_path)(canvas_t *canvas, const xy_t *points, size_t count, pen_t pen);
    void (*draw_text)(canvas_t *canvas, text_t text);

    /* Ends the file and frees the canvas. Reports any failure but one to write. */
    bool (*close)(canvas_t *canvas);
};

canvas_t *open_svg(FILE *out, xy_t paper, uint32_t page_count);

/* Loads Cairo and Pango, or reports why there can be no PDF. */
bool load_pdf(void);
canvas_t *open_pdf(FILE *out, xy_t paper);

#endif
