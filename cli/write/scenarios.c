#include "write/scenarios.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/texts.h"
#include "read/lexicon.h"
#include "write/trial.h"

/* The symbols of a scenario in the order of their first mention, each with all its copies. */
typedef struct {
    const scenarios_t *scenarios;
    uint32_t scenario;
    uint32_t *ids, *copies; /* the copies are by id */
    size_t count;
    texts_t names; /* that a long table has used */
} need_t;

static void collect(need_t *need, uint32_t scenario)
{
    const subject_t *subject = need->scenarios->subject;
    const symbol_lists_t *lists = &subject->scenarios.lists;
    while (need->count)
        need->copies[need->ids[--need->count]] = 0;
    need->scenario = scenario;
    for (size_t at = lists->starts[scenario]; at < lists->starts[scenario + 1]; at++) {
        uint32_t id = lists->symbols[at];
        if (!need->copies[id] && subject->copies[at])
            need->ids[need->count++] = id;
        need->copies[id] += subject->copies[at];
    }
}

static const char *symbol_at(const need_t *need, size_t i)
{
    return symbols_text(&need->scenarios->symbols, need->ids[i]).start;
}

static void write_list_cell(FILE *out, const char *text)
{
    const char *quote = strpbrk(text, ",;\":#") ? "\"" : "";
    fputs(quote, out);
    for (; *text; text++)
        fputs(*text == '"' ? "\"\"" : (char[]){*text, '\0'}, out);
    fputs(quote, out);
}

/* A scenario that needs nothing must have a name, or its line would be empty. */
static void write_line(FILE *out, const need_t *need)
{
    const scenarios_t *scenarios = need->scenarios;
    const char *name = scenarios_name(scenarios, need->scenario), *lead = "";
    if (*name || !need->count) {
        write_list_cell(out, *name ? name : "nothing");
        putc(':', out);
        lead = " ";
    }
    if (scenarios->weights) {
        fprintf(out, "%s%" PRIu64, lead, scenarios->labels[need->scenario].weight);
        lead = ", ";
    }
    for (size_t i = 0; i < need->count; i++, lead = ", ") {
        fputs(lead, out);
        write_list_cell(out, symbol_at(need, i));
        if (need->copies[need->ids[i]] > 1 || strpbrk(symbol_at(need, i), "*:"))
            fprintf(out, "*%u", need->copies[need->ids[i]]);
    }
    putc('\n', out);
}

/* Rows with one name would be one scenario, and those of a Total might be skipped, so such a name
 * gets a number. */
static void write_rows(FILE *out, need_t *need)
{
    const scenarios_t *scenarios = need->scenarios;
    buffer_t name = {0}, simple = {0};
    buffer_append(&name, span_of(scenarios_name(scenarios, need->scenario)));
    while (simplify(&simple, buffer_span(&name)),
           texts_add(&need->names, trim(buffer_span(&simple))) != 1 ||
               meaning_of(buffer_span(&name)) & MEANS_TOTAL)
        buffer_format(&name, name.size ? " (%u)" : "scenario %u", need->scenario + 1);
    for (size_t i = 0; i < need->count || !i; i++) {
        write_csv_cell(out, name.bytes);
        putc(',', out);
        write_csv_cell(out, need->count ? symbol_at(need, i) : "");
        fprintf(out, need->count ? ",%u" : ",", need->count ? need->copies[need->ids[i]] : 0);
        fprintf(out, scenarios->weights ? ",%" PRIu64 "\n" : "\n",
                scenarios->labels[need->scenario].weight);
    }
    free(name.bytes);
    free(simple.bytes);
}

static void write_object(FILE *out, const need_t *need)
{
    const scenarios_t *scenarios = need->scenarios;
    const char *name = scenarios_name(scenarios, need->scenario);
    begin_json_line(out, need->scenario == 0);
    fprintf(out, "{\"line\": %zu, \"name\": ", scenarios_line(scenarios, need->scenario));
    write_json_string(out, *name ? name : NULL);
    if (scenarios->weights)
        fprintf(out, ", \"weight\": %" PRIu64, scenarios->labels[need->scenario].weight);
    fputs(", \"symbols\": {", out);
    for (size_t i = 0; i < need->count; i++) {
        fputs(i ? ", " : "", out);
        write_json_string(out, symbol_at(need, i));
        fprintf(out, ": %u", need->copies[need->ids[i]]);
    }
    fputs("}}", out);
}

static void write_cells(FILE *out, const shown_t *shown)
{
    static const char *const roles[] = {
        [ROLE_NAME] = "name",     [ROLE_SYMBOL] = "symbol", [ROLE_COUNT] = "count",
        [ROLE_WEIGHT] = "weight", [ROLE_SKIP] = "skipped",  [ROLE_TOTAL] = "total",
        [ROLE_HEADER] = "header", [ROLE_TITLE] = "title"};
    fputs("\"rows\": [", out);
    for (size_t i = 0; i < shown->count; i++) {
        const struct shown_cell *cell = &shown->cells[i];
        if (!i || cell->line != cell[-1].line) {
            begin_json_line(out, i == 0);
            fprintf(out, "{\"line\": %zu, \"cells\": [", cell->line);
        }
        fprintf(out, "{\"column\": %zu, \"role\": \"%s\", \"text\": ", cell->column,
                roles[cell->role]);
        write_json_string(out, strings_at(&shown->texts, i));
        fputs(i + 1 < shown->count && cell[1].line == cell->line ? "}, " : "}]}", out);
    }
    end_json_lines(out, shown->count == 0);
}

void write_scenarios(FILE *out, style_t style, const scenarios_t *scenarios, const shown_t *shown)
{
    size_t count = scenarios ? scenarios->count : 0,
           symbols = scenarios ? scenarios->symbols.needed_count : 0;
    need_t need = {
        scenarios, 0, allocate(symbols, sizeof(uint32_t)), allocate(symbols, sizeof(uint32_t)), 0,
        {{0}, {0}}};
    if (style == STYLE_JSON)
        fputs("{\"scenarios\": [", out);
    if (style == STYLE_CSV && scenarios)
        fputs(scenarios->weights ? "scenario,symbol,count,weight\n" : "scenario,symbol,count\n",
              out);
    for (uint32_t scenario = 0; scenario < count && !ferror(out); scenario++) {
        collect(&need, scenario);
        if (style == STYLE_CSV)
            write_rows(out, &need);
        else
            (style == STYLE_JSON ? write_object : write_line)(out, &need);
    }
    if (style == STYLE_JSON) {
        end_json_lines(out, count == 0);
        fputs(",\n ", out);
        write_json_notes(out);
        fputs(",\n ", out);
        write_cells(out, shown);
        fputs("}\n", out);
    }
    free(need.ids);
    free(need.copies);
    texts_free(&need.names);
}
