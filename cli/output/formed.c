#include "output/formed.h"

#include "base/unicode.h"
#include "output/output.h"
#include "output/trial.h"

enum { MAX_NAMED = 12 };

/* The first scenario of the sort from this one on, or their count. */
static uint32_t next_of_sort(const answer_t *answer, bool formed, uint32_t scenario)
{
    while (scenario < answer->scenarios->count &&
           mft_solution_is_formed(answer->solution, scenario) != formed)
        scenario++;
    return scenario;
}

static void summarise(FILE *out, const answer_t *answer, bool formed)
{
    const scenarios_t *scenarios = answer->scenarios;
    uint32_t count = 0;
    for (uint32_t at = 0; (at = next_of_sort(answer, formed, at)) < scenarios->count; at++) {
        if (count++ >= MAX_NAMED)
            continue;
        fputs(count > 1 ? ", " : formed ? "# Formed: " : "# Not formed: ", out);
        if (*scenarios_name(scenarios, at))
            write_text_symbol(out, scenarios_name(scenarios, at));
        else
            fprintf(out, "line %zu", scenarios_line(scenarios, at));
    }
    if (count > MAX_NAMED)
        fprintf(out, " and %u more; --%sformed FILE lists them", count - MAX_NAMED,
                formed ? "" : "un");
    if (count)
        fputs(".\n", out);
}

void write_formed_summary(FILE *out, const answer_t *answer)
{
    if (next_of_sort(answer, false, 0) == answer->scenarios->count)
        return;
    summarise(out, answer, true);
    summarise(out, answer, false);
}

/* A word stands alone on its line, so that the list can be solved in turn. */
static void write_entry(FILE *out, style_t style, const scenarios_t *scenarios, uint32_t scenario)
{
    if (style == STYLE_TEXT && scenarios->symbols.letters)
        write_escaped(out, scenarios_name(scenarios, scenario), "");
    else
        write_scenario_label(out, style, &(trial_t){.scenarios = scenarios}, scenario);
    putc(style == STYLE_JSON ? '}' : '\n', out);
}

status_t write_formed_list(const char *path, const answer_t *answer, bool formed)
{
    output_t output;
    if (!output_open(&output, path))
        return STATUS_RESOURCES;
    FILE *out = output.stream;
    const style_t style = style_of_path(path);
    fputs(style == STYLE_JSON  ? "{\"scenarios\": ["
          : style == STYLE_CSV ? "scenario,line,name\n"
                               : "",
          out);
    uint32_t count = 0;
    for (uint32_t at = 0; (at = next_of_sort(answer, formed, at)) < answer->scenarios->count;
         at++) {
        if (style == STYLE_JSON) {
            begin_json_line(out, count++ == 0);
            putc('{', out);
        }
        write_entry(out, style, answer->scenarios, at);
    }
    if (style == STYLE_JSON) {
        end_json_lines(out, count == 0);
        fputs("}\n", out);
    }
    return output_close(&output, STATUS_ANSWER);
}
