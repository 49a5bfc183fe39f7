#include "input/input.h"

#include <inttypes.h>

#include "input/list.h"
#include "input/table.h"
#include "input/weights.h"
#include "input/words.h"
#include "text/separator.h"

static bool read_format(scenarios_t *scenarios, const source_t *source, const shape_t *shape)
{
    switch (shape->dialect.format) {
    case FORMAT_WORDS:
        return read_words(scenarios, source, shape->dialect);
    case FORMAT_WIDE:
        return read_wide_table(scenarios, source, shape);
    case FORMAT_LONG:
        return read_long_table(scenarios, source, shape);
    default:
        return read_list(scenarios, source, shape->dialect);
    }
}

static void say_what_was_read(const scenarios_t *scenarios, const char *name, dialect_t dialect)
{
    static const char *const formats[] = {[FORMAT_LIST] = "a list split at ",
                                          [FORMAT_WORDS] = "words",
                                          [FORMAT_WIDE] = "a wide table split at ",
                                          [FORMAT_LONG] = "a long table split at "};
    uint32_t symbol_count = scenarios->symbols.known_count;
    inform("read %s as %s%s: %zu scenario%s, %u symbol%s", name, formats[dialect.format],
           dialect.format == FORMAT_WORDS ? "" : separator_name(dialect.separator),
           scenarios->count, plural(scenarios->count), symbol_count, plural(symbol_count));
}

bool read_scenarios(scenarios_t *scenarios, source_t *source, dialect_t dialect)
{
    place_t file = {source->name, 0};
    if (dialect.format != FORMAT_WORDS || dialect.weight_column)
        dialect.separator = choose_separator(source, dialect.separator);
    if (dialect.weight_column && !find_weight_column(source, &dialect))
        return false;
    shape_t shape = find_shape(source, dialect);
    if (!read_format(scenarios, source, &shape) || !scenarios_flush(scenarios, file))
        return false;
    if (scenarios->count == 0)
        return fail_at(file, "the file is empty but for comments or headings: it has no scenarios");
    scenarios->symbols.known_count = mft_instance_symbol_count(scenarios->symbols.instance);
    say_what_was_read(scenarios, source->name, shape.dialect);
    if (source->weight_column)
        inform("the weights in column %zu add up to %" PRIu64, source->weight_column,
               scenarios->total_weight);
    return true;
}
