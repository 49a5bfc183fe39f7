/* The scenarios as they were understood. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands/commands.h"
#include "write/scenarios.h"

static buffer_t as_list(const scenarios_t *scenarios)
{
    buffer_t text = {0};
    FILE *out = open_memstream(&text.bytes, &text.size);
    if (!out)
        out_of_memory();
    write_scenarios(out, STYLE_TEXT, scenarios, NULL);
    if (ferror(out) || fclose(out) != 0)
        out_of_memory();
    return text;
}

/* Whether the list gives the same list again without a note. */
static bool reads_back(span_t list)
{
    dialect_t dialect = {0};
    scenarios_t again;
    subject_t subject = {0};
    scenarios_init(&again, symbols_for(&dialect), true);
    again.subject = &subject;
    source_t source = {.name = "list"};
    buffer_append(&source.text, list);
    notes_t notes = {0};
    hold_notes(&notes);
    bool ok = source_decode(&source, &(decoding_t){0}) &&
              read_scenarios(&(input_t){&again, &dialect, NULL}, &source, &dialect, false) &&
              !notes.count;
    hold_notes(NULL);
    buffer_t text = ok ? as_list(&again) : (buffer_t){0};
    ok = ok && span_equals(buffer_span(&text), list);
    free(text.bytes);
    notes_free(&notes);
    source_free(&source);
    subject_free(&subject);
    scenarios_free(&again);
    return ok;
}

/* A first line turns the guesses off, where any would change the list or doubt it. */
static void write_list(FILE *out, const scenarios_t *scenarios)
{
    const symbols_t *symbols = &scenarios->symbols;
    buffer_t text = as_list(scenarios);
    verbosity_t before = set_verbosity(VERBOSITY_SILENT);
    if (scenarios->weights || !reads_back(buffer_span(&text)))
        fprintf(out, PLAIN_LIST_MARK "%s%s%s\n", scenarios->weights ? WEIGHTS_MARK : "",
                symbols->keep_case ? CASE_MARK : "", symbols->literal ? LITERAL_MARK : "");
    set_verbosity(before);
    /* The format has no escapes, but a terminal must not get control characters. */
    for (char *rest = NULL, *line = text.bytes;
         isatty(fileno(out)) && (line = strtok_r(line, "\n", &rest)); line = NULL) {
        write_escaped(out, line, "");
        putc('\n', out);
        text.size = 0;
    }
    fwrite(text.bytes, 1, text.size, out);
    free(text.bytes);
}

status_t run_read(const arguments_t *arguments, problem_t *problem, output_t *output)
{
    if (arguments->style == STYLE_TEXT)
        write_list(output->stream, &problem->scenarios);
    else
        write_scenarios(output->stream, arguments->style,
                        problem->is_loaded ? &problem->scenarios : NULL, &problem->shown);
    return output_close(output, problem->is_loaded ? STATUS_ANSWER : STATUS_BAD_INPUT);
}
