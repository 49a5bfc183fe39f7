/* Which scenarios some tiles form, and which they do not. */
#ifndef CLI_FORMED_H
#define CLI_FORMED_H

#include "write/trial.h"

/* One of the solution and the report is given. */
typedef struct {
    const scenarios_t *scenarios;
    const mft_solution_t *solution;
    const mft_report_t *report;
} formed_t;

/* Where to list them; either path may be NULL. */
typedef struct {
    const char *formed, *unformed;
    char excel; /* the separator of CSV, or 0 */
} lists_t;

/* A comment line for each sort that names the first few, unless all are formed. */
void write_formed_summary(FILE *out, formed_t formed);

/* The key formed_scenarios, with their numbers. */
void write_json_formed(FILE *out, formed_t formed);

/* Each in the style that its path's extension picks. */
status_t write_formed_lists(const lists_t *lists, formed_t formed);
bool check_formed_lists(const lists_t *lists);

#endif
