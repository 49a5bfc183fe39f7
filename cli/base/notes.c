#include "base/notes.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "base/unicode.h"

static notes_t published, *held;

notes_t *hold_notes(notes_t *list)
{
    notes_t *before = held;
    held = list;
    return before;
}

const notes_t *published_notes(void)
{
    return &published;
}

static void append(notes_t *list, note_t note)
{
    list->items = grow(list->items, &list->capacity, list->count + 1, sizeof note);
    list->items[list->count++] = note;
}

static void append_shell_word(buffer_t *out, span_t word)
{
    bool is_plain = true;
    for (const char *at = word.start; at < span_end(word); at++)
        is_plain &= !is_ascii(*at) || is_digit(*at) || is_letter(*at) || strchr("-/", *at);
    buffer_append(out, span_of(is_plain ? " " : " '"));
    for (const char *at = word.start; at < span_end(word); at++)
        buffer_append(out, *at == '\'' ? span_of("'\\''") : (span_t){at, 1});
    buffer_append(out, span_of(is_plain ? "" : "'"));
}

static void append_offers(buffer_t *out, const char *lead, span_t offers)
{
    for (; offers.size; lead = ", or") {
        buffer_append(out, span_of(lead));
        for (span_t words = span_take(&offers, '\n'); words.size;)
            append_shell_word(out, span_take(&words, '\t'));
    }
}

static void publish(note_t note)
{
    buffer_t line = {0};
    buffer_format(&line, "%s%s", note.kind == NOTE_REFUSAL ? "" : "note: ", note.text.bytes);
    append_offers(&line, note.kind == NOTE_REMARK ? "; to change that, add" : "; try",
                  buffer_span(&note.offers));
    append_offers(&line, "; if it is right, say so with", buffer_span(&note.confirmation));
    write_message(VERBOSITY_QUIET, note.place, line.bytes);
    free(line.bytes);
    append(&published, note);
}

void publish_notes(notes_t *list)
{
    for (size_t i = 0; i < list->count; i++)
        publish(list->items[i]);
    list->count = 0;
    notes_free(list);
}

void notes_free(notes_t *list)
{
    for (size_t i = 0; i < list->count; i++) {
        free(list->items[i].text.bytes);
        free(list->items[i].offers.bytes);
        free(list->items[i].confirmation.bytes);
    }
    free(list->items);
    *list = (notes_t){0};
}

static void add(note_kind_t kind, place_t place, const char *format, va_list arguments)
{
    note_t note = {.kind = kind, .place = place};
    buffer_vformat(&note.text, format, arguments);
    if (held)
        append(held, note);
    else
        publish(note);
}

void note_at(place_t place, const char *format, ...)
{
    WITH_ARGUMENTS(format, add(NOTE_REMARK, place, format, arguments));
}

void trace_at(place_t place, const char *format, ...)
{
    WITH_ARGUMENTS(format, add(NOTE_TRACE, place, format, arguments));
}

bool fail(const char *format, ...)
{
    WITH_ARGUMENTS(format, add(NOTE_REFUSAL, (place_t){0}, format, arguments));
    return false;
}

bool fail_at(place_t place, const char *format, ...)
{
    WITH_ARGUMENTS(format, add(NOTE_REFUSAL, place, format, arguments));
    return false;
}

static void add_offer(bool confirms, const char *format, va_list arguments)
{
    if (!held || !held->count)
        return;
    note_t *note = &held->items[held->count - 1];
    buffer_t *offers = confirms ? &note->confirmation : &note->offers;
    size_t before = offers->size;
    buffer_vformat(offers, format, arguments);
    buffer_append(offers, span_of(offers->size > before ? "\n" : ""));
}

bool offer(const char *format, ...)
{
    WITH_ARGUMENTS(format, add_offer(false, format, arguments));
    return false;
}

void confirm(const char *format, ...)
{
    WITH_ARGUMENTS(format, add_offer(true, format, arguments));
}
