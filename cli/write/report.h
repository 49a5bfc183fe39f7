/* The output of check. */
#ifndef CLI_REPORT_H
#define CLI_REPORT_H

#include "write/trial.h"

/* Whether there is no clash, and no shortage among the trial's scenarios. */
bool trial_passes(const trial_t *trial, const mft_report_t *report);

void write_report(FILE *out, style_t style, const trial_t *trial, const mft_report_t *report);

/* Among the scenarios tried. */
uint32_t count_shortages(const trial_t *trial, const mft_report_t *report);

#endif
