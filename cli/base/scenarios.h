/* Collects scenarios and hands them to an instance in batches. */
#ifndef CLI_SCENARIOS_H
#define CLI_SCENARIOS_H

#include "base/subject.h"

/* Added to a letter's id in a spelling. */
#define FOLLOWS_GAP 0x80000000u

/* Where a scenario came from. */
typedef struct {
    size_t line;
    size_t name;         /* offset in the names */
    size_t spelling_end; /* in the spellings */
    uint64_t weight;
} label_t;

/* A copy of a scenario, to check or to show in a message. */
typedef struct {
    size_t line, count;
    uint32_t *ids, *copies;
    char name[64]; /* its beginning */
} kept_t;

typedef struct {
    symbols_t symbols;
    subject_t *subject; /* unless NULL, it gets a copy of each scenario */

    /* The batch. A reader of single copies may fill `ids` itself, after scenarios_reserve. */
    uint32_t *ids, *copies;
    size_t entry_count, id_capacity, copies_capacity;
    bool has_copies;
    uint64_t *starts;
    uint32_t batch_count;
    uint64_t open_copies; /* in the scenario not yet ended */
    uint64_t *weights;    /* NULL until a scenario has one */
    uint64_t total_weight;

    kept_t *kept; /* the first that need anything, then those with more copies than one symbol may
                     have */
    size_t sample_count, sample_size, kept_count, kept_capacity;

    bool keep_labels;
    label_t *labels;
    size_t count, label_capacity;
    buffer_t names;
    uint32_t *spellings; /* with labels: the letters of each word in their order */
    size_t spelling_size, spelling_capacity;
} scenarios_t;

/* The model says how symbols are compared. */
void scenarios_init(scenarios_t *scenarios, symbols_t model, bool keep_labels);
void scenarios_free(scenarios_t *scenarios);

void scenarios_reserve(scenarios_t *scenarios, size_t entry_count);

/* After scenarios_reserve. */
static inline void scenarios_add(scenarios_t *scenarios, uint32_t id, uint32_t copies)
{
    scenarios->ids[scenarios->entry_count] = id;
    scenarios->copies[scenarios->entry_count++] = copies;
    scenarios->has_copies |= copies != 1;
    scenarios->open_copies += copies;
}

/* For the scenario not yet ended. Either all scenarios get a weight, or none. */
bool scenarios_weigh(scenarios_t *scenarios, uint64_t weight, place_t place);
bool scenarios_end(scenarios_t *scenarios, span_t name, place_t place);
bool scenarios_flush(scenarios_t *scenarios, place_t place);

/* Fails if symbols that are now the same have too many copies together. */
bool scenarios_check_same(const scenarios_t *scenarios, const char *file);

/* Keeps a letter of the scenario not yet ended, if labels are kept. */
void scenarios_spell(scenarios_t *scenarios, uint32_t letter);

/* These need keep_labels. A name may be empty. */
const char *scenarios_name(const scenarios_t *scenarios, uint32_t scenario);
size_t scenarios_line(const scenarios_t *scenarios, uint32_t scenario);
const uint32_t *scenarios_spelling(const scenarios_t *scenarios, uint32_t scenario, size_t *count);

#endif
