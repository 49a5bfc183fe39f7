#include <stdlib.h>
#include <string.h>

#include "base/symbols.h"
#include "read/grid/item.h"
#include "read/reading.h"

static void add_role(buffer_t *text, const reading_t *reading, role_t role, const char *what)
{
    buffer_t list = {0};
    for (size_t at = 0; (at = next_with_role(reading, role, at)) != NO_COLUMN; at++) {
        char number[32];
        snprintf(number, sizeof number, "column %zu", at + 1);
        bool is_empty = !heading(reading, at).size && !reading->columns[at].is_stated &&
                        !reading->columns[at].texts && !reading->columns[at].numbers;
        bool is_headed = reading->has_header && heading(reading, at).size;
        if (!is_empty && !list_entry(&list, is_headed ? heading(reading, at) : span_of(number)))
            break;
    }
    if (list.size)
        buffer_format(text, "; %s %s", what, list.bytes);
    free(list.bytes);
}

static void add_details(buffer_t *text, const reading_t *reading)
{
    if (reading->yes.size)
        buffer_format(text, "; \"%.*s\" is 1", EXCERPT(reading->yes));
    if (reading->no.size)
        buffer_format(text, "; \"%.*s\" is 0", EXCERPT(reading->no));
    if (reading->split && strchr("\n\v", *reading->split))
        buffer_append(text, span_of("; symbols split at line breaks"));
    else if (reading->split)
        buffer_format(text, "; symbols split at \"%s\"", reading->split);
    if (reading->styles > TYPED_STAR)
        buffer_append(text, span_of("; counts typed beside the symbols"));
    if (reading->source.has_outline)
        buffer_append(text, span_of("; bullets, numbering and brackets left out"));
}

static void describe_roles(const reading_t *reading)
{
    buffer_t text = {0};
    if (reading->has_header)
        buffer_format(&text, "; header on line %zu", reading->grid.rows[reading->top].line);
    add_role(&text, reading, ROLE_NAME, "names in");
    if (reading->rest != ROLE_SYMBOL)
        add_role(&text, reading, ROLE_SYMBOL, "symbols in");
    add_role(&text, reading, ROLE_COUNT, "counts in");
    add_role(&text, reading, ROLE_WEIGHT,
             reading->dialect->is_for_tiles ? "number of tiles in" : "weights in");
    add_role(&text, reading, ROLE_SKIP, "skipped");
    add_role(&text, reading, ROLE_TOTAL, "totals in");
    add_details(&text, reading);
    if (text.size && reading->has_blank_letters)
        restore_blank_marks(&text);
    if (text.size)
        inform("  %s", text.bytes + 2);
    free(text.bytes);
}

void describe_reading(const reading_t *reading, const char *outcome)
{
    static const char *const formats[] = {[FORMAT_LIST] = "a list",
                                          [FORMAT_WORDS] = "words",
                                          [FORMAT_WIDE] = "a wide table",
                                          [FORMAT_LONG] = "a long table",
                                          [FORMAT_BLOCKS] = "blocks of lines",
                                          [FORMAT_LETTERS] = "loose letters",
                                          [FORMAT_JSON] = "JSON"};
    const source_t *source = &reading->source;
    buffer_t text = {0};
    if (source->sheet)
        buffer_format(&text, "the sheet \"%.*s\" of ", EXCERPT(span_of(source->sheet)));
    buffer_format(&text, "%s as %s", source->name,
                  reading->is_transposed ? "a transposed table" : formats[reading->format]);
    if (reading->separator && reading->separator != '\n' && !source->separator)
        buffer_format(&text, " split at %s", separator_name(reading->separator));
    inform("read %s: %s", text.bytes, outcome);
    free(text.bytes);
    if (!reading->is_own || !reading->dialect->is_for_tiles)
        describe_roles(reading);
}
