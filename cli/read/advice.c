#include "read/advice.h"

#include <stdlib.h>
#include <string.h>

#include "base/map.h"

enum { MOST_FLAGS = 4, MOST_OFFERS = 3, SAMPLE_BYTES = 1 << 15, SAMPLE_LINES = 8 };

/* So many bytes may be read in all trials, each of which counts for a sample at least. */
enum { ALLOWED_BYTES = 100 * SAMPLE_BYTES };

typedef struct {
    source_t *source;
    const dialect_t *dialect;
    read_t *read;
    void *reader;
    source_t sample;
    size_t spent;
} adviser_t;

/* The first lines of a large file, and the one that a note is about. */
static void take_sample(adviser_t *adviser, size_t noted)
{
    source_t *sample = &adviser->sample;
    free(sample->text.bytes);
    *sample = *adviser->source;
    sample->text = (buffer_t){0};
    span_t rest = buffer_span(&adviser->source->text);
    size_t quotes = 0;
    for (size_t line = 1; rest.size; line++) {
        span_t text = span_take(&rest, '\n');
        if (sample->text.size > SAMPLE_BYTES && line > SAMPLE_LINES && line != noted &&
            (quotes % 2 == 0 || sample->text.size > 2 * (size_t)SAMPLE_BYTES)) {
            rest.size = line < noted ? rest.size : 0;
            continue;
        }
        for (size_t i = 0; i < text.size; i++)
            quotes += text.start[i] == '"';
        buffer_append(&sample->text, (span_t){text.start, text.size + 1});
    }
}

static bool read_sheet(const adviser_t *adviser, const dialect_t *dialect)
{
    source_t source = {.name = adviser->source->name};
    buffer_append(&source.text, buffer_span(&adviser->source->archive));
    bool ok = source_decode(&source, &(decoding_t){.sheet = dialect->sheet}) &&
              adviser->read(adviser->reader, &source, dialect, true);
    source_free(&source);
    return ok;
}

/* Reads the sample with more flags, and collects the notes. False if it is refused. */
static bool try_flags(adviser_t *adviser, span_t flags, notes_t *notes)
{
    dialect_t dialect = *adviser->dialect;
    dialect.statement_capacity = dialect.statement_count;
    dialect.statements = allocate(dialect.statement_count, sizeof(statement_t));
    for (size_t i = 0; i < dialect.statement_count; i++)
        dialect.statements[i] = adviser->dialect->statements[i];
    buffer_t words = {0};
    buffer_append(&words, flags);
    bool ok = adviser->spent < ALLOWED_BYTES;
    for (char *rest = NULL, *flag = words.bytes; ok && (flag = strtok_r(flag, "\t", &rest));
         flag = NULL) {
        size_t size = strcspn(flag, " ");
        ok = !dialect_set(&dialect, (span_t){flag, size}, flag + size + (flag[size] != '\0'));
    }
    bool is_other_sheet = dialect.sheet != adviser->dialect->sheet;
    size_t size = is_other_sheet ? adviser->source->archive.size : adviser->sample.text.size;
    adviser->spent += !ok ? 0 : size > SAMPLE_BYTES ? size : SAMPLE_BYTES;
    notes_t *before = hold_notes(notes);
    ok = ok && (is_other_sheet ? read_sheet(adviser, &dialect)
                               : adviser->read(adviser->reader, &adviser->sample, &dialect, true));
    hold_notes(before);
    free(words.bytes);
    free(dialect.statements);
    return ok;
}

static size_t count_faults(const notes_t *notes)
{
    size_t count = 0;
    for (size_t i = 0; i < notes->count; i++)
        count += notes->items[i].kind != NOTE_REMARK;
    return count;
}

static void add_words(const adviser_t *adviser, buffer_t *offers, span_t flags)
{
    while (flags.size) {
        span_t value = span_take(&flags, '\t'), flag = span_take(&value, ' ');
        buffer_format(offers, "%s%.*s%s%.*s%c", prefix_of(adviser->dialect), (int)flag.size,
                      flag.start, value.size ? "\t" : "", (int)value.size, value.start,
                      flags.size ? '\t' : '\n');
    }
}

/* Keeps the offers with which the file is read without the note, and with few enough traces. */
static void try_each(adviser_t *adviser, const note_t *note, buffer_t *offers, size_t most_faults)
{
    buffer_t kept = {0};
    size_t count = 0;
    for (span_t rest = buffer_span(offers); rest.size && count < MOST_OFFERS;) {
        span_t flags = span_take(&rest, '\n');
        notes_t notes = {0};
        bool ok = try_flags(adviser, flags, &notes) && count_faults(&notes) <= most_faults;
        for (size_t i = 0; i < notes.count; i++)
            ok &= strcmp(notes.items[i].text.bytes, note->text.bytes) != 0;
        if (ok)
            add_words(adviser, &kept, flags);
        count += ok;
        notes_free(&notes);
    }
    free(offers->bytes);
    *offers = kept;
}

