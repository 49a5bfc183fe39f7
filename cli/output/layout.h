/* The output of layout. */
#ifndef CLI_LAYOUT_H
#define CLI_LAYOUT_H

#include "output/trial.h"

/* The trial must pass. */
void write_layouts(FILE *out, style_t style, const trial_t *trial);

#endif
