#include "write/trace.h"

#include <inttypes.h>

#include "base/message.h"
#include "write/style.h"

void trace_tiles(void *user, double seconds, const char *method, uint64_t tile_count,
                 uint64_t lower_bound)
{
    fprintf(user, "%8.3f s  %-16s %" PRIu64 " tile%s, bound %" PRIu64 "\n", seconds, method,
            tile_count, plural(tile_count), lower_bound);
}

void trace_formed(void *user, double seconds, const char *method, uint64_t formed,
                  uint64_t upper_bound)
{
    fprintf(user, "%8.3f s  %-16s %" PRIu64 " formed, bound %" PRIu64 "\n", seconds, method, formed,
            upper_bound);
}

void write_method_table(FILE *out, const mft_solution_t *solution, bool has_budget)
{
    fprintf(out, "%-16s %14s %10s %12s %13s  %s\n", "method", "steps", "overrun",
            has_budget ? "more formed" : "tiles saved",
            has_budget ? "bound lowered" : "bound raised", "ending");
    for (uint32_t method = 0; method < mft_solution_method_count(solution); method++)
        fprintf(out, "%-16s %14" PRIu64 " %10" PRIu64 " %12" PRIu64 " %13" PRIu64 "  %s\n",
                mft_solution_method_name(solution, method),
                mft_solution_method_work(solution, method),
                mft_solution_method_overrun(solution, method),
                mft_solution_method_answer_gain(solution, method),
                mft_solution_method_bound_gain(solution, method),
                mft_ending_name(mft_solution_method_ending(solution, method)));
}

void write_json_methods(FILE *out, const mft_solution_t *solution)
{
    const uint32_t count = mft_solution_method_count(solution);
    fputs("\"methods\": [", out);
    for (uint32_t method = 0; method < count; method++) {
        begin_json_line(out, method == 0);
        fprintf(out,
                "{\"name\": \"%s\", \"work\": %" PRIu64 ", \"overrun\": %" PRIu64
                ", \"answer_gain\": %" PRIu64 ", \"bound_gain\": %" PRIu64 ", \"ending\": \"%s\"}",
                mft_solution_method_name(solution, method),
                mft_solution_method_work(solution, method),
                mft_solution_method_overrun(solution, method),
                mft_solution_method_answer_gain(solution, method),
                mft_solution_method_bound_gain(solution, method),
                mft_ending_name(mft_solution_method_ending(solution, method)));
    }
    end_json_lines(out, count == 0);
}