static bool has_flag(span_t flags, span_t wanted)
{
    wanted = span_take(&wanted, ' ');
    while (flags.size && !span_is_one_of(wanted, "skip-column")) {
        span_t flag = span_take(&flags, '\t');
        if (span_equals(span_take(&flag, ' '), wanted))
            return true;
    }
    return false;
}

/* Adds to the queue what the traces and refusals offer, after the flags so far. */
static void extend(buffer_t *queue, span_t flags, const notes_t *notes)
{
    for (const note_t *note = notes->items; note && note < notes->items + notes->count; note++)
        for (span_t rest = buffer_span(&note->offers); note->kind != NOTE_REMARK && rest.size;) {
            span_t more = span_take(&rest, '\n');
            buffer_t line = {0};
            buffer_format(&line, "\n%.*s%s%.*s\n", (int)flags.size, flags.start,
                          flags.size ? "\t" : "", (int)more.size, more.start);
            if (!has_flag(flags, more) && !span_find(buffer_span(queue), line.bytes))
                buffer_append(queue, span_of(line.bytes + (queue->size > 0)));
            free(line.bytes);
        }
}

/* Whether no flags so far have left just these notes; if some have, the last flag did nothing. */
static bool is_news(map_t *seen, const notes_t *notes)
{
    buffer_t texts = {0};
    for (size_t i = 0; i < notes->count; i++)
        buffer_format(&texts, "\n%s", notes->items[i].kind ? notes->items[i].text.bytes : "");
    bool is_new = !map_find(seen, buffer_span(&texts));
    if (is_new)
        map_put(seen, buffer_span(&texts), 0);
    free(texts.bytes);
    return is_new;
}

/* A breadth-first search for the fewest flags that leave no trace. Where there are none, no advice
 * is better than one that hides half of the trouble. */
static buffer_t find_cures(adviser_t *adviser, const notes_t *found)
{
    buffer_t cures = {0}, queue = {0};
    map_t seen = {0};
    is_news(&seen, found);
    extend(&queue, span_of(""), found);
    for (size_t depth = 0, count = 0; depth < MOST_FLAGS && !count; depth++) {
        buffer_t next = {0};
        span_t rest = buffer_span(&queue);
        for (span_take(&rest, '\n'); rest.size && count < MOST_OFFERS;) {
            span_t flags = span_take(&rest, '\n');
            notes_t notes = {0};
            if (try_flags(adviser, flags, &notes) && !count_faults(&notes)) {
                add_words(adviser, &cures, flags);
                count++;
            }
            if (is_news(&seen, &notes))
                extend(&next, flags, &notes);
            notes_free(&notes);
        }
        free(queue.bytes);
        queue = next;
    }
    free(queue.bytes);
    map_free(&seen);
    return cures;
}

/* A cure means nothing if the sample is sound without it. */
static bool shows_fault(adviser_t *adviser)
{
    notes_t notes = {0};
    try_flags(adviser, span_of(""), &notes);
    bool shows = count_faults(&notes);
    notes_free(&notes);
    return shows;
}

void try_offers(notes_t *notes, source_t *source, const dialect_t *dialect, read_t *read,
                void *reader)
{
    adviser_t adviser = {source, dialect, read, reader, {0}, 0};
    size_t faults = count_faults(notes);
    note_t *cured = NULL; /* the refusal, or else the first trace */
    for (size_t i = 0; i < notes->count; i++)
        if (notes->items[i].kind > (cured ? cured->kind : NOTE_REMARK))
            cured = &notes->items[i];
    buffer_t cures = {0};
    if (cured && (cured->offers.size || cured->kind == NOTE_TRACE)) {
        take_sample(&adviser, cured->place.line);
        cures = shows_fault(&adviser) ? find_cures(&adviser, notes) : cures;
    }
    for (size_t i = notes->count; i-- > 0;) {
        note_t *note = &notes->items[i];
        if (!note->offers.size && !note->confirmation.size && note->kind != NOTE_TRACE)
            continue;
        take_sample(&adviser, note->place.line);
        if (note->kind == NOTE_REMARK) {
            try_each(&adviser, note, &note->offers, faults ? 0 : SIZE_MAX);
        } else if (note->kind == NOTE_REFUSAL && !cures.size) {
            try_each(&adviser, note, &note->offers, SIZE_MAX);
        } else {
            free(note->offers.bytes);
            note->offers = note == cured ? cures : (buffer_t){0};
        }
        try_each(&adviser, note, &note->confirmation, SIZE_MAX);
    }
    free(adviser.sample.text.bytes);
}
