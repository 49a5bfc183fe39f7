#include "base/scenarios.h"

#include <assert.h>
#include <stdlib.h>

#include "base/unicode.h"

/* Small enough for a batch to stay in the cache. */
enum { BATCH_SCENARIOS = 1 << 12, BATCH_ENTRIES = 1 << 15 };
enum { SAMPLE_SCENARIOS = 500, SAMPLE_ENTRIES = 10000 };

void scenarios_init(scenarios_t *scenarios, symbols_t model, bool keep_labels)
{
    *scenarios = (scenarios_t){.symbols = symbols_like(&model), .keep_labels = keep_labels};
    scenarios->starts = allocate(BATCH_SCENARIOS + 1, sizeof *scenarios->starts);
    scenarios_reserve(scenarios, BATCH_ENTRIES);
}

void scenarios_free(scenarios_t *scenarios)
{
    symbols_free(&scenarios->symbols);
    free(scenarios->ids);
    free(scenarios->copies);
    free(scenarios->starts);
    free(scenarios->weights);
    for (size_t i = 0; i < scenarios->kept_count; i++)
        free(scenarios->kept[i].ids);
    free(scenarios->kept);
    free(scenarios->labels);
    free(scenarios->spellings);
    free(scenarios->names.bytes);
}

void scenarios_reserve(scenarios_t *scenarios, size_t entry_count)
{
    size_t needed = scenarios->entry_count + entry_count;
    if (needed <= scenarios->id_capacity)
        return;
    scenarios->ids = grow(scenarios->ids, &scenarios->id_capacity, needed, sizeof(uint32_t));
    scenarios->copies =
        grow(scenarios->copies, &scenarios->copies_capacity, needed, sizeof(uint32_t));
}

bool scenarios_weigh(scenarios_t *scenarios, uint64_t weight, place_t place)
{
    if (!scenarios->weights)
        scenarios->weights = allocate(BATCH_SCENARIOS, sizeof *scenarios->weights);
    if (weight > MFT_MAX_WEIGHT - scenarios->total_weight)
        return fail_at(place, "the weights add up to more than the limit of 10^18");
    scenarios->weights[scenarios->batch_count] = weight;
    scenarios->total_weight += weight;
    return true;
}

bool scenarios_flush(scenarios_t *scenarios, place_t place)
{
    mft_instance_t *instance = scenarios->symbols.instance;
    mft_error_t error = mft_instance_add_scenarios(instance, scenarios->starts, scenarios->ids,
                                                   scenarios->has_copies ? scenarios->copies : NULL,
                                                   scenarios->batch_count);
    for (uint32_t s = 0; scenarios->subject && s < scenarios->batch_count; s++) {
        size_t start = (size_t)scenarios->starts[s];
        subject_add_scenario(scenarios->subject, scenarios->ids + start,
                             scenarios->has_copies ? scenarios->copies + start : NULL,
                             (size_t)scenarios->starts[s + 1] - start);
    }
    if (!error && scenarios->weights)
        error =
            mft_instance_set_weights(instance, (uint32_t)scenarios->count - scenarios->batch_count,
                                     scenarios->weights, scenarios->batch_count);
    scenarios->entry_count = scenarios->batch_count = 0;
    scenarios->has_copies = false;
    return instance_changed(instance, error, place);
}

void scenarios_spell(scenarios_t *scenarios, uint32_t letter)
{
    if (!scenarios->keep_labels)
        return;
    scenarios->spellings = grow(scenarios->spellings, &scenarios->spelling_capacity,
                                scenarios->spelling_size + 1, sizeof letter);
    scenarios->spellings[scenarios->spelling_size++] = letter;
}

static void add_label(scenarios_t *scenarios, span_t name, size_t line)
{
    scenarios->labels =
        grow(scenarios->labels, &scenarios->label_capacity, scenarios->count + 1, sizeof(label_t));
    scenarios->labels[scenarios->count] =
        (label_t){line, scenarios->names.size, scenarios->spelling_size,
                  scenarios->weights ? scenarios->weights[scenarios->batch_count] : 1};
    if (name.size > MAX_SYMBOL_BYTES)
        name.size = (size_t)excerpt_size(name);
    tidy(&scenarios->symbols.spelling, name, false);
    buffer_append(&scenarios->names, buffer_span(&scenarios->symbols.spelling));
    buffer_append_byte(&scenarios->names, '\0');
}

