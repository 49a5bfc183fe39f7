#include "read/scenarios/input.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "read/grid/json.h"
#include "read/scenarios/formats.h"

/* How the JSON of mft read starts. */
#define OWN_JSON "{\"scenarios\": [\n  {\"line\": "

static bool take_scenario(void *context, const record_t *record)
{
    scenarios_t *scenarios = context;
    symbols_t *symbols = &scenarios->symbols;
    scenarios_reserve(scenarios, record->count);
    for (const item_t *item = record->items; item < record->items + record->count; item++) {
        uint32_t id = item->id;
        if (id == MFT_NO_SYMBOL && (!item->symbol.size || !is_ascii(*item->symbol.start)) &&
            !symbols_can_see(symbols, item->symbol))
            continue; /* a null, or an empty text */
        if (id == MFT_NO_SYMBOL &&
            (id = symbols_id(symbols, item->symbol, record->place)) == MFT_NO_SYMBOL)
            return false;
        if (item->is_quoted)
            symbols->origins[id].is_quoted = true;
        scenarios_add(scenarios, id, item->copies);
    }
    if (scenarios->count && (record->weight != NO_WEIGHT) != (scenarios->weights != NULL))
        return fail_at(record->place, "only some of the scenarios have a weight");
    return (record->weight == NO_WEIGHT ||
            scenarios_weigh(scenarios, record->weight, record->place)) &&
           scenarios_end(scenarios, record->name, record->place);
}

static void describe_scenarios(const scenarios_t *scenarios, const reading_t *reading)
{
    const symbols_t *symbols = &scenarios->symbols;
    buffer_t text = {0}, entry = {0};
    buffer_format(&text, "%zu scenario%s, %u symbol%s", scenarios->count, plural(scenarios->count),
                  symbols->needed_count, plural(symbols->needed_count));
    if (scenarios->weights)
        buffer_format(&text, ", weights that add up to %" PRIu64, scenarios->total_weight);
    describe_reading(reading, text.bytes);
    buffer_clear(&text);
    for (uint32_t id = 0;
         id < symbols->needed_count && list_entry(&text, symbols_text(symbols, id));)
        id++;
    inform("  symbols: %s", text.bytes);
    const kept_t *first = scenarios->kept;
    buffer_clear(&text);
    for (size_t i = 0; first && i < first->count; i++) {
        buffer_clear(&entry);
        buffer_append(&entry, symbols_text(symbols, first->ids[i]));
        if (first->copies[i] != 1)
            buffer_format(&entry, "*%u", first->copies[i]);
        if (!list_entry(&text, buffer_span(&entry)))
            break;
    }
    if (first)
        inform("  first scenario (%s%sline %zu): %s", first->name, *first->name ? ", " : "",
               first->line, text.bytes);
    free(text.bytes);
    free(entry.bytes);
}

static bool find_reading(reading_t *reading, source_t *source, const dialect_t *dialect)
{
    format_t format = dialect->format;
    bool is_list = format == FORMAT_LIST || format == FORMAT_WORDS || format == FORMAT_BLOCKS;
    bool is_free = leaves_form_open(dialect);
    *reading = (reading_t){.source = *source, .dialect = dialect, .format = FORMAT_JSON};
    if (!refuse_flag(reading, dialect->ignore && format != FORMAT_WORDS, "ignore",
                     "it goes with --words") ||
        !refuse_flag(reading, dialect->transpose && (is_list || format == FORMAT_LONG), "transpose",
                     "it goes with a wide table, or without --format") ||
        !refuse_flag(reading, dialect->yes && is_list, "yes", "only a table has such cells"))
        return false;
    if ((!format || format == FORMAT_WORDS) && (is_free || has_extension(source->name, "json")) &&
        is_json(source))
        return is_free ||
               fail_at((place_t){source->name, 0},
                       "this is JSON, which has no rows or columns for the flags to apply to");
    begin_reading(reading, source, dialect);
    return (format == FORMAT_WORDS ? read_as_words
            : is_list              ? read_as_list
                                   : find_shape)(reading) &&
           end_reading(reading);
}

/* The first line of what mft read wrote stands for flags. */
static bool obey_mark(dialect_t *dialect, symbols_t *symbols, span_t text, statement_t *weights)
{
    span_t line = span_take(&text, '\n');
    if (strncmp(line.start, PLAIN_LIST_MARK, strlen(PLAIN_LIST_MARK)) != 0 ||
        dialect->format == FORMAT_WORDS)
        return false;
    *dialect = (dialect_t){.format = FORMAT_LIST,
                           .separator = ',',
                           .literal = true,
                           .totals = CHOICE_NO,
                           .statements = weights,
                           .statement_count = span_find(line, WEIGHTS_MARK) != NULL};
    symbols->keep_case |= span_find(line, CASE_MARK) != NULL;
    symbols->literal |= span_find(line, LITERAL_MARK) != NULL;
    return true;
}

static bool read_into(scenarios_t *scenarios, const reading_t *reading, shown_t *shown)
{
    place_t file = {reading->source.name, 0};
    bool ok = scenarios->symbols.letters ? read_words(scenarios, reading, shown)
              : reading->format == FORMAT_JSON
                  ? read_json_records(&reading->source, reading->dialect, take_scenario, scenarios)
                  : read_records(reading, &scenarios->symbols, shown, take_scenario, scenarios);
    scenarios->symbols.needed_count = mft_instance_symbol_count(scenarios->symbols.instance);
    return ok && scenarios_flush(scenarios, file) &&
           (scenarios->count ||
            fail_at(file, "the file is empty but for comments or headings: it has no scenarios") ||
            offer("format list\nliteral"));
}

bool read_scenarios(void *context, source_t *source, const dialect_t *given, bool is_trial)
{
    const input_t *input = context;
    scenarios_t scratch, *scenarios = is_trial ? &scratch : input->scenarios;
    if (is_trial)
        scenarios_init(&scratch, symbols_for(given), false);
    dialect_t dialect = *given;
    statement_t weights = {ROLE_WEIGHT, "weight-column", "1", false};
    bool is_plain = obey_mark(&dialect, &scenarios->symbols, buffer_span(&source->text), &weights);
    reading_t reading;
    bool ok = find_reading(&reading, source, &dialect) &&
              read_into(scenarios, &reading, is_trial ? NULL : input->shown);
    is_plain |=
        input->dialect->literal || strncmp(source->text.bytes, OWN_JSON, strlen(OWN_JSON)) == 0;
    if (ok && !is_plain && scenarios->symbols.letters)
        check_words(scenarios, &reading);
    else if (ok && !is_plain)
        check_scenarios(scenarios, &reading, is_trial);
    if (ok && !is_trial)
        describe_scenarios(scenarios, &reading);
    reading_free(&reading);
    if (is_trial)
        scenarios_free(&scratch);
    return ok;
}
