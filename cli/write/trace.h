/* What the methods of a solve did. */
#ifndef CLI_TRACE_H
#define CLI_TRACE_H

#include <mft.h>
#include <stdbool.h>
#include <stdio.h>

/* Each is an mft_trace_fn, whose user data is a FILE. The second is for a budget. */
void trace_tiles(void *user, double seconds, const char *method, uint64_t tile_count,
                 uint64_t lower_bound);
void trace_formed(void *user, double seconds, const char *method, uint64_t formed,
                  uint64_t upper_bound);

void write_method_table(FILE *out, const mft_solution_t *solution, bool has_budget);
void write_json_methods(FILE *out, const mft_solution_t *solution);

#endif
