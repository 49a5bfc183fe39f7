#include "write/formed.h"

#include "base/unicode.h"
#include "write/output.h"

enum { MAX_NAMED = 12 };

/* The shortages of a report are in the order of their scenarios. */
static bool is_formed(formed_t formed, uint32_t scenario)
{
    if (formed.solution)
        return mft_solution_is_formed(formed.solution, scenario);
    uint32_t low = 0, count = mft_report_shortage_count(formed.report);
    for (uint32_t high = count; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        if (mft_report_shortage_scenario(formed.report, middle) < scenario)
            low = middle + 1;
        else
            high = middle;
    }
    return low == count || mft_report_shortage_scenario(formed.report, low) != scenario;
}

/* The first scenario of the sort from this one on, or their count. */
static uint32_t next_of_sort(formed_t formed, bool sort, uint32_t scenario)
{
    while (scenario < formed.scenarios->count && is_formed(formed, scenario) != sort)
        scenario++;
    return scenario;
}

static void summarise(FILE *out, formed_t formed, bool sort)
{
    const scenarios_t *scenarios = formed.scenarios;
    uint32_t count = 0;
    for (uint32_t at = 0; (at = next_of_sort(formed, sort, at)) < scenarios->count; at++) {
        if (count++ >= MAX_NAMED)
            continue;
        fputs(count > 1 ? ", " : sort ? "# Formed: " : "# Not formed: ", out);
        if (*scenarios_name(scenarios, at))
            write_text_symbol(out, scenarios_name(scenarios, at));
        else
            fprintf(out, "line %zu", scenarios_line(scenarios, at));
    }
    if (count > MAX_NAMED)
        fprintf(out, " and %u more; --%sformed FILE lists them", count - MAX_NAMED,
                sort ? "" : "un");
    if (count)
        fputs(".\n", out);
}

void write_formed_summary(FILE *out, formed_t formed)
{
    if (next_of_sort(formed, false, 0) == formed.scenarios->count)
        return;
    summarise(out, formed, true);
    summarise(out, formed, false);
}

void write_json_formed(FILE *out, formed_t formed)
{
    fputs("\"formed_scenarios\": [", out);
    const char *lead = "";
    for (uint32_t at = 0; (at = next_of_sort(formed, true, at)) < formed.scenarios->count; at++) {
        fprintf(out, "%s%u", lead, at + 1);
        lead = ", ";
    }
    putc(']', out);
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

static status_t write_list(const char *path, char excel, formed_t formed, bool sort)
{
    if (!path)
        return STATUS_ANSWER;
    const style_t style = style_of_path(path);
    output_t output;
    if (!output_open(&output, path, separator_for(path, style, excel)))
        return STATUS_RESOURCES;
    FILE *out = output.stream;
    fputs(style == STYLE_JSON  ? "{\"scenarios\": ["
          : style == STYLE_CSV ? "scenario,line,name\n"
                               : "",
          out);
    uint32_t count = 0;
    for (uint32_t at = 0; (at = next_of_sort(formed, sort, at)) < formed.scenarios->count; at++) {
        if (style == STYLE_JSON) {
            begin_json_line(out, count++ == 0);
            putc('{', out);
        }
        write_entry(out, style, formed.scenarios, at);
    }
    if (style == STYLE_JSON) {
        end_json_lines(out, count == 0);
        fputs("}\n", out);
    }
    return output_close(&output, STATUS_ANSWER);
}

status_t write_formed_lists(const lists_t *lists, formed_t formed)
{
    status_t status = write_list(lists->formed, lists->excel, formed, true);
    return first_failure(status, write_list(lists->unformed, lists->excel, formed, false));
}

bool check_formed_lists(const lists_t *lists)
{
    return (!lists->formed || output_is_possible(lists->formed)) &&
           (!lists->unformed || output_is_possible(lists->unformed));
}
