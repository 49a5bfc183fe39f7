/* The output of layout. */
#ifndef CLI_LAYOUT_H
#define CLI_LAYOUT_H

#include "write/trial.h"

/* Leaves out the scenarios that the report finds short. */
void write_layouts(FILE *out, style_t style, const trial_t *trial, const mft_report_t *report);

#endif
