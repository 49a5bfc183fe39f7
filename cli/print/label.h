/* Text that is wrapped and sized to fit a box. */
#ifndef CLI_LABEL_H
#define CLI_LABEL_H

#include "print/canvas.h"

/* A bar under the text shows which way is up. */
void draw_label(canvas_t *canvas, const char *text, box_t box, bool has_bar);

/* One line of small grey text. */
void draw_caption(canvas_t *canvas, const char *text, xy_t at, double size, double room,
                  bool starts_left);

/* What is printed in place of a control character. */
int32_t picture_of(int32_t control);

#endif
