#include "write/trial.h"

#include "base/unicode.h"

const char *trial_symbol(const trial_t *trial, uint32_t id)
{
    return mft_instance_symbol(trial->scenarios->symbols.instance, id);
}

void write_scenario_label(FILE *out, style_t style, const trial_t *trial, uint32_t scenario)
{
    const char *name = scenarios_name(trial->scenarios, scenario);
    size_t line = scenarios_line(trial->scenarios, scenario);
    if (style == STYLE_JSON) {
        fprintf(out, "\"scenario\": %u, \"line\": %zu, \"name\": ", scenario + 1, line);
        write_json_string(out, *name ? name : NULL);
    } else if (style == STYLE_CSV) {
        fprintf(out, "%u,%zu,", scenario + 1, line);
        write_csv_cell(out, name);
    } else {
        if (*name)
            write_escaped(out, name, "");
        else
            fprintf(out, "scenario %u", scenario + 1);
        fprintf(out, " (line %zu)", line);
    }
}
