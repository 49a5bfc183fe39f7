#include "read/scenarios/input.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "read/describe.h"
#include "read/grid/item.h"
#include "read/records.h"
#include "read/scenarios/words.h"

enum { MOST_REPEATS_NOTED = 3 };

typedef struct {
    scenarios_t *scenarios;
    const reading_t *reading;
    uint32_t *ids; /* of a wide table, by column */
    uint32_t symbol_count;
    size_t last_judged_line;
    bool noted_colon, noted_count;
} taker_t;

static bool read_header(taker_t *taker)
{
    const reading_t *reading = taker->reading;
    place_t place = {reading->source->name, reading->grid.rows[reading->top].line};
    taker->ids = allocate(reading->width, sizeof *taker->ids);
    for (size_t at = 0, repeats = 0; (at = next_with_role(reading, ROLE_COUNT, at)) != NO_COLUMN;
         at++) {
        span_t title = column_title(reading, at);
        if (!title.size)
            continue;
        if (!symbols_can_see(&taker->scenarios->symbols, title))
            return fail_at(place, "the heading of column %zu has only invisible characters",
                           at + 1);
        taker->ids[at] = symbols_id(&taker->scenarios->symbols, title, place);
        if (taker->ids[at] == MFT_NO_SYMBOL)
            return false;
        if (taker->ids[at] == taker->symbol_count)
            taker->symbol_count++;
        else if (repeats++ < MOST_REPEATS_NOTED)
            note_at(place, "\"%.*s\" heads more than one column, and their counts add up",
                    EXCERPT(title));
    }
    return taker->symbol_count || !reading->grid.row_count ||
           fail_at(place, "the header names no symbols");
}

/* Whether any word of the symbol is like 2x or x2, perhaps with a full stop. */
static bool holds_count(span_t symbol)
{
    for (span_t rest = symbol; span_find(symbol, " ") && rest.size;) {
        span_t word = next_item(&rest, " ", 0);
        word.size -= word.size > 1 && span_end(word)[-1] == '.';
        bool leads = *word.start == 'x';
        if (word.size > 1 && (leads || span_end(word)[-1] == 'x') &&
            parse_count((span_t){word.start + leads, word.size - 1}).kind == COUNT_WHOLE)
            return true;
    }
    return false;
}

static void inspect_new_symbol(taker_t *taker, const record_t *record, const item_t *item)
{
    const reading_t *reading = taker->reading;
    taker->symbol_count++;
    if (reading->format != FORMAT_LIST)
        return;
    if (!taker->noted_colon && item > record->items && !record->name.size &&
        span_find(item->symbol, ": ")) {
        taker->noted_colon = true;
        note_at(record->place,
                "\"%.*s\" is read as a symbol; quote a name that holds the separator, as in "
                "\"Monday, early\": a, b",
                EXCERPT(item->symbol));
    }
    bool is_unjudged = reading->styles > TYPED_STAR || record->place.line > taker->last_judged_line;
    if (!taker->noted_count && is_unjudged && reading->dialect->counts == CHOICE_GUESS &&
        !reading->dialect->literal && holds_count(item->symbol)) {
        taker->noted_count = true;
        note_at(record->place, "the number in \"%.*s\" is read as part of a symbol; %s",
                EXCERPT(item->symbol),
                reading->styles > TYPED_STAR
                    ? "a count stands first or last, and a name ends in a colon and a space"
                    : "--counts yes or no decides");
    }
}

static bool take_scenario(void *context, const record_t *record)
{
    taker_t *taker = context;
    scenarios_t *scenarios = taker->scenarios;
    for (size_t i = 0; i < record->count; i++) {
        const item_t *item = &record->items[i];
        uint32_t id = item->column ? taker->ids[item->column - 1]
                                   : symbols_id(&scenarios->symbols, item->symbol, record->place);
        if (id == MFT_NO_SYMBOL)
            return false;
        if (id == taker->symbol_count)
            inspect_new_symbol(taker, record, item);
        scenarios_add(scenarios, id, item->copies);
    }
    return (record->weight == NO_WEIGHT ||
            scenarios_weigh(scenarios, record->weight, record->place)) &&
           scenarios_end(scenarios, record->name, record->place);
}

static bool read_symbols(scenarios_t *scenarios, const reading_t *reading)
{
    const grid_t *grid = &reading->grid;
    taker_t taker = {scenarios, reading,
                     .last_judged_line = grid->cell_count < JUDGED_ITEMS && grid->row_count
                                             ? grid->rows[grid->row_count - 1].line
                                             : 0};
    bool ok = (reading->format != FORMAT_WIDE || reading->is_transposed || read_header(&taker)) &&
              read_records(reading, &scenarios->symbols, take_scenario, &taker);
    free(taker.ids);
    return ok;
}

static void describe_scenarios(const scenarios_t *scenarios, const reading_t *reading)
{
    const mft_instance_t *instance = scenarios->symbols.instance;
    uint32_t symbol_count = scenarios->symbols.known_count;
    buffer_t text = {0}, entry = {0};
    buffer_format(&text, "%zu scenario%s, %u symbol%s", scenarios->count, plural(scenarios->count),
                  symbol_count, plural(symbol_count));
    if (scenarios->weights)
        buffer_format(&text, ", weights that add up to %" PRIu64, scenarios->total_weight);
    describe_reading(reading, text.bytes);
    buffer_clear(&text);
    for (uint32_t id = 0; id < symbol_count; id++)
        if (!list_entry(&text, span_of(mft_instance_symbol(instance, id))))
            break;
    inform("  symbols: %s", text.bytes);
    const kept_t *first = scenarios->kept;
    buffer_clear(&text);
    for (size_t i = 0; i < first->count; i++) {
        buffer_clear(&entry);
        buffer_append(&entry, span_of(mft_instance_symbol(instance, first->ids[i])));
        if (first->copies[i] != 1)
            buffer_format(&entry, "*%u", first->copies[i]);
        if (!list_entry(&text, buffer_span(&entry)))
            break;
    }
    span_t name = buffer_span(&scenarios->first_name);
    inform("  first scenario (%.*s%sline %zu): %s", EXCERPT(name), name.size ? ", " : "",
           first->line, text.size ? text.bytes : "nothing");
    free(text.bytes);
    free(entry.bytes);
}

bool read_scenarios(scenarios_t *scenarios, source_t *source, const dialect_t *dialect)
{
    place_t file = {source->name, 0};
    reading_t reading;
    bool ok =
        find_scenario_reading(&reading, source, dialect) &&
        (reading.format == FORMAT_WORDS ? read_words : read_symbols)(scenarios, &reading) &&
        scenarios_flush(scenarios, file) &&
        (scenarios->count ||
         fail_at(file, "the file is empty but for comments or headings: it has no scenarios"));
    scenarios->symbols.known_count = mft_instance_symbol_count(scenarios->symbols.instance);
    if (ok)
        describe_scenarios(scenarios, &reading);
    reading_free(&reading);
    return ok;
}
