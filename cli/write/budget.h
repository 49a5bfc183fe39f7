/* The output of solve on one budget. */
#ifndef CLI_BUDGET_H
#define CLI_BUDGET_H

#include "write/answer.h"

void write_budget_text(FILE *out, const answer_t *answer);
void write_budget_json(FILE *out, const answer_t *answer);

/* The keys that a point of a curve also has, without braces. */
void write_json_budget_figures(FILE *out, const answer_t *answer);

/* Rounded down to tenths, so that 100 means all. */
double percent_formed(const mft_solution_t *solution);

#endif