static void keep(scenarios_t *scenarios, size_t line, span_t name)
{
    size_t start = (size_t)scenarios->starts[scenarios->batch_count];
    size_t count = scenarios->entry_count - start;
    uint32_t *ids = allocate(2 * count, sizeof *ids), *copies = ids + count;
    for (size_t i = 0; i < count; i++) {
        ids[i] = scenarios->ids[start + i];
        copies[i] = scenarios->has_copies ? scenarios->copies[start + i] : 1;
    }
    scenarios->kept = grow(scenarios->kept, &scenarios->kept_capacity, scenarios->kept_count + 1,
                           sizeof *scenarios->kept);
    kept_t *kept = &scenarios->kept[scenarios->kept_count++];
    *kept = (kept_t){line, count, ids, copies, ""};
    snprintf(kept->name, sizeof kept->name, "%.*s", EXCERPT(name));
    scenarios->sample_size += count;
}

static bool fail_same(const mft_instance_t *instance, const kept_t *kept, uint32_t shown,
                      place_t place)
{
    buffer_t list = {0};
    for (size_t i = 0; i < kept->count; i++)
        if (mft_instance_representative(instance, kept->ids[i]) == shown)
            list_entry(&list, span_of(mft_instance_symbol(instance, kept->ids[i])));
    fail_at(place,
            "the symbols %s are the same, and together have more copies than the limit of %u",
            list.bytes, MFT_MAX_COPIES);
    free(list.bytes);
    return false;
}

bool scenarios_check_same(const scenarios_t *scenarios, const char *file)
{
    const mft_instance_t *instance = scenarios->symbols.instance;
    uint64_t *sums = allocate(mft_instance_symbol_count(instance), sizeof *sums);
    bool ok = true;
    for (const kept_t *kept = scenarios->kept;
         ok && kept && kept < scenarios->kept + scenarios->kept_count; kept++) {
        for (size_t i = 0; ok && i < kept->count; i++) {
            uint32_t shown = mft_instance_representative(instance, kept->ids[i]);
            ok = (sums[shown] += kept->copies[i]) <= MFT_MAX_COPIES ||
                 fail_same(instance, kept, shown, (place_t){file, kept->line});
        }
        for (size_t i = 0; i < kept->count; i++)
            sums[mft_instance_representative(instance, kept->ids[i])] = 0;
    }
    free(sums);
    return ok;
}

bool scenarios_end(scenarios_t *scenarios, span_t name, place_t place)
{
    if (scenarios->keep_labels)
        add_label(scenarios, name, place.line);
    /* A scenario that may pass the limit ends its batch, so that the error has its line. */
    bool may_overflow = scenarios->open_copies > MFT_MAX_COPIES;
    bool is_sampled = scenarios->sample_count < SAMPLE_SCENARIOS &&
                      scenarios->sample_size < SAMPLE_ENTRIES &&
                      scenarios->entry_count > scenarios->starts[scenarios->batch_count];
    scenarios->sample_count += is_sampled;
    if (may_overflow || is_sampled)
        keep(scenarios, place.line, name);
    scenarios->count++;
    scenarios->starts[++scenarios->batch_count] = scenarios->entry_count;
    scenarios->open_copies = 0;
    if (may_overflow || scenarios->batch_count == BATCH_SCENARIOS ||
        scenarios->entry_count >= BATCH_ENTRIES)
        return scenarios_flush(scenarios, place);
    return true;
}

const char *scenarios_name(const scenarios_t *scenarios, uint32_t scenario)
{
    assert(scenarios->keep_labels && scenario < scenarios->count);
    return scenarios->names.bytes + scenarios->labels[scenario].name;
}

size_t scenarios_line(const scenarios_t *scenarios, uint32_t scenario)
{
    assert(scenarios->keep_labels && scenario < scenarios->count);
    return scenarios->labels[scenario].line;
}

const uint32_t *scenarios_spelling(const scenarios_t *scenarios, uint32_t scenario, size_t *count)
{
    assert(scenarios->keep_labels && scenario < scenarios->count);
    size_t start = scenario ? scenarios->labels[scenario - 1].spelling_end : 0;
    *count = scenarios->labels[scenario].spelling_end - start;
    return *count ? scenarios->spellings + start : NULL;
}
