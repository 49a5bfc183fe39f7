/* What the methods of a solve did. */
#ifndef CLI_TRACE_H
#define CLI_TRACE_H

#include <mft.h>
#include <stdio.h>

/* An mft_trace_fn, whose user data is a FILE. */
void trace_improvement(void *user, double seconds, const char *method, uint64_t tile_count,
                       uint64_t lower_bound);

void write_method_table(FILE *out, const mft_solution_t *solution);
void write_json_methods(FILE *out, const mft_solution_t *solution);

#endif
